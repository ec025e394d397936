import { pointTreeOf } from '../../graph/point-tree';
import { SAFE } from '../../problem/budget/levels';
import { unitsOfPrice } from '../../problem/budget/units';
import type { OpenBudget } from '../../strategy/open-budget';
import type { Cut } from './model';
import { BUDGET_PROOF } from './tuning';

export interface PricedPairs {
  /** By how much the loads of all pairs without an edge exceed their costs. */
  readonly excess: number;
  /** The worst few at each vertex, two ends each. */
  readonly pairs: number[];
  readonly operations: number;
}

/** Loads on pairs, from the cuts that hold each vertex. */
class PairLoads {
  /** The weight of all those cuts. No pair's load is more than that of its two ends together. */
  readonly held: Float64Array;
  private readonly cuts: Cut[];
  private readonly weights: number[];
  private readonly cutsAt: number[][];
  /** The chosen vertex. `holds` has it for each cut that has it inside. */
  private u = -1;
  private readonly holds: Int32Array;
  /** By vertex: the weight of the cuts around the chosen one in which it fails. */
  private readonly lost: Float64Array;
  private outward = 0;
  private inward = 0;

  constructor(vertexCount: number, weightOf: Map<Cut, number>) {
    [this.cuts, this.weights] = [[...weightOf.keys()], [...weightOf.values()]];
    [this.held, this.lost] = [new Float64Array(vertexCount), new Float64Array(vertexCount)];
    this.holds = new Int32Array(weightOf.size).fill(-1);
    this.cutsAt = new Array<number[]>(vertexCount).fill([]);
    this.cuts.forEach(({ side }, cut) => {
      for (const v of side!) {
        if (this.held[v] === 0) this.cutsAt[v] = [];
        this.held[v] += this.weights[cut];
        this.cutsAt[v].push(cut);
      }
    });
  }

  choose(u: number): void {
    const { cuts, weights, lost } = this;
    for (const cut of this.u < 0 ? [] : this.cutsAt[this.u]) lost[cuts[cut].failedNode ?? 0] = 0;
    this.u = u;
    this.outward = this.inward = 0;
    for (const cut of this.cutsAt[u]) {
      const { way, failedNode } = cuts[cut];
      this.holds[cut] = u;
      if (way !== 'in') this.outward += weights[cut];
      if (way !== 'out') this.inward += weights[cut];
      if (failedNode !== undefined) lost[failedNode] += weights[cut];
    }
  }

  /** On the pair of the chosen vertex and v, in the direction that has more. */
  loadTo(v: number): number {
    const { cuts, weights, holds, u } = this;
    let [outward, inward] = [this.outward - this.lost[v], this.inward - this.lost[v]];
    for (const cut of this.cutsAt[v]) {
      const { way, failedNode } = cuts[cut];
      if (holds[cut] === u) {
        if (way !== 'in') outward -= weights[cut];
        if (way !== 'out') inward -= weights[cut];
      } else if (failedNode !== u) {
        if (way !== 'out') outward += weights[cut];
        if (way !== 'in') inward += weights[cut];
      }
    }
    return Math.max(outward, inward);
  }

  cutCountAt(v: number): number {
    return this.cutsAt[v].length;
  }
}

/** `rate` is what a unit of cost counts for. Each pair is looked at from the end with more weight of cuts around it. */
export function pricePairs(open: OpenBudget, weightOf: Map<Cut, number>, rate: number): PricedPairs {
  const { instance, units, limit, base, pairs: prices } = open;
  const { vertexCount, firstArc, arcHead } = instance.graph;
  const tree = pointTreeOf(prices!, vertexCount);
  const loads = new PairLoads(vertexCount, weightOf);
  const { held } = loads;
  const joinedTo = new Int32Array(vertexCount).fill(-1);
  const pairs: number[] = [];
  let [excess, operations] = [0, 5 * vertexCount];
  for (let u = 0; u < vertexCount; u++) {
    if (base[u] === SAFE || held[u] === 0) continue;
    loads.choose(u);
    for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) joinedTo[arcHead[arc]] = u;
    const dearest = Math.min(limit, units.ofMoney.priceOf((2 * held[u]) / rate + 1));
    const reach = prices!.space === undefined ? Infinity : (dearest + prices!.space.slack) * (1 + 1e-9);
    const found: { v: number; gain: number }[] = [];
    for (const stack = reach < 0 ? [] : [1]; stack.length > 0;) {
      const node = stack.pop()!;
      operations += 10;
      if (tree.squaredDistance(u, node) > reach * reach) continue;
      if (node < tree.firstLeaf) stack.push(2 * node, 2 * node + 1);
      for (let at = tree.from[node]; node >= tree.firstLeaf && at < tree.to[node]; at++) {
        const v = tree.order[at];
        if (joinedTo[v] === u || (held[v] - held[u] || v - u) >= 0) continue;
        const outlay = rate * unitsOfPrice(prices!.distance(u, v), limit, units.ofMoney) * (1 - 2 ** -50);
        operations += 15;
        if (!(held[u] + held[v] > outlay)) continue;
        operations += 3 * loads.cutCountAt(v);
        const gain = loads.loadTo(v) - outlay;
        if (gain <= 0) continue;
        excess += gain;
        found.push({ v, gain: gain / outlay });
      }
    }
    operations += 10 * loads.cutCountAt(u);
    for (const { v } of found.sort((a, b) => b.gain - a.gain || 0).slice(0, BUDGET_PROOF.pairsPerVertex))
      pairs.push(u, v);
  }
  return { excess, pairs, operations };
}
