import { ExactSum } from '../exact-sum';
import { integer, integers, list, MAX_INTEGER, object, refuse } from '../shape';
import { Potentials } from './potentials';
import type { CheckedSiteBlock } from './site-block';
import { EdgesLeft, StageGraph } from './stage-graph';
import { readRows, type Row } from './stage-rows';
import { ANY_STATE, boundOf, MOST_LOAD, roomOf, ruleOut, valueOf, type Weighing, checkedLoad } from './states';

/** A witness may leave no more pairs than this to its stages. */
const MOST_PAIRS = 2_000_000;

/** The bound that a witness of the kind `sites` proves. */
export function checkSiteWitness(block: CheckedSiteBlock, witness: unknown): number {
  const fields = object(witness, 'the witness', ['kind', 'target', 'denominator', 'potentials', 'stages']);
  if (fields.kind !== 'sites') refuse('a block with sites needs a witness of the kind sites');
  const target = integer(fields.target, 'the target', 0, MAX_INTEGER);
  const denominator = integer(fields.denominator, 'the denominator', 1, MOST_LOAD);
  const stages = list(fields.stages, 'stages');
  const potentials = new Potentials(block, fields.potentials);
  const { demand, loads } = potentials;
  const overload = new ExactSum();
  potentials.forEachPair(denominator, 0, (_u, _v, cost, own) => {
    overload.add(Math.max(...own) - Math.min(MOST_LOAD, cost * denominator), 1);
  });
  const anyStates = new Uint8Array(block.costs.length).fill(ANY_STATE);
  const value = valueOf({ denominator, demand, loads }, block.costs, anyStates) - overload.value;
  let bound = boundOf(value, denominator);
  if (stages.length === 0 || bound >= target) return Math.min(target, bound);

  const left = edgesLeft(block, potentials, denominator, roomOf(value, denominator, target));
  for (let at = 0; at < stages.length && bound < target; at++) {
    bound = checkStage(left, stages[at], { bound, target, isLast: at === stages.length - 1 });
  }
  return Math.min(target, bound);
}

function edgesLeft(block: CheckedSiteBlock, potentials: Potentials, denominator: number, room: number): EdgesLeft {
  const [ends, costs, loads] = [Array.from(block.ends), Array.from(block.costs), Array.from(potentials.loads)];
  potentials.forEachPair(denominator, room, (u, v, cost, own) => {
    if (costs.length > block.costs.length + MOST_PAIRS) refuse('the potentials rule out too few pairs');
    ends.push(u, v);
    costs.push(cost);
    loads.push(...own);
  });
  const states = new Uint8Array(costs.length).fill(ANY_STATE);
  ruleOut({ denominator, demand: potentials.demand, loads }, costs, states, room);
  return new EdgesLeft(block, ends, costs, states);
}

interface Progress {
  /** What is proven so far. */
  readonly bound: number;
  readonly target: number;
  readonly isLast: boolean;
}

/** The least bound of the stage's leaves. A node has its parent's bound at least. */
function checkStage(left: EdgesLeft, stage: unknown, { bound, target, isLast }: Progress): number {
  const fields = object(stage, 'a stage', ['denominator', 'paths', 'rows', 'nodes']);
  const denominator = integer(fields.denominator, "a stage's denominator", 1, MOST_LOAD);
  const graph = new StageGraph(left, fields.paths);
  const rows = readRows(left.block, graph, fields.rows);
  const waiting = [{ states: graph.states.slice(), bound }];
  let least = Infinity;
  for (const node of list(fields.nodes, 'nodes', isLast ? undefined : 1)) {
    const { states, bound: inherited } = waiting.pop() ?? refuse('a tree goes on after its last leaf');
    const { branch, ...weights } = object(node, 'a node', ['rows', 'weights', 'branch']);
    const weighing = weigh(rows, weights, denominator, graph.ends.length);
    let own = states.includes(0) ? target : inherited;
    if (own < target) {
      const value = valueOf(weighing, graph.costs, states);
      own = Math.max(own, boundOf(value, denominator));
      ruleOut(weighing, graph.costs, states, roomOf(value, denominator, target));
    }
    if (list(branch, 'a branch').length === 0) {
      least = Math.min(least, own);
      if (!isLast) graph.narrowTo(states);
      continue;
    }
    const [edge, taken] = integers(branch, 'a branch', 0, MAX_INTEGER, 2);
    if (edge >= states.length || taken > ANY_STATE) refuse('a branch must name an edge and some of its states');
    for (const allowed of [~taken, taken])
      waiting.push({ states: states.with(edge, states[edge] & allowed), bound: own });
  }
  return waiting.length > 0 ? refuse('a tree ends before its last leaf') : least;
}

function weigh(
  rows: Row[],
  node: { rows: unknown; weights: unknown },
  denominator: number,
  arcCount: number,
): Weighing {
  const numbers = integers(node.rows, "a node's rows", 0, rows.length - 1);
  const weights = integers(node.weights, "a node's weights", 0, MOST_LOAD, numbers.length);
  const loads = new Float64Array(arcCount);
  const demand = new ExactSum();
  numbers.forEach((number, i) => {
    const { arcs, coefficients } = rows[number];
    demand.add(weights[i], rows[number].demand);
    for (let at = 0; at < arcs.length; at++) {
      loads[arcs[at]] = checkedLoad(loads[arcs[at]] + checkedLoad(weights[i] * coefficients[at]));
    }
  });
  return { denominator, demand: demand.value, loads };
}
