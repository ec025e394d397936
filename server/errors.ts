// How a fault becomes a reply.
import type { FastifyError, FastifySchemaValidationError } from 'fastify';
import { asBiconnectError, BiconnectError, type ErrorCode } from '../core/base/errors';
import { shown } from '../core/base/wording';

/** The library's codes, and those of faults that only a request can have. */
export type ReplyCode = ErrorCode | 'unauthorized' | 'forbidden' | 'route-not-found' | 'too-many-requests' | 'stopping';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: ReplyCode,
    message: string,
  ) {
    super(message);
  }
}

const STATUSES: Partial<Record<ErrorCode, number>> = {
  'invalid-option': 400,
  'job-not-found': 404,
  'job-not-finished': 409,
  cancelled: 409,
  'limit-exceeded': 413,
  internal: 500,
  'thread-crashed': 500,
  'redis-unreachable': 503,
  'redis-refused': 503,
  'redis-full': 503,
};

export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { statusCode = 500, message } = error as FastifyError;
  // Fastify and its plugins refuse what is no proper request.
  if (!(error instanceof BiconnectError) && statusCode < 500) {
    return new Refusal(statusCode, statusCode === 413 ? 'limit-exceeded' : 'invalid-option', message);
  }
  const ours = asBiconnectError(error);
  return new Refusal(STATUSES[ours.code] ?? 422, ours.code, ours.message);
}

/** Says what is wrong with a query in the words that the library would use. */
export function explainMismatch([{ keyword, instancePath, params, message }]: FastifySchemaValidationError[]): Refusal {
  const name = instancePath.slice(1);
  const refusal = (text: string): Refusal => new Refusal(400, 'invalid-option', text);
  if (keyword === 'additionalProperties') return refusal(unknownParameter(String(params.additionalProperty)));
  if (name === 'add') return refusal('add must be any. A file of candidates is uploaded, as the multipart part "add".');
  if (keyword === 'enum') return refusal(`${name} must be one of ${(params.allowedValues as string[]).join(', ')}.`);
  if (keyword !== 'type') return refusal(`${name} ${message}.`);
  const kinds: Record<string, string> = { boolean: 'true or false', integer: 'a whole number', number: 'a number' };
  return refusal(`${name} must be ${kinds[String(params.type)] ?? 'text'}, and be given once.`);
}

function unknownParameter(name: string): string {
  if (name === 'nodes' || name === 'startFrom') return `${name} is a file: upload it as the multipart part "${name}".`;
  const hint = /[-_]/.test(name) ? 'Names are written like timeLimit, and /openapi.json' : '/openapi.json';
  return `this route has no parameter ${shown(name)}. ${hint} lists those that it has.`;
}
