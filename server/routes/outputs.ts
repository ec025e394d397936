// A job's result, and the files that are made from it.
import type { FastifyInstance, FastifyReply } from 'fastify';
import { WRITABLE_FORMATS } from '../../core/formats/write';
import { isLinkList, listFormat, type OutputKind } from '../../core/output/kinds';
import type { Result } from '../../core/problem/result';
import { type Context, whileConnected } from '../context';
import { boolean, JOB_ID, model, query, replies, text } from '../description/schemas';
import { asRefusal, misuse, type Refusal } from '../errors';
import { isSmallJob } from '../threads/lanes';
import { FILE, sendFile, sendJson } from './files';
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
    const formats = isLinkList(name) ? `One of ${WRITABLE_FORMATS.join(', ')}.` : 'It has one format only.';
    app.get<OfAnswer>(
      `/v1/jobs/:id/${name}`,
      { schema: schemaOf(name, summary, FILE, { format: text(formats) }) },
      (request, reply) => download(context, reply, request.params.id, name, request.query),
    );
  }

  app.get<OfAnswer>(
    '/v1/jobs/:id/view',
    { schema: { hide: true, querystring: query({ partial }) } },
    async ({ params: { id }, query: given }, reply) => {
      await summaryOf(context, id, given.partial);
      // It runs to its end even if the client goes, since ending the thread would lose the layouts that it holds.
      return sendJson(reply, await context.threads.run('view', { id, partial: given.partial ?? false }, {}));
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
  const { producer, threads } = context;
  const { kind, format } = choose(name, given.format);
  const [job] = await Promise.all([producer.status(id), summaryOf(context, id, given.partial)]);
  const isQuick = isSmallJob(job) && kind !== 'report' && kind !== 'drawing' && format !== 'gpkg';
  return sendFile(context, reply, name, async (path) => {
    const task = { id, partial: given.partial ?? false, kind, format, path };
    return {
      ...(await threads.run('render', task, { isQuick, signal: whileConnected(reply).signal })),
      name: job.name,
    };
  });
}

function choose(name: keyof typeof FILES, format: string | undefined): { kind: OutputKind; format?: string } {
  if (name === 'answer' && format === 'svg') return { kind: 'drawing' };
  if (isLinkList(name))
    return { kind: name, format: format === undefined ? undefined : listFormat(name, undefined, format) };
  const only = name === 'report' ? 'html' : name === 'trace' ? 'jsonl' : 'json';
  if ((format ?? only) === only) return { kind: name };
  throw misuse(`the ${name} comes only as ${only}.`, 'format');
}
