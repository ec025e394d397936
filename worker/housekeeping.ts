import type { BiconnectError } from '../core/base/errors';
import type { CallOptions, Link } from '../queue/connection/link';
import type { WorkerStatus } from '../queue/job';
import { defineScript } from '../queue/scripts';

const BEAT_MILLISECONDS = 1000;
/** A worker that has been silent for this long is no longer listed. */
const LIVE_MILLISECONDS = 6000;
const SWEEP_BATCH = 200;

const BEAT = defineScript<number>(
  'beat',
  `
local before, status = ARGV[1], ARGV[2]
call('ZREM', WORKERS, before)
if cjson.decode(status).retentionSeconds then call('DEL', KEEPING) else call('SET', KEEPING, '', 'NX') end
call('ZREMRANGEBYSCORE', WORKERS, '-inf', now())
call('ZADD', WORKERS, now() + ${LIVE_MILLISECONDS}, status)
return call('PEXPIRE', WORKERS, ${LIVE_MILLISECONDS})
`,
);

const LEAVE = defineScript<null>(
  'leave',
  `
call('ZREM', WORKERS, ARGV[1])
windDown()
`,
);

/**
 * A job's own keys expire by themselves. This removes what cannot: its id from the lists, and the graph of a job that was never added
 * or that another tool removed. It also ends a job that BullMQ failed by itself, or cannot read. Returns 1 if there is more to do.
 */
const SWEEP = defineScript<number>(
  'sweep',
  `
local retention, more = ARGV[1], 0
local function due(set)
  local ids = call('ZRANGEBYSCORE', set, '-inf', now(), 'LIMIT', 0, ${SWEEP_BATCH})
  if #ids == ${SWEEP_BATCH} then more = 1 end
  return ids
end

for _, outcome in ipairs(OUTCOMES) do
  for _, id in ipairs(due(base .. 'jobs:' .. outcome)) do purge(id) end
end
for _, id in ipairs(due(OPEN)) do
  local state = stateOf(id)
  call('ZREM', OPEN, id)
  if not state then
    purge(id)
  elseif state == 'failed' then
    settle(id, state, retention)
  elseif not bull.hasReadableOptions(id) then
    unlist(id)
    call('HSET', base .. id, 'error', cjson.encode({ code = 'corrupt-payload', message = "the job's options are malformed." }))
    settle(id, 'failed', retention)
  else
    call('ZADD', OPEN, now() + 600000, id)
  end
end
windDown()
return more
`,
);

/** Every second, tells `status` that this worker lives, and clears away what has expired. */
export class Housekeeping {
  private listedAs = '';
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly link: Link,
    private readonly describe: () => WorkerStatus,
    private readonly warn: (message: string) => void,
  ) {}

  /** Rejects if the first round is refused, as it is for a user without the right permissions. It does not wait. */
  async start(): Promise<void> {
    await this.beat({ patienceSeconds: 0 }).catch((error: BiconnectError) => {
      if (error.code !== 'redis-unreachable') throw error;
    });
    this.schedule();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await this.link.run(LEAVE, [this.listedAs], { patienceSeconds: 0 }).catch(() => undefined);
  }

  private schedule(): void {
    if (this.isStopped) return;
    this.timer = setTimeout(() => {
      this.beat()
        .then(() => this.sweep())
        .catch((error: Error) => this.isStopped || this.warn(error.message))
        .finally(() => this.schedule());
    }, BEAT_MILLISECONDS);
  }

  private async beat(options?: CallOptions): Promise<void> {
    const before = this.listedAs;
    this.listedAs = JSON.stringify(this.describe());
    await this.link.run(BEAT, [before, this.listedAs], options);
  }

  private async sweep(): Promise<void> {
    const retention = Math.ceil(1000 * (this.describe().retentionSeconds ?? Infinity));
    const until = performance.now() + BEAT_MILLISECONDS;
    while ((await this.link.run(SWEEP, [retention])) === 1 && performance.now() < until);
  }
}
