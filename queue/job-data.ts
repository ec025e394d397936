import { createHash } from 'node:crypto';
import { z } from 'zod';
import { BiconnectError } from '../core/base/errors';
import { declarationsOf, type OptionTable } from '../core/base/option-table';
import { GOAL_OPTIONS } from '../core/problem/options';
import { resolveOptions, SEARCH_OPTIONS, type Settings } from '../core/solver/options';
import { unsupportedVersion } from './chunks';

/** What BullMQ holds of a job. It names no key and no path: the graph is found by the job's id. */
export interface JobData {
  /** The lowest that can say it, so that older workers go on serving the jobs that they understand. */
  version: 1 | 2;
  /** Only ever shown. */
  name: string;
  settings: Settings;
  /** `choices`, from version 2: the links or near pairs that the solver starts with, candidates included. */
  graph: { vertices: number; edges: number; bytes: number; checksum: number; choices?: number };
}

const count = z.int().nonnegative();

/** Unknown fields are refused: an option that an old worker skipped in silence would give a wrong result. */
function schemaOf(version: number, table: OptionTable): z.ZodType {
  const settings = declarationsOf(table).map(([name, option]) => {
    const value = { string: z.string(), number: z.number(), integer: count, boolean: z.boolean() }[option.type];
    return [name, option.default === undefined ? value.optional() : value] as const;
  });
  const sizes = { vertices: count, edges: count, bytes: count, checksum: count };
  return z.strictObject({
    version: z.literal(version),
    name: z.string(),
    settings: z.strictObject(Object.fromEntries(settings)),
    graph: z.strictObject({ ...sizes, ...(version > 1 && { choices: count.optional() }) }),
  });
}

const SCHEMAS = { 1: schemaOf(1, SEARCH_OPTIONS), 2: schemaOf(2, { ...SEARCH_OPTIONS, ...GOAL_OPTIONS }) };

/** `hasAttachments`: the stored input holds more than the network. */
export function jobDataOf(name: string, settings: Settings, graph: JobData['graph'], hasAttachments: boolean): JobData {
  return { version: hasAttachments || laterSettings(settings).length > 0 ? 2 : 1, name, settings, graph };
}

/** The same stored input with the same settings is the same job. */
export function jobIdOf(input: Uint8Array, settings: Settings): string {
  const values = [...declarationsOf(SEARCH_OPTIONS).map(([name]) => settings[name]), ...laterSettings(settings)];
  return createHash('sha256').update(JSON.stringify(values)).update(input).digest('hex').slice(0, 24);
}

/** Those that version 1 lacks, by name. */
function laterSettings(settings: Settings): [string, unknown][] {
  const later = Object.entries(settings).filter(([name, value]) => value !== undefined && !(name in SEARCH_OPTIONS));
  return later.sort(([one], [other]) => (one < other ? -1 : 1));
}

export function parseJobData(data: unknown): JobData {
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && !(version in SCHEMAS)) throw unsupportedVersion('job', version);
  const parsed = SCHEMAS[version === 2 ? 2 : 1].safeParse(data);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw malformed([...path.map(String), message].join(': '));
  }
  try {
    const job = parsed.data as JobData;
    return { ...job, settings: resolveOptions(job.settings) };
  } catch (error) {
    throw malformed((error as Error).message.replace(/\.$/, ''));
  }
}

function malformed(why: string): BiconnectError {
  return new BiconnectError('corrupt-payload', `the job's data is malformed (${why.slice(0, 200)}).`);
}
