import { checkOption } from '../core/base/option-table';
import { Link } from '../queue/connection/link';
import { readQueueStatus } from '../queue/status';
import { cancelAll, removeAll, retryAll } from './bulk';
import { Changes } from './changes';
import { compare } from './compare';
import { readRequest, withChanges } from './input';
import { listAll, listPage } from './list';
import { readResult, readStatus, readSummary, waitUntilOver } from './result';
import { Room } from './room';
import { cancel, remove, retry } from './steer';
import type { Submitter } from './submit';
import type { Producer, ProducerOptions } from './types';
import { watchBatches } from './watch';

export type { JobFailure } from '../queue/failure';
export type { JobProgress, JobState, JobStatus, QueueStatus, WorkerStatus } from '../queue/job';
export type { QueueOptions } from '../queue/options';
export type {
  Comparison,
  JobFilter,
  JobPage,
  JobRef,
  JobRequest,
  JobResult,
  ListOptions,
  OptionChanges,
  Producer,
  ProducerOptions,
  ResubmitOptions,
  ResultOptions,
  Submission,
  SubmitOptions,
  WaitOptions,
  WatchOptions,
} from './types';

/** Connects to a queue. Rejects within seconds, with `redis-unreachable` or `redis-refused`, if it cannot. */
export async function connect(options: ProducerOptions = {}): Promise<Producer> {
  const { reconnectSeconds = 30, fullSeconds = 30, onNotice = () => undefined } = options;
  for (const [name, value] of Object.entries({ reconnectSeconds, fullSeconds })) {
    checkOption(name, { type: 'number', minimum: 0, mayBeInfinite: true }, value);
  }
  const notify = withoutRepeats(onNotice);
  const link = await Link.open(options, { patienceSeconds: reconnectSeconds, onNotice: notify });
  const changes = new Changes(link);
  let submitter: Submitter | undefined;

  const producer: Producer = {
    async submit(network, submitOptions = {}) {
      // Only submitting needs BullMQ, which is slow to load.
      submitter ??= loadSubmitter(link, new Room(link, fullSeconds, notify));
      return submitter.submit(network, submitOptions);
    },
    async resubmit(job, { name, resume, ...changed } = {}) {
      const { network, options: stored } = await producer.request(job, { resume });
      return producer.submit({ ...network, name: name ?? network.name }, withChanges(stored, changed));
    },
    async request(job, { resume } = {}) {
      const request = await readRequest(link, await readStatus(link, job));
      if (resume) request.options.startFrom = (await producer.result(job, { partial: true })).solution;
      return request;
    },
    wait: (job, waitOptions) => readSummary(link, changes, job, { ...waitOptions, wait: true }),
    settled: (job, waitOptions = {}) => waitUntilOver(link, changes, job, waitOptions),
    result: (job, resultOptions = {}) => readResult(link, changes, job, resultOptions),
    summary: (job, resultOptions = {}) => readSummary(link, changes, job, resultOptions),
    compare: async (jobs) => (await compare(producer, jobs)).comparison,
    async *watch(job, watchOptions = {}) {
      for await (const events of watchBatches(link, changes, job, watchOptions)) {
        for (const event of events) {
          watchOptions.signal?.throwIfAborted();
          yield event;
        }
      }
    },
    watchBatches: (job, watchOptions = {}) => watchBatches(link, changes, job, watchOptions),
    cancel: (job) => cancel(link, job),
    retry: (job) => retry(link, job),
    remove: (job) => remove(link, job),
    status: (job) => readStatus(link, job),
    list: (listOptions = {}) => listPage(link, listOptions),
    listAll: (filter = {}) => listAll(link, filter),
    cancelAll: (filter = {}) => cancelAll(link, filter),
    retryAll: (filter = {}) => retryAll(link, filter),
    removeAll: (filter = {}) => removeAll(link, filter),
    queueStatus: () => readQueueStatus(link),
    async close() {
      changes.close();
      link.close();
      await submitter?.close();
    },
  };
  return producer;
}

function loadSubmitter(link: Link, room: Room): Submitter {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { Submitter } = require('./submit') as typeof import('./submit');
  return new Submitter(link, room);
}

/** Both connections notice the same outage. */
function withoutRepeats(onNotice: (message: string) => void): (message: string) => void {
  let last: string | undefined;
  return (message) => {
    const gist = message.replace(/\(.*\)/, '');
    if (gist !== last) onNotice(message);
    last = gist;
  };
}
