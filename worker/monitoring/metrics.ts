import type { ErrorCode } from '../../core/base/errors';
import {
  COST_RECORD,
  type EventBatch,
  INCUMBENT_RECORD,
  LEMMA_CASES,
  LEMMA_RECORD,
  RECORD_SIZE,
  STAGE_SLOTS,
  STAGES,
} from '../../core/base/events';
import { isUsefulBound } from '../../core/output/words/amounts';
import type { Result } from '../../core/problem/result';
import { MetricSet } from './metric-set';

/** How an attempt ended. After the last three, the job goes on in another attempt. */
const OUTCOMES = ['completed', 'failed', 'cancelled', 'retried', 'handed-back', 'lost'] as const;
export type AttemptOutcome = (typeof OUTCOMES)[number];

/** How a part ended for the worker that sent it. After all but the first, that worker does it itself. */
const SENT_OUTCOMES = ['used', 'withdrawn', 'declined', 'refused', 'damaged'] as const;
export type SentOutcome = (typeof SENT_OUTCOMES)[number];
/** And for the worker that took it. */
const TAKEN_OUTCOMES = ['done', 'dropped', 'failed'] as const;
const DIRECTIONS = ['out', 'in'] as const;

/** A graph's size is the first class that has room for its vertices. */
const SIZE_CLASSES = [
  { size: 'tiny', below: 100 },
  { size: 'small', below: 1000 },
  { size: 'medium', below: 10_000 },
  { size: 'large', below: 100_000 },
  { size: 'huge', below: Infinity },
] as const;

const SECONDS = [
  0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 15, 30, 60, 120, 300, 900, 3600,
];
const GAPS = [0, 0.0001, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 3 / 7];
const COST_SHARES = [0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1];

/** The codes with which a worker fails jobs. Any other gets its series when it first occurs. */
const FAILURE_CODES: readonly ErrorCode[] = [
  'not-two-connected',
  'invalid-option',
  'malformed-input',
  'limit-exceeded',
  'corrupt-payload',
  'unsupported-version',
  'thread-crashed',
  'job-failed',
  'redis-refused',
  'internal',
];

/** Jobs beyond the paper's problem either choose among links of which none exists, or add to those that do. */
const GOALS = ['choose', 'add'] as const;

/** What the gauges show at a scrape. */
export interface Readings {
  threads: { busy: number; idle: number };
  memory: { budget: number; admitted: number };
  /** Jobs by state. Undefined while Redis is out of reach. */
  jobs: Record<string, number> | undefined;
}

/** A worker's metrics. They are all recorded on the main thread. */
export class Metrics extends MetricSet {
  private readonly applications = this.counter('lemma_applications_total', 'Applications of each case of each lemma.', {
    lemma: [],
    case: [],
  });
  private readonly gains = this.counter(
    'trivial_ear_gains_total',
    'Trivial ears gained by each lemma: each is one edge fewer.',
    { lemma: LEMMA_CASES.map(({ lemma }) => lemma) },
  );
  private readonly removed = this.counter(
    'edges_removed_total',
    'Edges dropped from answers, by the stage that dropped them.',
    { stage: ['ears', 'repair', 'improve', 'bound', 'exact'] },
  );
  private readonly jobs = this.counter('jobs_total', 'Attempts that ended, by outcome.', { outcome: OUTCOMES });
  private readonly failures = this.counter('job_failures_total', 'Jobs that failed for good, by error code.', {
    code: FAILURE_CODES,
  });
  private readonly stalls = this.counter(
    'stalled_jobs_total',
    'Jobs that this worker put back because their worker had gone silent.',
  );
  private readonly jobSeconds = this.histogram(
    'job_duration_seconds',
    'From taking a job to storing its result.',
    SECONDS,
    { size: SIZE_CLASSES.map(({ size }) => size) },
  );
  private readonly stageSeconds = this.histogram(
    'stage_duration_seconds',
    'Time that a completed job spent in a stage.',
    SECONDS,
    { stage: STAGES },
  );
  private readonly waitSeconds = this.histogram('queue_wait_seconds', 'From submission to the first attempt.', [
    ...SECONDS,
    14_400,
    86_400,
  ]);
  private readonly gaps = this.histogram(
    'optimality_gap_ratio',
    'cost / lowerBound - 1 of completed jobs. 0 is proven optimal.',
    GAPS,
  );
  private readonly designGaps = this.histogram(
    'design_gap_ratio',
    'The gap of completed jobs with costs, existing links or link failures.',
    GAPS,
    { goal: GOALS },
  );
  private readonly costShares = this.histogram(
    'design_cost_ratio',
    "Their answers' cost, as a share of what all the links on offer cost.",
    COST_SHARES,
    { goal: GOALS },
  );
  private readonly sentParts = this.counter('parts_sent_total', 'Parts of spread jobs, by outcome.', {
    outcome: SENT_OUTCOMES,
  });
  private readonly partBytes = this.counter('part_bytes_total', 'Their inputs and outputs.', { direction: DIRECTIONS });
  private readonly takenParts = this.counter('parts_taken_total', "Parts of other workers' jobs.", {
    outcome: TAKEN_OUTCOMES,
  });
  private readonly partSeconds = this.counter('part_seconds_total', "Threads' time on parts of other workers' jobs.");
  private readonly queueJobs = this.gauge(
    'queue_jobs',
    'Jobs in the whole queue. Every worker reports the same numbers.',
    { state: [] },
  );
  private readonly threads = this.gauge('threads', "This worker's solver threads.", { state: [] });
  private readonly redisUp = this.gauge('redis_up', '1 while Redis answers this worker, otherwise 0.');
  private readonly budget = this.gauge('memory_budget_bytes', 'Memory that running jobs may take together.');
  private readonly admitted = this.gauge('memory_admitted_bytes', 'Estimated memory of the running jobs.');

