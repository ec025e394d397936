import { type ChildProcessWithoutNullStreams, spawn, type SpawnOptionsWithoutStdio } from 'node:child_process';
import { basename, join } from 'node:path';
import { scratchFolder } from './scratch';

const parent = join(__dirname, '..');
/** The built code. Benchmarks load these helpers from there, and tests from the source. */
export const DIST: string = basename(parent) === 'dist' ? parent : join(parent, 'dist');

// The user's own server is no business of a test's.
delete process.env.BICONNECT_DATA;
delete process.env.BICONNECT_TOKEN;

const running = new Set<TestProcess>();

export interface Exit {
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

/** A child process whose output is kept. `cleanUp` kills it if it is still there. */
export class TestProcess {
  readonly child: ChildProcessWithoutNullStreams;
  readonly exited: Promise<Exit>;
  stdout = '';
  stderr = '';

  constructor(command: string, args: string[], options: SpawnOptionsWithoutStdio = {}) {
    // No server of a test may find the user's own data folder.
    const data = args.includes('serve') && { BICONNECT_DATA: scratchFolder() };
    this.child = spawn(command, args, { ...options, env: { ...data, ...(options.env ?? process.env) } });
    running.add(this);
    this.child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.child.stdin.on('error', () => undefined);
    this.child.on('error', (error) => (this.stderr += String(error)));
    this.exited = new Promise((resolve) => {
      this.child.on('close', (status, signal) => {
        running.delete(this);
        resolve({ status, signal, stdout: this.stdout, stderr: this.stderr });
      });
    });
  }

  get isRunning(): boolean {
    return running.has(this);
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  /** Signals it, and waits until it is gone. */
  kill(name: NodeJS.Signals = 'SIGKILL'): Promise<Exit> {
    this.signal(name);
    return this.exited;
  }
}

export function startCli(args: string[], options?: SpawnOptionsWithoutStdio): TestProcess {
  return new TestProcess(process.execPath, [join(DIST, 'cli', 'main.js'), ...args], options);
}

export function runCli(
  args: string[],
  { input, ...options }: SpawnOptionsWithoutStdio & { input?: string | Uint8Array } = {},
): Promise<Exit> {
  const cli = startCli(args, options);
  cli.child.stdin.end(input);
  return cli.exited;
}

export async function killProcesses(): Promise<void> {
  await Promise.all([...running].map((child) => child.kill()));
}
