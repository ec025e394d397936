// The checker's own reading of a requirement. An answer has some of the links, so it can only do worse than all of them.
// It is therefore enough to count what each failure parts, in both.
import { shown } from '../../../base/wording';
import { nodeNamer } from '../../../network/names';
import type { Network } from '../../../network/network';
import { JUNCTION, PROTECTED, type Risk } from '../../../problem/requirement';
import { Components } from '../components';
import { RootedBlocks } from './rooted-blocks';
import type { WholeNetwork } from './whole';

/** Names a failure that cuts the answer, and not all the links. Nothing if there is none.  */
export function describeFault(network: Network, whole: WholeNetwork): string | undefined {
  const { graph, blocks: all, isKept, ways, links } = whole;
  const { survive, hubs, risks = [] } = links.requirement;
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
  const risk = risks.length === 0 ? undefined : findCuttingRisk(whole, risks);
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

function findCuttingRisk(whole: WholeNetwork, risks: readonly Risk[]): Risk | undefined {
  const { graph, isKept, ways } = whole;
  const sites = new Int32Array(ways.length).map((_, v) => v).filter((v) => ways[v] === PROTECTED);
  const [all, own] = [new Survivors(whole), new Survivors(whole, isKept)];
  // With hubs, sites need not reach each other, so each that has none counts.
  const countPieces = (components: Components): number => {
    if (whole.links.requirement.hubs === undefined) return new Set(sites.map((v) => components.of(v))).size;
    return sites.reduce((count, v) => count + Number(components.of(v) !== components.of(graph.root)), 0);
  };
  const before = countPieces(own.after());
  // A risk that takes one link of the answer is no worse than that link's own failure.
  const threats = risks.filter(({ edges }) => edges.reduce((count, edge) => count + isKept[edge], 0) > 1);
  return partingRisks(whole, threats, own, [...sites, graph.root]).find((risk) => {
    const pieces = countPieces(own.after(risk));
    return pieces > before && pieces > countPieces(all.after(risk));
  });
}

/**
 * The risks that part some of these vertices in the answer. They are taken in batches of √r. What a whole batch spares is
 * joined once, and each of its risks then takes only the batch's own links.
 */
function partingRisks({ graph, isKept }: WholeNetwork, risks: Risk[], own: Survivors, vertices: number[]): Risk[] {
  const size = Math.ceil(Math.sqrt(risks.length));
  const rejoined = new Components(graph.root + 1);
  const parting: Risk[] = [];
  for (let first = 0; first < risks.length; first += size) {
    const batch = risks.slice(first, first + size);
    const edges = Int32Array.from(new Set(batch.flatMap((risk) => [...risk.edges]))).filter((edge) => isKept[edge]);
    const spared = own.after({ edges });
    const ends = new Int32Array(2 * edges.length).map((_, i) => spared.of(graph.ends[2 * edges[i >> 1] + (i & 1)]));
    const isAtEnd = new Set(ends);
    const watched = [...new Set(vertices.map((v) => spared.of(v)).filter((piece) => isAtEnd.has(piece)))];
    const piecesWithout = (failed: Set<number>): number => {
      rejoined.reset(ends);
      edges.forEach((edge, i) => failed.has(edge) || rejoined.join(ends[2 * i], ends[2 * i + 1]));
      return new Set(watched.map((piece) => rejoined.of(piece))).size;
    };
    const before = piecesWithout(new Set());
    parting.push(...batch.filter((risk) => piecesWithout(new Set(risk.edges)) > before));
  }
  return parting;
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
  after(risk?: Pick<Risk, 'edges'>): Components {
    const { edges, hasFailed, components } = this;
    const { ends } = this.whole.graph;
    components.reset(this.touched);
    for (const edge of risk?.edges ?? []) hasFailed[edge] = 1;
    for (const edge of edges) if (hasFailed[edge] === 0) components.join(ends[2 * edge], ends[2 * edge + 1]);
    for (const edge of risk?.edges ?? []) hasFailed[edge] = 0;
    return components;
  }
}
