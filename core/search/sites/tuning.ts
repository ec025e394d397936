/**
 * The numbers that steer the search in a block with sites, chosen by the cost after equal work on street and backbone
 * networks. None bears on whether an answer is valid. A window's size is counted in the ends of key paths.
 */
export const SITE_TUNING = {
  /** The search's share while it gains nothing. It is small, as the LP finds the last gains itself. */
  minShare: 0.1,
  /** A round is this much work for each edge. Without the exact stage, the search ends after so many without a gain. */
  operationsPerEdge: 100,
  fruitlessRounds: 500,
  /** The least size of each move's window. A random one is up to `windowRange` times that. */
  window: 10,
  guidedWindow: 20,
  rivalWindow: 40,
  descentWindow: 10,
  windowRange: 4,
  /** A cooling's steps for each key path, and the most that it starts from, in mean key paths. */
  stepsPerPath: 2,
  temperature: 0.2,
  /** A rival is built on costs with up to this much noise, and then covered this often by short coolings. */
  rivalNoise: 0.5,
  descentPasses: 1.5,
  descentSteps: 1.5,
  /** The LP counts as using an edge from a random value, between this and `lpValueRange` times it. */
  leastLpValue: 0.01,
  lpValueRange: 20,
  /** An answer that is built on the LP sees each cost times (1 - value) to this power. */
  lpPower: 4,
  /** A step drops up to this many key paths, and passes over this share of those that it meets. */
  mostRuined: 6,
  sparedShare: 0.2,
  /** A repair sees costs raised by up to these shares: all at random, and those just dropped. */
  mostNoise: 0.5,
  mostSurcharge: 0.5,
  /** This share of steps puts a toll on the answer's vertices, of up to so many mean key paths. */
  tollShare: 0.7,
  mostToll: 1,
  /** Pruning seldom wins back more than this many mean key paths, so a dearer repair is given up. */
  pruneMargin: 2,
  /** A region has at least so many edges and sites. A block with too few for `fewestRegions` stays whole. */
  regionEdges: 5000,
  regionSites: 60,
  fewestRegions: 4,
  mostRegions: 48,
  /** An epoch's rounds: this share of those so far, within these limits. */
  epochShare: 0.5,
  shortestEpoch: 2,
  longestEpoch: 40,
} as const;
