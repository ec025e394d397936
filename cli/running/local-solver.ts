import { decodeEvents, type EventBatch, RECORD_SIZE, type SolveEvent } from '../../core/events';
import { encodeNetwork } from '../../core/network/codec';
import type { Settings } from '../../core/options';
import { estimateBytes } from '../../worker/intake';
import { SolverPool } from '../../worker/pool';
import { stopping } from '../ending';
import { Gate } from './gate';
import type { InputGraph } from '../input/input-graphs';
import type { Outputs } from '../output/outputs';
import type { Target } from '../output/targets';
import { writeOutputs } from '../output/write';
import type { Progress } from '../terminal/progress';
import type { Solved } from '../terminal/reporter';
import type { Start } from './run';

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

  constructor(private readonly settings: Settings, private readonly outputs: Outputs, threads: number, memoryBytes: number) {
    this.pool = new SolverPool(threads);
    this.gate = new Gate(AHEAD_PER_THREAD * threads, memoryBytes);
    this.tinyGate = new Gate(TINY_AHEAD_PER_THREAD * threads);
  }

  async start(graph: InputGraph, planned: Target[], progress: Progress): ReturnType<Start> {
    const { vertexCount: vertices, ends } = graph.network.graph;
    const edges = ends.length / 2;
    const isTiny = vertices + edges <= TINY;
    const bytes = estimateBytes({ graph: { vertices, edges, bytes: ends.byteLength }, settings: this.settings });
    const leave = await (isTiny ? this.tinyGate.enter() : this.gate.enter(bytes));
    return { outcome: this.solve(graph, isTiny, planned, progress).finally(leave) };
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async solve({ name, network }: InputGraph, isTiny: boolean, planned: Target[], progress: Progress): Promise<Solved> {
    const { pool, settings, outputs } = this;
    const batches: EventBatch[] = [];
    const showBatch = progress.followBatches(planned, name);
    const onEvents = (batch: EventBatch): void => {
      if (outputs.needsEvents) batches.push(batch);
      showBatch(batch);
    };
    try {
      const solution = await pool.run(encodeNetwork(network), settings, {
        isLikelyQuick: isTiny,
        signal: stopping,
        onStart: () => progress.show(planned, name, 'starting'),
        onEvents: outputs.needsEvents || progress.isLive ? onEvents : undefined,
        // The pool falls back on the last checkpoint if it has to kill the thread.
        onCheckpoint: () => undefined,
      });
      progress.show(planned, name, 'writing');
      await writeOutputs(planned, { network, solution, events: () => decodeAll(batches) });
      return { name, result: solution.result, written: planned };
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
