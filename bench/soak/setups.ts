import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_QUEUE } from '../../queue/options';
import { startCluster, startRedis, TestCluster, type TestRedis, TestSentinel } from '../../testing';
import { LOCK_SECONDS } from './fleet';

const LIMIT_BYTES = 400 * 2 ** 20;

/** One way of running Redis, with the faults that it is prone to. */
export interface Setup {
  url: string;
  nodes: TestRedis[];
  mayLoseWrites: boolean;
  /** `outage` is how long it is to last, where that is ours to choose. */
  faults: Record<string, (outage: () => Promise<void>) => Promise<unknown>>;
}

export const SETUPS: Record<string, () => Promise<Setup>> = {
  async single() {
    const redis = await startRedis(['--appendonly', 'yes', '--maxmemory', String(LIMIT_BYTES)]);
    const faults: Setup['faults'] = {
      'restart Redis': (outage) =>
        redis
          .kill()
          .then(outage)
          .then(() => redis.start()),
      'fill Redis': async (outage) => {
        await redis.call('SETRANGE', 'ballast', LIMIT_BYTES, '.');
        await outage();
        await redis.call('DEL', 'ballast');
      },
    };
    return { url: redis.url, nodes: [redis], mayLoseWrites: false, faults };
  },

  async sentinel() {
    const servers = await TestSentinel.start(['--min-replicas-to-write', '1']);
    const faults = { 'Sentinel failover': () => servers.failOver('kill') };
    return { url: servers.url, nodes: servers.nodes, mayLoseWrites: true, faults };
  },

  async cluster() {
    const cluster = new TestCluster(await startCluster({ withReplicas: true }));
    const faults: Setup['faults'] = {
      'cluster failover': () => cluster.failOver(DEFAULT_QUEUE),
      'move the slot': (outage) => cluster.moveQueue(DEFAULT_QUEUE, outage),
    };
    return { url: cluster.nodes[0].url, nodes: cluster.nodes, mayLoseWrites: true, faults };
  },
};

/** From well within a lock's time to well past it. */
export function outageOf(fraction: number): () => Promise<void> {
  return () => sleep(1000 * LOCK_SECONDS * (0.25 + 1.5 * fraction));
}
