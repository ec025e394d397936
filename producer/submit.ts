import { randomBytes, randomUUID } from 'node:crypto';
import { type JobsOptions, Queue } from 'bullmq';
import { BiconnectError } from '../core/base/errors';
import type { Network } from '../core/network/network';
import { unlessAborted } from '../queue/connection/abort';
import type { Link } from '../queue/connection/link';
import { JOB_NAMES, type JobData, type JobState } from '../queue/job';
import { KEY_PREFIX } from '../queue/keys';
import { resolveJobOptions } from '../queue/options';
import { roomForChunks } from '../queue/room';
import { defineScript } from '../queue/scripts';
import { type PreparedJob, prepareJob } from './prepare';
import { Replication } from './replication';
import type { Room } from './room';
import { REQUEUE } from './steer';
import type { Submission, SubmitOptions } from './types';

/** An upload that gets no further chunk for this long is dropped. */
const UPLOAD_SECONDS = 60;
const MOST_NAMES = 100;

const UPLOAD = defineScript<number>(
  'upload',
  `
call('HSET', ARGV[1], ARGV[2], ARGV[3])
return call('EXPIRE', ARGV[1], ${UPLOAD_SECONDS})
`,
);

/** A job's state if there is one to join, otherwise what happened or has to. */
type Placement = JobState | 'no-room' | 'needs-upload' | 'requeued' | 'needs-adding';

/**
 * Joins or requeues the job that has this id, or else turns the upload into a new job's input. The last chunk is an
 * argument, so a small graph needs no upload of its own.
 */
const PLACE = defineScript<[id: Buffer, verdict: Buffer]>(
  'place',
  `${REQUEUE}
-- The job's names, the newest last.
local function addName(id, added)
  local own = bull.nameOf(id)
  local names = cjson.decode(call('HGET', base .. id, 'names') or cjson.encode({ own }))
  for _, known in ipairs(names) do
    if known == added then return end
  end
  table.insert(names, added)
  if #names > ${MOST_NAMES} then table.remove(names, 1) end
  evenIfFull()
  call('HSET', base .. id, 'names', cjson.encode(names))
end

local first, forced, name, data, priority, room, inputRoom, lastChunkRoom, upload, lastIndex, lastChunk, calledBy = unpack(ARGV)
local id = first
if exists(first) then
  local successor = call('HGET', base .. first, 'successor')
  if forced ~= '' then id = forced elseif successor and exists(successor) then id = successor end
end
local job, state = base .. id, stateOf(id)

if state and not needsRequeue(id, state) then
  addName(id, calledBy)
  if lastIndex ~= '0' then call('UNLINK', upload) end
  if state ~= 'completed' and name == '${JOB_NAMES.spread}' then bull.setName(id, name) end
  if state ~= 'completed' and tonumber(priority) < bull.priorityOf(id) then
    bull.setPriority(id, priority)
    if bull.isInLine(id) then bull.enqueue(id) end
  end
  return { id, state }
end

local isUploaded = call('HLEN', upload) >= tonumber(lastIndex)
if room ~= '0' and not hasRoom(id, room + (isUploaded and lastChunkRoom or inputRoom)) then
  -- Two uploads that each waited for the other's room would both fail.
  call('UNLINK', upload)
  return { id, 'no-room' }
end
if not isUploaded then return { id, 'needs-upload' } end

call('HSET', upload, lastIndex, lastChunk)
if state then
  addName(id, calledBy)
  bull.setData(id, data)
  bull.setName(id, name)
  requeue(id, priority)
else
  if call('EXISTS', unpack(keysOf(id))) > 0 or bull.hasEnded(id) then purge(id) end
  markOpen(id)
end
call('RENAME', upload, job .. ':input')
call('PERSIST', job .. ':input')
if id == forced then call('HSET', base .. first, 'successor', id) end
if room ~= '0' then reserve(id, room) end
return { id, state and 'requeued' or 'needs-adding' }
`,
);

