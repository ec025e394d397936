// The commands that look at jobs and steer them, and the one that does so over HTTP.
import { type Command, Option } from 'commander';
import { JOB_STATES, PAGE_SIZES } from '../producer/listing';
import { SERVER_DEFAULTS } from '../server/options';
import { LOG_LEVELS } from '../worker/options';
import { count, number, path, queueFlags } from './flags';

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
    flags: [stateFlag, nameFlag, pageFlags, STATUS_AS_JSON, queueFlags],
    examples: ['list', 'list --state failed --all', 'list --name europe --json'],
    load: () => import('./commands/list.js'),
  },
  {
    usage: 'cancel [ids...]',
    summary: 'Stop jobs; a running one keeps its best answer so far',
    flags: [
      (command) => command.option('--all', 'every job that is not over'),
      stateFlag,
      nameFlag,
      STATUS_AS_JSON,
      queueFlags,
    ],
    examples: ['cancel "$id"', 'cancel --all', 'cancel --all --state waiting --name europe'],
    load: () => import('./commands/cancel.js'),
  },
  {
    usage: 'retry [ids...]',
    summary: 'Put failed or cancelled jobs back on the queue',
    flags: [retryFlags, nameFlag, STATUS_AS_JSON, queueFlags],
    examples: ['retry "$id"', 'retry --failed'],
    load: () => import('./commands/retry.js'),
  },
  {
    usage: 'remove [ids...]',
    summary: 'Delete jobs with their graphs, answers and events',
    details: 'A running job is stopped.',
    flags: [(command) => command.option('--all', 'every job'), stateFlag, nameFlag, STATUS_AS_JSON, queueFlags],
    examples: ['remove "$id"', 'remove --all --state failed'],
    load: () => import('./commands/remove.js'),
  },
];

export const SERVE_COMMAND: Definition = {
  usage: 'serve',
  summary: 'Serve the HTTP API and the console',
  details:
    'Without --redis it starts a Redis and a worker of its own. Requests need a token: $BICONNECT_TOKEN, or else one that it makes.',
  flags: [addressFlags, queueFlags, serveQueueHelp, ownWorkerFlags, limitFlags],
  examples: ['serve', 'serve --data jobs/', 'serve --redis redis://queue.example.com:6379 --host 0.0.0.0'],
  load: () => import('./commands/serve.js'),
};

export function stateFlag(command: Command): void {
  command.addOption(new Option('--state <state>', 'only jobs in this state').choices(JOB_STATES));
}

export function nameFlag(command: Command): void {
  command.option('--name <text>', 'only jobs whose name has this text, in any case');
}

function pageFlags(command: Command): void {
  command
    .option('--limit <n>', `jobs on a page, up to ${PAGE_SIZES.most} (default: ${PAGE_SIZES.usual})`, count)
    .option('--cursor <place>', 'go on where a page ended')
    .addOption(new Option('--all', 'every page').conflicts(['limit', 'cursor']));
}

function retryFlags(command: Command): void {
  command.option('--failed', 'every failed job').option('--cancelled', 'every cancelled job');
}

function addressFlags(command: Command): void {
  const { host, port, logLevel, graceSeconds } = SERVER_DEFAULTS;
  command
    .option('--host <host>', `the address to serve on (default: ${host})`)
    .option('--port <port>', `0 is any free port (default: ${port})`, count)
    .option('--no-token', 'let every user of this machine in; only on loopback')
    .option('--log-level <level>', `${LOG_LEVELS.join(', ')} (default: ${logLevel})`)
    .option('--grace <seconds>', `how long requests may go on after a signal (default: ${graceSeconds})`, number);
}

function serveQueueHelp({ options }: Command): void {
  options.find(({ long }) => long === '--redis')!.description =
    'only serve this Redis (default: $REDIS_URL, or else its own)';
}

function ownWorkerFlags(command: Command): void {
  command
    .optionsGroup('Its own Redis and worker:')
    .option('--data <folder>', "keep the jobs here (default: $BICONNECT_DATA, or else the user's data folder)", path)
    .addOption(new Option('--temporary', 'keep nothing: the jobs end with the server').conflicts('data'))
    .option(
      '--storage <megabytes>',
      "the memory that stored jobs may take (default: a quarter of the machine's)",
      number,
    )
    .option('--threads <n>', 'jobs to solve at once (default: the cores)', count)
    .option('--memory <megabytes>', "what they may take together (default: three quarters of the machine's)", number)
    .option('--retention <seconds>', 'how long a finished job stays (default: until it is removed)', number)
    .option('--metrics-port <port>', "serve the worker's own /metrics on loopback (default: do not)", count);
}

function limitFlags(command: Command): void {
  const { maxUpload, maxBytes, maxVertices, maxEdges, maxTimeLimit, maxRate } = SERVER_DEFAULTS;
  command
    .optionsGroup('Limits:')
    .option('--max-upload <n>', `bytes in one request (default: ${maxUpload})`, count)
    .option('--max-bytes <n>', `bytes that a file may unpack to (default: ${maxBytes})`, count)
    .option('--max-vertices <n>', `default: ${maxVertices}`, count)
    .option('--max-edges <n>', `default: ${maxEdges}`, count)
    .option(
      '--max-time-limit <seconds>',
      `the longest time limit that a job may ask for (default: ${maxTimeLimit})`,
      number,
    )
    .option('--max-rate <n>', `uploads a minute, of all clients together (default: ${maxRate})`, count);
}
