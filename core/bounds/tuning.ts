// The numbers that steer the bounds, in one record for each stage. None bears on whether a bound is true.
//
// A number whose comment gives a measurement or a source rests on that. The others are judgement: round values with which
// `npm run bench -- --only proof proof-costs large large-costs` gives the manual's figures. No search has shown them to be the best.
// Times are in microseconds of counted work. The rates at which a loop counts its work stand beside the loop.

/** When each method starts. */
export const METHODS = {
  /**
   * Up to this many vertices with a choice of edges, the simplex method starts at once: on generated roads it then solves the
   * root in a second or two. Counted links make it degenerate. Point sets and Hamiltonian cycles make its bases dense.
   */
  simplexSize: { costs: 20_000, counted: 12_000, dense: 800 },
  /** Just past that size it waits this long, and then longer with the cube of the size. The square is too little at 200,000 edges. */
  leastDelay: 200_000,
  /** While a large block's bound is its number of vertices, the gap is mostly the answer's, so the LP waits this long. */
  cycleDelayPerEdge: 5,
  /** The local search gets this long before any block's LP is built. */
  pause: 100,
  /** What the first-order method holds for a whole block, as measured on roads with costs. */
  modelBytesPerEdge: 160,
};

export const SEPARATION = {
  /** The vertices that a search for one small row may visit. Nearly all useful rows are small. */
  cutReach: 120,
  splitReach: 60,
  farSplitReach: 600,
  splitReachPerNeighbour: 6,
  /** A flow along thin edges takes many paths. It is given up after this many arcs for each vertex of its reach. */
  arcsPerReach: 24,
  /** A vertex joins the sinks without a flow if that can hide no more than this share of the tolerance. */
  sinkLeeway: 0.5,
  /** A split search reads a piece's vertices only if it gets into a row, so this many count as one arc. */
  verticesPerArc: 8,

  /** The most rows in a sum, and the least violation, which cannot pass ½. */
  parity: { reach: 100, tolerance: 0.1 },
  /** Losses are ranked with up to this much noise, so that each round tries other sums. */
  rankingNoise: 0.5,
  negligibleLoss: 0.01,
  /** A row with more slack is in no sum, as a slack of 1 loses all that rounding gains. */
  mostSourceSlack: 0.9,
  /** A sum is dropped once it has this many entries for each row of its reach. */
  lossesPerSource: 8,
  /** Only rows that cut off nearly all solutions in the average are wanted, however long. The latest has `leastShare` of it. */
  averaged: { reach: 2000, tolerance: 0.45, most: 10, leastSolutions: 3, leastShare: 0.1 },

  /** The most slack and vertices of a domino, and the most passes of merging. */
  dominoSlack: 0.3,
  dominoVertices: 400,
  dominoPasses: 30,
  /** A cluster stands apart if it stays as it is for this many classes of cost. */
  clusterLife: 3,
  leastClusterSize: 8,
};

export const FIRST_ORDER = {
  /** An inexact solution violates many rows a little. Those are left out until a round gains nothing. */
  tolerance: 0.1,
  lastTolerance: 0.03,
  /** Every so many rounds look for large rows. */
  farEvery: 3,
  roundsWithoutParity: 6,
  /** Rounds end after this many without progress, or sooner if a far search adds no more than `fewRows` of the rows. */
  patience: 6,
  fewRows: 0.001,
  /** Progress is a gain above the noise, which is in units of a typical cost, and this share of all gains so far. */
  leastRelativeGain: 0.002,
  leastNoise: 0.02,
  noisePerColumn: 5e-6,
  /** A round's sweeps grow while the primal and dual values differ by more than `tolerableLag` of its gain. */
  leastSweeps: 40,
  mostSweeps: 1000,
  sweepGrowth: 1.3,
  tolerableLag: 0.1,
  /** A row without weight is dropped at this much slack. */
  idleSlack: 0.1,
  /** Pricing adds this many pairs a round, until those left out cost the bound less than `tolerableOverload` of it. */
  pairsPerVertex: 3,
  tolerableOverload: 0.001,

  /** More moves the solution faster and the weights slower. */
  stepSize: 1.5,
  sweepsPerWorkingSet: 20,
  /** A working set leaves out columns that are pulled this far past a bound, and rows without weight that have this slack. */
  columnMargin: 0.3,
  rowMargin: 0.5,
  /** Within one working set, a row may pull a column that is left out this far, and take this many steps. */
  overshoot: 0.1,
  mostSteps: 1000,
};

