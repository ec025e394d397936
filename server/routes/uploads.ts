// The two routes that take a file.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { resolveOptions } from '../../core/solver/options';
import { resolveJobOptions } from '../../queue/options';
import { type Context, whileConnected } from '../context';
import { Refusal } from '../errors';
import { PARAMETERS, PARTS } from '../parameters';
import { boolean, model, query, record, replies, text } from '../schemas';
import type { Upload, UploadOptions, UploadTask } from '../threads/protocol';
import { withUpload } from '../upload';

type WithUpload<Extra = object> = { Querystring: UploadOptions & Extra };

const QUERY = {
  name: {
    ...text("What to call the network. Its extension hints at the format. Default: the file's name."),
    minLength: 1,
    maxLength: 1000,
  },
  ...PARAMETERS,
};

const SUBMISSION = record({
  id: text("The job's id."),
  name: text('The name that it was given here.'),
  state: text("The job's state."),
  reused: boolean('Whether the job was there already.'),
});

/** The body is a stream, which no schema checks, so only the description gets it. */
function withBody({ schema, url }: { schema: object; url: string }): { schema: object; url: string } {
  const file = (description: string): object => ({ type: 'string', format: 'binary', description });
  const properties = Object.fromEntries(Object.entries(PARTS).map(([name, what]) => [name, file(what)]));
  const content = {
    'multipart/form-data': { schema: { type: 'object', properties, required: ['file'] } },
    'application/octet-stream': { schema: file(PARTS.file) },
  };
  return { url, schema: { ...schema, body: { content } } };
}

export function uploadRoutes(app: FastifyInstance, context: Context): void {
  const { threads, settings } = context;
  // One token is one team, and behind a load balancer all clients have one address.
  const onRequest = app.rateLimit({
    max: settings.maxRate,
    timeWindow: 60_000,
    keyGenerator: () => 'all',
    errorResponseBuilder: (_request, { max, after }) =>
      new Refusal(
        429,
        'too-many-requests',
        `this server takes ${max} uploads a minute (--max-rate). Try again in ${after}.`,
      ),
  });
  const common = { onRequest, config: { swaggerTransform: withBody } };

  app.post<WithUpload>(
    '/v1/jobs',
    {
      ...common,
      schema: {
        operationId: 'submitJob',
        summary: 'Submit a network',
        querystring: query(QUERY),
        response: replies({
          202: { ...SUBMISSION, description: 'The job is queued, and Location names it.' },
          200: { ...SUBMISSION, description: 'The same network and options had a job already.' },
        }),
      },
    },
    async (request, reply) => {
      checkBeforeUpload(request.query, settings.maxTimeLimit);
      const timeLimit = request.query.timeLimit ?? Math.min(resolveOptions().timeLimit, settings.maxTimeLimit);
      const job = await receive(context, request, reply, ({ upload, options }, how) =>
        threads.run('submit', { upload, options: { ...options, timeLimit } }, how),
      );
      return reply
        .code(job.reused ? 200 : 202)
        .header('location', `/v1/jobs/${job.id}`)
        .send(job);
    },
  );

  app.post<WithUpload<{ map?: boolean }>>(
    '/v1/inspect',
    {
      ...common,
      schema: {
        operationId: 'inspectFile',
        summary: 'Read a network and solve nothing',
        description: "It takes a job's options too, so the same request can go to either route.",
        querystring: query({ ...QUERY, map: boolean('draw it too, for the console') }),
        response: replies({ 200: model('Inspection', 'What was read.') }),
      },
    },
    (request, reply) => {
      const { map = false } = request.query;
      return receive(context, request, reply, (task, how) =>
        threads.run('inspect', { ...task, map }, { ...how, isQuick: how.isQuick && !map }),
      );
    },
  );
}

function checkBeforeUpload(options: UploadOptions, maxTimeLimit: number): void {
  resolveOptions(options);
  resolveJobOptions(options);
  if ((options.timeLimit ?? 0) <= maxTimeLimit) return;
  const advice = 'For more, start it with a larger --max-time-limit.';
  throw new Refusal(
    400,
    'invalid-option',
    `this server allows a time limit of at most ${maxTimeLimit} seconds. ${advice}`,
    { option: 'timeLimit', suggestedValue: maxTimeLimit },
  );
}

function receive<T>(
  context: Context,
  request: FastifyRequest<WithUpload>,
  reply: FastifyReply,
  use: (task: UploadTask, how: { isQuick: boolean; signal?: AbortSignal }) => Promise<T>,
): Promise<T> {
  const { maxBytes: bytes, maxVertices: vertices, maxEdges: edges } = context.settings;
  const options = { ...request.query, limits: { bytes, vertices, edges } };
  return withUpload(context, request, options.name, (upload) => {
    return use(
      { upload, options },
      isSmall(upload) ? { isQuick: true } : { isQuick: false, signal: whileConnected(reply).signal },
    );
  });
}

/** A gzip or a workbook may unpack to any size. */
function isSmall(upload: Upload): boolean {
  const isPacked = ([first, second]: Uint8Array): boolean =>
    (first === 0x1f && second === 0x8b) || (first === 0x50 && second === 0x4b);
  return Object.values(upload).every((file) => file?.content instanceof Uint8Array && !isPacked(file.content));
}