interface Draft extends PreparedJob {
  /** The id to take if `id` is in use; empty unless the job is forced. */
  forcedId: string;
  uploadKey: string;
  bullName: string;
  options: JobsOptions & { priority: number };
  signal: AbortSignal | undefined;
}

/** The graph is stored whole before BullMQ hears of the job, so no worker ever sees half of one. */
export class Submitter {
  private readonly queue: Queue<JobData>;
  private readonly replication: Replication;

  constructor(
    private readonly link: Link,
    private readonly room: Room,
  ) {
    const quiet = { skipVersionCheck: true, skipWaitingForReady: true, skipMetasUpdate: true };
    this.queue = new Queue(link.keys.bullName, { connection: link.client, prefix: KEY_PREFIX, ...quiet });
    // The link reports what is wrong with the connection.
    this.queue.on('error', () => undefined);
    this.replication = new Replication(link, room.onNotice);
  }

  async submit(network: Network, options: SubmitOptions): Promise<Submission> {
    const draft = this.prepare(network, options);
    try {
      return await this.place(draft);
    } catch (error) {
      // The chunks would expire, but a full Redis needs the room now.
      this.link.client.unlink(draft.uploadKey).catch(() => undefined);
      throw error;
    }
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async place(draft: Draft): Promise<Submission> {
    const { name } = draft.data;
    for (;;) {
      const room = await unlessAborted(this.room.measure(draft.data), draft.signal);
      const { id, verdict } = await this.advance(draft, room);
      if (verdict === 'no-room') await this.room.waitForRoom(name, draft.signal);
      else if (verdict === 'needs-adding' || verdict === 'requeued') {
        this.room.foundRoom();
        return { id, name, state: 'waiting', reused: false };
      } else if (verdict !== 'needs-upload') return { id, name, state: verdict, reused: true };
    }
  }

  private prepare(network: Network, options: SubmitOptions): Draft {
    const job = prepareJob(network, options);
    const { priority, attempts, spread } = resolveJobOptions(options);
    return {
      ...job,
      forcedId: options.force ? `${job.id}-${randomBytes(4).toString('hex')}` : '',
      uploadKey: this.link.keys.upload(randomUUID()),
      bullName: spread ? JOB_NAMES.spread : JOB_NAMES.plain,
      options: { priority, attempts, backoff: { type: 'exponential', delay: 1000 } },
      signal: options.signal,
    };
  }

  /** Asks Redis what the job needs next, and does that. */
  private async advance(draft: Draft, room: number): Promise<{ id: string; verdict: Placement }> {
    const { input, data, options, uploadKey, signal } = draft;
    const { lastIndex, whole } = input;
    const args = [
      draft.id,
      draft.forcedId,
      draft.bullName,
      JSON.stringify(data),
      options.priority,
      room,
      roomForChunks(whole.length),
      roomForChunks(whole.length, lastIndex),
      uploadKey,
      lastIndex,
      input.chunk(lastIndex),
      data.name,
    ];
    const { hasReplica } = await unlessAborted(this.room.readInfo(), signal);
    const ask = async (): Promise<{ id: string; verdict: Placement }> => {
      const [id, verdict] = (await this.link.runOnce(PLACE, args)).map(String) as [string, Placement];
      if (verdict === 'needs-adding') await this.queue.add(draft.bullName, data, { ...options, jobId: id });
      if (hasReplica && verdict !== 'no-room' && verdict !== 'needs-upload') await this.replication.confirm();
      return { id, verdict };
    };
    try {
      const step = await this.link.call(ask, { signal });
      for (let index = 0; step.verdict === 'needs-upload' && index < lastIndex; index++) {
        await this.link.run(UPLOAD, [uploadKey, index, input.chunk(index)], { signal });
      }
      return step;
    } catch (error) {
      if (error instanceof BiconnectError && error.code === 'redis-full') return { id: draft.id, verdict: 'no-room' };
      throw error;
    }
  }
}
