// What each failure cuts off: the sites that it parts from every hub or, with no hubs, from the largest piece that is left.
import { type BlockLabels, labelBlocks } from '../../graph/block-labels';
import { buildGraph, type Graph } from '../../graph/graph';
import { Pacer } from '../../graph/pacer';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { nodesFail, type Requirement } from '../requirement';
import { firstItems } from './first-items';
import { failRisks } from './risks';
import { isLarger, type Subgraph, type SuppliedGraph, withSupply } from './supply';

/** Failures are numbered: the vertices, then the edges, then the risks. One that does no harm cuts off 0 sites. */
export class Damage {
  readonly firstEdge: number;
  readonly firstRisk: number;
  /** By failure. A vertex does not count in its own. */
  readonly cutsOff: Int32Array;
  /** The entries of `cutsOff` for the edges. */
  readonly ofEdge: Int32Array;
  /** The risk that cuts off each vertex and most others with it, or -1. Missing without risks. */
  readonly worstRisk?: Int32Array;
  readonly graph: SuppliedGraph;
  readonly forest: Forest;
  private readonly units: Float64Array | Int32Array;
  /** By failure: the subtree that is the largest piece it leaves, or -1 where the root's side is. */
  private readonly spared: Int32Array;

  /** O(n + m), and O(r log r log n) for r memberships in risks. */
  constructor(subgraph: Subgraph, requirement: Requirement) {
    const { risks = [] } = requirement;
    this.firstEdge = subgraph.vertexCount;
    this.firstRisk = this.firstEdge + subgraph.ends.length / 2;
    this.cutsOff = new Int32Array(this.firstRisk + risks.length);
    this.ofEdge = this.cutsOff.subarray(this.firstEdge, this.firstRisk);
    this.units = subgraph.weights ? new Float64Array(this.cutsOff.length) : this.cutsOff;
    this.spared = new Int32Array(this.firstRisk);
    this.graph = withSupply(subgraph, requirement);
    const adjacency = buildGraph(this.graph);
    this.forest = growForest(this.graph, labelBlocks(adjacency, new Pacer(), this.graph.mask));
    this.failSingly(adjacency, nodesFail(requirement));
    if (risks.length === 0) return;
    const { preorder, root } = this.forest;
    const componentOf = (v: number): number => (this.isSupplied(preorder[v]) ? root[preorder[v]] : -1);
    const losses = { sites: this.cutsOff.subarray(this.firstRisk), weights: new Float64Array(risks.length) };
    this.worstRisk = failRisks(this.graph, risks, componentOf, losses);
    this.units.set(losses.weights, this.firstRisk);
  }

  /** Of the subgraph itself, which the supply does not join. */
  get components(): number {
    const [{ supply, ends, mask }, { size }] = [this.graph, this.forest];
    let count = 0;
    for (let root = 0; root < size.length; root += size[root]) count++;
    if (supply < 0) return count;
    const leader = makeSingletons(new Int32Array(supply));
    for (let e = 0; e < this.ofEdge.length; e++)
      if (mask[e] === 1) leader[findRoot(leader, ends[2 * e])] = findRoot(leader, ends[2 * e + 1]);
    return leader.reduce((roots, above, v) => roots + Number(above === v), 0);
  }

  weightOf(failure: number): number {
    const weight = this.units[failure] / this.graph.unitsPerWeight;
    return Number.isInteger(weight) ? weight : Number(weight.toPrecision(12));
  }

  /** For sorting: the heaviest first. */
  readonly bySeverity = (one: number, other: number): number =>
    this.units[other] - this.units[one] || this.cutsOff[other] - this.cutsOff[one] || one - other;

