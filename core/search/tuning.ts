/**
 * Every number that steers the search. None bears on whether an answer is valid. They were chosen by trial on the
 * benchmarks' graphs, unless a comment derives them. Sizes count a kernel's vertices, and work counts operations.
 */
export const TUNING = {
  work: {
    /** Measured on the benchmarks' machine. */
    operationsPerMicrosecond: 70,
    longestStep: 1_000_000,
    /** What a round takes, for counting other work in rounds. */
    operationsPerEdge: 4,
    /** An impatient search ends after this many rounds for each edge without a gain. */
    fruitlessRoundsPerEdge: 100,
  },
  /** The share of the work that a move gets while it gains nothing. */
  minShare: {
    annealing: 0.2,
    iterated: 0.5,
    guided: 0.5,
    window: 0.05,
    tour: 1,
    treewidth: 1,
    partition: 2,
    unsuitedPartition: 0.01,
  },
  rounds: {
    /** Unit costs: a shake evicts fewer slots in a row than this. */
    longestShake: 8,
    /** Each round draws this share of the noise anew. A change of several steps needs it to last a while. */
    redrawnNoise: 0.4,
    /** Noise leaves an edge at least this share of its cost. */
    leastCostShare: 0.01,
    /** Link failures: the share of the branch vertices whose spans a round widens. */
    widenedShare: 0.15,
    /** After this many evictions in a row, bids may be cycling, and a shortest-path search takes over. */
    mostBids: 12,
    /** That search settles for its best path once it has reached this many slots. */
    mostReached: 100,
  },
  cooling: {
    /** The rest of a cooling runs at temperature 0, to reach a local optimum. */
    warmShare: 0.85,
    /** A short cooling starts at 1 to 3 times this temperature, as no one value suits all places. */
    start: { unit: 0.11, weighted: 1.5 },
    /** On fewer vertices, two answers seldom differ in separate places, so there is no crossover. */
    smallestCrossed: { unit: 500, weighted: 30 },
    /** A crossover that needs more attempts has merged nearly all its groups. */
    mostCrossoverAttempts: 40,
  },
  /** Unit costs: an answer that is nearly a Hamiltonian cycle gains only by changes that reach far. */
  nearCycle: {
    /** It has fewer ears than this for each vertex. */
    mostEars: 0.02,
    /** A bound that passes the number of vertices by this share rules it out. */
    boundExcess: 0.001,
  },
  annealing: {
    /** The first descent doubles its rounds for as long as that closes `descentPace` of the gap. */
    firstDescent: 8,
    descentPace: 0.3,
    roundsBeforeParts: 2,
    /** A cooling's rounds, as a share of those since the last restart. */
    lengthShare: 0.3,
    shortest: 30,
    /** After r rounds a cooling starts at scale / r. The scale doubles with each restart, so it comes to suit any graph. */
    firstScale: 4,
    hottest: 0.2,
    /** With fewer pairs broken in a round, nothing moves any more, and it restarts. */
    frozenBreaks: 2,
  },
  iterated: {
    /** A cooling has 1 to 3 times as many rounds. */
    shortest: 10,
    /** One cooling in so many ignores the LP. */
    unguidedEvery: 6,
    /** Up to this share of the edges stay free although the LP agrees with the answer, as it can be wrong. */
    mostExtraFree: 0.4,
  },
  guided: {
    firstRounds: 30,
    growth: 1.1,
    /** A cooling of r rounds starts at 1 to 8 times scale / r. */
    scale: 4,
    /** As `mostExtraFree`, in every other turn. */
    extraFree: 0.1,
    /** An edge stays free for certain where the LP's value is this far from the answer's. */
    clearDifference: 0.1,
    /** An LP solution in which a smaller share of the edges is nearly 0 or 1 is no guide. */
    leastIntegralShare: 0.2,
  },
  /** Each window is `shrink` times smaller than the one around it. The innermost has 1 to 4 times `smallest` vertices. */
  window: { shrink: 5, smallest: 80, rounds: 50, unitTemperature: 0.04 },
  partition: {
    /** On fewer vertices, the parts' borders lose more than the cache and the threads gain. */
    smallestKernel: 30_000,
    /** The parts are a multiple of this many, unless they would then be smaller than `smallestPart`. */
    cores: 16,
    smallestPart: 6000,
    /** A part of this size stays in the processor's cache. */
    usualPart: 20_000,
    /** An epoch's rounds, as a share of those so far. Long epochs keep the serial cutting a small share of the time. */
    epochShare: 0.5,
    shortestEpoch: 20,
    longestEpoch: 120,
    /** Unit costs: descent gains faster than annealing for about this many rounds. */
    descentRounds: 40,
    /** Parts must hold this share of the unused edges. Those of a graph without locality do not. */
    leastHeldShare: 0.4,
  },
  tour: {
    fewestCities: 8,
    /** With more existing links than this for each vertex, a good answer is far from a tour. */
    mostExisting: 0.25,
    /** A turn's work: this much for each vertex, or this share of the turns so far. */
    operationsPerVertex: 600,
    turnShare: 0.1,
    /** The candidates at each vertex. Edges with a greater LP value than `leastLpValue` come first. */
    neighbours: 6,
    leastLpValue: 0.05,
    /** The longest chain of steps. */
    depth: 6,
    /** A kick cuts the tour at four vertices that lie a random walk of this length apart. */
    kickWalk: 25,
  },
  treewidth: {
    /** Rounds find the optimum of a smaller kernel sooner. */
    smallestKernel: 300,
    /** It gives nothing until it ends, so some rounds come first. */
    roundsBefore: 40,
    /** Most graphs prove too wide within this many neighbouring vertices. */
    sample: 1000,
    /** What the elimination holds. With the job's memory, this sets the largest kernel. */
    bytesPerVertex: 400,
  },
} as const;
