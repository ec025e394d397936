import { encodeProof } from './proof/packed';
import { BiconnectError, internalError } from './errors';
import { decodeEvents, type EventBatch, type SolveEvent } from './events';
import type { Network } from './network/network';
import { blockCount, type Blocks, findBlocks, isOneBlock, spansTwoConnected } from './graph/blocks';
import { buildGraph, type EdgeMask } from './graph/graph';
import { resolveOptions, type Settings, type SolveOptions } from './options';
import { type PaperOutcome, runPaperStage } from './plans/paper-stage';
import { Progress, type ProgressHooks } from './run/progress';
import { RESULT_VERSION, type Solution, type StopReason } from './result';
import type { BlockState } from './search/block-state';
import { closeGap, goalReached } from './search/scheduler';
import { demandTwoConnected } from './plans/strict';

const FIRST_CHECKPOINT_SECONDS = 0.1;
/** Checking the last answer takes about this share of the time that finding the blocks took. */
const CHECKING_SHARE = 0.5;

export interface SolveHooks extends ProgressHooks {
  /** Gets the best answer so far, with `stoppedBy: 'running'`, from time to time when it has changed. */
  onCheckpoint?(solution: Solution): void;
  /** The time between checkpoints, default 1. Early ones come sooner, as most of the progress does. */
  checkpointSeconds?: number;
  /** An earlier attempt's answer. Each block's part is checked before it is taken over. */
  resumeFrom?: EdgeMask;
}

export interface SolveCallOptions extends SolveOptions {
  /** Aborting ends the search with the best answer so far. Before there is one, the promise rejects with `cancelled`. */
  signal?: AbortSignal;
  onEvent?(event: SolveEvent): void;
}

/** Finds few edges that keep every block of the network 2-connected, and bounds the optimum. Runs on the calling thread. */
export async function solve(network: Network, options: SolveCallOptions = {}): Promise<Solution> {
  if (!(network?.graph?.ends instanceof Int32Array)) {
    throw new BiconnectError('invalid-option', 'solve takes a network: make one with readGraph or networkFromEdges.');
  }
  const { signal, onEvent } = options;
  let seq = 1;
  const onEvents = (batch: EventBatch): void => {
    const events = decodeEvents(batch, seq, 1);
    seq += events.length;
    for (const event of events) onEvent?.(event);
  };
  return runSolve(network, resolveOptions(options), { shouldStop: () => signal?.aborted ?? false, ...(onEvent && { onEvents }) });
}

/** The one way in for the library, the command line and the worker. */
export async function runSolve(network: Network, settings: Settings, hooks: SolveHooks = {}): Promise<Solution> {
  const progress = new Progress(network.graph.ends.length / 2, settings.timeLimit, hooks);

  progress.enter('blocks');
  progress.poll();
  const blocks = findBlocks(buildGraph(network.graph, progress.poll), progress.poll);
  progress.reserve(CHECKING_SHARE * progress.elapsedSeconds());
  if (settings.strict) demandTwoConnected(network, blocks);

  const paper = runPaperStage(blocks, progress);
  const snapshot = (reason: StopReason): Solution => assemble(network, blocks, paper, progress, reason);

  let stoppedBy = goalReached(settings, progress);
  if (stoppedBy === undefined && settings.until !== 'paper') {
    progress.enter('improve');
    if (hooks.resumeFrom !== undefined) resume(paper.openBlocks, hooks.resumeFrom);
    progress.onHeartbeat = checkpointSaver(progress, hooks, snapshot);
    const paperAnswers = paper.openBlocks.map((block) => block.answer);
    stoppedBy = await closeGap(paper.openBlocks, settings, progress);
    checkAnswers(paper.openBlocks.filter((block, i) => block.answer !== paperAnswers[i]));
  }
  progress.flush();
  return snapshot(stoppedBy ?? 'until');
}

function resume(blocks: BlockState[], earlierAnswer: EdgeMask): void {
  for (const block of blocks) {
    const answer = block.extractFrom(earlierAnswer);
    if (spansTwoConnected(block.graph, answer)) block.offerAnswer(answer);
  }
}

function checkAnswers(blocks: BlockState[]): void {
  for (const block of blocks) {
    if (!spansTwoConnected(block.graph, block.answer)) throw internalError(`the answer for block ${block.index} is not 2-connected`);
  }
}

function checkpointSaver(progress: Progress, hooks: SolveHooks, snapshot: (reason: StopReason) => Solution): (() => void) | undefined {
  if (hooks.onCheckpoint === undefined) return undefined;
  const interval = hooks.checkpointSeconds ?? 1;
  let dueAt = Math.min(interval, FIRST_CHECKPOINT_SECONDS);
  let savedGap = Infinity;
  return () => {
    const now = progress.elapsedSeconds();
    if (now < dueAt || progress.kept - progress.lowerBound === savedGap) return;
    savedGap = progress.kept - progress.lowerBound;
    progress.flush();
    hooks.onCheckpoint?.(snapshot('running'));
    // However large the graph, saving takes at most a twentieth of the time.
    dueAt = now + Math.max(Math.min(interval, now), 20 * (progress.elapsedSeconds() - now));
  };
}

function assemble(network: Network, blocks: Blocks, paper: PaperOutcome, progress: Progress, stoppedBy: StopReason): Solution {
  const keptEdges = paper.settledEdges.slice();
  for (const block of paper.openBlocks) {
    block.writeInto(keptEdges);
    paper.proofs[block.index] = block.proof;
  }
  const proof = encodeProof(blocks, paper.proofs);
  const { kept, lowerBound, certifiedBound, gap } = progress;
  const input = {
    vertices: network.graph.vertexCount,
    edges: keptEdges.length,
    twoConnected: isOneBlock(blocks),
    blocks: blockCount(blocks),
    bridges: blocks.bridges.length,
    cutVertices: blocks.cutVertices.length,
    components: blocks.componentRoots.length,
  };
  const result: Solution['result'] = {
    version: RESULT_VERSION,
    name: network.name,
    input,
    kept,
    added: kept,
    cost: kept,
    lowerBound,
    certifiedBound,
    gap,
    optimal: kept === lowerBound,
    stoppedBy,
    paper: paper.summary,
    seconds: progress.seconds(),
    warnings: [...network.warnings, ...progress.warnings],
  };
  return { result, keptEdges, proof };
}
