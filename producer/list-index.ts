// The index behind `list`: the ids of jobs:open and of each jobs:OUTCOME, by the microsecond of their submission.
import type { JobState } from '../queue/job';
import type { Link } from '../queue/link';
import { defineScript } from '../queue/scripts';

const REPAIR_BATCH = 1000;
/** Up to this many running or delayed jobs are sorted on the spot. More are found by walking through the open jobs. */
const FEW = 1000;

/** A job's place in the list. Jobs of one moment go by their ids. */
export interface Place {
  readonly at: number;
  readonly id: string;
}

/**
 * Release 1.0 keeps no index. What it added shows as a newest job that is not listed, and what it took away as an
 * oldest that is.
 */
const OUT_OF_STEP = defineScript<Buffer[]>(
  'listOutOfStep',
  `
local groups = {}
for _, group in ipairs({ 'open', unpack(OUTCOMES) }) do
  local jobs, index = base .. 'jobs:' .. group, base .. 'jobs:listed:' .. group
  local newest, oldest = call('ZRANGE', jobs, -1, -1)[1], call('ZRANGE', index, 0, 0)[1]
  local agree = call('ZCARD', jobs) == call('ZCARD', index)
  if agree and newest then agree = call('ZSCORE', index, newest) and call('ZSCORE', jobs, oldest) end
  if not agree then table.insert(groups, group) end
end
return groups
`,
);

// A full Redis lets a script through if its first write frees memory, and there the list is the way to make room.
const REPAIR = defineScript<Buffer>(
  'listRepair',
  `
local group, step, cursor = unpack(ARGV)
local jobs, index = base .. 'jobs:' .. group, base .. 'jobs:listed:' .. group
call('ZREM', index, '')
local scan = call('ZSCAN', step == 'add' and jobs or index, cursor, 'COUNT', ${REPAIR_BATCH})
for i = 1, #scan[2], 2 do
  local id = scan[2][i]
  if step == 'add' then
    local submitted = exists(id) and bull.submittedAt(id) or 0
    call('ZADD', index, 'NX', 1000 * submitted, id)
  elseif not call('ZSCORE', jobs, id) then
    call('ZREM', index, id)
  end
end
windDown()
return scan[1]
`,
);

/** Lists of ids and scores: each group's jobs of the moment `from`, and at least the next `count` before it. */
const READ = defineScript<Buffer[][]>(
  'listRead',
  `
local state, from, count = unpack(ARGV)
local function read(group)
  local index = base .. 'jobs:listed:' .. group
  local size = count + call('ZCOUNT', index, from, from)
  return call('ZREVRANGEBYSCORE', index, from, '-inf', 'WITHSCORES', 'LIMIT', 0, size)
end
if state == '' then return { read('open'), read('completed'), read('failed'), read('cancelled') } end
if state == 'completed' or state == 'failed' or state == 'cancelled' then return { read(state) } end
if state == 'waiting' then return { read('open') } end

local few = bull.firstIds(state, ${FEW + 1})
if #few > ${FEW} then return { read('open') } end
local places = {}
for _, id in ipairs(few) do
  local at = call('ZSCORE', base .. 'jobs:listed:open', id)
  if at then
    table.insert(places, id)
    table.insert(places, at)
  end
end
return { places }
`,
);

/** One look at four keys, unless an older release has been at work on the queue. */
export async function repairIndex(link: Link): Promise<void> {
  for (const group of await link.run(OUT_OF_STEP, [])) {
    for (const step of ['add', 'drop']) {
      let cursor = '0';
      do cursor = String(await link.run(REPAIR, [group, step, cursor]));
      while (cursor !== '0');
    }
  }
}

/** The next `count` places, newest first, among which are all jobs of that state. Fewer means the end. */
export async function readPlaces(
  link: Link,
  state: JobState | undefined,
  after: Place | undefined,
  count: number,
): Promise<Place[]> {
  const places: Place[] = [];
  for (const group of await link.run(READ, [state ?? '', after?.at ?? '+inf', count])) {
    for (let i = 0; i < group.length; i += 2) places.push({ id: String(group[i]), at: Number(String(group[i + 1])) });
  }
  return places
    .filter((place) => after === undefined || newestFirst(after, place) < 0)
    .sort(newestFirst)
    .slice(0, count);
}

function newestFirst(a: Place, b: Place): number {
  return b.at - a.at || Buffer.compare(Buffer.from(b.id), Buffer.from(a.id));
}
