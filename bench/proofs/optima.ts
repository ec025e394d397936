import { createCertificate, solve, verify } from '../../core';
import { printTable } from '../harness';
import { percent } from '../solver/certified-run';
import { samples } from '../solver/samples';

/** The large suite takes the others. */
const MOST_VERTICES = 100_000;

/** How many of each subfolder's graphs are proven optimal on one thread, and certified. */
export async function benchOptima(folder: string | undefined, timeLimit: number): Promise<void> {
  const groups = new Map<string, { graphs: number; proven: number; certified: number; slowest: number }>();
  const notable: string[][] = [];
  for await (const { group, network } of samples(folder)) {
    if (network.graph.vertexCount > MOST_VERTICES) continue;
    const solution = await solve(network, { timeLimit });
    const {
      kept,
      certifiedBound,
      optimal,
      seconds: { total },
    } = solution.result;
    const certificate = createCertificate(network, solution);
    const started = performance.now();
    const verdict = verify(network, certificate);
    const verifySeconds = (performance.now() - started) / 1000;
    const { graphs, proven, certified, slowest } = groups.get(group) ?? {
      graphs: 0,
      proven: 0,
      certified: 0,
      slowest: 0,
    };
    groups.set(group, {
      graphs: graphs + 1,
      proven: proven + Number(optimal),
      certified: certified + Number(verdict.optimal),
      slowest: Math.max(slowest, optimal ? total : 0),
    });
    if (total < 1 && verdict.optimal && verifySeconds < Math.max(total, 0.01)) continue;
    const times = [total, verifySeconds].map((seconds) => seconds.toFixed(2));
    notable.push([network.name, String(kept), String(certifiedBound), percent(kept / certifiedBound - 1), ...times]);
  }
  const rows = Array.from(groups, ([group, { slowest, ...counts }]) => [
    group,
    ...Object.values(counts),
    slowest.toFixed(2),
  ]);
  printTable(`Optima within ${timeLimit} s`, ['graphs', 'count', 'proven', 'certified', 'slowest proof, s'], rows);
  const header = ['graph', 'kept', 'certifiedBound', 'certified gap', 'seconds', 'verify, s'];
  printTable('Those that take over a second, are not certified, or take longer to verify', header, notable);
}
