import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createCertificate, readGraph, solve, verify } from '../../core';
import { findRoot, makeSingletons } from '../../core/graph/union-find';
import { metricOf } from '../../core/network/geo/metric';
import { delaunayGraph } from '../../core/problem/near-pairs';
import { findNetworkX, printTable, type Suite, timeCli, timeProcess, withScratchFolder } from '../harness';
import { certifiedRun, percent } from '../solver/certified-run';
import { casesBeside, type CostCase } from './cost-cases';

const PROOF_SECONDS = 60;
const QUICK_SECONDS = 5;
/** The known optima were found with costs of about seven digits. */
const TOLERANCE = 1e-5;
const LONG_RUN_NODES = 50_000;

const AUGMENTATION = `
import csv, sys, time, networkx
rows = lambda path: [(u, v, float(cost)) for u, v, cost in list(csv.reader(open(path)))[1:]]
tree, costs = networkx.Graph((u, v) for u, v, _ in rows(sys.argv[1])), {(u, v): cost for u, v, cost in rows(sys.argv[2])}
started = time.perf_counter()
added = list(networkx.k_edge_augmentation(tree, 2, avail=costs))
print(time.perf_counter() - started, sum(costs.get((u, v), costs.get((v, u))) for u, v in added))`;

/** Cases with known optima, and adding links to a tree beside NetworkX. */
export const benchCosts: Suite = async (folder) => {
  const cases = casesBeside(folder, 'costs');
  if (cases.length > 0) await proveKnownOptima(cases.filter(({ bound, best }) => bound === best));
  const points = cases.find(({ path, bound }) => path.endsWith('.tsp') && Number.isNaN(bound));
  if (points !== undefined) await withScratchFolder((scratch) => augmentTree(points, scratch));
};

/** Cases too large for a proof, as whole processes on all cores. */
export const benchLargeCosts: Suite = (folder) =>
  withScratchFolder(async (scratch) => {
    const road = join(scratch, 'road.csv');
    await timeCli(['generate', 'road', '1000000', '--lengths', '-o', road]);
    const rows: string[][] = [];
    const measure = async (name: string, path: string, flags: string[], limit: number, best: number): Promise<void> => {
      const { result, gap, megabytes, verifySeconds } = await certifiedRun(path, flags, [
        '--time-limit',
        String(limit),
      ]);
      const figures = [
        result.seconds.total.toFixed(0),
        percent(result.cost / best - 1),
        percent(gap),
        megabytes.toFixed(0),
      ];
      rows.push([name, result.input.vertices.toLocaleString('en'), ...figures, verifySeconds.toFixed(1)]);
    };
    for (const { name, path, flags, bound, best, read } of casesBeside(folder, 'costs')) {
      if (!Number.isNaN(bound)) continue;
      const { vertexCount, ends } = (await read()).graph;
      await measure(name, path, flags, ends.length === 0 && vertexCount > LONG_RUN_NODES ? 120 : 60, best);
    }
    await measure('generated road --cost length', road, ['--cost', 'length'], 120, NaN);
    printTable(
      'Large cases with costs',
      ['case', 'nodes', 'seconds', 'above the best tour', 'certified gap', 'MB', 'verify, s'],
      rows,
    );
  });

async function proveKnownOptima(cases: CostCase[]): Promise<void> {
  const rows: string[][] = [];
  let [proven, quick, certified] = [0, 0, 0];
  for (const { name, goal, best, read } of cases) {
    const network = await read();
    const solution = await solve(network, { ...goal, timeLimit: PROOF_SECONDS });
    const {
      cost,
      lowerBound,
      optimal,
      gap,
      seconds: { total },
    } = solution.result;
    if (cost < best * (1 - TOLERANCE) || lowerBound > best * (1 + TOLERANCE)) {
      throw new Error(`${name}: the optimum is ${best}, and not from ${lowerBound} to ${cost}.`);
    }
    const started = performance.now();
    const verdict = verify(network, createCertificate(network, solution), goal);
    const verifySeconds = (performance.now() - started) / 1000;
    proven += Number(optimal);
    quick += Number(optimal && total <= QUICK_SECONDS);
    certified += Number(verdict.optimal);
    const state = verdict.optimal ? 'certified' : optimal ? 'proven' : `gap ${percent(gap)}`;
    if (total > 1 || !verdict.optimal) rows.push([name, state, total.toFixed(1), verifySeconds.toFixed(1)]);
  }
  const counts = `${proven} proven, ${quick} within ${QUICK_SECONDS} s, ${certified} certified`;
  printTable(
    `${cases.length} known optima on one thread: ${counts}. The slowest:`,
    ['case', 'optimum', 'seconds', 'verify, s'],
    rows,
  );
}

/** A minimum spanning tree of the points exists, their other Delaunay edges may be added, and links fail. */
async function augmentTree({ name, read }: CostCase, scratch: string): Promise<void> {
  const points = await read();
  const { distance, space } = metricOf(points);
  const { vertexCount, ends, edgeCount } = delaunayGraph(points.graph.vertexCount, space!.points);
  const links = Array.from({ length: edgeCount }, (_, e) => [
    ends[2 * e],
    ends[2 * e + 1],
    distance(ends[2 * e], ends[2 * e + 1]),
  ]);
  const leader = makeSingletons(new Int32Array(vertexCount));
  const [tree, others] = [['from,to,cost'], ['from,to,cost']];
  for (const link of links.sort((a, b) => a[2] - b[2])) {
    const [u, v] = [findRoot(leader, link[0]), findRoot(leader, link[1])];
    leader[u] = v;
    (u === v ? others : tree).push(link.join());
  }
  const paths = [join(scratch, 'tree.csv'), join(scratch, 'candidates.csv')];
  await Promise.all([tree, others].map((lines, i) => writeFile(paths[i], `${lines.join('\n')}\n`)));
  const options = { add: await readGraph(paths[1]), cost: 'cost', survive: 'links', timeLimit: PROOF_SECONDS } as const;
  const { result } = await solve(await readGraph(paths[0]), options);
  const rows = [
    [
      'biconnect',
      result.seconds.total.toFixed(2),
      String(result.cost),
      result.optimal ? 'proven optimal' : percent(result.gap),
    ],
  ];
  const python = findNetworkX();
  if (python !== undefined) {
    const [seconds, cost] = (await timeProcess(python, ['-c', AUGMENTATION, ...paths])).stdout.split(' ').map(Number);
    rows.push([
      'NetworkX k_edge_augmentation',
      seconds.toFixed(2),
      String(cost),
      percent(cost / result.lowerBound - 1),
    ]);
  }
  printTable(
    `Making a spanning tree of ${name.split(' ')[0]} survive link failures`,
    ['method', 'seconds', 'cost', 'above the bound'],
    rows,
  );
}
