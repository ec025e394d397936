import { BiconnectError } from '../base/errors';
import { decodeEvents, type EventBatch, type SolveEvent } from '../base/events';
import { checkOption } from '../base/option-table';
import type { EdgeMask } from '../graph/graph';
import { designOf } from '../network/design';
import type { Network } from '../network/network';
import { isNetwork } from '../network/rows';
import { answerIn } from '../problem/answer';
import type { Attachments } from '../problem/goal/goal';
import { poseProblem } from '../problem/pose';
import { countsLinks, isPapersProblem, type Problem } from '../problem/problem';
import type { Solution, StopReason } from '../problem/result';
import { MemoryBudget } from '../strategy/memory';
import { attachmentsOf } from './attachments';
import { solveBudget } from './budget/solve-budget';
import { withBuildOrder } from './build-order';
import { resolveOptions, type Settings, type SolveOptions, withOptionWarnings } from './options';
import { planWithCosts, pruneAnswers } from './plans/cost-plan';
import { planWithPaper } from './plans/paper-stage';
import { demandTwoConnected } from './plans/strict';
import { Progress, type ProgressHooks } from './run/progress';
import { closeGap, goalReached } from './schedule/close-gap';
import { EarlyBounds } from './schedule/early-bounds';
import { answerFromPairs } from './start-from';
import { type CheckpointHooks, checkpointSaver } from './state/checkpoints';
import { type EarlierWork, restore } from './state/restore';
import { resumeAfterPaper } from './state/resume-after-paper';
import { SolveState } from './state/solve-state';
import { startHelpers } from './threads/own-threads';
import { ThreadExecutor } from './threads/thread-executor';

/** Checking, pruning and ordering the last answer take about these shares of the time that finding the blocks took. */
const CHECKING_SHARE = 0.5;
const PRUNING_SHARE = 1;
const ORDERING_SHARE = 0.5;

export interface SolveHooks extends ProgressHooks, CheckpointHooks {
  /** An earlier attempt's checkpoint, or just its edges. It is checked before any of it is taken over. */
  resumeFrom?: Solution | EdgeMask;
  /** Called once the search has parts that other threads could do. */
  recruit?(executor: ThreadExecutor): void;
}

export interface SolveCallOptions extends SolveOptions {
  /** Aborting ends the search with the best answer so far. Before there is one, the promise rejects with `cancelled`. */
  signal?: AbortSignal;
  onEvent?(event: SolveEvent): void;
  /** How many threads may work on a large graph, the calling one included. Default 1. It changes only the time. */
  threads?: number;
}

/** Finds cheap links that survive each single failure that all links survive, and bounds the optimum. */
export async function solve(network: Network, options: SolveCallOptions = {}): Promise<Solution> {
  if (!isNetwork(network)) {
    throw new BiconnectError('invalid-option', 'solve takes a network: make one with readGraph or networkFromEdges.');
  }
  const { signal, onEvent, threads = 1 } = options;
  const settings = resolveOptions(options);
  checkOption('threads', { type: 'integer', minimum: 1, maximum: 1024, description: '' }, threads);
  let seq = 1;
  const onEvents = (batch: EventBatch): void => {
    const events = decodeEvents(batch, seq, 1);
    seq += events.length;
    for (const event of events) onEvent?.(event);
  };
  const hooks: SolveHooks = {
    shouldStop: () => signal?.aborted ?? false,
    ...(onEvent && { onEvents }),
    ...(threads > 1 && { recruit: (executor) => startHelpers(executor, threads - 1) }),
  };
  const warned = withOptionWarnings(network, options, ['signal', 'onEvent', 'threads']);
  return runSolve(warned, settings, hooks, attachmentsOf(network, options));
}

/** The one way in for the library, the command line and the worker. */
export async function runSolve(
  network: Network,
  settings: Settings,
  hooks: SolveHooks = {},
  attachments: Attachments = {},
): Promise<Solution> {
  const progress = new Progress(settings.timeLimit, hooks);
  const { clock, poll } = progress;

  progress.enter('blocks');
  poll();
  const problem = poseProblem(network, settings, attachments, poll);
  const start = attachments.startPairs && answerFromPairs(problem, attachments.startPairs);
  const isCounted = countsLinks(problem);
  clock.reserve((CHECKING_SHARE + (isCounted ? 0 : PRUNING_SHARE)) * clock.elapsedSeconds());
  if (problem.requirement.hubs) clock.reserve(ORDERING_SHARE * clock.elapsedSeconds());
  if (settings.strict) demandTwoConnected(problem);

  const saved = hooks.resumeFrom && workIn(problem, hooks.resumeFrom);
  const given = start && { answer: start, proof: attachments.startProof, isValid: true };
  if (settings.budget !== undefined) {
    return withBuildOrder(problem, await solveBudget(problem, settings, progress, hooks, [saved, given]), clock);
  }

  const executor = (progress.executor = hooks.recruit && new ThreadExecutor(progress, hooks.recruit));
  const startsAfresh = (saved ?? given) === undefined;
  const early =
    executor && startsAfresh && settings.until === 'exact' ? new EarlyBounds(settings.seed, progress) : undefined;
  let state: SolveState, stoppedBy: StopReason;
  try {
    const resumed = isCounted && saved ? resumeAfterPaper(problem, saved, progress) : undefined;
    const initial = isCounted
      ? (resumed ?? planWithPaper(problem, progress, (graph) => early?.start(graph)))
      : planWithCosts(problem, progress);
    state = new SolveState(problem, initial, progress);
    takeOverEarlierWork(state, [resumed ? { state: saved?.state } : saved, given]);
    stoppedBy =
      goalReached(settings, progress) ??
      (settings.until === 'paper' ? 'until' : await search(state, settings, hooks, early));
  } finally {
    executor?.close();
  }
  if (!isPapersProblem(problem)) pruneAnswers(state.openBlocks);
  if (stoppedBy !== 'cancelled') stoppedBy = goalReached(settings, progress) ?? stoppedBy;
  progress.events.flush();
  return withBuildOrder(problem, state.save(stoppedBy), clock);
}

/** Nothing for the checkpoint of another graph. */
function workIn({ network, links }: Problem, checkpoint: Solution | EdgeMask): EarlierWork | undefined {
  const saved: Pick<Solution, 'keptEdges'> & Partial<Solution> = ArrayBuffer.isView(checkpoint)
    ? { keptEdges: checkpoint }
    : checkpoint;
  if (2 * saved.keptEdges.length !== network.graph.ends.length) return undefined;
  const { proof, state, result } = saved;
  return { answer: answerIn(links, designOf(network, saved)), proof, state, paper: result?.paper };
}

function takeOverEarlierWork(state: SolveState, works: (EarlierWork | undefined)[]): void {
  for (const work of works) {
    if (work === undefined || state.openBlocks.length === 0) continue;
    state.progress.enter('improve');
    restore(state, work);
  }
}

function search(state: SolveState, settings: Settings, hooks: SolveHooks, early?: EarlyBounds): Promise<StopReason> {
  const {
    problem: { graph },
    progress,
  } = state;
  progress.memory = MemoryBudget.of(graph);
  progress.enter('improve');
  return closeGap(state.openBlocks, settings, progress, checkpointSaver(state, hooks), early);
}
