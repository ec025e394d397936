// The description, health and metrics.
import type { FastifyInstance } from 'fastify';
import { unlessAborted } from '../../queue/connection/abort';
import type { Context } from '../context';
import { replies } from '../description/schemas';
import { Refusal } from '../errors';

const PROBE_MILLISECONDS = 2000;

export function serviceRoutes(app: FastifyInstance, { producer, metrics, closing }: Context): void {
  const plain = (operationId: string, summary: string): object => ({
    operationId,
    summary,
    response: replies({ 200: { description: summary, content: { 'text/plain': { schema: { type: 'string' } } } } }),
  });
  const probe = (operationId: string, summary: string): object => ({
    config: { isPublic: true },
    schema: { ...plain(operationId, summary), security: [] },
  });

  app.get('/healthz', probe('getHealth', 'The process runs'), () => 'ok\n');

  app.get('/readyz', probe('getReadiness', 'Redis answers, and the server takes requests'), async () => {
    if (closing.aborted) throw new Refusal(503, 'stopping', 'the server is stopping.');
    // Anybody may ask, so the reply does not say where Redis is.
    await unlessAborted(producer.queueStatus(), AbortSignal.timeout(PROBE_MILLISECONDS)).catch(() => {
      throw new Refusal(503, 'redis-unreachable', 'Redis does not answer.');
    });
    return 'ok\n';
  });

  app.get('/metrics', { schema: plain('getMetrics', 'Metrics for Prometheus') }, async (_request, reply) => {
    return reply.type(metrics.contentType).send(await metrics.render());
  });

  app.get('/openapi.json', { schema: { operationId: 'getDescription', summary: 'This description' } }, () =>
    app.swagger(),
  );
}
