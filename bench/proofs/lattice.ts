import { readGraph } from '../../core/formats/reading/read';
import { Random } from '../../core/graph/random';
import type { Network } from '../../core/network/network';

const KEPT_SHARE = 0.72;
const DIAGONAL_SHARE = 0.05;
const MOST_COST = 1000;

/** Like a town's streets: a square lattice with most of its links and a few diagonals. The column `cost` is random. */
export function lattice(nodes: number, seed: number): Promise<Network> {
  const random = new Random(seed);
  const width = Math.round(Math.sqrt(nodes));
  const lines = ['from,to,cost\n'];
  const join = (u: number, v: number, share: number): void => {
    if (v < nodes && random.fraction() < share)
      lines.push(`${u},${v},${1 + Math.floor(random.fraction() * MOST_COST)}\n`);
  };
  for (let v = 0; v < nodes; v++) {
    const isLastInRow = v % width === width - 1;
    if (!isLastInRow) join(v, v + 1, KEPT_SHARE);
    join(v, v + width, KEPT_SHARE);
    if (!isLastInRow) join(v, v + width + 1, DIAGONAL_SHARE);
  }
  return readGraph(Buffer.from(lines.join('')), { name: `lattice ${nodes}, seed ${seed}`, format: 'csv' });
}
