import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { costOf } from '../../problem/instance';
import type { OpenBlock } from '../../strategy/strategy';
import type { Move, Rounds } from '../moves/move';
import { Editor } from './editor';
import { pruneAll } from './first-answer';
import type { SiteSearch } from './search';
import type { Solved } from './subproblem';
import { SITE_TUNING } from './tuning';

const P = SITE_TUNING;

const WINDOW_ANNEALING: Move<SiteSearch> = {
  minShare: 0.5,
  isReady: () => true,
  *run(search) {
    yield* search.anneal(search.subproblem(search.drawWindow(P.window)), P.stepsPerPath);
  },
};

/** Larger windows, with only the edges that the answer or the LP uses (RINS). */
const GUIDED_ANNEALING: Move<SiteSearch> = {
  minShare: 0.5,
  isReady: ({ hint }) => hint !== undefined,
  *run(search) {
    const sub = search.subproblem(likelyEdges(search, search.drawWindow(P.guidedWindow)));
    yield* search.anneal(sub, P.stepsPerPath);
  },
};

/** Builds a rival for a large window from nothing, improves it, and searches the edges on which the two differ. */
const RECOMBINATION: Move<SiteSearch> = {
  minShare: 1,
  isReady: () => true,
  *run(search) {
    const sub = search.subproblem(likelyEdges(search, search.drawWindow(P.rivalWindow)));
    const rival = search.nested({ ...sub, answer: construct(search, sub, P.rivalNoise * search.random.fraction()) });
    yield* search.drive(rival, rival.descend());
    const best = yield* recombine(search, sub, rival.answer.mask);
    search.lift(sub, best);
  },
};

export const LOCAL_MOVES = [WINDOW_ANNEALING, GUIDED_ANNEALING, RECOMBINATION];

/** Builds an answer from nothing on the edges that the LP uses. An integral LP gives its own. */
export class LpConstruction implements Move<SiteSearch> {
  readonly minShare = 0.5;
  private usedHint: Float32Array | undefined;

  constructor(private readonly block: OpenBlock) {}

  isReady(): boolean {
    return this.block.hint !== undefined && this.block.hint !== this.usedHint;
  }

  *run(search: SiteSearch): Rounds {
    search.hint = this.usedHint = this.block.hint;
    const sub = search.subproblem(likelyEdges(search, search.paidChoices()));
    const built = construct(search, sub, 0);
    if (costOf(sub.instance, built) <= costOf(sub.instance, sub.answer)) search.lift(sub, built);
    yield;
  }
}

/** Those of the edges that the answer has, or that the LP uses more than a random least value. All, if there is no LP yet. */
function likelyEdges({ hint, answer, random }: SiteSearch, edges: Int32Array): Int32Array {
  const least = P.leastLpValue * P.lpValueRange ** random.fraction();
  return hint === undefined ? edges : edges.filter((e) => hint[e] > least || answer.mask[e] === 1);
}

/** A minimal answer, on costs with noise, and with a discount for each edge that grows with its LP value. */
function construct(search: SiteSearch, { instance, hint }: Solved, noise: number): EdgeMask {
  const { random, poll } = search;
  const editor = new Editor(instance, undefined, poll);
  const { weights } = editor;
  for (let e = 0; e < weights.length; e++) {
    weights[e] *= (1 + noise * random.fraction()) * (1.001 - Math.min(1, hint?.[e] ?? 0)) ** P.lpPower;
  }
  editor.repair(random);
  pruneAll({ instance, answer: editor.answer.mask }, poll);
  search.operations += editor.operations + 100 * weights.length;
  return editor.answer.mask;
}

/** The better of what annealing makes of each answer, when the edges that both have are fixed and only the others' are free. */
function* recombine(search: SiteSearch, own: Solved, rival: EdgeMask): Rounds<EdgeMask> {
  const differing = new IntList();
  for (let e = 0; e < rival.length; e++) if (rival[e] !== own.answer[e]) differing.push(e);
  if (differing.length === 0) return rival;
  const children: SiteSearch[] = [];
  for (const answer of [own.answer, rival]) {
    const child = search.nested({ instance: own.instance, answer });
    const sub = child.subproblem(differing.view());
    const inner = search.nested(sub);
    yield* search.drive(inner, inner.descend());
    child.lift(sub, inner.answer.mask);
    search.operations += child.operations;
    children.push(child);
  }
  return children[Number(children[1].answer.cost <= children[0].answer.cost)].answer.mask;
}

/** With `pairs`: gives the block a direct edge for each key path that is longer than the distance between its ends. */
export class PairShortcuts implements Move<SiteSearch> {
  readonly minShare = 0.1;
  private costAtLastTurn = Infinity;

  constructor(private readonly block: OpenBlock) {}

  isReady({ blockCost }: SiteSearch): boolean {
    return this.block.pairs !== undefined && blockCost < this.costAtLastTurn;
  }

  *run(search: SiteSearch): Rounds {
    const ends = new IntList();
    for (const { from, to, cost } of search.answer.keyPaths()) {
      if (from !== to && this.block.pairs!.distance(from, to) < cost) ends.append([from, to]);
    }
    this.costAtLastTurn = search.blockCost;
    search.operations += 10 * search.instance.graph.edgeCount;
    if (ends.length > 0) this.block.addPairs!(ends.view());
    yield;
  }
}
