import { createHash } from 'node:crypto';
import { z } from 'zod';
import { BiconnectError } from '../core/base/errors';
import { declarationsOf } from '../core/base/option-table';
import { resolveOptions, type Settings, SOLVE_OPTIONS } from '../core/solver/options';
import { unsupportedVersion } from './chunks';
import { JOB_DATA_VERSION, type JobData, migrateJobData } from './job';

const count = z.int().nonnegative();
const VALUES = { string: z.string(), number: z.number(), integer: count, boolean: z.boolean() };
const SETTINGS = declarationsOf(SOLVE_OPTIONS).filter(([, option]) => !option.isFile || option.enum !== undefined);

/** Unknown fields are refused: an option that a worker skipped in silence would give a wrong result. */
const SCHEMA = z.strictObject({
  version: z.literal(JOB_DATA_VERSION),
  name: z.string(),
  settings: z.strictObject(Object.fromEntries(SETTINGS.map(([name, { type }]) => [name, VALUES[type].optional()]))),
  graph: z.strictObject({
    vertices: count,
    edges: count,
    bytes: count,
    checksum: count,
    choices: count.optional(),
    shape: z.string().optional(),
    hasCandidates: z.boolean().optional(),
  }),
});

/** The same stored input with the same settings is the same job. */
export function jobIdOf(input: Uint8Array, settings: Settings): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const byName = given.sort(([one], [other]) => (one < other ? -1 : 1));
  return createHash('sha256').update(JSON.stringify(byName)).update(input).digest('hex').slice(0, 24);
}

export function parseJobData(stored: unknown): JobData {
  const data = migrateJobData(stored);
  if (typeof data?.version === 'number' && data.version !== JOB_DATA_VERSION)
    throw unsupportedVersion('job', data.version);
  const parsed = SCHEMA.safeParse(data);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw malformed([...path.map(String), message].join(': '));
  }
  try {
    return { ...parsed.data, settings: resolveOptions(parsed.data.settings) };
  } catch (error) {
    throw malformed((error as Error).message.replace(/\.$/, ''));
  }
}

function malformed(why: string): BiconnectError {
  return new BiconnectError('corrupt-payload', `the job's data is malformed (${why.slice(0, 200)}).`);
}
