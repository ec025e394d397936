import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { cutAround } from '../lp/rows';
import { type SearchLimits, type Support } from './support';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';

const MICROSECONDS_PER_OPERATION = 0.012;
/** Thin edges take many paths to fill. A search gives up after this many arcs for each vertex of its reach. */
const ARCS_PER_REACH = 24;

/**
 * Adds the cut rows that the solution violates. Each vertex in turn sends 2 units to the vertices before it; if it cannot,
 * what it reaches is a violated cut. In a random order the i-th search meets an earlier vertex after about n / i steps, so
 * all of them together take O(n log n).
 */
export function* findCuts(support: Support, { reach, tolerance }: SearchLimits, random: Random): Work {
  const { model, graph, x } = support;
  const search = new FlowSearch(support, reach);
  const needed = Math.ceil((2 - tolerance) * support.unit);
  const order = coarseToFine(support, random);
  const isWhole = model.outside < 0;
  if (!isWhole) search.isSink[model.outside] = 1;
  for (let i = 0; i < order.length; i++) {
    const side = i === 0 && isWhole ? undefined : search.smallCutAround(order[i], needed);
    search.isSink[order[i]] = 1;
    if (side !== undefined && !model.isFull) {
      const isLarger = isWhole && 2 * side.length > graph.vertexCount;
      model.addShape(cutAround(isLarger ? complement(side, graph.vertexCount) : side), x, tolerance);
    }
    if (search.operations < OPERATIONS_PER_PAUSE && i < order.length - 1) continue;
    yield search.operations * MICROSECONDS_PER_OPERATION;
    search.operations = 0;
  }
}

/** The vertices that have a choice of edges, in random levels that double in size. A level keeps its order, for the cache's sake. */
function coarseToFine({ model }: Support, random: Random): Int32Array {
  const { graph } = model;
  const levels: IntList[] = [];
  for (let v = 0; v < graph.vertexCount; v++) {
    if (!model.isForcing(v) && v !== model.outside) (levels[Math.clz32(random.bits())] ??= new IntList()).push(v);
  }
  const order = new IntList(graph.vertexCount);
  for (let level = levels.length - 1; level >= 0; level--) order.append(levels[level]?.view() ?? []);
  return order.view();
}

function complement(set: Int32Array, vertexCount: number): number[] {
  const inside = new Uint8Array(vertexCount);
  for (const v of set) inside[v] = 1;
  const others: number[] = [];
  for (let v = 0; v < vertexCount; v++) if (inside[v] === 0) others.push(v);
  return others;
}

/** Augmenting paths that touch, and reset, only what lies near their source. */
class FlowSearch {
  operations = 0;
  readonly isSink: Uint8Array;
  /** Along each edge, from its lower end to its higher. */
  private readonly flow: Int32Array;
  private readonly loadedEdges = new IntList();
  private readonly seenIn: Int32Array;
  private searches = 0;
  /** The search tree, by place in the queue. */
  private readonly queue: Int32Array;
  private readonly parent: Int32Array;
  private readonly parentEdge: Int32Array;
  private reached = 0;

  constructor(private readonly support: Support, private readonly reach: number) {
    const { vertexCount, edgeCount } = support.graph;
    this.isSink = new Uint8Array(vertexCount);
    this.flow = new Int32Array(edgeCount);
    this.seenIn = new Int32Array(vertexCount);
    this.queue = new Int32Array(Math.min(vertexCount, reach) + 1);
    this.parent = new Int32Array(this.queue.length);
    this.parentEdge = new Int32Array(this.queue.length);
  }

  /** A set around the source, without sinks, that less than `needed` can leave. Valid until the next call. */
  smallCutAround(source: number, needed: number): Int32Array | undefined {
    let missing = needed;
    const giveUpAt = this.operations + ARCS_PER_REACH * this.reach;
    while (missing > 0 && this.reachSink(source)) missing = this.operations > giveUpAt ? 0 : missing - this.augment();
    while (this.loadedEdges.length > 0) this.flow[this.loadedEdges.pop()] = 0;
    return missing > 0 && this.reached <= this.reach ? this.queue.subarray(0, this.reached) : undefined;
  }

  /** Breadth first. On success the sink is last in the queue. */
  private reachSink(source: number): boolean {
    const { graph: { firstArc, arcHead, arcEdge }, capacity } = this.support;
    const { flow, seenIn, queue, parent, parentEdge, isSink, reach } = this;
    const stamp = (seenIn[source] = ++this.searches);
    let reached = 1;
    let found = false;
    let arcs = 0;
    queue[0] = source;
    search: for (let at = 0; at < reached; at++) {
      const v = queue[at];
      for (let arc = firstArc[v], end = firstArc[v + 1]; arc < end; arc++) {
        arcs++;
        const w = arcHead[arc];
        const e = arcEdge[arc];
        if (seenIn[w] === stamp || capacity[e] === (v < w ? flow[e] : -flow[e])) continue;
        seenIn[w] = stamp;
        parent[reached] = at;
        parentEdge[reached] = e;
        queue[reached++] = w;
        found = isSink[w] === 1;
        if (found || reached > reach) break search;
      }
    }
    this.reached = reached;
    this.operations += 4 + arcs;
    return found;
  }

  private augment(): number {
    const { flow, queue, parent, parentEdge } = this;
    let amount = 2 * this.support.unit;
    for (let at = this.reached - 1; at > 0; at = parent[at]) {
      const e = parentEdge[at];
      amount = Math.min(amount, this.support.capacity[e] - (queue[parent[at]] < queue[at] ? flow[e] : -flow[e]));
    }
    for (let at = this.reached - 1; at > 0; at = parent[at]) {
      flow[parentEdge[at]] += queue[parent[at]] < queue[at] ? amount : -amount;
      this.loadedEdges.push(parentEdge[at]);
    }
    return amount;
  }
}
