// A budget that pays for every site is the problem without one, whose strategies are far stronger.
import type { Answer } from '../../problem/answer';
import { JUNCTION } from '../../problem/requirement';
import { MemoryBudget } from '../../strategy/memory';
import type { Settings } from '../options';
import { planWithCosts, pruneAnswers } from '../plans/cost-plan';
import { Progress } from '../run/progress';
import { closeGap } from '../schedule/close-gap';
import { answerOf } from '../state/solve-state';
import type { BudgetState } from './state';

/** The best answer seldom costs less than this share of the first. */
const LEAST_SHARE_OF_FIRST_ANSWER = 0.7;
/** While it is open whether the limit pays for all, that question gets this share of the time. */
const SHARE_OF_TIME = 0.4;
/** After handing an answer over, it waits so many times as long as that took before it hands over the next. */
const WAIT_FACTOR = 20;

export interface WholePlan {
  readonly answer: Answer;
  /** On the price of serving every site. */
  readonly lowerBound: number;
  readonly isOptimal: boolean;
}

/** Looks for the cheapest plan for all sites that have weight, until it is clear that none fits the limit. It hands over those that fit. */
export async function solveWhole(
  state: BudgetState,
  settings: Settings,
  outer: Progress,
  onAffordable: (answer: Answer) => void,
): Promise<WholePlan> {
  const { limit, instance, catalogue } = state;
  const { graph, requirement } = catalogue.problem;
  const ways = instance.ways.map((need, v) => (instance.weights[v] > 0 ? need : JUNCTION));
  const problem = { ...catalogue.problem, requirement: { ...requirement, ways } };
  let isSearching = false;
  const isFutile = (): boolean => {
    const { cost, lowerBound } = progress.totals.figures();
    const isOverdue = outer.clock.elapsedSeconds() > SHARE_OF_TIME * settings.timeLimit;
    return cost > limit && (isOverdue || lowerBound > limit || LEAST_SHARE_OF_FIRST_ANSWER * cost > limit);
  };
  const shouldStop = (): boolean => (outer.expired() ? isSearching || outer.cancelled : isSearching && isFutile());
  const progress: Progress = new Progress(Infinity, { shouldStop });
  progress.memory = MemoryBudget.of(graph);
  const initial = planWithCosts(problem, progress);

  let [handedOver, dueAt] = [Infinity, 0];
  const afterStep = (): void => {
    const [{ cost }, now] = [progress.totals.figures(), outer.clock.elapsedSeconds()];
    outer.enter(progress.clock.stage);
    if (cost > limit || cost === handedOver || now < dueAt) return;
    onAffordable(answerOf(problem, initial));
    [handedOver, dueAt] = [cost, now + WAIT_FACTOR * (outer.clock.elapsedSeconds() - now)];
  };
  afterStep();
  isSearching = true;
  if (settings.until !== 'paper' && !shouldStop()) await closeGap(initial.openBlocks, settings, progress, afterStep);
  pruneAnswers(initial.openBlocks);
  const { lowerBound, optimal } = progress.totals.figures();
  return { answer: answerOf(problem, initial), lowerBound, isOptimal: optimal };
}
