import { Edges } from '../../certificate/checker/edges';
import { boundFromRows } from '../../certificate/checker/rows';
import type { RowWitness, Witness } from '../../proof/witness';
import { countEdges, type EdgeMask, type Graph } from '../../graph/graph';
import { listAt } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import type { Deadline, OpenBlock } from '../../strategy/strategy';
import { isTwoConnected } from '../../testing/connectivity';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import { createBoundStrategy } from '../strategy';
import type { Work } from '../../strategy/work';

export function complete<Result>(task: Work<Result>): Result {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
  }
}

/** What the certificate checker makes of a witness. */
export function checkedBound(graph: Graph, { denominator, vertexWeights, cuts, splits }: RowWitness): number {
  const edges = new Edges(graph.vertexCount, Int32Array.from(pairsOf(graph).flatMap((pair, e) => [...pair, e])));
  const setsOfSplit = (row: number) => Array.from({ length: splits!.firstSet[row + 1] - splits!.firstSet[row] }, (_, i) => [...listAt(splits!.sets, splits!.firstSet[row] + i)]);
  return boundFromRows(edges, {
    kind: 'rows',
    denominator,
    vertexWeights: [...vertexWeights],
    cuts: Array.from(cuts?.weights ?? [], (weight, row) => ({ weight, set: [...listAt(cuts!.sets, row)] })),
    splits: Array.from(splits?.weights ?? [], (weight, row) => ({ weight, centre: splits!.centres[row], sets: setsOfSplit(row) })),
  });
}

/** A block that starts with all its edges, has no improver, and checks whatever it is offered. */
export class LoneBlock implements OpenBlock, Deadline {
  answer: EdgeMask;
  kept: number;
  lowerBound: number;
  certifiedBound: number;
  hint: Float32Array | undefined;
  readonly warnings: string[] = [];
  /** The work that each step reported. */
  readonly steps: number[] = [];
  expired = () => false;

  constructor(readonly graph: Graph) {
    this.answer = new Uint8Array(graph.edgeCount).fill(1);
    this.kept = graph.edgeCount;
    this.lowerBound = this.certifiedBound = graph.vertexCount;
  }

  readonly survive = 'nodes';

  get cost() {
    return this.kept;
  }

  offerAnswer(answer: EdgeMask) {
    if (!isTwoConnected(this.graph, answer)) throw new Error('offered an answer that is not 2-connected');
    if (countEdges(answer) > this.kept) return;
    this.answer = answer;
    this.kept = countEdges(answer);
  }

  offerBound(bound: number, witness?: Witness) {
    this.lowerBound = Math.max(this.lowerBound, bound);
    if (witness === undefined) return;
    const checked = checkedBound(this.graph, witness as RowWitness);
    if (checked !== bound) throw new Error(`offered the bound ${bound} with a witness for ${checked}`);
    this.certifiedBound = Math.max(this.certifiedBound, bound);
  }

  warn = (message: string) => void this.warnings.push(message);

  /** Steps the bound strategy as the scheduler would, through the stages up to `lastStage`. */
  async run({ exact = true, seed = 1, lastStage = 'exact' } = {}) {
    const strategy = createBoundStrategy(this, { exact, seed });
    while (!strategy.finished && this.lowerBound < this.kept && !this.expired() && (lastStage === 'exact' || strategy.stage === lastStage)) {
      this.steps.push(await strategy.step(this));
    }
    return this;
  }
}

/** A 2-connected graph grown from ears of up to `longestEar` inner vertices, with some chords. */
export function randomBlock(random: Random, n: number, chords: number, longestEar = 3): Graph {
  const pairs = [[0, 1], [1, 2], [0, 2]];
  const twoOf = (count: number) => {
    const u = random.below(count);
    return [u, (u + 1 + random.below(count - 1)) % count];
  };
  for (let built = 3; built < n; ) {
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

/** Every 2-connected spanning subgraph of a graph of up to about 20 edges. */
export function allAnswers(graph: Graph): EdgeMask[] {
  const answers = [new Uint8Array(graph.edgeCount).fill(1)];
  for (const answer of answers) {
    for (let e = answer.lastIndexOf(0) + 1; e < graph.edgeCount; e++) {
      const smaller = answer.with(e, 0);
      if (isTwoConnected(graph, smaller)) answers.push(smaller);
    }
  }
  return answers;
}

export const PETERSEN: Graph = graphOf(10, [0, 1, 2, 3, 4].flatMap((i) => [[i, (i + 1) % 5], [i, i + 5], [i + 5, 5 + ((i + 2) % 5)]]));
