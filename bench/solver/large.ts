import { join } from 'node:path';
import { generatedNetwork } from '../../core/network/generated';
import { resolveOptions } from '../../core/solver/options';
import type { Result, Solution } from '../../core/problem/result';
import { runSolve } from '../../core/solver/solve';
import { combineAttempts, settingsAfter } from '../../worker/resume';
import { certifiedRun, percent } from './certified-run';
import { CLI_PATH, printTable, type Suite, timeCli, withScratchFolder } from '../harness';

const TREE_LIKE = ['halin', 'sierpinski', 'apollonian'];
const HAND_OVERS = 3;
const HAND_OVER_LIMIT = 16;

/** Certified gaps of large graphs on all cores. `baseline` is a built checkout of another version, which runs each case too. */
export function benchLarge(folder: string | undefined, baseline: string | undefined): Promise<void> {
  return withScratchFolder(async (scratch) => {
    const cases: [name: string, path: string, seconds: number][] = [];
    for (const [name, seconds] of folder === undefined
      ? []
      : ([
          ['FLA', 10],
          ['FLA', 60],
          ['NY', 60],
        ] as const)) {
      cases.push([`road/${name}`, join(folder!, 'road', `${name}.gr.gz`), seconds]);
    }
    for (const family of TREE_LIKE) cases.push([`${family} 100,000`, await generated(scratch, family, 100_000), 60]);
    const sides = [CLI_PATH, ...(baseline === undefined ? [] : [join(baseline, 'dist', 'cli', 'main.js')])];
    const rows: string[][] = [];
    for (const [name, path, seconds] of cases) {
      const row = [name, String(seconds)];
      for (const cli of sides) {
        const { result, gap, megabytes } = await certifiedRun(path, [], ['--time-limit', String(seconds)], cli);
        row.push(
          `${result.kept} / ${result.certifiedBound}`,
          percent(gap),
          result.seconds.total.toFixed(0),
          megabytes.toFixed(0),
        );
      }
      rows.push(row);
    }
    const columns = ['kept / bound', 'certified gap', 'seconds', 'MB'];
    const header = [
      'graph',
      'limit',
      ...columns,
      ...(baseline === undefined ? [] : columns.map((column) => `baseline ${column}`)),
    ];
    printTable('Large graphs with counted links', header, rows);
  });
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

/**
 * The same run on one thread and on two. It takes the same steps on both, so it ends with the same answer. Two runs of one
 * thread at once show what the machine's second core is worth.
 */
export const benchThreads: Suite = (folder) =>
  withScratchFolder(async (scratch) => {
    const [road, withLengths] = [
      await generated(scratch, 'road', 500_000),
      await generated(scratch, 'road', 300_000, '--lengths'),
    ];
    const cases = [
      ['road 500,000', road, '--gap', '0.003'],
      ['road 500,000', road, '--gap', '0.0002'],
      ['road 300,000 with lengths', withLengths, '--cost', 'length', '--gap', '0.0003'],
      ...(folder === undefined ? [] : [['road/NY', join(folder, 'road', 'NY.gr.gz'), '--gap', '0.001']]),
    ];
    const rows: string[][] = [];
    for (const [name, ...args] of cases) {
      const run = async (threads: string): Promise<Result> =>
        JSON.parse(
          (await timeCli(['solve', ...args, '--time-limit', '300', '--threads', threads, '--json'])).stdout,
        ) as Result;
      const results = [await run('1'), await run('2'), ...(await Promise.all([run('1'), run('1')]))];
      const [one, two, ...atOnce] = results.map(({ seconds }) => seconds.total);
      const isSame = results[0].cost === results[1].cost && results[0].lowerBound === results[1].lowerBound;
      const ratios = [one / two, one / atOnce[0] + one / atOnce[1]].map((ratio) => ratio.toFixed(2));
      rows.push([name, percent(results[1].gap), one.toFixed(1), two.toFixed(1), ...ratios, isSame ? 'yes' : 'no']);
    }
    const header = [
      'graph',
      'gap',
      'one thread, s',
      'two threads, s',
      'times sooner',
      'two separate runs',
      'same answer and bound',
    ];
    printTable('Time to the same gap', header, rows);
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

async function generated(scratch: string, family: string, vertices: number, ...flags: string[]): Promise<string> {
  const path = join(scratch, `${family}-${vertices}.${flags.length > 0 ? 'csv' : 'edges'}`);
  await timeCli(['generate', family, String(vertices), ...flags, '-o', path]);
  return path;
}
