import type { Redis } from 'ioredis';
import { BiconnectError } from '../../core/base/errors';
import { Keys } from '../keys';
import { DEFAULT_QUEUE, DEFAULT_REDIS_URL, type QueueOptions } from '../options';
import type { Script } from '../scripts';
import { unlessAborted } from './abort';
import { parseAddress, SENTINEL_FORM } from './address';
import { type ClientOptions, Clients, SENTINEL_MILLISECONDS, SILENCE_MILLISECONDS } from './client';
import { codeOf, explain, isFull, isPassing, isSlotMoving } from './replies';

export type Client = Redis;

const CONNECT_SECONDS = 3;
const RETRY_MILLISECONDS = 100;
/** A slot that moves is sure to come back, so it is worth a longer wait than a lost server. */
const SLOT_MOVE_SECONDS = 30;

export interface LinkOptions {
  /** How long a call waits for a lost connection to come back. */
  patienceSeconds: number;
  onNotice(message: string): void;
}

export interface CallOptions {
  patienceSeconds?: number;
  signal?: AbortSignal;
}

/** A connection to one queue's Redis, which rides out restarts, and whose errors are ours and hold no secret. */
export class Link {
  readonly client: Client;
  /** Undefined until something has gone wrong: a first connection that is merely slow is no news. */
  private lastProblem: string | undefined;
  private outage: { since: number; lastSeen: number; told?: 'lost' | 'replica' } | undefined;
  private pause: Promise<void> | undefined;
  private closed = false;
  private slotMovedAt = -Infinity;

  private constructor(
    readonly keys: Keys,
    private readonly clients: Clients,
    private readonly options: LinkOptions,
  ) {
    // Calls fail at once while the connection is down, and `call` decides whether to try again.
    this.client = this.createClient({ maxRetriesPerRequest: 0, enableOfflineQueue: false });
    this.client.on('close', () => (this.lastProblem ??= 'the connection was closed'));
  }

  /** Fails within seconds if Redis is out of reach. Any node of a cluster leads to the whole of it. */
  static async open({ redis, queue = DEFAULT_QUEUE }: QueueOptions, options: LinkOptions): Promise<Link> {
    const keys = new Keys(queue);
    const address = parseAddress(redis ?? (process.env.REDIS_URL || DEFAULT_REDIS_URL));
    const link = new Link(keys, new Clients(address), options);
    try {
      await link.adaptTo(await link.greet());
      return link;
    } catch (error) {
      link.close();
      throw error;
    }
  }

  get shownAddress(): string {
    return this.clients.address.shown;
  }

  /** Since a call last had to wait because the cluster was moving the queue. */
  get secondsSinceSlotMove(): number {
    return (performance.now() - this.slotMovedAt) / 1000;
  }

  /** A second connection, for commands that block. */
  duplicate(): Link {
    return new Link(this.keys, this.clients, this.options);
  }

  /** A further client, which the caller must disconnect. */
  createClient(extra: ClientOptions): Client {
    const note = (error: Error): void => {
      // Each sentinel's own error tells more than ioredis's summary of them.
      if (!error.message.startsWith('All sentinels')) this.lastProblem = this.describe(error);
    };
    return this.clients.create(extra).on('error', note).on('sentinelError', note);
  }

  /** Runs `action` again whenever the connection fails under it, so it must be harmless to repeat. */
  async call<T>(
    action: (client: Client) => Promise<T>,
    { patienceSeconds = this.options.patienceSeconds, signal }: CallOptions = {},
  ): Promise<T> {
    for (;;) {
      signal?.throwIfAborted();
      if (this.closed) throw new BiconnectError('cancelled', 'the connection to Redis was closed on this side.');
      try {
        if (this.client.status === 'ready') return this.answered(await unlessAborted(action(this.client), signal));
      } catch (error) {
        signal?.throwIfAborted();
        this.throwUnlessPassing(error as Error);
      }
      const least = patienceSeconds > 0 && this.secondsSinceSlotMove < CONNECT_SECONDS ? SLOT_MOVE_SECONDS : 0;
      if (!this.closed && this.noteOutage() >= Math.max(least, patienceSeconds)) throw this.unreachable();
      await this.nextTry();
    }
  }

  /** Strings in the reply come as buffers. */
  run<Reply>(script: Script<Reply>, args: (string | number | Buffer)[], options?: CallOptions): Promise<Reply> {
    return this.call(() => this.runOnce(script, args), options);
  }

  runOnce<Reply>({ name, lua }: Script<Reply>, args: (string | number | Buffer)[]): Promise<Reply> {
    const commands = this.client as unknown as Record<string, (...args: unknown[]) => Promise<Reply>>;
    if (!(name in commands)) this.client.defineCommand(name, { numberOfKeys: 1, lua });
    return commands[`${name}Buffer`](this.keys.base, ...args);
  }

  /** An error's message alone: ioredis attaches the failed command, which may be the login. */
  describe({ message, code }: NodeJS.ErrnoException): string {
    const { login, place } = this.clients.address;
    const secrets = [login.password, 'sentinels' in place && place.sentinelPassword].filter(Boolean) as string[];
    const text = explain(message) ?? (message || code || 'no answer').split('\n')[0].replace(/\.$/, '');
    return secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
  }

  close(): void {
    this.closed = true;
    this.client.disconnect();
  }

