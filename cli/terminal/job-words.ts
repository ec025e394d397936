// Jobs, events and the queue in plain words.
import type { SolveEvent } from '../../core/base/events';
import { flagOf } from '../../core/base/flags';
import type { JobStatus, QueueStatus } from '../../producer';
import { counted, figure, grouped } from './numbers';
import { describeAnswer, describeBound, describeStanding, STAGE_WORDS } from './progress';
import { aligned } from './table';

const STATE_WORDS: Record<JobStatus['state'], string> = {
  waiting: 'is waiting',
  delayed: 'is waiting to be tried again',
  active: 'is running',
  completed: 'has completed',
  failed: 'has failed',
  cancelled: 'is cancelled',
};

export function stateLine({ id, name, state, hasAnswer }: JobStatus): string {
  return `${name}: job ${id} ${STATE_WORDS[state]}${state === 'cancelled' && hasAnswer ? ', and keeps its best answer' : ''}`;
}

/** They tell two jobs of one network apart. */
export function flagsOf({ options = {} }: JobStatus): string {
  return Object.entries(options)
    .map(([name, value]) => flagOf(name) + (value === true ? '' : ` ${value}`))
    .join(' ');
}

export function jobLines(status: JobStatus): string[] {
  const { state, vertices, edges, priority, attempt, progress, error, retentionSeconds } = status;
  const reached = progress && status.hasAnswer && describeAnswer(progress) + describeBound(progress);
  const standing = progress && state === 'active' ? describeStanding(progress) : reached;
  const facts = Object.entries({
    graph: `${counted(vertices, 'vertex', 'vertices')}, ${counted(edges, 'edge')}`,
    'also named': status.names?.join(', '),
    options: flagsOf(status),
    priority: String(priority),
    attempt: attempt > 0 && `${attempt}, with ${counted(status.events, 'event')} in all`,
    worker: status.worker,
    standing,
    error: error && `${error.code}: ${error.message}`,
    submitted: status.submittedAt,
    started: status.startedAt,
    finished: status.finishedAt,
    expires:
      status.expiresAt ?? (retentionSeconds && `${counted(Math.round(retentionSeconds), 'second')} after it ends`),
  });
  return [stateLine(status), ...indented(aligned(facts.flatMap(([label, text]) => (text ? [[label, text]] : []))))];
}

export function queueLines({ queue, counts, workers, running, failures }: QueueStatus): string[] {
  const states = Object.entries(counts).map(
    ([state, count]) => `${grouped(count)} ${state === 'active' ? 'running' : state}`,
  );
  return [
    `Queue "${queue}": ${states.join(', ')}`,
    ...(workers.length === 0 ? ['', 'No worker is live. Start one with: biconnect worker'] : []),
    ...section(
      'Workers',
      workers.map(({ id, threads, busyThreads, startedAt }) => [
        id,
        `${busyThreads} of ${counted(threads, 'thread')} busy`,
        `since ${startedAt}`,
      ]),
    ),
    ...section(
      'Running',
      running.map(({ id, name, progress }) => [id, name, progress ? describeStanding(progress) : 'starting']),
    ),
    ...section(
      failures.length < counts.failed ? `Failed (the newest ${failures.length})` : 'Failed',
      failures.map(({ id, name, error }) => [id, name, error ? `${error.code}: ${error.message}` : '']),
    ),
  ];
}

export function eventLine(event: SolveEvent): string {
  return `${String(event.seq).padStart(7)}  ${'seconds' in event ? `${event.seconds.toFixed(2).padStart(7)} s` : ' '.repeat(9)}  ${describeEvent(event)}`;
}

function describeEvent(event: SolveEvent): string {
  switch (event.type) {
    case 'stage':
      return (
        STAGE_WORDS[event.stage] + (event.attempt > 1 && event.stage === 'blocks' ? ` (attempt ${event.attempt})` : '')
      );
    case 'lemma':
      return `${event.lemma} (${event.case}) in block ${event.block}: gain ${event.gain}, ${grouped(event.kept)} kept`;
    case 'incumbent':
      return `answer: ${describeAnswer(event)}`;
    case 'budget':
      return `serves ${figure(event.covered)} of at most ${figure(event.bound)}, certified ${figure(event.certifiedBound)}`;
    case 'bound':
      return `bound: ${figure(event.lowerBound, 'down')}, certified ${figure(event.certifiedBound, 'down')}`;
  }
}

function section(title: string, rows: string[][]): string[] {
  return rows.length === 0 ? [] : ['', `${title}:`, ...indented(aligned(rows))];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
