// How a fault becomes a reply.
import type { FastifyError, FastifySchemaValidationError } from 'fastify';
import { type Advice, asBiconnectError, BiconnectError, type ErrorCode } from '../core/base/errors';
import { shown } from '../core/base/wording';
import type { JobStatus } from '../producer';
import { errorOf } from '../queue/failure';
import { PARTS, withParameters } from './requests/parameters';
import type { ErrorView, JobView } from './views';

/** The library's codes, and those of faults that only a request can have. */
export type ReplyCode = ErrorCode | 'unauthorized' | 'forbidden' | 'route-not-found' | 'too-many-requests' | 'stopping';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: ReplyCode,
    reason: string,
    readonly advice: Advice & { part?: string } = {},
  ) {
    super(reason);
  }

  toJSON(): ErrorView {
    const { option, suggestedValue, choices, part } = this.advice;
    const suggestion = suggestedValue === undefined ? '' : ` Try ${option}=${suggestedValue}.`;
    return {
      code: this.code,
      message: this.message + suggestion,
      reason: this.message,
      option,
      suggestedValue,
      choices,
      part,
    };
  }
}

export function misuse(reason: string, option?: string): Refusal {
  return new Refusal(400, 'invalid-option', reason, { option });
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
  return new Refusal(STATUSES[ours.code] ?? 422, ours.code, withParameters(ours.reason), ours);
}

/** A job's error is worded like a request's. */
export function viewOfJob(job: JobStatus): JobView {
  return { ...job, error: job.error && asRefusal(errorOf(job.error)).toJSON() };
}

/** Says what is wrong with a query in the words that the library would use. */
export function explainMismatch([{ keyword, instancePath, params, message }]: FastifySchemaValidationError[]): Refusal {
  const name = instancePath.slice(1);
  const refusal = (text: string, option = name): Refusal => misuse(text, option);
  const unknown = params.additionalProperty as string | undefined;
  if (unknown !== undefined) return refusal(unknownParameter(unknown), unknown);
  if (keyword === 'required')
    return refusal(`${params.missingProperty} must be given.`, String(params.missingProperty));
  if (name === 'add') return refusal('add must be any. A file of candidates is uploaded, as the multipart part "add".');
  if (keyword === 'enum') return refusal(`${name} must be one of ${(params.allowedValues as string[]).join(', ')}.`);
  if (keyword === 'minimum') return refusal(`${name} must be at least ${params.limit}.`);
  if (keyword === 'maximum') return refusal(`${name} must be at most ${params.limit}.`);
  if (keyword !== 'type') return refusal(`${name} ${message}.`);
  const kinds: Record<string, string> = { boolean: 'true or false', integer: 'a whole number', number: 'a number' };
  return refusal(`${name} must be ${kinds[String(params.type)] ?? 'text'}, and be given once.`);
}

function unknownParameter(name: string): string {
  if (Object.hasOwn(PARTS, name)) return `${name} is a file: upload it as the multipart part "${name}".`;
  const hint = /[-_]/.test(name) ? 'Names are written like timeLimit, and /openapi.json' : '/openapi.json';
  return `this route has no parameter ${shown(name)}. ${hint} lists those that it has.`;
}
