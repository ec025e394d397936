import type { Graph } from '../../../graph/graph';
import { IntList } from '../../../graph/int-list';

const TINY = 1e-9;
const [UNSEEN, THROUGH, BACK_THROUGH] = [-3, -1, -2];

export interface FlowGoal {
  readonly source: number;
  /** The flow may end at each vertex whose rank is below the source's. */
  readonly rank: Int32Array;
  readonly amount: number;
  /** Whether a vertex passes 1 at most, but for the source and those in `isUnlimited`. */
  readonly limitsNodes?: boolean;
}

/**
 * Augmenting paths from one site, which seldom go far. Vertex v has the states 2v, at which flow arrives, and 2v + 1, from
 * which it leaves. Unless vertices are limited, the first does for both.
 */
export class MaxFlow {
  visits = 0;
  /** By arc. It may be raised between two calls of `fill`. */
  readonly capacity: Float64Array;
  /** Each arc passes this much more, so that of equal cuts the one with the fewest arcs is found (Koch and Martin 1998). */
  creep = 0;
  /** Marks the vertices that pass any amount. */
  readonly isUnlimited: Uint8Array;
  /** By arc, and the arcs on which it may be above 0, with repeats. */
  readonly flow: Float64Array;
  readonly loaded = new IntList();
  private readonly throughput: Float64Array;
  private readonly previous: Int32Array;
  private readonly via: Int32Array;
  private readonly reached = new IntList();
  private readonly overrides: [arc: number, oldCapacity: number][] = [];
  private goal!: FlowGoal;
  private sent = 0;

  constructor(
    private readonly graph: Graph,
    private readonly arcs: Int32Array,
  ) {
    this.capacity = new Float64Array(arcs.length);
    this.flow = new Float64Array(arcs.length);
    this.isUnlimited = new Uint8Array(graph.vertexCount);
    this.throughput = new Float64Array(graph.vertexCount);
    this.previous = new Int32Array(2 * graph.vertexCount);
    this.via = new Int32Array(2 * graph.vertexCount).fill(UNSEEN);
  }

  start(goal: FlowGoal): void {
    const { flow, throughput, loaded } = this;
    const { ends } = this.graph;
    for (let i = 0; i < loaded.length; i++) {
      const arc = loaded.items[i];
      flow[arc] = throughput[ends[arc]] = throughput[ends[arc ^ 1]] = 0;
    }
    loaded.length = this.sent = 0;
    this.goal = goal;
  }

  /** Sends more, and says whether that makes the whole amount. */
  fill(): boolean {
    while (this.sent < this.goal.amount) {
      const sink = this.search();
      if (sink < 0) return false;
      this.augment(sink);
    }
    return true;
  }

  /** Sets an edge's capacity in both directions, until `restore`. */
  override(e: number, capacity: number): void {
    for (const arc of [2 * e, 2 * e + 1]) this.overrideArc(arc, capacity);
  }

  /** Takes back all overrides but the first few. */
  restore(kept: number = 0): void {
    while (this.overrides.length > kept) {
      const [arc, capacity] = this.overrides.pop()!;
      this.capacity[arc] = capacity;
    }
  }

  /**
   * Fills the flow, and visits up to `most` cuts that are too small for it. The visit returns the arcs that its row counts.
   * Those get full capacity for the moment, which shows the next cut beyond (Koch and Martin 1998).
   */
  forEachNestedCut(most: number, visit: (arcs: Int32Array, failedNode: number | undefined) => Int32Array): void {
    const kept = this.overrides.length;
    for (let left = most; left > 0 && !this.fill(); left--) {
      const { arcs, nodes } = this.cut();
      for (const arc of visit(arcs, nodes[0])) this.overrideArc(arc, 1);
      this.visits += 30 + 2 * arcs.length;
    }
    this.restore(kept);
  }

  private overrideArc(arc: number, capacity: number): void {
    this.overrides.push([arc, this.capacity[arc]]);
    this.capacity[arc] = capacity;
  }

