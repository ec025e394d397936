import { buildGraph, type EdgeMask, type Graph } from '../../graph/graph';
import type { Metric } from '../../graph/metric';
import type { Random } from '../../graph/random';
import { costOf, type Instance } from '../../problem/instance';
import { Edges } from '../../proofs/checker/edges';
import { boundFromWitness, type CheckedBlock } from '../../proofs/checker/witness';
import { spellWitness } from '../../proofs/witness/spell-witness';
import type { Witness } from '../../proofs/witness/witness';
import type { Runtime, OpenBlock } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { isTwoConnected } from '../../testing/connectivity';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import { createBoundStrategy } from '../strategy';

export function complete<Result>(task: Work<Result>): Result {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
  }
}

const instanceOf = (given: Graph | Instance): Instance =>
  'graph' in given ? given : { graph: given, survive: 'nodes' };

export function checkedBlock(given: Graph | Instance): CheckedBlock {
  const { graph, costs, survive, pairs } = instanceOf(given);
  const edges = new Edges(graph.vertexCount, Int32Array.from(pairsOf(graph).flatMap((pair, e) => [...pair, e])));
  return { edges, costs: costs && Float64Array.from(edges.inputEdge, (e) => costs[e]), survive, pairs };
}

/** What the certificate checker makes of a witness. */
export function checkedBound(given: Graph | Instance, witness: Witness): number {
  const block = checkedBlock(given);
  return boundFromWitness(block, spellWitness(witness, block.edges.vertexCount));
}

/** From the definition. */
export function survives({ graph, survive }: Instance, answer: EdgeMask): boolean {
  if (survive === 'nodes') return isTwoConnected(graph, answer);
  return Array.from(answer).every((_, failed) => {
    const reached = new Set([0]);
    for (const v of reached) {
      for (let arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        if (answer[graph.arcEdge[arc]] === 1 && graph.arcEdge[arc] !== failed) reached.add(graph.arcHead[arc]);
      }
    }
    return reached.size === graph.vertexCount;
  });
}

/** A block that starts with all its edges, has no improver, and checks whatever it is offered. */
export class LoneBlock implements OpenBlock, Runtime {
  graph: Graph;
  costs: Float64Array | undefined;
  readonly survive: Instance['survive'];
  readonly pairs: Metric | undefined;
  answer: EdgeMask;
  cost: number;
  lowerBound: number;
  certifiedBound: number;
  witness: Witness | undefined;
  hint: Float32Array | undefined;
  readonly warnings: string[] = [];
  /** The work that each step reported. */
  readonly steps: number[] = [];
  expired = () => false;

  constructor(given: Graph | Instance) {
    const { graph, costs, survive, pairs } = instanceOf(given);
    [this.graph, this.costs, this.survive, this.pairs] = [graph, costs, survive, pairs];
    this.answer = new Uint8Array(graph.edgeCount).fill(1);
    this.cost = costOf(this, this.answer);
    this.lowerBound = this.certifiedBound = costs === undefined ? graph.vertexCount : 0;
  }

  get kept() {
    return this.cost;
  }

  offerAnswer(answer: EdgeMask) {
    if (answer.length !== this.graph.edgeCount || !survives(this, answer))
      throw new Error('offered an answer that is not valid');
    if (costOf(this, answer) > this.cost) return;
    this.answer = answer;
    this.cost = costOf(this, answer);
  }

  offerBound(bound: number, witness?: Witness) {
    this.lowerBound = Math.max(this.lowerBound, bound);
    if (witness === undefined) return;
    const checked = checkedBound(this, witness);
    if (checked !== Math.max(0, bound)) throw new Error(`offered the bound ${bound} with a witness for ${checked}`);
    if (bound > this.certifiedBound) [this.certifiedBound, this.witness] = [bound, witness];
  }

  addPairs(ends: Int32Array) {
    const all = pairsOf(this.graph);
    const edgeOf = new Map(
      all.flatMap(
        ([u, v], e) =>
          [
            [`${u} ${v}`, e],
            [`${v} ${u}`, e],
          ] as [string, number][],
      ),
    );
    const edges = new Int32Array(ends.length / 2).map((_, i) => {
      const [u, v] = ends.subarray(2 * i);
      if (!edgeOf.has(`${u} ${v}`)) edgeOf.set(`${u} ${v}`, all.length).set(`${v} ${u}`, all.push([u, v]) - 1);
      return edgeOf.get(`${u} ${v}`)!;
    });
    this.graph = buildGraph({ vertexCount: this.graph.vertexCount, ends: Int32Array.from(all.flat()) });
    this.costs = Float64Array.from(all, ([u, v], e) => this.costs![e] ?? this.pairs!.distance(u, v));
    this.answer = Uint8Array.from(all, (_, e) => this.answer[e] ?? 0);
    this.hint &&= Float32Array.from(all, (_, e) => this.hint![e] ?? 0);
    return edges;
  }

  warn = (message: string) => void this.warnings.push(message);

  /** Steps the bound strategy as the scheduler would, through the stages up to `lastStage`. */
  async run({ exact = true, seed = 1, lastStage = 'exact' } = {}) {
    const strategy = createBoundStrategy(this, { exact, seed });
    while (
      !strategy.finished &&
      this.lowerBound < this.kept &&
      !this.expired() &&
      (lastStage === 'exact' || strategy.stage === lastStage)
    ) {
      this.steps.push(await strategy.step(this));
    }
    strategy.dispose?.();
    return this;
  }
}

/** A 2-connected graph grown from ears of up to `longestEar` inner vertices, with some chords. */
export function randomBlock(random: Random, n: number, chords: number, longestEar = 3): Graph {
  const pairs = [
    [0, 1],
    [1, 2],
    [0, 2],
  ];
  const twoOf = (count: number) => {
    const u = random.below(count);
    return [u, (u + 1 + random.below(count - 1)) % count];
  };
  for (let built = 3; built < n;) {
    const [from, to] = twoOf(built);
    const inner = Array.from({ length: Math.min(n - built, 1 + random.below(longestEar)) }, () => built++);
    [from, ...inner].forEach((v, i) => pairs.push([v, inner[i] ?? to]));
  }
  for (let i = 0; i < chords; i++) {
    const [u, v] = twoOf(n);
    if (!pairs.some((pair) => pair.includes(u) && pair.includes(v))) pairs.push([u, v]);
  }
  return graphOf(n, pairs);
}

/** Every answer of an instance of up to about 20 edges. */
export function allAnswers(given: Graph | Instance): EdgeMask[] {
  const instance = instanceOf(given);
  const { graph } = instance;
  const answers = [new Uint8Array(graph.edgeCount).fill(1)];
  for (const answer of answers) {
    for (let e = answer.lastIndexOf(0) + 1; e < graph.edgeCount; e++) {
      const smaller = answer.with(e, 0);
      if (survives(instance, smaller)) answers.push(smaller);
    }
  }
  return answers;
}

export const PETERSEN: Graph = graphOf(
  10,
  [0, 1, 2, 3, 4].flatMap((i) => [
    [i, (i + 1) % 5],
    [i, i + 5],
    [i + 5, 5 + ((i + 2) % 5)],
  ]),
);
