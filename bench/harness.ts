import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const CLI_PATH: string = join(__dirname, '..', 'cli', 'main.js');

/** A part of the benchmark. It prints Markdown tables; `folder` holds the user's graphs, if any. */
export type Suite = (folder: string | undefined) => Promise<void>;

export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

export async function withScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'biconnect-bench-'));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export interface Timed {
  seconds: number;
  /** Peak resident memory. NaN where there is no /proc. */
  megabytes: number;
  stdout: string;
}

/** Runs a whole process to its end, and fails if it does. */
export async function timeProcess(command: string, args: string[]): Promise<Timed> {
  const started = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream].setEncoding('utf8').on('data', (text: string) => (output[stream] += text));
  let megabytes = NaN;
  const sampler = setInterval(() => {
    readFile(`/proc/${child.pid}/status`, 'utf8').then(
      (status) => (megabytes = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024 || megabytes),
      () => undefined,
    );
  }, 10);
  const [status] = await once(child, 'close').finally(() => clearInterval(sampler));
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${output.stderr}`);
  return { seconds: (performance.now() - started) / 1000, megabytes, stdout: output.stdout };
}

export function timeCli(args: string[]): Promise<Timed> {
  return timeProcess(process.execPath, [CLI_PATH, ...args]);
}

/** A Python that has NetworkX. Says so if there is none. */
export function findNetworkX(): string | undefined {
  const python = ['python3', '/usr/bin/python3'].find(
    (command) => spawnSync(command, ['-c', 'import networkx']).status === 0,
  );
  if (python === undefined) console.warn('Left out: NetworkX, which python3 cannot import.');
  return python;
}
