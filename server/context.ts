// What the routes share.
import type { FastifyReply } from 'fastify';
import type { Producer } from '../producer';
import { onAbort } from '../queue/connection/abort';
import type { ServerMetrics } from './metrics';
import type { ServerSettings } from './options';
import type { Spool } from './requests/spool';
import type { Threads } from './threads/threads';

export interface Context {
  readonly settings: ServerSettings;
  readonly producer: Producer;
  readonly threads: Threads;
  readonly spool: Spool;
  readonly metrics: ServerMetrics;
  /** Aborts once the server drains. */
  readonly closing: AbortSignal;
}

/** The reason of every abort here. Making an error each time, with its stack, would cost more than a small request. */
const NOT_NEEDED = new Error('nobody waits for this any longer');

export function isNotNeeded(error: unknown): boolean {
  return error === NOT_NEEDED;
}

/** Aborts if the client goes away before it has its reply. */
export function whileConnected({ raw }: FastifyReply): AbortController {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort(NOT_NEEDED);
  raw.once('close', () => raw.writableFinished || controller.abort(NOT_NEEDED));
  return controller;
}

/** Runs `follow` with a signal that aborts when the client goes, the server drains, or the seconds are over. */
export async function following<T>(
  { closing, metrics }: Context,
  reply: FastifyReply,
  seconds: number | undefined,
  follow: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = whileConnected(reply);
  const end = (): void => controller.abort(NOT_NEEDED);
  if (closing.aborted) end();
  const stopListening = onAbort(closing, end);
  const timer = seconds === undefined ? undefined : setTimeout(end, 1000 * seconds);
  metrics.countFollowers(1);
  try {
    return await follow(controller.signal);
  } finally {
    metrics.countFollowers(-1);
    clearTimeout(timer);
    stopListening();
  }
}
