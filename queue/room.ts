import { CHUNK_BYTES } from './chunks';
import type { JobData } from './job';

/** What is left over is for Redis's own buffers, and for a job that outgrows what it set aside. */
const USABLE_SHARE = 0.9;
const LEAST_SPARE_BYTES = 2 ** 20;
/** Redis's allocator rounds a value up by as much as a quarter, and a chunk of 1 MiB with its header by just that. */
const ROUNDING = 1.25;
/** The job's hash and other keys, its summary, its entries in the lists, and BullMQ's events about it. */
const BOOKKEEPING_BYTES = 10_000;
/** A proof by branching grows with the time that it is given, and stays short for a small graph. */
const BRANCHING_BYTES_PER_SECOND = 30_000;
const MOST_BRANCHING_BYTES = 8 * CHUNK_BYTES;
const SEARCH_EVENT_BYTES_PER_SECOND = 10_000;

/**
 * Lua that defines `hasRoom(id, bytes)`: whether so many more fit beside what Redis holds and what other open jobs have
 * set aside. It asks within the step that takes the room, as finishing jobs turn one into the other all the time.
 */
export const HAS_ROOM: string = `
local function hasRoom(id, bytes)
  local info = redis.pcall('INFO', 'memory')
  local function field(name) return type(info) == 'string' and tonumber(info:match('\\n' .. name .. ':(%d+)')) or 0 end
  local limit = field('maxmemory')
  if limit == 0 then return true end
  local usable = math.min(${USABLE_SHARE} * limit, limit - ${LEAST_SPARE_BYTES})
  local others = (call('HGET', RESERVED, ':total') or 0) - (call('HGET', RESERVED, id) or 0)
  return field('used_memory') - field('mem_not_counted_for_evict') + others + bytes <= usable
end
`;

/** The least `maxmemory` under which so many bytes may be used. */
export function limitFor(bytes: number): number {
  return Math.max(bytes / USABLE_SHARE, bytes + LEAST_SPARE_BYTES);
}

/** What the chunks of a graph or an answer take in Redis, from this one on. */
export function roomForChunks(bytes: number, firstChunk = 0): number {
  return Math.ceil(ROUNDING * Math.max(0, bytes - firstChunk * CHUNK_BYTES));
}

/** What a job takes in Redis beside its input, at its fullest. A test holds it against real jobs. */
export function roomToFinish({ graph, settings }: Pick<JobData, 'graph' | 'settings'>): number {
  const { vertices, edges, choices } = graph;
  const searches = settings.until !== 'paper';
  // A fate, a cost and two ends for each link, and the ears and witnesses for each vertex.
  const design = choices === undefined ? 0 : 18 * choices;
  const tree = Math.min(vertices * (400 + vertices), BRANCHING_BYTES_PER_SECOND * (5 + settings.timeLimit));
  const branching = settings.until === 'exact' ? Math.min(tree, MOST_BRANCHING_BYTES) : 0;
  const answer = (searches ? 2 : 1) * (choices ?? edges) + 16 * vertices + design + branching;
  const news = searches ? Math.min(400 * vertices, SEARCH_EVENT_BYTES_PER_SECOND * (1 + settings.timeLimit)) : 0;
  return BOOKKEEPING_BYTES + Math.ceil(ROUNDING * (answer + 10 * vertices + news));
}
