import { Folder } from '../cli/testing/folder';
import { cleanUp } from '../testing';
import { cpuQuota } from './machine';

afterAll(cleanUp);

const V1 = 'sys/fs/cgroup/cpu,cpuacct';

test.each([
  ['0::/', { 'sys/fs/cgroup/cpu.max': '150000 100000\n' }, 1.5],
  ['0::/', { 'sys/fs/cgroup/cpu.max': 'max 100000\n' }, Infinity],
  [
    '0::/pod/app',
    { 'sys/fs/cgroup/pod/cpu.max': '200000 100000\n', 'sys/fs/cgroup/pod/app/cpu.max': 'max 100000\n' },
    2,
  ],
  [
    '3:cpu,cpuacct:/docker/1f\n0::/',
    { [`${V1}/cpu.cfs_quota_us`]: '50000\n', [`${V1}/cpu.cfs_period_us`]: '100000\n' },
    0.5,
  ],
  ['3:cpu,cpuacct:/', { [`${V1}/cpu.cfs_quota_us`]: '-1\n', [`${V1}/cpu.cfs_period_us`]: '100000\n' }, Infinity],
  ['', {}, Infinity],
])('the control group %j with %j has a quota of %d cores', (groups, files, cores) => {
  expect(cpuQuota(new Folder({ 'proc/self/cgroup': `${groups}\n`, ...files }).path)).toBe(cores);
});
