// Confirms that each cut of a budget's witness must be crossed as it says, by every plan that serves one of its sites.
import { nodesFail, PROTECTED, type Risk } from '../../../problem/requirement';
import { type Crossing, CROSSINGS } from '../../certificate/format';
import { Survivors } from '../requirement/faults';
import type { NamedLink } from '../requirement/named-links';
import type { WholeNetwork } from '../requirement/whole';
import { integer, integers, list, object, optionalList, refuse } from '../shape';

const FIELDS = ['way', 'sites', 'seeds', 'crossing', 'failedLink', 'failedNode', 'failedRisk'] as const;
/** Where any pair may be joined, the cuts' insides are kept. They may have so many vertices together. */
const MOST_INSIDE = 2 ** 26;

export interface CheckedCut {
  readonly way: Crossing;
  readonly sites: number[];
  /** The listed links that cross it, each as its arc that leads out. */
  readonly arcs: number[];
  /** Where any pair may be joined. Those with one end in it cross, unless they have failed. */
  readonly inside?: Int32Array;
  readonly failedLink?: NamedLink;
  readonly failedNode?: number;
}

interface Failure extends Pick<CheckedCut, 'failedLink' | 'failedNode'> {
  readonly risk?: Risk;
}

export class CutChecker {
  /** The number of the latest cut that has each vertex inside, and that bars each edge. */
  private readonly insideOf: Int32Array;
  private readonly barredBy: Int32Array;
  private count = 0;
  private keptVertices = 0;
  private readonly risks: Map<unknown, Risk>;
  private readonly cutOffBy = new Map<Risk, Set<number>>();
  private readonly survivors: Survivors;
  private readonly isHub: Set<number>;

  constructor(
    private readonly whole: WholeNetwork,
    private readonly named: NamedLink[],
    private readonly vertexAt: Int32Array,
  ) {
    this.insideOf = new Int32Array(whole.graph.root + 1);
    this.barredBy = new Int32Array(whole.graph.linkCount);
    this.risks = new Map(whole.links.requirement.risks?.map((risk) => [risk.name, risk]));
    this.survivors = new Survivors(whole);
    this.isHub = new Set(whole.sources);
  }

  check(value: unknown): CheckedCut {
    const { whole, insideOf, named } = this;
    const { links, graph, ways } = whole;
    const fields = object(value, 'a cut', FIELDS);
    const way = CROSSINGS.find((each) => each === fields.way) ?? refuse('a cut has an unknown way');
    const sites = this.vertices(list(fields.sites, 'sites'));
    const crossing = integers(fields.crossing, 'crossing', 0, named.length - 1).map((place) => named[place].row);
    if (crossing.some((row) => row < 0 || links.exists?.[row] === 1))
      refuse('only new, listed links may be said to cross');
    const failure = this.readFailure(fields);
    const hasFailure = Object.keys(failure).length > 0;
    if (hasFailure && way !== 'once') refuse('after a failure, a site has only one way');

    const inside = this.fill(sites.concat(this.vertices(optionalList(fields.seeds, 'seeds'))), crossing, failure);
    if (hasFailure || way === 'twice' || way === 'out') {
      if (sites.some((site) => ways[site] !== PROTECTED)) refuse('a cut asks too much of a site that is not protected');
      const isExcused = (site: number): boolean =>
        hasFailure ? this.isCutOff(site, failure) : this.leavesByBridge(site);
      if (sites.some(isExcused)) refuse('a cut asks of a site what all the links cannot give');
    }
    const isInside = (arc: number): boolean => insideOf[graph.ends[arc]] === this.count;
    const arcs = [...new Set(crossing)]
      .flatMap((row) => [2 * row, 2 * row + 1])
      .filter((arc) => isInside(arc) && !isInside(arc ^ 1));
    if (links.anyPair === undefined) return { way, sites, arcs };
    if ((this.keptVertices += inside.length) > MOST_INSIDE) refuse('its cuts are too large');
    return { way, sites, arcs, inside: Int32Array.from(inside), ...failure };
  }

