// The files that the flags ask for: checked before solving, written after.
import { statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createCertificate } from '../../core/certificate/create';
import { certificateText } from '../../core/certificate/serialize';
import { BiconnectError } from '../../core/errors';
import type { SolveEvent } from '../../core/events';
import { type Content, describeSystemError, OutputGuard, writeToStream, writeWhole } from '../../core/formats/files';
import { extensionOf } from '../../core/formats/formats';
import type { Network } from '../../core/network/network';
import { extensionFor, outputFormat, writeGraph } from '../../core/formats/write';
import type { Solution } from '../../core/result';
import { usageError } from '../ending';
import type { OutputFlags } from '../flags';
import { CERTIFICATE_EXTENSION } from '../input/input-files';
import type { InputGraph } from '../input/input-graphs';
import { fileOutput } from '../terminal/terminal';

const NAME = '{name}';
/** Stands for the extension that suits each graph. A path cannot hold this character. */
const IN_KIND = '\0';
const PICTURES = ['png', 'jpg', 'jpeg', 'pdf', 'html', 'htm'];

type Kind = 'kept' | 'dropped' | 'drawing' | 'certificate' | 'events' | 'report';

export interface Target {
  kind: Kind;
  flag: string;
  path: string;
}

export interface Answer {
  network: Network;
  solution: Solution;
  events(): Iterable<SolveEvent[]> | AsyncIterable<SolveEvent[]>;
  /** Gives up the drawings. For answers that can be fetched again. */
  signal?: AbortSignal;
}

/** The files to write for each graph. */
export function targetsOf(flags: OutputFlags): Target[] {
  const target = (kind: Kind, flag: string, path: string | undefined, nameInFolder: string): Target[] => {
    if (path === undefined) return [];
    return [{ kind, flag, path: flag === '--out-dir' || isFolder(path) ? join(path, `${NAME}.${nameInFolder}`) : path }];
  };
  const isDrawing = (path: string): boolean => extensionOf(path) === 'svg';
  return [
    ...(flags.output ?? []).flatMap((path) => target(isDrawing(path) ? 'drawing' : 'kept', '-o', path, IN_KIND)),
    ...target('kept', '--out-dir', flags.outDir, IN_KIND),
    ...target('dropped', '--dropped', flags.dropped, `dropped.${IN_KIND}`),
    ...target('certificate', '--certificate', flags.certificate, CERTIFICATE_EXTENSION),
    ...target('events', '--events', flags.events, 'events.jsonl'),
    ...target('report', '--report', flags.report, 'html'),
  ];
}

function isFolder(path: string): boolean {
  try {
    return path !== '-' && (/[\\/]$/.test(path) || statSync(path).isDirectory());
  } catch {
    return false;
  }
}

export function writeFile(path: string, content: Content): Promise<void> {
  return path === '-' ? writeToStream(fileOutput(), content) : writeWhole(path, content);
}

export class Outputs {
  readonly targets: Target[];
  readonly takesStandardOutput: boolean;
  private readonly guard = new OutputGuard();
  /** Those whose path is the same for every graph. */
  private readonly fixed: Target[];

  constructor(private readonly flags: OutputFlags) {
    this.targets = targetsOf(flags);
    this.fixed = this.targets.filter(({ path }) => !path.includes(NAME));
    if (flags.outFormat !== undefined) outputFormat(undefined, flags.outFormat);
    for (const { kind, path } of this.targets) {
      if (kind === 'kept' && flags.outFormat === undefined && PICTURES.includes(extensionOf(path))) {
        throw usageError(`${path}: .${extensionOf(path)} files cannot be written with -o. For a picture, use -o FILE.svg or --report FILE.html.`);
      }
      if ((kind === 'kept' || kind === 'dropped') && !path.endsWith(IN_KIND)) outputFormat(path.replaceAll(NAME, 'name'), flags.outFormat);
    }
    const piped = [...this.targets, { flag: '--summary', path: flags.summary }].filter(({ path }) => path === '-').map(({ flag }) => flag);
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
    const places = this.targets.map(({ path }) => (path.includes(NAME) ? dirname(`${path.slice(0, path.indexOf(NAME))}name`) : path));
    return this.flags.summary === undefined ? places : [...places, this.flags.summary];
  }

  tooManyGraphs(): BiconnectError {
    const { flag, path } = this.fixed[0];
    const example = path === '-' ? `${NAME}.out` : path.replace(/[^\\/]*$/, (file) => `${NAME}.${file}`);
    return usageError(`${flag} names one file, but there are several graphs. ${flag === '-o' ? 'Use --out-dir, or put' : 'Put'} ${NAME} in its name: ${flag} '${example}'.`);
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
  async plan({ name, stem, network }: InputGraph): Promise<Target[]> {
    const planned: Target[] = [];
    for (const target of this.targets) {
      if (target.kind === 'drawing') (await loadDrawing()).assertDrawable(network);
      const path = target.path.replaceAll(NAME, () => stem).replace(IN_KIND, () => extensionFor(this.flags.outFormat ?? formatInKind(name, network)));
      if (!this.fixed.includes(target)) {
        await makeFolder(dirname(path));
        await this.guard.claim(path);
      }
      planned.push({ ...target, path });
    }
    return planned;
  }

  /** One file that fails does not cost the others. */
  async write(planned: Target[], answer: Answer): Promise<void> {
    const errors: unknown[] = [];
    for (const target of planned) await this.writeOne(target, answer).catch((error: unknown) => errors.push(error));
    if (errors.length > 0) throw errors[0];
  }

  private async writeOne({ kind, path }: Target, answer: Answer): Promise<void> {
    const { network, solution, events } = answer;
    if (kind === 'certificate') return writeFile(path, certificateText(createCertificate(network, solution)));
    if (kind === 'events') return writeFile(path, eventLines(events()));
    if (kind === 'drawing') return writeFile(path, await (await loadDrawing()).svgText(answer));
    if (kind === 'report') return writeFile(path, await (await loadDrawing()).reportText(answer));
    return writeGraph(network, solution.keptEdges, path === '-' ? fileOutput() : path, { format: this.flags.outFormat, dropped: kind === 'dropped' });
  }
}

function loadDrawing(): Promise<typeof import('./drawing.js')> {
  return import('./drawing.js');
}

async function* eventLines(batches: ReturnType<Answer['events']>): AsyncGenerator<string> {
  for await (const events of batches) yield events.map((event) => `${JSON.stringify(event)}\n`).join('');
}

/** The input's own format where that can be written. Otherwise the plainest that loses no attribute. */
function formatInKind(name: string, { vertexAttributes, edgeAttributes }: Network): string {
  const file = name.replace(/#\d+$/, '');
  try {
    if (extensionOf(file) !== '') return outputFormat(file);
  } catch {
    // That format is only read.
  }
  return vertexAttributes.length + edgeAttributes.length > 0 ? 'graphml' : 'edges';
}

async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((cause: unknown) => {
    throw new BiconnectError('unwritable-output', `${path}: this folder cannot be made: ${describeSystemError(cause)}.`, { cause });
  });
}
