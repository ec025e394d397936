/** What went wrong, for programs. A code never changes its meaning; new ones may be added. */
export type ErrorCode =
  | 'invalid-option'
  | 'unreadable-file'
  | 'unknown-format'
  | 'ambiguous-input'
  | 'malformed-input'
  | 'limit-exceeded'
  | 'unwritable-output'
  | 'not-two-connected'
  | 'invalid-certificate'
  | 'corrupt-payload'
  | 'unsupported-version'
  | 'cancelled'
  | 'thread-crashed'
  | 'job-not-found'
  | 'job-not-finished'
  | 'job-failed'
  | 'redis-unreachable'
  | 'redis-refused'
  | 'redis-full'
  | 'internal';

/** Every error that biconnect raises on purpose. The message says what was wrong, where, and what to do. */
export class BiconnectError extends Error {
  override readonly name: string = 'BiconnectError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A broken invariant is a bug in biconnect, never a result. */
export function internalError(what: string): BiconnectError {
  return new BiconnectError('internal', `internal error: ${what}. Please report it, with the input.`);
}

export function asBiconnectError(error: unknown): BiconnectError {
  return error instanceof BiconnectError ? error : internalError(String(error));
}
