/**
 * All that our scripts know of BullMQ's private keys, as Lua. BullMQ has no way to run one of its steps inside one of
 * ours, and two steps could be cut in half. So package.json pins its version, and bull-layout.test.ts holds this file
 * against what it really does.
 *
 * BullMQ keeps a job in a hash, and moves its id between lists. An attempt holds the key ID:lock.
 */
export const BULL_LAYOUT: string = `
local bull = {}

-- An id from a user may happen to name one of the lists.
function bull.exists(id)
  return redis.pcall('HEXISTS', base .. id, 'timestamp') == 1
end

function bull.lockOf(id)
  return base .. id .. ':lock'
end

function bull.activeIds()
  return call('LRANGE', base .. 'active', 0, -1)
end

-- Of the active or the delayed jobs.
function bull.firstIds(state, count)
  return call(state == 'active' and 'LRANGE' or 'ZRANGE', base .. state, 0, count - 1)
end

function bull.isInLine(id)
  return call('ZSCORE', base .. 'prioritized', id)
end

function bull.isActive(id)
  return call('LPOS', base .. 'active', id)
end

function bull.hasEnded(id)
  return call('ZSCORE', base .. 'completed', id) or call('ZSCORE', base .. 'failed', id)
end

function bull.stateOf(id)
  if bull.isInLine(id) then return 'waiting' end
  if bull.isActive(id) then return 'active' end
  if call('ZSCORE', base .. 'delayed', id) then return 'delayed' end
  if call('ZSCORE', base .. 'failed', id) then return 'failed' end
  return 'waiting'
end

function bull.countWaiting()
  return call('LLEN', base .. 'wait') + call('ZCARD', base .. 'prioritized')
end

function bull.countDelayed()
  return call('ZCARD', base .. 'delayed')
end

function bull.isIdle()
  return call('EXISTS', base .. 'wait', base .. 'prioritized', base .. 'delayed', base .. 'active') == 0
end

function bull.submittedAt(id)
  return tonumber(call('HGET', base .. id, 'timestamp'))
end

-- Decoding is most of a search's time, and only a name with an escape needs it. Damaged data goes by its id.
function bull.nameOf(id)
  local isRead, name = pcall(function()
    local data = call('HGET', base .. id, 'data')
    return data:match('"name":"([^"\\\\]*)"') or cjson.decode(data).name
  end)
  return isRead and type(name) == 'string' and name or id
end

function bull.priorityOf(id)
  return tonumber(call('HGET', base .. id, 'priority')) or 0
end

-- A job that is running or delayed takes its place by this when it comes back.
function bull.setPriority(id, priority)
  call('HSET', base .. id, 'priority', priority)
end

function bull.setData(id, data)
  call('HSET', base .. id, 'data', data)
end

function bull.setName(id, name)
  call('HSET', base .. id, 'name', name)
end

function bull.hasReadableOptions(id)
  return (pcall(cjson.decode, call('HGET', base .. id, 'opts') or '{}'))
end

function bull.countStall(id)
  call('HINCRBY', base .. id, 'stc', 1)
end

-- Behind the jobs of its priority, or before them. The marker wakes a worker.
function bull.enqueue(id, isFirst)
  local place = isFirst and 0 or call('INCR', base .. 'pc') % 2 ^ 32
  call('ZADD', base .. 'prioritized', bull.priorityOf(id) * 2 ^ 32 + place, id)
  call('ZADD', base .. 'marker', 0, '0')
end

-- Takes the id off every list. An attempt that is still running loses its lock, and with it the right to write.
function bull.unlist(id)
  call('DEL', bull.lockOf(id))
  call('LREM', base .. 'active', 0, id)
  call('LREM', base .. 'wait', 0, id)
  for _, set in ipairs({ 'prioritized', 'delayed', 'completed', 'failed' }) do call('ZREM', base .. set, id) end
end

function bull.listAsEnded(id, hasFailed, time)
  call('ZADD', base .. (hasFailed and 'failed' or 'completed'), time, id)
end

-- Makes the job one that was just submitted.
function bull.forgetAttempts(id, time)
  call('HDEL', base .. id, 'atm', 'stc', 'defa', 'pb', 'processedOn', 'finishedOn', 'failedReason', 'returnvalue')
  call('HSET', base .. id, 'timestamp', time)
end

-- Parts are the jobs of a second queue, so no list of the first holds one.
-- They name their parent, but are not among its dependencies: it does not wait for them.
local PARTS = base .. 'parts:'

function bull.addPart(part, id, time)
  local parent = cjson.encode({ id = id, queueKey = base:sub(1, -2) })
  call('HSET', PARTS .. part, 'name', 'part', 'data', '{}', 'opts', '{}', 'timestamp', time, 'parent', parent)
  call('LPUSH', PARTS .. 'wait', part)
  call('ZADD', PARTS .. 'marker', 0, '0')
end

function bull.isPartWaiting(part)
  return call('LPOS', PARTS .. 'wait', part)
end

-- With the last part, the last key of their queue goes.
function bull.removePart(part)
  if call('LREM', PARTS .. 'active', 0, part) == 0 then call('LREM', PARTS .. 'wait', 0, part) end
  call('DEL', PARTS .. part, PARTS .. part .. ':lock', PARTS .. 'events')
  if call('EXISTS', PARTS .. 'wait') == 0 then call('DEL', PARTS .. 'marker') end
end

-- Those that outlast the jobs. The meta key counts unless another tool has put a setting there, such as a pause.
function bull.ownKeys()
  local keys, meta = { 'completed', 'failed', 'events', 'id', 'pc', 'stalled', 'marker' }, base .. 'meta'
  for i, name in ipairs(keys) do keys[i] = base .. name end
  if call('HLEN', meta) == call('HEXISTS', meta, 'opts.maxLenEvents') then table.insert(keys, meta) end
  return keys
end
`;

/** The fields of BullMQ's hash that a status shows, under our names for them. */
export const BULL_FIELDS = {
  data: 'data',
  priority: 'priority',
  submittedAt: 'timestamp',
  startedAt: 'processedOn',
  worker: 'pb',
  progress: 'progress',
  failedReason: 'failedReason',
} as const;
