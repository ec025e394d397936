import { internalError } from '../../base/errors';
import { countEdges, type EdgeMask, type Graph } from '../../graph/graph';
import { listCount, type PackedLists } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import { scratchInts } from '../../graph/scratch';
import type { Witness } from '../../proofs/witness/witness';
import type { Decomposition } from '../ears/decomposition';
import { type EarCounts, countEars } from './ear-counts';
import { separateSetBound, separateSetWitness } from './lemma12-separate-set';

export interface Assessment {
  /** The edges of the nontrivial ears. */
  readonly answer: EdgeMask;
  readonly lemma11: number;
  readonly lemma12: number;
  readonly lemma13: number;
  /** Proves the largest of the three. Missing where that is no more than the number of vertices. */
  readonly witness: Witness | undefined;
}

/** The answer of a repaired decomposition, the lower bounds of Lemmas 11 to 13, and the check that it is within 10/7 of them. */
export function assess(
  graph: Graph,
  { evenEars, nestedSets }: Decomposition,
  ears: PackedLists,
  poll?: Poll,
): Assessment {
  const n = graph.vertexCount;
  const counts = countEars(n, ears);
  const answer = edgesOfEars(graph, ears, new Pacer(poll));
  const kept = countEdges(answer);
  if (kept !== n - 1 + listCount(ears))
    throw internalError(`${listCount(ears)} ears on ${n} vertices have ${kept} edges`);
  if (counts.evenEars !== evenEars) throw internalError(`${counts.evenEars} ears are even, and φ is ${evenEars}`);

  const lemma11 = n - 1 + evenEars;
  const lemma12 = separateSetBound(counts);
  const lemma13 = n - 1 + counts.a + counts.b;
  const best = Math.max(lemma11, lemma12, lemma13);
  checkTheorem15(n, kept, best, counts);

  // Rows are preferred: they are quicker to check, and later stages can build on them.
  let witness: Witness | undefined;
  if (best <= n) witness = undefined;
  else if (best === lemma11) witness = nestedSets;
  else if (best === lemma12) witness = separateSetWitness(n, ears, counts);
  else witness = { kind: 'ears', ears };
  return { answer, lemma11, lemma12, lemma13, witness };
}

/** The first two inequalities give the third, by Lemma 14. */
export function checkTheorem15(n: number, kept: number, bound: number, counts: Omit<EarCounts, 'firstEarAt'>): void {
  const { evenEars, pendant, a, b, c, d } = counts;
  const fail = (claim: string): never => {
    throw internalError(
      `Theorem 15 fails (${claim}) with ${JSON.stringify({ n, kept, bound, evenEars, pendant, a, b, c, d })}`,
    );
  };
  if (4 * kept > 5 * (n - 1) + 3 * evenEars + 2 * (pendant + a + b + d)) fail('the count of edges');
  if (2 * pendant + 3 * a + 2 * b + 5 * c + 6 * d > n - 1) fail('the count of vertices');
  if (7 * kept > 10 * bound) fail('the ratio 10/7');
}

/** Every edge of a nontrivial ear has an inner vertex of that ear as an end. */
function edgesOfEars({ vertexCount, edgeCount, ends }: Graph, ears: PackedLists, pacer: Pacer): EdgeMask {
  const { starts, items } = ears;
  const along = scratchInts(2 * vertexCount).fill(-1);
  for (let ear = 0; ear < listCount(ears); ear++) {
    for (let at = starts[ear] + 1; at < starts[ear + 1] - 1; at++) {
      along[2 * items[at]] = items[at - 1];
      along[2 * items[at] + 1] = items[at + 1];
      pacer.spend(1);
    }
  }
  const mask = new Uint8Array(edgeCount);
  for (let e = 0; e < edgeCount; e++) {
    const u = ends[2 * e];
    const v = ends[2 * e + 1];
    if (along[2 * u] === v || along[2 * u + 1] === v || along[2 * v] === u || along[2 * v + 1] === u) mask[e] = 1;
    pacer.spend(1);
  }
  return mask;
}
