import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { createCertificate, solve, verify } from '../../core';
import { generate } from '../../core/graph/generators/generators';
import { type Network, numberedNetwork } from '../../core/network/network';
import type { GoalOptions } from '../../core/problem/goal/options';
import { printTable } from '../harness';
import { samples } from '../solver/samples';
import { costCases } from './cost-cases';
import { lattice } from './lattice';
import { findPeer, runPeer } from './mip-peer';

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
const COUNTED_LATTICES = { nodes: 6000, seeds: [1, 2, 3, 4] };
const COSTED_LATTICES = [1500, 3000, 6000];
const HEADER = ['case', 'vertices', 'MIP, s', 'biconnect, s', 'times sooner', 'certified', 'verify, s'];

export interface RaceOptions {
  /** Seconds, for the peer and the baselines. A run without a proof counts as this long. */
  readonly peerLimit?: number;
  /** One that has highspy and igraph. */
  readonly python?: string;
  /** Built checkouts of other versions, which solve each case too. */
  readonly baseline?: string[];
}

interface Race {
  readonly name: string;
  readonly network: Network;
  readonly goal: GoalOptions;
}

export function benchProof(folder: string | undefined, options: RaceOptions = {}): Promise<void> {
  return race('counted links', countedRaces(folder), folder, options);
}

export function benchProofWithCosts(folder: string | undefined, options: RaceOptions = {}): Promise<void> {
  return race('costs', costRaces(folder), folder, options);
}

/** How much sooner biconnect proves the optimum of a whole file than a good MIP proves that of its largest block. */
async function race(
  title: string,
  races: AsyncIterable<Race>,
  folder: string | undefined,
  options: RaceOptions,
): Promise<void> {
  const { peerLimit = TIME_LIMIT, python = 'python3', baseline = [] } = options;
  const peer = findPeer(folder, python);
  const others = await Promise.all(baseline.map(solverIn));
  for (const solver of [solve, ...others]) await warmUp(solver);
  const rows: (string | number)[][] = [];
  const ratios: number[] = [];
  for await (const { name, network, goal } of races) {
    const solution = await solve(network, { ...goal, timeLimit: TIME_LIMIT });
    const { optimal, input, seconds } = solution.result;
    const certificate = createCertificate(network, solution);
    const started = performance.now();
    const certified = verify(network, certificate, goal).optimal ? 'yes' : 'no';
    const checking = (performance.now() - started) / 1000;

    const mip = peer && (await runPeer(peer, network, goal, peerLimit));
    const ratio = mip && Math.min(mip.seconds, peerLimit) / seconds.total;
    const isRaced = mip !== undefined && ratio !== undefined && (mip.proven || optimal);
    if (isRaced && mip.seconds >= LEAST_PEER_SECONDS) ratios.push(ratio);
    const sooner = isRaced ? `${mip.proven ? '' : '> '}${optimal ? '' : '< '}${ratio.toFixed(1)}` : '';
    const times = [mip ? timeOf(mip.proven, mip.seconds) : '', timeOf(optimal, seconds.total)];
    const row = [name, input.vertices, ...times, sooner, certified, checking.toFixed(2)];
    for (const other of others) {
      const { result } = await other(network, { ...goal, timeLimit: peerLimit });
      row.push(timeOf(result.optimal, result.seconds.total));
    }
    rows.push(row);
  }
  printTable(`Time to a proof of optimality, ${title}`, [...HEADER, ...baseline.map((name) => `${name}, s`)], rows);
  if (ratios.length > 0) printMean(ratios);
}

async function solverIn(checkout: string): Promise<typeof solve> {
  const core: { solve: typeof solve } = await import(resolve(checkout, 'dist', 'core', 'index.js'));
  return core.solve;
}

/** So that the first cases do not pay for compiling the solver. */
async function warmUp(solver: typeof solve): Promise<void> {
  for (const goal of [{}, { cost: 'cost' }]) await solver(await lattice(2000, 0), { ...goal, timeLimit: 3 });
}

export function printMean(ratios: number[]): void {
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const cases = `the ${ratios.length} cases that take the MIP ${LEAST_PEER_SECONDS} s or more`;
  const least = Math.min(...ratios).toFixed(1);
  console.log(`\nOver ${cases}: ${mean.toFixed(1)} times sooner (geometric mean), and at least ${least}.`);
}

/** A folder's expected.tsv may say how long a MIP takes: a number, ">60", or "-" where none was tried. */
async function* countedRaces(folder: string | undefined): AsyncGenerator<Race> {
  for (const seed of COUNTED_LATTICES.seeds) {
    const network = await lattice(COUNTED_LATTICES.nodes, seed);
    yield { name: network.name, network, goal: {} };
  }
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
  for (const nodes of COSTED_LATTICES) {
    const network = await lattice(nodes, 1);
    for (const survive of ['nodes', 'links'] as const) {
      yield { name: `${network.name} --survive ${survive}`, network, goal: { cost: 'cost', survive } };
    }
  }
  const costs = join(folder ?? '.', '..', 'costs');
  if (folder === undefined || !existsSync(join(costs, 'expected.tsv'))) return;
  for (const { name, goal, peerSeconds, read } of costCases(costs)) {
    if (peerSeconds >= LEAST_LISTED_SECONDS) yield { name, goal, network: await read() };
  }
}

export function timeOf(proven: boolean, seconds: number): string {
  return proven ? seconds.toFixed(2) : 'no proof';
}
