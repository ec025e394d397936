// What submit and batch do with each graph.
import type { Producer, Submission, SubmitOptions } from '../../producer';
import { resolveJobOptions } from '../../queue/options';
import { stopping } from '../ending';
import type { OutputFlags, SolveFlags, SubmitFlags } from '../flags';
import { settingsOf } from '../input/attached';
import { assessmentFor, needsAssessment } from '../output/summary';
import type { Target } from '../output/targets';
import { writeOutputs } from '../output/write';
import type { Progress } from '../terminal/progress';
import type { GraphOutcome, Solved } from '../terminal/reporter';
import { Gate } from './gate';
import type { PosedGraph, Run } from './run';

/** Small graphs travel side by side, which hides the round trips. Large ones travel alone, which keeps memory flat. */
const AT_ONCE = 16;
const EDGES_AT_ONCE = 200_000;

export function submitOptionsOf(flags: SolveFlags & SubmitFlags): SubmitOptions {
  return { ...settingsOf(flags), ...resolveJobOptions(flags), signal: stopping };
}

/** Submits every graph and prints its job's id. */
export function submitAll(work: Run, producer: Producer, options: SubmitOptions): Promise<number> {
  return submitEach(work, producer, options, async ({ id, name, state, reused }) => ({
    id,
    name,
    joined: reused ? state : undefined,
  }));
}

/** Submits every graph, and writes and prints each answer. */
export function solveAll(work: Run, producer: Producer, options: SubmitOptions): Promise<number> {
  const collector = new Collector(producer, work.flags);
  return submitEach(work, producer, options, (job, planned, progress) => collector.collect(job, planned, progress));
}

type Follow = (job: Submission, planned: Target[], progress: Progress) => Promise<GraphOutcome>;

function submitEach(work: Run, producer: Producer, options: SubmitOptions, follow: Follow): Promise<number> {
  const uploads = new Gate(AT_ONCE, EDGES_AT_ONCE);
  // No closure here may hold the graph, which would then stay in memory until its job is over.
  const submit = ({ network, attached }: PosedGraph): Promise<Submission> =>
    producer.submit(network, { ...options, ...attached });
  return work.forEachGraph(async (graph, planned, progress) => {
    const leave = await uploads.enter(graph.network.graph.ends.length / 2);
    return {
      outcome: submit(graph)
        .finally(leave)
        .then((job) => follow(job, planned, progress)),
    };
  });
}

/** Waits for jobs, and fetches their answers. */
class Collector {
  private readonly downloads = new Gate(AT_ONCE, EDGES_AT_ONCE);

  constructor(
    private readonly producer: Producer,
    private readonly flags: OutputFlags,
  ) {}

  async collect(job: Submission, planned: Target[], progress: Progress): Promise<Solved> {
    const { producer, flags } = this;
    const { name } = job;
    try {
      const result = await producer.wait(job, { signal: stopping, onProgress: progress.followJob(planned, name) });
      if (planned.length === 0 && !needsAssessment(result, flags)) return { name, result, written: [] };
      const leave = await this.downloads.enter(Math.max(result.input.edges, result.kept));
      try {
        progress.show(planned, name, 'writing');
        const answer = await producer.result(job, { wait: true, signal: stopping });
        await writeOutputs(
          planned,
          { ...answer, events: () => producer.watchBatches(job, { signal: stopping }) },
          stopping,
        );
        return { name, result: answer.solution.result, written: planned, assessment: assessmentFor(answer, flags) };
      } finally {
        leave();
      }
    } finally {
      progress.hide(planned);
    }
  }
}
