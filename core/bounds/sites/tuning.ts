// The numbers that steer the bound of a block with sites. None bears on whether a bound is true.

/**
 * Chosen by the gap after equal work on street and backbone networks of 500 to 60,000 nodes, with each mix of sites. Two
 * matter most: with one or two units the gap stays wide, and a step that grows by 1.3 freezes it at ten times the width.
 */
export const FLOWS = {
  /** How far an edge's value moves for a load of twice its cost. A small step moves the weights fast, a large one settles them. */
  firstStep: 0.7,
  stepGrowth: 1.1,
  mostStep: 24,
  /** A way's flow goes in this many equal units. More cost as many searches, and leave a smaller gap in the end. */
  firstUnits: 3,
  unitsPerSweep: 0.6,
  mostUnits: 16,
  /** A unit pays the price at this share of its size. */
  priceAt: 0.45,
  /** A first search covers the vertices of so many sites, or its share of `sharedReach` vertices if that is more. */
  leastReach: 3,
  sharedReach: 1_000_000,
  reachGrowth: 1.15,
  /** A free edge moves as if it cost this share of the median cost. */
  leastCostShare: 0.05,
  /** The median cost is counted in at least this many units. */
  resolution: 1000,
  /** Sweeps before the gains count, and before a mixed block's flows mind the failure of nodes. */
  leastSweeps: 10,
  /** Between two bounds come this many sweeps, or this share of those so far. */
  sweepsPerBound: 2,
  sweepShare: 0.25,
  /** Sweeps end after this many bounds in a row that close less than this share of the gap. */
  patience: 2,
  leastGain: 0.04,
  /** A block that is too large for the simplex method sweeps on until this many. */
  mostSweeps: 200,
  /** With pairs: how many each vertex may gain in a round of pricing. */
  pairsPerVertex: 6,
  /** The pairs at about so many vertices show how far a dual has to be scaled down. */
  sampledVertices: 2000,
};

/** Chosen by the time to a proof on the same networks. */
export const PROOF = {
  /** The simplex method is tried once the sweeps have taken this many microseconds for each edge squared, less `startWork`. */
  workPerSquaredEdge: 0.1,
  startWork: 10_000,
  /** Unless it passes their bound within this share of their work, it is given up until their work has grown by this factor. */
  trialShare: 1.5,
  trialGrowth: 2,
  /** Memory beyond this comes from the budget that all blocks share. */
  freeBytesPerEdge: 2000,
  /** It is not tried on more edges than this, as a single pivot then takes milliseconds. */
  mostEdges: 12_000,
  /** The least violation of a row, and how many nested cuts a site may give in a round. */
  tolerance: 1e-3,
  nestedCuts: 6,
  /** A round is content with this share of the LP's rows. It tries the pool first, and the slow families last. */
  fewRows: 0.02,
  parityRows: 60,
  /** The root's rounds have stalled when this many have closed less than this share of the gap. */
  stallRounds: 5,
  stallShare: 0.02,
  /** The pool keeps a row that is not in the LP while it has less slack than this. */
  poolSlack: 0.6,
  /** In a tree, it is trimmed once it has this many rows for each of the LP's. */
  poolRowsPerRow: 5,
  /** A new stage starts where reduced costs leave no more than this share of the columns. */
  restartShare: 0.6,
  /** Rounds of separation at a fractional node of the tree. */
  roundsPerNode: 2,
  /** A plunge goes on within this share of the gap above the least bound. A budget's tree has the same. */
  plungeShare: 0.5,
  /** Between two offers of a tree's bound, its work grows by this factor. */
  offerGrowth: 1.25,
  /** The tree stops growing at this many weights, about 60 MB of certificate. */
  mostWeights: 4_000_000,
  /** Ties are broken by lowering costs, by about this much for a whole answer. */
  perturbation: 0.01,
};
