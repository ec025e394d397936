import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

export interface Relay {
  url: string;
  isClogged: boolean;
  /** Where new connections go. */
  redisPort: number;
  close(): void;
}

/** Stands before a local Redis, and passes on only so many bytes from its clients. */
export async function startRelay(redisPort: number, bytes = Infinity): Promise<Relay> {
  const server = createServer((client) => {
    const redis = connect(relay.redisPort, '127.0.0.1');
    for (const socket of [client, redis])
      socket.on('error', () => undefined).on('close', () => [client, redis].forEach((end) => end.destroy()));
    redis.pipe(client);
    client.on('data', (data) => {
      if (bytes > 0) redis.write(data.subarray(0, bytes));
      bytes -= data.length;
    });
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const relay: Relay = {
    redisPort,
    url: `redis://127.0.0.1:${(server.address() as AddressInfo).port}`,
    get isClogged() {
      return bytes < 0;
    },
    close: () => server.close(),
  };
  return relay;
}
