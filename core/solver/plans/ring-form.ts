// A block in which every vertex but the hubs is protected, and no risk applies, simply has to be 2-connected once its hubs
// are joined in a free ring. The strategies without sites then apply, and they are the faster ones.
import { buildGraph } from '../../graph/graph';
import type { Poll } from '../../graph/pacer';
import { ROOT } from '../../problem/instance';
import { nodesFail, PROTECTED } from '../../problem/requirement';
import type { SiteBlock } from '../../problem/sites/decompose';
import { packLists } from '../../proofs/witness/pack-lists';
import type { PricedBlock } from './decompose';
import { type PosedBlock, sumOverRows } from './plan';

/** `source` is the edge of the block with sites, or -1 in the ring. */
interface Edge {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
  readonly newLinks: number;
  readonly source: number;
}

export function hasRingForm(block: Omit<SiteBlock, 'chains'>, takesPairs: boolean): boolean {
  const { graph, ways, risks, vertices } = block;
  const hubs = new Set(vertices[ROOT] < 0 ? graph.arcHead.subarray(0, graph.firstArc[ROOT + 1]) : []);
  const areProtected = ways.every((need, v) => v === ROOT || need === PROTECTED || hubs.has(v));
  return areProtected && risks.length === 0 && graph.vertexCount > 2 && !(takesPairs && copiesTop(block));
}

/** The top is a node of the network whose failure does not count, so an answer may have it as a cut vertex. */
function copiesTop(block: Pick<PosedBlock, 'vertices' | 'hubs' | 'survive'>): boolean {
  return block.vertices[ROOT] >= 0 && block.hubs !== undefined && nodesFail(block);
}

/** The checker numbers the vertices in the same way: see docs/site-solver.md. */
export function inRingForm(block: PricedBlock, exists: Uint8Array | undefined, poll: Poll): PricedBlock {
  const { graph, costs, survive, rows, firstRow } = block;
  const newLinks = sumOverRows(block, (row) => 1 - (exists?.[row] ?? 0));
  const all = Array.from(costs, (cost, source): Edge => {
    return { u: graph.ends[2 * source], v: graph.ends[2 * source + 1], cost, newLinks: newLinks[source], source };
  });
  let edges = cheapestOfEachPair(all, 2);
  let vertices = Array.from(block.vertices);
  const atTop = edges.filter(({ u }) => u === ROOT);
  const others = edges.slice(atTop.length);
  if (vertices[ROOT] < 0) {
    const ring = ringOf([...new Set(atTop.map(({ v }) => v))]);
    edges = ring.concat(others).map((edge) => ({ ...edge, u: edge.u - 1, v: edge.v - 1 }));
    vertices = vertices.slice(1);
  } else if (copiesTop(block)) {
    const copies = atTop.map((_, i) => (i === 0 ? ROOT : vertices.push(vertices[ROOT]) - 1));
    edges = ringOf(copies).concat(
      others,
      atTop.map((edge, i) => ({ ...edge, u: copies[i] })),
    );
  }
  edges = cheapestOfEachPair(edges, nodesFail(block) ? 1 : 2);

  const isTwin = (i: number): boolean => i > 0 && joinSamePair(edges[i], edges[i - 1]);
  const [firsts, seconds, twins]: [Edge[], Edge[], number[]] = [[], [], []];
  edges.forEach((edge, i) => {
    if (isTwin(i)) twins.push(firsts.length - 1);
    (isTwin(i) ? seconds : firsts).push(edge);
  });
  const ordered = firsts.concat(seconds);
  const chains = packLists(
    ordered.map(({ source }) => (source < 0 ? [] : rows.subarray(firstRow![source], firstRow![source + 1]))),
  );
  const ends = Int32Array.from(ordered.flatMap(({ u, v }) => [u, v]));
  return {
    graph: buildGraph({ vertexCount: vertices.length, ends }, poll),
    costs: Float64Array.from(ordered, ({ cost }) => cost),
    survive,
    vertices: Int32Array.from(vertices),
    rows: chains.items,
    firstRow: chains.starts,
    ...(twins.length > 0 && { twins: Int32Array.from(twins) }),
  };
}

function ringOf(members: number[]): Edge[] {
  return members.map((u, i) => ({ u, v: members[(i + 1) % members.length], cost: 0, newLinks: 0, source: -1 }));
}

/** Each with its lower end first, and sorted by their ends and then by cost. Of free ones, those that exist come first. */
function cheapestOfEachPair(edges: Edge[], most: number): Edge[] {
  const sorted = edges
    .map((edge) => (edge.u < edge.v ? edge : { ...edge, u: edge.v, v: edge.u }))
    .sort((a, b) => a.u - b.u || a.v - b.v || a.cost - b.cost || a.newLinks - b.newLinks);
  return sorted.filter((edge, i) => i < most || !joinSamePair(edge, sorted[i - most]));
}

function joinSamePair(one: Edge, other: Edge): boolean {
  return one.u === other.u && one.v === other.v;
}
