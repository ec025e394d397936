import { buildGraph, type Graph, selectEdges } from '../../graph/graph';
import type { Poll } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import type { Work } from '../../strategy/work';
import type { Model } from '../lp/model';
import type { SolutionAverage } from './averaged-parity';

/** One family of cuts. separators.ts lists them all. */
export interface Separator {
  isWanted(round: SeparationRound): boolean;
  /** Adds rows to the model, with `addIfViolated` or `addParity`, unless it is full. They may be mere summands for parity rows. */
  separate(round: SeparationRound, support: Support): Work;
}

/** A point to cut off, and how hard to try. */
export interface SeparationRound {
  readonly model: Model;
  /** Any values from 0 to 1, by column. */
  readonly x: ArrayLike<number>;
  readonly random: Random;
  /** Cuts and splits that are violated by this much or less are left out. */
  readonly tolerance: number;
  /** Whether to look for large rows too. They are dear to find, to store and to check. */
  readonly includesLargeRows: boolean;
  /** Scales how many vertices a search for small rows may visit. Default 1. */
  readonly reach?: number;
  /** Whether to look for parity rows. They come last, once the others have done what they can. */
  readonly parity: boolean;
  /** Of more parity rows than this, the shortest are taken. */
  readonly mostParityRows?: number;
  /** Whether x is a basic solution, so that its tight rows are tight to the last digit. */
  readonly isBasic?: boolean;
  /** Given while the LP moves from one optimum to another of the same value. */
  readonly average?: SolutionAverage;
  readonly poll?: Poll;
}

/** The support graph: the edges that x uses, with their values as whole capacities, which keep the searches exact. */
export interface Support {
  readonly graph: Graph;
  /** The capacity of an edge whose value is 1. */
  readonly unit: number;
  /** By edge of `graph`, 1 to `unit`. */
  readonly capacity: Int32Array;
}

/** A coarse unit rounds thin edges away, which saves many paths. */
const COARSE_UNIT = 240;
const FINE_UNIT = 55_440;
const LEAST_COARSE_TOLERANCE = 0.02;

export function buildSupport({ model, x, tolerance, poll }: SeparationRound): Support {
  const unit = tolerance < LEAST_COARSE_TOLERANCE ? FINE_UNIT : COARSE_UNIT;
  const { columnOfEdge, graph } = model;
  const used = new Uint8Array(graph.edgeCount);
  const capacity = new Int32Array(graph.edgeCount);
  for (let e = 0, count = 0; e < graph.edgeCount; e++) {
    const units = columnOfEdge[e] < 0 ? unit : Math.round(x[columnOfEdge[e]] * unit);
    if (units <= 0) continue;
    used[e] = 1;
    capacity[count++] = units;
  }
  return { unit, graph: buildGraph(selectEdges(graph, used), poll), capacity };
}
