import { BiconnectError } from '../core/base/errors';
import type { Link } from '../queue/connection/link';
import type { JobStatus } from '../queue/job';
import { HAS_ROOM } from '../queue/room';
import { defineScript } from '../queue/scripts';
import { DESCRIBE, parseStatus, type StatusReply } from '../queue/status';
import { demandStatus, idOf, notFound } from './job-ref';
import type { JobRef } from './types';

/**
 * Lua that puts a job in line again. BullMQ's own retry would be a second step, and a producer that died between the two would leave
 * a waiting job whose graph expires. Attempts and events keep counting, so that a reader's place in the stream stays good.
 */
export const REQUEUE: string = `${HAS_ROOM}
-- A job that has been told to stop is as good as cancelled.
local function needsRequeue(id, state)
  return state == 'failed' or state == 'cancelled' or (state and state ~= 'completed' and call('HEXISTS', base .. id, 'cancel') == 1)
end

local function requeue(id, priority)
  unlist(id)
  call('HDEL', base .. id, 'outcome', 'endedAt', 'expiresAt', 'error', 'cancel', 'holder')
  call('HSETNX', base .. id, 'created', bull.submittedAt(id) or now())
  bull.forgetAttempts(id, now())
  for _, key in ipairs(keysOf(id)) do call('PERSIST', key) end
  markOpen(id)
  bull.setPriority(id, priority)
  bull.enqueue(id)
end
`;

const CANCEL = defineScript<StatusReply>(
  'cancel',
  `${DESCRIBE}
local id = ARGV[1]
local state = stateOf(id)
if state == 'active' and call('EXISTS', bull.lockOf(id)) == 1 then
  evenIfFull()
  call('HSET', base .. id, 'cancel', 1)
elseif state == 'active' or state == 'waiting' or state == 'delayed' then
  settleCancelled(id, queueRetention())
  windDown()
end
return describe(id)
`,
);

const RETRY = defineScript<StatusReply | 0>(
  'retry',
  `${DESCRIBE}${REQUEUE}
local id = ARGV[1]
if needsRequeue(id, stateOf(id)) then
  local room = call('HGET', base .. id, 'room')
  if room and not hasRoom(id, room) then return 0 end
  requeue(id, bull.priorityOf(id))
  if room then reserve(id, room) end
end
return describe(id)
`,
);

const REMOVE = defineScript<number>(
  'remove',
  `
local id = ARGV[1]
if not exists(id) then return 0 end
purge(id)
announce(id)
windDown()
return 1
`,
);

export async function cancel(link: Link, job: JobRef): Promise<JobStatus> {
  return demandStatus(link, job, parseStatus(await link.run(CANCEL, [idOf(link, job)])));
}

/** A job that is in line or running already is left as it is, so that a repeated call does no harm. */
export async function retry(link: Link, job: JobRef): Promise<JobStatus> {
  const reply = await link.run(RETRY, [idOf(link, job)]);
  if (reply === 0) {
    const cause = `Redis at ${link.shownAddress} has no room to finish job ${idOf(link, job)}`;
    throw new BiconnectError('redis-full', `${cause}. Raise its maxmemory, or remove other jobs.`);
  }
  const status = demandStatus(link, job, parseStatus(reply));
  if (status.state !== 'completed') return status;
  throw new BiconnectError(
    'invalid-option',
    `job ${status.id} has completed, so there is nothing to retry. Submit it with --force to solve it anew.`,
  );
}

export async function remove(link: Link, job: JobRef): Promise<void> {
  const id = idOf(link, job);
  if ((await link.run(REMOVE, [id])) === 0) throw notFound(link, id);
}
