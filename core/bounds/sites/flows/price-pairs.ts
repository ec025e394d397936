import type { Graph } from '../../../graph/graph';
import { IntList } from '../../../graph/int-list';
import type { Metric } from '../../../graph/metric';
import { pointTreeOf } from '../../../graph/point-tree';
import type { Potential } from '../../../proofs/witness/sites';
import { OPERATIONS_PER_PAUSE, type Work } from '../../../strategy/work';
import { ExactSum } from '../../lp/dual';

const MICROSECONDS_PER_OPERATION = 0.008;
/** Searches reach this much further than they need, so that rounding hides no pair. */
const SAFETY = 1 + 1e-9;
const SHARE_STEPS = 1000;

export interface PairPricing {
  readonly graph: Graph;
  readonly pairs: Metric;
  readonly potentials: readonly Potential[];
  readonly denominator: number;
  /** Pairs are wanted whose cost, times the denominator, is no more than this above their load. */
  readonly room: number;
  /** How many of them to take at each vertex, the cheapest first. */
  readonly most: number;
  /** Above 1, only the pairs at one vertex in so many are looked at. Of the result, only `ends` and `bestShare` then hold. */
  readonly stride?: number;
}

export interface PricedPairs {
  readonly ends: Int32Array;
  /** The sum of max(0, load - cost) over all pairs that have no edge. */
  readonly overload: bigint;
  /** Whether `most` left out none. */
  readonly isComplete: boolean;
  /** The share of their heights, up to 1, at which potentials with this demand gain the most over that overload. */
  bestShare(demand: number): number;
}

/** A pair's load is at most the sum of the heights at its two ends, so a k-d tree rules out most pairs. */
export function* priceSitePairs(pricing: PairPricing): Work<PricedPairs> {
  const { graph, pairs, potentials, denominator, room, most, stride = 1 } = pricing;
  const { vertexCount, firstArc, arcHead } = graph;
  const tree = pointTreeOf(pairs, vertexCount);
  const loads = new PairLoads(potentials, vertexCount);
  const highest = new Float64Array(2 * tree.firstLeaf);
  for (let node = highest.length - 1; node > 0; node--) {
    if (node < tree.firstLeaf) highest[node] = Math.max(highest[2 * node], highest[2 * node + 1]);
    else
      for (const v of tree.order.subarray(tree.from[node], tree.to[node]))
        highest[node] = Math.max(highest[node], loads.total[v]);
  }
  const [ends, stack, overload] = [new IntList(), new IntList(), new ExactSum()];
  const joinedTo = new Int32Array(vertexCount).fill(-1);
  // The overloaded pairs' loads, by the share of them that their costs can bear.
  const loadsByShare = new Float64Array(SHARE_STEPS);
  let isComplete = true;
  for (let place = 0; place < vertexCount; place += stride) {
    const u = tree.order[place];
    const reachTo = (height: number): number => ((loads.total[u] + height + room) * SAFETY) / denominator;
    const found: { v: number; reducedCost: number }[] = [];
    for (let at = firstArc[u]; at < firstArc[u + 1]; at++) joinedTo[arcHead[at]] = u;
    for (stack.push(1); stack.length > 0; loads.operations += 5) {
      const node = stack.pop();
      const reach = reachTo(highest[node]) + (pairs.space?.slack ?? 0);
      if (tree.to[node] <= place + 1 || tree.squaredDistance(u, node) > reach * reach) continue;
      if (node < tree.firstLeaf) stack.append([2 * node, 2 * node + 1]);
      for (let at = Math.max(place + 1, tree.from[node]); node >= tree.firstLeaf && at < tree.to[node]; at++) {
        const v = tree.order[at];
        const distance = joinedTo[v] === u ? Infinity : pairs.distance(u, v);
        loads.operations += 6;
        if (distance === Infinity || distance > reachTo(loads.total[v])) continue;
        const load = loads.between(u, v);
        const reducedCost = distance * denominator - load;
        if (reducedCost < 0) {
          overload.add(-reducedCost);
          loadsByShare[Math.floor((SHARE_STEPS * distance * denominator) / load)] += stride * load;
        }
        if (reducedCost <= room) found.push({ v, reducedCost });
      }
    }
    isComplete &&= found.length <= most;
    for (const { v } of found.sort((a, b) => a.reducedCost - b.reducedCost).slice(0, most)) ends.append([u, v]);
    if (loads.operations < OPERATIONS_PER_PAUSE && place + stride < vertexCount) continue;
    yield loads.operations * MICROSECONDS_PER_OPERATION;
    loads.operations = 0;
  }
  const bestShare = (demand: number): number => {
    // A greater share pays for as long as the demand grows faster than the loads that are already too high.
    let step = 0;
    for (let slope = demand; step < SHARE_STEPS && slope > loadsByShare[step]; step++) slope -= loadsByShare[step];
    return Math.max(1, step) / SHARE_STEPS;
  };
  return { ends: ends.toArray(), overload: overload.total, isComplete, bestShare };
}

/** The potentials, filed by vertex. */
class PairLoads {
  operations = 0;
  readonly total: Float64Array;
  /** For each potential that a vertex is in, in their order: its number, and the vertex's height without and with its toll. */
  private readonly entries: number[][];

  constructor(
    private readonly potentials: readonly Potential[],
    vertexCount: number,
  ) {
    this.total = new Float64Array(vertexCount);
    this.entries = Array.from({ length: vertexCount }, () => []);
    potentials.forEach(({ vertices, heights, tolled, tolls }, number) => {
      vertices.forEach((v, i) => {
        this.entries[v].push(number, heights[i], heights[i]);
        this.total[v] += heights[i];
      });
      tolled.forEach((v, i) => {
        const own = this.entries[v];
        if (own.at(-3) !== number) own.push(number, 0, 0);
        own[own.length - 1] += tolls[i];
      });
      this.operations += 5 * vertices.length;
    });
  }

  /** The greater of the loads in its two directions. */
  between(u: number, v: number): number {
    const [atU, atV] = [this.entries[u], this.entries[v]];
    let [there, back] = [0, 0];
    for (let i = 0, j = 0; i < atU.length || j < atV.length; this.operations++) {
      const number = Math.min(i < atU.length ? atU[i] : Infinity, j < atV.length ? atV[j] : Infinity);
      const [hasU, hasV] = [i < atU.length && atU[i] === number, j < atV.length && atV[j] === number];
      const fall = Math.max(0, (hasU ? atU[i + 1] : 0) - (hasV ? atV[j + 2] : 0));
      const rise = Math.max(0, (hasV ? atV[j + 1] : 0) - (hasU ? atU[i + 2] : 0));
      const { way } = this.potentials[number];
      there += (way === 'in' ? 0 : fall) + (way === 'out' ? 0 : rise);
      back += (way === 'in' ? 0 : rise) + (way === 'out' ? 0 : fall);
      if (hasU) i += 3;
      if (hasV) j += 3;
    }
    return Math.max(there, back);
  }
}
