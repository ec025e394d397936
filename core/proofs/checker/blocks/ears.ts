import { Edges } from '../edges';
import { integers, list, refuse } from '../shape';

/**
 * Lemma 4: deleting de leaves OPT as it is, if a and b have degree 2 and what is left is 2-connected, which the ears
 * will show. The degrees must be those of the input block: one that only falls to 2 by another deletion will not do.
 *
 *       c
 *      / \
 *     a   b
 *     |   |
 *     d - e
 */
export function applyDeletions(block: Edges, deletions: unknown[]): Edges {
  if (deletions.length === 0) return block;
  const deleted = new Uint8Array(block.head.length);
  for (const [index, deletion] of deletions.entries()) {
    const cycle = integers(deletion, 'a deletion', 0, block.vertexCount - 1, 5);
    const [, a, d, e, b] = cycle;
    const isCycle = cycle.every((v, i) => cycle.indexOf(v) === i && block.find(v, cycle[(i + 1) % 5]) >= 0);
    if (!isCycle) refuse(`deletion ${index} is not a cycle of five vertices in the input`);
    if (block.degree[a] !== 2 || block.degree[b] !== 2)
      refuse(`deletion ${index} needs two vertices of degree 2 in the input block`);
    if (deleted[block.find(d, e)]++ > 0) refuse(`deletion ${index} deletes an edge again`);
  }
  const triples = new Int32Array(3 * (block.head.length - deletions.length));
  let at = 0;
  block.forEach((u, v, place) => {
    if (deleted[place] === 0) triples.set([u, v, block.inputEdge[place]], 3 * at++);
  });
  return new Edges(block.vertexCount, triples);
}

/**
 * A graph with an ear decomposition is 2-edge-connected (Robbins), and with an open one 2-connected (Whitney).
 * `keep` takes a further link between an edge's ends, and tells whether there was one.
 */
export function checkEars(reduced: Edges, ears: unknown, mustBeOpen: boolean, keep: (edge: number) => boolean): void {
  const built = new Uint8Array(reduced.vertexCount);
  for (const [index, entry] of list(ears, 'ears').entries()) {
    const ear = integers(entry, 'an ear', 0, reduced.vertexCount - 1);
    const last = ear.length - 1;
    if (last < 1) refuse(`ear ${index} has no edge`);
    if (index === 0 && ear[0] !== ear[last]) refuse('ear 0 must be closed');
    if (index > 0 && mustBeOpen && ear[0] === ear[last]) refuse(`ear ${index} must be open`);
    if (index === 0) built[ear[0]] = 1;
    if (built[ear[0]] === 0 || built[ear[last]] === 0) refuse(`ear ${index} must start and end on earlier ears`);
    for (let i = 1; i <= last; i++) {
      const place = reduced.find(ear[i - 1], ear[i]);
      if (place < 0) refuse(`ear ${index} uses an edge that is not in the input, or is deleted`);
      if (!keep(reduced.inputEdge[place])) refuse(`ear ${index} uses an edge again`);
      if (i < last && built[ear[i]]++ > 0) refuse(`ear ${index} passes through a vertex that is not new`);
    }
  }
  if (built.includes(0)) refuse(`the ears miss vertex ${built.indexOf(0)} of the block`);
}
