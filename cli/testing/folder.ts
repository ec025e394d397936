import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generate } from '../../core/graph/generators/generators';
import { DIST, ENDLESS, runCli, scratchFolder, startCli, TestProcess } from '../../testing';

export const ROOT = join(__dirname, '..', '..');

/** A 4-cycle with a chord: four edges are kept, and `a c` is dropped. */
export const DIAMOND = 'a b\nb c\nc d\nd a\na c\n';
/** Two triangles that share the vertex `hub`. */
export const BOWTIE = 'a b\nb hub\nhub a\nhub c\nc d\nd hub\n';
export const BROKEN = 'graph [ node [ id 1 ]\n';

export function edgeList(family: string, vertices: number, seed = 1): string {
  return Array.from(generate(family, vertices, seed).ends, (end, i) => `${end}${i % 2 ? '\n' : ' '}`).join('');
}

/** Has a first answer within a second, and no proof within minutes. */
export const endless = (): string => edgeList('road', 40_000);

/** A cheaper job that never ends: the degree bound never meets this graph's answer. */
export const stubborn = (): string => edgeList('road', 3000);
export const ENDLESS_FLAGS = `--until ${ENDLESS.until} --rounds ${ENDLESS.rounds} --time-limit ${ENDLESS.timeLimit}`;

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** Runs the rest of its arguments on a pseudo-terminal, and passes its own input and output through. */
const ON_TERMINAL = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

/** A user's working folder, and the built command run in it. A command is split at spaces, unless it is a list. */
export class Folder {
  readonly path = scratchFolder();
  /** No test reaches a Redis that it did not start, or leaves a batch's state behind. */
  readonly env: NodeJS.ProcessEnv = {
    ...process.env,
    REDIS_URL: undefined,
    npm_execpath: undefined,
    TMPDIR: scratchFolder(),
    TERM: 'xterm',
  };

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  static withExamples(): Folder {
    const folder = new Folder();
    cpSync(join(ROOT, 'examples'), join(folder.path, 'examples'), { recursive: true });
    return folder;
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.path, name)), { recursive: true });
    writeFileSync(join(this.path, name), content);
  }

  read(name: string): string {
    return readFileSync(join(this.path, name), 'utf8');
  }

  list(subfolder = '.'): string[] {
    return (readdirSync(join(this.path, subfolder), { recursive: true }) as string[]).sort();
  }

  run(command: string | string[], input?: string | Uint8Array) {
    return runCli(words(command), { cwd: this.path, env: this.env, input });
  }

  /** The JSON lines of a command that must succeed. */
  async json(command: string, input?: string) {
    const { status, stdout, stderr } = await this.run(`${command} --json`, input);
    if (status !== 0) throw new Error(`biconnect ${command} exited with ${status}:\n${stderr}`);
    return jsonLines(stdout);
  }

  start(command: string | string[]): TestProcess {
    return startCli(words(command), { cwd: this.path, env: this.env });
  }

  startOnTerminal(command: string | string[]): TestProcess {
    return this.startProgram('python3', [
      '-c',
      ON_TERMINAL,
      process.execPath,
      join(DIST, 'cli', 'main.js'),
      ...words(command),
    ]);
  }

  startProgram(program: string, args: string[]): TestProcess {
    return new TestProcess(program, args, { cwd: this.path, env: this.env });
  }
}

function words(command: string | string[]): string[] {
  return typeof command === 'string' ? command.split(' ') : command;
}
