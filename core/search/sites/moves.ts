import { IntList } from '../../graph/int-list';
import { costOf } from '../../problem/instance';
import type { OpenBlock } from '../../strategy/strategy';
import type { Move, Rounds } from '../moves/move';
import { TUNING } from '../tuning';
import { Editor } from './editor';
import { pruneAll } from './first-answer';
import type { SiteSearch } from './search';

const P = TUNING.sites;

export const WINDOW_ANNEALING: Move<SiteSearch> = {
  minShare: 1,
  isReady: () => true,
  run: (search) => search.annealWindows(1),
};

/** Builds an answer from nothing on the edges that the LP uses, each the cheaper the more it does. An integral LP gives its own. */
export class LpConstruction implements Move<SiteSearch> {
  readonly minShare = 1;
  private usedHint: Float32Array | undefined;

  constructor(private readonly block: OpenBlock) {}

  isReady(): boolean {
    return this.block.hint !== undefined && this.block.hint !== this.usedHint;
  }

  *run(search: SiteSearch): Rounds {
    const hint = (search.hint = this.usedHint = this.block.hint!);
    const { costs } = search.instance;
    const free = new IntList();
    for (let e = 0; e < costs.length; e++) {
      if (costs[e] > 0 && (hint[e] > P.leastLpValue || search.answer.mask[e] === 1)) free.push(e);
    }
    const part = search.subproblem(free.view());
    const editor = new Editor(part.instance, undefined, search.poll);
    for (let e = 0; e < editor.weights.length; e++) editor.weights[e] *= 1.001 - Math.min(1, part.hint![e]);
    editor.repair(search.random);
    const built = { instance: part.instance, answer: editor.answer.mask };
    pruneAll(built, search.poll);
    search.operations += editor.operations + 100 * built.answer.length;
    if (costOf(part.instance, built.answer) <= costOf(part.instance, part.answer)) search.lift(part, built.answer);
    yield;
  }
}
