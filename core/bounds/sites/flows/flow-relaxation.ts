import type { Graph } from '../../../graph/graph';
import type { Random } from '../../../graph/random';
import type { SiteInstance } from '../../../problem/instance';
import type { Potential } from '../../../proofs/witness/sites';
import type { Work } from '../../../strategy/work';
import { directArcs } from '../arcs';
import { MOST_LOAD, type SiteDual } from '../pricing';
import { FLOWS } from '../tuning';
import { Commodities, type Commodity } from './commodities';
import { MinCostFlow, type Prices } from './min-cost-flow';
import { demandOf, PotentialLoads } from './potentials';

const MICROSECONDS_PER_EDGE = 0.04;
const MICROSECONDS_PER_HEIGHT = 0.03;
const MICROSECONDS_PER_PAUSE = 2000;

/** A dual with the potentials that it comes from. */
export interface FlowDual extends SiteDual {
  readonly potentials: readonly Potential[];
}

/**
 * Solves a block's LP, but for its risks, by the method of multipliers. The LP asks for arc values that carry each commodity's
 * flow. Its dual shares each arc's cost among the commodities. A sweep lets each in turn choose its shares anew, by a least-cost
 * flow at the prices that the others leave, and then moves the values towards the arcs that are overloaded.
 * So it needs no rows and no separation, and a sweep takes about O(m log k) steps of Dijkstra's search for each unit.
 * On a large block, the early sweeps look only near each site, which takes off the log k.
 */
export class FlowRelaxation {
  sweeps = 0;
  /** The latest, one for each commodity. Their heights are whole multiples of 1 / denominator. */
  readonly potentials: (Potential | undefined)[] = [];
  readonly denominator: number;
  private readonly commodities: Commodities;
  private readonly leastStiffness: number;
  private graph!: Graph;
  private flows!: MinCostFlow;
  private loader!: PotentialLoads;
  /** By edge, times the denominator. */
  private costs!: Float64Array;
  /** By arc. */
  private values = new Float32Array(0);
  private loads!: Float64Array;

  constructor(
    private readonly block: SiteInstance & { readonly cost: number },
    random: Random,
  ) {
    const median = medianCost(block.costs);
    const finest = Math.min(FLOWS.resolution / median, MOST_LOAD / 64 / block.cost);
    this.denominator = 2 ** Math.max(0, Math.ceil(Math.log2(finest)));
    this.leastStiffness = FLOWS.leastCostShare * median * this.denominator;
    this.commodities = new Commodities(block, random);
    this.takeEdges();
  }

  /** With pairs, the block may gain edges at any pause. */
  private takeEdges(): void {
    const { graph, costs, cost } = this.block;
    if (graph === this.graph) return;
    const arcs = directArcs(graph);
    this.graph = graph;
    this.flows = new MinCostFlow(graph, arcs, this.commodities);
    this.loader = new PotentialLoads(graph, arcs);
    // An edge that costs more than the answer is of no use, however much more.
    this.costs = costs.map((own) => Math.min(own, cost) * this.denominator);
    const values = new Float32Array(arcs.length);
    values.set(this.values);
    this.values = values;
    this.loads = this.loadsOf(this.potentials);
  }

  /** How much of each edge the LP uses, roughly. */
  hint(): Float32Array {
    this.takeEdges();
    const { values } = this;
    return new Float32Array(this.costs.length).map((_, e) => Math.min(1, values[2 * e] + values[2 * e + 1]));
  }

  *sweep(): Work {
    this.takeEdges();
    const { costs, values, loads } = this;
    const step = Math.min(FLOWS.mostStep, FLOWS.firstStep * FLOWS.stepGrowth ** this.sweeps);
    const units = Math.min(FLOWS.mostUnits, Math.floor(FLOWS.firstUnits + FLOWS.unitsPerSweep * this.sweeps));
    const stiffness = costs.map(
      (cost, e) => (Math.max(cost, loads[2 * e], loads[2 * e + 1]) + this.leastStiffness) / step,
    );
    // `loads` serves as the pull during the sweep, so what the pull has beside them is added now and taken off afterwards.
    const unloaded = new Float64Array(loads.length);
    for (let arc = 0; arc < loads.length; arc++) {
      unloaded[arc] = Math.round(values[arc] * stiffness[arc >> 1]) - costs[arc >> 1];
      loads[arc] += unloaded[arc];
    }
    const pull = loads;
    yield* this.reprice(this.potentials, { pull, stiffness, units }, FLOWS.reachGrowth ** this.sweeps);
    for (let e = 0; e < costs.length; e++)
      moveValues(values, e, pull[2 * e] / stiffness[e], pull[2 * e + 1] / stiffness[e]);
    for (let arc = 0; arc < loads.length; arc++) loads[arc] -= unloaded[arc];
    this.sweeps++;
    yield costs.length * MICROSECONDS_PER_EDGE;
  }

