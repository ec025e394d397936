// A port that the system picks may go to another test before its server binds it, or while that restarts. So ours lie
// below the system's range, and each is claimed, among all processes that test, by holding the UDP port of its number.
import { randomInt } from 'node:crypto';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

const FIRST_PORT = 12_000;
/** Redis 6.2 has its cluster bus this far above its port. */
const BUS_DISTANCE = 10_000;

const claims: Socket[] = [];

/** A loopback port that no other test gets before `cleanUp`. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = FIRST_PORT + randomInt(BUS_DISTANCE);
    const claim = createSocket('udp4').bind(port, '127.0.0.1').unref();
    claims.push(claim);
    try {
      await once(claim, 'listening');
      for (const each of [port, port + BUS_DISTANCE]) await tryListening(each);
      return port;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    }
  }
}

export function releasePorts(): void {
  for (const claim of claims.splice(0)) claim.close();
}

async function tryListening(port: number): Promise<void> {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening');
  await once(server.close(), 'close');
}
