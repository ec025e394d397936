/** How work is shared between blocks and strategies. Chosen by trial on the benchmarks' graphs. Work is in estimated microseconds. */
export const SCHEDULE_TUNING = {
  /** The share of a strategy that gains nothing: a third of the leader's. A move sets its own. */
  strategyMinShare: 2 / 3,
  /** A block's work for each edge in the first pass. It covers a large block's first epochs, which gain fastest. */
  firstAllowance: 2.5,
  allowanceGrowth: 1.25,
  /** A block counts as this many edges more than it has, so that most small ones close in their first turn. */
  smallBlockBonus: 4000,
  /** An LP in doubles cannot resolve a gap of this share of the cost. Such a block ends after `stallWork` without a gain. */
  unresolvableGap: 2 ** -44,
  stallWork: 200_000,
} as const;
