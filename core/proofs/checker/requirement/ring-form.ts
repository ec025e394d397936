import { PROTECTED } from '../../../problem/requirement';
import type { CheckedBlock } from '../checked-block';
import { Edges } from '../edges';
import type { CheckedSiteBlock } from '../sites/site-block';
import { MOST_STEPS } from '../steps';

type Edge = [u: number, v: number, cost: number];

/**
 * A block in which every vertex but the hubs is protected, as a block that simply has to be 2-connected. Risks are left
 * out, which only lowers its optimum. `hasOwnRoot` says that its top is the root that stands for all hubs.
 */
export function inRingForm(block: CheckedSiteBlock, hasOwnRoot: boolean): CheckedBlock | undefined {
  const { ends, costs, ways, rootFails, nodesFail, pairs } = block;
  let { vertexCount } = block;
  let edges = cheapestOfEachPair(
    Array.from(costs, (cost, e) => [ends[2 * e], ends[2 * e + 1], cost]),
    2,
  );
  const atTop = edges.filter(([u]) => u === 0);
  const hubs = new Set(hasOwnRoot ? atTop.map(([, v]) => v) : []);
  const copiesTop = !hasOwnRoot && !rootFails && nodesFail;
  if (
    vertexCount < 3 ||
    Array.from(ways).some((need, v) => v > 0 && need !== PROTECTED && !hubs.has(v)) ||
    (copiesTop && pairs)
  )
    return undefined;

  const ringOf = (members: number[]): Edge[] => members.map((v, i) => [v, members[(i + 1) % members.length], 0]);
  const others = edges.slice(atTop.length);
  if (hasOwnRoot) {
    // The hubs make a free ring, and the root goes.
    edges = others.concat(ringOf([...hubs])).map(([u, v, cost]) => [u - 1, v - 1, cost]);
    vertexCount--;
  } else if (copiesTop) {
    // A top that cannot fail becomes a free ring, with a vertex for each of its edges.
    const copies = atTop.map((_, i) => (i === 0 ? 0 : vertexCount++));
    edges = others.concat(
      atTop.map(([, v, cost], i): Edge => [copies[i], v, cost]),
      ringOf(copies),
    );
  }
  edges = cheapestOfEachPair(edges, nodesFail ? 1 : 2);
  if (vertexCount < 3) return undefined;
  const checked = Edges.between(
    vertexCount,
    edges.flatMap(([u, v]) => [u, v]),
  );
  const shift = Number(hasOwnRoot);
  return {
    edges: checked,
    costs: Float64Array.from(checked.inputEdge, (e) => edges[e][2]),
    survive: nodesFail ? 'nodes' : 'links',
    pairs: pairs && {
      distance: (u, v) => Math.min(MOST_STEPS, pairs.distance(u + shift, v + shift)),
      space: pairs.space && { ...pairs.space, points: pairs.space.points.subarray(3 * shift) },
    },
  };
}

/** Each with its lower end first, and sorted by their ends and then by cost. */
function cheapestOfEachPair(edges: Edge[], most: number): Edge[] {
  const sorted = edges
    .map(([u, v, cost]): Edge => [Math.min(u, v), Math.max(u, v), cost])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  return sorted.filter(([u, v], i) => i < most || sorted[i - most][0] !== u || sorted[i - most][1] !== v);
}
