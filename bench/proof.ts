import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { type Network, numberedNetwork } from '../core/network/network';
import { generate } from '../core/graph/generators';
import { solve } from '../core/solve';
import { printTable, type Suite } from './harness';
import { plainMip } from './plain-mip';
import { samples } from './samples';

const TIME_LIMIT = 60;
const WARM_UP_SECONDS = 3;
/** Quicker proofs mostly measure start-up. */
const LEAST_PLAIN_SECONDS = 1;
/** The plain loop proves nothing beyond this, and would only use up its time limit. */
const MOST_EDGES = 125_000;
const GENERATED: [family: string, vertices: number][] = [
  ['road', 1000], ['road', 3000], ['sparse-grid', 400], ['sparse-grid', 900], ['preferential', 3000], ['short-ears', 2000], ['cubic', 600],
];

/** How much sooner biconnect proves the optimum than the plain MIP loop does, on the same HiGHS. */
export const benchProof: Suite = async (folder) => {
  // So that neither side pays for compiling HiGHS's hot loops.
  await plainMip(generate('sparse-grid', 200, 1), WARM_UP_SECONDS);
  const rows: (string | number)[][] = [];
  const ratios: number[] = [];
  for await (const network of networks(folder)) {
    const plain = await plainMip(network.graph, TIME_LIMIT);
    if (plain.seconds <= LEAST_PLAIN_SECONDS) continue;
    const { result } = await solve(network, { timeLimit: TIME_LIMIT });
    if (plain.lowerBound > result.kept || result.lowerBound > (plain.kept ?? Infinity)) throw new Error(`${network.name}: one method's bound is above the other's answer`);
    const plainProved = plain.kept !== undefined;
    const ratio = Math.min(plain.seconds, TIME_LIMIT) / result.seconds.total;
    if (plainProved || result.optimal) ratios.push(ratio);
    const sooner = plainProved || result.optimal ? `${plainProved ? '' : '> '}${result.optimal ? '' : '< '}${ratio.toFixed(1)}` : '';
    const certifiedGap = `${(100 * (result.kept / result.certifiedBound - 1)).toFixed(2)} %`;
    rows.push([network.name, result.input.vertices, timeOf(plainProved, plain.seconds), timeOf(result.optimal, result.seconds.total), sooner, certifiedGap]);
  }
  printTable('Time to a proof of optimality', ['graph', 'vertices', 'plain MIP loop', 'biconnect', 'times sooner', 'certified gap'], rows);
  if (ratios.length === 0) return;
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`\nGeometric mean over ${ratios.length} graphs: ${mean.toFixed(1)} times sooner. A run without a proof counts as ${TIME_LIMIT} s.`);
};

/** Where a folder's expected.tsv says how long the plain loop takes, graphs that it proves at once or never are not tried. */
async function* networks(folder: string | undefined): AsyncGenerator<Network> {
  if (folder === undefined) {
    for (const [family, n] of GENERATED) yield numberedNetwork(`${family} ${n}`, generate(family, n, 1, { shuffle: true }));
    return;
  }
  const table = join(folder, 'expected.tsv');
  const timings: Record<string, string>[] = existsSync(table) ? parse(readFileSync(table), { delimiter: '\t', columns: true }) : [];
  for await (const { network } of samples(folder)) {
    const seconds = timings.find(({ file }) => file === network.name)?.peer_seconds;
    if (seconds === undefined ? network.graph.ends.length / 2 <= MOST_EDGES : Number(seconds) > LEAST_PLAIN_SECONDS) yield network;
  }
}

function timeOf(proved: boolean, seconds: number): string {
  return proved ? `${seconds.toFixed(2)} s` : 'no proof';
}
