// The routes that take a file.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { READ_OPTIONS } from '../../core/formats/reading/options';
import { REVIEW_FORMATS } from '../../core/output/inspection/files';
import { resolveOptions, SOLVE_OPTIONS } from '../../core/solver/options';
import type { JobStatus, SubmitOptions } from '../../producer';
import { withChanges } from '../../producer/input';
import { resolveJobOptions } from '../../queue/options';
import { type Context, whileConnected } from '../context';
import { boolean, model, query, record, replies, text } from '../description/schemas';
import { misuse, Refusal } from '../errors';
import type { ServerSettings } from '../options';
import { isListPart, PARAMETERS, PARTS } from '../requests/parameters';
import { withUpload } from '../requests/upload';
import { withRoom } from '../room';
import { asQuickTask, isSmallJob } from '../threads/lanes';
import type { UploadOptions, UploadTask } from '../threads/protocol';
import type { Lane } from '../threads/threads';
import { FILE, sendFile, sendJson } from './files';

type Query = UploadOptions & { from?: string; resume?: boolean; map?: boolean; limit?: number; output?: string };
type WithUpload = { Querystring: Query };
/** What a request asks for, but for its files. */
type Order = Omit<UploadTask, 'upload' | 'from'> & { earlier?: JobStatus };

/** The solve options that a request puts back to their defaults. */
const emptied = new WeakMap<Query, string[]>();

const QUERY = {
  name: {
    ...text("What to call the network. Its extension hints at the format. Default: the file's name."),
    minLength: 1,
    maxLength: 1000,
  },
  ...PARAMETERS,
  from: text('A job whose stored network, candidates and solve options are used. An empty value clears an option.'),
  resume: boolean("With from: go on from that job's best answer."),
};

const MOST_NAMED = 100;
const LIMIT = { type: 'integer', minimum: 0, description: `How many weak points to name. Default: ${MOST_NAMED}.` };
const OUTPUT = { ...text('Its format. html is a page with the map. Default: csv.'), enum: [...REVIEW_FORMATS, 'html'] };

const SUBMISSION = record({
  id: text("The job's id."),
  name: text('The name that it was given here.'),
  state: text("The job's state."),
  reused: boolean('Whether the job was there already.'),
});

/** The body is a stream, which no schema checks, so only the description gets it. */
function withBody({ schema, url }: { schema: object; url: string }): { schema: object; url: string } {
  const file = (description: string): object => ({ type: 'string', format: 'binary', description });
  const properties = Object.fromEntries(
    Object.entries(PARTS).map(([name, what]) => [
      name,
      isListPart(name) ? { type: 'array', items: file(what) } : file(what),
    ]),
  );
  const content = {
    'multipart/form-data': { schema: { type: 'object', properties } },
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
  const common = { onRequest, preValidation: setAsideEmptyValues, config: { swaggerTransform: withBody } };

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
      const order = withTimeLimit(await orderOf(context, request.query), settings.maxTimeLimit);
      const job = await withRoom(settings, Number(request.headers['content-length'] ?? 0), () =>
        receive(context, reply, order, (task, lane) => threads.run('submit', task, lane)),
      );
      // A relative address is right under any prefix that a proxy adds.
      return reply
        .code(job.reused ? 200 : 202)
        .header('location', `jobs/${job.id}`)
        .send(job);
    },
  );

  app.post<WithUpload>(
    '/v1/inspect',
    {
      ...common,
      schema: {
        operationId: 'inspectFile',
        summary: 'Read a network and solve nothing',
        description: "It takes a job's options too, so the same request can go to either route.",
        querystring: query({ ...QUERY, map: boolean('draw it too, for the console'), limit: LIMIT }),
        response: replies({ 200: model('Inspection', 'What was read.') }),
      },
    },
    async (request, reply) => {
      const { map = false, limit = MOST_NAMED } = request.query;
      const inspection = await receive(context, reply, await orderOf(context, request.query), (task, lane) =>
        threads.run('inspect', { ...task, map, limit }, map ? { signal: whileConnected(reply).signal } : lane),
      );
      return sendJson(reply, inspection);
    },
  );

  app.post<WithUpload>(
    '/v1/weak-points',
    {
      ...common,
      schema: {
        operationId: 'listWeakPoints',
        summary: 'Every weak point of a network as a file, with nothing solved',
        querystring: query({ ...QUERY, output: OUTPUT }),
        response: replies({ 200: FILE }),
      },
    },
    async (request, reply) => {
      const [order, { output = 'csv' }] = [await orderOf(context, request.query), request.query];
      return sendFile(context, reply, 'weak-points', (path) =>
        receive(context, reply, order, (task) =>
          threads.run('weakPoints', { ...task, output, path }, { signal: whileConnected(reply).signal }),
        ),
      );
    },
  );
}

