import type { EdgeMask, Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { OPERATIONS_PER_PAUSE, measureWork, type Work } from '../../strategy/work';
import { CYCLES } from '../tuning';
import { drawSweepOrder, type SweepOrder } from './order';
import { StateSet } from './states';

const MICROSECONDS_PER_STATE = 0.05;
const OPERATIONS_PER_STATE = 8;

/** A slot whose vertex has both its edges, or that has no vertex. */
export const FULL = 255;

/** A Hamiltonian cycle, or the order that has shown that there is none, or neither. */
export type SweepOutcome = EdgeMask | SweepOrder | 'too-wide';

/** Decides whether a narrow graph is Hamiltonian. A wide one costs a few linear passes. */
export function* seekCycle(graph: Graph, random: Random): Work<SweepOutcome> {
  let best: SweepOrder | undefined;
  const drawBetter = function* (): Work {
    best = (yield* drawSweepOrder(graph, best?.states ?? 2 * CYCLES.mostStates, random)) ?? best;
  };
  // Looking for a better order may take as long as the sweep would.
  const isWorthIt = (drawn: number, work: number): boolean =>
    best === undefined
      ? drawn < CYCLES.mostFailedOrders
      : drawn < CYCLES.mostOrders && work < best.states * MICROSECONDS_PER_STATE;
  for (let drawn = 0, work = 0; isWorthIt(drawn, work); drawn++) work += yield* measureWork(drawBetter());
  return best === undefined ? 'too-wide' : yield* sweep(graph, best);
}

/**
 * Takes or leaves each edge in turn. All that matters of the paths so far is what they do on the frontier, so choices that agree
 * there are one state. Each vertex of the frontier has a slot, which holds the slot at the other end of its path: its own if it
 * has no edge yet.
 *
 *   slot 0   ·───┐        holds 2
 *   slot 1   ·   │        holds 1
 *   slot 2   ·───┘        holds 0
 */
export function* sweep(graph: Graph, order: SweepOrder): Work<SweepOutcome> {
  const paths = new Paths(order.width);
  const edges = new IntList();
  let reported = 0;
  for (const step of stepsOf(graph, order)) {
    const closing = paths.extend(step);
    edges.push(step.edge);
    if (closing >= 0) return traceBack(graph, edges, paths.origins, closing);
    if (paths.origins.length + 2 * paths.count > CYCLES.mostStates || paths.count > CYCLES.mostStatesPerEdge)
      return 'too-wide';
    if (paths.count === 0) break;
    if (OPERATIONS_PER_STATE * (paths.origins.length - reported) < OPERATIONS_PER_PAUSE) continue;
    yield (paths.origins.length - reported) * MICROSECONDS_PER_STATE;
    reported = paths.origins.length;
  }
  return order;
}

/** An edge between the slots a and b, and how many more edges each end has. */
export interface Step {
  readonly edge: number;
  /** The vertex in slot a. */
  readonly u: number;
  readonly a: number;
  readonly b: number;
  readonly leftAtA: number;
  readonly leftAtB: number;
  /** Whether this is the end's first edge. */
  readonly isNewA: boolean;
  readonly isNewB: boolean;
  readonly isAtLastVertex: boolean;
}

export function* stepsOf(
  { vertexCount, firstArc, arcHead, arcEdge }: Graph,
  { vertices, width }: SweepOrder,
): Generator<Step> {
  const met = new Int32Array(vertexCount);
  const left = (v: number): number => firstArc[v + 1] - firstArc[v] - met[v];
  const slotOf = new Int32Array(vertexCount).fill(-1);
  const freeSlots = new IntList();
  for (let slot = 0; slot < width; slot++) freeSlots.push(slot);
  for (const v of vertices) {
    const b = (slotOf[v] = freeSlots.pop());
    const isAtLastVertex = v === vertices[vertexCount - 1];
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const u = arcHead[arc];
      const a = slotOf[u];
      if (a < 0) continue;
      const [isNewA, isNewB] = [met[u]++ === 0, met[v]++ === 0];
      yield { edge: arcEdge[arc], u, a, b, leftAtA: left(u), leftAtB: left(v), isNewA, isNewB, isAtLastVertex };
      if (left(u) === 0) freeSlots.push(a);
    }
    if (left(v) === 0) freeSlots.push(b);
  }
}

/** Every way of choosing among the edges so far that could still become a Hamiltonian cycle. */
export class Paths {
  /** For each state that there ever was: twice the number of the one before it, plus 1 if it took the edge. */
  readonly origins = new IntList();
  private states = new StateSet();
  private earlier = new StateSet();
  /** One state, by slot, and the same bytes as integers. */
  private readonly farEnd: Uint8Array;
  private readonly packed: Int32Array;

  constructor(width: number) {
    this.packed = new Int32Array(Math.ceil(width / 4));
    this.farEnd = new Uint8Array(this.packed.buffer).fill(FULL);
    this.states.clear(1);
    this.keep(0);
  }

  get count(): number {
    return this.states.size;
  }

  /** By slot. Valid until the next call. */
  stateAt(index: number): Uint8Array {
    this.states.read(index, this.packed);
    return this.farEnd;
  }

  /** Returns the number of a state that this edge makes a Hamiltonian cycle, or else -1. */
  extend({ a, b, leftAtA, leftAtB, isNewA, isNewB, isAtLastVertex }: Step): number {
    const { farEnd, packed, states: earlier } = this;
    const first = this.origins.length - earlier.size;
    [this.earlier, this.states] = [earlier, this.earlier];
    this.states.clear(2 * earlier.size);
    for (let i = 0; i < earlier.size; i++) {
      earlier.read(i, packed);
      if (isNewA) farEnd[a] = a;
      if (isNewB) farEnd[b] = b;
      const endA = farEnd[a];
      const endB = farEnd[b];
      const needA = endA === FULL ? 0 : endA === a ? 2 : 1;
      const needB = endB === FULL ? 0 : endB === b ? 2 : 1;
      if (needA <= leftAtA && needB <= leftAtB) this.keep(2 * (first + i));
      if (needA === 0 || needB === 0 || needA > leftAtA + 1 || needB > leftAtB + 1) continue;
      farEnd[a] = farEnd[b] = FULL;
      if (endA !== b) {
        farEnd[endA] = endB;
        farEnd[endB] = endA;
        this.keep(2 * (first + i) + 1);
      } else if (isAtLastVertex && farEnd.every((end) => end === FULL)) return first + i;
    }
    return -1;
  }

  private keep(origin: number): void {
    const { size } = this.states;
    if (this.states.add(this.packed) === size) this.origins.push(origin);
  }
}

function traceBack({ edgeCount }: Graph, edges: IntList, { items: origins }: IntList, closing: number): EdgeMask {
  const cycle = new Uint8Array(edgeCount);
  cycle[edges.pop()] = 1;
  for (let state = closing; edges.length > 0; state = origins[state] >> 1) cycle[edges.pop()] = origins[state] & 1;
  return cycle;
}
