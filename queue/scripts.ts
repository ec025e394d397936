import { BULL_LAYOUT } from './bull-layout';
import { DEFAULT_RETENTION_SECONDS } from './options';

/** A Lua script. Redis runs it as one step, which is what every guarantee of the queue rests on. */
export interface Script<Reply> {
  name: string;
  lua: string;
  /** Never set: it only carries the type. */
  reply?: Reply;
}

/**
 * What all scripts share, each function before those that call it. They declare one key, which never exists, so a
 * cluster runs none while it moves the queue. We add these fields to BullMQ's hash of a job:
 *
 *   outcome, endedAt, expiresAt   set once the job is over. They decide its state, whichever list BullMQ has it in.
 *   error                         the last failure, as JSON
 *   cancel                        asks the running attempt to stop
 *   attempt, events               the last attempt that wrote an event, and that event's seq
 *   answer                        the checksum of the stored answer
 *   holder                        the token of the attempt that has begun. Unlike its lock, it does not run out.
 *   room                          the bytes that it had set aside in Redis, for a retry
 *   created                       when it was first submitted, if it has been requeued since
 *   names                         all that it was submitted under, as JSON, if there are several
 *   successor                     the job that was forced in this one's place
 */
const SHARED = `
local call, base = redis.call, KEYS[1]
local OPEN, RESERVED, WORKERS = base .. 'jobs:open', base .. 'jobs:reserved', base .. 'jobs:workers'
-- The same ids as in jobs:open and jobs:OUTCOME, by the microsecond of their submission.
local LISTED = base .. 'jobs:listed:'
-- The jobs that may have parts in Redis.
local SPREADING = base .. 'jobs:spreading'
-- It exists while the workers keep jobs until they are removed.
local KEEPING = base .. 'jobs:keeping'
local OUTCOMES = { 'completed', 'failed', 'cancelled' }
${BULL_LAYOUT}
local exists = bull.exists

local function now()
  local time = call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end

-- A full Redis lets a script through if its first write is one that frees memory. This deletes a key that never exists.
local function evenIfFull()
  call('DEL', base)
end

local function holdsLock(id, token)
  return call('GET', bull.lockOf(id)) == token
end

local function stateOf(id)
  if not exists(id) then return false end
  return call('HGET', base .. id, 'outcome') or bull.stateOf(id)
end

local function announce(id)
  call('XADD', base .. 'jobs:changes', 'MAXLEN', '~', 1000, '*', 'id', id)
end

-- Gives back the room in Redis that was set aside for the job's events and answer.
local function unreserve(id)
  local bytes = call('HGET', RESERVED, id)
  if not bytes then return end
  call('HDEL', RESERVED, id)
  call('HINCRBY', RESERVED, ':total', -bytes)
end

local function reserve(id, bytes)
  unreserve(id)
  call('HSET', RESERVED, id, bytes)
  call('HINCRBY', RESERVED, ':total', bytes)
end

local function payloadOf(part)
  return base .. 'parts:' .. part .. ':parcel'
end

local function dropPart(id, part)
  if call('SREM', base .. id .. ':parts', part) == 0 then return end
  call('UNLINK', payloadOf(part))
  bull.removePart(part)
end

-- Parts belong to one attempt, and go however that ends.
local function dropParts(id)
  if call('SREM', SPREADING, id) == 0 then return end
  for _, part in ipairs(call('SMEMBERS', base .. id .. ':parts')) do dropPart(id, part) end
  call('DEL', base .. id .. ':returned')
end

local function unlist(id)
  dropParts(id)
  bull.unlist(id)
  for _, outcome in ipairs(OUTCOMES) do
    call('ZREM', base .. 'jobs:' .. outcome, id)
    call('ZREM', LISTED .. outcome, id)
  end
end

local function keysOf(id)
  local job = base .. id
  return { job, job .. ':input', job .. ':answer', job .. ':stream', job .. ':draft' }
end

local function purge(id)
  unlist(id)
  unreserve(id)
  call('ZREM', OPEN, id)
  call('ZREM', LISTED .. 'open', id)
  call('UNLINK', unpack(keysOf(id)))
end

-- Ends the job. Only from here on do its keys expire, and never if the retention is Infinity.
local function settle(id, outcome, retention)
  local endedAt = now()
  local expiresAt = endedAt + tonumber(retention)
  call('ZREM', OPEN, id)
  call('HDEL', base .. id, 'holder')
  dropParts(id)
  call('HSET', base .. id, 'outcome', outcome, 'endedAt', endedAt)
  call('ZADD', base .. 'jobs:' .. outcome, expiresAt, id)
  call('ZADD', LISTED .. outcome, call('ZSCORE', LISTED .. 'open', id) or 1000 * (bull.submittedAt(id) or endedAt), id)
  call('ZREM', LISTED .. 'open', id)
  local room = outcome ~= 'completed' and call('HGET', RESERVED, id)
  if room then call('HSET', base .. id, 'room', room) end
  unreserve(id)
  announce(id)
  if expiresAt == math.huge then return end
  call('HSET', base .. id, 'expiresAt', expiresAt)
  for _, key in ipairs(keysOf(id)) do call('PEXPIREAT', key, expiresAt) end
end

-- Ends a job that no worker is going to end.
local function settleCancelled(id, retention)
  unlist(id)
  bull.listAsEnded(id, false, now())
  settle(id, 'cancelled', retention)
end

-- The queue's own keys.
local function bookkeeping()
  local keys = bull.ownKeys()
  for _, name in ipairs({ 'changes', 'reserved', unpack(OUTCOMES) }) do table.insert(keys, base .. 'jobs:' .. name) end
  for _, name in ipairs({ 'open', unpack(OUTCOMES) }) do table.insert(keys, LISTED .. name) end
  return keys
end

-- With no job open, the queue's own keys expire with its last job, so that Redis empties even if no worker is left to sweep.
local function windDown()
  if call('EXISTS', OPEN) == 1 or not bull.isIdle() then return end
  local last = 0
  for _, outcome in ipairs(OUTCOMES) do
    last = math.max(last, call('ZRANGE', base .. 'jobs:' .. outcome, -1, -1, 'WITHSCORES')[2] or 0)
  end
  if last == math.huge then return end
  for _, key in ipairs(bookkeeping()) do call('PEXPIREAT', key, last) end
end

-- Workers look at an open job now and then, in case another tool removed it or its producer died before adding it.
local function markOpen(id)
  if call('EXISTS', OPEN) == 0 then
    for _, key in ipairs(bookkeeping()) do call('PERSIST', key) end
  end
  call('ZADD', OPEN, now() + 60000, id)
  local time = call('TIME')
  call('ZADD', LISTED .. 'open', time[1] * 1e6 + time[2], id)
end

local function liveWorkers()
  return call('ZRANGEBYSCORE', WORKERS, now(), '+inf')
end

-- In milliseconds, for a job that no worker has ended.
local function queueRetention()
  if call('EXISTS', KEEPING) == 1 then return math.huge end
  local worker = call('ZRANGE', WORKERS, -1, -1)[1]
  return math.ceil(1000 * (worker and cjson.decode(worker).retentionSeconds or ${DEFAULT_RETENTION_SECONDS}))
end
`;

/** SHARED, cut before and after each function. */
const PIECES = SHARED.split(/^((?:local )?function .*?^end$)/ms);

/** A script gets only the shared functions that it needs, because Redis makes each of them anew in every run. */
export function defineScript<Reply>(name: string, body: string): Script<Reply> {
  const lua = PIECES.reduceRight((later, piece) => {
    const defined = /^(?:local )?function ([\w.]+)/.exec(piece)?.[1];
    return defined === undefined || later.includes(defined) ? piece + later : later;
  }, body);
  return { name: `biconnect_${name}`, lua };
}
