// job-data-v2.json is job data as version 2 stored it. Every later version must open it: never regenerate it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveOptions, SOLVE_OPTIONS, type SolveOptions } from '../core/solver/options';
import { jobDataOf, jobIdOf, parseJobData } from './job-data';

const input = Uint8Array.of(1, 2, 3);
const graph = { vertices: 3, edges: 3, bytes: 3, checksum: 9 };
const idOf = (options: SolveOptions) => jobIdOf(input, resolveOptions(options));
const CHANGES: SolveOptions = {
  until: 'paper',
  timeLimit: 1,
  gap: 0.1,
  seed: 2,
  rounds: 0,
  strict: true,
  cost: 'km',
  distance: true,
  existing: 'km',
  add: 'any',
  survive: 'links',
};

test('a job with only the first options keeps its first id', () => {
  const first = createHash('sha256').update('["exact",5,0,1,null,false]').update(input).digest('hex').slice(0, 24);
  expect(idOf({ timeLimit: 5 })).toBe(first);
  expect(idOf({ timeLimit: 5, survive: 'nodes', distance: false })).toBe(first);
});

test('each setting makes a job of its own, which opens again', () => {
  expect([...Object.keys(CHANGES), 'startFrom'].sort()).toEqual(Object.keys(SOLVE_OPTIONS).sort());
  const each = [{}, ...Object.entries(CHANGES).map(([name, value]) => ({ [name]: value }))];
  expect(new Set(each.map(idOf)).size).toBe(each.length);
  const stored = each.map((options) => jobDataOf('a', resolveOptions(options), graph, false));
  expect(stored.map(({ version }) => version)).toEqual([1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2]);
  for (const data of stored) expect(parseJobData(JSON.parse(JSON.stringify(data)))).toEqual(data);
  expect(jobDataOf('a', resolveOptions(), graph, true).version).toBe(2);
});

test('version 2 opens, but not under the number 1, nor with a setting that it lacks', () => {
  const stored = JSON.parse(readFileSync(join(__dirname, 'testing', 'job-data-v2.json'), 'utf8'));
  for (const data of stored) {
    expect(parseJobData(data)).toEqual(data);
    expect(() => parseJobData({ ...data, version: 1 })).toThrow(/malformed/);
    expect(() => parseJobData({ ...data, settings: { ...data.settings, weight: 'km' } })).toThrow(/malformed/);
    expect(() => parseJobData({ ...data, settings: { ...data.settings, survive: 'all' } })).toThrow(
      /nodes, links or both/,
    );
  }
});
