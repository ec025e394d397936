import { IntList } from '../../graph/int-list';
import { Random } from '../../graph/random';
import { findRoot } from '../../graph/union-find';
import { type BlockRisk, ROOT } from '../../problem/instance';
import { CONNECTED, JUNCTION, nodesFail, PROTECTED } from '../../problem/requirement';
import type { SiteAnswer } from './answer';

/**
 * What an answer gives each vertex, by one depth-first search from the root. It decides what `servesSites` does, but it
 * allocates nothing, and takes time in step with the answer and not with the graph.
 */
export class Connectivity {
  /** By vertex: 0 if the answer does not reach it, CONNECTED, or PROTECTED against single failures. */
  readonly found: Uint8Array;
  /**
   * By edge: random bits such that those of any cut cancel out (Pritchard and Thurimella 2011). So a bridge has 0, and two
   * edges that make a cut have the same.
   */
  readonly labels: Int32Array;
  /** Each vertex's number in the order of the search, or -1. The next four arrays go by these numbers. */
  readonly preorder: Int32Array;
  readonly vertexAt: Int32Array;
  readonly parent: Int32Array;
  readonly parentEdge: Int32Array;
  /** The earliest vertex that an edge from the subtree leads to. Below a bridge, that is the vertex itself. */
  readonly low: Int32Array;
  count = 0;
  operations = 0;
  /** Whether both of a site's ways may end at the root. If the root can fail, that holds only for the first protected site. */
  rootTakesBoth = true;
  readonly sites: Int32Array;
  private readonly randomBits: Int32Array;
  private readonly cursor: Int32Array;
  private readonly passing: Int32Array;
  /** The edges outside the search's tree. */
  private readonly backEdges = new IntList();
  /** Union-find on the components that the latest risk leaves. */
  private readonly component: Int32Array;
  private readonly hasFailed: Uint8Array;
  private readonly targets: Int32Array;
  private readonly basis = new Int32Array(32);

  constructor(private readonly answer: SiteAnswer) {
    const { graph, ways } = answer.instance;
    const perVertex = (): Int32Array => new Int32Array(graph.vertexCount);
    this.found = new Uint8Array(graph.vertexCount);
    this.preorder = perVertex().fill(-1);
    this.vertexAt = perVertex();
    this.parent = perVertex();
    this.parentEdge = perVertex();
    this.low = perVertex();
    this.cursor = perVertex();
    this.passing = perVertex();
    this.component = perVertex();
    this.targets = perVertex();
    this.labels = new Int32Array(graph.edgeCount);
    this.hasFailed = new Uint8Array(graph.edgeCount);
    const random = new Random(1);
    this.randomBits = new Int32Array(graph.edgeCount);
    for (let e = 0; e < graph.edgeCount; e++) this.randomBits[e] = random.bits();
    const sites = new IntList();
    for (let v = 1; v < graph.vertexCount; v++) if (ways[v] !== JUNCTION) sites.push(v);
    this.sites = sites.view();
  }

  /** Looks at the answer anew, and says whether it is valid. */
  isFeasible(): boolean {
    const { ways, risks } = this.answer.instance;
    this.update();
    for (const site of this.sites) if (this.found[site] < ways[site]) return false;
    return !risks.some((risk) => this.isCutBy(risk));
  }

  update(): void {
    this.search();
    this.countWays();
    this.operations += 2 * this.count + 5;
  }

  /** Whether a risk parts a site from its target. Single failures must part none. */
  private isCutBy({ edges, exceptions }: BlockRisk): boolean {
    if (!this.mayHoldCut(edges)) return false;
    const { targets, sites } = this;
    const { ways } = this.answer.instance;
    this.findComponentsWithout(edges);
    for (const site of sites) targets[site] = ways[site] === PROTECTED ? ROOT : -1;
    for (let i = 0; i < exceptions.length; i += 2) targets[exceptions[i]] = exceptions[i + 1];
    return sites.some((site) => targets[site] >= 0 && this.componentOf(site) !== this.componentOf(targets[site]));
  }

  private componentOf(v: number): number {
    return findRoot(this.component, this.preorder[v]);
  }

