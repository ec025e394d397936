// How much longer the shortest routes become without the dropped links.
import FlatQueue from 'flatqueue';
import { BiconnectError } from '../../base/errors';
import { buildGraph } from '../../graph/graph';
import { Random } from '../../graph/random';
import { EXISTING } from '../../network/design';
import { lengthOfRow } from '../../network/geo/metric';
import { numberReader } from '../../network/numbers';
import { graphOfRows, type Inventory, isInAnswer, linksWhere } from './inventory';
import { namerOf } from './names';

export interface Detours {
  /** What a route's length is made of. */
  readonly measure: 'distance' | 'cost' | 'hops';
  readonly unit?: string;
  /** How many nodes the routes start from, if not from all. */
  readonly sampled?: number;
  /** The mean over all routes that there are, with every link and with the answer's. */
  readonly before: number;
  readonly after: number;
  /** The route that grows most. */
  readonly worst: { readonly name: string; readonly before: number; readonly after: number };
}

/** Routes are sampled: a report should not take longer than its solve. */
const SAMPLING = {
  /** The searches visit about this many nodes and links together, which covers all pairs up to about 1,000 nodes. */
  visits: 2_000_000,
  fewestStarts: 3,
};
const LENGTH_NAME = /^(length|len|distance|dist|km|miles)([\s_([-]+(km|m|mi|miles|ft)[)\]]?)?$/i;

/** Nothing where no link of the input is dropped, or where not all nodes are to reach each other. */
export function detoursOf(inventory: Inventory): Detours | undefined {
  const { network, links, fates, firstNew, ends } = inventory;
  if (inventory.requirement.ways !== undefined) return undefined;
  const kept = linksWhere(inventory, isInAnswer);
  if (fates.length > firstNew || kept.length === links.length || kept.length === 0) return undefined;
  const { lengths, ...measure } = lengthsOf(inventory);
  const [before, after] = [links, kept].map((rows) => routeFinder(inventory, rows, lengths));
  const n = network.graph.vertexCount;
  const count = Math.min(n, Math.max(SAMPLING.fewestStarts, Math.floor(SAMPLING.visits / (n + links.length))));
  const linked = new Uint8Array(n);
  for (const v of ends) linked[v] = 1;
  const starts = new Random(1).shuffle(new Int32Array(n).map((_, v) => v).filter((v) => linked[v])).subarray(0, count);

  let [routes, sumBefore, sumAfter] = [0, 0, 0];
  let worst = { from: 0, to: 0, before: 0, after: 0 };
  for (const from of starts) {
    const [was, is] = [before(from), after(from)];
    for (let to = 0; to < n; to++) {
      if (to === from || is[to] === Infinity) continue;
      routes++;
      sumBefore += was[to];
      sumAfter += is[to];
      if (is[to] - was[to] > worst.after - worst.before) worst = { from, to, before: was[to], after: is[to] };
    }
  }
  if (!(sumBefore > 0)) return undefined;
  return {
    ...measure,
    sampled: count < n ? starts.length : undefined,
    before: sumBefore / routes,
    after: sumAfter / routes,
    worst: { name: namerOf(network)(worst.from, worst.to), before: worst.before, after: worst.after },
  };
}

/** True lengths if every link has one. Costs serve only where no link is free for existing already. */
function lengthsOf({
  network,
  fates,
  costs,
}: Inventory): Pick<Detours, 'measure' | 'unit'> & { lengths: Float64Array } {
  const ofColumns = network.edgeAttributes
    .filter(({ name }) => LENGTH_NAME.test(name))
    .map((attribute) => () => Object.assign(numberReader(network, attribute, 'rows'), { unit: attribute.name }));
  for (const open of [() => lengthOfRow(network), ...ofColumns]) {
    try {
      const lengthOf = open();
      const lengths = new Float64Array(fates.length).map((_, row) => lengthOf(row));
      const areLengths = lengths.every((length) => length >= 0 && length < Infinity);
      if (areLengths) return { measure: 'distance', unit: lengthOf.unit, lengths };
    } catch (error) {
      if (!(error instanceof BiconnectError)) throw error;
    }
  }
  if (costs !== undefined && !fates.includes(EXISTING)) return { measure: 'cost', lengths: costs };
  return { measure: 'hops', lengths: new Float64Array(fates.length).fill(1) };
}

/** Dijkstra's search over these rows. Each call overwrites the distances of the one before. */
function routeFinder(inventory: Inventory, rows: Int32Array, lengths: Float64Array): (from: number) => Float64Array {
  const { vertexCount, firstArc, arcHead, arcEdge } = buildGraph(graphOfRows(inventory, rows));
  const distance = new Float64Array(vertexCount);
  const isSettled = new Uint8Array(vertexCount);
  const queue = new FlatQueue<number>();
  return (from) => {
    distance.fill(Infinity)[from] = 0;
    isSettled.fill(0);
    for (let v: number | undefined = from; v !== undefined; v = queue.pop()) {
      if (isSettled[v]) continue;
      isSettled[v] = 1;
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        const reach = distance[v] + lengths[rows[arcEdge[arc]]];
        if (reach < distance[arcHead[arc]]) queue.push(arcHead[arc], (distance[arcHead[arc]] = reach));
      }
    }
    return distance;
  };
}
