// Looking at jobs and steering them.
import type { FastifyInstance, FastifyReply } from 'fastify';
import { schemaPropertiesOf } from '../../core/base/option-table';
import type { JobStatus, ListOptions } from '../../producer';
import { LIST_OPTIONS } from '../../producer/listing';
import { type Context, following, isNotNeeded, whileConnected } from '../context';
import { JOB_ID, listOf, model, number, query, record, replies, text } from '../description/schemas';
import { viewOfJob } from '../errors';
import { withRoom } from '../room';

export interface OfJob<Query = object> {
  Params: { id: string };
  Querystring: Query;
}

const MOST_WAIT_SECONDS = 3600;

export function jobRoutes(app: FastifyInstance, context: Context): void {
  const { producer } = context;
  const ofJob = (operationId: string, summary: string, parameters = {}): object => ({
    operationId,
    summary,
    params: JOB_ID,
    querystring: query(parameters),
    response: replies({ 200: model('Job', 'The job.') }),
  });

  app.get<{ Querystring: ListOptions }>(
    '/v1/jobs',
    {
      schema: {
        operationId: 'listJobs',
        summary: 'List jobs, the newest first',
        querystring: query({
          ...schemaPropertiesOf(LIST_OPTIONS),
          cursor: text('That of the page before.'),
        }),
        response: replies({ 200: record({ jobs: listOf(model('Job')), cursor: { type: ['string', 'null'] } }) }),
      },
      preValidation: dropEmptyValues,
    },
    async (request, reply) => {
      const { jobs, cursor } = await producer.list({ ...request.query, signal: whileConnected(reply).signal });
      return { jobs: jobs.map(viewOfJob), cursor };
    },
  );

  const wait = {
    ...number('Hold the reply until the job is over, for at most these seconds.'),
    minimum: 0,
    maximum: MOST_WAIT_SECONDS,
  };
  app.get<OfJob<{ wait?: number }>>(
    '/v1/jobs/:id',
    { schema: ofJob('getJob', "A job's status", { wait }) },
    async ({ params: { id }, query: { wait: seconds } }, reply) =>
      viewOfJob(await (seconds ? statusOnceOver(context, reply, id, seconds) : producer.status(id))),
  );

  app.post<OfJob>(
    '/v1/jobs/:id/cancel',
    {
      schema: ofJob('cancelJob', 'Stop a job; a running one stays active for a moment, and keeps its best answer'),
    },
    ({ params }) => producer.cancel(params.id).then(viewOfJob),
  );

  app.post<OfJob>(
    '/v1/jobs/:id/retry',
    {
      schema: ofJob('retryJob', 'Put a failed or cancelled job back on the queue'),
    },
    ({ params }) => withRoom(context.settings, 0, () => producer.retry(params.id)).then(viewOfJob),
  );

  app.delete<OfJob>(
    '/v1/jobs/:id',
    {
      schema: {
        ...ofJob('removeJob', 'Delete a job'),
        response: replies({ 204: { type: 'null', description: 'It is gone.' } }),
      },
    },
    async ({ params }, reply) => {
      await producer.remove(params.id);
      return reply.code(204).send();
    },
  );

  app.get(
    '/v1/queue',
    {
      schema: {
        operationId: 'getQueue',
        summary: 'The counts of jobs, and the workers',
        response: replies({ 200: model('Queue', 'The queue.') }),
      },
    },
    async () => {
      const queue = await producer.queueStatus();
      return { ...queue, running: queue.running.map(viewOfJob), failures: queue.failures.map(viewOfJob) };
    },
  );
}

/** A form sends the fields that were left empty, too. */
export async function dropEmptyValues({ query: given }: { query: object }): Promise<void> {
  for (const [name, value] of Object.entries(given)) if (value === '') delete given[name as keyof object];
}

async function statusOnceOver(context: Context, reply: FastifyReply, id: string, seconds: number): Promise<JobStatus> {
  try {
    return await following(context, reply, seconds, (signal) => context.producer.settled(id, { signal }));
  } catch (error) {
    if (!isNotNeeded(error) || reply.raw.destroyed) throw error;
    return context.producer.status(id);
  }
}
