import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generatePlaced } from '../../core/graph/generators/generators';
import { Random } from '../../core/graph/random';
import { makeSingletons } from '../../core/graph/union-find';
import { printTable, type Suite, withScratchFolder } from '../harness';
import { certifiedRun, percent } from './certified-run';

const NODES_PER_SITE = 100;
const SITES_PER_HUB = 1000;
/** One site in so many is protected, and the others are connected. */
const PROTECTED_EVERY = 4;

/** Writes a generated town's streets, and its hubs and sites at random nodes. Returns the streets' path and the flags. */
export async function writeTown(folder: string, nodes: number, seed = 1): Promise<{ path: string; flags: string[] }> {
  const { graph, lengths } = generatePlaced('road', nodes, seed, { shuffle: true });
  const streets = Array.from(lengths, (length, e) => `${graph.ends[2 * e]},${graph.ends[2 * e + 1]},${length}\n`);
  const siteCount = Math.ceil(nodes / NODES_PER_SITE);
  const hubCount = Math.max(2, Math.round(siteCount / SITES_PER_HUB));
  const places = new Random(seed).shuffle(makeSingletons(new Int32Array(nodes))).subarray(0, hubCount + siteCount);
  const roleAt = (i: number): string => (i < hubCount ? 'hub' : i % PROTECTED_EVERY === 0 ? 'protect' : 'connect');
  const [path, sites] = [join(folder, 'streets.csv'), join(folder, 'sites.csv')];
  await writeFile(path, `source,target,length\n${streets.join('')}`);
  await writeFile(sites, `id,role\n${Array.from(places, (node, i) => `${node},${roleAt(i)}\n`).join('')}`);
  const roles = ['--hubs', 'role=hub', '--protect', 'role=protect', '--connect', 'role=connect'];
  return { path, flags: ['--nodes', sites, '--cost', 'length', ...roles] };
}

/** Towns with a site for every hundred nodes, as whole processes on all cores. */
export const benchTown: Suite = () =>
  withScratchFolder(async (scratch) => {
    const rows: string[][] = [];
    for (const nodes of [100_000, 1_000_000]) {
      const { path, flags } = await writeTown(scratch, nodes);
      for (const search of ['--until paper', '--time-limit 10', '--time-limit 120']) {
        const { result, gap, megabytes } = await certifiedRun(path, flags, search.split(' '));
        const figures = [result.seconds.total.toFixed(1), result.cost.toLocaleString('en'), percent(gap)];
        rows.push([nodes.toLocaleString('en'), search, ...figures, megabytes.toFixed(0)]);
      }
    }
    printTable('Generated towns', ['nodes', 'search', 'seconds', 'cost', 'certified gap', 'MB'], rows);
  });
