import { declarationsOf } from '../core/base/option-table';
import { type Settings, SOLVE_OPTIONS } from '../core/solver/options';
import { BULL_FIELDS } from './bull-layout';
import type { CallOptions, Link } from './connection/link';
import type { JobFailure } from './failure';
import {
  type JobProgress,
  type JobState,
  type JobStatus,
  migrateJobData,
  type QueueStatus,
  type WorkerStatus,
} from './job';
import { defineScript } from './scripts';

const FIELDS = [
  ...Object.values(BULL_FIELDS),
  'created',
  'endedAt',
  'expiresAt',
  'error',
  'attempt',
  'events',
  'answer',
  'names',
] as const;

/** The id, the state, FIELDS and the queue's retention; null if there is no such job. */
export type StatusReply = [Buffer, Buffer, (Buffer | null)[], Buffer] | null;

/** Lua that defines `describe(id)`, whose reply `parseStatus` reads. */
export const DESCRIBE: string = `
local retention
local function describe(id)
  retention = retention or tostring(queueRetention())
  local state = stateOf(id)
  return state and { id, state, call('HMGET', base .. id, ${FIELDS.map((field) => `'${field}'`).join(', ')}), retention }
end
`;

const COUNT = `
local running = {}
for _, id in ipairs(bull.activeIds()) do
  if call('HEXISTS', base .. id, 'outcome') == 0 then table.insert(running, id) end
end
local counts = { bull.countWaiting(), bull.countDelayed(), #running }
for _, outcome in ipairs(OUTCOMES) do table.insert(counts, call('ZCOUNT', base .. 'jobs:' .. outcome, now(), '+inf')) end
`;

const JOB_STATUS = defineScript<StatusReply>('jobStatus', `${DESCRIBE} return describe(ARGV[1])`);
const WORKERS = defineScript<Buffer[]>('workers', 'return liveWorkers()');
const COUNTS = defineScript<number[]>('counts', `${COUNT} return counts`);
const QUEUE_STATUS = defineScript<[number[], Buffer[], StatusReply[], StatusReply[]]>(
  'queueStatus',
  `${DESCRIBE}${COUNT}
local function describeAll(ids)
  for i, id in ipairs(ids) do ids[i] = describe(id) end
  return ids
end
local failures = call('ZREVRANGEBYSCORE', base .. 'jobs:failed', '+inf', now(), 'LIMIT', 0, 100)
return { counts, liveWorkers(), describeAll(running), describeAll(failures) }
`,
);

export async function readJobStatus(link: Link, id: string, options?: CallOptions): Promise<JobStatus | undefined> {
  return parseStatus(await link.run(JOB_STATUS, [id], options));
}

export async function readCounts(link: Link, options?: CallOptions): Promise<QueueStatus['counts']> {
  return parseCounts(await link.run(COUNTS, [], options));
}

export async function readWorkers(link: Link): Promise<WorkerStatus[]> {
  return parseWorkers(await link.run(WORKERS, []));
}

export async function readQueueStatus(link: Link): Promise<QueueStatus> {
  const [counts, workers, running, failures] = await link.run(QUEUE_STATUS, []);
  const parseAll = (replies: StatusReply[]): JobStatus[] => replies.flatMap((reply) => parseStatus(reply) ?? []);
  return {
    queue: link.keys.queue,
    counts: parseCounts(counts),
    workers: parseWorkers(workers),
    running: parseAll(running).reverse(),
    failures: parseAll(failures),
  };
}

export function parseWorkers(entries: Buffer[]): WorkerStatus[] {
  return entries
    .flatMap((entry) => parseObject<WorkerStatus>(String(entry)) ?? [])
    .sort((a, b) => a.startedAt.localeCompare(b.startedAt));
}

function parseCounts([waiting, delayed, active, completed, failed, cancelled]: number[]): QueueStatus['counts'] {
  return { waiting, delayed, active, completed, failed, cancelled };
}

/** Forgiving, since the status of a job whose data is damaged is where its user learns of that. */
export function parseStatus(reply: StatusReply): JobStatus | undefined {
  if (reply === null) return undefined;
  const [id, state, values, retention] = reply;
  const field = (name: (typeof FIELDS)[number]): string | undefined => values[FIELDS.indexOf(name)]?.toString();
  const data = migrateJobData(parseObject(field(BULL_FIELDS.data)));
  const status: JobStatus = {
    id: String(id),
    name: typeof data?.name === 'string' ? data.name : String(id),
    state: String(state) as JobState,
    vertices: Number(data?.graph?.vertices) || 0,
    edges: Number(data?.graph?.edges) || 0,
    inputBytes: Number(data?.graph?.bytes) || 0,
    options: chosenIn(data?.settings),
    priority: Number(field(BULL_FIELDS.priority) ?? 0),
    attempt: Number(field('attempt') ?? 0),
    events: Number(field('events') ?? 0),
    hasAnswer: field('answer') !== undefined,
    submittedAt: toDate(field(BULL_FIELDS.submittedAt)) ?? '',
  };
  const unexplained: JobFailure = { code: 'job-failed', message: field(BULL_FIELDS.failedReason) ?? 'the job failed.' };
  const progress = parseObject<JobProgress>(field(BULL_FIELDS.progress));
  const optional: Partial<JobStatus> = {
    names: parseObject<string[]>(field('names'))?.filter((name) => name !== status.name),
    network: data?.graph?.shape,
    hasCandidates: data?.graph?.hasCandidates,
    createdAt: toDate(field('created') ?? field(BULL_FIELDS.submittedAt)),
    startedAt: toDate(field(BULL_FIELDS.startedAt)),
    finishedAt: toDate(field('endedAt')),
    expiresAt: toDate(field('expiresAt')),
    retentionSeconds: field('endedAt') === undefined ? Number(retention) / 1000 || undefined : undefined,
    worker: field(BULL_FIELDS.worker),
    progress: progress && { ...progress, cost: progress.cost ?? progress.kept },
    error: parseObject<JobFailure>(field('error')) ?? (status.state === 'failed' ? unexplained : undefined),
  };
  return Object.assign(status, Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)));
}

function chosenIn(settings: Settings | undefined): Partial<Settings> {
  const chosen = declarationsOf(SOLVE_OPTIONS).flatMap(([name, option]) => {
    const value = settings?.[name as keyof Settings] ?? option.default;
    return value === option.default ? [] : [[name, value] as const];
  });
  return Object.fromEntries(chosen);
}

function toDate(milliseconds: string | undefined): string | undefined {
  return new Date(Number(milliseconds)).toJSON() ?? undefined;
}

export function parseObject<T>(json: string | undefined): T | undefined {
  try {
    const value: unknown = json === undefined ? undefined : JSON.parse(json);
    return typeof value === 'object' && value !== null ? (value as T) : undefined;
  } catch {
    return undefined;
  }
}
