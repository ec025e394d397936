import { Redis } from 'ioredis';
import { freePort } from './ports';
import { TestProcess } from './process';
import { scratchFolder } from './scratch';
import { waitFor } from './wait';

/** A real redis-server of the test's own, on a free loopback port. */
export class TestRedis {
  readonly folder: string = scratchFolder();
  server!: TestProcess;

  constructor(
    readonly port: number,
    readonly args: string[],
  ) {}

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  /** Also after `kill`: the port and the folder stay the same. */
  async start(): Promise<void> {
    // While it waits for a sync, Redis confirms writes that it has not made, and `kill` would lose them on a busy disk.
    const storage = ['--dir', this.folder, '--save', '', '--appendfsync', 'no'];
    const args = ['--port', String(this.port), '--bind', '127.0.0.1', ...storage, ...this.args];
    const server = (this.server = new TestProcess('redis-server', args));
    await waitFor(
      'redis-server to start',
      () => /ready to accept connections/i.test(server.stdout) || !server.isRunning,
    );
    if (!server.isRunning) throw new Error(`redis-server did not start:\n${server.stdout}${server.stderr}`);
  }

  async kill(): Promise<void> {
    await this.server.kill();
  }

  /** Lends a plain client, for looking behind the product's back. */
  async use<T>(look: (client: Redis) => Promise<T>): Promise<T> {
    const client = new Redis(this.port, '127.0.0.1', { retryStrategy: null });
    client.on('error', () => undefined);
    try {
      return await look(client);
    } finally {
      client.disconnect();
    }
  }

  call(command: string, ...args: (string | number)[]): Promise<unknown> {
    return this.use((client) => client.call(command, ...args));
  }

  /** Once it follows a primary and has all its data. */
  async inStep(): Promise<void> {
    const isUp = async (): Promise<boolean> => /link_status:up/.test(String(await this.call('INFO', 'replication')));
    await waitFor('a replica to catch up', isUp);
  }

  keys(pattern = '*'): Promise<string[]> {
    return this.use((client) => client.keys(pattern));
  }
}

/** `args` go to redis-server, for example ['--appendonly', 'yes']. */
export async function startRedis(args: string[] = []): Promise<TestRedis> {
  const redis = new TestRedis(await freePort(), [...args]);
  await redis.start();
  return redis;
}
