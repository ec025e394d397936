import type { Random } from '../../../graph/random';
import { type BlockRisk, ROOT } from '../../../problem/instance';
import { JUNCTION, PROTECTED } from '../../../problem/requirement';
import { targetsAfter } from '../../../problem/sites/serves';
import { type SiteCut, UNUSED, type Way, WAYS } from '../../../proofs/witness/sites';
import type { Work } from '../../../strategy/work';
import { findParityRows } from '../../separation/parity';
import { SEPARATION } from '../../tuning';
import { Commodities } from '../flows/commodities';
import { PROOF } from '../tuning';
import { crossingOf } from './first-cuts';
import { type FlowGoal, MaxFlow } from './max-flow';
import type { SiteModel } from './site-model';

const MICROSECONDS_PER_VISIT = 0.04;
const MICROSECONDS_PER_EDGE = 0.01;

/** Adds the rows of a block with sites that x violates, one family after another, for as long as they are few. */
export class SiteSeparation {
  private readonly flows: MaxFlow;
  private readonly commodities: Commodities;
  /** Ranks for a flow to a single vertex, which then has 0. */
  private readonly ranks: Int32Array;
  private readonly targets: Int32Array;

  constructor(
    private readonly model: SiteModel,
    private readonly random: Random,
  ) {
    const { graph } = model.block;
    this.flows = new MaxFlow(graph, model.arcs);
    this.commodities = new Commodities(model.block, random);
    this.ranks = new Int32Array(graph.vertexCount).fill(1);
    this.targets = new Int32Array(graph.vertexCount);
  }

  /** The slow families run only if the others have added fewer than `enough` rows. */
  *separate(x: Float64Array, enough: number, withParity: boolean): Work {
    const { model } = this;
    const before = model.rowCount;
    this.separateEdges(x);
    this.separateJunctions(x);
    for (const way of WAYS) yield* this.separateCuts(x, way);
    if (model.rowCount - before < enough) yield* this.separateRisks(x);
    if (model.rowCount - before < enough && withParity && !model.isDirected) {
      yield* findParityRows(model, x, { ...SEPARATION.parity, most: PROOF.parityRows }, this.random);
    }
  }

  private separateEdges(x: Float64Array): void {
    const { model } = this;
    const { states } = model.block;
    for (let e = 0; model.isDirected && e < states.length; e++) {
      const excess = model.valueOfEdge(x, e) - 1;
      if (excess > PROOF.tolerance) model.addEdgeRow(e, -1);
      else if (excess < -PROOF.tolerance && (states[e] & UNUSED) === 0) model.addEdgeRow(e, 1);
    }
  }

  /** Branching can leave a paid edge as a dead end. A free one may be that, as the LP takes all of those. */
  private separateJunctions(x: Float64Array): void {
    const { model } = this;
    const { graph, ways, costs } = model.block;
    for (let v = ROOT + 1; v < graph.vertexCount; v++) {
      if (ways[v] !== JUNCTION) continue;
      let [sum, most, fullest] = [0, 0, -1];
      for (let at = graph.firstArc[v]; at < graph.firstArc[v + 1]; at++) {
        const e = graph.arcEdge[at];
        const value = model.valueOfEdge(x, e);
        sum += value;
        if (value > most && costs[e] > 0) [most, fullest] = [value, e];
      }
      if (2 * most > sum + PROOF.tolerance) model.addJunction(v, fullest);
    }
  }

  private *separateCuts(x: Float64Array, way: Way): Work {
    const { commodities } = this;
    const own = commodities.list.filter((commodity) => commodity.way === way);
    if (own.length === 0) return;
    this.setCapacities(x, way);
    for (const commodity of own) {
      const goal = {
        source: commodity.site,
        rank: commodities.rank,
        amount: (way === 'both' ? 2 : 1) - PROOF.tolerance,
        limitsNodes: commodities.limitsNodes(commodity),
      };
      this.flows.isUnlimited[ROOT] = Number(commodities.sharesRoot(commodity));
      this.addNestedCuts(goal, { way });
    }
    yield this.takeWork();
  }

  private *separateRisks(x: Float64Array): Work {
    const { flows } = this;
    const { risks } = this.model.block;
    if (risks.length > 0) this.setCapacities(x, 'both');
    for (const risk of risks) {
      const values = Array.from(risk.edges, (e) => flows.capacity[2 * e]);
      // Two units cross each cut, so a risk that takes no more than one leaves enough.
      if (values.length < 2 || values.reduce((sum, value) => sum + value, 0) < 1 + PROOF.tolerance) continue;
      for (const e of risk.edges) flows.override(e, 0);
      if (risk.edges.some((e, i) => values[i] > 0 && !this.isBypassed(e))) this.addRiskCuts(risk);
      flows.restore();
      yield this.takeWork();
    }
  }

  /** Whether a unit still flows between the edge's ends. No cut that parts them is then violated. */
  private isBypassed(e: number): boolean {
    const { flows, ranks } = this;
    const { ends } = this.model.block.graph;
    ranks[ends[2 * e]] = 0;
    flows.start({ source: ends[2 * e + 1], rank: ranks, amount: 1 - PROOF.tolerance });
    const isFilled = flows.fill();
    ranks[ends[2 * e]] = 1;
    return isFilled;
  }

  /** A site that has been dealt with is a sink for the rest. Sites with different targets lie in different components. */
  private addRiskCuts(risk: BlockRisk): void {
    const { ranks } = this;
    const { block } = this.model;
    const targets = targetsAfter(block, risk, this.targets);
    for (const target of targets) if (target >= 0) ranks[target] = 0;
    const failed = new Set(risk.edges);
    for (const { way, site } of this.commodities.list) {
      if (way === 'in' || block.ways[site] !== PROTECTED || targets[site] < 0 || ranks[site] === 0) continue;
      const goal = { source: site, rank: ranks, amount: 1 - PROOF.tolerance };
      this.addNestedCuts(goal, { way: 'both', failedRisk: risk.name }, failed);
      ranks[site] = 0;
    }
    ranks.fill(1);
  }

  private addNestedCuts(goal: FlowGoal, terms: Pick<SiteCut, 'way' | 'failedRisk'>, failed?: Set<number>): void {
    const { flows, model } = this;
    const { way } = terms;
    flows.start(goal);
    flows.forEachNestedCut(PROOF.nestedCuts, (arcs, failedNode) => {
      const usable = arcs.filter((arc) =>
        way === 'both' ? !failed?.has(arc >> 1) : model.allows(crossingOf(way, arc)),
      );
      const crossing = usable.map((arc) => crossingOf(way, arc));
      model.addCut({
        kind: 'cut',
        ...terms,
        site: goal.source,
        crossing,
        ...(failedNode !== undefined && { failedNode }),
      });
      return usable;
    });
  }

  /** Flows start at the site, so for `in` they run against the arcs. */
  private setCapacities(x: Float64Array, way: Way): void {
    const { model } = this;
    const { capacity } = this.flows;
    for (let arc = 0; arc < capacity.length; arc++) {
      capacity[arc] = way === 'both' ? model.valueOfEdge(x, arc >> 1) : x[crossingOf(way, arc)];
    }
    this.flows.visits += (capacity.length * MICROSECONDS_PER_EDGE) / MICROSECONDS_PER_VISIT;
  }

  private takeWork(): number {
    const work = this.flows.visits * MICROSECONDS_PER_VISIT;
    this.flows.visits = 0;
    return work;
  }
}