  /** After `fill` has failed: the least cut nearest the source, as its arcs and its full vertices. */
  private cut(): { arcs: Int32Array; nodes: number[] } {
    const { reached, via, arcs } = this;
    const { firstArc, arcHead } = this.graph;
    const leavingBit = Number(this.goal.limitsNodes === true);
    const [crossing, nodes] = [new IntList(), [] as number[]];
    for (const state of reached.view()) {
      const v = state >> 1;
      if ((state & 1) !== leavingBit) {
        if (via[state + 1] === UNSEEN) nodes.push(v);
        continue;
      }
      for (let at = firstArc[v]; at < firstArc[v + 1]; at++) {
        if (via[2 * arcHead[at]] === UNSEEN && via[2 * arcHead[at] + leavingBit] === UNSEEN) crossing.push(arcs[at]);
      }
    }
    this.visits += 10 + reached.length;
    return { arcs: crossing.view(), nodes };
  }

  /** During a visit: the vertices on the source's side of the cut. */
  side(): Int32Array {
    const leavingBit = Number(this.goal.limitsNodes === true);
    return this.reached
      .view()
      .filter((state) => (state & 1) === leavingBit)
      .map((state) => state >> 1);
  }

  private search(): number {
    const { reached, via, capacity, creep, flow, throughput, arcs, isUnlimited } = this;
    const { firstArc, arcHead } = this.graph;
    const { source, rank, limitsNodes } = this.goal;
    const leavingBit = Number(limitsNodes === true);
    for (let i = 0; i < reached.length; i++) via[reached.items[i]] = UNSEEN;
    reached.length = 0;
    this.reach(2 * source + leavingBit, -1, THROUGH);
    for (let next = 0; next < reached.length; next++, this.visits++) {
      const state = reached.items[next];
      const v = state >> 1;
      const [arrives, leaves] = [(state & 1) === 0, (state & 1) === leavingBit];
      if (leaves && rank[v] < rank[source]) return state;
      if (!leaves && (throughput[v] < 1 - TINY || isUnlimited[v] === 1)) this.reach(state + 1, state, THROUGH);
      else if (!arrives && throughput[v] > TINY) this.reach(state - 1, state, BACK_THROUGH);
      if (!leaves && throughput[v] <= TINY) continue;
      for (let at = firstArc[v], end = firstArc[v + 1]; at < end; at++) {
        const arc = arcs[at];
        if (arrives && flow[arc ^ 1] > TINY) this.reach(2 * arcHead[at] + leavingBit, state, 2 * (arc ^ 1) + 1);
        if (leaves && capacity[arc] + creep - flow[arc] > TINY) this.reach(2 * arcHead[at], state, 2 * arc);
      }
    }
    return -1;
  }

  private reach(state: number, from: number, via: number): void {
    if (this.via[state] !== UNSEEN) return;
    this.via[state] = via;
    this.previous[state] = from;
    this.reached.push(state);
  }

  private augment(sink: number): void {
    const { previous, via, capacity, creep, flow, throughput } = this;
    let amount = this.goal.amount - this.sent + TINY;
    for (let state = sink; previous[state] >= 0; state = previous[state]) {
      const [step, v] = [via[state], state >> 1];
      if (step >= 0)
        amount = Math.min(amount, step & 1 ? flow[step >> 1] : capacity[step >> 1] + creep - flow[step >> 1]);
      else if (step === BACK_THROUGH) amount = Math.min(amount, throughput[v]);
      else if (this.isUnlimited[v] === 0) amount = Math.min(amount, 1 - throughput[v]);
    }
    for (let state = sink; previous[state] >= 0; state = previous[state]) {
      const step = via[state];
      if (step < 0) throughput[state >> 1] += step === THROUGH ? amount : -amount;
      else {
        flow[step >> 1] += step & 1 ? -amount : amount;
        this.loaded.push(step >> 1);
      }
    }
    this.sent += amount;
  }
}