  /** The harmful failures, the heaviest first, and at most so many. */
  worst(limit: number = Infinity, test: (failure: number) => boolean = () => true): number[] {
    const { cutsOff, bySeverity } = this;
    return firstItems(cutsOff.length, limit, bySeverity, (failure) => cutsOff[failure] > 0 && test(failure));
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

  /** Only a subtree that begins a block can come loose, so all other vertices are passed over. */
  private failSingly(adjacency: Graph, verticesFail: boolean): void {
    const { parent, block } = this.forest;
    const hasFailed = new Uint8Array(parent.length);
    for (let v = 0; v < parent.length; v++) {
      if (block[v] !== v || parent[v] < 0 || !this.isSupplied(v)) continue;
      this.failEdgeAbove(v, adjacency);
      if (verticesFail && hasFailed[parent[v]] === 0) this.failVertex(parent[v]);
      hasFailed[parent[v]] = 1;
    }
  }

  private failVertex(v: number): void {
    const { vertexAt, block, root, size, sites, weights } = this.forest;
    const vertex = vertexAt[v];
    if (vertex === this.graph.supply) return;
    let looseSites = 0;
    let looseWeight = 0;
    let largest = -1;
    for (let child = v + 1; child < v + size[v]; child += size[child]) {
      if (block[child] !== child) continue;
      looseSites += sites[child];
      looseWeight += weights[child];
      if (largest < 0 || isLarger(sites[child], weights[child], sites[largest], weights[largest])) largest = child;
    }
    const restSites = sites[root[v]] - this.graph.sites[vertex] - looseSites;
    const restWeight = weights[root[v]] - this.graph.weights[vertex] - looseWeight;
    this.record(vertex, largest, looseSites, looseWeight, restSites, restWeight);
  }

  /** It is a bridge if the block that begins at v has no third vertex, and the edge no twin. */
  private failEdgeAbove(v: number, { firstArc, arcHead, arcEdge }: Graph): void {
    const { vertexAt, parent, block, root, size, sites, weights } = this.forest;
    for (let child = v + 1; child < v + size[v]; child += size[child]) if (block[child] === v) return;
    let edge = -1;
    for (let arc = firstArc[vertexAt[v]]; arc < firstArc[vertexAt[v] + 1]; arc++) {
      if (arcHead[arc] !== vertexAt[parent[v]] || this.graph.mask[arcEdge[arc]] === 0) continue;
      if (edge >= 0) return;
      edge = arcEdge[arc];
    }
    if (edge >= this.ofEdge.length) return;
    this.record(
      this.firstEdge + edge,
      v,
      sites[v],
      weights[v],
      sites[root[v]] - sites[v],
      weights[root[v]] - weights[v],
    );
  }

  /** All that comes loose is lost, unless its largest subtree outweighs the rest. The two then change places. */
  private record(
    failure: number,
    largest: number,
    looseSites: number,
    looseWeight: number,
    restSites: number,
    restWeight: number,
  ): void {
    const { sites, weights } = this.forest;
    const isSpared = isLarger(sites[largest], weights[largest], restSites, restWeight);
    this.spared[failure] = isSpared ? largest : -1;
    this.cutsOff[failure] = looseSites + (isSpared ? restSites - sites[largest] : 0);
    this.units[failure] = looseWeight + (isSpared ? restWeight - weights[largest] : 0);
  }
}

/** A depth-first forest, with each vertex's root and what its subtree holds. A subtree is a range of its order. */
interface Forest extends BlockLabels {
  readonly root: Int32Array;
  readonly size: Int32Array;
  readonly sites: Int32Array;
  readonly weights: Float64Array | Int32Array;
}

function growForest(graph: SuppliedGraph, labels: BlockLabels): Forest {
  const { vertexAt, parent } = labels;
  const overSubtrees = <Sums extends Int32Array | Float64Array>(sums: Sums, own?: Sums): Sums => {
    for (let v = parent.length - 1; v >= 0; v--) {
      sums[v] += own === undefined ? 1 : own[vertexAt[v]];
      if (parent[v] >= 0) sums[parent[v]] += sums[v];
    }
    return sums;
  };
  const size = overSubtrees(new Int32Array(parent.length));
  const sites =
    graph.supply < 0 && !graph.sites.includes(0) ? size : overSubtrees(new Int32Array(size.length), graph.sites);
  const weights = graph.weights === graph.sites ? sites : overSubtrees(new Float64Array(size.length), graph.weights);
  const root = new Int32Array(size.length);
  for (let v = 0; v < size.length; v += size[v]) root.fill(v, v, v + size[v]);
  return { ...labels, root, size, sites, weights };
}
