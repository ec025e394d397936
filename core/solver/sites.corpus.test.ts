import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createCertificate, readGraph, solve, verify } from '..';

const SITES = join(__dirname, '..', '..', '..', 'shared', 'sites');

// The benchmark has the rows on which the peer takes longer.
const quickRows = readFileSync(join(SITES, 'expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([, goal, , , peerSeconds]) => goal === 'cost' && Number(peerSeconds) < 2)
  .map(([file, , , best, , flags]) => ({ file, best: Number(best), flags }));

test.each(quickRows)(
  '$file $flags has its known optimum, certified',
  async ({ file, best, flags }) => {
    const names = ['nodes', 'cost', 'existing', 'hubs', 'protect', 'connect', 'risk', 'survive'];
    const options = Object.fromEntries(names.map((name) => [name, { type: 'string' as const }]));
    const { nodes, ...goal } = parseArgs({ args: flags.split(' '), options }).values;
    const network = await readGraph(join(SITES, file), { nodes: join(SITES, nodes) });
    const solution = await solve(network, { ...goal, timeLimit: 100 });
    expect(solution.result).toMatchObject({ cost: best, optimal: true });
    expect(verify(network, createCertificate(network, solution))).toMatchObject({ cost: best, optimal: true });
  },
  120_000,
);