/** With `from`, an empty value puts an option back to its default. No schema would let it through. */
async function setAsideEmptyValues({ query: given, routeOptions }: FastifyRequest<WithUpload>): Promise<void> {
  if (given.from === undefined) return;
  const { properties } = routeOptions.schema!.querystring as { properties: object };
  const names = Object.keys(properties).filter((name) => given[name as 'name'] === '' && name !== 'from');
  for (const name of names) delete given[name as 'map'];
  emptied.set(
    given,
    names.filter((name) => Object.hasOwn(SOLVE_OPTIONS, name)),
  );
}

/** All that can be checked before the upload is read. */
async function orderOf({ producer, settings }: Context, given: Query): Promise<Order> {
  const { from, resume, ...chosen } = given;
  delete chosen.map;
  delete chosen.limit;
  delete chosen.output;
  const cleared = Object.fromEntries((emptied.get(given) ?? []).map((name) => [name, null]));
  const options: UploadOptions = { ...cleared, ...chosen };
  if (from === undefined && resume) throw misuse('resume needs from, which names the job to go on from.', 'resume');
  const earlier = from === undefined ? undefined : await producer.status(from);
  const forReading = earlier && Object.keys(chosen).find((name) => Object.hasOwn(READ_OPTIONS, name));
  if (forReading)
    throw misuse(`a job's network is stored as it was read. For another ${forReading}, upload it.`, forReading);
  return { options, earlier, resume, limits: limitsOf(settings) };
}

function withTimeLimit(order: Order, maxTimeLimit: number): Order {
  const { options, earlier } = order;
  resolveJobOptions(options as SubmitOptions);
  const { timeLimit } = resolveOptions(withChanges({ timeLimit: earlier?.options?.timeLimit }, options));
  if ((options.timeLimit ?? 0) <= maxTimeLimit) {
    return { ...order, options: { ...options, timeLimit: Math.min(timeLimit, maxTimeLimit) } };
  }
  const reason = `this server allows a time limit of at most ${maxTimeLimit} seconds (--max-time-limit).`;
  throw new Refusal(400, 'invalid-option', reason, { option: 'timeLimit', suggestedValue: maxTimeLimit });
}

function limitsOf({ maxBytes, maxVertices, maxEdges }: ServerSettings): UploadTask['limits'] {
  return { bytes: maxBytes, vertices: maxVertices, edges: maxEdges };
}

/** What looks small goes to the quick thread first, and to a heavy one if it proves larger. */
function receive<T>(
  context: Context,
  reply: FastifyReply,
  { earlier, ...order }: Order,
  use: (task: UploadTask, lane: Lane) => Promise<T>,
): Promise<T> {
  return withUpload(context, reply.request, async (upload) => {
    if (!upload.file && !earlier)
      throw misuse('there is no file. Send it as the body, or as the multipart part "file".');
    if (earlier && (upload.file || upload.nodes || upload.join))
      throw misuse("from takes a job's network, so send none.", 'from');
    const task = { ...order, upload, from: earlier?.id };
    const inHeavyLane = (): Promise<T> => use(task, { signal: whileConnected(reply).signal });
    const quickTask = earlier && !isSmallJob(earlier) ? undefined : asQuickTask(task);
    if (quickTask === undefined) return inHeavyLane();
    return use(quickTask, { isQuick: true }).catch((error: Refusal) => {
      if (error.code !== 'limit-exceeded') throw error;
      return inHeavyLane();
    });
  });
}
