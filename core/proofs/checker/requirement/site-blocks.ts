// Works out from the input what the sites ask of each block that a certificate lists.
import { JUNCTION, PROTECTED, type Risk } from '../../../problem/requirement';
import { Components } from '../components';
import { refuse } from '../shape';
import type { CheckedSiteBlock } from '../sites/site-block';
import { MOST_STEPS, type Steps } from '../steps';
import type { WholeNetwork } from './whole';

export class SiteBlocks {
  /** The ways that each vertex needs to the top of its block, for itself and for the sites that hang on it. */
  private readonly needs: Uint8Array;
  /** By block: how many vertices it has beside its top, and the most ways that one of them needs. */
  private readonly sizes: Int32Array;
  private readonly mostNeeded: Uint8Array;
  private readonly isSource: Uint8Array;
  private readonly isTaken: Uint8Array;
  /** Each vertex's number in the block at hand or -1, and the edge of its block that each link lies on, or -1. */
  private readonly local: Int32Array;
  private readonly chainOf: Int32Array;
  private readonly risksIn = new Map<number, Map<Risk, number[]>>();

  constructor(
    private readonly whole: WholeNetwork,
    private readonly steps: Steps,
  ) {
    const { graph, blocks, ways, sources, links } = whole;
    const size = graph.root + 1;
    [this.needs, this.mostNeeded, this.isSource, this.isTaken] = Array.from({ length: 4 }, () => new Uint8Array(size));
    this.sizes = new Int32Array(size);
    this.local = new Int32Array(size).fill(-1);
    this.chainOf = new Int32Array(graph.ends.length / 2).fill(-1);
    for (const v of sources) this.isSource[v] = 1;
    for (const v of blocks.order.subarray(1).toReversed()) {
      const [block, top] = [blocks.blockOf[v], blocks.topOf(v)];
      this.needs[v] = this.isSource[v] === 1 ? JUNCTION : Math.max(this.needs[v], ways[v]);
      this.needs[top] = Math.max(this.needs[top], this.needs[v]);
      this.mostNeeded[block] = Math.max(this.mostNeeded[block], this.needs[v]);
      this.sizes[block]++;
    }
    for (const risk of links.requirement.risks ?? []) {
      for (const edge of risk.edges) {
        const block = blocks.blockOfEdge(edge);
        const own = this.risksIn.get(block) ?? new Map<Risk, number[]>();
        this.risksIn.set(block, own.set(risk, own.get(risk) ?? []));
        own.get(risk)!.push(edge);
      }
    }
  }

  /** Every answer has the bridges on which a site hangs. */
  costOfBridges(): number {
    const { bridge } = this.whole.blocks;
    return bridge.reduce(
      (sum, edge, block) => sum + (edge >= 0 && this.mostNeeded[block] > 0 ? this.costOf(edge) : 0),
      0,
    );
  }

  /** `vertices` has the top first. It may leave out junctions that have two edges in the block, whose chains become single edges. */
  take(vertices: number[]): CheckedSiteBlock {
    const { local, needs, whole } = this;
    const { blocks, graph, links } = whole;
    const [top, ...members] = vertices;
    const block = blocks.blockOf[members[0]] ?? -1;
    if (block < 0 || blocks.parent[block] !== top || members.some((v) => blocks.blockOf[v] !== block)) {
      refuse('its vertices are not those of a block, with the one nearest the hubs first');
    }
    if (blocks.bridge[block] >= 0 || this.isTaken[block]++ > 0) refuse('it is a bridge, or is listed twice');
    vertices.forEach((v, place) => (local[v] = local[v] < 0 ? place : refuse('it lists a vertex twice')));
    const { ends, costs, passed } = this.followChains(block, members);
    for (const v of vertices) local[v] = -1;
    if (members.length + passed !== this.sizes[block]) refuse('it leaves out a vertex');

    const hasHubs = links.requirement.hubs !== undefined;
    const ways = Uint8Array.from(vertices, (v) => needs[v]);
    ways[0] = hasHubs ? JUNCTION : this.mostNeeded[block];
    const joinedWithout = (edges: Int32Array): Components => {
      const [joined, failed] = [new Components(vertices.length), new Set(edges)];
      costs.forEach((_, e) => failed.has(e) || joined.join(ends[2 * e], ends[2 * e + 1]));
      return joined;
    };
    const risks = Array.from(this.risksIn.get(block) ?? []).flatMap(([risk, own]) => {
      const edges = Int32Array.from(new Set(own.map((edge) => this.chainOf[edge]))).sort();
      const classes = (): Int32Array => this.classesAfter(risk, block, vertices, joinedWithout(edges));
      return edges.length > 1 ? [{ name: risk.name, edges, classes }] : [];
    });
    const takesPairs = links.anyPair !== undefined && vertices.length > 2;
    const pairs = takesPairs
      ? this.steps.among(
          links.anyPair!.prices,
          vertices.map((v) => (v === graph.root ? -1 : v)),
        )
      : undefined;
    const nodesFail = links.requirement.survive !== 'links';
    return { vertexCount: vertices.length, ends, costs, ways, rootFails: !hasHubs, nodesFail, pairs, risks };
  }

