import { setImmediate } from 'node:timers/promises';
import { BiconnectError } from '../../base/errors';
import { BudgetProof } from '../../bounds/budget/prove';
import { Random } from '../../graph/random';
import type { Answer } from '../../problem/answer';
import type { Problem } from '../../problem/problem';
import { gapOfBudget, type Solution, type StopReason } from '../../problem/result';
import { coverageOf } from '../../proofs/checker/budget/check-budget';
import { checkBudgetWitness } from '../../proofs/checker/budget/tree';
import { Steps } from '../../proofs/checker/steps';
import { decodeProof } from '../../proofs/witness/packed';
import { BudgetSearch } from '../../search/budget/search';
import { SEARCH } from '../../search/budget/tuning';
import { Scheduler } from '../../strategy/scheduler';
import type { Settings } from '../options';
import type { Progress } from '../run/progress';
import { type CheckpointHooks, checkpointSaver } from '../state/checkpoints';
import { type EarlierWork, unlessDamaged } from '../state/restore';
import { Catalogue } from './catalogue';
import { BudgetSaver } from './solution';
import { BudgetState } from './state';
import { solveWhole } from './whole-plan';

/** A greedy plan that gains less than this share of the weight shows that the limit does not pay for all. */
const LEAST_SHARE_NEAR_WHOLE = 0.5;
/** The first share of the money may go into long trunks, which serve few sites by themselves. */
const LEAST_TELLING_SHARE = 0.5;
/** The shares of the search and of the proof while they gain nothing. The one that leads gets 2. */
const MIN_SHARES = [0.4, 1.5];
const YIELD_MILLISECONDS = 50;

/** Serves the most weight within the limit, and of equal plans finds the cheaper. */
export async function solveBudget(
  problem: Problem,
  settings: Settings,
  progress: Progress,
  hooks: CheckpointHooks,
  earlier: (EarlierWork | undefined)[],
): Promise<Solution> {
  const random = new Random(settings.seed);
  const state = new BudgetState(new Catalogue(problem), settings.budget!, progress.events);
  const saver = new BudgetSaver(state, progress);
  const checkpoint = checkpointSaver(saver, hooks, () => state.version);
  progress.enter('improve');
  state.announceAnswer();
  const search = new BudgetSearch(state, random);
  const isGreedyWhole = search.findFirstAnswer(progress.poll);
  for (const work of earlier) if (work !== undefined) takeOver(state, search, work, progress);

  let isSettled = state.units.total === 0;
  if (!isSettled && state.bound === state.units.total && mayPayForAll(state, isGreedyWhole)) {
    isSettled = await tryWholePlan(state, search, settings, progress, checkpoint);
  }
  if (!isSettled && settings.until !== 'paper') await takeTurns(state, search, settings, progress, checkpoint);

  search.pruneBest();
  const buysNothing = (): boolean => state.best.gain === 0 && state.units.total > 0;
  const firstStep = buysNothing() ? search.priceOfFirstStep() : undefined;
  progress.events.flush();
  return saver.save(stopReason(state, settings, progress), buysNothing() ? firstStep : undefined);
}

/** A greedy plan that was cut short is judged by the money that it has spent, unless that is too little to tell. */
function mayPayForAll({ best, units, limit }: BudgetState, isGreedyWhole: boolean): boolean {
  const spentShare = isGreedyWhole ? 1 : best.price / limit;
  return spentShare < LEAST_TELLING_SHARE || best.gain >= LEAST_SHARE_NEAR_WHOLE * spentShare * units.total;
}

/** An earlier answer may cost more than the limit. An earlier witness is trusted only as far as the checker confirms it. */
function takeOver(state: BudgetState, search: BudgetSearch, { answer, proof }: EarlierWork, { poll }: Progress): void {
  const { links } = state.catalogue.problem;
  if (answer !== undefined) search.startFrom(edgesOf(state, answer), poll);
  unlessDamaged(() => {
    const witness = proof && decodeProof(proof).budget?.witness;
    if (witness === undefined) return;
    const coverage = coverageOf(links, { rows: new Uint8Array(links.ends.length / 2), pairs: new Int32Array(0) });
    const vertices = new Int32Array(links.vertexCount).map((_, v) => v);
    const { decimals, steps } = checkBudgetWitness(
      coverage,
      new Steps(state.units.ofMoney.decimals),
      vertices,
      witness,
    );
    if (decimals === state.units.ofWeight.decimals) state.offerBound(steps, () => witness);
  });
}

/** True if the limit pays for every site, so that there is nothing more to do. */
async function tryWholePlan(
  state: BudgetState,
  search: BudgetSearch,
  settings: Settings,
  progress: Progress,
  checkpoint: () => void,
): Promise<boolean> {
  try {
    const { answer, lowerBound, isOptimal } = await solveWhole(state, settings, progress, (affordable) => {
      state.offerPlan(edgesOf(state, affordable));
      checkpoint();
    });
    const edges = edgesOf(state, answer);
    state.offerPlan(edges);
    if (state.best.gain < state.units.total && !progress.expired()) search.startFrom(edges, progress.poll);
    if (state.best.gain < state.units.total) return false;
    state.leastPrice = isOptimal ? Infinity : lowerBound;
    return isOptimal || state.best.edges === edges;
  } catch (error) {
    // There is an answer already.
    if (error instanceof BiconnectError && error.code === 'cancelled') return true;
    throw error;
  }
}

/** The search and the proof share the work as a block's strategies do. */
async function takeTurns(
  state: BudgetState,
  search: BudgetSearch,
  settings: Settings,
  progress: Progress,
  checkpoint: () => void,
): Promise<void> {
  const isExact = settings.until === 'exact';
  const proof = new BudgetProof(state, new Random(settings.seed));
  const mostReturns = isExact || settings.rounds !== undefined ? Infinity : SEARCH.mostReturns;
  const tasks = [search.run(settings.rounds ?? Infinity, mostReturns), proof.run(isExact)];
  const scheduler = new Scheduler([0, 0]);
  const isReady = [true, true];
  const isGapMet = (): boolean => settings.gap > 0 && gapOfBudget(state.summary) <= settings.gap;
  let yieldedAt = performance.now();
  while ((isReady[1] || (isReady[0] && !state.isClosed)) && !isGapMet() && !progress.expired()) {
    const [next, gap] = [scheduler.next(isReady), state.bound - state.best.gain];
    progress.enter(next === 0 ? 'improve' : proof.stage);
    const { done, value: work } = tasks[next].next();
    if (done) isReady[next] = false;
    else scheduler.record(next, MIN_SHARES[next], gap - (state.bound - state.best.gain), work);
    checkpoint();
    if (performance.now() - yieldedAt < YIELD_MILLISECONDS) continue;
    // Lets a caller on this thread see its abort signal.
    await setImmediate();
    yieldedAt = performance.now();
  }
  proof.offerTree();
}

function edgesOf(state: BudgetState, answer: Answer): Int32Array {
  const { edges, newPairs } = state.catalogue.edgesOf(state.instance, answer);
  if (newPairs.length > 0) state.addPairs(newPairs);
  return edges;
}

function stopReason({ summary }: BudgetState, settings: Settings, progress: Progress): StopReason {
  if (progress.cancelled) return 'cancelled';
  if (summary.bound === summary.covered) return 'optimal';
  if (gapOfBudget(summary) <= settings.gap) return 'gap';
  if (settings.until !== 'paper' && progress.expired()) return 'time-limit';
  return settings.rounds === undefined ? 'until' : 'rounds';
}
