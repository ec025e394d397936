import type { Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import type { Model } from '../lp/model';
import { cutAround, cutDemand } from '../lp/rows';
import { SEPARATION } from '../tuning';
import type { SeparationRound, Separator, Support } from './separator';

const MICROSECONDS_PER_OPERATION = 0.012;
const SINK = 0x7fffffff;

/**
 * Cut rows, by maximum flows. Each vertex in turn sends a cut's demand to the vertices before it, the sinks;
 * if it cannot, what it reaches is a violated cut. In a random order the i-th search meets a sink after about n / i
 * steps, so all of them together take O(n log n).
 */
export const CUTS: Separator = { isWanted: () => true, separate: findCuts };

function* findCuts(
  { model, x, random, tolerance, includesLargeRows, reach = 1 }: SeparationRound,
  support: Support,
): Work {
  const { graph } = support;
  const mostVertices = includesLargeRows ? graph.vertexCount : Math.ceil(reach * SEPARATION.cutReach);
  const search = new FlowSearch(support, cutDemand(model.requirement), mostVertices, tolerance);
  const order = coarseToFine(model, random);
  const isWhole = model.outside < 0;
  if (order.length > 0) search.addSink(isWhole ? order[0] : model.outside);
  for (let i = 0; i < order.length; i++) {
    if (search.isSink(order[i])) continue;
    const side = search.smallCutAround(order[i]);
    if (side !== undefined && !model.isFull) {
      const isLarger = isWhole && 2 * side.length > graph.vertexCount;
      model.addIfViolated(cutAround(isLarger ? complement(side, graph.vertexCount) : side), x, tolerance);
      search.operations += 20 + 4 * side.length;
    }
    search.addSink(order[i]);
    if (search.operations < OPERATIONS_PER_PAUSE) continue;
    yield search.operations * MICROSECONDS_PER_OPERATION;
    search.operations = 0;
  }
  yield (search.operations + 4 * graph.edgeCount) * MICROSECONDS_PER_OPERATION;
}

/**
 * The vertices that have a choice of edges, in random levels that double in size. A level keeps its order, for the
 * cache's sake.
 */
function coarseToFine(model: Model, random: Random): Int32Array {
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

/** For each arc, the same edge's arc at its other end. */
function twinArcs({ edgeCount, arcEdge }: Graph): Int32Array {
  const twin = new Int32Array(2 * edgeCount);
  const firstSeen = new Int32Array(edgeCount).fill(-1);
  for (let arc = 0; arc < twin.length; arc++) {
    const other = firstSeen[arcEdge[arc]];
    if (other < 0) firstSeen[arcEdge[arc]] = arc;
    else twin[(twin[arc] = other)] = arc;
  }
  return twin;
}

/** Augmenting paths that touch, and reset, only what lies near their source. */
class FlowSearch {
  operations = 0;
  private readonly needed: number;
  /** By arc. */
  private readonly capacity: Int32Array;
  private readonly residual: Int32Array;
  private readonly twin: Int32Array;
  private readonly loadedArcs = new IntList();
  /** The last search that saw each vertex, or SINK. */
  private readonly seenIn: Int32Array;
  private searches = 0;
  /** By how much a vertex's capacity towards others passes that towards the sinks. */
  private readonly freedom: Int32Array;
  private readonly newSinks = new IntList();
  /** The search tree, by place in the queue. */
  private readonly queue: Int32Array;
  private readonly parent: Int32Array;
  private readonly parentArc: Int32Array;
  private reached = 0;

  constructor(
    private readonly support: Support,
    demand: number,
    private readonly reach: number,
    tolerance: number,
  ) {
    const { graph, unit } = support;
    const { vertexCount, firstArc, arcEdge } = graph;
    const needed = (this.needed = Math.ceil((demand - tolerance) * unit));
    const capacity = (this.capacity = new Int32Array(arcEdge.length));
    const freedom = (this.freedom = new Int32Array(vertexCount));
    const leeway = Math.floor(SEPARATION.sinkLeeway * tolerance * unit);
    for (let v = 0; v < vertexCount; v++) {
      let total = 0;
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) total += capacity[arc] = support.capacity[arcEdge[arc]];
      freedom[v] = total < needed ? SINK : total - leeway;
    }
    this.residual = capacity.slice();
    this.twin = twinArcs(graph);
    this.seenIn = new Int32Array(vertexCount);
    this.queue = new Int32Array(Math.min(vertexCount, reach) + 1);
    this.parent = new Int32Array(this.queue.length);
    this.parentArc = new Int32Array(this.queue.length);
  }

  isSink(v: number): boolean {
    return this.seenIn[v] === SINK;
  }

  /**
   * A vertex with half its capacity towards the sinks becomes one too: a set that holds it has no smaller cut than without it.
   */
  addSink(first: number): void {
    const { seenIn, freedom, capacity, newSinks } = this;
    const { firstArc, arcHead } = this.support.graph;
    seenIn[first] = SINK;
    for (newSinks.push(first); newSinks.length > 0;) {
      const v = newSinks.pop();
      for (let arc = firstArc[v], end = firstArc[v + 1]; arc < end; arc++) {
        const w = arcHead[arc];
        if ((freedom[w] -= 2 * capacity[arc]) > 0 || seenIn[w] === SINK) continue;
        seenIn[w] = SINK;
        newSinks.push(w);
      }
    }
  }

  /** A set around the source, without sinks, that too little can leave. Valid until the next call. */
  smallCutAround(source: number): Int32Array | undefined {
    const { loadedArcs, residual, capacity, twin } = this;
    let missing = this.needed;
    const giveUpAt = this.operations + SEPARATION.arcsPerReach * this.reach;
    while (missing > 0 && this.reachSink(source)) missing = this.operations > giveUpAt ? 0 : missing - this.augment();
    while (loadedArcs.length > 0) {
      const arc = loadedArcs.pop();
      residual[arc] = residual[twin[arc]] = capacity[arc];
    }
    return missing > 0 && this.reached <= this.reach ? this.queue.subarray(0, this.reached) : undefined;
  }

  /** Breadth first. On success the sink is last in the queue. */
  private reachSink(source: number): boolean {
    const { firstArc, arcHead } = this.support.graph;
    const { residual, seenIn, queue, parent, parentArc, reach } = this;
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
        const seen = seenIn[w];
        if (seen === stamp || residual[arc] === 0) continue;
        parent[reached] = at;
        parentArc[reached] = arc;
        queue[reached++] = w;
        found = seen === SINK;
        if (found) break search;
        seenIn[w] = stamp;
        if (reached > reach) break search;
      }
    }
    this.reached = reached;
    this.operations += 4 + arcs;
    return found;
  }

  private augment(): number {
    const { residual, twin, parent, parentArc } = this;
    let amount = this.needed;
    for (let at = this.reached - 1; at > 0; at = parent[at]) amount = Math.min(amount, residual[parentArc[at]]);
    for (let at = this.reached - 1; at > 0; at = parent[at]) {
      residual[parentArc[at]] -= amount;
      residual[twin[parentArc[at]]] += amount;
      this.loadedArcs.push(parentArc[at]);
    }
    return amount;
  }
}