  private followChains(block: number, members: number[]): { ends: Int32Array; costs: Float64Array; passed: number } {
    const { local, chainOf, whole } = this;
    const { ends: allEnds, firstArc, arcs, linkCount } = whole.graph;
    const nodesFail = whole.links.requirement.survive !== 'links';
    // Where nodes fail, one edge from the root to each hub is enough.
    const counts = (arc: number): boolean =>
      whole.blocks.blockOfEdge(arc >> 1) === block &&
      !(nodesFail && arc >> 1 >= linkCount && ((arc >> 1) - linkCount) % 2 === 1);
    const arcsFrom = (v: number): Int32Array => arcs.subarray(firstArc[v], firstArc[v + 1]).filter(counts);
    const [ends, costs]: number[][] = [[], []];
    let passed = 0;
    for (const from of members) {
      for (let arc of arcsFrom(from)) {
        if (chainOf[arc >> 1] >= 0) continue;
        let cost = 0;
        for (; ; passed++) {
          chainOf[arc >> 1] = costs.length;
          cost += this.costOf(arc >> 1);
          const to = allEnds[arc ^ 1];
          if (local[to] >= 0) break;
          const both = arcsFrom(to);
          if (both.length !== 2 || this.needs[to] > 0 || this.isSource[to] === 1 || whole.links.anyPair)
            refuse('it leaves out a vertex');
          arc = both[both[0] === (arc ^ 1) ? 1 : 0];
        }
        ends.push(local[from], local[allEnds[arc ^ 1]]);
        costs.push(Math.min(cost, MOST_STEPS));
      }
    }
    return { ends: Int32Array.from(ends), costs: Float64Array.from(costs), passed };
  }

  /**
   * A block's vertex must stay joined to others if a protected site still reaches it from outside the block. Then it gets
   * the number of its component, and else -1. With hubs, only the top's component counts, and only if it still has a hub.
   */
  private classesAfter(risk: Risk, block: number, vertices: number[], joined: Components): Int32Array {
    const { graph, blocks, ways, links } = this.whole;
    const failed = new Set(risk.edges);
    const isOpen = (edge: number): boolean => !failed.has(edge) && blocks.blockOfEdge(edge) !== block;
    const hasSite = (v: number): boolean => this.reaches(v, isOpen, (w) => ways[w] === PROTECTED);
    const asks = (v: number): boolean => this.needs[v] === PROTECTED && hasSite(v);
    if (links.requirement.hubs === undefined) {
      return Int32Array.from(vertices, (v, place) => ((place === 0 ? hasSite(v) : asks(v)) ? joined.of(place) : -1));
    }
    const isSupplied =
      !this.takesEdgeAbove(risk, vertices[0]) || this.reaches(vertices[0], isOpen, (v) => v === graph.root);
    return Int32Array.from(vertices, (v, place) =>
      isSupplied && joined.of(place) === joined.of(0) && (place === 0 || asks(v)) ? 0 : -1,
    );
  }

  /** Whether the risk has an edge in a block between this vertex and the root. */
  private takesEdgeAbove(risk: Risk, vertex: number): boolean {
    const { graph, blocks } = this.whole;
    for (let v = vertex; v !== graph.root; v = blocks.topOf(v)) {
      if (this.risksIn.get(blocks.blockOf[v])?.has(risk)) return true;
    }
    return false;
  }

  /** A breadth-first search, which seldom goes far. */
  private reaches(start: number, isOpen: (edge: number) => boolean, isGoal: (v: number) => boolean): boolean {
    const { ends, firstArc, arcs } = this.whole.graph;
    const reached = new Set([start]);
    for (const v of reached) {
      if (isGoal(v)) return true;
      for (const arc of arcs.subarray(firstArc[v], firstArc[v + 1])) if (isOpen(arc >> 1)) reached.add(ends[arc ^ 1]);
    }
    return false;
  }

  private costOf(edge: number): number {
    const { graph, links } = this.whole;
    if (edge >= graph.linkCount) return 0;
    const isListed = 2 * edge < links.ends.length;
    return this.steps.within(
      isListed ? links.prices![edge] : links.anyPair!.prices.distance(graph.ends[2 * edge], graph.ends[2 * edge + 1]),
    );
  }
}
