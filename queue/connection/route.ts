import { connect as connectPlainly, isIP, type Socket } from 'node:net';
import { connect as connectSecurely, type ConnectionOptions } from 'node:tls';
import { AbstractConnector, type Redis, type RedisOptions } from 'ioredis';
import type { Endpoint } from './address';

type SlotRange = [first: number, last: number, ...nodes: [host: string | null, port: number][]];

/**
 * Which server to connect to. A queue lies in one slot, so even a cluster takes just one connection: any node says
 * MOVED to the right one. A general cluster client would also follow ASK, and so run scripts on a node that has only
 * some of the queue's keys. This way, nothing runs until the whole slot has moved.
 */
export class Route {
  private home: Endpoint;
  /** Whom to ask once `home` is gone, the next one first. */
  private nodes: Endpoint[];

  constructor(private readonly given: Endpoint) {
    this.home = given;
    this.nodes = [given];
  }

  follow(reply: string): void {
    const [, host, port] = /^MOVED \d+ (.*):(\d+)$/.exec(reply) ?? [];
    if (port !== undefined) this.home = { host: host || this.home.host, port: Number(port) };
  }

  /** A user who may not ask is left with the given node. */
  async learnNodes(client: Redis): Promise<void> {
    const ranges = (await client.call('CLUSTER', 'SLOTS').catch(() => [])) as SlotRange[];
    const listed = ranges
      .flatMap(([, , ...nodes]) => nodes)
      .map(([host, port]) => ({ host: host || this.home.host, port }));
    if (listed.length === 0) return;
    const current = new Set([this.given, ...listed].map(nameOf));
    const inOrder = new Map([...this.nodes, ...listed].map((node) => [nameOf(node), node]));
    this.nodes = [...inOrder.values()].filter((node) => current.has(nameOf(node)));
  }

  /** For ioredis, which makes one for each client, and calls it for each connection. */
  connector(tls: ConnectionOptions | undefined, disconnectMilliseconds: number): RedisOptions['Connector'] {
    const after = (lost: Endpoint | undefined): Endpoint => this.after(lost);
    return class extends AbstractConnector {
      private last: Endpoint | undefined;

      constructor() {
        super(disconnectMilliseconds);
      }

      override async connect(): Promise<Socket> {
        this.last = after(this.last);
        // Each node of a cluster has a certificate for its own name.
        const servername = isIP(this.last.host) === 0 ? this.last.host : undefined;
        const socket =
          tls === undefined ? connectPlainly(this.last) : connectSecurely({ ...this.last, ...tls, servername });
        this.connecting = true;
        this.stream = socket.once('error', (error) => (this.firstError = error));
        return socket;
      }
    };
  }

  private after(lost: Endpoint | undefined): Endpoint {
    if (lost === undefined || nameOf(lost) !== nameOf(this.home)) return this.home;
    const isLost = (node: Endpoint): boolean => nameOf(node) === nameOf(lost);
    this.nodes = [...this.nodes.filter((node) => !isLost(node)), ...this.nodes.filter(isLost)];
    return (this.home = this.nodes[0]);
  }
}

function nameOf({ host, port }: Endpoint): string {
  return `${host}:${port}`;
}
