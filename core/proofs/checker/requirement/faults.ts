// The checker's own reading of a requirement. An answer has some of the links, so it can only do worse than all of them.
// It is therefore enough to count what each failure parts, in both.
import { shown } from '../../../base/wording';
import { nodeNamer } from '../../../network/names';
import type { Network } from '../../../network/network';
import { JUNCTION, PROTECTED, type Risk } from '../../../problem/requirement';
import { Components } from '../components';
import { RootedBlocks } from './rooted-blocks';
import type { WholeNetwork } from './whole';

/** Names a failure that cuts the answer, and not all the links. Nothing if there is none. */
export function describeFault(network: Network, whole: WholeNetwork): string | undefined {
  const { graph, blocks: all, isKept, ways, links } = whole;
  const { survive, hubs, risks } = links.requirement;
  const name = (v: number): string => nodeNamer(network)(v);
  const own = new RootedBlocks(graph, isKept);

  const apart = ways.findIndex((need, v) => need !== JUNCTION && all.rank[v] >= 0 && own.rank[v] < 0);
  if (apart >= 0) {
    if (hubs !== undefined) return `no path joins ${name(apart)} and a hub`;
    let reached = apart;
    while (own.rank[reached] < 0) reached = all.parent[reached];
    return `no path joins ${name(reached)} and ${name(apart)}`;
  }

  const [ofAll, ofOwn] = [lossesIn(all, whole), lossesIn(own, whole)];
  const node = survive === 'links' ? -1 : ways.findIndex((_, v) => ofOwn.byVertex[v] > ofAll.byVertex[v]);
  if (node >= 0) return `the failure of the node ${name(node)} cuts it`;
  const link = survive === 'nodes' ? -1 : ofOwn.byEdge.findIndex((cuts, edge) => cuts > ofAll.byEdge[edge]);
  if (link >= 0) {
    return `the failure of the link between ${name(graph.ends[2 * link])} and ${name(graph.ends[2 * link + 1])} cuts it`;
  }
  if (risks === undefined) return undefined;
  const sites = [...ways.keys()].filter((v) => ways[v] === PROTECTED);
  const [risk] = findCuttingRisks(whole, isKept, sites).values();
  return risk && `the failure of the links in ${shown(risk.name)} cuts it`;
}

/**
 * With hubs, a vertex's failure counts for the protected sites that it cuts off. Without, the sites that are cut off must
 * still reach each other, so it counts for the pieces into which they fall. An edge's counts 1 if it cuts off any.
 */
function lossesIn(
  blocks: RootedBlocks,
  { graph, ways, links }: WholeNetwork,
): { byVertex: Int32Array; byEdge: Uint8Array } {
  const { belowVertex, inBlock } = blocks.countProtected(ways);
  const pieces = new Int32Array(inBlock.length);
  const byEdge = new Uint8Array(graph.linkCount);
  for (let block = 0; block < inBlock.length; block++) {
    if (inBlock[block] === 0) continue;
    pieces[blocks.parent[block]]++;
    if (blocks.bridge[block] >= 0) byEdge[blocks.bridge[block]] = 1;
  }
  return { byVertex: links.requirement.hubs === undefined ? pieces : belowVertex, byEdge };
}

/**
 * For each of these protected sites that a risk parts from what all the links still join it to: one such risk. The kept
 * links must serve the sites under single failures. O(√r (n + m)) for r risks, which are taken in batches of √r.
 */
