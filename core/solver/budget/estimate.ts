import { Random } from '../../graph/random';
import type { Problem } from '../../problem/problem';
import { BudgetSearch } from '../../search/budget/search';
import { SEARCH } from '../../search/budget/tuning';
import { Progress } from '../run/progress';
import { Catalogue } from './catalogue';
import { BudgetState } from './state';

/** The weight that a short search serves within the limit. It goes by counted work, so every run finds the same. */
export function weightWithin(problem: Problem, limit: number, microseconds: number): number {
  const { events, poll } = new Progress(Infinity, {});
  const state = new BudgetState(new Catalogue(problem), limit, events);
  const search = new BudgetSearch(state, new Random(1));
  search.findFirstAnswer(poll);
  if (state.isClosed) return state.summary.covered;
  for (const work of search.run(Infinity, SEARCH.mostReturns)) if ((microseconds -= work) < 0) break;
  return state.summary.covered;
}
