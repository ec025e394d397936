import { BiconnectError } from '../../base/errors';
import { IntList } from '../../graph/int-list';
import type { BlockState } from '../schedule/block-state';

/*
 * Where each block's search stood, so that a resumed one need not start cold. No answer or bound rests on it. Version 1, in 32-bit integers:
 *
 *   VERSION, then for each block: its number, and three arrays, each after its length:
 *   the ends of the pairs that were added, the schedule (two integers for each double), the hint (a byte for each edge)
 */
const VERSION = 1;
const HINT_STEPS = 255;

export interface SearchState {
  readonly addedPairs: Int32Array;
  readonly schedule: number[] | undefined;
  /** Nothing unless it fits a graph of that many edges. */
  hintFor(edgeCount: number): Float32Array | undefined;
}

export function encodeSearchState(blocks: BlockState[]): Int32Array {
  const output = new IntList();
  output.push(VERSION);
  for (const { index, graph, firstAdded, schedule = [], hint, cost, lowerBound } of blocks) {
    if (cost === lowerBound) continue;
    const bytes = new Uint8ClampedArray(4 * Math.ceil((hint?.length ?? 0) / 4));
    for (let e = 0; hint !== undefined && e < hint.length; e++) bytes[e] = hint[e] * HINT_STEPS;
    output.push(index);
    for (const array of [graph.ends.subarray(2 * firstAdded), asInts(Float64Array.from(schedule)), asInts(bytes)]) {
      output.push(array.length);
      output.append(array);
    }
  }
  return output.toArray();
}

/** By the blocks' numbers. */
export function decodeSearchState(stored: Int32Array): Map<number, SearchState> {
  const damaged = (): BiconnectError => new BiconnectError('corrupt-payload', "the search's saved state is damaged.");
  if (stored[0] !== VERSION) throw damaged();
  const states = new Map<number, SearchState>();
  let at = 1;
  const nextArray = (): Int32Array => {
    const length = stored[at++];
    if (!(length >= 0 && at + length <= stored.length)) throw damaged();
    return stored.slice(at, (at += length));
  };
  while (at < stored.length) {
    const index = stored[at++];
    const [addedPairs, doubles, hint] = [nextArray(), nextArray(), nextArray()];
    if (addedPairs.length % 2 !== 0 || doubles.length % 2 !== 0) throw damaged();
    const schedule = Array.from(new Float64Array(doubles.buffer));
    if (!schedule.every(Number.isFinite)) throw damaged();
    states.set(index, {
      addedPairs,
      schedule: schedule.length === 0 ? undefined : schedule,
      hintFor: (edgeCount) =>
        hint.length === Math.ceil(edgeCount / 4)
          ? new Float32Array(new Uint8Array(hint.buffer, 0, edgeCount)).map((steps) => steps / HINT_STEPS)
          : undefined,
    });
  }
  return states;
}

function asInts({ buffer }: Float64Array | Uint8ClampedArray): Int32Array {
  return new Int32Array(buffer);
}
