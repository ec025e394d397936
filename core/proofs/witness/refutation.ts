// Two proofs that a block has no Hamiltonian cycle, so that OPT ≥ n + 1 for counted links. docs/cycles.md gives their rules.
import { listAt, listCount, type PackedLists } from '../../graph/int-list';
import { packLists } from './pack-lists';

/** A proof with more numbers than this is left out. */
export const MOST_REFUTATION_NUMBERS = 4_000_000;

interface ClauseRefutation<List, Lists> {
  readonly kind: 'clauses';
  /** The two ends of every edge. The literal i says that the cycle takes the i-th, and -i that it skips it. */
  readonly edges: List;
  /** Vertex sets, each of which the cycle must leave. */
  readonly cuts: Lists;
  /** Literals, one of which holds. The last clause is empty. */
  readonly clauses: Lists;
  /** For each clause, the cuts and earlier clauses that it follows from, cuts numbered first; -i for a subcycle at edge i. */
  readonly hints: Lists;
}

interface SweepRefutation<List, Lists> {
  readonly kind: 'sweep';
  /** The two ends of every edge, in the order of the sweep. */
  readonly edges: List;
  /** For each vertex of a frontier, where in it the other end of its path is, or -1. */
  readonly states: Lists;
  /** After each edge, the states that may still become a cycle. The last table is empty. */
  readonly tables: Lists;
}

export type Refutation = ClauseRefutation<Int32Array, PackedLists> | SweepRefutation<Int32Array, PackedLists>;
/** In certificates from version 2. */
export type CertifiedRefutation = ClauseRefutation<number[], number[][]> | SweepRefutation<number[], number[][]>;

export function spellRefutation(refutation: Refutation): CertifiedRefutation {
  return convert(refutation, (list) => [...list], spellLists);
}

export function readRefutation(refutation: CertifiedRefutation): Refutation {
  return convert(refutation, (list) => Int32Array.from(list), packLists);
}

function spellLists(lists: PackedLists): number[][] {
  return Array.from({ length: listCount(lists) }, (_, i) => [...listAt(lists, i)]);
}

/** Visits the fields in the order in which they are packed. */
export function convert<List, Lists, NewList, NewLists>(
  from: ClauseRefutation<List, Lists> | SweepRefutation<List, Lists>,
  list: (list: List) => NewList,
  lists: (lists: Lists) => NewLists,
): ClauseRefutation<NewList, NewLists> | SweepRefutation<NewList, NewLists> {
  const edges = list(from.edges);
  if (from.kind === 'sweep') return { kind: from.kind, edges, states: lists(from.states), tables: lists(from.tables) };
  return { kind: from.kind, edges, cuts: lists(from.cuts), clauses: lists(from.clauses), hints: lists(from.hints) };
}
