import { type CheckedBlock, costAt, edgeNames, placeOf } from '../checked-block';
import { Edges } from '../edges';
import { refuse } from '../shape';
import { overload, type Rows, weigh, weighPairs } from './weigh';

/**
 * Returns the block of the listed edges. An answer with another edge costs at least the weights' value plus that edge's
 * cost less its load, and this must be more than the target less 1.
 */
export function narrow(block: CheckedBlock, target: number, listed: unknown, rows: Rows): CheckedBlock {
  const { edges, pairs, survive } = block;
  const { denominator } = rows;
  const names = edgeNames(listed, "a narrowing's edges", block);
  const isListed = new Uint8Array(edges.head.length);
  const prices: number[] = [];
  for (let at = 0; at < names.length; at += 3) {
    const [u, v, place] = [names[at], names[at + 1], placeOf(block, names, at)];
    if (place >= 0) isListed[place] = 1;
    else if (pairs === undefined || u === v) refuse('a narrowing lists an edge that the block lacks');
    prices.push(place >= 0 || pairs === undefined ? costAt(block, place) : pairs.distance(u, v));
  }
  const left = new Edges(
    edges.vertexCount,
    Int32Array.from(names, (entry, i) => (i % 3 === 2 ? (i - 2) / 3 : entry)),
  );
  const narrowed = { edges: left, costs: Float64Array.from(left.inputEdge, (edge) => prices[edge]), survive };

  // The listed pairs join the block's edges, so that each edge is weighed under the name that it has in the block.
  const all = withPairs(block, narrowed);
  const weighed = weigh(all, rows);
  const { total, loads } = weighed;
  loads.forEach((load, place) => total.add(overload(load, costAt(all, place), denominator), -1));
  const room = BigInt(target - 1) * BigInt(denominator) - total.value;
  const demandExcluded = (load: number, cost: number): void => {
    const reducedCost = BigInt(cost) * BigInt(denominator) - BigInt(load);
    if (reducedCost <= room || reducedCost < 0n) {
      refuse('a narrowing leaves out an edge that an answer below its target could have');
    }
  };
  all.edges.forEach((_u, _v, place) => {
    if (isListed[all.edges.inputEdge[place]] === 0) demandExcluded(loads[place], costAt(all, place));
  });
  weighPairs(all, rows, weighed, Math.max(0, Number(room)), demandExcluded);
  return narrowed;
}

/** Each edge's `inputEdge` is its place in `block`, or beyond all those for a pair. */
function withPairs(block: CheckedBlock, more: CheckedBlock): CheckedBlock {
  const triples: number[] = [];
  const prices: number[] = [];
  const take =
    (from: CheckedBlock) =>
    (u: number, v: number, place: number): void => {
      if (from !== block && block.edges.find(u, v) >= 0) return;
      triples.push(u, v, prices.push(costAt(from, place)) - 1);
    };
  block.edges.forEach(take(block));
  more.edges.forEach(take(more));
  const edges = new Edges(block.edges.vertexCount, Int32Array.from(triples));
  return { ...block, edges, costs: Float64Array.from(edges.inputEdge, (edge) => prices[edge]) };
}
