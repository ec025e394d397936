import { setTimeout as sleep } from 'node:timers/promises';
import type { Link } from '../queue/connection/link';
import { defineScript } from '../queue/scripts';

const MOST_MILLISECONDS_BETWEEN_ROUNDS = 2000;
/** After an outage, the workers get about a lock's time to come back, within these limits. */
const [LEAST_CALM_MILLISECONDS, MOST_CALM_MILLISECONDS] = [1500, 5000];
/** Time for a job that Redis has already handed to this worker to arrive. */
const ARRIVAL_MILLISECONDS = 100;

const LOCKING = `
-- Its lock has run out, but nobody has taken the job from this attempt yet.
local function hasLapsed(id, token)
  return call('EXISTS', bull.lockOf(id)) == 0 and call('HGET', base .. id, 'holder') == token and bull.isActive(id)
end

-- The job goes first among those of its priority. One that is over had only not been reported to BullMQ.
local function putBack(id)
  local outcome = exists(id) and call('HGET', base .. id, 'outcome')
  bull.unlist(id)
  dropParts(id)
  call('HDEL', base .. id, 'holder')
  if outcome then bull.listAsEnded(id, outcome == 'failed', now()) elseif exists(id) then bull.enqueue(id, true) end
end

local function renew(id, token, duration, mayRegain)
  if holdsLock(id, token) then return call('PEXPIRE', bull.lockOf(id), duration) end
  if not hasLapsed(id, token) then return 0 end
  if mayRegain == '1' then return call('SET', bull.lockOf(id), token, 'PX', duration) and 1 end
  putBack(id)
  return 0
end

evenIfFull()
`;

/** Renews the given locks. Between the two given times, it also puts back jobs that have none. */
const ROUND = defineScript<[time: number, stalled: Buffer[]]>(
  'lockRound',
  `${LOCKING}
local duration, mayRegain, from, to = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
for i = 5, #ARGV, 2 do renew(ARGV[i], ARGV[i + 1], duration, mayRegain) end
local time, stalled = now(), {}
for _, id in ipairs(from <= time and time <= to and bull.activeIds() or {}) do
  if call('EXISTS', bull.lockOf(id)) == 0 then
    -- Without a holder, no attempt was under way that could have harmed the worker.
    if call('HEXISTS', base .. id, 'holder') == 1 then
      bull.countStall(id)
      table.insert(stalled, id)
    end
    putBack(id)
  end
end
return { time, stalled }
`,
);

const REGAIN = defineScript<number>('regainLock', `${LOCKING} return renew(ARGV[1], ARGV[2], ARGV[3], '1')`);

const LET_GO = defineScript<null>(
  'letGo',
  `${LOCKING}
local id, token, goesBack = unpack(ARGV)
if not holdsLock(id, token) and not hasLapsed(id, token) then return end
if goesBack == '1' then putBack(id) else call('HDEL', base .. id, 'holder') end
`,
);

interface Listeners {
  onStall(id: string): void;
  onTrouble(message: string): void;
}

/**
 * Keeps this worker's locks, and puts back the jobs of workers that have gone silent. BullMQ would do both, but its
 * renewal fails in a full Redis, it blames the job for Redis's own outages, and it forgets a stalled job's priority.
 */
export class Locks {
  /** The job of each token. */
  private readonly held = new Map<string, string>();
  private readonly duration: number;
  private readonly pause: number;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;
  /** By Redis's clock: the last round, and the first of those that have followed each other without a gap. */
  private lastRoundAt = 0;
  private calmSince = 0;

  constructor(
    private readonly link: Link,
    lockSeconds: number,
    private readonly listeners: Listeners,
  ) {
    this.duration = Math.round(1000 * lockSeconds);
    this.pause = Math.min(this.duration / 4, MOST_MILLISECONDS_BETWEEN_ROUNDS);
  }

  start(): void {
    void this.round()
      .catch((error: Error) => this.isStopped || this.listeners.onTrouble(error.message))
      .then(() => {
        if (!this.isStopped) this.timer = setTimeout(() => this.start(), this.pause);
      });
  }

  /** Puts back what is still held: those are attempts that could not end, for example in a full Redis. */
  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await Promise.allSettled([...this.held].map(([token, id]) => this.letGo(id, token, { putBack: true })));
  }

  async hold<T>(id: string, token: string, work: () => Promise<T>): Promise<T> {
    this.held.set(token, id);
    try {
      return await work();
    } finally {
      this.held.delete(token);
    }
  }

  /** Resolves once this worker holds just one job, so that no other is blamed if it dies. */
  async untilAlone(signal: AbortSignal): Promise<void> {
    do await sleep(ARRIVAL_MILLISECONDS);
    while (this.held.size > 1 && !signal.aborted);
  }

  /** Says that the attempt has ended and its worker lives, so that no stall is counted whatever follows. */
  async letGo(id: string, token: string, { putBack }: { putBack: boolean }): Promise<void> {
    await this.link.run(LET_GO, [id, token, Number(putBack)]);
  }

  async regain(id: string, token: string): Promise<boolean> {
    return this.mayRegain && (await this.link.run(REGAIN, [id, token, this.duration])) === 1;
  }

  /** Moving a slot loses nothing, so attempts go on. A restart or a failover may, so there they start anew. */
  private get mayRegain(): boolean {
    return this.link.secondsSinceSlotMove < MOST_CALM_MILLISECONDS / 1000;
  }

  /** After an outage all locks have run out, so jobs count as stalled only once Redis has answered for a while. */
  private async round(): Promise<void> {
    const calm = Math.min(Math.max(this.duration, LEAST_CALM_MILLISECONDS), MOST_CALM_MILLISECONDS);
    const [from, to] = [this.calmSince + calm, this.lastRoundAt + Math.min(this.duration / 2, 4 * this.pause)];
    const [time, stalled] = await this.link.call(() => {
      const locks = [...this.held].flatMap(([token, id]) => [id, token]);
      return this.link.runOnce(ROUND, [this.duration, Number(this.mayRegain), from, to, ...locks]);
    });
    if (time > to || time < this.lastRoundAt) this.calmSince = time;
    this.lastRoundAt = time;
    for (const id of stalled) this.listeners.onStall(String(id));
  }
}
