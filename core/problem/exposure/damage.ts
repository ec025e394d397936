// What each failure cuts off: the sites that it parts from every hub or, with no hubs, from the largest piece that is left.
import { blockOfEdge, weighBlocks } from '../../graph/block-labels';
import { buildGraph } from '../../graph/graph';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { nodesFail, type Requirement } from '../requirement';
import { failRisks } from './risks';
import { isLarger, type Subgraph, type SuppliedGraph, withSupply } from './supply';

/** Failures are numbered: the vertices, then the edges, then the risks. One that does no harm cuts off 0 sites. */
export class Damage {
  readonly firstEdge: number;
  readonly firstRisk: number;
  /** By failure. A vertex does not count in its own. */
  readonly cutsOff: Int32Array;
  /** Its part for the edges. */
  readonly ofEdge: Int32Array;
  /** The risk that cuts off each vertex and most others with it, or -1. Missing without risks. */
  readonly worstRisk?: Int32Array;
  readonly graph: SuppliedGraph;
  readonly forest: Forest;
  private readonly units: Float64Array;
  /** By failure: the subtree that is the largest piece it leaves, or -1 where the root's side is. */
  private readonly spared: Int32Array;

  /** O(n + m), and O(r log r log n) for r memberships in risks. */
  constructor(subgraph: Subgraph, requirement: Requirement) {
    const { risks = [] } = requirement;
    this.firstEdge = subgraph.vertexCount;
    this.firstRisk = this.firstEdge + subgraph.ends.length / 2;
    this.cutsOff = new Int32Array(this.firstRisk + risks.length);
    this.ofEdge = this.cutsOff.subarray(this.firstEdge, this.firstRisk);
    this.units = new Float64Array(this.cutsOff.length);
    this.spared = new Int32Array(this.firstRisk);
    this.graph = withSupply(subgraph, requirement);
    this.forest = growForest(this.graph);
    if (nodesFail(requirement)) this.failVertices();
    this.failEdges();
    if (risks.length === 0) return;
    const { preorder, root } = this.forest;
    const componentOf = (v: number): number => (this.isSupplied(preorder[v]) ? root[preorder[v]] : -1);
    const losses = { sites: this.cutsOff.subarray(this.firstRisk), weights: this.units.subarray(this.firstRisk) };
    this.worstRisk = failRisks(this.graph, risks, componentOf, losses);
  }

  /** Of the subgraph itself, which the supply does not join. */
  get components(): number {
    const { supply, ends, mask } = this.graph;
    if (supply < 0) return this.forest.parent.reduce((count, above) => count + Number(above < 0), 0);
    const leader = makeSingletons(new Int32Array(supply));
    for (let e = 0; e < this.ofEdge.length; e++)
      if (mask[e] === 1) leader[findRoot(leader, ends[2 * e])] = findRoot(leader, ends[2 * e + 1]);
    return leader.reduce((count, above, v) => count + Number(above === v), 0);
  }

  weightOf(failure: number): number {
    return Number((this.units[failure] / this.graph.unitsPerWeight).toPrecision(12));
  }

  /** For sorting: the heaviest first. */
  readonly bySeverity = (one: number, other: number): number =>
    this.units[other] - this.units[one] || this.cutsOff[other] - this.cutsOff[one] || one - other;

  /** The harmful failures, the heaviest first, and at most so many. */
  worst(limit: number = Infinity): number[] {
    const found: number[] = [];
    const trim = (): number[] => found.sort(this.bySeverity).splice(limit);
    for (let failure = 0, last = -1; failure < this.cutsOff.length; failure++) {
      if (this.cutsOff[failure] === 0 || (last >= 0 && this.bySeverity(failure, last) > 0)) continue;
      if (found.push(failure) > 2 * limit) [last] = trim();
    }
    trim();
    return found;
  }

  /** What the failure of a vertex or an edge parts from the rest: pairs of a start and an end in the forest's order. */
  rangesCutOff(failure: number): [number, number][] {
    if (this.cutsOff[failure] === 0) return [];
    const { preorder, block, root, size } = this.forest;
    const isVertex = failure < this.firstEdge;
    const v = isVertex ? preorder[failure] : this.lowerEnd(failure - this.firstEdge);
    const spared = this.spared[failure];
    if (spared >= 0) {
      const afterSpared: [number, number] = [spared + size[spared], root[v] + size[root[v]]];
      return [[root[v], v], [v + 1, spared], afterSpared];
    }
    if (!isVertex) return [[v, v + size[v]]];
    const ranges: [number, number][] = [];
    for (let child = v + 1; child < v + size[v]; child += size[child])
      if (block[child] === child) ranges.push([child, child + size[child]]);
    return ranges;
  }

