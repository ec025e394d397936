import type { BudgetInstance } from '../../problem/budget/instance';
import { SAFE } from '../../problem/budget/levels';
import { PROTECTED } from '../../problem/requirement';
import type { Crossing } from '../../proofs/certificate/format';
import type { Work } from '../../strategy/work';
import { directArcs } from '../sites/arcs';
import { MaxFlow } from '../sites/exact/max-flow';
import type { BudgetModel, Cut } from './model';
import { BUDGET_PROOF } from './tuning';

const MICROSECONDS_PER_VISIT = 0.08;
const EDGES_PER_VISIT = 12;
const VISITS_PER_PAUSE = 30_000;
/** No flow is larger, so an arc with this capacity is in no cut. */
const UNBOUNDED = 3;
/** A site's value below this gives no rows. */
const LEAST_VALUE = 1e-6;

/**
 * Finds violated rows by flows from each site to the safe vertices. A site of value z sends z along each way, and no edge
 * or node carries more than z of that. So an edge's capacity is min(1, x / z) in a flow of 1 for each way.
 */
export class BudgetSeparation {
  private readonly flows: MaxFlow;
  private readonly instance: BudgetInstance;
  /** 0 for the safe vertices, and 1 for the others. */
  private readonly rank: Int32Array;
  /** The edges with a value above 0 in the latest solution. */
  private support: number[] = [];
  private x!: Float64Array;
  /** What the capacities are set for. */
  private setFor = { way: '', value: 0 };

  constructor(private readonly model: BudgetModel) {
    const { graph, exists } = (this.instance = model.open.instance);
    this.flows = new MaxFlow(graph, directArcs(graph));
    this.rank = Int32Array.from(model.open.base, (level) => Number(level !== SAFE));
    for (let arc = 0; arc < 2 * graph.edgeCount; arc++) this.flows.capacity[arc] = exists[arc >> 1];
  }

  *separate(x: Float64Array): Work {
    const { model, flows } = this;
    const { ways } = this.instance;
    const columnOf = model.columnOfEdge.items;
    for (const e of this.support) flows.capacity.fill(0, 2 * e, 2 * e + 2);
    this.x = x;
    this.setFor = { way: '', value: 0 };
    this.support = [...model.edges.view().filter((e) => x[columnOf[e]] > 1e-9)];
    for (const e of model.isDirected ? model.edges.view() : []) {
      if (x[columnOf[e] + 1] > x[columnOf[e]] + 1e-5) model.addDirectionRow(e);
    }
    flows.visits += model.edges.length / EDGES_PER_VISIT;
    const valueOf = (site: number): number => x[model.columnOfSite[site]];
    const sites = model.sites.filter((site) => valueOf(site) > LEAST_VALUE).sort((a, b) => valueOf(b) - valueOf(a));
    for (const way of model.isDirected ? (['in', 'twice', 'out'] as const) : (['twice'] as const)) {
      for (const site of sites) {
        if (way !== 'in' && ways[site] !== PROTECTED) continue;
        this.setCapacities(way, valueOf(site));
        if (way === 'in') this.addNestedCuts(site, way);
        else this.separateProtected(site, way);
        if (flows.visits > VISITS_PER_PAUSE) yield this.takeWork();
      }
    }
    yield this.takeWork();
  }

