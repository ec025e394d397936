import { setImmediate } from 'node:timers/promises';
import type { Link } from '../queue/connection/link';

const WAIT_MILLISECONDS = 5000;
const REST_MILLISECONDS = 60_000;

/** Redis replies before its replicas have a write. A submission waits for one, so that a failover keeps the job. */
export class Replication {
  private next: Promise<void> | undefined;
  private restsUntil = 0;

  constructor(
    private readonly link: Link,
    private readonly onNotice: (message: string) => void,
  ) {}

  /** Covers all writes on this connection so far, so calls share one wait. Call it inside the `link.call` that wrote. */
  confirm(): Promise<void> {
    return (this.next ??= setImmediate().then(() => {
      this.next = undefined;
      return this.wait();
    }));
  }

  /** A replica that hangs must not stop the queue. */
  private async wait(): Promise<void> {
    if (performance.now() < this.restsUntil) return;
    const replicas = await this.link.client.wait(1, WAIT_MILLISECONDS).catch((error: Error) => {
      if (/^NOPERM|unknown command/.test(error.message)) return 0;
      throw error;
    });
    if (replicas > 0) return;
    this.restsUntil = performance.now() + REST_MILLISECONDS;
    this.onNotice(`no replica of Redis at ${this.link.shownAddress} confirms new jobs, so a failover may lose them`);
  }
}