export const REGIONS = {
  /** A region of this size works within the processor's cache. */
  edges: 10_000,
  leastCount: 4,
  /** With more of the edges on borders, too few rows would lie within a region. */
  borderShare: 0.08,
  /** The first epochs are short, so that a fair bound comes early. Tolerances and `farEvery` are as in FIRST_ORDER. */
  firstSweeps: 16,
  sweepGrowth: 1.3,
  mostSweeps: 50,
  mostRounds: 4,
  firstReach: 0.3,
  firstTolerance: 0.15,
  tolerance: 0.1,
  lastTolerance: 0.05,
  farEvery: 4,
  /** A region's last solve gives the weights that count, so it has more sweeps. */
  lastSweepsFactor: 1.5,
  /** With counted links, the first epoch runs beside the paper's stage. On roads, the second's effort leaves half the gap. */
  firstCountedEpoch: 1,
  /** Short epochs would not beat the weights of an earlier attempt. */
  epochsSkippedOnResume: 3,
  /** With counted links, the local search gains faster at first, and gets this long, about one epoch of its own, before the first. */
  delayPerEdge: 0.3,
  /** That grows for a resumed job, up to about the time of one epoch. With 17, short attempts left the bound no turn. */
  delayFactorPerGap: 0.25,
  mostDelayFactor: 7,
  /** An epoch that closes less than this share of the gap counts several times over, which gives the local search more. */
  smallGain: 0.15,
  smallGainFactor: 4,
  /** Epochs end after this many without progress. */
  patience: 3,
};

export const BRANCH_AND_CUT = {
  /** Ties are broken by lowering costs, by about this much for a whole answer. */
  perturbation: 0.01,
  /** This share of it goes to the incumbent's edges, so that the LP leaves the incumbent only where it gains. */
  incumbentShare: 0.7,
  /** The lazy rows of one solution list about this many vertices at most, for each of the graph's. */
  lazyListingsPerVertex: 10,
  /** How many changes the primal heuristic tries one by one. */
  mostSingleChanges: 8,

  /** Each reduced-cost fixing puts a set of weights in the proof, so it must leave no more than this share of the columns. */
  mostLeftByFixing: 0.75,
  mostFixings: 6,
  /** With pairs, the target's distance from the bound shrinks by this factor until so few columns are left. */
  targetShrinking: 0.6,
  columnsPerVertex: 4,
  leastColumns: 800,

  /** The time for the first trees. Each restart keeps all rows, and gets more. */
  firstBudget: 150_000,
  budgetGrowth: 2.5,
  /** By then the budget is weeks, so only trees that fail at once, for want of precision, get this far. */
  mostRestarts: 20,
  /** Memory that a block may take for each vertex and edge, beside the job's budget. */
  freeBytesPerEdge: 2000,
  /** Most blocks close within their head start, so there work counts for less, and the local search waits. */
  headStartPerEdge: 150,
  longestHeadStart: 1_500_000,
  /** The few edges of a small point set say little about its work. A large one seldom closes, and needs the search more. */
  headStartWithPairs: 4_000_000,
  /** With 0.08, tours came too late to fix columns by. */
  headStartFactor: 0.3,
  /** Work counts for more in seeking a Hamiltonian cycle through more vertices than this. */
  lowPriorityFactor: 4,
  easyCycleVertices: 100,
};