export function findCuttingRisks(whole: WholeNetwork, isKept: Uint8Array, sites: number[]): Map<number, Risk> {
  const { root, ends } = whole.graph;
  const { hubs, risks = [] } = whole.links.requirement;
  const riskOfSite = new Map<number, Risk>();
  // A risk that takes one kept link is no worse than that link's own failure.
  const threats = risks.filter(({ edges }) => edges.reduce((count, edge) => count + isKept[edge], 0) > 1);
  if (threats.length === 0) return riskOfSite;
  const [own, all] = [new Survivors(whole, isKept), new Survivors(whole)];
  const size = Math.ceil(Math.sqrt(threats.length));
  for (let first = 0; first < threats.length; first += size) {
    const batch = threats.slice(first, first + size);
    const edges = [...new Set(batch.flatMap((risk) => [...risk.edges]))];
    const keptEdges = edges.filter((edge) => isKept[edge] === 1);
    const spared = own.after({ edges });
    // The sites that the other links join fare alike, so one vertex stands for them. Only those at a failing link can be parted.
    const atEnds = new Set(keptEdges.flatMap((edge) => [spared.of(ends[2 * edge]), spared.of(ends[2 * edge + 1])]));
    const watched = [...new Set(sites.map((v) => spared.of(v)))].filter((v) => atEnds.has(v));
    const inOwn = rejoining(whole, spared, keptEdges);
    let inAll: Rejoining | undefined;
    const riskOfPiece = new Map<number, Risk>();
    for (const risk of batch) {
      const ownPiece = inOwn(risk);
      const anchor = hubs === undefined ? watched[0] : root;
      if (watched.every((v) => ownPiece(v) === ownPiece(anchor))) continue;
      const wholePiece = (inAll ??= rejoining(whole, all.after({ edges }), edges))(risk);
      // With hubs, only the root has to be reached. Without, the first site in each piece of all the links has.
      const targets = new Map([[wholePiece(anchor), anchor]]);
      for (const v of watched) {
        if (hubs === undefined && !targets.has(wholePiece(v))) targets.set(wholePiece(v), v);
        if (ownPiece(v) !== ownPiece(targets.get(wholePiece(v)) ?? v)) riskOfPiece.set(v, risk);
      }
    }
    for (const v of sites) if (riskOfPiece.has(spared.of(v))) riskOfSite.set(v, riskOfPiece.get(spared.of(v))!);
  }
  return riskOfSite;
}

/** Gives each vertex's piece after a risk of one batch. That holds until the next call. */
type Rejoining = (risk: Risk) => (v: number) => number;

/** `spared` is what is joined without these edges. */
function rejoining({ graph }: WholeNetwork, spared: Components, edges: number[]): Rejoining {
  const ends = new Int32Array(2 * edges.length).map((_, i) => spared.of(graph.ends[2 * edges[i >> 1] + (i & 1)]));
  const rejoined = new Components(graph.root + 1);
  return (risk) => {
    const failed = new Set(risk.edges);
    rejoined.reset(ends);
    edges.forEach((edge, i) => failed.has(edge) || rejoined.join(ends[2 * i], ends[2 * i + 1]));
    return (v) => rejoined.of(spared.of(v));
  };
}

/** What some of the links still join after a risk's have failed. With hubs, the root joins them all. */
export class Survivors {
  private readonly edges: Int32Array;
  private readonly touched: Int32Array;
  private readonly hasFailed: Uint8Array;
  private readonly components: Components;

  constructor(
    private readonly whole: WholeNetwork,
    isKept?: Uint8Array,
  ) {
    const { ends, linkCount, root } = whole.graph;
    const edgeCount = whole.links.requirement.hubs === undefined ? linkCount : ends.length / 2;
    this.edges = new Int32Array(edgeCount).map((_, edge) => edge).filter((edge) => isKept?.[edge] !== 0);
    this.touched = new Int32Array(2 * this.edges.length).map((_, i) => ends[2 * this.edges[i >> 1] + (i & 1)]);
    this.hasFailed = new Uint8Array(edgeCount);
    this.components = new Components(root + 1);
  }

  /** It holds until the next call. */
  after({ edges: failed }: { edges: Iterable<number> }): Components {
    const { edges, hasFailed, components } = this;
    const { ends } = this.whole.graph;
    components.reset(this.touched);
    for (const edge of failed) hasFailed[edge] = 1;
    for (const edge of edges) if (hasFailed[edge] === 0) components.join(ends[2 * edge], ends[2 * edge + 1]);
    for (const edge of failed) hasFailed[edge] = 0;
    return components;
  }
}