  /** The cut vertices and bridges of the whole network carry both ways. */
  private separateProtected(site: number, way: 'twice' | 'out'): void {
    const { flows, rank } = this;
    const { cases, graph, risks } = this.instance;
    const unavoidable: number[] = [];
    let lacksBridge = false;
    for (let v = site; rank[v] === 1; v = cases.top[v]) {
      unavoidable.push(cases.top[v]);
      if (cases.hangsOnBridge[v] === 0) continue;
      let at = graph.firstArc[v];
      while (graph.arcHead[at] !== cases.top[v]) at++;
      const bridge = graph.arcEdge[at];
      lacksBridge ||= flows.capacity[2 * bridge] < 1 - BUDGET_PROOF.tolerance;
      flows.override(bridge, UNBOUNDED);
    }
    for (const v of unavoidable) flows.isUnlimited[v] = 1;
    const isFilled = this.addNestedCuts(site, way);
    for (const v of unavoidable) flows.isUnlimited[v] = 0;
    const threats = way === 'twice' && risks.length > 0 && isFilled ? this.threatsToFlow() : [];
    flows.restore();
    if (way === 'twice' && lacksBridge) this.addNestedCuts(site, 'once');
    for (const risk of threats) {
      if (cases.isCutOff(site, risk)) continue;
      for (const e of risks[risk].edges) flows.override(e, 0);
      this.addNestedCuts(site, 'once', risk);
      flows.restore();
    }
  }

  /** Two units flow, so a risk that takes no more than one leaves enough. */
  private threatsToFlow(): number[] {
    const { flow, loaded } = this.flows;
    const taken = new Map<number, number>();
    for (const arc of new Set(loaded.view())) {
      for (const risk of this.instance.risksOf[arc >> 1] ?? []) taken.set(risk, (taken.get(risk) ?? 0) + flow[arc]);
    }
    this.flows.visits += loaded.length + taken.size;
    return [...taken.keys()].filter((risk) => taken.get(risk)! > 1 + BUDGET_PROOF.tolerance);
  }

  /** True if no cut is violated. */
  private addNestedCuts(site: number, way: Crossing, failedRisk?: number): boolean {
    const { flows, model, rank } = this;
    const { nodesFail, risksOf } = this.instance;
    const amount = (way === 'twice' ? 2 : 1) - BUDGET_PROOF.tolerance;
    flows.start({ source: site, rank, amount, limitsNodes: way === 'twice' && nodesFail });
    // With creep the flow spreads far, so that waits until there is a cut to find.
    flows.creep = 0;
    if (flows.fill()) return true;
    flows.creep = BUDGET_PROOF.creep;
    let isFilled = true;
    flows.forEachNestedCut(BUDGET_PROOF.nestedCuts, (arcs, failedNode) => {
      // An edge or a node carries only one of the two ways. If it is full, the row asks for one way without it.
      const full = way === 'twice' ? arcs.find((arc) => flows.capacity[arc] >= 1) : undefined;
      const hasFailed = (arc: number): boolean => arc === full || risksOf[arc >> 1]?.includes(failedRisk!) === true;
      const cut: Cut = {
        way: (full ?? failedNode) === undefined ? way : 'once',
        arcs: arcs.filter((arc) => !hasFailed(arc)),
        side: model.open.pairs && flows.side(),
        failedEdge: full === undefined ? undefined : full >> 1,
        failedNode,
        failedRisk,
      };
      model.addCut(cut, site);
      isFilled = false;
      return cut.arcs;
    });
    return isFilled;
  }

  /** Flows start at the site, so for `in` they run against the directions. */
  private setCapacities(way: Crossing, value: number): void {
    const { x, setFor, support } = this;
    if (setFor.way === way && setFor.value - value < 1e-9) return;
    const { capacity } = this.flows;
    const columnOf = this.model.columnOfEdge.items;
    const scaled = (built: number): number => (built >= value - 1e-9 ? 1 : Math.max(0, built / value));
    for (const e of support) {
      const whole = x[columnOf[e]];
      const forward = way === 'twice' ? whole : x[columnOf[e] + 1];
      capacity[2 * e + Number(way === 'in')] = scaled(Math.min(whole, forward));
      capacity[2 * e + Number(way !== 'in')] = scaled(way === 'twice' ? whole : whole - forward);
    }
    this.setFor = { way, value };
    this.flows.visits += support.length / EDGES_PER_VISIT;
  }

  private takeWork(): number {
    const work = this.flows.visits * MICROSECONDS_PER_VISIT;
    this.flows.visits = 0;
    return work;
  }
}
