import { Redis, type RedisOptions } from 'ioredis';
import type { Address } from './address';
import { isWrongServer } from './replies';
import { Route } from './route';

/** A connection that owes a reply and says nothing for this long counts as dead. */
export const SILENCE_MILLISECONDS = 15_000;
/** What a sentinel gets to accept a connection, and again to answer, before the next one is asked. */
export const SENTINEL_MILLISECONDS = 1500;
const DISCONNECT_MILLISECONDS = 100;

export type ClientOptions = Pick<RedisOptions, 'maxRetriesPerRequest' | 'enableOfflineQueue'>;

/** Sends the commands of one turn of the event loop in one write. Small jobs are mostly system calls. */
class BatchingRedis extends Redis {
  override sendCommand(...args: Parameters<Redis['sendCommand']>): unknown {
    const socket: Redis['stream'] | undefined = this.stream;
    if (socket?.writableCorked === 0) {
      socket.cork();
      setImmediate(() => socket.uncork());
    }
    return super.sendCommand(...args);
  }

  /** Each of a thousand commands under way may be refused, and ask for a new connection. */
  override disconnect(reconnect = false): void {
    if (!reconnect || !this.stream?.writableEnded) super.disconnect(reconnect);
  }
}

/** Makes clients that keep finding the server that holds the queue, be it alone, behind sentinels or in a cluster. */
export class Clients {
  readonly route: Route | undefined;

  constructor(readonly address: Address) {
    this.route = 'host' in address.place ? new Route(address.place) : undefined;
  }

  create(extra: ClientOptions): Redis {
    const { login, db } = this.address;
    // ioredis's ready check and client info take commands that an ACL user may well lack.
    const plain = { protocol: 2, enableReadyCheck: false, disableClientInfo: true } as const;
    const reconnectOnError = ({ message }: Error): boolean => {
      this.route?.follow(message);
      return isWrongServer(message);
    };
    const patience = { socketTimeout: SILENCE_MILLISECONDS, disconnectTimeout: DISCONNECT_MILLISECONDS, retryStrategy };
    return new BatchingRedis({ ...login, db, ...plain, ...patience, reconnectOnError, ...this.way(), ...extra });
  }

  private way(): Omit<RedisOptions, 'protocol' | 'replyMapping'> {
    const { place } = this.address;
    const { tls } = this.address.login;
    if (!('sentinels' in place)) return { ...place, Connector: this.route?.connector(tls, DISCONNECT_MILLISECONDS) };
    return {
      ...place,
      // A primary that was voted out can go on taking writes for many seconds, all of which are lost.
      failoverDetector: true,
      sentinelRetryStrategy: retryStrategy,
      sentinelReconnectStrategy: retryStrategy,
      sentinelCommandTimeout: SENTINEL_MILLISECONDS,
      connectTimeout: SENTINEL_MILLISECONDS,
      sentinelTLS: tls,
      enableTLSForSentinelMode: tls !== undefined,
    };
  }
}

function retryStrategy(tries: number): number {
  return Math.min(50 * tries, 500);
}
