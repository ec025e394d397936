// How a command ends: its exit status, and what stops it early.
import { setMaxListeners } from 'node:events';
import { constants } from 'node:os';
import { asBiconnectError, BiconnectError } from '../core/base/errors';
import { exitAtOnce, tell } from './terminal/terminal';

export const [DONE, FAILED, WRONG_USAGE, REDIS_OUT_OF_REACH] = [0, 1, 2, 3];

/** npm hands Ctrl-C on to its child, which has had it from the terminal already. */
const NPM_ECHO_MILLISECONDS = 100;

export class Interruption extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(`interrupted by ${signal}`);
  }
}

const stopper = new AbortController();
/** Aborted by a signal, by a closed standard output, or by a fault that no graph can get past. Its reason says which. */
export const stopping: AbortSignal = stopper.signal;
setMaxListeners(0, stopping);

export function stop(reason: unknown): void {
  stopper.abort(reason);
}

export function usageError(message: string): BiconnectError {
  return new BiconnectError('invalid-option', message);
}

export function exitStatusOf(error: unknown): number {
  if (error instanceof Interruption) return 128 + constants.signals[error.signal];
  const { code } = asBiconnectError(error);
  if (code === 'redis-unreachable' || code === 'redis-refused') return REDIS_OUT_OF_REACH;
  return code === 'invalid-option' ? WRONG_USAGE : FAILED;
}

/** The first SIGINT or SIGTERM aborts `stopping`, and says `notice`. A second one exits at once. */
export function stopOnSignals(notice?: string): void {
  let firstAt: number | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      // The terminal has just echoed ^C.
      if (signal === 'SIGINT' && process.stderr.isTTY) process.stderr.write('\r\x1b[K');
      if (notice !== undefined) tell(notice);
      stop(new Interruption(signal));
    } else if (
      signal !== 'SIGINT' ||
      process.env.npm_execpath === undefined ||
      performance.now() - firstAt > NPM_ECHO_MILLISECONDS
    ) {
      exitAtOnce(exitStatusOf(new Interruption(signal)));
    }
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}

/** A reader that has had enough, such as `head`, is no fault. A full disk is. */
export function stopOnClosedOutput(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    const isClosed = error.code === 'EPIPE' || error.code === 'ECONNRESET';
    stop(
      isClosed
        ? new Interruption('SIGPIPE')
        : new BiconnectError('unwritable-output', `standard output cannot be written: ${error.message}.`),
    );
  });
  process.stderr.on('error', () => undefined);
}
