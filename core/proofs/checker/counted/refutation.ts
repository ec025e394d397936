import type { CheckedBlock } from '../checked-block';
import { integers, object, refuse } from '../shape';
import { replayClauses } from './replay-clauses';
import { replaySweep } from './replay-sweep';

const FIELDS = { clauses: ['kind', 'edges', 'cuts', 'clauses', 'hints'], sweep: ['kind', 'edges', 'states', 'tables'] };

/** An answer of n edges is a Hamiltonian cycle. So a block without one needs n + 1. */
export function boundFromRefutation(block: CheckedBlock, kind: keyof typeof FIELDS, witness: unknown): number {
  const {
    edges,
    edges: { vertexCount, degree },
  } = block;
  if (block.costs || block.pairs) refuse('a proof that there is no Hamiltonian cycle holds only for counted links');
  const fields = object(witness, 'the witness', FIELDS[kind]);
  const ends = integers(fields.edges, "the witness's edges", 0, vertexCount - 1, 2 * edges.head.length);
  const isListed = new Uint8Array(edges.head.length);
  for (let at = 0; at < ends.length; at += 2) {
    let place = edges.find(ends[at], ends[at + 1]);
    while (place >= 0 && isListed[place] === 1) place = edges.find(ends[at], ends[at + 1], place);
    if (place < 0) refuse("the witness's edges are not the block's");
    isListed[place] = 1;
  }
  if (kind === 'sweep') replaySweep(degree, ends, fields);
  else replayClauses(degree, ends, fields);
  return vertexCount + 1;
}
