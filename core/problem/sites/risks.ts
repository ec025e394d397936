import { IntList } from '../../graph/int-list';
import { Random } from '../../graph/random';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { PROTECTED } from '../requirement';
import type { BlockTree } from './block-tree';

/** Works out what the protected sites still ask of each block once a risk's edges have failed. */
export class RiskEffects {
  private readonly cycleLabels: Int32Array;
  private readonly hasFailed: Uint8Array;
  /** The components without the risk's edges. */
  private readonly leader: Int32Array;
  /** How many protected sites reach each vertex from below it, itself included, and how many each component has. */
  private readonly sitesBelow: Int32Array;
  private readonly sitesInComponent: Int32Array;
  private cutsNothing = true;

  constructor(
    private readonly tree: BlockTree,
    private readonly hasHubs: boolean,
  ) {
    const { vertexCount, edgeCount } = tree.graph;
    this.cycleLabels = labelCycles(tree);
    this.hasFailed = new Uint8Array(edgeCount);
    this.leader = new Int32Array(vertexCount);
    this.sitesBelow = new Int32Array(vertexCount);
    this.sitesInComponent = new Int32Array(vertexCount);
  }

  /** O(n + m) for a risk that cuts the network, and else next to nothing. */
  fail(edges: Int32Array): void {
    this.cutsNothing = areIndependent(edges.map((e) => this.cycleLabels[e]));
    if (this.cutsNothing) return;
    const { leader, hasFailed, sitesBelow, sitesInComponent } = this;
    const { graph, ownWays, isSource, top, blockOfVertex } = this.tree;
    const { vertexCount, edgeCount, ends } = graph;
    makeSingletons(leader);
    for (const e of edges) hasFailed[e] = 1;
    for (let e = 0; e < (this.hasHubs ? edgeCount : this.tree.linkCount); e++) {
      if (hasFailed[e] === 0) leader[findRoot(leader, ends[2 * e])] = findRoot(leader, ends[2 * e + 1]);
    }
    for (const e of edges) hasFailed[e] = 0;
    for (let v = 0; v < vertexCount; v++) leader[v] = findRoot(leader, v);
    sitesBelow.fill(0);
    sitesInComponent.fill(0);
    for (let v = vertexCount - 1; v > 0; v--) {
      const own = Number(ownWays[v] === PROTECTED);
      sitesBelow[v] += own;
      sitesInComponent[leader[v]] += own;
      const above = top[blockOfVertex[v]];
      if (sitesBelow[v] > 0 && isSource[v] === 0 && leader[above] === leader[v]) sitesBelow[above] += sitesBelow[v];
    }
  }

  /** After `fail`: the risk's exceptions, as a BlockRisk lists them, for one block. `vertices[0]` is the block's top. */
  exceptionsIn(vertices: Int32Array): Int32Array {
    if (this.cutsNothing) return new Int32Array(0);
    const { leader, sitesBelow, hasHubs } = this;
    const targetIn = new Map<number, number>();
    if (hasHubs ? leader[vertices[0]] === leader[0] : this.hasSiteAbove(vertices)) targetIn.set(leader[vertices[0]], 0);
    const exceptions = new IntList();
    for (let site = 1; site < vertices.length; site++) {
      const v = vertices[site];
      if (this.tree.ways[v] !== PROTECTED) continue;
      const target = sitesBelow[v] === 0 ? -1 : (targetIn.get(leader[v]) ?? -1);
      if (target !== 0) exceptions.append([site, target]);
      if (target < 0 && sitesBelow[v] > 0 && !hasHubs) targetIn.set(leader[v], site);
    }
    return exceptions.toArray();
  }

  /** Whether some protected site reaches the top other than through this block. */
  private hasSiteAbove(vertices: Int32Array): boolean {
    const component = this.leader[vertices[0]];
    let others = this.sitesInComponent[component];
    for (const v of vertices.subarray(1)) if (this.leader[v] === component) others -= this.sitesBelow[v];
    return others > 0;
  }
}

/**
 * Random bits for each edge, such that those of any cut cancel out (Pritchard and Thurimella 2011): an edge outside a
 * spanning forest draws its own, and gives them to the forest's edges on its cycle.
 */
function labelCycles({ graph }: BlockTree): Int32Array {
  const { vertexCount, edgeCount, ends } = graph;
  const random = new Random(1);
  const labels = new Int32Array(edgeCount);
  // In depth-first order, each vertex but a component's first has an edge to an earlier one.
  const edgeUp = new Int32Array(vertexCount).fill(-1);
  const passing = new Int32Array(vertexCount);
  for (let e = 0; e < edgeCount; e++) {
    const [u, v] = [ends[2 * e], ends[2 * e + 1]];
    if (u !== v && edgeUp[Math.max(u, v)] < 0) edgeUp[Math.max(u, v)] = e;
    else {
      labels[e] = random.bits();
      passing[u] ^= labels[e];
      passing[v] ^= labels[e];
    }
  }
  for (let v = vertexCount - 1; v > 0; v--) {
    const e = edgeUp[v];
    if (e < 0) continue;
    labels[e] = passing[v];
    passing[Math.min(ends[2 * e], ends[2 * e + 1])] ^= passing[v];
  }
  return labels;
}

/** Whether no subset of these labels cancels out. Their edges then hold no cut. */
function areIndependent(labels: Int32Array): boolean {
  const withFirstBit = new Int32Array(32);
  for (let label of labels) {
    while (label !== 0 && withFirstBit[Math.clz32(label)] !== 0) label ^= withFirstBit[Math.clz32(label)];
    if (label === 0) return false;
    withFirstBit[Math.clz32(label)] = label;
  }
  return true;
}
