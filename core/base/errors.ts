import { asFlag } from './flags';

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

/** The option that is at fault or would settle the matter, by its name in the library. */
export interface Advice {
  readonly option?: string;
  /** A value with which it would work. */
  readonly suggestedValue?: string | number | boolean;
  /** The values that there are, where none is likelier than the others. */
  readonly choices?: readonly string[];
}

/** Every error that biconnect raises on purpose. The message says what was wrong, where, and what to do. */
export class BiconnectError extends Error implements Advice {
  override readonly name: string = 'BiconnectError';
  declare readonly option?: string;
  declare readonly suggestedValue?: string | number | boolean;
  declare readonly choices?: readonly string[];

  /** `reason` is the message without the suggestion, which the API and the console word in their own way. */
  constructor(
    readonly code: ErrorCode,
    readonly reason: string,
    { option, suggestedValue, choices, ...options }: ErrorOptions & Advice = {},
  ) {
    const isSuggested = option !== undefined && suggestedValue !== undefined;
    super(isSuggested ? `${reason} Try ${asFlag(option, suggestedValue)}.` : reason, options);
    if (option !== undefined) this.option = option;
    if (isSuggested) this.suggestedValue = suggestedValue;
    if (choices !== undefined) this.choices = choices;
  }
}

/** A broken invariant is a bug in biconnect, never a result. */
export function internalError(what: string): BiconnectError {
  return new BiconnectError('internal', `internal error: ${what}. Please report it, with the input.`);
}

export function asBiconnectError(error: unknown): BiconnectError {
  return error instanceof BiconnectError ? error : internalError(String(error));
}
