import { setTimeout as sleep } from 'node:timers/promises';
import { BiconnectError } from '../../core/base/errors';
import { type EventBatch, RECORD_SIZE } from '../../core/base/events';
import type { Solution } from '../../core/problem/result';
import { encodeAnswer } from '../../queue/answer';
import { BULL_FIELDS } from '../../queue/bull-layout';
import { type Chunked, packEvents } from '../../queue/chunks';
import type { Link } from '../../queue/connection/link';
import type { JobFailure } from '../../queue/failure';
import type { FinalState } from '../../queue/job';
import { HAS_ROOM, roomForChunks } from '../../queue/room';
import { defineScript, type Script } from '../../queue/scripts';
import { ATTEMPT } from '../tuning';
import { ProgressTracker, type Reached } from './progress';

/** `lost`: the job is no longer this attempt's, and nothing was written. `cancel`: it was written, and a user wants the job stopped. */
export type Standing = 'ok' | 'cancel' | 'lost';

type Field = Buffer | null;
const BEGIN = defineScript<[Buffer] | [Buffer, Field[], Field]>(
  'begin',
  `
local id, token = ARGV[1], ARGV[2]
if not exists(id) then
  purge(id)
  return { 'lost' }
end
if not holdsLock(id, token) then return { 'lost' } end
local outcome, cancel = unpack(call('HMGET', base .. id, 'outcome', 'cancel'))
if outcome then return { outcome } end
evenIfFull()
call('HSET', base .. id, 'holder', token)
local fields = call('HMGET', base .. id, 'attempt', 'events', 'answer')
local chunk = redis.pcall('HGET', base .. id .. ':input', 0)
if type(chunk) == 'table' then chunk = '' end
return { cancel and 'cancel' or 'ok', fields, chunk }
`,
);

/**
 * An answer of several chunks gathers in a draft, so that readers never see part of one. The job has set aside room for
 * one answer, which each draft uses in turn. So its first checkpoint needs room beyond that, or is done without.
 */
const WRITE_DRAFT = defineScript<Buffer>(
  'writeDraft',
  `${HAS_ROOM}
local id, token, index, chunk, checkpointRoom = unpack(ARGV)
if not holdsLock(id, token) then return 'lost' end
local isFirstCheckpoint = checkpointRoom ~= '0' and call('HEXISTS', base .. id, 'answer') == 0
if index == '0' and isFirstCheckpoint and not hasRoom('', checkpointRoom) then return 'no-room' end
if index == '0' then call('UNLINK', base .. id .. ':draft') end
call('HSET', base .. id .. ':draft', index, chunk)
return 'ok'
`,
);

/**
 * Adds events, replaces the answer and ends the job, each if it is given, and only for the holder of the lock.
 * A write whose reply went missing can be sent again: what is there already is skipped.
 */
const WRITE = defineScript<Buffer>(
  'write',
  `
local id, token, attempt, eventsBefore, progress, checksum, lastIndex, lastChunk, failure, outcome, retention = unpack(ARGV, 1, 11)
if not holdsLock(id, token) then return 'lost' end
local job, draft = base .. id, base .. id .. ':draft'
local isOver, cancel, events, answer = unpack(call('HMGET', job, 'outcome', 'cancel', 'events', 'answer'))
if isOver then return 'ok' end
events = tonumber(events or 0)
local hasEvents = #ARGV > 11 and tonumber(ARGV[#ARGV - 1]) > events
local hasAnswer = checksum ~= '' and checksum ~= answer

-- A Redis that came back without its last writes has lost part of this attempt.
if events < tonumber(eventsBefore) then return 'lost' end
if hasAnswer and lastIndex ~= '0' and call('HLEN', draft) < tonumber(lastIndex) then return 'lost' end

if hasEvents then
  for i = 12, #ARGV, 2 do call('XADD', job .. ':stream', ARGV[i] .. '-0', 'batch', ARGV[i + 1]) end
  call('HSET', job, 'attempt', attempt, 'events', ARGV[#ARGV - 1])
end
if hasEvents or hasAnswer then call('HSET', job, '${BULL_FIELDS.progress}', progress) end
if hasAnswer then
  if lastIndex == '0' then call('UNLINK', draft) end
  call('HSET', draft, lastIndex, lastChunk)
  call('RENAME', draft, job .. ':answer')
  call('HSET', job, 'answer', checksum)
end
if failure ~= '' then call('HSET', job, 'error', failure) elseif outcome == 'completed' then call('HDEL', job, 'error') end
if outcome ~= '' then settle(id, outcome, retention) elseif hasEvents or hasAnswer then announce(id) end
return cancel and 'cancel' or 'ok'
`,
);

export interface Beginning {
  /** An outcome if the last attempt stored one and died before it told BullMQ. */
  verdict: Standing | FinalState;
  hasCheckpoint: boolean;
  firstChunk: Buffer | null;
}

export interface Ending {
  solution?: Solution;
  failure?: JobFailure;
  /** Missing if the job goes on in another attempt. */
  outcome?: FinalState;
}

