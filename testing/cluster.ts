import { startRedis, type TestRedis } from './redis';
import { waitFor } from './wait';

const SLOTS = 16_384;
const SHARDS = 3;
const KEYS_AT_ONCE = 200;

/** Three primaries that share the slots, and after them their replicas, if any. */
export async function startCluster({ withReplicas = false } = {}): Promise<TestRedis[]> {
  const failover = withReplicas ? ['--cluster-node-timeout', '2000', '--repl-diskless-sync-delay', '0'] : [];
  const args = ['--cluster-enabled', 'yes', '--appendonly', 'yes', '--repl-ping-replica-period', '1', ...failover];
  const nodes: TestRedis[] = [];
  while (nodes.length < (withReplicas ? 2 : 1) * SHARDS) nodes.push(await startRedis(args));
  for (const [i, node] of nodes.entries()) {
    const slots = [...Array(SLOTS).keys()].filter((slot) => Math.floor((slot * SHARDS) / SLOTS) === i);
    if (i < SHARDS) await node.call('CLUSTER', 'ADDSLOTS', ...slots);
    await node.call('CLUSTER', 'SET-CONFIG-EPOCH', i + 1);
  }
  for (const [i, node] of nodes.entries()) {
    for (const { port } of nodes.slice(0, i)) await node.call('CLUSTER', 'MEET', '127.0.0.1', port);
  }
  for (const [i, replica] of nodes.slice(SHARDS).entries()) {
    await waitFor('a replica to join', async () => replica.call('CLUSTER', 'REPLICATE', await idOf(nodes[i])));
  }
  await new TestCluster(nodes).settle();
  return nodes;
}

type SlotRange = [first: number, last: number, ...nodes: [host: string, port: number][]];

/** What an operator does to a cluster, and what befalls it. */
export class TestCluster {
  constructor(readonly nodes: TestRedis[]) {}

  /** Waits until all nodes agree on who serves what, and every replica is in step. */
  async settle(): Promise<void> {
    await waitFor('the cluster to settle', async () => {
      const views = await Promise.all(this.nodes.map((node) => this.rangesOf(node)));
      const states = await Promise.all(this.nodes.map((node) => node.call('CLUSTER', 'INFO')));
      const spelt = views.map((ranges) => ranges.map(([first, , ...nodes]) => [first, nodes.map(([, port]) => port)]));
      const listed = new Set(views[0].flatMap(([, , ...nodes]) => nodes.map(([, port]) => port)));
      const isOk = states.every((state) => String(state).includes('cluster_state:ok'));
      return isOk && listed.size === this.nodes.length && new Set(spelt.map((view) => String(view.sort()))).size === 1;
    });
    const primaries = await this.primaries();
    await Promise.all(this.nodes.filter((node) => !primaries.includes(node)).map((node) => node.inStep()));
  }

  async homeOf(queue: string): Promise<TestRedis> {
    const slot = await this.slotOf(queue);
    const ranges = await this.rangesOf(this.living());
    return this.nodeAt(ranges.find(([first, last]) => first <= slot && slot <= last)![2][1]);
  }

  /** Kills the queue's node, and once its replica has taken over, brings it back as the new replica. */
  async failOver(queue: string, meanwhile?: () => Promise<unknown>): Promise<void> {
    const home = await this.homeOf(queue);
    await home.kill();
    await waitFor('the replica to take over', async () => (await this.homeOf(queue)) !== home);
    await meanwhile?.();
    await home.start();
    await this.settle();
  }

  /** Moves the queue's slot to another primary as redis-cli does. `halfway` runs while both have some of its keys. */
  async moveQueue(queue: string, halfway?: () => Promise<unknown>): Promise<void> {
    const [slot, source, primaries] = [await this.slotOf(queue), await this.homeOf(queue), await this.primaries()];
    const [target, third] = primaries.filter((node) => node !== source);
    const migrate = async (count: number): Promise<number> => {
      const keys = (await source.call('CLUSTER', 'GETKEYSINSLOT', slot, count)) as string[];
      if (keys.length > 0) await source.call('MIGRATE', '127.0.0.1', target.port, '', 0, 60_000, 'KEYS', ...keys);
      return keys.length;
    };
    await target.call('CLUSTER', 'SETSLOT', slot, 'IMPORTING', await idOf(source));
    await source.call('CLUSTER', 'SETSLOT', slot, 'MIGRATING', await idOf(target));
    await migrate(Math.ceil(Number(await source.call('CLUSTER', 'COUNTKEYSINSLOT', slot)) / 2) % 10_000);
    await halfway?.();
    while ((await migrate(KEYS_AT_ONCE)) > 0);
    for (const node of [target, source, third]) await node.call('CLUSTER', 'SETSLOT', slot, 'NODE', await idOf(target));
    await this.settle();
  }

  private async primaries(): Promise<TestRedis[]> {
    return [...new Set((await this.rangesOf(this.living())).map(([, , [, port]]) => this.nodeAt(port)))];
  }

  private async slotOf(queue: string): Promise<number> {
    return Number(await this.living().call('CLUSTER', 'KEYSLOT', `{${queue}}`));
  }

  private async rangesOf(node: TestRedis): Promise<SlotRange[]> {
    return (await node.call('CLUSTER', 'SLOTS')) as SlotRange[];
  }

  private living(): TestRedis {
    return this.nodes.find((node) => node.server.isRunning)!;
  }

  private nodeAt(port: number): TestRedis {
    return this.nodes.find((node) => node.port === port)!;
  }
}

async function idOf(node: TestRedis): Promise<string> {
  return String(await node.call('CLUSTER', 'MYID'));
}
