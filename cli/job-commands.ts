// The commands that look at jobs and steer them, and the one that does so over HTTP.
import { type Command, Option } from 'commander';
import { LIST_OPTIONS } from '../producer/listing';
import { SERVER_LIMITS, SERVER_OPTIONS } from '../server/options';
import { count, declaredFlags, machineFlags, number, path, queueFlags } from './flags';

export interface Definition {
  usage: string;
  summary: string;
  details?: string;
  flags: ((command: Command) => unknown)[];
  examples: string[];
  /** `run` takes the command's arguments, then its flags, and returns the exit status. */
  load(): Promise<{ run(...args: never[]): Promise<number> }>;
}

export function jsonFlag(what: string): (command: Command) => unknown {
  return (command) => command.optionsGroup('Options:').option('--json', `print ${what}`);
}

const STATUS_AS_JSON = jsonFlag("each job's status as JSON");

export const JOB_COMMANDS: Definition[] = [
  {
    usage: 'status [id]',
    summary: 'Show the queue and its workers, or one job',
    flags: [jsonFlag('one JSON object'), queueFlags],
    examples: ['status', 'status "$id" --json'],
    load: () => import('./commands/status.js'),
  },
  {
    usage: 'list',
    summary: 'List jobs, the newest first',
    flags: [listFlags, STATUS_AS_JSON, queueFlags],
    examples: ['list', 'list --state failed --all', 'list --name europe --json'],
    load: () => import('./commands/list.js'),
  },
  {
    usage: 'cancel [ids...]',
    summary: 'Stop jobs; a running one keeps its best answer so far',
    flags: [
      (command) => command.option('--all', 'every job that is not over'),
      filterFlags,
      STATUS_AS_JSON,
      queueFlags,
    ],
    examples: ['cancel "$id"', 'cancel --all', 'cancel --all --state waiting --name europe'],
    load: () => import('./commands/cancel.js'),
  },
  {
    usage: 'retry [ids...]',
    summary: 'Put failed or cancelled jobs back on the queue',
    flags: [retryFlags, STATUS_AS_JSON, queueFlags],
    examples: ['retry "$id"', 'retry --failed'],
    load: () => import('./commands/retry.js'),
  },
  {
    usage: 'remove [ids...]',
    summary: 'Delete jobs with their graphs, answers and events',
    details: 'A running job is stopped.',
    flags: [(command) => command.option('--all', 'every job'), filterFlags, STATUS_AS_JSON, queueFlags],
    examples: ['remove "$id"', 'remove --all --state failed'],
    load: () => import('./commands/remove.js'),
  },
];

export const SERVE_COMMAND: Definition = {
  usage: 'serve',
  summary: 'Serve the HTTP API and the console',
  details:
    'Without --redis it starts a Redis and a worker of its own. Requests need a token: $BICONNECT_TOKEN, or else one that it makes.',
  flags: [serveFlags],
  examples: ['serve', 'serve --data jobs/', 'serve --redis redis://queue.example.com:6379 --host 0.0.0.0'],
  load: () => import('./commands/serve.js'),
};

export function filterFlags(command: Command): void {
  declaredFlags(command, undefined, { state: LIST_OPTIONS.state, name: LIST_OPTIONS.name });
}

function listFlags(command: Command): void {
  declaredFlags(command, undefined, LIST_OPTIONS);
  command
    .option('--cursor <place>', 'go on where a page ended')
    .addOption(new Option('--all', 'every page').conflicts(['limit', 'cursor']));
}

function retryFlags(command: Command): void {
  command.option('--failed', 'every failed job').option('--cancelled', 'every cancelled job');
  declaredFlags(command, undefined, { name: LIST_OPTIONS.name });
}

function serveFlags(command: Command): void {
  declaredFlags(command, undefined, SERVER_OPTIONS);
  command.option('--no-token', 'let every user of this machine in; only on loopback');
  queueFlags(command);
  command
    .optionsGroup('Its own Redis and worker:')
    .option('--data <folder>', "keep the jobs here (default: $BICONNECT_DATA, or else the user's data folder)", path)
    .addOption(new Option('--temporary', 'keep nothing: the jobs end with the server').conflicts('data'))
    .option(
      '--storage <megabytes>',
      "the memory that stored jobs may take (default: a quarter of the machine's)",
      number,
    )
    .option('--retention <seconds>', 'how long a finished job stays (default: until it is removed)', number)
    .option('--metrics-port <port>', "serve the worker's own /metrics on loopback (default: do not)", count);
  machineFlags(command);
  declaredFlags(command, 'Limits:', SERVER_LIMITS);
}