  constructor(queue: string) {
    super(queue);
    for (const labels of LEMMA_CASES) this.applications.inc(labels, 0);
  }

  /** For events that Redis has accepted, so that the counters add up to what readers see. */
  countEvents(batch: EventBatch): void {
    const applications = new Array<number>(LEMMA_CASES.length).fill(0);
    const gains = new Array<number>(LEMMA_CASES.length).fill(0);
    const removed = new Array<number>(STAGES.length).fill(0);
    for (let at = 0; at < batch.length; at += RECORD_SIZE) {
      const code = batch[at + 1];
      if (batch[at] === INCUMBENT_RECORD) removed[code] += batch[at + 3];
      if (batch[at] === COST_RECORD) removed[code % STAGE_SLOTS] += batch[at + 2];
      if (batch[at] !== LEMMA_RECORD) continue;
      applications[code]++;
      gains[code] += batch[at + 3];
    }
    LEMMA_CASES.forEach((labels, code) => {
      if (applications[code] > 0) this.applications.inc(labels, applications[code]);
      if (gains[code] > 0) this.gains.inc({ lemma: labels.lemma }, gains[code]);
    });
    STAGES.forEach((stage, code) => removed[code] > 0 && this.removed.inc({ stage }, removed[code]));
  }

  countAttempt(outcome: AttemptOutcome, code: ErrorCode = 'job-failed'): void {
    this.jobs.inc({ outcome });
    if (outcome === 'failed') this.failures.inc({ code });
  }

  countSentPart(outcome: SentOutcome): void {
    this.sentParts.inc({ outcome });
  }

  countPartBytes(direction: (typeof DIRECTIONS)[number], bytes: number): void {
    this.partBytes.inc({ direction }, bytes);
  }

  countTakenPart(outcome: (typeof TAKEN_OUTCOMES)[number], seconds: number): void {
    this.takenParts.inc({ outcome });
    this.partSeconds.inc(seconds);
  }

  countStall(): void {
    this.stalls.inc();
  }

  observeWait(seconds: number): void {
    this.waitSeconds.observe(seconds);
  }

  observeResult({ input, gap, seconds, cost, lowerBound, problem, budget }: Result, jobSeconds: number): void {
    this.jobSeconds.observe({ size: SIZE_CLASSES.find(({ below }) => input.vertices < below)?.size }, jobSeconds);
    // One job with next to no bound would swamp the mean.
    const ratio = budget !== undefined || isUsefulBound(cost, lowerBound) ? gap : 1;
    this.gaps.observe(ratio);
    if (problem !== undefined) {
      const goal = problem.add !== undefined || problem.existing > 0 ? 'add' : 'choose';
      this.designGaps.observe({ goal }, ratio);
      if (problem.costOfAll) this.costShares.observe({ goal }, cost / problem.costOfAll);
    }
    for (const stage of STAGES) {
      if (seconds[stage] !== undefined) this.stageSeconds.observe({ stage }, seconds[stage]);
    }
  }

  /** Prometheus's text format. */
  render({ threads, memory, jobs }: Readings): Promise<string> {
    for (const [state, count] of Object.entries(threads)) this.threads.set({ state }, count);
    this.budget.set(memory.budget);
    this.admitted.set(memory.admitted);
    this.redisUp.set(jobs === undefined ? 0 : 1);
    this.queueJobs.reset();
    for (const [state, count] of Object.entries(jobs ?? {})) this.queueJobs.set({ state }, count);
    return this.registry.metrics();
  }
}
