import FlatQueue from 'flatqueue';
import { otherEnd } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Plan } from '../../problem/budget/plan';
import { REACHED, SAFE } from '../../problem/budget/region';
import { CONNECTED } from '../../problem/requirement';
import { Labels } from '../sites/labels';

/** What the first way is to a vertex. The second may leave it at a shared vertex, and may follow it over a shared edge. */
const [OFF_PATH, ON_PATH, SHARED, BEFORE_SHARED_EDGE] = [0, 1, 2, 3];

/**
 * Serves one more site as cheaply as it can, where the plan's edges are free. A site's two ways may share the cut vertices and
 * bridges of the whole network, which is what sets this apart from the paths within a block.
 */
export class WayFinder {
  operations = 0;
  /** What each edge that the plan lacks counts for. The caller may change them between searches. */
  readonly lengths: Float64Array;
  /** By state: 2v + 1 may leave v by any edge, and 2v only back along the first way. */
  private readonly first: Labels;
  private readonly second: Labels;
  private readonly heap = new FlatQueue<number>();
  private readonly path = new IntList();
  private readonly role: Uint8Array;
  /** For a vertex of the first way: its edge towards the end, or -1 once the second way has run back over it. */
  private readonly edgeAfter: Int32Array;
  private readonly edges = new IntList();

  constructor(private readonly plan: Plan) {
    const { graph, prices } = plan.instance;
    this.lengths = prices.slice();
    [this.first, this.second] = [new Labels(graph.vertexCount), new Labels(2 * graph.vertexCount)];
    this.role = new Uint8Array(graph.vertexCount);
    this.edgeAfter = new Int32Array(graph.vertexCount);
  }

  /** Adds edges until the site is served. False, with some added perhaps, if a way would be longer than `most`. */
  serve(site: number, most: number): boolean {
    const { plan, edges } = this;
    const isConnected = plan.instance.ways[site] === CONNECTED;
    for (let risk = -1; plan.isOpen(site); risk = plan.region.blame[site]) {
      const end = this.findPath(site, isConnected ? REACHED : SAFE, most, risk);
      if (end < 0) return false;
      edges.length = 0;
      if (!isConnected && risk < 0) {
        if (!this.findPair(site, end, most)) return false;
      } else for (let v = end; v !== site; v = this.before(v)) edges.push(this.first.cameBy[v]);
      plan.add(edges.view());
    }
    return true;
  }

  /** Dijkstra's search for the nearest vertex of this level. -1 if there is none within `most`. */
  private findPath(site: number, least: number, most: number, avoidedRisk: number): number {
    const { first, heap, lengths } = this;
    const { distance } = first;
    const { has, level, instance } = this.plan;
    const { firstArc, arcHead, arcEdge } = instance.graph;
    first.clear();
    first.set(site, 0, -1);
    heap.clear();
    for (heap.push(site, 0); heap.length > 0;) {
      const base = heap.peekValue()!;
      const u = heap.pop()!;
      if (base > distance[u]) continue;
      if (level[u] >= least) return u;
      this.operations += 12 + 3 * (firstArc[u + 1] - firstArc[u]);
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        const e = arcEdge[arc];
        const through = has[e] === 1 ? base : base + lengths[e];
        if (through > most || through >= distance[arcHead[arc]]) continue;
        if (avoidedRisk >= 0 && instance.risksOf[e]?.includes(avoidedRisk)) continue;
        first.set(arcHead[arc], through, e);
        heap.push(arcHead[arc], through);
      }
    }
    return -1;
  }

  /** Suurballe's second search (1974). Where it runs back along the first way, that stretch leaves both. */
  private findPair(site: number, end: number, most: number): boolean {
    const { path, role, edgeAfter, edges, second } = this;
    const { graph } = this.plan.instance;
    this.markPath(site, end);
    const last = this.searchResidual(site, end, most);
    for (let state = last; state >= 0 && state >> 1 !== site;) {
      const step = second.cameBy[state];
      const v = state >> 1;
      const from = otherEnd(graph, step >> 1, v);
      if (role[v] !== OFF_PATH && edgeAfter[v] === step >> 1) edgeAfter[v] = -1;
      else edges.push(step >> 1);
      state = 2 * from + (step & 1);
    }
    for (let i = 0; i < path.length; i++) {
      const v = path.items[i];
      role[v] = OFF_PATH;
      if (edgeAfter[v] >= 0) edges.push(edgeAfter[v]);
    }
    return last >= 0;
  }

  private markPath(site: number, end: number): void {
    const { path, role, edgeAfter } = this;
    const { cases, nodesFail } = this.plan.instance;
    path.length = 0;
    for (let v = end, after = -1; ; after = this.first.cameBy[v], v = this.before(v)) {
      path.push(v);
      edgeAfter[v] = after;
      if (v === site) break;
    }
    for (let i = path.length - 1, unavoidable = site; i >= 0; i--) {
      const v = path.items[i];
      role[v] = nodesFail ? ON_PATH : SHARED;
      if (v !== unavoidable) continue;
      role[v] = i > 0 && cases.isBridgeUp(v, path.items[i - 1]) ? BEFORE_SHARED_EDGE : SHARED;
      unavoidable = cases.top[v];
    }
  }

  /** On lengths that are reduced by the first search's distances. A label holds twice the edge, plus the last state's bit. */
  private searchResidual(site: number, end: number, most: number): number {
    const { first, second, heap, lengths, role, edgeAfter } = this;
    const { has, level, instance } = this.plan;
    const { firstArc, arcHead, arcEdge } = instance.graph;
    const cap = first.distance[end];
    const reach = (state: number, through: number, step: number): void => {
      if (through + cap > most || through >= second.distance[state]) return;
      second.set(state, through, step);
      heap.push(state, through);
    };
    second.clear();
    heap.clear();
    for (reach(2 * site + 1, 0, -1); heap.length > 0;) {
      const base = heap.peekValue()!;
      const state = heap.pop()!;
      const u = state >> 1;
      if (base > second.distance[state]) continue;
      if (role[u] !== OFF_PATH && u !== site) reach(2 * this.before(u) + 1, base, 2 * first.cameBy[u] + (state & 1));
      if ((state & 1) === 0) continue;
      if (level[u] === SAFE) return state;
      const own = Math.min(first.distance[u], cap);
      this.operations += 14 + 4 * (firstArc[u + 1] - firstArc[u]);
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        const e = arcEdge[arc];
        const v = arcHead[arc];
        const isUsed = role[u] !== OFF_PATH && (e === edgeAfter[u] || e === first.cameBy[u]);
        if (isUsed && (role[u] !== BEFORE_SHARED_EDGE || e !== edgeAfter[u])) continue;
        const reduced = isUsed ? 0 : own + (has[e] === 1 ? 0 : lengths[e]) - Math.min(first.distance[v], cap);
        reach(2 * v + Number(role[v] !== ON_PATH), base + Math.max(0, reduced), 2 * e + 1);
      }
    }
    return -1;
  }

  private before(v: number): number {
    return otherEnd(this.plan.instance.graph, this.first.cameBy[v], v);
  }
}
