import { join } from 'node:path';
import { writeGraph } from '../../core/formats/write';
import { generate } from '../../core/graph/generators/generators';
import type { EdgeList } from '../../core/graph/graph';
import { type Network, numberedNetwork } from '../../core/network/network';
import type { Result } from '../../core/problem/result';
import { findNetworkX, printTable, type Suite, timeCli, type Timed, timeProcess, withScratchFolder } from '../harness';
import { samples } from './samples';

const FAMILIES = [
  'grid',
  'sparse-grid',
  'cubic',
  'preferential',
  'bipartite',
  'k2t',
  'ladder',
  'short-ears',
  'subdivided-ladder',
];
const SMALL = 100_000;
const LARGE = 1_000_000;

const CHAIN_DECOMPOSITION = `
import sys, networkx
graph = networkx.read_edgelist(sys.argv[1], nodetype=int, data=False)
print(sum(1 for chain in networkx.chain_decomposition(graph)))`;

/** The speed of the paper's stage, as whole processes: beside NetworkX, and from one size to ten times that. */
export const benchPaper: Suite = (folder) =>
  withScratchFolder(async (scratch) => {
    await compareWithNetworkX(folder, join(scratch, 'numbered.edges'));
    await measureGrowth(join(scratch, 'family.edges'));
  });

/** NetworkX gets the graph as a plain list of numbered edges, whatever our file has to be unpacked and parsed from. */
async function compareWithNetworkX(folder: string | undefined, edgeList: string): Promise<void> {
  const { name, graph } =
    folder === undefined ? numberedNetwork('road', generate('road', LARGE, 1)) : await largestIn(folder);
  await writeGraph(numberedNetwork(name, graph), undefined, edgeList);
  const ours = await timePaper(folder === undefined ? edgeList : join(folder, name), graph);
  const row = (method: string, { seconds, megabytes }: Timed): string[] => [
    method,
    seconds.toFixed(2),
    (seconds / ours.seconds).toFixed(1),
    megabytes.toFixed(0),
  ];
  const rows = [row('biconnect --until paper (10/7)', ours)];
  const python = findNetworkX();
  if (python !== undefined)
    rows.push(
      row('NetworkX chain_decomposition (2)', await timeProcess(python, ['-c', CHAIN_DECOMPOSITION, edgeList])),
    );
  printTable(
    `Reading and solving ${name}, ${graph.vertexCount.toLocaleString('en')} vertices`,
    ['method (factor)', 'seconds', 'times ours', 'MB'],
    rows,
  );
}

async function largestIn(folder: string): Promise<Network> {
  let largest: Network | undefined;
  for await (const { network } of samples(folder))
    if (network.graph.vertexCount > (largest?.graph.vertexCount ?? 0)) largest = network;
  if (largest === undefined) throw new Error(`${folder} holds no graph.`);
  return largest;
}

async function measureGrowth(path: string): Promise<void> {
  const timeFamily = async (family: string, n: number): Promise<Timed> => {
    const graph = generate(family, n, 1, { shuffle: true });
    await writeGraph(numberedNetwork(family, graph), undefined, path);
    return timePaper(path, graph);
  };
  const rows: string[][] = [];
  let gridSeconds: number | undefined;
  for (const family of FAMILIES) {
    const small = await timeFamily(family, SMALL);
    const large = await timeFamily(family, LARGE);
    gridSeconds ??= large.seconds;
    rows.push([
      family,
      small.seconds.toFixed(2),
      large.seconds.toFixed(2),
      (large.seconds / small.seconds).toFixed(1),
      (large.seconds / gridSeconds).toFixed(2),
      large.megabytes.toFixed(0),
    ]);
  }
  const [few, many] = [SMALL, LARGE].map((n) => n.toLocaleString('en'));
  printTable(
    'Growth of --until paper with the vertices, numbered at random',
    ['family', `seconds at ${few}`, `seconds at ${many}`, 'growth', 'times the grid', `MB at ${many}`],
    rows,
  );
}

async function timePaper(path: string, { ends }: EdgeList): Promise<Timed> {
  const timed = await timeCli(['solve', path, '--until', 'paper', '--json']);
  const { input } = JSON.parse(timed.stdout.split('\n')[0]) as Result;
  if (2 * input.edges !== ends.length)
    throw new Error(`${path} has ${ends.length / 2} edges, and ${input.edges} were read.`);
  return timed;
}
