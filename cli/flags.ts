// The groups of flags that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { flagOf } from '../core/base/flags';
import { declarationsOf, helpOf, type OptionTable } from '../core/base/option-table';
import { READ_OPTIONS } from '../core/formats/reading/options';
import type { ReadOptions } from '../core/formats/reading/read';
import { INSPECT_OPTIONS } from '../core/output/inspection/options';
import { GOAL_OPTIONS } from '../core/problem/goal/options';
import { SOLVE_OPTIONS, type SolveOptions } from '../core/solver/options';
import { DEFAULT_QUEUE, DEFAULT_REDIS_URL, JOB_OPTIONS } from '../queue/options';
import { WORKER_OPTIONS } from '../worker/options';
import { usageError } from './ending';

/** The library's options, with paths where it takes data. */
export type SolveFlags = Omit<SolveOptions, 'cost' | 'add' | 'startFrom'> & {
  cost?: string;
  add?: string;
  startFrom?: string;
};

export interface ReadFlags extends Pick<ReadOptions, keyof typeof READ_OPTIONS> {
  nodes?: string;
  join?: string[];
  maxVertices?: number;
  maxEdges?: number;
  maxBytes?: number;
  maxLineLength?: number;
  maxNesting?: number;
}

export interface OutputFlags {
  output?: string[];
  outDir?: string;
  outFormat?: string;
  dropped?: string;
  added?: string;
  links?: string;
  certificate?: string;
  events?: string;
  trace?: string;
  report?: string;
  summary?: string;
  json?: boolean;
}

export interface MachineFlags {
  threads?: number;
  memoryMegabytes?: number;
}

export interface QueueFlags {
  redis?: string;
  queue?: string;
  json?: boolean;
}

export interface SubmitFlags {
  priority?: number;
  attempts?: number;
  spread?: boolean;
  force?: boolean;
}

/** Ranges are checked where the value is used, so that the library and the command line agree. */
export function number(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function count(text: string): number {
  if (!Number.isSafeInteger(number(text)) || Number(text) < 0)
    throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

/** `-o --json` would otherwise write a file of that name, and an empty shell variable would write nothing. */
export function path(text: string): string {
  if (text === '' || text.startsWith('--')) throw new InvalidArgumentError('It must be a path.');
  return text === '/dev/stdout' ? '-' : text;
}

function paths(text: string, earlier: string[] = []): string[] {
  return [...earlier, path(text)];
}

/** An error would repeat what was given as an id, and a URL may hold a password. */
export function refuseUrls(args: string[]): void {
  if (args.some((arg) => /^rediss?:\/\//i.test(arg))) throw usageError('a Redis URL needs --redis before it.');
}

export function refuseTwoReaders(paths: (string | undefined)[]): void {
  if (paths.filter((given) => given === '-').length > 1) throw usageError('standard input can be read only once.');
}

export function refuseTraceWithoutPaper(flags: SolveFlags & OutputFlags): void {
  const priced = (['cost', 'distance', 'existing', 'add'] as const).find((name) => flags[name]);
  const rival = priced === undefined ? flags.survive === 'links' && '--survive links' : flagOf(priced);
  if (flags.trace === undefined || !rival) return;
  throw usageError(
    `--trace follows the paper's algorithm, which does not run with ${rival}. Leave out one of the two.`,
  );
}

/** A flag leaves out the unit that ends its option's name. With no group, it joins that of the flag before. */
export function declaredFlags(command: Command, group: string | undefined, table: OptionTable): void {
  if (group !== undefined) command.optionsGroup(group);
  for (const [name, declared] of declarationsOf(table)) {
    const { type, isFile, placeholder = 'n', negation } = declared;
    const flag = flagOf(name.replace(/(Seconds|Megabytes)$/, ''));
    const option = new Option(type === 'boolean' ? flag : `${flag} <${placeholder}>`, helpOf(declared));
    option.attributeName = () => name;
    if (declared.isList) option.argParser(paths);
    else if (isFile) option.argParser(path);
    else if (declared.enum !== undefined) option.choices(declared.enum);
    else if (type === 'number' || type === 'integer') option.argParser(type === 'number' ? number : count);
    command.addOption(option);
    if (negation !== undefined) command.option(`--no-${flagOf(name).slice(2)}`, negation);
  }
}

export function goalFlags(command: Command): void {
  declaredFlags(command, 'The problem (by default, as few links as possible):', GOAL_OPTIONS);
}

export function solveFlags(command: Command): void {
  goalFlags(command);
  const others = declarationsOf(SOLVE_OPTIONS).filter(([name]) => !(name in GOAL_OPTIONS));
  declaredFlags(command, 'Solving:', Object.fromEntries(others));
}

export function machineFlags(command: Command): void {
  const { threads, memoryMegabytes } = WORKER_OPTIONS;
  declaredFlags(command, undefined, { threads, memoryMegabytes });
}

export function readFlags(command: Command): void {
  declaredFlags(command, 'Reading:', READ_OPTIONS);
  command
    .option('--max-vertices <n>', 'refuse a graph with more vertices', count)
    .option('--max-edges <n>', 'refuse a graph with more edges', count)
    .option('--max-bytes <n>', 'refuse a file that unpacks to more bytes', count)
    .option('--max-line-length <n>', 'refuse a line or value of more bytes', count)
    .option('--max-nesting <n>', 'refuse deeper brackets or XML elements', count);
}

export function outputFlags(command: Command): void {
  command
    .optionsGroup('Writing (- is standard output; for several graphs, put {name} in each file name):')
    .option(
      '-o, --output <file>',
      "the answer's links, in the format of its extension; .svg draws them; may be repeated",
      paths,
    )
    .option('--out-dir <folder>', "each graph's answer, in the input's format where that can be written", path)
    .option('--out-format <name>', 'the format for -o, --out-dir and --dropped, whatever the extension')
    .option('--dropped <file>', 'the links that are not in the answer', path)
    .option('--added <file>', 'the links to build', path)
    .option('--links <file>', "every link with its ends' names, its cost, its fate, and whether it is a bridge", path)
    .option('--certificate <file>', 'the answer and its proof, as JSON for `biconnect verify`', path)
    .option('--events <file>', 'every event, as JSON Lines', path)
    .option('--trace <file>', "the paper's ears, and each lemma's change to them, as JSON Lines", path)
    .option('--report <file>', 'a self-contained HTML page', path)
    .option('--summary <file>', 'one CSV table of all the results', path)
    .option('--json', 'print one result a line as JSON, in input order');
}

export function inspectFlags(command: Command): void {
  declaredFlags(command, 'The problem (as for solve; prices and rules for new links change nothing):', GOAL_OPTIONS);
  declaredFlags(
    command,
    'Writing (- is standard output; for several graphs, put {name} in each file name):',
    INSPECT_OPTIONS,
  );
  command
    .option('-o, --output <file>', 'every weak point, as .csv, .xlsx or .geojson; may be repeated', paths)
    .option('--report <file>', 'the map and the lists, as a self-contained HTML page', path)
    .option('--json', 'print one inspection a line as JSON, with every weak point');
}

export function queueFlags(command: Command): void {
  const fallback = ['batch', 'serve'].includes(command.name()) ? 'a private redis-server' : DEFAULT_REDIS_URL;
  command
    .optionsGroup('Queue:')
    .option('--redis <url>', `default: $REDIS_URL, or else ${fallback}`)
    .option('--queue <name>', `the queue's name (default: "${DEFAULT_QUEUE}")`);
}

export function submitFlags(command: Command): void {
  declaredFlags(command, undefined, JOB_OPTIONS);
}
