import { type CheckedBlock, costAt } from './checked-block';
import { boundFromPockets } from './counted/pockets';
import { boundFromRefutation } from './counted/refutation';
import { ExactSum } from './exact-sum';
import { narrow } from './rows/narrowing';
import { overload, type Rows, weigh, weighPairs } from './rows/weigh';
import { integer, MAX_INTEGER, object, optionalList, refuse } from './shape';

export type { CheckedBlock };

const FIELDS_OF_VERSION_1 = ['kind', 'denominator', 'vertexWeights', 'nested', 'cuts', 'splits'];
const FIELDS = [...FIELDS_OF_VERSION_1, 'parity'];
const MOST_DENOMINATOR = 2 ** 51;
const MOST_TOTAL_OF_VERSION_1 = 2 ** 51;

type Fields = Record<string, unknown>;

/** The least cost, 0 or more, that the witness proves for every answer of the block. */
export function boundFromWitness(block: CheckedBlock, witness: unknown, version: number = 2): number {
  const { kind } = Object(witness) as Fields;
  if (kind === 'pockets') {
    if (block.costs || block.pairs || block.survive === 'links') {
      refuse('pockets hold only for counted links and node failures');
    }
    return boundFromPockets(block.edges, witness);
  }
  if (version > 1 && (kind === 'clauses' || kind === 'sweep')) return boundFromRefutation(block, kind, witness);
  if (kind !== 'rows') refuse('the witness is of no known kind');
  const rows = openRows(block, witness, version === 1 ? FIELDS_OF_VERSION_1 : [...FIELDS, 'trees', 'narrowings']);
  let ceiling = MAX_INTEGER;
  for (const entry of optionalList(rows.narrowings, 'narrowings')) {
    const narrowing = object(entry, 'a narrowing', ['target', 'edges', 'witness']);
    const target = integer(narrowing.target, "a narrowing's target", 0, MAX_INTEGER);
    block = narrow(block, target, narrowing.edges, openRows(block, narrowing.witness, FIELDS));
    ceiling = Math.min(ceiling, target);
  }
  const { denominator } = rows;
  const weighed = weigh(block, rows);
  const { total, loads } = weighed;
  if (version === 1 && total.value > MOST_TOTAL_OF_VERSION_1) {
    refuse('the weights are too large: the rows must add up to 2^51 at most');
  }
  const charge = (load: number, cost: number): void => total.add(overload(load, cost, denominator), -1);
  loads.forEach((load, place) => charge(load, costAt(block, place)));
  weighPairs(block, rows, weighed, 0, charge);
  const bound = (total.value + BigInt(denominator - 1)) / BigInt(denominator);
  return Math.max(0, Math.min(ceiling, Number(bound)));
}

/** What needs no witness: each vertex has two edges, or as many as `degrees` says, and each edge has two ends. */
export function degreeBound({ edges, costs, pairs }: Omit<CheckedBlock, 'survive'>, degrees?: Uint8Array): number {
  if (pairs !== undefined) return 0;
  if (costs === undefined) return edges.vertexCount;
  const cheapest = new Float64Array(2 * edges.vertexCount).fill(Infinity);
  const offer = (v: number, cost: number): void => {
    cheapest[2 * v + 1] = Math.min(cheapest[2 * v + 1], Math.max(cheapest[2 * v], cost));
    cheapest[2 * v] = Math.min(cheapest[2 * v], cost);
  };
  edges.forEach((u, v, place) => {
    offer(u, costs[place]);
    offer(v, costs[place]);
  });
  const twice = new ExactSum();
  cheapest.forEach((cost, i) => (i & 1) < (degrees?.[i >> 1] ?? 2) && twice.add(cost, 1));
  return Number((twice.value + 1n) / 2n);
}

function openRows({ survive }: CheckedBlock, witness: unknown, fields: string[]): Rows {
  const rows = object(witness, 'the witness', fields);
  if (rows.kind !== 'rows') refuse('the witness is of no known kind');
  if (survive === 'links' && optionalList(rows.splits, 'splits').length > 0) {
    refuse('splits hold only for node failures');
  }
  return { ...rows, denominator: integer(rows.denominator, 'denominator', 1, MOST_DENOMINATOR) };
}
