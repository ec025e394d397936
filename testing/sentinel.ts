import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from './ports';
import { TestProcess } from './process';
import { startRedis, TestRedis } from './redis';
import { waitFor } from './wait';

const NAME = 'main';
const QUICK_SYNC = ['--repl-diskless-sync-delay', '0'];

export async function startReplica(primary: TestRedis, args: string[] = []): Promise<TestRedis> {
  await primary.call('CONFIG', 'SET', 'repl-diskless-sync-delay', 0);
  const replica = await startRedis([...QUICK_SYNC, ...args]);
  await replica.call('REPLICAOF', '127.0.0.1', primary.port);
  await replica.inStep();
  return replica;
}

/** A primary, its replica, and one sentinel that watches them. */
export class TestSentinel {
  private constructor(
    readonly sentinel: TestRedis,
    readonly nodes: TestRedis[],
  ) {}

  /** `args` go to the primary and the replica. */
  static async start(args: string[] = []): Promise<TestSentinel> {
    const primary = await startRedis([...QUICK_SYNC, ...args]);
    const nodes = [primary, await startReplica(primary, args)];
    const sentinel = new TestRedis(await freePort(), []);
    const file = join(sentinel.folder, 'sentinel.conf');
    writeFileSync(
      file,
      [
        `port ${sentinel.port}`,
        'bind 127.0.0.1',
        `dir ${sentinel.folder}`,
        `sentinel monitor ${NAME} 127.0.0.1 ${primary.port} 1`,
        `sentinel down-after-milliseconds ${NAME} 1500`,
        `sentinel failover-timeout ${NAME} 2000`,
      ].join('\n'),
    );
    sentinel.server = new TestProcess('redis-server', [file, '--sentinel']);
    await waitFor('the sentinel to find the replica', () => sentinel.server.stdout.includes('+slave'));
    return new TestSentinel(sentinel, nodes);
  }

  get url(): string {
    return `redis+sentinel://127.0.0.1:${this.sentinel.port}/${NAME}`;
  }

  async primary(): Promise<TestRedis> {
    const [, port] = (await this.sentinel.call('SENTINEL', 'GET-MASTER-ADDR-BY-NAME', NAME)) as string[];
    return this.nodes.find((node) => node.port === Number(port))!;
  }

  /** With `kill`, the primary dies and comes back as the replica. With `order`, it lives on, unaware. */
  async failOver(how: 'kill' | 'order'): Promise<void> {
    const old = await this.primary();
    if (how === 'kill') await old.kill();
    else await waitFor('the sentinel to accept the order', () => this.sentinel.call('SENTINEL', 'FAILOVER', NAME));
    await waitFor('the replica to take over', async () => (await this.primary()) !== old);
    if (how === 'order') return;
    const { port } = await this.primary();
    old.args.push('--replicaof', '127.0.0.1', String(port));
    await old.start();
    old.args.splice(-3);
    await old.inStep();
  }
}
