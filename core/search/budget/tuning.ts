// The numbers that steer the search within a budget. Work is counted in operations, of which about 150 take a microsecond.

export const MICROSECONDS_PER_OPERATION = 0.007;

export const GREEDY = {
  /** The work for trying steps before the first is taken, and after each for those that have not been tried. */
  firstWork: 20_000_000,
  laterWork: 100_000,
  /** A step makes those around it cheaper. So many of the nearest sites are tried again. */
  neighbours: 24,
  /** A step that is tried again is taken if it has kept this share of the next one's worth. */
  keptWorth: 0.999,
  /** The first answer ends after this much work, and the search goes on from it. */
  mostFirstAnswerWork: 150_000_000,
};

export const SEARCH = {
  /** A move changes each edge's length by up to this share. */
  noise: 0.4,
  /** It removes up to so many runs of links, and tries to spend the money on so many sites near and far. */
  mostRemoved: 3,
  nearSites: 8,
  farSites: 6,
  /** To get back within the budget, it compares so many runs for each that it drops. */
  comparedRuns: 10,
  /** It looks for needless links among so many around a change. */
  prunedEdges: 60,
  /** Money that is left counts for this share of what the money that is spent has bought. */
  worthOfSavings: 0.5,
  /** A move may lose about this share of what one built edge gains. */
  temperature: 0.3,
  /** After so many moves for each site without a better plan, the search goes back to the best. */
  patiencePerSite: 3,
  /** Without the exact stage or a number of rounds, it ends after so many such returns in a row. */
  mostReturns: 10,
};

export const ORDER = {
  /** The build order compares steps for this much work. Six times as much gained 0.1 % on a town with 10,000 sites. */
  comparingWork: 5_000_000,
  /** Any other pass over the plan gets this much, and some more for each edge. With half, large plans end in one long step. */
  passWork: 8_000_000,
  passWorkPerEdge: 60,
  /** What a pass has not reached by then is taken in so many even runs, each in linear time. */
  lateRuns: 20,
  /** After this much work in all, no further sequence is tried. */
  mostWork: 10_000_000,
  /** How often steps are moved up for what they lead to. A third time seldom gains. */
  reorderings: 2,
  /** No one reads more, and a result has to stay small. */
  mostSteps: 500,
};