  private vertices(places: unknown[]): number[] {
    return integers(places, 'a vertex', 0, this.vertexAt.length - 1).map((place) => this.vertexAt[place]);
  }

  private readFailure({ failedLink, failedNode, failedRisk }: Record<(typeof FIELDS)[number], unknown>): Failure {
    if ([failedLink, failedNode, failedRisk].filter((each) => each !== undefined).length > 1)
      refuse('a cut has two failures');
    if (failedLink !== undefined)
      return { failedLink: this.named[integer(failedLink, 'failedLink', 0, this.named.length - 1)] };
    if (failedRisk !== undefined) return { risk: this.risks.get(failedRisk) ?? refuse('a cut names an unknown risk') };
    if (failedNode === undefined) return {};
    return nodesFail(this.whole.links.requirement)
      ? { failedNode: this.vertices([failedNode])[0] }
      : refuse('no node fails');
  }

  /** The seeds, and what they reach by listed links that neither cross nor fail. */
  private fill(seeds: number[], crossing: number[], { failedLink, failedNode, risk }: Failure): number[] {
    const { insideOf, barredBy } = this;
    const { ends, firstArc, arcs } = this.whole.graph;
    const listedArcs = this.whole.links.ends.length;
    const cut = ++this.count;
    for (const row of [...crossing, ...(risk?.edges ?? []), failedLink?.row ?? -1]) barredBy[row] = cut;
    const inside = [...new Set(seeds)];
    for (const v of inside) insideOf[v] = cut;
    for (const v of inside) {
      if (this.isHub.has(v) || v === failedNode) refuse('a cut has a hub or its failed node inside');
      for (let at = firstArc[v]; at < firstArc[v + 1]; at++) {
        const w = ends[arcs[at] ^ 1];
        if (arcs[at] >= listedArcs || barredBy[arcs[at] >> 1] === cut || w === failedNode || insideOf[w] === cut)
          continue;
        insideOf[w] = cut;
        inside.push(w);
      }
    }
    return inside;
  }

  /** Whether this failure parts the site from the hubs even with all the links. */
  private isCutOff(site: number, { failedLink, failedNode, risk }: Failure): boolean {
    if (risk !== undefined) return this.cutOffByRisk(risk).has(site);
    const isFailedLink = (v: number, top: number): boolean =>
      (failedLink?.u === v && failedLink.v === top) || (failedLink?.u === top && failedLink.v === v);
    return this.someBlockAbove(site, (v, top, isBridge) => top === failedNode || (isBridge && isFailedLink(v, top)));
  }

  /** Whether a bridge that both of the site's ways take crosses the latest cut. */
  private leavesByBridge(site: number): boolean {
    const isInside = (v: number): boolean => this.insideOf[v] === this.count;
    return this.someBlockAbove(site, (v, top, isBridge) => isBridge && isInside(v) !== isInside(top));
  }

  /** Goes through the blocks of all the links that lie between the site and the hubs. */
  private someBlockAbove(site: number, holds: (v: number, top: number, isBridge: boolean) => boolean): boolean {
    const { blocks, graph } = this.whole;
    if (blocks.rank[site] < 0) return true;
    for (let v = site; v !== graph.root; v = blocks.topOf(v)) {
      if (holds(v, blocks.topOf(v), blocks.bridge[blocks.blockOf[v]] >= 0)) return true;
    }
    return false;
  }

  private cutOffByRisk(risk: Risk): Set<number> {
    if (!this.cutOffBy.has(risk)) {
      const left = this.survivors.after(risk);
      const { order } = this.whole.blocks;
      this.cutOffBy.set(risk, new Set(order.filter((v) => left.of(v) !== left.of(this.whole.graph.root))));
    }
    return this.cutOffBy.get(risk)!;
  }
}
