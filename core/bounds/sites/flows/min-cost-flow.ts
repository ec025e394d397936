import FlatQueue from 'flatqueue';
import type { Graph } from '../../../graph/graph';
import { IntList } from '../../../graph/int-list';
import { ROOT } from '../../../problem/instance';
import type { Potential } from '../../../proofs/witness/sites';
import { OPERATIONS_PER_PAUSE, type Work } from '../../../strategy/work';
import { FLOWS } from '../tuning';
import type { Commodities, Commodity } from './commodities';

const MICROSECONDS_PER_VISIT = 0.09;
/** How a state was reached, other than by an arc: through its vertex, or back through it. */
const [THROUGH, BACK_THROUGH] = [-1, -2];

/**
 * The augmented Lagrangian's prices. An arc's next value is pull / stiffness, where `pull` is its last value times the stiffness,
 * plus the other commodities' loads, less its cost. Flow up to that value is free, and flow beyond it pays the load that would
 * raise the value so far. With no stiffness, flow simply pays what the others leave of the cost.
 */
export interface Prices {
  /** By arc. */
  readonly pull: Float64Array;
  /** By edge. */
  readonly stiffness: Float64Array;
  /** How many equal units make one way. */
  readonly units: number;
}

/**
 * Sends a commodity at the least cost, a unit at a time, by successive shortest paths. It returns not the flow but its dual.
 * Vertex v has the states 2v, at which a way arrives, and 2v + 1, from which it leaves. Unless vertices are limited, the
 * first does for both, and `leavingBit` is 0. A search visits only the states that are nearer than the nearest earlier site.
 */
export class MinCostFlow {
  private readonly heights: Float64Array;
  private readonly distance: Float64Array;
  /** The state before, and twice the arc from it, plus 1 if that takes flow back. */
  private readonly previous: Int32Array;
  private readonly via: Int32Array;
  /** In units, by arc and by vertex. */
  private readonly flow: Uint8Array;
  private readonly throughput: Uint8Array;
  private readonly heap = new FlatQueue<number>();
  /** The states of a search: those at its radius or nearer, in order, and all that have a distance. */
  private readonly settled = new IntList();
  private readonly reached = new IntList();
  /** The states with a height, and the arcs that have had flow. */
  private readonly raised = new IntList();
  private readonly loaded = new IntList();
  private radius = 0;
  private visits = 0;

  constructor(
    private readonly graph: Graph,
    private readonly arcs: Int32Array,
    private readonly commodities: Commodities,
  ) {
    const states = 2 * graph.vertexCount;
    this.heights = new Float64Array(states);
    this.distance = new Float64Array(states).fill(Infinity);
    this.previous = new Int32Array(states);
    this.via = new Int32Array(states);
    this.flow = new Uint8Array(2 * graph.edgeCount);
    this.throughput = new Uint8Array(graph.vertexCount);
  }

  /** A search ends where it is once it has settled `reach` vertices. The dual stays valid, but misses the larger cuts. */
  *solve(commodity: Commodity, prices: Prices, reach: number): Work<Potential> {
    const leavingBit = Number(this.commodities.limitsNodes(commodity));
    const source = 2 * commodity.site + leavingBit;
    for (let left = (commodity.way === 'both' ? 2 : 1) * prices.units; left > 0; left--) {
      this.augment(source, this.search(commodity, prices, leavingBit, reach * (1 + leavingBit)));
      if (10 * this.visits < OPERATIONS_PER_PAUSE) continue;
      yield this.visits * MICROSECONDS_PER_VISIT;
      this.visits = 0;
    }
    return this.takePotential(commodity, leavingBit);
  }

  takeWork(): number {
    const work = this.visits * MICROSECONDS_PER_VISIT;
    this.visits = 0;
    return work;
  }

