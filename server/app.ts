// The HTTP application: what holds for every request, and the routes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import multipart from '@fastify/multipart';
import rateLimit from '@fastify/rate-limit';
import swagger from '@fastify/swagger';
import { fastify, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { gatekeeper, SAFE_HEADERS } from './access';
import { type Context, isNotNeeded } from './context';
import { MODELS } from './description/models';
import { asRefusal, explainMismatch, Refusal } from './errors';
import { consoleRoutes } from './routes/console';
import { eventRoutes } from './routes/events';
import { jobRoutes } from './routes/jobs';
import { outputRoutes } from './routes/outputs';
import { overviewRoutes } from './routes/overviews';
import { serviceRoutes } from './routes/service';
import { uploadRoutes } from './routes/uploads';

const UPLOAD_MINUTES = 15;
/** How long the rest of a refused upload is read and thrown away. Many clients look at the reply only after sending. */
const LINGER_MILLISECONDS = 10_000;
const RETRY_SECONDS = 2;
/** What nginx calls a request whose client went away. */
const CLIENT_GONE = 499;

export async function buildApp(context: Context, log: Logger): Promise<FastifyInstance> {
  const stallMilliseconds = 1000 * context.settings.stallSeconds;
  const app = fastify({
    connectionTimeout: stallMilliseconds,
    keepAliveTimeout: stallMilliseconds,
    requestTimeout: 60_000 * UPLOAD_MINUTES,
    return503OnClosing: false,
    // A misspelt option must be refused, not dropped.
    ajv: { customOptions: { removeAdditional: false, useDefaults: false } },
    schemaErrorFormatter: explainMismatch,
    frameworkErrors: (error, _request, reply) => void refuse(reply.headers(SAFE_HEADERS), asRefusal(error)),
  });
  // Replies are the library's own objects, whole. Their schemas describe them, and filter nothing.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  // Bodies stay streams, whatever type a client gives them.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  await app.register(multipart);
  await app.register(rateLimit, { global: false });
  await app.register(swagger, {
    openapi: describeApi(),
    refResolver: { buildLocalReference: ({ $id }) => String($id) },
  });
  for (const [$id, model] of Object.entries(MODELS)) app.addSchema({ $id, ...model });

  const whyRefused = gatekeeper(context.settings.token);
  app.addHook('onRequest', (request, reply, done) => {
    const startedAt = performance.now();
    reply
      .headers(SAFE_HEADERS)
      .raw.once('close', () => conclude(context, log, reply, (performance.now() - startedAt) / 1000));
    // While the server works or waits, it is not the client that stalls.
    request.raw.socket.setTimeout(0);
    acceptSpellings(request);
    done(whyRefused(request));
  });
  app.addHook('onSend', (request, _reply, _payload, done) => {
    request.raw.socket.setTimeout(stallMilliseconds);
    done();
  });
  app.setNotFoundHandler((_request, reply) => {
    return refuse(reply, new Refusal(404, 'route-not-found', 'there is no such route. /openapi.json lists them.'));
  });
  app.setErrorHandler((error: Error, request, reply) => {
    const isCutShort = isNotNeeded(error) || reply.raw.destroyed || reply.raw.socket?.destroyed;
    const refusal = isCutShort ? new Refusal(503, 'stopping', 'the server is stopping.') : asRefusal(error);
    if (refusal.status === 500) log.error({ route: request.routeOptions.url, stack: error.stack }, refusal.message);
    return refuse(reply, refusal);
  });

  for (const routes of [
    uploadRoutes,
    jobRoutes,
    eventRoutes,
    outputRoutes,
    overviewRoutes,
    serviceRoutes,
    consoleRoutes,
  ])
    routes(app, context);
  return app;
}

function describeApi(): object {
  const { version } = JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as {
    version: string;
  };
  return {
    openapi: '3.1.0',
    info: { title: 'biconnect', version, description: 'Submit a network, follow the job, and fetch the answer.' },
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer', description: "The server's token." } },
    },
    security: [{ token: [] }, {}],
  };
}

function refuse(reply: FastifyReply, error: Refusal): FastifyReply {
  const { status } = error;
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if ((status === 429 || status === 503) && !reply.hasHeader('retry-after')) reply.header('retry-after', RETRY_SECONDS);
  return reply.code(status).type('application/json').send({ error });
}

/** Other ways to write a boolean: Python's True, 1, and a bare ?strict. */
function acceptSpellings({ url, query, routeOptions }: FastifyRequest): void {
  const values = query as Record<string, unknown>;
  const schema = routeOptions.schema?.querystring as { properties: Record<string, { type: string }> } | undefined;
  for (const [name, value] of Object.entries(values)) {
    if (schema?.properties[name]?.type !== 'boolean' || typeof value !== 'string') continue;
    // With from, `strict=` puts the option back to its default.
    const isBare = url.split(/[?&]/).includes(name);
    if (value === '' && !isBare && values.from !== undefined && name !== 'resume') continue;
    values[name] = /^(true|1|)$/i.test(value) ? true : /^(false|0)$/i.test(value) ? false : value;
  }
}

function conclude({ metrics }: Context, log: Logger, { request, raw }: FastifyReply, seconds: number): void {
  const { url: route = 'none' } = request.routeOptions;
  const status = raw.headersSent ? raw.statusCode : CLIENT_GONE;
  const follows = route.endsWith('/events') || (request.query as { wait?: number }).wait !== undefined;
  metrics.countRequest(request.method, route, status, follows ? undefined : seconds);
  log.debug({ method: request.method, route, status, seconds }, 'request');
  if (request.raw.complete || request.raw.destroyed) return;
  request.raw.unpipe().resume();
  setTimeout(() => request.raw.complete || request.raw.destroy(), LINGER_MILLISECONDS).unref();
}
