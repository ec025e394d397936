// The public cases with hubs, sites, risks and budgets.
import { createCertificate, solve, verify } from '../../core';
import type { Result } from '../../core/problem/result';
import { printTable, type Suite, timeProcess } from '../harness';
import { casesBeside, type CostCase } from '../proofs/cost-cases';
import { findPeer, type MipPeer } from '../proofs/mip-peer';
import { LEAST_PEER_SECONDS, printMean, type RaceOptions, timeOf } from '../proofs/proof';
import { certifiedRun, percent } from './certified-run';

const TIME_LIMIT = 60;
/** An open case of up to so many nodes gets only the default time. */
const SMALL = { nodes: 10_000, seconds: 10 };

/** The cases that a MIP is known to prove, against its time inside HiGHS alone. Both have one thread. */
export async function benchSites(folder: string | undefined, options: RaceOptions = {}): Promise<void> {
  const { peerLimit = TIME_LIMIT, python = 'python3' } = options;
  const peer = findPeer(folder, python, 'sites_peer.py');
  const cases = casesBeside(folder, 'sites').filter(({ peerSeconds }) => !Number.isNaN(peerSeconds));
  for (const [title, hasBudget] of [
    ['sites', false],
    ['a budget', true],
  ] as const) {
    const rows: (string | number)[][] = [];
    const ratios: number[] = [];
    // The quick ones go first, so that no race pays for compiling the solver.
    const own = cases.filter(({ goal }) => (goal.budget !== undefined) === hasBudget);
    for (const one of own.sort((a, b) => a.peerSeconds - b.peerSeconds)) {
      const network = await one.read();
      const solution = await solve(network, { ...one.goal, timeLimit: TIME_LIMIT });
      const { result } = solution;
      refuseContradiction(one, result);
      const { optimal } = verify(network, createCertificate(network, solution));
      const times = ['', timeOf(optimal, result.seconds.total), ''];
      if (peer && one.peerSeconds >= LEAST_PEER_SECONDS) {
        const mip = await runPeer(peer, one, peerLimit);
        const ratio = mip.seconds / result.seconds.total;
        ratios.push(ratio);
        times[0] = timeOf(mip.proven, mip.seconds);
        times[2] = `${mip.proven ? '' : '> '}${optimal ? '' : '< '}${ratio.toFixed(1)}`;
      }
      rows.push([nameOf(one), result.input.vertices.toLocaleString('en'), ...times]);
    }
    const header = ['case', 'nodes', 'HiGHS, s', 'biconnect, s', 'times sooner'];
    if (rows.length > 0) printTable(`Time to a certified optimum, with ${title}`, header, rows);
    if (ratios.length > 0) printMean(ratios);
  }
}

/** The cases that the MIP does not prove, as whole processes of one thread. */
export const benchOpenSites: Suite = async (folder) => {
  const rows: string[][] = [];
  for (const one of casesBeside(folder, 'sites').filter(({ peerSeconds }) => Number.isNaN(peerSeconds))) {
    const isSmall = (await one.read()).graph.vertexCount <= SMALL.nodes;
    const search = ['--time-limit', String(isSmall ? SMALL.seconds : TIME_LIMIT), '--threads', '1'];
    const { result, gap, megabytes, verifySeconds } = await certifiedRun(one.path, one.flags, search);
    refuseContradiction(one, result);
    const { input, seconds, cost } = result;
    const figures = [percent(cost / one.best - 1), percent(gap), megabytes.toFixed(0), verifySeconds.toFixed(1)];
    rows.push([nameOf(one), input.vertices.toLocaleString('en'), seconds.total.toFixed(0), ...figures]);
  }
  const header = ['case', 'nodes', 'seconds', 'above the optimum', 'certified gap', 'MB', 'verify, s'];
  if (rows.length > 0) printTable('Cases with sites that the MIP does not prove', header, rows);
};

/** The column of the nodes' table that holds the case's roles. */
function rolesOf({ goal }: CostCase): string {
  return String(goal.protect ?? goal.connect).split('=')[0];
}

function nameOf(one: CostCase): string {
  const { survive, risk, budget } = one.goal;
  const words = [one.name.split('.')[0], rolesOf(one), survive, risk && 'risks', budget && `budget ${budget}`];
  return words.filter(Boolean).join(', ');
}

function refuseContradiction({ name, bound, best }: CostCase, { cost, lowerBound, budget }: Result): void {
  if (budget ? budget.covered > bound || budget.bound < best : cost < bound || lowerBound > best) {
    throw new Error(`${name}: the result contradicts what is known.`);
  }
}

async function runPeer(peer: MipPeer, one: CostCase, limit: number): Promise<{ proven: boolean; seconds: number }> {
  const { survive = 'both', risk, budget } = one.goal;
  const flags = ['--role', rolesOf(one), '--survive', survive];
  if (risk !== undefined) flags.push('--risk');
  if (budget !== undefined) flags.push('--budget', String(budget));
  const { stdout } = await timeProcess(peer.python, [peer.script, one.path, one.nodes!, String(limit), ...flags]);
  const outcome: { bound: number; best: number | null; highs_seconds: number } = JSON.parse(stdout);
  return { proven: outcome.best === outcome.bound, seconds: outcome.highs_seconds };
}
