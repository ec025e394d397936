import type { Edges } from '../edges';
import { integers, list, object, refuse } from '../shape';

/**
 * What Lemma 13 rests on. A pocket is a vertex set with no neighbours but its two poles v and y, which are also the only
 * neighbours of w. Any answer stays 2-connected without w, and loses two edges with it. So k pockets show OPT ≥ n + k.
 *
 *            .-- pocket --.
 *           v ---- w ----- y
 *            '--- rest ---'
 */
export function boundFromPockets(graph: Edges, witness: unknown): number {
  const n = graph.vertexCount;
  const fields = object(witness, 'the witness', ['kind', 'pockets', 'pocketOfVertex']);
  const pockets = Array.from(list(fields.pockets, 'pockets'), (pocket) => integers(pocket, 'a pocket', 0, n - 1, 3));
  const pocketOf = integers(fields.pocketOfVertex, 'pocketOfVertex', -1, pockets.length - 1, n);
  const isAt = (v: number, pocket: number): boolean =>
    pocketOf[v] === pocket || (pocket >= 0 && (pockets[pocket][0] === v || pockets[pocket][2] === v));

  const isPole = new Uint8Array(n);
  pockets.forEach(([v, w, y], pocket) => {
    if (v === y || graph.degree[w] !== 2 || graph.find(v, w) < 0 || graph.find(w, y) < 0) {
      refuse(`pocket ${pocket} needs a vertex of degree 2 between its poles`);
    }
    const parent = pocketOf[w];
    if (parent >= pocket || !isAt(v, parent) || !isAt(y, parent))
      refuse(`pocket ${pocket} does not nest in an earlier one`);
    // This keeps any two pockets from having the same two poles.
    if (isPole[v] === 1) refuse(`the first pole of pocket ${pocket} is a pole of an earlier one`);
    isPole[v] = isPole[y] = 1;
  });

  const size = new Int32Array(pockets.length);
  for (const pocket of pocketOf) if (pocket >= 0) size[pocket]++;
  for (let pocket = pockets.length - 1; pocket >= 0; pocket--) {
    if (size[pocket] === 0 || size[pocket] + 3 >= n) refuse(`pocket ${pocket} is empty, or leaves no rest`);
    const parent = pocketOf[pockets[pocket][1]];
    if (parent >= 0) size[parent] += size[pocket];
  }
  graph.forEach((u, v) => {
    if (!isAt(u, pocketOf[v]) && !isAt(v, pocketOf[u]))
      refuse(`the edge between vertices ${u} and ${v} leaves a pocket past its poles`);
  });
  return n + pockets.length;
}
