import { asBiconnectError } from '../../core/base/errors';
import { decodeEvents, type EventBatch, RECORD_SIZE, type SolveEvent } from '../../core/base/events';
import type { Network } from '../../core/network/network';
import type { Attachments } from '../../core/problem/goal/goal';
import { readLinks } from '../../core/problem/goal/links';
import { encodeInput } from '../../core/problem/input';
import type { Solution } from '../../core/problem/result';
import { attachmentsOf } from '../../core/solver/attachments';
import type { Settings } from '../../core/solver/options';
import type { SolveHooks } from '../../core/solver/solve';
import { estimateBytes } from '../../worker/intake';
import type { RunOptions, SolverPool } from '../../worker/threads/pool';
import { stopping } from '../ending';
import { assessmentFor } from '../output/summary';
import type { Target } from '../output/targets';
import { writeOutputs } from '../output/write';
import type { Progress } from '../terminal/progress';
import type { Solved } from '../terminal/reporter';
import { Gate } from './gate';
import type { PosedGraph, Run, Start } from './run';

/** A thread should never have to wait for its next graph to be read. */
const AHEAD_PER_THREAD = 3;
/** With so few vertices and edges together, graphs go to a thread in bundles, and many more are read ahead. */
const TINY = 100;
const TINY_AHEAD_PER_THREAD = 256;
/** A lone graph with so few is solved on the main thread, which is mostly done before another could start. */
const SMALL = 500;

type Watch = Pick<RunOptions, 'onStart' | 'onEvents'>;
type Method = (network: Network, attachments: Attachments, watch: Watch) => Promise<Solution>;

/** Solves graphs in the worker's kind of pool, as many at a time as threads and memory allow, and writes their files. */
export class LocalSolver {
  private pool: SolverPool | undefined;
  private readonly gate: Gate;
  private readonly tinyGate: Gate;

  constructor(
    private readonly settings: Settings,
    private readonly work: Run,
    private readonly threads: number,
    memoryBytes: number,
  ) {
    this.gate = new Gate(AHEAD_PER_THREAD * threads, memoryBytes);
    this.tinyGate = new Gate(TINY_AHEAD_PER_THREAD * threads);
  }

  async start(graph: PosedGraph, planned: Target[], progress: Progress): ReturnType<Start> {
    const { vertexCount: vertices, ends } = graph.network.graph;
    const edges = (ends.length + (graph.attached.add?.graph.ends.length ?? 0)) / 2;
    const { files } = this.work;
    const isLone = files.length === 1 && graph.stem === files[0].stem;
    if (isLone && vertices + edges <= SMALL) return { outcome: this.solve(graph, this.here, planned, progress) };
    const isTiny = vertices + edges <= TINY;
    const bytes = estimateBytes({ graph: { vertices, edges, bytes: ends.byteLength }, settings: this.settings });
    const leave = await (isTiny ? this.tinyGate.enter() : this.gate.enter(bytes));
    return { outcome: this.solve(graph, await this.inPool(isTiny), planned, progress).finally(leave) };
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private readonly here: Method = async (network, attachments, { onStart, onEvents }) => {
    const [{ runSolve }, { startHelpers }] = [
      await import('../../core/solver/solve.js'),
      await import('../../core/solver/threads/own-threads.js'),
    ];
    const hooks: SolveHooks = { onEvents, shouldStop: () => stopping.aborted };
    if (this.threads > 1) hooks.recruit = (executor) => startHelpers(executor, this.threads - 1);
    onStart?.();
    return runSolve(network, this.settings, hooks, attachments);
  };

  private async inPool(isLikelyQuick: boolean): Promise<Method> {
    const { SolverPool } = await import('../../worker/threads/pool.js');
    const pool = (this.pool ??= new SolverPool(this.threads));
    // The pool falls back on the last checkpoint if it has to kill the thread.
    const options = { isLikelyQuick, signal: stopping, onCheckpoint: () => undefined };
    return (network, attachments, watch) =>
      pool.run(encodeInput(network, attachments), this.settings, { ...options, ...watch }).catch((error: unknown) => {
        // Only this thread knows the files' lines, and so can say where a bad cost stands.
        if (/-(input|option)$/.test(asBiconnectError(error).code)) readLinks(network, this.settings, attachments);
        throw error;
      });
  }

  private async solve(
    { name, network, attached }: PosedGraph,
    method: Method,
    planned: Target[],
    progress: Progress,
  ): Promise<Solved> {
    const { outputs, flags } = this.work;
    const attachments = attachmentsOf(network, attached);
    const batches: EventBatch[] = [];
    const showBatch = progress.followBatches(planned, name);
    const onEvents = (batch: EventBatch): void => {
      if (outputs.needsEvents) batches.push(batch);
      showBatch(batch);
    };
    try {
      const solution = await method(network, attachments, {
        onStart: () => progress.show(planned, name, 'starting'),
        onEvents: outputs.needsEvents || progress.isLive ? onEvents : undefined,
      });
      progress.show(planned, name, 'writing');
      const answer = { network, candidates: attached.add, solution, events: () => decodeAll(batches) };
      await writeOutputs(planned, answer);
      return { name, result: solution.result, written: planned, assessment: assessmentFor(answer, flags) };
    } finally {
      progress.hide(planned);
    }
  }
}

function* decodeAll(batches: EventBatch[]): Generator<SolveEvent[]> {
  let seq = 1;
  for (const batch of batches) {
    yield decodeEvents(batch, seq, 1);
    seq += batch.length / RECORD_SIZE;
  }
}
