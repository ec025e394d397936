import { listCount, type PackedLists } from '../../graph/int-list';
import type { RowWitness } from '../../proofs/witness/witness';
import { type EarCounts, earLength, firstAttached } from './ear-counts';

/**
 * Lemma 12: OPT ≥ |W| + the number of components of G[W], for any proper vertex set W. Here W has the inner vertices of the
 * pendant 3-ears, which E2 keeps apart in pairs, and the vertices to which E6 and E7 give degree 2, each a component of its own.
 */
export function separateSetBound({ pendant, a, b, c, d }: EarCounts): number {
  return 3 * pendant + 4 * a + 2 * (b + c + d);
}

/** A cut row of weight ½ for each vertex and each component of W. */
export function separateSetWitness(
  vertexCount: number,
  ears: PackedLists,
  { pendant, firstEarAt }: EarCounts,
): RowWitness {
  const { starts, items } = ears;
  const vertexWeights = new Int32Array(vertexCount);
  const pairs = { starts: new Int32Array(pendant + 1).map((_, i) => 2 * i), items: new Int32Array(2 * pendant) };
  for (let ear = 0, paired = 0; ear < listCount(ears); ear++) {
    if (earLength(ears, ear) !== 3) continue;
    const first = items[starts[ear] + 1];
    const second = items[starts[ear] + 2];
    const q = firstAttached(ears, firstEarAt, ear);
    if (q < 0) {
      vertexWeights[first] = vertexWeights[second] = 1;
      pairs.items[paired++] = first;
      pairs.items[paired++] = second;
      continue;
    }
    vertexWeights[firstEarAt[first] < 0 ? first : second] = 2;
    if (earLength(ears, q) === 2) vertexWeights[items[starts[q] + 1]] = 2;
  }
  return {
    kind: 'rows',
    denominator: 2,
    vertexWeights,
    cuts: { sets: pairs, weights: new Int32Array(pendant).fill(1) },
  };
}