export const CUT_LOOP = {
  /** The least violation of a cut or split. */
  tolerance: 0.01,
  /** Parity rows join in once a round adds fewer rows than this share of the LP's. */
  fewRows: 0.05,
  /** A round takes this many of them, or this share of the LP's rows. On point sets, 15 and 50 were both slower. */
  parityRows: 30,
  parityShare: 0.04,
  /** With costs, the primal heuristic may check this many answers a round, on average. Without a limit it took a third of the loop. */
  checksPerRound: 0.5,
  /** Every so many rounds look for large rows, and price so many pairs. */
  farEvery: 4,
  priceEvery: 4,
  pairsPerVertex: 3,
  /** The loop has stalled when this many rounds have gained less than this share of what is at stake. */
  stallRounds: 6,
  stallShare: 0.05,
  /** With only a few units at stake the LP is degenerate, and its value stands still for many rounds between steps. */
  mostDegenerateStake: 10,
  degenerateStallRounds: 10,
  /** A round adds rows with at most this share of the LP's entries, or else `leastGrowth` entries. */
  mostGrowth: 0.3,
  leastGrowth: 3000,
  /** A row leaves the LP at this age. A round with its slack in the basis adds 1, or less if the slack is 0. */
  mostRowAge: 2,
  tightRowAgeing: 0.34,
  /** The cut pool keeps a row that is not in the LP while it has less slack than this. */
  poolSlack: 0.3,
  /** Between two offers of a bound, the loop does this many times the work of one. */
  workPerOffer: 8,
};

export const TREES = {
  /** The time for each component in the first pass, and how it grows from pass to pass. */
  firstAllowance: 5000,
  allowanceGrowth: 1.6,
  mostAllowance: 2_000_000,
  /** Trees go on past their budget while doubling their work closes this share of the gap that is left. */
  payingShare: 0.04,
  /** A proof whose leaves have more weights, about 40 MB of certificate, is left out. */
  mostLeafWeights: 2_000_000,

  /** Strong branching tries at most so many columns, and ends after `lookAhead` in a row that are no better. */
  mostProbes: 8,
  lookAhead: 5,
  probePivots: 15,
  /** A column's pseudocosts are trusted after this many probes. */
  reliability: 1,
  /** Gains count as at least this share of the gap, so that columns which gain on one side only are still ranked. */
  leastGainShare: 1e-3,
  /** The pivots that give a new node its first bound. */
  childPivots: 30,
  /** This many of the newest leaves keep a basis to start from. From another leaf's, a dense LP takes hundreds of pivots. */
  savedBases: 64,

  /** A fractional node takes rows this many times. Point sets gain by up to 5, but a large LP pays a new factor for each. */
  roundsPerNode: 3,
  /** Separation gets this share of the work that the LP gets. */
  separationShare: 1,
  parityRows: 15,
  farEvery: 4,
};

export const CYCLES = {
  /** The other strategies get this long first, in which most blocks close or get a higher bound. */
  delay: 20_000,
  delayPerEdge: 5,

  /** The sweep's frontier, its states at 4 bytes each, and those after one edge, which cannot be broken off. */
  mostWidth: 24,
  mostStates: 2 ** 24,
  mostStatesPerEdge: 2 ** 19,
  /** The orders that are drawn, and how many must fail before a graph counts as wide. Ties are broken by `orderNoise`. */
  mostOrders: 30,
  mostFailedOrders: 6,
  orderNoise: 0.02,

  /** The delay of clause learning, for the square of the number of edges. */
  clauseDelay: 1e-4,
  /** These two are MiniSat's defaults. Restarts follow the Luby sequence. */
  activityDecay: 0.95,
  conflictsPerRestart: 100,
  /** Half the learnt clauses go when they pass the limit, which then rises. Those of low glue age more slowly. */
  firstClauseLimit: 4000,
  clauseLimitStep: 300,
  lowGlue: 4,
  lowGlueAgeing: 0.05,
};
