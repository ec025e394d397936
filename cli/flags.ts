// The groups of flags that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LAST_STAGES } from '../core/options';
import { DEFAULT_QUEUE, DEFAULT_REDIS_URL } from '../queue/options';
import { usageError } from './ending';

export interface ReadFlags {
  format?: string;
  columns?: string;
  header?: boolean;
  delimiter?: string;
  encoding?: string;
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
  report?: string;
  summary?: string;
  json?: boolean;
}

export interface MachineFlags {
  threads?: number;
  memory?: number;
}

export interface QueueFlags {
  redis?: string;
  queue?: string;
  json?: boolean;
}

export interface SubmitFlags {
  priority?: number;
  attempts?: number;
  force?: boolean;
}

/** Ranges are checked where the value is used, so that the library and the command line agree. */
export function number(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function count(text: string): number {
  if (!Number.isSafeInteger(number(text)) || Number(text) < 0) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

/** `-o --json` would otherwise write a file of that name, and an empty shell variable would write nothing. */
export function path(text: string): string {
  if (text === '' || text.startsWith('--')) throw new InvalidArgumentError('It must be a path.');
  return text === '/dev/stdout' ? '-' : text;
}

/** An error would repeat what was given as an id, and a URL may hold a password. */
export function refuseUrls(args: string[]): void {
  if (args.some((arg) => /^rediss?:\/\//i.test(arg))) throw usageError('a Redis URL needs --redis before it.');
}

export function solveFlags(command: Command): void {
  command
    .optionsGroup('Solving:')
    .addOption(new Option('--until <stage>', 'the last stage to run; by default all run').choices(LAST_STAGES))
    .option('--time-limit <seconds>', "for each graph; the paper's stage always finishes (default: 10)", number)
    .option('--gap <fraction>', 'stop once the gap is this small, such as 0.005 (default: 0)', number)
    .option('--seed <n>', 'the seed of the search (default: 1)', count)
    .option('--rounds <n>', 'the most re-ordering rounds for each block (default: no limit)', count)
    .option('--strict', 'refuse a graph that is not 2-connected');
}

export function machineFlags(command: Command): void {
  command
    .option('--threads <n>', 'graphs to solve at once (default: the cores)', count)
    .option('--memory <megabytes>', "what they may take together, by estimate (default: three quarters of the machine's)", number);
}

export function readFlags(command: Command): void {
  command
    .optionsGroup('Reading:')
    .option('--format <name>', "the input's format (default: told from its content)")
    .option('--columns <a,b>', "a table's two endpoint columns, by name or by position from 1")
    .option('--header', "a table's first row is a header")
    .option('--no-header', "a table's first row is an edge")
    .option('--delimiter <character>', "what separates a table's columns; also tab or space")
    .option('--encoding <label>', 'such as shift_jis (default: UTF-8, UTF-16 or Windows-1252)')
    .option('--max-vertices <n>', 'refuse a graph with more vertices', count)
    .option('--max-edges <n>', 'refuse a graph with more edges', count)
    .option('--max-bytes <n>', 'refuse a file that unpacks to more bytes', count)
    .option('--max-line-length <n>', 'refuse a line or value of more bytes', count)
    .option('--max-nesting <n>', 'refuse deeper brackets or XML elements', count);
}

export function outputFlags(command: Command): void {
  const collect = (text: string, earlier: string[] = []): string[] => [...earlier, path(text)];
  command
    .optionsGroup('Writing (- is standard output; for several graphs, put {name} in each file name):')
    .option('-o, --output <file>', "the answer's links, in the format of its extension; .svg draws them; may be repeated", collect)
    .option('--out-dir <folder>', "each graph's answer, in the input's format where that can be written", path)
    .option('--out-format <name>', 'the format for -o, --out-dir and --dropped, whatever the extension')
    .option('--dropped <file>', 'the links that are not in the answer', path)
    .option('--added <file>', 'the links to build', path)
    .option('--links <file>', "every link with its ends' names, its cost, its fate, and whether it is a bridge", path)
    .option('--certificate <file>', 'the answer and its proof, as JSON for `biconnect verify`', path)
    .option('--events <file>', 'every event, as JSON Lines', path)
    .option('--report <file>', 'a self-contained HTML page', path)
    .option('--summary <file>', 'one CSV table of all the results', path)
    .option('--json', 'print one result a line as JSON, in input order');
}

export function queueFlags(command: Command): void {
  const fallback = command.name() === 'batch' ? 'a private redis-server' : DEFAULT_REDIS_URL;
  command
    .optionsGroup('Queue:')
    .option('--redis <url>', `default: $REDIS_URL, or else ${fallback}`)
    .option('--queue <name>', `the queue's name (default: "${DEFAULT_QUEUE}")`);
}

export function submitFlags(command: Command): void {
  command
    .option('--priority <n>', '1 is the most urgent (default: 100)', count)
    .option('--attempts <n>', 'how often to try a job whose failure may pass (default: 3)', count)
    .option('--force', 'solve anew, even if the same job is known');
}
