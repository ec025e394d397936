import { BiconnectError } from '../../base/errors';
import { IntList } from '../../graph/int-list';
import type { BlockState } from '../schedule/block-state';

/*
 * Where each block's search stood, so that a resumed one need not start cold. No answer or bound rests on it.
 * In 32-bit integers, with each array after its length:
 *
 *   VERSION, the paper's lemmas (a case code, a block and a gain for each), then for each open block its number and three arrays:
 *   the ends of the pairs that were added, the schedule (two integers for each double), the hint (a byte for each edge)
 *
 * Version 1 has no lemmas.
 */
const VERSION = 2;
const HINT_STEPS = 255;

export interface SavedState {
  readonly lemmas: Int32Array | undefined;
  /** By the blocks' numbers. */
  readonly searches: Map<number, SavedSearch>;
}

interface SavedSearch {
  readonly addedPairs: Int32Array;
  readonly schedule: number[] | undefined;
  /** Nothing unless it fits a graph of that many edges. */
  hintFor(edgeCount: number): Float32Array | undefined;
}

export function encodeSearchState(blocks: BlockState[], lemmas: ArrayLike<number> = []): Int32Array {
  const output = new IntList();
  output.append([VERSION, lemmas.length]);
  output.append(lemmas);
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

export function decodeSearchState(stored: Int32Array): SavedState {
  const damaged = (): BiconnectError => new BiconnectError('corrupt-payload', "the search's saved state is damaged.");
  const [version] = stored;
  if (version !== 1 && version !== VERSION) throw damaged();
  const searches = new Map<number, SavedSearch>();
  let at = 1;
  const nextArray = (): Int32Array => {
    const length = stored[at++];
    if (!(length >= 0 && at + length <= stored.length)) throw damaged();
    return stored.slice(at, (at += length));
  };
  const lemmas = version === 1 ? undefined : nextArray();
  while (at < stored.length) {
    const index = stored[at++];
    const [addedPairs, doubles, hint] = [nextArray(), nextArray(), nextArray()];
    if (addedPairs.length % 2 !== 0 || doubles.length % 2 !== 0) throw damaged();
    const schedule = Array.from(new Float64Array(doubles.buffer));
    if (!schedule.every(Number.isFinite)) throw damaged();
    searches.set(index, {
      addedPairs,
      schedule: schedule.length === 0 ? undefined : schedule,
      hintFor: (edgeCount) =>
        hint.length === Math.ceil(edgeCount / 4)
          ? new Float32Array(new Uint8Array(hint.buffer, 0, edgeCount)).map((steps) => steps / HINT_STEPS)
          : undefined,
    });
  }
  return { lemmas, searches };
}

function asInts({ buffer }: Float64Array | Uint8ClampedArray): Int32Array {
  return new Int32Array(buffer);
}
