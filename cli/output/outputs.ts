// Checks, before anything is solved, that the files which the flags ask for can be written.
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { BiconnectError } from '../../core/base/errors';
import { describeSystemError, OutputGuard } from '../../core/formats/files';
import { extensionOfOutput, formatInKind, isLinkList } from '../../core/output/kinds';
import { assertRenderable } from '../../core/output/render';
import { usageError } from '../ending';
import type { OutputFlags } from '../flags';
import type { InputGraph } from '../input/input-graphs';
import { IN_KIND, NAME, type Target, targetsOf } from './targets';

export class Outputs {
  readonly targets: Target[];
  readonly takesStandardOutput: boolean;
  private readonly guard = new OutputGuard();
  /** Those whose path is the same for every graph. */
  private readonly fixed: Target[];

  constructor(private readonly flags: OutputFlags) {
    this.targets = targetsOf(flags);
    this.fixed = this.targets.filter(({ path }) => !path.includes(NAME));
    const piped = [...this.targets, { flag: '--summary', path: flags.summary }]
      .filter(({ path }) => path === '-')
      .map(({ flag }) => flag);
    this.takesStandardOutput = piped.length > 0;
    if (flags.json) piped.push('--json');
    if (piped.length > 1) throw usageError(`${piped[0]} and ${piped[1]} cannot both have standard output.`);
  }

  get needsEvents(): boolean {
    return this.targets.some(({ kind }) => kind === 'events' || kind === 'report');
  }

  get fitsOneGraphOnly(): boolean {
    return this.fixed.length > 0;
  }

  /** What a search of the input folders should pass over. */
  get places(): string[] {
    const places = this.targets.map(({ path }) =>
      path.includes(NAME) ? dirname(`${path.slice(0, path.indexOf(NAME))}name`) : path,
    );
    return this.flags.summary === undefined ? places : [...places, this.flags.summary];
  }

  tooManyGraphs(): BiconnectError {
    const { flag, path } = this.fixed[0];
    const example = path === '-' ? `${NAME}.out` : path.replace(/[^\\/]*$/, (file) => `${NAME}.${file}`);
    return usageError(
      `${flag} names one file, but there are several graphs. ${flag === '-o' ? 'Use --out-dir, or put' : 'Put'} ${NAME} in its name: ${flag} '${example}'.`,
    );
  }

  /** Refuses, as wrong usage, what is known to fail before any graph is read. */
  async check(inputPaths: string[]): Promise<void> {
    const paths = [...this.fixed.map(({ path }) => path), this.flags.summary ?? '-'].filter((path) => path !== '-');
    if (this.targets.length + paths.length === 0) return;
    for (const path of inputPaths) await this.guard.protect(path);
    try {
      if (this.flags.outDir !== undefined) await makeFolder(this.flags.outDir);
      for (const path of paths) await this.guard.claim(path);
    } catch (error) {
      throw error instanceof BiconnectError ? usageError(error.message) : error;
    }
  }

  /** This graph's files, each known to be writable and to replace no input and no other output. */
  async plan({ stem, network }: Pick<InputGraph, 'stem' | 'network'>): Promise<Target[]> {
    const planned: Target[] = [];
    for (const target of this.targets) {
      const { kind } = target;
      const format = isLinkList(kind) ? (target.format ?? formatInKind(kind, network)) : undefined;
      assertRenderable(kind, network, format);
      const path = target.path.replaceAll(NAME, () => stem).replace(IN_KIND, extensionOfOutput(kind, network, format));
      if (!this.fixed.includes(target)) {
        await makeFolder(dirname(path));
        await this.guard.claim(path);
      }
      planned.push({ ...target, path, format });
    }
    return planned;
  }
}

async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((cause: unknown) => {
    throw new BiconnectError(
      'unwritable-output',
      `${path}: this folder cannot be made: ${describeSystemError(cause)}.`,
      { cause },
    );
  });
}
