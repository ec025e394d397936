import { asBiconnectError } from '../../core/base/errors';
import type { Answer } from '../../core/output/render';
import type { JobStatus, Producer } from '../../producer';
import { oldestFirst } from '../../producer/listing';
import { stopOnSignals, stopping } from '../ending';
import type { OutputFlags, QueueFlags } from '../flags';
import { stemOf } from '../input/input-files';
import { spareInput } from '../input/job-input';
import { Outputs } from '../output/outputs';
import { assessmentFor, needsAssessment } from '../output/summary';
import { writeOutputs } from '../output/write';
import { withProducer } from '../running/connection';
import { checkSelection } from '../running/selection';
import { Progress } from '../terminal/progress';
import { type GraphOutcome, Reporter, type Solved } from '../terminal/reporter';
import { tell } from '../terminal/terminal';

interface Flags extends OutputFlags, QueueFlags {
  wait?: boolean;
  partial?: boolean;
  all?: boolean;
  state?: JobStatus['state'];
  name?: string;
}

export async function run(given: string[], flags: Flags): Promise<number> {
  const { all, state, name } = flags;
  checkSelection(given, all ?? false, flags, '--all');
  const outputs = new Outputs(flags);
  if (outputs.fitsOneGraphOnly && (all || given.length > 1)) throw outputs.tooManyGraphs();
  await outputs.check([]);
  const reporter = new Reporter(flags, { table: all, aside: outputs.takesStandardOutput });
  stopOnSignals();
  await withProducer(flags, async (producer) => {
    const fetcher = new Fetcher(producer, flags, outputs);
    // In this order, a later job of the same name does not change which file an earlier one gets.
    const listed = all ? await oldestFirst(producer.listAll({ state, name })) : undefined;
    const ids = listed?.map(({ id }) => id) ?? [...new Set(given)];
    if (ids.length === 0) tell('notice: there is no such job.');
    for (const id of ids) await reporter.report(await fetcher.outcomeOf(id));
  });
  await reporter.finish();
  return reporter.status;
}

/** Fetches answers and writes their files. It submits and retries nothing. */
class Fetcher {
  private readonly stems = new Set<string>();

  constructor(
    private readonly producer: Producer,
    private readonly flags: Flags,
    private readonly outputs: Outputs,
  ) {}

  async outcomeOf(id: string): Promise<GraphOutcome> {
    const { producer, flags } = this;
    let name = id;
    const progress = new Progress();
    try {
      const status = await producer.status(id);
      name = status.name;
      const stem = this.freeStem(name);
      if (flags.wait) await producer.settled(id, { signal: stopping, onProgress: progress.followJob(status, name) });
      return await this.fetchAndWrite(status, stem);
    } catch (cause) {
      const error = asBiconnectError(cause);
      if (stopping.aborted || error.code.startsWith('redis-')) throw cause;
      return { name, error };
    } finally {
      progress.close();
    }
  }

  private async fetchAndWrite({ id, name }: JobStatus, stem: string): Promise<Solved> {
    const { producer, flags, outputs } = this;
    const options = { partial: flags.partial, signal: stopping };
    if (outputs.targets.length === 0) {
      const result = await producer.summary(id, options);
      if (!needsAssessment(result, flags)) return { name, result, written: [] };
    }
    const answer: Answer = await producer.result(id, options);
    const {
      network,
      solution: { result },
    } = answer;
    const planned = await outputs.plan({ stem, network });
    await spareInput(planned, network, result, answer.candidates);
    const events = (): ReturnType<Producer['watchBatches']> =>
      producer.watchBatches(id, { follow: false, signal: stopping });
    await writeOutputs(planned, { ...answer, events }, stopping);
    return { name, result, written: planned, assessment: assessmentFor(answer, flags) };
  }

  /** Whoever submitted the job chose its name, which must not choose where a file goes here. */
  private freeStem(name: string): string {
    const [, file, number] = /^(.*?)(?:#(\d+))?$/s.exec(name.split(/[\\/]/).at(-1)!)!;
    const safe = (stemOf(file).replace(/^\.+|\p{Cc}/gu, '_') || 'graph') + (number ? `-${number}` : '');
    let stem = safe;
    for (let copy = 2; this.stems.has(stem.toLowerCase()); copy++) stem = `${safe}_${copy}`;
    this.stems.add(stem.toLowerCase());
    return stem;
  }
}