export interface StoreContext {
  link: Link;
  retentionSeconds: number;
  onEventsStored(batch: EventBatch): void;
  onRedisFull(): void;
  /** Asked once a write finds the lock gone. True if the attempt has it again. */
  regainLock?(): Promise<boolean>;
}

/** All that one attempt writes to Redis, in order, and fenced by its lock. */
export class AttemptStore {
  attempt = 0;
  private storedEvents = 0;
  private readonly batches: EventBatch[] = [];
  private checkpoint: Solution | undefined;
  private readonly startedAt = performance.now();
  private checkpointDueAt = 0;
  private readonly progress = new ProgressTracker();
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: StoreContext,
    private readonly id: string,
    private readonly token: string,
  ) {}

  /** A job that is handed back before its first event has not had an attempt. */
  async begin(): Promise<Beginning> {
    const [verdict, [attempt, events, answer] = [], firstChunk = null] = await this.run(BEGIN, []);
    this.attempt = Number(attempt ?? 0) + 1;
    this.storedEvents = Number(events ?? 0);
    return { verdict: String(verdict) as Beginning['verdict'], hasCheckpoint: Boolean(answer), firstChunk };
  }

  /** What earlier attempts have reached, or else the size of the input. */
  startWith(reached: Reached, isAnswer = true): void {
    this.progress.startWith(reached, isAnswer);
  }

  addEvents(batch: EventBatch): void {
    this.batches.push(batch);
  }

  get hasFullWrite(): boolean {
    return this.batches.length >= ATTEMPT.batchesPerWrite;
  }

  /** Replaces one that has not been written yet. */
  addCheckpoint(solution: Solution): void {
    this.checkpoint = solution;
  }

  /**
   * Writes what has gathered; a checkpoint only once it is due, or with an ending.
   * With nothing to write, it still learns whether the job is cancelled or lost.
   */
  flush(ending?: Ending): Promise<Standing> {
    const write = this.lastWrite.then(() => this.writeAll(ending));
    this.lastWrite = write.catch(() => undefined);
    return write;
  }

  private async writeAll(ending: Ending | undefined): Promise<Standing> {
    const answer = this.takeAnswer(ending);
    while (this.batches.length > ATTEMPT.batchesPerWrite) {
      if ((await this.write(undefined, {})) === 'lost') return 'lost';
    }
    const checkpointRoom = ending?.outcome === undefined ? roomForChunks(answer?.whole.length ?? 0) : 0;
    for (let index = 0; answer !== undefined && index < answer.lastIndex; index++) {
      const verdict = String(await this.run(WRITE_DRAFT, [index, answer.chunk(index), checkpointRoom]));
      if (verdict === 'lost') return verdict;
      if (verdict === 'no-room') return this.write(undefined, ending ?? {});
    }
    return this.write(answer, ending ?? {});
  }

  private takeAnswer(ending: Ending | undefined): Chunked | undefined {
    const now = performance.now();
    const solution = ending?.solution ?? this.checkpoint;
    if (solution === undefined || (ending === undefined && now < this.checkpointDueAt)) return undefined;
    this.checkpoint = undefined;
    this.progress.save(solution.result, ending?.outcome !== undefined);
    const answer = encodeAnswer(solution);
    // Most of the progress comes early, so the pause is never longer than the attempt so far.
    this.checkpointDueAt =
      now + Math.min(answer.whole.length / ATTEMPT.checkpointBytesPerMillisecond, now - this.startedAt);
    return answer;
  }

  private async write(answer: Chunked | undefined, { failure, outcome }: Ending): Promise<Standing> {
    const batches = this.batches.slice(0, ATTEMPT.batchesPerWrite);
    let lastSeq = this.storedEvents;
    const entries = batches.flatMap((batch) => [
      (lastSeq += batch.length / RECORD_SIZE),
      packEvents(batch, this.attempt),
    ]);
    for (const batch of batches) this.progress.advance(batch);
    const verdict = String(
      await this.run(WRITE, [
        this.attempt,
        this.storedEvents,
        JSON.stringify(this.progress),
        ...(answer === undefined ? ['', '', ''] : [answer.checksum, answer.lastIndex, answer.chunk(answer.lastIndex)]),
        failure === undefined ? '' : JSON.stringify(failure),
        outcome ?? '',
        Math.ceil(1000 * this.context.retentionSeconds),
        ...entries,
      ]),
    ) as Standing;
    if (verdict === 'lost') return verdict;
    this.storedEvents = lastSeq;
    for (const batch of this.batches.splice(0, batches.length)) this.context.onEventsStored(batch);
    return verdict;
  }

  /** A full Redis is no fault of the job's, so the write waits for room as it would for a connection. */
  private async run<Reply>(script: Script<Reply>, args: (string | number | Buffer)[]): Promise<Reply> {
    const send = (): Promise<Reply> => this.context.link.run(script, [this.id, this.token, ...args]);
    for (;;) {
      try {
        const reply = await send();
        const isLost = Buffer.isBuffer(reply) && String(reply) === 'lost';
        return isLost && (await this.context.regainLock?.()) ? await send() : reply;
      } catch (error) {
        if (!(error instanceof BiconnectError && error.code === 'redis-full')) throw error;
        this.context.onRedisFull();
        await sleep(500);
      }
    }
  }
}