  /**
   * A dual to offer: each commodity in turn takes just what the others leave, which ends most overloads and uses up what is
   * spare. The sweeps go on from where they were. It is empty where the loads are too large to be exact.
   */
  *settle(): Work<FlowDual> {
    this.takeEdges();
    const { costs } = this;
    const potentials = this.potentials.slice();
    const pull = this.loads.map((load, arc) => load - costs[arc >> 1]);
    yield* this.reprice(potentials, { pull, stiffness: new Float64Array(costs.length), units: 1 }, Infinity);
    return yield* this.dualOf(potentials);
  }

  /** With this share of each height and toll. */
  scaled({ potentials }: FlowDual, share: number): Work<FlowDual> {
    const scale = (amounts: Float64Array): Float64Array => amounts.map((amount) => Math.ceil(share * amount));
    return this.dualOf(potentials.map((own) => ({ ...own, heights: scale(own.heights), tolls: scale(own.tolls) })));
  }

  private *dualOf(potentials: readonly (Potential | undefined)[]): Work<FlowDual> {
    const { costs, denominator } = this;
    const kept = potentials.filter(
      (potential): potential is Potential => potential !== undefined && demandOf(potential) > 0n,
    );
    const loads = this.loadsOf(kept);
    yield costs.length * MICROSECONDS_PER_EDGE + sizeOf(kept) * MICROSECONDS_PER_HEIGHT;
    const isExact = (amounts: Float64Array): boolean => amounts.every((amount) => amount <= MOST_LOAD);
    if (!isExact(loads) || !kept.every(({ heights, tolls }) => isExact(heights) && isExact(tolls))) {
      return { denominator, demand: 0n, loads: loads.fill(0), potentials: [] };
    }
    return { denominator, demand: kept.reduce((sum, own) => sum + demandOf(own), 0n), loads, potentials: kept };
  }

  /** With the loads of the edges that the block has gained since. */
  onAllEdges(dual: FlowDual): FlowDual {
    this.takeEdges();
    return dual.loads.length === 2 * this.graph.edgeCount ? dual : { ...dual, loads: this.loadsOf(dual.potentials) };
  }

  private loadsOf(potentials: readonly (Potential | undefined)[]): Float64Array {
    const loads = new Float64Array(2 * this.graph.edgeCount);
    for (const potential of potentials) if (potential !== undefined) this.loader.add(potential, 1, loads);
    return loads;
  }

  /** The last sites, whose flows are short, choose first. */
  private *reprice(potentials: (Potential | undefined)[], prices: Prices, widening: number): Work {
    const { list } = this.commodities;
    let work = 0;
    for (let i = list.length - 1; i >= 0; i--) {
      if (this.sweeps < FLOWS.leastSweeps && this.commodities.onlyAddsNodes(list[i])) continue;
      const old = potentials[i];
      if (old !== undefined) this.loader.add(old, -1, prices.pull);
      const potential = (potentials[i] = yield* this.flows.solve(list[i], prices, widening * this.firstReach(list[i])));
      this.loader.add(potential, 1, prices.pull);
      work += this.flows.takeWork() + 2 * potential.vertices.length * MICROSECONDS_PER_HEIGHT;
      if (work < MICROSECONDS_PER_PAUSE) continue;
      yield work;
      work = 0;
    }
    yield work;
  }

  private firstReach(commodity: Commodity): number {
    const { commodities } = this;
    return Math.max(FLOWS.leastReach * commodities.spacingOf(commodity), FLOWS.sharedReach / commodities.list.length);
  }
}

function sizeOf(potentials: readonly Potential[]): number {
  return potentials.reduce((size, { vertices }) => size + vertices.length, 0);
}

/** To the nearest two values that are 0 or more, and add up to 1 at most. */
function moveValues(values: Float32Array, e: number, forward: number, backward: number): void {
  const isFull = Math.max(0, forward) + Math.max(0, backward) > 1;
  values[2 * e] = isFull ? Math.min(1, Math.max(0, (forward - backward + 1) / 2)) : Math.max(0, forward);
  values[2 * e + 1] = isFull ? 1 - values[2 * e] : Math.max(0, backward);
}

/** Of the edges that are not free, from a sample. */
function medianCost(costs: Float64Array): number {
  const paid = costs.filter((cost) => cost > 0);
  const stride = Math.ceil(paid.length / 1000);
  const sample = paid.filter((_, i) => i % stride === 0).sort();
  return sample[sample.length >> 1] ?? 1;
}
