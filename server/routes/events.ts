// A job's events as they happen: server-sent events, or JSON Lines.
import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { SolveEvent } from '../../core/base/events';
import type { JobStatus } from '../../producer';
import { isOutcome } from '../../queue/job';
import { SAFE_HEADERS } from '../access';
import { type Context, following } from '../context';
import { boolean, integer, JOB_ID, model, query, record, replies, text } from '../description/schemas';
import { asRefusal, viewOfJob } from '../errors';
import { attachment } from './files';
import type { OfJob } from './jobs';

const [SERVER_SENT, JSON_LINES] = ['text/event-stream', 'application/x-ndjson'];

interface Reader {
  readonly job: JobStatus;
  readonly after: number;
  readonly follow: boolean;
  readonly isServerSent: boolean;
  readonly response: ServerResponse;
}

export function eventRoutes(app: FastifyInstance, context: Context): void {
  const content = { [SERVER_SENT]: { schema: model('Event') }, [JSON_LINES]: { schema: model('Event') } };
  app.get<OfJob<{ after?: number; follow?: boolean }>>(
    '/v1/jobs/:id/events',
    {
      exposeHeadRoute: false,
      schema: {
        operationId: 'watchJob',
        summary: "A job's events, until it is over",
        description:
          'Server-sent events, which go on after Last-Event-ID; or JSON Lines, by Accept, where an empty line is a heartbeat.',
        headers: record({}, { 'Last-Event-ID': text('The id of the last server-sent event that was read.') }),
        params: JOB_ID,
        querystring: query({
          after: { ...integer('Start after the event with this seq.'), minimum: 0, maximum: Number.MAX_SAFE_INTEGER },
          follow: boolean('With false, end at the events that there are now.'),
        }),
        response: replies({
          200: { description: 'The events.', content },
          204: { type: 'null', description: 'The job is over, and Last-Event-ID is its last event.' },
        }),
      },
    },
    async ({ params, headers, query: { after = 0, follow = true } }, reply) => {
      const job = await context.producer.status(params.id);
      const { accept = '', 'last-event-id': lastId } = headers;
      const isServerSent = accept.includes(SERVER_SENT) || !/json/i.test(accept);
      const resumeAt = lastId ? seqOf(String(lastId), job) : undefined;
      // Nothing else keeps an EventSource from coming back for ever.
      if (isServerSent && resumeAt === job.events && isOutcome(job.state)) return reply.code(204).send();

      const response = reply.hijack().raw;
      const type = `${isServerSent ? SERVER_SENT : JSON_LINES}; charset=utf-8`;
      if (!isServerSent && !follow) response.setHeader('content-disposition', attachment(job, 'events.jsonl'));
      response.writeHead(200, { ...SAFE_HEADERS, 'content-type': type, 'x-accel-buffering': 'no' }).flushHeaders();
      const reader = { job, after: resumeAt ?? after, follow, isServerSent, response };
      return following(context, reply, undefined, (signal) => stream(context, reader, signal));
    },
  );
}

/** A job that is made anew under the same id counts its events from 1 again, so an event's id names its job. */
function idPrefixOf({ submittedAt, createdAt = submittedAt }: JobStatus): string {
  return `${Date.parse(createdAt).toString(36)}-`;
}

/** An id of an earlier job means that the reader has seen nothing of this one. */
function seqOf(id: string, job: JobStatus): number {
  const [, prefix, seq] = /^(\w+-)(\d{1,15})$/.exec(id) ?? [];
  return prefix === idPrefixOf(job) ? Number(seq) : 0;
}

async function stream({ producer, settings }: Context, reader: Reader, signal: AbortSignal): Promise<void> {
  const { job, after, follow, isServerSent, response } = reader;
  const prefix = idPrefixOf(job);
  const spell = (event: SolveEvent): string =>
    isServerSent ? `id: ${prefix}${event.seq}\ndata: ${JSON.stringify(event)}\n\n` : `${JSON.stringify(event)}\n`;
  // Proxies close a connection that is silent for a minute or so.
  const heartbeat = setInterval(() => response.write(isServerSent ? ':\n\n' : '\n'), 500 * settings.stallSeconds);
  try {
    for await (const events of producer.watchBatches(job.id, { after, follow, signal })) {
      // Events beyond those of the first look may be a new job's, if this one was removed and submitted again.
      const isNews = (events.at(-1)?.seq ?? 0) > job.events;
      if (isNews && idPrefixOf(await producer.status(job.id)) !== prefix) throw new Error('the job was replaced');
      if (!response.write(events.map(spell).join(''))) await drained(response, settings.stallSeconds, signal);
    }
    response.end(
      isServerSent ? `event: end\ndata: ${JSON.stringify(viewOfJob(await producer.status(job.id)))}\n\n` : '',
    );
  } catch (error) {
    const refusal = asRefusal(error);
    // JSON Lines have no last word, so only a broken connection tells their reader that this is not the end.
    if (!isServerSent || response.writableNeedDrain) response.destroy();
    else response.end(refusal.status < 500 ? `event: end\ndata: ${JSON.stringify({ error: refusal })}\n\n` : '');
  } finally {
    clearInterval(heartbeat);
  }
}

/** The events stay in Redis until the reader has room for them. One that stalls is dropped, and can resume. */
async function drained(response: ServerResponse, stallSeconds: number, signal: AbortSignal): Promise<void> {
  const timer = setTimeout(() => response.destroy(), 1000 * stallSeconds);
  await once(response, 'drain', { signal }).finally(() => clearTimeout(timer));
}
