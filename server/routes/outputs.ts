// A job's result, and the files that are made from it.
import { open } from 'node:fs/promises';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { WRITABLE_FORMATS } from '../../core/formats/write';
import { isLinkList, listFormat, type OutputKind } from '../../core/output/kinds';
import type { Result } from '../../core/problem/result';
import type { JobStatus } from '../../producer';
import { type Context, whileConnected } from '../context';
import { asRefusal, misuse, type Refusal } from '../errors';
import { boolean, JOB_ID, model, query, replies, text } from '../schemas';
import type { Spooled } from '../spool';
import { QUICK } from '../threads/threads';
import type { OfJob } from './jobs';

type OfAnswer = OfJob<{ partial?: boolean; format?: string }>;

const FILES = {
  answer: 'The links of the answer; with format=svg, its drawing',
  dropped: 'The links that are not kept',
  added: 'The links to build',
  links: 'Every link with its cost and its fate',
  certificate: 'The answer and its proof, for `biconnect verify`',
  report: 'A self-contained HTML page',
  trace: "The paper's ears and each lemma's change to them, as JSON Lines",
} as const;

const TYPES: Record<string, string> = {
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  jsonl: 'application/x-ndjson',
  geojson: 'application/geo+json',
  gpkg: 'application/geopackage+sqlite3',
  graphml: 'application/xml',
  gexf: 'application/xml',
  svg: 'image/svg+xml',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const partial = boolean('Take the best answer so far of a job that is not over, or that failed.');

export function outputRoutes(app: FastifyInstance, context: Context): void {
  const schemaOf = (name: string, summary: string, reply: object, parameters = {}): object => ({
    operationId: `get${name[0].toUpperCase()}${name.slice(1)}`,
    summary,
    params: JOB_ID,
    querystring: query({ partial, ...parameters }),
    response: replies({ 200: reply }),
  });

  app.get<OfAnswer>(
    '/v1/jobs/:id/result',
    {
      schema: schemaOf('result', "The answer's summary", model('Result', 'The summary.')),
    },
    ({ params, query: given }) => summaryOf(context, params.id, given.partial),
  );

  for (const [name, summary] of Object.entries(FILES) as [keyof typeof FILES, string][]) {
    const file = { description: 'The file.', content: { '*/*': { schema: { type: 'string', format: 'binary' } } } };
    const formats = isLinkList(name) ? `One of ${WRITABLE_FORMATS.join(', ')}.` : 'It has one format only.';
    app.get<OfAnswer>(
      `/v1/jobs/:id/${name}`,
      { schema: schemaOf(name, summary, file, { format: text(formats) }) },
      (request, reply) => {
        return download(context, reply, request.params.id, name, request.query);
      },
    );
  }

  app.get<OfAnswer>(
    '/v1/jobs/:id/view',
    { schema: { hide: true, querystring: query({ partial }) } },
    async ({ params: { id }, query: given }) => {
      await summaryOf(context, id, given.partial);
      // It runs to its end even if the client goes, since ending the thread would lose the layouts that it holds.
      return context.threads.run('view', { id, partial: given.partial ?? false }, {});
    },
  );
}

/** A failed job's error is the job's, and not this request's: whatever its code, trying again will not help. */
async function summaryOf({ producer }: Context, id: string, isPartial: boolean | undefined): Promise<Result> {
  try {
    return await producer.summary(id, { partial: isPartial });
  } catch (error) {
    const { code } = error as Refusal;
    const failure = code === 'redis-unreachable' ? undefined : (await producer.status(id)).error;
    throw failure?.code === code ? Object.assign(asRefusal(error), { status: 422 }) : error;
  }
}

async function download(
  context: Context,
  reply: FastifyReply,
  id: string,
  name: keyof typeof FILES,
  given: OfAnswer['Querystring'],
): Promise<FastifyReply> {
  const { producer, spool, threads } = context;
  const { kind, format } = choose(name, given.format);
  const [job] = await Promise.all([producer.status(id), summaryOf(context, id, given.partial)]);
  const isQuick = job.vertices + job.edges <= QUICK.size && kind !== 'report' && kind !== 'drawing';
  const path = spool.reserve();
  try {
    const task = { id, partial: given.partial ?? false, kind, format, path };
    const { content, extension } = await threads.run('render', task, { isQuick, signal: whileConnected(reply).signal });
    reply.type(TYPES[extension] ?? 'text/plain; charset=utf-8');
    reply.header('content-disposition', attachment(job, `${name}.${extension}`));
    return await send(reply, content);
  } finally {
    await spool.release(path);
  }
}

function choose(name: keyof typeof FILES, format: string | undefined): { kind: OutputKind; format?: string } {
  if (name === 'answer' && format === 'svg') return { kind: 'drawing' };
  if (isLinkList(name))
    return { kind: name, format: format === undefined ? undefined : listFormat(name, undefined, format) };
  const only = name === 'report' ? 'html' : name === 'trace' ? 'jsonl' : 'json';
  if ((format ?? only) === only) return { kind: name };
  throw misuse(`the ${name} comes only as ${only}.`, 'format');
}

/** Resolves once the reply is over. */
async function send(reply: FastifyReply, content: Spooled): Promise<FastifyReply> {
  if (typeof content !== 'string') return reply.send(Buffer.from(content.buffer));
  const file = await open(content);
  return reply.header('content-length', (await file.stat()).size).send(file.createReadStream());
}

/** Whoever submitted the job chose its name, which must not choose where a file goes. */
export function attachment({ name }: JobStatus, ending: string): string {
  const stem = name
    .split(/[\\/]/)
    .at(-1)!
    .replace(/(\.\w+)?(\.gz)?$/, '')
    .replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_');
  const file = `${[...stem].slice(0, 50).join('') || 'network'}-${ending}`;
  return `attachment; filename="${file.replace(/[^ -~]/g, '_')}"; filename*=UTF-8''${encodeURIComponent(file)}`;
}