  /** Dijkstra's search on lengths less the fall in height, which are never negative. It raises what it settles. */
  private search(commodity: Commodity, prices: Prices, leavingBit: number, reach: number): number {
    const { heights, distance, flow, throughput, heap, settled, reached, arcs } = this;
    const { firstArc, arcHead } = this.graph;
    const { rank } = this.commodities;
    const { site, way } = commodity;
    const { units } = prices;
    const [ownRank, turn, isDirected] = [rank[site], Number(way === 'in'), way !== 'both'];
    const sharesRoot = this.commodities.sharesRoot(commodity);
    heap.clear();
    settled.length = reached.length = this.radius = 0;
    this.relax(2 * site + leavingBit, 0, 0, 0);
    let state: number;
    for (let next = 0; ; next++) {
      while (next === settled.length) {
        const [radius, nearest] = [heap.peekValue()!, heap.pop()!];
        if (radius > distance[nearest]) continue;
        this.radius = radius;
        settled.push(nearest);
      }
      state = settled.items[next];
      const v = state >> 1;
      const [arrives, leaves] = [(state & 1) === 0, (state & 1) === leavingBit];
      if (leaves && (rank[v] < ownRank || next > reach)) break;
      const { radius } = this;
      const base = radius - heights[state];
      if (!leaves && (throughput[v] < units || (v === ROOT && sharesRoot))) {
        this.relax(state + 1, base + heights[state + 1], state, THROUGH);
      } else if (!arrives && throughput[v] > 0) this.relax(state - 1, base + heights[state - 1], state, BACK_THROUGH);
      if (!leaves && throughput[v] === 0) continue;
      for (let at = firstArc[v], end = firstArc[v + 1]; at < end; at++) {
        const arc = arcs[at];
        const head = 2 * arcHead[at];
        if (leaves && flow[arc] < units && distance[head] > radius) {
          this.relax(head, base + heights[head] + lengthOf(prices, arc ^ turn, flow[arc], isDirected), state, 2 * arc);
        }
        if (arrives && flow[arc ^ 1] > 0) {
          const refund = lengthOf(prices, arc ^ 1 ^ turn, flow[arc ^ 1] - 1, isDirected);
          this.relax(head + leavingBit, base + heights[head + leavingBit] - refund, state, 2 * (arc ^ 1) + 1);
        }
      }
    }
    this.raiseSettled();
    return state;
  }

  /** Most arcs are tight, so a state at the radius skips the heap. */
  private relax(state: number, length: number, from: number, via: number): void {
    const distance = length < this.radius ? this.radius : length;
    if (distance >= this.distance[state]) return;
    if (this.distance[state] === Infinity) this.reached.push(state);
    this.distance[state] = distance;
    this.previous[state] = from;
    this.via[state] = via;
    if (distance === this.radius) this.settled.push(state);
    else this.heap.push(state, distance);
  }

  private raiseSettled(): void {
    const { heights, distance, settled, reached, radius } = this;
    for (let i = 0; i < settled.length; i++) {
      const state = settled.items[i];
      if (distance[state] === radius) break;
      if (heights[state] === 0) this.raised.push(state);
      heights[state] += radius - distance[state];
    }
    for (let i = 0; i < reached.length; i++) distance[reached.items[i]] = Infinity;
    this.visits += 10 + settled.length;
  }

  private augment(source: number, sink: number): void {
    for (let state = sink; state !== source; state = this.previous[state]) {
      const via = this.via[state];
      if (via < 0) this.throughput[state >> 1] += via === THROUGH ? 1 : -1;
      else {
        this.flow[via >> 1] += via & 1 ? -1 : 1;
        this.loaded.push(via >> 1);
      }
    }
  }

  /** Leaves all arrays as they were at the start. */
  private takePotential({ way, site }: Commodity, leavingBit: number): Potential {
    const { heights, flow, throughput } = this;
    const { ends } = this.graph;
    const raised = this.raised.view();
    const leaving = leavingBit === 0 ? raised.slice() : raised.filter((state) => (state & 1) === 1);
    const isTolled = (state: number): boolean => (state & 1) === 0 && heights[state] > heights[state + 1];
    const tolled =
      leavingBit === 0 ? new Int32Array(0) : raised.filter((state) => isTolled(state) && state >> 1 !== site);
    const [ownHeights, tolls] = [new Float64Array(leaving.length), new Float64Array(tolled.length)];
    for (let i = 0; i < leaving.length; leaving[i++] >>= 1) ownHeights[i] = heights[leaving[i]];
    for (let i = 0; i < tolled.length; tolled[i++] >>= 1) tolls[i] = heights[tolled[i]] - heights[tolled[i] + 1];
    for (let i = 0; i < raised.length; i++) heights[raised[i]] = 0;
    for (let i = 0; i < this.loaded.length; i++) {
      const arc = this.loaded.items[i];
      flow[arc] = throughput[ends[arc]] = throughput[ends[arc ^ 1]] = 0;
    }
    this.visits += 20 + raised.length;
    this.raised.length = this.loaded.length = 0;
    return { way, site, vertices: leaving, heights: ownHeights, tolled, tolls };
  }
}

/**
 * The load that pulls an arc's value up to one more unit. An edge's two values add up to 1 at most, so an arc may have to pull
 * against the other. Without direction, the load pulls both, and their sum counts.
 */
function lengthOf({ pull, stiffness, units }: Prices, arc: number, sent: number, isDirected: boolean): number {
  const whole = stiffness[arc >> 1];
  const wanted = ((sent + FLOWS.priceAt) / units) * whole;
  const own = pull[arc];
  const other = pull[arc ^ 1];
  const length = isDirected
    ? Math.max(wanted, 2 * wanted - whole + other) - own
    : Math.min(wanted - Math.max(own, other), (wanted - own - other) / 2);
  return length > 0 ? Math.floor(length) : 0;
}