  /** With hubs, a component that has none has nothing to lose. */
  isSupplied(place: number): boolean {
    const { root, preorder } = this.forest;
    return this.graph.supply < 0 || root[place] === root[preorder[this.graph.supply]];
  }

  private lowerEnd(edge: number): number {
    const [{ ends }, { preorder }] = [this.graph, this.forest];
    return Math.max(preorder[ends[2 * edge]], preorder[ends[2 * edge + 1]]);
  }

  /** A vertex's failure sets loose the subtrees below it that begin a block. */
  private failVertices(): void {
    const { vertexAt, parent, block, root, size, sites, weights } = this.forest;
    for (let v = 0; v < vertexAt.length; v++) {
      const vertex = vertexAt[v];
      if (vertex === this.graph.supply || !this.isSupplied(v)) continue;
      let [looseSites, looseWeight, largest] = [0, 0, -1];
      for (let child = v + 1; child < parent.length && parent[child] === v; child += size[child]) {
        if (block[child] !== child) continue;
        looseSites += sites[child];
        looseWeight += weights[child];
        if (largest < 0 || isLarger(sites[child], weights[child], sites[largest], weights[largest])) largest = child;
      }
      if (largest < 0) continue;
      const restSites = sites[root[v]] - this.graph.sites[vertex] - looseSites;
      const restWeight = weights[root[v]] - this.graph.weights[vertex] - looseWeight;
      this.record(vertex, largest, [looseSites, looseWeight], [restSites, restWeight]);
    }
  }

  private failEdges(): void {
    const [{ ends, mask }, { edgesIn, root, sites, weights }] = [this.graph, this.forest];
    for (let edge = 0; edge < this.ofEdge.length; edge++) {
      if (mask[edge] === 0 || edgesIn[blockOfEdge(this.forest, ends[2 * edge], ends[2 * edge + 1])] > 1) continue;
      const v = this.lowerEnd(edge);
      if (!this.isSupplied(v)) continue;
      const rest: Piece = [sites[root[v]] - sites[v], weights[root[v]] - weights[v]];
      this.record(this.firstEdge + edge, v, [sites[v], weights[v]], rest);
    }
  }

  /** All that comes loose is lost, unless its largest subtree outweighs the rest. The two then change places. */
  private record(failure: number, largest: number, loose: Piece, rest: Piece): void {
    const { sites, weights } = this.forest;
    const isSpared = isLarger(sites[largest], weights[largest], rest[0], rest[1]);
    this.spared[failure] = isSpared ? largest : -1;
    this.cutsOff[failure] = loose[0] + (isSpared ? rest[0] - sites[largest] : 0);
    this.units[failure] = loose[1] + (isSpared ? rest[1] - weights[largest] : 0);
  }
}

type Piece = [sites: number, weight: number];

/** A depth-first forest, with each vertex's root and what its subtree holds. A subtree is a range of its order. */
interface Forest extends ReturnType<typeof weighBlocks> {
  readonly root: Int32Array;
  readonly size: Int32Array;
  readonly sites: Int32Array;
  readonly weights: Float64Array;
}

function growForest(graph: SuppliedGraph): Forest {
  const labels = weighBlocks(buildGraph(graph), undefined, graph.mask);
  const { vertexAt, parent } = labels;
  const [root, size, sites] = [0, 1, 0].map((start) => new Int32Array(parent.length).fill(start));
  const weights = new Float64Array(parent.length);
  for (let v = 0; v < parent.length; v++) root[v] = parent[v] < 0 ? v : root[parent[v]];
  for (let v = parent.length - 1; v >= 0; v--) {
    sites[v] += graph.sites[vertexAt[v]];
    weights[v] += graph.weights[vertexAt[v]];
    if (parent[v] < 0) continue;
    size[parent[v]] += size[v];
    sites[parent[v]] += sites[v];
    weights[parent[v]] += weights[v];
  }
  return { ...labels, root, size, sites, weights };
}
