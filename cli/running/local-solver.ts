import { asBiconnectError } from '../../core/base/errors';
import { decodeEvents, type EventBatch, RECORD_SIZE, type SolveEvent } from '../../core/base/events';
import type { Settings } from '../../core/solver/options';
import { attachmentsOf } from '../../core/solver/attachments';
import { encodeInput } from '../../core/problem/input';
import { readLinks } from '../../core/problem/links';
import { estimateBytes } from '../../worker/intake';
import { SolverPool } from '../../worker/threads/pool';
import { stopping } from '../ending';
import { Gate } from './gate';
import { assessmentFor } from '../output/summary';
import type { Target } from '../output/targets';
import { writeOutputs } from '../output/write';
import type { Progress } from '../terminal/progress';
import type { Solved } from '../terminal/reporter';
import type { PosedGraph, Run, Start } from './run';

/** A thread should never have to wait for its next graph to be read. */
const AHEAD_PER_THREAD = 3;
/** With so few vertices and edges together, graphs go to a thread in bundles, and many more are read ahead. */
const TINY = 100;
const TINY_AHEAD_PER_THREAD = 256;

/** Solves graphs in the worker's kind of pool, as many at a time as threads and memory allow, and writes their files. */
export class LocalSolver {
  private readonly pool: SolverPool;
  private readonly gate: Gate;
  private readonly tinyGate: Gate;

  constructor(
    private readonly settings: Settings,
    private readonly work: Run,
    threads: number,
    memoryBytes: number,
  ) {
    this.pool = new SolverPool(threads);
    this.gate = new Gate(AHEAD_PER_THREAD * threads, memoryBytes);
    this.tinyGate = new Gate(TINY_AHEAD_PER_THREAD * threads);
  }

  async start(graph: PosedGraph, planned: Target[], progress: Progress): ReturnType<Start> {
    const { vertexCount: vertices, ends } = graph.network.graph;
    const edges = (ends.length + (graph.attached.add?.graph.ends.length ?? 0)) / 2;
    const isTiny = vertices + edges <= TINY;
    const bytes = estimateBytes({ graph: { vertices, edges, bytes: ends.byteLength }, settings: this.settings });
    const leave = await (isTiny ? this.tinyGate.enter() : this.gate.enter(bytes));
    return { outcome: this.solve(graph, isTiny, planned, progress).finally(leave) };
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async solve(
    { name, network, attached }: PosedGraph,
    isTiny: boolean,
    planned: Target[],
    progress: Progress,
  ): Promise<Solved> {
    const {
      pool,
      settings,
      work: { outputs, flags },
    } = this;
    const attachments = attachmentsOf(network, attached);
    const batches: EventBatch[] = [];
    const showBatch = progress.followBatches(planned, name);
    const onEvents = (batch: EventBatch): void => {
      if (outputs.needsEvents) batches.push(batch);
      showBatch(batch);
    };
    try {
      const solution = await pool
        .run(encodeInput(network, attachments), settings, {
          isLikelyQuick: isTiny,
          signal: stopping,
          onStart: () => progress.show(planned, name, 'starting'),
          onEvents: outputs.needsEvents || progress.isLive ? onEvents : undefined,
          // The pool falls back on the last checkpoint if it has to kill the thread.
          onCheckpoint: () => undefined,
        })
        .catch((error: unknown) => {
          // Only this thread knows the files' lines, and so can say where a bad cost stands.
          if (/-(input|option)$/.test(asBiconnectError(error).code)) readLinks(network, settings, attachments);
          throw error;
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
