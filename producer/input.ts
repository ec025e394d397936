// What a job was asked, for asking again with changes.
import { decodeInput, type JobInput } from '../core/problem/input';
import type { Settings, SolveOptions } from '../core/solver/options';
import { BULL_FIELDS } from '../queue/bull-layout';
import { joinChunks, unpackChunk } from '../queue/chunks';
import type { CallOptions, Link } from '../queue/connection/link';
import type { JobStatus } from '../queue/job';
import { parseJobData } from '../queue/job-data';
import { parseObject } from '../queue/status';
import type { JobRequest, OptionChanges, SubmitOptions } from './types';

export async function loadInput(
  link: Link,
  { id, name }: JobStatus,
  options?: CallOptions,
): Promise<JobInput & { settings: Settings }> {
  const get = (key: string, field: string | number): Promise<Buffer | null> =>
    link.call((client) => client.hgetBuffer(key, String(field)), options);
  const fetch = (index: number): Promise<Buffer | null> => get(link.keys.input(id), index);
  const [first, data] = await Promise.all([fetch(0), get(link.keys.job(id), BULL_FIELDS.data)]);
  const { network, attachments } = decodeInput(await joinChunks('graph', unpackChunk('graph', first), fetch));
  const { settings } = parseJobData(parseObject(data?.toString()));
  return { network: { ...network, name }, attachments, settings };
}

/** An answer to start from is left out, since it need not be valid for other options. */
export async function readRequest(link: Link, status: JobStatus): Promise<JobRequest> {
  const { network, attachments, settings } = await loadInput(link, status);
  const { candidates, costs } = attachments;
  return { network, options: { ...settings, ...(candidates && { add: candidates }), ...(costs && { cost: costs }) } };
}

export function withChanges(options: SolveOptions, changes: OptionChanges): SubmitOptions {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...options, ...Object.fromEntries(given.map(([name, value]) => [name, value ?? undefined])) };
}
