import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import type { ServerOptions } from '../server/options';
import { DIST, scratchFolder, TestProcess, waitFor } from '.';

/** What `serve` does with --redis, but with the options that have no flag too. It ends by itself after `close`. */
const SERVER_PROGRAM = `
require(process.argv[1]).startServer(JSON.parse(process.argv[2])).then((server) => {
  process.once('SIGTERM', () => server.close());
  console.log(server.url);
});`;

/** A server in a process of its own, on a free port unless told otherwise. */
export class TestServer extends TestProcess {
  /** Its temporary folder. */
  readonly folder: string;
  private readonly givenToken: string | undefined;

  constructor(args: string[], env: NodeJS.ProcessEnv = {}) {
    const { TMPDIR = scratchFolder(), BICONNECT_TOKEN } = env;
    super(process.execPath, args, { env: { ...process.env, REDIS_URL: undefined, BICONNECT_TOKEN, TMPDIR, ...env } });
    [this.folder, this.givenToken] = [TMPDIR, BICONNECT_TOKEN];
  }

  static start(options: ServerOptions & { redis: string }): Promise<TestServer> {
    const args = ['-e', SERVER_PROGRAM, join(DIST, 'server'), JSON.stringify({ port: 0, ...options })];
    return new TestServer(args, { BICONNECT_TOKEN: options.token }).ready();
  }

  /** Through the command line. */
  static serve(flags: string[], env?: NodeJS.ProcessEnv): Promise<TestServer> {
    return new TestServer([join(DIST, 'cli', 'main.js'), 'serve', '--port', '0', ...flags], env).ready();
  }

  get url(): string {
    return /http:\/\/[^/\s]+/.exec(this.stdout)![0];
  }

  get token(): string | undefined {
    return this.givenToken ?? /#token=(\S+)/.exec(this.stdout)?.[1];
  }

  fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = { ...(this.token && { authorization: `Bearer ${this.token}` }), ...init.headers };
    return fetch(this.url + path, { ...init, headers });
  }

  /** The status and the JSON of a reply. `route` is like "POST /v1/jobs". */
  async ask(route: string, body?: RequestInit['body'], headers?: Record<string, string>) {
    const [method, path] = route.split(' ');
    const response = await this.fetch(path, { method, body, headers });
    return { status: response.status, body: response.status === 204 ? undefined : JSON.parse(await response.text()) };
  }

  /** For what `fetch` will not do: any header, and a body or a reader that takes its time. */
  open(route: string, headers: Record<string, string | number> = {}) {
    const [method, path] = route.split(' ');
    return httpRequest(this.url + path, { method, headers, agent: false }).on('error', () => undefined);
  }

  async metric(name: string, label = ''): Promise<number> {
    const lines = (await (await this.fetch('/metrics')).text()).split('\n');
    const matching = lines.filter((line) => line.startsWith(`${name}{`) && line.includes(label));
    return matching.reduce((sum, line) => sum + Number(line.slice(line.lastIndexOf(' '))), 0);
  }

  private async ready(): Promise<this> {
    await waitFor('the server to start', () => this.stdout.includes('\n') || !this.isRunning);
    if (!this.isRunning) throw new Error(`The server did not start:\n${this.stderr}`);
    return this;
  }
}

/** A multipart body, from each part's file name and content. */
export function parts(files: Record<string, [name: string, content: string | Uint8Array]>): FormData {
  const form = new FormData();
  for (const [part, [name, content]] of Object.entries(files)) form.append(part, new Blob([content]), name);
  return form;
}

/** The messages of a whole stream of server-sent events. */
export function messagesIn(text: string): { id?: string; event?: string; data: string }[] {
  const fields = (message: string) => Object.fromEntries(message.split('\n').map((line) => line.split(/: (.*)/)));
  return text
    .split('\n\n')
    .slice(0, -1)
    .filter((message) => message !== ':')
    .map(fields);
}
