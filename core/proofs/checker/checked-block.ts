import type { Network } from '../../network/network';
import type { Answer } from '../../problem/answer';
import type { Links } from '../../problem/goal/links';
import type { ProvenBudget } from '../certificate/format';
import type { Edges } from './edges';
import type { CertificateFields } from './problem';
import { integers, refuse } from './shape';
import type { Steps } from './steps';

/** What the checks of an answer and its bound start from. */
export interface Context {
  readonly network: Network;
  readonly certificate: CertificateFields;
  readonly links: Links;
  readonly steps: Steps;
  /** The input's vertex at each place of the certificate's ids, and the reverse. */
  readonly vertexAt: Int32Array;
  readonly placeOf: Int32Array;
}

/** A valid answer, and a bound in steps. */
export interface Proven {
  readonly answer: Answer;
  readonly bound: number;
  readonly budget?: ProvenBudget;
}

export interface Distances {
  distance(u: number, v: number): number;
  /** x, y and z of each vertex. No distance is less than the straight line between the two points, less `slack`. */
  readonly space?: { readonly points: Float64Array; readonly slack: number };
}

/** One block's problem, as the checker has worked it out from the input. */
export interface CheckedBlock {
  readonly edges: Edges;
  /** Whole numbers, by place in `edges`. Missing where each edge costs 1. */
  readonly costs?: Float64Array;
  readonly survive: 'nodes' | 'links';
  /** Whole-number costs of the pairs that `edges` does not join, each of which may be joined once. */
  readonly pairs?: Distances;
}

/** A witness names an edge by three numbers: its ends, and 1 for the dearer of two between them, else 0. */
export function edgeNames(value: unknown, what: string, { edges }: CheckedBlock): number[] {
  const names = integers(value, what, 0, edges.vertexCount - 1);
  if (names.length % 3 !== 0 || names.some((entry, i) => i % 3 === 2 && entry > 1)) {
    refuse(`${what}: expected two ends and then 0 or 1 for each edge`);
  }
  return names;
}

/** The place of the edge that is named from names[at] on, or -1. */
export function placeOf({ edges, costs }: CheckedBlock, names: number[], at: number): number {
  const first = edges.find(names[at], names[at + 1]);
  const second = edges.find(names[at], names[at + 1], first);
  const swapped = second >= 0 && costs !== undefined && costs[second] < costs[first];
  return (names[at + 2] === 1) === swapped ? first : second;
}

export function costAt({ costs }: CheckedBlock, place: number): number {
  return costs === undefined ? 1 : costs[place];
}