  private search(): void {
    const { preorder, vertexAt, parent, parentEdge, low, cursor, passing, labels, randomBits, backEdges } = this;
    const { firstArc, arcHead, arcEdge } = this.answer.instance.graph;
    const { mask } = this.answer;
    for (let i = 0; i < this.count; i++) preorder[vertexAt[i]] = -1;
    backEdges.length = preorder[ROOT] = passing[0] = cursor[0] = 0;
    parentEdge[0] = parent[0] = -1;
    let count = 1;
    for (let at = 0; ;) {
      const end = firstArc[vertexAt[at] + 1];
      let arc = cursor[at];
      for (; arc < end; arc++) {
        const e = arcEdge[arc];
        if (mask[e] === 0 || e === parentEdge[at]) continue;
        const other = preorder[arcHead[arc]];
        if (other < 0) break;
        passing[at] ^= labels[e] = randomBits[e];
        if (other < at) backEdges.push(e);
        if (other < low[at]) low[at] = other;
      }
      if (arc < end) {
        const v = arcHead[arc];
        cursor[at] = arc + 1;
        parent[count] = at;
        parentEdge[count] = arcEdge[arc];
        cursor[count] = firstArc[v];
        passing[count] = 0;
        vertexAt[count] = v;
        at = preorder[v] = low[count] = count++;
        continue;
      }
      const above = parent[at];
      if (above < 0) break;
      passing[above] ^= labels[parentEdge[at]] = passing[at];
      if (low[at] < low[above]) low[above] = low[at];
      at = above;
    }
    this.count = count;
  }

  private countWays(): void {
    const { found, vertexAt, parent, low, count } = this;
    const { instance } = this.answer;
    const failsNodes = nodesFail(instance);
    const rootFails = failsNodes && instance.hubs === undefined;
    found.fill(0);
    found[ROOT] = PROTECTED;
    // The root's child whose subtree is being read, and the first of them with a protected site in its block.
    let branch = 0;
    let protectedBranch = 0;
    for (let i = 1; i < count; i++) {
      const above = parent[i];
      const isParted = low[i] === i || (failsNodes && low[i] === above && above !== 0);
      const v = vertexAt[i];
      found[v] = isParted ? CONNECTED : found[vertexAt[above]];
      if (above === 0) branch = i;
      if (protectedBranch === 0 && found[v] === PROTECTED && instance.ways[v] === PROTECTED) protectedBranch = branch;
    }
    this.rootTakesBoth = !rootFails || protectedBranch === 0;
    for (let i = 1; rootFails && i < count; i++) {
      if (parent[i] === 0) branch = i;
      if (branch !== protectedBranch) found[vertexAt[i]] = CONNECTED;
    }
  }

  /** False if no labels of these edges cancel out, bridges aside. Gaussian elimination modulo 2. */
  mayHoldCut(edges: Int32Array): boolean {
    const { basis, labels, preorder } = this;
    const { mask, instance } = this.answer;
    this.operations += 1 + (edges.length >> 2);
    for (let i = 0, rank = 0; i < edges.length; i++) {
      let label = labels[edges[i]];
      if (mask[edges[i]] === 0 || label === 0 || preorder[instance.graph.ends[2 * edges[i]]] < 0) continue;
      for (let j = 0; j < rank; j++) if ((label & basis[j] & -basis[j]) !== 0) label ^= basis[j];
      if (label === 0) return true;
      basis[rank++] = label;
    }
    return false;
  }

  private findComponentsWithout(edges: Int32Array): void {
    const { component, hasFailed, parent, parentEdge, preorder, backEdges } = this;
    const { ends } = this.answer.instance.graph;
    for (const e of edges) hasFailed[e] = 1;
    component[0] = 0;
    for (let i = 1; i < this.count; i++) component[i] = hasFailed[parentEdge[i]] === 1 ? i : component[parent[i]];
    for (let i = 0; i < backEdges.length; i++) {
      const e = backEdges.items[i];
      if (hasFailed[e] === 0) component[findRoot(component, preorder[ends[2 * e]])] = this.componentOf(ends[2 * e + 1]);
    }
    for (const e of edges) hasFailed[e] = 0;
    this.operations += this.count >> 1;
  }
}
