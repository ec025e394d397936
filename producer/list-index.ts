// The index behind `list`: the ids of jobs:open and of each jobs:OUTCOME, by the microsecond of their submission.
import type { Link } from '../queue/connection/link';
import type { JobState } from '../queue/job';
import { defineScript } from '../queue/scripts';
import type { JobFilter } from './types';

const INDEX_BATCH = 1000;
/** How many jobs a search looks at in one step, which keeps each step within milliseconds of Redis's time. */
const SEARCH_BATCH = 1000;
/** Up to this many running or delayed jobs are sorted on the spot. More are found by walking through the open jobs. */
const FEW = 1000;

/** A job's place in the list. Jobs of one moment go by their ids. */
export interface Place {
  readonly at: number;
  readonly id: string;
}

/** `open` is any state but the three that end a job. */
export type Search = Omit<JobFilter, 'state'> & { state?: JobState | 'open' };

/** The groups whose index lacks some of their jobs. The first version of the queue had no index. */
const UNLISTED = defineScript<Buffer[]>(
  'unlistedGroups',
  `
local groups = {}
for _, group in ipairs({ 'open', unpack(OUTCOMES) }) do
  if call('ZCARD', base .. 'jobs:' .. group) > call('ZCARD', LISTED .. group) then table.insert(groups, group) end
end
return groups
`,
);

// It runs in a full Redis too, since users need the list to choose what to remove.
const INDEX = defineScript<Buffer>(
  'indexGroup',
  `
local group, cursor = unpack(ARGV)
evenIfFull()
local scan = call('ZSCAN', base .. 'jobs:' .. group, cursor, 'COUNT', ${INDEX_BATCH})
for i = 1, #scan[2], 2 do
  local id = scan[2][i]
  call('ZADD', LISTED .. group, 'NX', 1000 * (exists(id) and bull.submittedAt(id) or 0), id)
end
windDown()
return scan[1]
`,
);

/**
 * Reads about `count` jobs of each group that were submitted up to the time `from`. Returns the earliest time that it
 * read in full, or null if no older job is left, and the id, time and names of each job that may match. Lua folds the
 * case of ASCII only, so it leaves other names to the caller.
 */
const READ = defineScript<[reached: Buffer | null, found: Buffer[]]>(
  'listRead',
  `
local state, from, count, part = unpack(ARGV)
local found = {}
local function consider(group, id)
  local name = ''
  if part ~= '' then
    local names = call('HGET', base .. id, 'names')
    name = bull.nameOf(id) .. (names and '\\n' .. table.concat(cjson.decode(names), '\\n') or '')
    if not name:lower():find(part, 1, true) and not name:find('[\\128-\\255]') then return end
  end
  local at = call('ZSCORE', LISTED .. group, id)
  for _, value in ipairs(at and { id, at, name } or {}) do table.insert(found, value) end
end

local few = (state == 'active' or state == 'delayed') and bull.firstIds(state, ${FEW + 1})
if few and #few <= ${FEW} then
  for _, id in ipairs(few) do consider('open', id) end
  return { false, found }
end

local groups = state == '' and { 'open', unpack(OUTCOMES) } or { (few or state == 'waiting') and 'open' or state }
local reached = false
for _, group in ipairs(groups) do
  local at = call('ZREVRANGEBYSCORE', LISTED .. group, from, '-inf', 'WITHSCORES', 'LIMIT', count, 1)[2]
  if at and (not reached or tonumber(at) > tonumber(reached)) then reached = at end
end
for _, group in ipairs(groups) do
  for _, id in ipairs(call('ZRANGEBYSCORE', LISTED .. group, reached or '-inf', from)) do consider(group, id) end
end
return { reached, found }
`,
);

export async function migrateIndex(link: Link): Promise<void> {
  for (const group of await link.run(UNLISTED, [])) {
    let cursor = '0';
    do cursor = String(await link.run(INDEX, [group, cursor]));
    while (cursor !== '0');
  }
}

/** The places that follow `after`, newest first, in growing batches. All jobs of that state and name are among them. */
export async function* readPlaces(
  link: Link,
  { state, name = '', signal }: Search,
  after: Place | undefined,
  wanted: number,
): AsyncGenerator<Place[]> {
  // Some systems spell the accents in a file's name as letters of their own.
  const fold = (text: string): string => text.normalize().toLowerCase();
  const part = fold(name);
  for (let from = String(after?.at ?? '+inf'), count = wanted; ; count = Math.min(4 * count, SEARCH_BATCH)) {
    const [reached, found] = await link.run(READ, [state ?? '', from, count, part], { signal });
    const places: Place[] = [];
    for (let i = 0; i < found.length; i += 3) {
      const [id, at, itsName] = found.slice(i, i + 3).map(String);
      if (fold(itsName).includes(part)) places.push({ id, at: Number(at) });
    }
    yield places.filter((place) => after === undefined || newestFirst(after, place) < 0).sort(newestFirst);
    if (reached === null) return;
    from = `(${String(reached)}`;
  }
}

function newestFirst(a: Place, b: Place): number {
  return b.at - a.at || Buffer.compare(Buffer.from(b.id), Buffer.from(a.id));
}
