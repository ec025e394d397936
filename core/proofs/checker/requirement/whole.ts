import type { Answer } from '../../../problem/answer';
import { graphOfLinks, type Links } from '../../../problem/goal/links';
import { JUNCTION, PROTECTED } from '../../../problem/requirement';
import { spanningPairs } from '../../../problem/spanning-pairs';
import { Components } from '../components';
import { Edges } from '../edges';
import { RootedBlocks, RootedGraph } from './rooted-blocks';

/** All the links together, with an answer among them. Its edges are the rows, the answer's pairs, and pairs that stand for all others. */
export class WholeNetwork {
  readonly graph: RootedGraph;
  readonly blocks: RootedBlocks;
  /** For each edge but the root's. */
  readonly isKept: Uint8Array;
  readonly ways: Uint8Array;
  /** The hubs. Without them, one site of each component: its first protected one, or else its first. */
  readonly sources: Int32Array;

  /** `order` lists the vertices, and says which are first. */
  constructor(
    readonly links: Links,
    { rows, pairs }: Answer,
    order: Int32Array = new Int32Array(links.vertexCount).map((_, v) => v),
  ) {
    const { vertexCount, requirement, exists } = links;
    const { ends } = graphOfLinks(links, withSpanningPairs(links, pairs));
    this.isKept = new Uint8Array(ends.length / 2).fill(1, rows.length, rows.length + pairs.length / 2);
    for (let row = 0; row < rows.length; row++) this.isKept[row] = rows[row] | (exists?.[row] ?? 0);
    this.ways = requirement.ways ?? new Uint8Array(vertexCount).fill(PROTECTED);
    this.sources = requirement.hubs ?? firstSites(ends, this.ways, order);
    this.graph = new RootedGraph(vertexCount, ends, this.sources);
    this.blocks = new RootedBlocks(this.graph);
  }
}

function withSpanningPairs(links: Links, pairs: Int32Array): Int32Array {
  if (links.anyPair === undefined) return pairs;
  const spanning = spanningPairs(graphOfLinks(links, new Int32Array(0)), links.anyPair);
  const taken = Edges.between(links.vertexCount, pairs);
  return Int32Array.from([...pairs, ...spanning.filter((v, i) => taken.find(v, spanning[i ^ 1]) < 0)]);
}

function firstSites(ends: Int32Array, ways: Uint8Array, order: Int32Array): Int32Array {
  const components = new Components(ways.length);
  for (let i = 0; i < ends.length; i += 2) components.join(ends[i], ends[i + 1]);
  const best = new Int32Array(ways.length).fill(-1);
  for (const v of order) {
    const component = components.of(v);
    if (ways[v] > (best[component] < 0 ? JUNCTION : ways[best[component]])) best[component] = v;
  }
  return best.filter((v) => v >= 0);
}
