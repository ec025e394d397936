// job-data-v2.json is job data as version 2 stored it. Every later version must open it: never regenerate it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveOptions, SOLVE_OPTIONS, type SolveOptions } from '../core/solver/options';
import { jobIdOf, parseJobData } from './job-data';

const input = Uint8Array.of(1, 2, 3);
const graph = { vertices: 3, edges: 3, bytes: 3, checksum: 9 };
const idOf = (options: SolveOptions) => jobIdOf(input, resolveOptions(options));

/** A value of the option that is not its default. */
function otherValue({ type, enum: choices, default: usual }) {
  return choices?.find((choice) => choice !== usual) ?? { string: 'km', boolean: true, integer: 2, number: 0.5 }[type];
}

test('each setting makes a job of its own, which opens again', () => {
  const settings = Object.entries(SOLVE_OPTIONS).filter(([, option]) => !option.isFile || option.enum);
  const each = [{}, ...settings.map(([name, option]) => ({ [name]: otherValue(option) }))];
  expect(new Set(each.map((changed) => jobIdOf(input, { ...resolveOptions(), ...changed }))).size).toBe(each.length);
  expect(idOf({ timeLimit: 10, distance: false })).toBe(idOf({}));
  for (const options of [{}, { cost: 'km', existing: 'old', survive: 'links', rounds: 0 }, { add: 'any' }]) {
    const data = { version: 3, name: 'a', settings: resolveOptions(options), graph };
    expect(parseJobData(JSON.parse(JSON.stringify(data)))).toEqual(data);
  }
});

test('version 2 opens, and means failures of nodes unless it says otherwise', () => {
  const stored = JSON.parse(readFileSync(join(__dirname, 'testing', 'job-data-v2.json'), 'utf8'));
  for (const data of stored) {
    expect(parseJobData(data)).toEqual({
      ...data,
      version: 3,
      settings: resolveOptions({ survive: 'nodes', ...data.settings }),
    });
    expect(() => parseJobData({ ...data, version: 4 })).toThrow(/version 4/);
    expect(() => parseJobData({ ...data, settings: { ...data.settings, colour: 'red' } })).toThrow(/malformed/);
    expect(() => parseJobData({ ...data, settings: { ...data.settings, survive: 'all' } })).toThrow(
      /nodes, links or both/,
    );
  }
});
