import { execFileSync } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { generate } from '../../core/graph/generators/generators';
import { printTable, type Suite, withScratchFolder } from '../harness';

const NODES = 1_000_000;
const REPEATS = 3;
const ROLES = { hubs: 'kind=source', weight: 'demand' };
const CASES: [label: string, links: string, options: object, nodes?: string][] = [
  ['a bare edge list', 'links.edges', { limit: 10 }],
  ['the same, naming every weak point', 'links.edges', {}],
  ['tables of links and nodes, with hubs and weights', 'links.csv', { ...ROLES, limit: 10 }, 'nodes.csv'],
  ['the same, naming every weak point', 'links.csv', ROLES, 'nodes.csv'],
  ['the same, with 10,000 shared risks', 'links.csv', { ...ROLES, risk: 'duct', limit: 10 }, 'nodes.csv'],
];

/** Each in a fresh process, as the command is. It prints the CPU seconds of reading, and of inspecting after that. */
const RUN = `
  const [library, links, options, nodes] = process.argv.slice(1);
  const { inspect, readGraph } = require(library);
  const seconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  const start = seconds();
  readGraph(links, { nodes }).then((network) => {
    const read = seconds();
    inspect(network, JSON.parse(options));
    console.log(JSON.stringify([read - start, seconds() - read]));
  });`;

export const benchInspect: Suite = () =>
  withScratchFolder(async (folder) => {
    await writeFiles(folder);
    const rows = CASES.map(([label, links, options, nodes]) => {
      const args = [
        '-e',
        RUN,
        join(__dirname, '..', '..', 'core'),
        links,
        JSON.stringify(options),
        ...(nodes ? [nodes] : []),
      ];
      const run = (): number[] => JSON.parse(execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }));
      const runs = Array.from({ length: REPEATS }, run);
      const [read, inspected] = [0, 1].map((step) => Math.min(...runs.map((seconds) => seconds[step])));
      return [label, read.toFixed(2), inspected.toFixed(2), `${(inspected / read).toFixed(1)}×`];
    });
    printTable('Inspecting roads of a million nodes', ['file', 'reading, CPU s', 'inspecting', 'ratio'], rows);
  });

async function writeFiles(folder: string): Promise<void> {
  const { vertexCount, ends } = generate('road', NODES, 1);
  const write = (name: string, header: string, count: number, lineOf: (i: number) => string): Promise<void> =>
    pipeline(
      function* () {
        yield header;
        for (let from = 0; from < count; from += 10_000)
          yield Array.from({ length: Math.min(10_000, count - from) }, (_, i) => `${lineOf(from + i)}\n`).join('');
      },
      createWriteStream(join(folder, name)),
    );
  const duct = (e: number): string => (e < 1_000_000 && e % 100 < 5 ? `D${Math.floor(e / 100)}` : '');
  await write('links.edges', '', ends.length / 2, (e) => `${ends[2 * e]} ${ends[2 * e + 1]}`);
  await write(
    'links.csv',
    'id,from,to,duct\n',
    ends.length / 2,
    (e) => `P${e},J${ends[2 * e]},J${ends[2 * e + 1]},${duct(e)}`,
  );
  await write(
    'nodes.csv',
    'id,kind,demand\n',
    vertexCount,
    (v) => `J${v},${v % 10_000 ? 'node' : 'source'},${(v % 97) / 10}`,
  );
}
