import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { createCertificate, solve, verify } from '../../core';
import { generate } from '../../core/graph/generators';
import { type Network, numberedNetwork } from '../../core/network/network';
import type { GoalOptions } from '../../core/problem/options';
import { costCases } from './cost-cases';
import { printTable } from '../harness';
import { findPeer, runPeer } from './mip-peer';
import { samples } from './samples';

const TIME_LIMIT = 60;
/** Quicker proofs mostly measure start-up. */
export const LEAST_PEER_SECONDS = 0.4;
/** Cases that the peer is known to prove sooner than this are not raced. */
const LEAST_LISTED_SECONDS = 0.3;
const GENERATED: [family: string, vertices: number][] = [
  ['road', 1000],
  ['road', 3000],
  ['sparse-grid', 400],
  ['preferential', 3000],
  ['short-ears', 2000],
  ['cubic', 600],
];
const HEADER = ['case', 'vertices', 'MIP, s', 'biconnect, s', 'times sooner', 'certified', 'verify, s'];

export interface RaceOptions {
  /** Seconds. A run of the peer without a proof counts as this long. */
  readonly peerLimit?: number;
  /** One that has highspy and igraph. */
  readonly python?: string;
}

interface Race {
  readonly name: string;
  readonly network: Network;
  readonly goal: GoalOptions;
}

/** How much sooner biconnect proves the optimum of a whole file than a good MIP proves that of its largest block. */
export async function benchProof(folder: string | undefined, options: RaceOptions = {}): Promise<void> {
  const { peerLimit = TIME_LIMIT, python = 'python3' } = options;
  const peer = findPeer(folder, python);
  // So that the first case does not pay for compiling the solver.
  await solve(numberedNetwork('warm-up', generate('road', 3000, 2)), { timeLimit: 3 });
  for (const [title, races] of [
    ['counted links', countedRaces(folder)],
    ['costs', costRaces(folder)],
  ] as const) {
    const rows: (string | number)[][] = [];
    const ratios: number[] = [];
    for await (const { name, network, goal } of races) {
      const solution = await solve(network, { ...goal, timeLimit: TIME_LIMIT });
      const {
        optimal,
        input,
        seconds: { total },
      } = solution.result;
      const certificate = createCertificate(network, solution);
      const started = performance.now();
      const certified = verify(network, certificate, goal).optimal ? 'yes' : 'no';
      const checking = (performance.now() - started) / 1000;

      const mip = peer && (await runPeer(peer, network, goal, peerLimit));
      const ratio = mip && Math.min(mip.seconds, peerLimit) / total;
      const isRaced = mip !== undefined && ratio !== undefined && (mip.proven || optimal);
      if (isRaced && mip.seconds >= LEAST_PEER_SECONDS) ratios.push(ratio);
      const sooner = isRaced ? `${mip.proven ? '' : '> '}${optimal ? '' : '< '}${ratio.toFixed(1)}` : '';
      const times = [mip ? timeOf(mip.proven, mip.seconds) : '', timeOf(optimal, total)];
      rows.push([name, input.vertices, ...times, sooner, certified, checking.toFixed(2)]);
    }
    if (rows.length > 0) printTable(`Time to a proof of optimality, ${title}`, HEADER, rows);
    if (ratios.length > 0) printMean(ratios);
  }
}

export function printMean(ratios: number[]): void {
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const cases = `the ${ratios.length} cases that take the MIP ${LEAST_PEER_SECONDS} s or more`;
  const least = Math.min(...ratios).toFixed(1);
  console.log(`\nOver ${cases}: ${mean.toFixed(1)} times sooner (geometric mean), and at least ${least}.`);
}

/** A folder's expected.tsv may say how long a MIP takes: a number, ">60", or "-" where none was tried. */
async function* countedRaces(folder: string | undefined): AsyncGenerator<Race> {
  if (folder === undefined) {
    for (const [family, n] of GENERATED) {
      yield {
        name: `${family} ${n}`,
        network: numberedNetwork(family, generate(family, n, 1, { shuffle: true })),
        goal: {},
      };
    }
    return;
  }
  const table = join(folder, 'expected.tsv');
  const text = existsSync(table) ? readFileSync(table) : '';
  const listed: Record<string, string>[] = parse(text, { delimiter: '\t', columns: true });
  for await (const { network } of samples(folder)) {
    const seconds = listed.find(({ file }) => file === network.name)?.peer_seconds;
    if (seconds === undefined || Number(seconds.replace('>', '')) >= LEAST_LISTED_SECONDS) {
      yield { name: network.name, network, goal: {} };
    }
  }
}

async function* costRaces(folder: string | undefined): AsyncGenerator<Race> {
  const costs = join(folder ?? '.', '..', 'costs');
  if (folder === undefined || !existsSync(join(costs, 'expected.tsv'))) return;
  for (const { name, goal, peerSeconds, read } of costCases(costs)) {
    if (peerSeconds >= LEAST_LISTED_SECONDS) yield { name, goal, network: await read() };
  }
}

export function timeOf(proven: boolean, seconds: number): string {
  return proven ? seconds.toFixed(2) : 'no proof';
}
