// What each command takes. Its code is loaded only when it runs, so `solve` never loads a Redis client.
import type { Command } from 'commander';
import { FAMILIES } from '../core/graph/generators/generators';
import { WORKER_OPTIONS } from '../worker/options';
import {
  count,
  declaredFlags,
  goalFlags,
  inspectFlags,
  machineFlags,
  outputFlags,
  path,
  queueFlags,
  readFlags,
  solveFlags,
  submitFlags,
} from './flags';
import { type Definition, filterFlags, JOB_COMMANDS, jsonFlag, SERVE_COMMAND } from './job-commands';

const FILES = 'files or folders of graphs; - is standard input';

export const COMMANDS: Definition[] = [
  {
    usage: 'inspect <files...>',
    summary: 'See what can fail and whom it cuts off, with nothing solved',
    details: `Takes ${FILES}. It ends with the command that would mend the weak points.`,
    flags: [inspectFlags, readFlags],
    examples: [
      'inspect net.inp --report weak.html -o weak.xlsx',
      'inspect ducts.csv --nodes sites.csv --hubs kind=exchange --weight customers --risk bridge -o weak.geojson',
    ],
    load: () => import('./commands/inspect.js'),
  },
  {
    usage: 'solve <files...>',
    summary: 'Solve graphs here, with no Redis',
    details: `Takes ${FILES}. Ctrl-C writes the best answer so far.`,
    flags: [solveFlags, machineFlags, outputFlags, readFlags],
    examples: [
      'solve net.gml -o kept.gml --report net.html',
      'solve ducts.csv --cost km --existing status=built --links plan.csv',
      'solve net.geojson --add any -o plan.geojson -o plan.xlsx',
      "solve networks/ --out-dir kept --certificate 'proofs/{name}.cert.json' --json",
    ],
    load: () => import('./commands/solve.js'),
  },
  {
    usage: 'verify <graph> <certificate>',
    summary: 'Check an answer and its bound without trusting the solver',
    details:
      'The certificate holds its options. Give only the second files that it needs: --add FILE and --nodes FILE.',
    flags: [verifyFlags, jsonFlag('the verdict as JSON'), goalFlags, readFlags],
    examples: ['verify net.gml net.cert.json --answer kept.gml', 'verify net.gml net.cert.json --add new.csv'],
    load: () => import('./commands/verify.js'),
  },
  {
    usage: 'batch <files...>',
    summary: 'Run the whole system once: Redis, a worker and the jobs',
    details: `Takes ${FILES}. Run again after an interruption, it does only what is missing.`,
    flags: [solveFlags, machineFlags, queueFlags, submitFlags, batchMetricsFlags, outputFlags, readFlags],
    examples: ['batch networks/ --out-dir kept --summary results.csv'],
    load: () => import('./commands/batch.js'),
  },
  {
    usage: 'worker',
    summary: 'Serve the queue',
    details:
      'On SIGTERM or Ctrl-C it takes no new job, and finishes or hands back its running ones. A second signal ends it at once.',
    flags: [workerFlags, queueFlags],
    examples: ['worker --redis redis://queue.example.com:6379 --threads 4'],
    load: () => import('./commands/worker.js'),
  },
  {
    usage: 'submit <files...>',
    summary: 'Put graphs on the queue and print their job ids',
    details: `Takes ${FILES}. The same graph with the same options joins the job that it has already.`,
    flags: [
      (command) => command.option('--wait', 'follow the jobs, and print and write what solve would'),
      solveFlags,
      queueFlags,
      submitFlags,
      outputFlags,
      readFlags,
    ],
    examples: ['submit networks/ --time-limit 600 --json', 'submit net.gml --wait -o kept.gml --events events.jsonl'],
    load: () => import('./commands/submit.js'),
  },
  {
    usage: 'watch <id>',
    summary: "Follow a job's events, from its start to its end",
    flags: [watchFlags, jsonFlag('every event as a line of JSON'), queueFlags],
    examples: ['watch "$id"', 'watch "$id" --json > events.jsonl'],
    load: () => import('./commands/watch.js'),
  },
  {
    usage: 'result [ids...]',
    summary: "Fetch jobs' answers",
    flags: [resultFlags, filterFlags, queueFlags, outputFlags],
    examples: [
      'result "$id" --wait -o kept.gml --certificate net.cert.json',
      'result "$id" --partial --json',
      'result --all --out-dir kept --summary results.csv',
    ],
    load: () => import('./commands/result.js'),
  },
  ...JOB_COMMANDS,
  SERVE_COMMAND,
  {
    usage: 'generate <family> <vertices>',
    summary: 'Write a seeded test graph',
    flags: [generateFlags],
    examples: ['generate road 100000 --seed 7 -o road.edges.gz', 'generate cubic 1000 | biconnect solve -'],
    load: () => import('./commands/generate.js'),
  },
];

function verifyFlags(command: Command): void {
  command
    .option('--answer <file>', 'also check that this file has exactly the certified links', path)
    .option('--answer-format <name>', "that file's format (default: told from its content)")
    .option('--graph <n>', 'which graph of a file of several: the one that results call FILE#n', count);
}

function workerFlags(command: Command): void {
  declaredFlags(command, undefined, WORKER_OPTIONS);
  command.option('--no-metrics', 'serve no /metrics, /healthz and /readyz');
}

function batchMetricsFlags(command: Command): void {
  command
    .option('--metrics-port <port>', 'serve /metrics while the batch runs (default: do not)', count)
    .option('--metrics-host <host>', `the address to serve it on (default: ${WORKER_OPTIONS.metricsHost.default})`);
}

function watchFlags(command: Command): void {
  command
    .option('--after <seq>', 'start after this event', count)
    .option('--no-follow', 'end with the events that there are now');
}

function resultFlags(command: Command): void {
  command
    .option('--wait', 'wait until each job is over')
    .option('--partial', "take a running job's best answer so far")
    .option('--all', 'every job, the oldest first; none is run again');
}

function generateFlags(command: Command): void {
  command
    .option('--seed <n>', 'default: 1', count)
    .option('--shuffle', 'number the vertices and edges at random')
    .option('--lengths', 'give each vertex x and y, and each edge its length; a table holds only the lengths')
    .option('-o, --output <file>', 'in the format of its extension (default: an edge list on standard output)', path)
    .option('--out-format <name>', 'the format, whatever the extension')
    .addHelpText(
      'after',
      `\nFamilies:\n${FAMILIES.map(({ name, description }) => `  ${name.padEnd(19)}${description}`).join('\n')}`,
    );
}
