import { type Graph, otherEnd } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { ListPacker } from '../../proofs/witness/pack-lists';
import { MOST_REFUTATION_NUMBERS, type Refutation } from '../../proofs/witness/refutation';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import type { SweepOrder } from './order';
import { StateSet } from './states';
import { FULL, Paths, stepsOf } from './sweep';

const MICROSECONDS_PER_OPERATION = 0.02;

/** Repeats a sweep that found no cycle, and writes down its states. Undefined if they are too many. */
export function* tabulateSweep(
  graph: Graph,
  order: SweepOrder,
  mostNumbers: number = MOST_REFUTATION_NUMBERS,
): Work<Refutation | undefined> {
  const paths = new Paths(order.width);
  const [edges, states, tables] = [new IntList(), new ListPacker(), new ListPacker()];
  const known = new StateSet();
  // More than there are states of this width, or than a proof has room for.
  known.clear(Math.min(2 * 4 ** order.width, mostNumbers / 4));
  // A state as the witness has it, and last its length.
  const packed = new Int32Array(1 + (order.width >> 2));
  const state = new Int8Array(packed.buffer);
  const placeOfSlot = new Int8Array(FULL + 1).fill(-1);
  let frontier: number[] = [];
  let [operations, isOver] = [0, false];
  for (const step of stepsOf(graph, order)) {
    edges.push(step.u);
    edges.push(otherEnd(graph, step.edge, step.u));
    if (isOver) continue;
    if (step.isNewA) frontier.push(step.a);
    if (step.isNewB) frontier.push(step.b);
    frontier = frontier.filter(
      (slot) => (slot !== step.a || step.leftAtA > 0) && (slot !== step.b || step.leftAtB > 0),
    );
    frontier.forEach((slot, place) => (placeOfSlot[slot] = place));
    paths.extend(step);
    state.fill(0)[state.length - 1] = frontier.length;
    for (let i = 0; i < paths.count; i++) {
      const farEnd = paths.stateAt(i);
      for (let place = 0; place < frontier.length; place++) state[place] = placeOfSlot[farEnd[frontier[place]]];
      tables.items.push(known.add(packed));
      if (known.size > states.count) states.add(state.subarray(0, frontier.length));
      if (2 * graph.edgeCount + states.size + tables.size > mostNumbers) return undefined;
    }
    tables.close();
    isOver = paths.count === 0;
    if ((operations += (paths.count + 4) * order.width) < OPERATIONS_PER_PAUSE) continue;
    yield operations * MICROSECONDS_PER_OPERATION;
    operations = 0;
  }
  return { kind: 'sweep', edges: edges.toArray(), states: states.toLists(), tables: tables.toLists() };
}
