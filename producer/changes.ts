import { onAbort } from '../queue/connection/abort';
import type { Link } from '../queue/connection/link';
import { defineScript } from '../queue/scripts';

const BLOCK_MILLISECONDS = 1000;
const SWEEP_BATCH = 500;
/** Sweeps are spaced so that they look at no more jobs a second than this. */
const SWEEP_RATE = 2000;

const OVER_OR_GONE = defineScript<Buffer[]>(
  'overOrGone',
  `
local found = {}
for _, id in ipairs(ARGV) do
  local state = stateOf(id)
  if state ~= 'waiting' and state ~= 'active' and state ~= 'delayed' then table.insert(found, id) end
end
return found
`,
);

/** One reader's interest in one job. Subscribe first and read the job's state afterwards, and no change is missed. */
export class Subscription {
  private hasChanged = false;
  private failure: { error: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(readonly close: () => void) {}

  /** Returns once the job may have changed since the last call. */
  async changed(signal: AbortSignal | undefined): Promise<void> {
    if (!this.hasChanged && !signal?.aborted) {
      const stopListening = onAbort(signal, () => this.notify());
      await new Promise<void>((resolve) => (this.wake = resolve));
      stopListening();
    }
    signal?.throwIfAborted();
    if (this.failure !== undefined) throw this.failure.error;
    this.hasChanged = false;
  }

  notify(failure?: { error: unknown }): void {
    this.failure ??= failure;
    this.hasChanged = true;
    this.wake?.();
  }
}

/**
 * Tells subscribers when their jobs change, through one blocking read of the queue's stream of changes. That stream is short, and
 * a job that expires or that another tool removes is not in it, so a slow sweep over the subscribed jobs makes up for what it misses.
 */
export class Changes {
  private readonly subscribers = new Map<string, Set<Subscription>>();
  private reader: Link | undefined;
  private cursor = '0';
  private listening = false;
  private closed = false;

  constructor(private readonly link: Link) {}

  subscribe(id: string): Subscription {
    const others = this.subscribers.get(id) ?? new Set();
    const subscription = new Subscription(() => {
      others.delete(subscription);
      if (others.size === 0) this.subscribers.delete(id);
    });
    this.subscribers.set(id, others.add(subscription));
    if (!this.listening && !this.closed) void this.listen();
    return subscription;
  }

  close(): void {
    this.closed = true;
    this.reader?.close();
  }

  private async listen(): Promise<void> {
    this.listening = true;
    try {
      for (let sweptAt = performance.now(); this.subscribers.size > 0;) {
        await this.readStream();
        if (performance.now() - sweptAt < 1000 * Math.max(1, this.subscribers.size / SWEEP_RATE)) continue;
        await this.sweep();
        sweptAt = performance.now();
      }
    } catch (error) {
      for (const id of this.subscribers.keys()) this.notify(id, { error });
    } finally {
      this.listening = false;
    }
  }

  private async readStream(): Promise<void> {
    this.reader ??= this.link.duplicate();
    const streams = await this.reader.call(
      (client) =>
        client.xread('COUNT', 1000, 'BLOCK', BLOCK_MILLISECONDS, 'STREAMS', this.link.keys.changes, this.cursor),
      { patienceSeconds: Infinity },
    );
    for (const [position, [, id]] of streams?.[0][1] ?? []) {
      this.cursor = position;
      this.notify(id);
    }
  }

  private async sweep(): Promise<void> {
    const ids = [...this.subscribers.keys()];
    for (let at = 0; at < ids.length; at += SWEEP_BATCH) {
      const found = await this.link.run(OVER_OR_GONE, ids.slice(at, at + SWEEP_BATCH), { patienceSeconds: Infinity });
      for (const id of found) this.notify(String(id));
    }
  }

  private notify(id: string, failure?: { error: unknown }): void {
    this.subscribers.get(id)?.forEach((subscription) => subscription.notify(failure));
  }
}
