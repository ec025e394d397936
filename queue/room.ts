import { CHUNK_BYTES } from './chunks';
import type { JobData } from './job';

/** Estimates on the safe side. A test compares them with what real jobs take. */
const ROOM = {
  /** What is left over is for Redis's own buffers, and for a job that outgrows what it set aside. */
  usableShare: 0.9,
  spareBytes: 2 ** 20,
  /** Redis's allocator rounds a value up by as much as a quarter, and a chunk of 1 MiB with its header by just that. */
  rounding: 1.25,
  /** The job's hash and other keys, its summary, its entries in the lists, and BullMQ's events about it. */
  jobBytes: 10_000,
  /** A proof by branching, and a search's events, grow with the time that they are given. */
  treeBytesPerSecond: 30_000,
  mostTreeBytes: 8 * CHUNK_BYTES,
  eventBytesPerSecond: 10_000,
};

/**
 * Lua that defines `hasRoom(id, bytes)`: whether so many more fit beside what Redis holds and what other open jobs have
 * set aside. Both figures change as jobs finish, so it reads them in the same script that takes the room.
 */
export const HAS_ROOM: string = `
local function hasRoom(id, bytes)
  local info = redis.pcall('INFO', 'memory')
  local function field(name) return type(info) == 'string' and tonumber(info:match('\\n' .. name .. ':(%d+)')) or 0 end
  local limit = field('maxmemory')
  if limit == 0 then return true end
  local usable = math.min(${ROOM.usableShare} * limit, limit - ${ROOM.spareBytes})
  local others = (call('HGET', RESERVED, ':total') or 0) - (call('HGET', RESERVED, id) or 0)
  return field('used_memory') - field('mem_not_counted_for_evict') + others + bytes <= usable
end
`;

/** The least `maxmemory` under which so many bytes may be used. */
export function limitFor(bytes: number): number {
  return Math.max(bytes / ROOM.usableShare, bytes + ROOM.spareBytes);
}

/** What the chunks of a graph or an answer take in Redis, from this one on. */
export function roomForChunks(bytes: number, firstChunk = 0): number {
  return Math.ceil(ROOM.rounding * Math.max(0, bytes - firstChunk * CHUNK_BYTES));
}

/** What a job takes in Redis beside its input, at its fullest. */
export function roomToFinish({ graph, settings }: Pick<JobData, 'graph' | 'settings'>): number {
  const { vertices, edges, choices } = graph;
  const searches = settings.until !== 'paper';
  // A fate, a cost and two ends for each link, and the ears and witnesses for each vertex.
  const design = choices === undefined ? 0 : 18 * choices;
  const tree = Math.min(vertices * (400 + vertices), ROOM.treeBytesPerSecond * (5 + settings.timeLimit));
  const branching = settings.until === 'exact' ? Math.min(tree, ROOM.mostTreeBytes) : 0;
  const answer = (searches ? 2 : 1) * (choices ?? edges) + 16 * vertices + design + branching;
  const events = searches ? Math.min(400 * vertices, ROOM.eventBytesPerSecond * (1 + settings.timeLimit)) : 0;
  return ROOM.jobBytes + Math.ceil(ROOM.rounding * (answer + 10 * vertices + events));
}
