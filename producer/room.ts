import { setTimeout as sleep } from 'node:timers/promises';
import { BiconnectError } from '../core/base/errors';
import type { Link } from '../queue/connection/link';
import { readServerInfo, type ServerInfo } from '../queue/connection/server-info';
import type { JobData } from '../queue/job';
import { limitFor, roomForChunks, roomToFinish } from '../queue/room';

const MEGABYTE = 2 ** 20;
const FRESH_MILLISECONDS = 250;

/**
 * Back-pressure. Producers that filled Redis to the brim would leave workers no room for results, so under a memory limit each job
 * sets aside what it will need, and a job that does not fit waits.
 */
export class Room {
  private info: Promise<ServerInfo> | undefined;
  private readAt = -Infinity;
  private fullSince: number | undefined;
  private hasWarned = false;

  constructor(
    private readonly link: Link,
    private readonly patienceSeconds: number,
    readonly onNotice: (message: string) => void,
  ) {}

  /** What the job is to set aside: 0 if Redis has no limit. Throws if it would not fit even an empty Redis. */
  async measure(job: JobData): Promise<number> {
    const { emptyBytes, limit, evictionWarning } = await this.readInfo();
    if (evictionWarning !== undefined && !this.hasWarned) this.onNotice(evictionWarning);
    this.hasWarned ||= evictionWarning !== undefined;
    if (limit === 0) return 0;
    const aside = roomToFinish(job);
    const least = limitFor(emptyBytes + roomForChunks(job.graph.bytes) + aside);
    if (least <= limit) return aside;
    const redis = `Redis at ${this.link.shownAddress}`;
    const has = Math.floor((10 * limit) / MEGABYTE) / 10;
    const sizes = `needs a maxmemory of about ${Math.ceil(least / MEGABYTE)} MB, and ${redis} has ${has} MB`;
    throw new BiconnectError(
      'limit-exceeded',
      `${job.name}: the job ${sizes}. Raise that (for serve, --storage), or use solve.`,
    );
  }

  /** The patience is the producer's, not each job's: a folder of thousands is refused as soon as a single file would be. */
  async waitForRoom(name: string, signal: AbortSignal | undefined): Promise<void> {
    const full = `Redis at ${this.link.shownAddress} is full`;
    if (this.fullSince === undefined && this.patienceSeconds > 0) this.onNotice(`${full}; waiting for room`);
    this.fullSince ??= performance.now();
    if (performance.now() - this.fullSince >= 1000 * this.patienceSeconds) {
      const advice =
        'Raise its maxmemory, start workers or shorten their retention, and submit again: what is there already is not repeated.';
      throw new BiconnectError('redis-full', `${name}: ${full}. ${advice}`);
    }
    await sleep(FRESH_MILLISECONDS);
    signal?.throwIfAborted();
  }

  foundRoom(): void {
    this.fullSince = undefined;
  }

  readInfo(): Promise<ServerInfo> {
    if (this.info === undefined || performance.now() - this.readAt >= FRESH_MILLISECONDS) {
      this.readAt = performance.now();
      this.info = readServerInfo(this.link);
    }
    return this.info;
  }
}
