import { BiconnectError } from '../core/base/errors';

export const KEY_PREFIX = 'biconnect';
const MAX_NAME_BYTES = 200;

/** The Redis keys of one queue. scripts.ts spells the same names in Lua; docs/operations.md lists them. */
export class Keys {
  /** The braces put all of a queue's keys into one cluster slot, so that one script may touch them all. */
  readonly bullName: string;
  readonly base: string;

  constructor(readonly queue: string) {
    if (
      typeof queue !== 'string' ||
      queue === '' ||
      Buffer.byteLength(queue) > MAX_NAME_BYTES ||
      /[\p{Cc}\p{Cs}]/u.test(queue)
    ) {
      throw new BiconnectError(
        'invalid-option',
        `a queue's name must be 1 to ${MAX_NAME_BYTES} bytes of text with no control characters.`,
      );
    }
    // Escaped, a name can neither close the braces nor act as a pattern or a separator.
    this.bullName = `{${encodeURIComponent(queue).replaceAll('*', '%2A')}}`;
    this.base = `${KEY_PREFIX}:${this.bullName}:`;
  }

  get changes(): string {
    return `${this.base}jobs:changes`;
  }

  /** BullMQ's names for the queue of parts. */
  get parts(): { prefix: string; name: string } {
    return { prefix: `${KEY_PREFIX}:${this.bullName}`, name: 'parts' };
  }

  /** A part's input, and later its output. */
  payload(part: string): string {
    return `${this.base}parts:${part}:parcel`;
  }

  /** The job's parts that have come back. */
  returned(id: string): string {
    return `${this.base}${id}:returned`;
  }

  job(id: string): string {
    return this.base + id;
  }

  input(id: string): string {
    return `${this.base}${id}:input`;
  }

  answer(id: string): string {
    return `${this.base}${id}:answer`;
  }

  upload(token: string): string {
    return `${this.base}uploads:${token}`;
  }
}
