import { join } from 'node:path';
import { writeGraph } from '../../core/formats/write';
import { generatedNetwork } from '../../core/network/generated';
import { numberedNetwork } from '../../core/network/network';
import type { Solution } from '../../core/problem/result';
import { resolveOptions } from '../../core/solver/options';
import { runSolve } from '../../core/solver/solve';
import { combineAttempts, settingsAfter } from '../../worker/attempt/resume';
import { printTable, type Suite, timeCli, withScratchFolder } from '../harness';
import { certifiedRun, percent } from './certified-run';
import { voronoiMesh } from './meshes';

const TREE_LIKE = ['halin', 'sierpinski', 'apollonian'];
const MESH_SIZES = [5000, 20_000, 60_000];
const HAND_OVERS = 3;
const HAND_OVER_LIMIT = 16;

type Case = [name: string, path: string, seconds: number];

/** Certified gaps of large graphs on all cores. Each baseline is a built checkout of another version, which runs each case too. */
export function benchLarge(folder: string | undefined, baselines: string[]): Promise<void> {
  return withScratchFolder(async (scratch) => {
    const road = (name: string, seconds: number): Case[] =>
      folder === undefined ? [] : [[`road/${name}`, join(folder, 'road', `${name}.gr.gz`), seconds]];
    const cases: Case[] = [...road('FLA', 10), ...road('FLA', 60), ...road('NY', 10)];
    cases.push(['road 1,000,000', await generated(scratch, 'road', 1_000_000), 10]);
    for (const family of TREE_LIKE) cases.push([`${family} 100,000`, await generated(scratch, family, 100_000), 30]);
    await compareVersions('Large graphs with counted links', cases, [], baselines);
  });
}

/** Short runs on one thread, on graphs that are Hamiltonian or nearly so. */
export function benchMeshes(baselines: string[]): Promise<void> {
  return withScratchFolder(async (scratch) => {
    const cases: Case[] = [];
    for (const size of MESH_SIZES) {
      const path = join(scratch, `mesh-${size}.edges`);
      await writeGraph(numberedNetwork('mesh', voronoiMesh(size, 1)), undefined, path);
      cases.push([`Voronoi ${size.toLocaleString('en')}`, path, 2]);
    }
    await compareVersions('Planar meshes of degree 3, on one thread', cases, ['--threads', '1'], baselines);
  });
}

async function compareVersions(title: string, cases: Case[], flags: string[], baselines: string[]): Promise<void> {
  const rows: string[][] = [];
  for (const [name, path, seconds] of cases) {
    const search = ['--time-limit', String(seconds), ...flags];
    const { result, gap, megabytes } = await certifiedRun(path, [], search);
    const figures = [`${result.kept} / ${result.certifiedBound}`, percent(gap), result.seconds.total.toFixed(1)];
    const row = [name, String(seconds), ...figures, megabytes.toFixed(0)];
    for (const baseline of baselines) {
      row.push(percent((await certifiedRun(path, [], search, join(baseline, 'dist', 'cli', 'main.js'))).gap));
    }
    rows.push(row);
  }
  const header = ['graph', 'limit, s', 'kept / bound', 'certified gap', 'seconds', 'MB'];
  printTable(title, [...header, ...baselines.map((baseline) => `gap of ${baseline}`)], rows);
}

export const benchHuge: Suite = () =>
  withScratchFolder(async (scratch) => {
    const path = await generated(scratch, 'road', 10_000_000);
    const { result, gap, seconds, megabytes, verifySeconds } = await certifiedRun(
      path,
      [],
      ['--time-limit', '540', '--gap', '0.01'],
    );
    const row = [
      result.input.edges.toLocaleString('en'),
      percent(gap),
      seconds.toFixed(0),
      megabytes.toFixed(0),
      verifySeconds.toFixed(0),
    ];
    printTable(
      'A generated road network of 10 million vertices, to a gap of 1 %',
      ['edges', 'certified gap', 'seconds', 'MB', 'verify, s'],
      [row],
    );
  });

/** A job that is left alone, and one that goes on from its checkpoint again and again, as workers run them. */
export const benchHandOver: Suite = async () => {
  const network = generatedNetwork('road', 200_000, 1, {});
  const settings = resolveOptions({ timeLimit: HAND_OVER_LIMIT });
  const alone = (await runSolve(network, settings)).result;
  let earlier: Solution | undefined;
  for (let attempt = 0; attempt <= HAND_OVERS; attempt++) {
    const stopAt = attempt < HAND_OVERS ? performance.now() + (1000 * HAND_OVER_LIMIT) / (HAND_OVERS + 1) : Infinity;
    const hooks = { resumeFrom: earlier, shouldStop: () => performance.now() > stopAt };
    earlier = combineAttempts(earlier, await runSolve(network, settingsAfter(earlier, settings), hooks));
  }
  const { gap } = earlier!.result;
  const header = ['gap when left alone', `after ${HAND_OVERS} hand-overs`, 'times'];
  printTable(`A generated road network of 200,000 vertices, with ${HAND_OVER_LIMIT} s`, header, [
    [percent(alone.gap), percent(gap), (gap / alone.gap).toFixed(2)],
  ]);
};

async function generated(scratch: string, family: string, vertices: number): Promise<string> {
  const path = join(scratch, `${family}-${vertices}.edges`);
  await timeCli(['generate', family, String(vertices), '-o', path]);
  return path;
}
