import type { Random } from '../../graph/random';
import type { OpenBudget } from '../../strategy/open-budget';
import type { Work } from '../../strategy/work';
import { isFractional, LpRelaxation } from '../branch-and-cut/lp-relaxation';
import { type ProvenBound, proveBound } from './dual';
import { BudgetModel } from './model';
import { BudgetSeparation } from './separation';
import { BUDGET_PROOF } from './tuning';

const MICROSECONDS_PER_OPERATION = 0.005;

/** A column and the value that it is fixed at. */
export type Fixing = readonly [column: number, value: number];

/** The LP with its rounds of cuts and of pricing. It minimises, so its objective is minus the gain. */
export class BudgetLp {
  readonly model: BudgetModel;
  readonly lp: LpRelaxation<BudgetModel>;
  /** Whether it looks for a plan that gains as much as the best for less, and not for one that gains more. */
  seeksSaving = false;
  private separation: BudgetSeparation;
  private fixings: readonly Fixing[] = [];
  private readonly thrift: number;

  constructor(
    readonly open: OpenBudget,
    private readonly random: Random,
  ) {
    this.model = new BudgetModel(open, open.units.limit);
    this.thrift = BUDGET_PROOF.thrift * (1 + open.units.toleranceAt(open.best.gain));
    this.lp = new LpRelaxation(this.model, this.costs(), [0]);
    this.separation = new BudgetSeparation(this.model);
  }

  /** The least gain of a plan that is looked for. */
  get target(): number {
    const { best, units } = this.open;
    return this.seeksSaving ? best.gain : best.gain + units.toleranceAt(best.gain) + 1;
  }

  /** An LP that passes this is short of the target, with a margin for rounding its weights. */
  get cutoff(): number {
    return 3 * this.thrift - this.target;
  }

  /** Lowers the limit below the best plan's cost. False if nothing could be cheaper. */
  undercutBest(): boolean {
    const { model, lp } = this;
    const { cost } = this.open.best;
    const limit = cost - Math.max(1, Math.floor(BUDGET_PROOF.leastSaving * cost));
    this.seeksSaving = true;
    if (limit < 0 || limit === model.limit) return limit >= 0;
    model.setLimit(limit);
    lp.widen(this.costs());
    return true;
  }

  fix(fixings: readonly Fixing[]): void {
    const { basis } = this.lp.simplex;
    const valueOf = new Map(fixings);
    for (const [column] of this.fixings) if (!valueOf.has(column)) basis.setBounds(column, 0, 1);
    for (const [column, value] of fixings) basis.setBounds(column, value, value);
    basis.settle();
    this.fixings = fixings;
  }

  /**
   * Solves the LP and adds rows and pairs, until it is short of the target, nothing is violated, or `mostRounds` have passed.
   * It never stops at a whole solution that breaks a row.
   */
  *solve(mostRounds: number): Work<ProvenBound & { rounds: number }> {
    const { lp, open, model } = this;
    for (let rounds = 0; ;) {
      const ending = yield* lp.solve(this.cutoff);
      if (ending === 'optimal') {
        let rows = lp.violatedRows(lp.x);
        if (rows.length <= BUDGET_PROOF.fewRows * lp.rows.length && (rounds++ < mostRounds || this.isWhole())) {
          const known = model.rowCount;
          yield* this.separation.separate(lp.x);
          rows = rows.concat(lp.violatedRows(lp.x, known));
        } else if (rounds > mostRounds && !this.isWhole()) rows = [];
        if (rows.length > 0) {
          lp.addRows(rows);
          continue;
        }
        this.offerSolution();
      }
      const proven = proveBound(model, lp.weights(), this.thrift, lp.simplex.basis);
      yield lp.takeWork() + proven.operations * MICROSECONDS_PER_OPERATION;
      if (proven.pairs.length === 0 || proven.bound < this.target || ending === 'unfinished')
        return { ...proven, rounds };
      open.addPairs(Int32Array.from(proven.pairs));
      model.takeNewEdges();
      lp.widen(this.costs());
      this.separation = new BudgetSeparation(model);
      yield (40 * open.instance.graph.edgeCount + 10 * model.entries.length) * MICROSECONDS_PER_OPERATION;
      if (this.fixings.length === 0 && rounds > mostRounds) return { ...proven, rounds };
    }
  }

  /** Lets the pool drop the rows that the solution is far from, once it is large. */
  trimPool(): void {
    const { lp, model } = this;
    if (model.rowCount < BUDGET_PROOF.poolRowsPerRow * Math.max(100, lp.rows.length)) return;
    const keptShare = (0.5 * BUDGET_PROOF.poolRowsPerRow * Math.max(100, lp.rows.length)) / model.rowCount;
    lp.trimModel((row) => model.slack(row, lp.x) < BUDGET_PROOF.poolSlack && this.random.fraction() < keptShare);
  }

  /** The columns to branch on: fractional sites, or else fractional edges. Where only rounding keeps a node open, any free one. */
  candidates(): number[] {
    const { x, simplex } = this.lp;
    const isFree = (column: number): boolean => simplex.basis.lower[column] < simplex.basis.upper[column];
    const sites = [...this.model.sites.keys()].filter(isFree);
    const edges = this.edgeColumns().filter(isFree);
    for (const columns of [sites, edges]) {
      const fractional = columns.filter((column) => isFractional(x[column]));
      if (fractional.length > 0) return fractional;
    }
    const [column] = [...sites, ...edges.filter((each) => x[each] > 0.5), ...edges];
    return column === undefined ? [] : [column];
  }

  private edgeColumns(): number[] {
    const { edges, columnOfEdge } = this.model;
    return Array.from(edges.view(), (e) => columnOfEdge.items[e]);
  }

  private isWhole(): boolean {
    const { x } = this.lp;
    const { edges, columnOfEdge, sites } = this.model;
    return (
      !x.subarray(0, sites.length).some(isFractional) &&
      !edges.view().some((e) => isFractional(x[columnOfEdge.items[e]]))
    );
  }

  /** Gives the search a hint, and offers the plan if the edges' values are whole. */
  private offerSolution(): void {
    const { open, model } = this;
    const { x } = this.lp;
    const { vertexCount, edgeCount } = open.instance.graph;
    const hint = { edges: new Float32Array(edgeCount), sites: new Float32Array(vertexCount) };
    const edges = model.edges.view();
    for (const e of edges) hint.edges[e] = Math.min(1, x[model.columnOfEdge.items[e]]);
    model.sites.forEach((site, column) => (hint.sites[site] = x[column]));
    open.hint = hint;
    if (!hint.edges.some(isFractional)) open.offerPlan(edges.filter((e) => hint.edges[e] > 0.5));
  }

  private costs(): Float64Array {
    const { model, thrift } = this;
    const { weights, costs } = this.open.units;
    const own = new Float64Array(model.columnCount);
    model.sites.forEach((site, column) => (own[column] = -weights[site]));
    for (const e of model.edges.view()) own[model.columnOfEdge.items[e]] = (thrift * costs[e]) / model.costDivisor;
    return own;
  }
}
