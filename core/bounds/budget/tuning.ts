// The numbers that steer the bound on what a budget serves. None bears on whether a bound is true.

export const BUDGET_PROOF = {
  /** The least violation of a row, and how many nested cuts a site may give in a round. */
  tolerance: 1e-3,
  nestedCuts: 10,
  /** What each arc passes beyond its capacity. On streets, the shorter rows that this finds take a tenth of the rounds. */
  creep: 1e-6,
  /** What spending the whole limit costs in the LP's objective, in units of weight. Of equal solutions, it then takes the cheaper. */
  thrift: 0.02,
  /** No new rows are separated while the pool has violated ones for more than this share of the LP's rows. */
  fewRows: 0.02,
  /** The root's rounds have stalled when this many have closed less than this share of the gap. */
  stallRounds: 6,
  stallShare: 0.02,
  /** Rounds of separation at a fractional node of the tree. */
  roundsPerNode: 3,
  /** The pool keeps a row that is not in the LP while it has less slack than this, once it has so many for each of the LP's. */
  poolSlack: 0.3,
  poolRowsPerRow: 12,
  /** Between two offers of a bound, the work grows by this factor. */
  offerGrowth: 1.25,
  /** The tree stops growing once its witness has this many numbers, about 30 MB of certificate. */
  mostNumbers: 4_000_000,
  /** With pairs: how many each vertex may gain in a round of pricing. */
  pairsPerVertex: 3,
  /** A plan counts as cheaper if it saves this share, as the LP cannot tell much less. */
  leastSaving: 1e-6,
};
