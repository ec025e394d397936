import { IntList } from '../../graph/int-list';
import type { Metric } from '../../graph/metric';
import { type PointTree, pointTreeOf } from '../../graph/point-tree';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import { type Dual, ExactSum } from '../lp/dual';
import type { Model } from '../lp/model';
import { PairLoads } from './pair-loads';

const MICROSECONDS_PER_OPERATION = 0.006;
/** Searches reach this much further than they need, so that rounding hides no pair. */
const SAFETY = 1 + 1e-9;

export interface PricedPairs {
  /** Two vertices for each pair that was picked. */
  readonly ends: Int32Array;
  /** The sum of max(0, load - cost) over all pairs that the model lacks, scaled as the dual is. */
  readonly overload: bigint;
}

/**
 * Finds the pairs without an edge in the model whose load passes their distance less `margin`, and picks the `most`
 * worst of them from each vertex. The dual's value less the overload is a bound for all pairs.
 */
export function* pricePairs(
  model: Model,
  pairs: Metric,
  dual: Pick<Dual, 'denominator' | 'weights'>,
  margin: number = 0,
  most: number = Infinity,
): Work<PricedPairs> {
  const { vertexCount } = model.graph;
  const loads = new PairLoads(model, dual.weights);
  const search = new PairSearch(model, pairs, loads, dual.denominator, margin);
  const ends = new IntList();
  loads.operations *= 4;
  for (let place = 0; place < vertexCount; place++) {
    const found = search.pairsFrom(place);
    if (found.length > most) found.sort((a, b) => b.excess - a.excess).length = most;
    for (const { vertex } of found) ends.append([search.tree.order[place], vertex]);
    if (loads.operations < OPERATIONS_PER_PAUSE && place < vertexCount - 1) continue;
    yield loads.operations * MICROSECONDS_PER_OPERATION;
    loads.operations = 0;
  }
  return { ends: ends.toArray(), overload: search.overload.total };
}

/**
 * A pair's load is at most its two heights, less twice the cuts that hold both. Each cut is filed at the largest nodes of
 * the k-d tree that lie within it, so that the pairs inside a cluster with a heavy cut are still ruled out together.
 */
class PairSearch {
  readonly tree: PointTree;
  readonly overload = new ExactSum();
  private readonly filed: number[][] = [];
  private readonly greatestHeight: Float64Array;
  /** For the vertex at hand: twice the weight of each cut that holds it, and of those filed at or above each node. */
  private readonly relief: Float64Array;
  private readonly shared: Float64Array;
  private readonly joinedTo: Int32Array;
  private readonly stack = new IntList();

  constructor(
    private readonly model: Model,
    private readonly pairs: Metric,
    private readonly loads: PairLoads,
    private readonly denominator: number,
    private readonly margin: number,
  ) {
    const { firstLeaf, order, from, to } = (this.tree = pointTreeOf(pairs, model.graph.vertexCount));
    const { filed } = this;
    const greatestHeight = (this.greatestHeight = new Float64Array(2 * firstLeaf));
    for (let node = 0; node < 2 * firstLeaf; node++) filed.push([]);
    for (let node = 2 * firstLeaf - 1; node >= firstLeaf; node--) {
      for (let at = from[node]; at < to[node]; at++) {
        const cuts = loads.cutsHolding(order[at]);
        filed[node] = at === from[node] ? cuts : extractCommon(filed[node], cuts);
        greatestHeight[node] = Math.max(greatestHeight[node], loads.heights[order[at]]);
      }
    }
    for (let node = firstLeaf - 1; node > 0; node--) {
      filed[node] = extractCommon(filed[2 * node], filed[2 * node + 1]);
      greatestHeight[node] = Math.max(greatestHeight[2 * node], greatestHeight[2 * node + 1]);
    }
    this.relief = new Float64Array(loads.weights.length);
    this.shared = new Float64Array(2 * firstLeaf);
    this.joinedTo = new Int32Array(order.length).fill(-1);
  }

  /** Towards the vertices that come later in the tree. */
  pairsFrom(place: number): { vertex: number; excess: number }[] {
    const { tree, loads, relief, shared, stack, joinedTo, denominator, margin, pairs } = this;
    const { firstArc, arcHead } = this.model.graph;
    const u = tree.order[place];
    const cuts = loads.cutsHolding(u);
    const found = [];
    for (const cut of cuts) relief[cut] = 2 * loads.weights[cut];
    for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) joinedTo[arcHead[arc]] = u;
    for (stack.push(1); stack.length > 0;) {
      const node = stack.pop();
      if (tree.to[node] <= place + 1) continue;
      const filed = this.filed[node];
      shared[node] = shared[node >> 1];
      for (let i = 0; i < filed.length; i++) shared[node] += relief[filed[i]];
      loads.operations += 5 + filed.length / 2;
      const reach = this.reach(u, this.greatestHeight[node], shared[node]) + (pairs.space?.slack ?? 0);
      if (reach < 0 || tree.squaredDistance(u, node) > reach * reach) continue;
      if (node < tree.firstLeaf) {
        stack.push(2 * node);
        stack.push(2 * node + 1);
        continue;
      }
      for (let at = Math.max(place + 1, tree.from[node]); at < tree.to[node]; at++) {
        const v = tree.order[at];
        if (joinedTo[v] === u) continue;
        const distance = pairs.distance(u, v);
        loads.operations += 4;
        if (distance > this.reach(u, loads.heights[v], shared[node])) continue;
        const excess = loads.between(u, v) - distance * denominator;
        if (excess > 0) this.overload.add(excess);
        if (excess > -margin * denominator) found.push({ vertex: v, excess });
      }
    }
    for (const cut of cuts) relief[cut] = 0;
    return found;
  }

  private reach(u: number, height: number, shared: number): number {
    return ((this.loads.heights[u] + height) * SAFETY - shared) / this.denominator + this.margin * SAFETY;
  }
}

/** Moves what two rising lists have in common out of both, into a new one. */
function extractCommon(a: number[], b: number[]): number[] {
  const common: number[] = [];
  let [i, j, leftInA, leftInB] = [0, 0, 0, 0];
  while (i < a.length || j < b.length) {
    if (j === b.length || (i < a.length && a[i] < b[j])) a[leftInA++] = a[i++];
    else if (i === a.length || b[j] < a[i]) b[leftInB++] = b[j++];
    else {
      common.push(a[i++]);
      j++;
    }
  }
  a.length = leftInA;
  b.length = leftInB;
  return common;
}
