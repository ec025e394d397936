import { join } from 'node:path';
import { readGraph } from '../../core/formats/reading/read';
import { generatedNetwork } from '../../core/network/generated';
import type { Network } from '../../core/network/network';
import type { SolveOptions } from '../../core/solver/options';
import { solve } from '../../core/solver/solve';
import { printTable, type Suite } from '../harness';
import { percent } from './certified-run';
import { estimateSpeedUp, type Profile, profileSolve, sum } from './serial-share';

export type ParallelCase = [name: string, load: () => Promise<Network> | Network, options: SolveOptions];

export function parallelCases(folder: string | undefined): ParallelCase[] {
  const cases: ParallelCase[] = [
    ['road 500,000', () => generatedNetwork('road', 500_000, 1, {}), { gap: 0.0002 }],
    [
      'road 300,000 with lengths',
      () => generatedNetwork('road', 300_000, 1, { lengths: true }),
      { cost: 'length', gap: 0.0005 },
    ],
  ];
  if (folder !== undefined) cases.push(['road/NY', () => readGraph(join(folder, 'road', 'NY.gr.gz')), { gap: 0.002 }]);
  return cases;
}

/** The same run on one thread and on two. It takes the same steps on both, so it ends with the same answer. */
export const benchThreads: Suite = async (folder) => {
  const [times, shares]: string[][][] = [[], []];
  for (const [name, load, goal] of parallelCases(folder)) {
    const [network, options] = [await load(), { ...goal, timeLimit: 300 }];
    const profile = await profileSolve(network, options);
    const [one, two] = [profile.solution, await solve(network, { ...options, threads: 2 })];
    const isSame =
      Buffer.compare(one.keptEdges, two.keptEdges) === 0 && one.result.lowerBound === two.result.lowerBound;
    const [alone, shared] = [one, two].map(({ result }) => result.seconds.total);
    const seconds = [alone.toFixed(1), shared.toFixed(1), (alone / shared).toFixed(2)];
    times.push([name, percent(two.result.gap), ...seconds, isSame ? 'yes' : 'no']);
    shares.push([name, ...describe(profile)]);
  }
  printTable(
    'Time to the same gap',
    ['graph', 'gap', 'one thread, s', 'two threads, s', 'times sooner', 'same answer and bound'],
    times,
  );
  printTable(
    'The serial share, and an ESTIMATE from it of how many times sooner 16 cores would be',
    [
      'graph',
      'before the first epoch, s',
      'serial share after it',
      'after the first answer',
      'parts in an epoch',
      'ms a part',
      '16 cores',
    ],
    shares,
  );
};

function describe(profile: Profile): string[] {
  const { epochs, opening, serial, serialInSearch } = profile;
  const parts = epochs.flat();
  return [
    opening.toFixed(1),
    ...[serial, serialInSearch].map((seconds) => percent(seconds / (seconds + sum(parts)))),
    (parts.length / epochs.length).toFixed(0),
    ((1000 * sum(parts)) / parts.length).toFixed(0),
    estimateSpeedUp(profile, 16).toFixed(1),
  ];
}
