// Each check is written from its definition, and shares no code with the solver. They return what is wrong, in words.
import type { EdgeList } from '../../graph/graph';
import type { PackedLists } from '../../graph/int-list';
import type { RowWitness } from '../../proofs/witness/witness';
import { componentLabels, neighbourLists } from '../../testing/connectivity';
import { pairsOf } from '../../testing/small-graphs';

export type Ear = number[];

export function unpack({ starts, items }: PackedLists): number[][] {
  return Array.from({ length: starts.length - 1 }, (_, i) => [...items.subarray(starts[i], starts[i + 1])]);
}

const inner = (ear: Ear) => ear.slice(1, -1);
const edgeCount = (ear: Ear) => ear.length - 1;

export function countEven(ears: Ear[]): number {
  return ears.filter((ear) => edgeCount(ear) % 2 === 0).length;
}

/** Nontrivial ears that span the graph, and are open but for the first. */
export function decompositionViolations(graph: EdgeList, ears: Ear[]): string[] {
  const neighbours = neighbourLists(graph);
  const built = new Set([ears[0][0]]);
  const violations: string[] = [];
  ears.forEach((ear, i) => {
    const [first, last] = [ear[0], ear[ear.length - 1]];
    if (edgeCount(ear) < (i === 0 ? 3 : 2)) violations.push(`ear ${ear} is too short`);
    if (!built.has(first) || !built.has(last)) violations.push(`ear ${ear} has an end that is not built`);
    if ((first === last) !== (i === 0)) violations.push(`ear ${ear} is closed`);
    if (ear.some((v, at) => at > 0 && !neighbours[v].includes(ear[at - 1]))) violations.push(`ear ${ear} is no path`);
    for (const v of inner(ear)) {
      if (built.has(v)) violations.push(`vertex ${v} is built twice`);
      built.add(v);
    }
  });
  return built.size === graph.vertexCount ? violations : [...violations, 'the ears do not span the graph'];
}

/** (P): wherever a 5-cycle c, a, d, e, b has a and b of degree 2, deleting c and the edge de separates d from e. */
export function propertyPViolations(graph: EdgeList): string[] {
  const neighbours = neighbourLists(graph);
  const linksOf = (v: number) =>
    neighbours[v].filter((a) => neighbours[a].length === 2).map((a) => [a, neighbours[a].find((c) => c !== v)]);
  const violations: string[] = [];
  pairsOf(graph).forEach(([d, e], f) => {
    for (const [a, c] of linksOf(d)) {
      if (!linksOf(e).some(([b, other]) => other === c && new Set([a, b, c, d, e]).size === 5)) continue;
      const withoutF = new Uint8Array(graph.ends.length / 2).fill(1).fill(0, f, f + 1);
      const labels = componentLabels(neighbourLists(graph, withoutF), c);
      if (labels[d] === labels[e]) violations.push(`(P): ${d}-${e} is redundant`);
    }
  });
  return violations;
}

/** Each 3-ear with the ears attached to it, in order, and turned so that the first of them is attached at v. */
function threeEars(ears: Ear[]) {
  const attachedTo = (ear: Ear) =>
    ears.filter((other) => inner(ear).some((v) => v === other[0] || v === other[other.length - 1]));
  const isPendantThreeEar = (ear: Ear) => edgeCount(ear) === 3 && attachedTo(ear).length === 0;
  return ears
    .filter((ear) => edgeCount(ear) === 3)
    .map((ear) => {
      const attached = attachedTo(ear);
      const [x, v, w, y] = attached[0]?.includes(ear[1]) ? ear : ear.toReversed();
      const q = attached[0]?.[0] === v ? attached[0] : attached[0]?.toReversed();
      return { x, v, w, y, q, attachedArePendant: attached.map(isPendantThreeEar) };
    });
}

/** E2 to E7. */
export function threeEarViolations(graph: EdgeList, ears: Ear[]): string[] {
  const neighbours = neighbourLists(graph);
  const degree = (v: number) => neighbours[v].length;
  const all = threeEars(ears);
  const pendantOf = new Map(all.flatMap(({ v, w, q }, i) => (q ? [] : [[v, i] as const, [w, i] as const])));
  const violations = pairsOf(graph)
    .filter(([u, v]) => pendantOf.has(u) && pendantOf.has(v) && pendantOf.get(u) !== pendantOf.get(v))
    .map((edge) => `E2 at ${edge}`);
  for (const { x, v, w, y, q, attachedArePendant } of all) {
    if (!q) continue;
    const allPendant = attachedArePendant.every(Boolean);
    const holds = {
      E3: q[q.length - 1] === y && x !== y,
      E4: !allPendant || degree(q[2]) === 2 || inner(q).every((u) => neighbours[u].every((t) => q.includes(t))),
      E5: !attachedArePendant[0] || allPendant,
      E6: degree(w) === 2,
      E7: edgeCount(q) !== 2 || degree(q[1]) === 2,
    };
    for (const [name, ok] of Object.entries(holds)) if (!ok) violations.push(`${name} at ${[x, v, w, y]}`);
  }
  return violations;
}

/** Lemma 12 from its set W and that set's components, and Lemma 13. */
export function earBounds(graph: EdgeList, ears: Ear[]) {
  const all = threeEars(ears);
  const set = new Set(all.flatMap(({ v, w, q }) => (!q ? [v, w] : edgeCount(q) === 2 ? [w, q[1]] : [w])));
  const labels = componentLabels(
    neighbourLists(
      graph,
      Uint8Array.from(pairsOf(graph), ([u, v]) => Number(set.has(u) && set.has(v))),
    ),
  );
  return {
    lemma12: set.size + new Set([...set].map((v) => labels[v])).size,
    lemma13: graph.vertexCount - 1 + all.filter(({ q }) => q && edgeCount(q) <= 3).length,
  };
}

/** What weighted cut rows prove. Throws if a set is empty or has every vertex. */
export function provenByRows(graph: EdgeList, { denominator, vertexWeights, nested, cuts }: RowWitness): number {
  const rows = [...vertexWeights].map((weight, v) => ({ weight, set: new Set([v]) }));
  if (cuts) rows.push(...unpack(cuts.sets).map((set, i) => ({ weight: cuts.weights[i], set: new Set(set) })));
  if (nested) {
    const sets = [...nested.weights].map((weight) => ({ weight, set: new Set<number>() }));
    if (nested.parent.some((parent, set) => parent !== -1 && parent <= set))
      throw new Error('a parent comes before its child');
    nested.setOfVertex.forEach((smallest, v) => {
      for (let set = smallest; set >= 0; set = nested.parent[set]) sets[set].set.add(v);
    });
    rows.push(...sets);
  }
  if (rows.some(({ set, weight }) => set.size === 0 || set.size === graph.vertexCount || weight < 0))
    throw new Error('a row is no cut');
  let total = rows.reduce((sum, { weight }) => sum + 2 * weight, 0);
  for (const [u, v] of pairsOf(graph)) {
    const load = rows.reduce((sum, { set, weight }) => (set.has(u) === set.has(v) ? sum : sum + weight), 0);
    total -= Math.max(0, load - denominator);
  }
  return Math.ceil(total / denominator);
}
