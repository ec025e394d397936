import { BiconnectError } from '../../core/base/errors';
import { defineScript } from '../scripts';
import type { CallOptions, Link } from './link';

export interface ServerInfo {
  /** What it took before it had any data. */
  emptyBytes: number;
  /** 0 if there is none. */
  limit: number;
  /** Set if Redis would delete keys to make room. */
  evictionWarning: string | undefined;
  /** Whether a replica is in step with it. */
  hasReplica: boolean;
}

// A script runs on the cluster node that holds the queue, which a bare INFO would not.
const INFO = defineScript<Buffer>('serverInfo', `return call('INFO', 'memory') .. call('INFO', 'replication')`);

/** A Redis that does not let us ask counts as one with no limit and no replica. */
export async function readServerInfo(link: Link, options?: CallOptions): Promise<ServerInfo> {
  const info = await link.run(INFO, [], options).then(String, (error: unknown) => {
    if (error instanceof BiconnectError && error.code === 'redis-refused') return '';
    throw error;
  });
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  const limit = Number(field('maxmemory') ?? 0);
  const policy = field('maxmemory_policy');
  const warning = `Redis at ${link.shownAddress} has the eviction policy ${policy}, and will lose jobs when it is full. Set it to noeviction.`;
  return {
    emptyBytes: Number(field('used_memory_startup') ?? 0),
    limit,
    evictionWarning: limit > 0 && policy !== 'noeviction' ? warning : undefined,
    hasReplica: /^slave\d+:.*state=online/m.test(info),
  };
}
