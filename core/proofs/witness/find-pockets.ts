import { listAt, listCount, type PackedLists } from '../../graph/int-list';
import type { CertifiedPockets } from './witness-format';

/**
 * Lemma 13's witness, in a form that is checked without the paper. Take a 3-ear x-v-w-y whose first attached ear Q has
 * length 2 or 3. By (P) and E3-E7, Q's inner vertices and all that is built on them have no neighbours but v and y, and
 * neither has w. That is a pocket, and there are a + b of them. O(n).
 */
export function findPockets(vertexCount: number, ears: PackedLists): CertifiedPockets {
  const pockets: number[][] = [];
  const pocketOfVertex = new Array<number>(vertexCount).fill(-1);
  /** For an inner vertex of a 3-ear that nothing is attached to yet, the other inner vertex. */
  const partner = new Int32Array(vertexCount).fill(-1);
  for (let index = 0; index < listCount(ears); index++) {
    const ear = listAt(ears, index);
    const length = ear.length - 1;
    // Of two pockets that nest, the later one is the smaller.
    let pocket = Math.max(pocketOfVertex[ear[0]], pocketOfVertex[ear[length]]);
    for (const [v, y] of [
      [ear[0], ear[length]],
      [ear[length], ear[0]],
    ]) {
      const w = partner[v];
      if (w < 0) continue;
      partner[v] = partner[w] = -1;
      if (length <= 3) pocket = pockets.push([v, w, y]) - 1;
    }
    for (let i = 1; i < length; i++) pocketOfVertex[ear[i]] = pocket;
    if (length === 3) [partner[ear[1]], partner[ear[2]]] = [ear[2], ear[1]];
  }
  return { kind: 'pockets', pockets, pocketOfVertex };
}