  /** Waits for the first connection, and tells what kind of server it leads to. */
  private async greet(): Promise<unknown> {
    const { place } = this.clients.address;
    const otherSentinels = 'sentinels' in place ? place.sentinels.length - 1 : 0;
    const patience = 1000 * CONNECT_SECONDS + otherSentinels * SENTINEL_MILLISECONDS;
    let timer: NodeJS.Timeout | undefined;
    let noDatabase: Error | undefined;
    const ready = new Promise<void>((resolve, reject) => {
      this.client.once('ready', resolve);
      this.client.on('error', (error: Error & { command?: { name: string } }) => {
        // Why a database is refused depends on the kind of server, so that waits for the greeting.
        if (error.command?.name === 'select') noDatabase = error;
        else if (error.name === 'ReplyError') reject(error);
      });
    });
    const late = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(this.unreachable()), patience)));
    try {
      const greeting = await Promise.race([ready.then(() => this.client.call('HELLO') as Promise<unknown[]>), late]);
      const mode = greeting[greeting.indexOf('mode') + 1];
      if (noDatabase !== undefined && mode !== 'cluster' && mode !== 'sentinel') throw noDatabase;
      return mode;
    } catch (error) {
      this.throwUnlessPassing(error as Error);
      throw this.unreachable();
    } finally {
      clearTimeout(timer);
    }
  }

  private async adaptTo(mode: unknown): Promise<void> {
    const { client } = this;
    const { route, address } = this.clients;
    const { shown, db } = address;
    const refuse = (why: string): Error => new BiconnectError('invalid-option', `Redis at ${shown} ${why}.`);
    if (mode === 'sentinel') throw refuse(`is a Sentinel. Write its URL as ${SENTINEL_FORM}`);
    if (mode !== 'cluster' || route === undefined) return;
    if (db !== 0) throw refuse(`is a cluster, where only database 0 can be used. Use --queue instead of /${db}`);
    client.on('ready', () => void route.learnNodes(client));
    await route.learnNodes(client);
    // The first call would otherwise spend its patience on finding the queue's node.
    const findNode = (): Promise<unknown> =>
      client.exists(this.keys.base).catch((error: Error) => {
        if (codeOf(error.message) === 'MOVED') throw error;
      });
    await this.call(findNode, { patienceSeconds: 0.5 }).catch(() => undefined);
  }

  private throwUnlessPassing(error: Error): void {
    if (error instanceof BiconnectError || error instanceof TypeError || error instanceof RangeError) throw error;
    // These only follow from an earlier problem, which tells more.
    if (error.name === 'MaxRetriesPerRequestError' || error.message.startsWith("Stream isn't writeable")) return;
    const problem = this.describe(error);
    this.lastProblem = problem;
    if (isSlotMoving(error.message)) this.slotMovedAt = performance.now();
    if (error.name !== 'ReplyError' || isPassing(error.message)) return;
    const redis = `Redis at ${this.shownAddress}`;
    if (isFull(error.message))
      throw new BiconnectError('redis-full', `${redis} is full. Raise its maxmemory, or shorten the retention.`);
    if (/^(NOAUTH|WRONGPASS)/.test(error.message)) {
      throw new BiconnectError(
        'redis-refused',
        `${redis} refused the login. Give the right one as redis://USER:PASSWORD@HOST.`,
      );
    }
    throw new BiconnectError('redis-refused', `${redis} refused a command: ${problem}.`);
  }

  /** One timer serves all the calls that wait. */
  private nextTry(): Promise<void> {
    return (this.pause ??= new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.client.off('ready', end);
        this.pause = undefined;
        resolve();
      };
      const timer = setTimeout(end, RETRY_MILLISECONDS);
      this.client.once('ready', end);
    }));
  }

  /** Returns for how many seconds calls have been failing. */
  private noteOutage(): number {
    const now = performance.now();
    // After a long time without calls, this may well be another outage.
    if (this.outage === undefined || now - this.outage.lastSeen > 2 * SILENCE_MILLISECONDS)
      this.outage = { since: now, lastSeen: now };
    this.outage.lastSeen = now;
    const seconds = (now - this.outage.since) / 1000;
    const { told } = this.outage;
    // An outage is told once, though its cause may change, and once more if the server comes back as a replica.
    if (seconds >= 1 && this.lastProblem !== undefined && (told === undefined || (told === 'lost' && this.isReplica))) {
      this.outage.told = this.isReplica ? 'replica' : 'lost';
      this.options.onNotice(`lost Redis at ${this.shownAddress} (${this.lastProblem}); waiting for it to come back`);
    }
    return seconds;
  }

  private get isReplica(): boolean {
    return /replica/.test(this.lastProblem ?? '');
  }

  private answered<T>(reply: T): T {
    if (this.outage?.told) this.options.onNotice(`Redis at ${this.shownAddress} is back`);
    this.outage = undefined;
    return reply;
  }

  private unreachable(): BiconnectError {
    const remedy = this.client.status === 'ready' || this.isReplica ? 'Try again' : 'Start it';
    const advice = `${remedy}, or name another with --redis or REDIS_URL.`;
    return new BiconnectError(
      'redis-unreachable',
      `cannot reach Redis at ${this.shownAddress} (${this.lastProblem ?? 'no answer'}). ${advice}`,
    );
  }
}
