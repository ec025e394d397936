// What this process may use of the machine, which in a container is less than it sees.
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';

export function usableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** Node 20 counts the cores that it may run on, whatever its quota of their time. */
export function usableCores(): number {
  return Math.min(availableParallelism(), Math.ceil(cpuQuota()));
}

/** In cores: the least quota of the process's control group and of those above it, in either version of cgroups. */
export function cpuQuota(root = '/'): number {
  const read = (...path: string[]): string => {
    try {
      return readFileSync(join(root, ...path), 'utf8');
    } catch {
      return '';
    }
  };
  let least = Infinity;
  for (const [, controllers, group] of read('proc/self/cgroup').matchAll(/^\d+:([^:]*):(.*)$/gm)) {
    if (controllers !== '' && !controllers.split(',').includes('cpu')) continue;
    const files = controllers === '' ? ['cpu.max'] : ['cpu.cfs_quota_us', 'cpu.cfs_period_us'];
    for (const steps = group.split('/'); steps.length > 0; steps.pop()) {
      const text = files.map((file) => read('sys/fs/cgroup', controllers, ...steps, file)).join(' ');
      const [quota, period] = text.trim().split(/\s+/).map(Number);
      if (quota > 0 && period > 0) least = Math.min(least, quota / period);
    }
  }
  return least;
}
