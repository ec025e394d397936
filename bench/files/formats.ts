import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { writeGraph } from '../../core/formats/write';
import { Random } from '../../core/graph/random';
import { numberedNetwork, type Network } from '../../core/network/network';
import { findNetworkX, printTable, timeProcess, withScratchFolder, type Suite } from '../harness';

const READER = join(__dirname, 'formats-read.js');
const EDGES_PER_VERTEX = 5;
const RUNS = 3;
const NETWORKX = `
import sys, time, networkx
started = time.process_time()
graph = networkx.read_edgelist(sys.argv[1], nodetype=int)
print(graph.number_of_edges(), time.process_time() - started)`;

/** Each format at this many edges, and at ten times as many. */
const CASES: { label: string; file: string; edges: number; textIds?: boolean }[] = [
  { label: 'edge list, integers', file: 'a.edges', edges: 1_000_000 },
  { label: 'edge list, text ids', file: 'a.edges', edges: 500_000, textIds: true },
  { label: 'DIMACS, gzipped', file: 'a.col.gz', edges: 500_000 },
  { label: 'CSV, text ids', file: 'a.csv', edges: 200_000, textIds: true },
  { label: 'JSON', file: 'a.json', edges: 100_000 },
  { label: 'GML', file: 'a.gml', edges: 100_000 },
  { label: 'GraphML', file: 'a.graphml', edges: 100_000 },
  { label: 'DOT', file: 'a.dot', edges: 20_000 },
];

/** A circulant graph with its vertices shuffled, so that no reader gains from locality. */
function sampleNetwork(edges: number, textIds: boolean = false): Network {
  const vertexCount = edges / EDGES_PER_VERTEX;
  const names = new Random(1).shuffle(Int32Array.from({ length: vertexCount }, (_, v) => v));
  const ends = new Int32Array(2 * edges);
  for (let e = 0; e < edges; e++) {
    const v = e % vertexCount;
    ends[2 * e] = names[v];
    ends[2 * e + 1] = names[(v + 1 + Math.floor(e / vertexCount) ** 3) % vertexCount];
  }
  const network = numberedNetwork('sample', { vertexCount, ends });
  return textIds ? { ...network, ids: { length: vertexCount, get: (v) => `site-${v}` } } : network;
}

interface Reading {
  readonly seconds: number;
  readonly megabytes: number;
}

/** The quickest of a few fresh processes, each of which reports the edges it found and the CPU time that reading took. */
async function timeReading(command: string, args: string[], edges: number, runs: number): Promise<Reading> {
  let best = { seconds: Infinity, megabytes: NaN };
  for (let run = 0; run < runs; run++) {
    const { stdout, megabytes } = await timeProcess(command, args);
    const [found, seconds] = stdout.split(' ').map(Number);
    if (found !== edges) throw new Error(`${args.at(-1)} has ${edges} edges, but ${command} read ${found}.`);
    if (seconds < best.seconds) best = { seconds, megabytes };
  }
  return best;
}

async function benchGrowth(folder: string): Promise<void> {
  const rows = [];
  for (const { label, file, edges, textIds } of CASES) {
    const path = join(folder, file);
    const readings = [];
    for (const size of [edges, 10 * edges]) {
      await writeGraph(sampleNetwork(size, textIds), undefined, path);
      readings.push(await timeReading(process.execPath, [READER, path], size, size === edges ? RUNS : 1));
    }
    const [small, large] = readings;
    const figures = (key: keyof Reading, digits: number): string[] => [
      small[key].toFixed(digits),
      large[key].toFixed(digits),
      `${(large[key] / small[key]).toFixed(1)}×`,
    ];
    rows.push([
      label,
      edges,
      ((await stat(path)).size / 1e6).toFixed(0),
      ...figures('seconds', 2),
      ...figures('megabytes', 0),
    ]);
  }
  printTable(
    'Reading at two sizes',
    ['format', 'edges', 'MB of the larger file', 'CPU s', 'at 10×', 'growth', 'peak MB', 'at 10×', 'growth'],
    rows,
  );
}

async function benchAgainstNetworkX(folder: string): Promise<void> {
  const python = findNetworkX();
  if (python === undefined) return;
  const [path, edges] = [join(folder, 'a.edges'), 2_000_000];
  await writeGraph(sampleNetwork(edges), undefined, path);
  const ours = await timeReading(process.execPath, [READER, path], edges, RUNS);
  const theirs = await timeReading(python, ['-c', NETWORKX, path], edges, RUNS);
  const row = (name: string, { seconds, megabytes }: Reading): string[] => [
    name,
    seconds.toFixed(2),
    megabytes.toFixed(0),
    `${(theirs.seconds / seconds).toFixed(1)}×`,
  ];
  printTable(
    `An integer edge list of ${edges} edges`,
    ['reader', 'CPU s', 'peak MB', 'speed'],
    [row('NetworkX read_edgelist', theirs), row('biconnect', ours)],
  );
}

export const benchFormats: Suite = () =>
  withScratchFolder(async (folder) => {
    await benchGrowth(folder);
    await benchAgainstNetworkX(folder);
  });
