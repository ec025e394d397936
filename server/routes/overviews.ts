// Several jobs at once: the table of their results, and a comparison.
import type { FastifyInstance } from 'fastify';
import { asBiconnectError } from '../../core/base/errors';
import { schemaPropertiesOf } from '../../core/base/option-table';
import { csvLines, type Row, rowOf } from '../../core/output/summary-table';
import type { JobFilter, JobStatus, Producer } from '../../producer';
import { LIST_OPTIONS, oldestFirst } from '../../producer/listing';
import { type Context, whileConnected } from '../context';
import { boolean, integer, model, query, replies, text } from '../description/schemas';
import { sendJson } from './files';
import { dropEmptyValues } from './jobs';

const USUAL_LINKS = 10_000;
const SUMMARIES_AT_ONCE = 50;

export function overviewRoutes(app: FastifyInstance, { producer, threads }: Context): void {
  const { state, name } = schemaPropertiesOf(LIST_OPTIONS);
  app.get<{ Querystring: JobFilter & { jobs?: string } }>(
    '/v1/summary',
    {
      schema: {
        operationId: 'getSummary',
        summary: 'The results of jobs as the table of --summary, the oldest first',
        querystring: query({ state, name, jobs: text('Ids with commas between: these jobs, in this order.') }),
        response: replies({
          200: { description: 'The table.', content: { 'text/csv': { schema: { type: 'string' } } } },
        }),
      },
      preValidation: dropEmptyValues,
    },
    async ({ query: { jobs: ids, ...filter } }, reply) => {
      const { signal } = whileConnected(reply);
      const jobs = await (ids === undefined
        ? oldestFirst(producer.listAll({ ...filter, signal }))
        : Promise.all(ids.split(',').map((id) => producer.status(id))));
      const rows: Row[] = [];
      for (let at = 0; at < jobs.length; at += SUMMARIES_AT_ONCE) {
        const some = jobs.slice(at, at + SUMMARIES_AT_ONCE);
        rows.push(...(await Promise.all(some.map((job) => rowOfJob(producer, job, signal)))));
      }
      reply.type('text/csv; charset=utf-8').header('content-disposition', 'attachment; filename="summary.csv"');
      return [...csvLines(rows)].join('');
    },
  );

  app.get<{ Querystring: { jobs: string; limit?: number; map?: boolean } }>(
    '/v1/comparison',
    {
      schema: {
        operationId: 'compareJobs',
        summary: 'Set jobs on one network side by side',
        querystring: {
          ...query({
            jobs: text('Two to five ids, with commas between.'),
            limit: { ...integer('The most links to list.'), minimum: 0, default: USUAL_LINKS },
            map: boolean('Draw them too, for the console.'),
          }),
          required: ['jobs'],
        },
        response: replies({ 200: model('Comparison', 'How they differ.') }),
      },
    },
    async ({ query: { jobs, limit = USUAL_LINKS, map = false } }, reply) => {
      const { signal } = whileConnected(reply);
      return sendJson(reply, await threads.run('compare', { ids: jobs.split(','), limit, map }, { signal }));
    },
  );
}

async function rowOfJob(producer: Producer, { id, name }: JobStatus, signal: AbortSignal): Promise<Row> {
  try {
    return rowOf({ name, result: await producer.summary(id, { signal }) });
  } catch (cause) {
    const error = asBiconnectError(cause);
    if (signal.aborted || error.code === 'redis-unreachable') throw cause;
    return rowOf({ name, error });
  }
}
