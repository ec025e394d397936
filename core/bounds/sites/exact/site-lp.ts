import type { Random } from '../../../graph/random';
import { costOf, type SiteInstance } from '../../../problem/instance';
import { servesSites } from '../../../problem/sites/serves';
import { FORWARD, UNUSED, USED } from '../../../proofs/witness/sites';
import type { OpenBlock } from '../../../strategy/strategy';
import type { Work } from '../../../strategy/work';
import { isFractional, LpRelaxation } from '../../branch-and-cut/lp-relaxation';
import { MOST_LOAD, roomBelow, statesWithin, type SiteDual, valueOf, wholeBound } from '../pricing';
import { PROOF } from '../tuning';
import { SiteSeparation } from './separators';
import type { SiteModel, WeightedRows } from './site-model';

const MICROSECONDS_PER_EDGE = 0.03;
const MOST_DENOMINATOR = 2 ** 20;

export type OpenSiteBlock = OpenBlock & SiteInstance;

/** What an LP's weights prove for the answers with some states. */
export interface NodeBound {
  readonly dual: SiteDual & WeightedRows;
  readonly states: Uint8Array;
  readonly value: bigint;
  readonly bound: number;
}

/** One stage's LP, with its rounds of cuts. It speaks of the answers that cost less than the block's best. */
export class SiteLp {
  readonly lp: LpRelaxation<SiteModel>;
  readonly denominator: number;
  private readonly separation: SiteSeparation;
  private states: Uint8Array;

  constructor(
    readonly block: OpenSiteBlock,
    readonly model: SiteModel,
    random: Random,
  ) {
    const { costs, states, graph } = model.block;
    const noise = PROOF.perturbation / graph.vertexCount;
    const ownCosts = new Float64Array(model.columnCount).map((_, column) => {
      const cost = Math.min(block.cost, costs[(column << model.shift) >> 1]);
      return cost === 0 ? 0 : cost - noise * random.fraction();
    });
    this.lp = new LpRelaxation(model, ownCosts, []);
    this.denominator = Math.min(MOST_DENOMINATOR, 2 ** Math.max(0, Math.floor(Math.log2(MOST_LOAD / 16 / block.cost))));
    this.separation = new SiteSeparation(model, random);
    this.states = states;
    this.setStates(states);
  }

  /** An LP that passes this has no better answer, with a margin for rounding its weights. */
  get cutoff(): number {
    return this.block.cost - 1 + Math.min(0.9, 0.05 + this.lp.rows.length / this.denominator);
  }

  /** The states of an edge that has this column. */
  statesWith(column: number): number {
    return this.model.isDirected ? FORWARD << (column & 1) : USED;
  }

  setStates(states: Uint8Array): void {
    const { model } = this;
    const { basis } = this.lp.simplex;
    this.states = states;
    for (let column = 0; column < model.columnCount; column++) {
      const e = (column << model.shift) >> 1;
      const own = this.statesWith(column);
      const upper = Number((states[e] & own) !== 0);
      const isFree = !model.isDirected && model.block.costs[e] === 0;
      const lower = (states[e] & ~own) === 0 || isFree ? upper : 0;
      if (lower !== basis.lower[column] || upper !== basis.upper[column]) basis.setBounds(column, lower, upper);
    }
    basis.settle();
  }

  /**
   * Solves the LP and adds rows, until it passes the cutoff, none is violated, or `hasStalled` says so after a round.
   * It never stops at a whole solution that is no answer. False if the LP is beyond the simplex method.
   */
  *solve(hasStalled: (objectives: number[]) => boolean, withParity: boolean): Work<boolean> {
    const { lp, model } = this;
    const objectives: number[] = [];
    for (;;) {
      const ending = yield* lp.solve(this.cutoff);
      if (ending !== 'optimal') return ending === 'cut-off';
      const { x } = lp;
      const enough = 1 + PROOF.fewRows * lp.rows.length;
      let rows = lp.violatedRows(x);
      if (rows.length < enough) {
        objectives.push(lp.objective);
        const isWhole = this.offerSolution();
        if (lp.objective >= this.cutoff || (!isWhole && (model.isFull || hasStalled(objectives)))) return true;
        yield* this.separation.separate(x, enough, withParity);
        rows = lp.violatedRows(x);
        if (rows.length === 0) return true;
      }
      lp.addRows(rows);
    }
  }

  /** Lets the pool drop the rows that the solution is far from. */
  trimPool(): void {
    const { lp, model } = this;
    lp.trimModel((row) => model.slack(row, lp.x) < PROOF.poolSlack);
  }

  *bound(): Work<NodeBound> {
    const { model, states, denominator } = this;
    const dual = model.dualOf(this.lp.weights(), denominator);
    const value = valueOf(dual, model.block.costs, states);
    yield this.lp.takeWork() + 4 * states.length * MICROSECONDS_PER_EDGE;
    return { dual, states, value, bound: wholeBound(value, denominator) };
  }

  /** The states that an answer below the best may still have, by this bound. */
  statesLeft({ dual, states, value }: NodeBound): Uint8Array {
    return statesWithin(roomBelow(this.block.cost, value, dual.denominator), dual, this.model.block.costs, states);
  }

  /** The columns to branch on: those of fractional edges, or else any that is not fixed. */
  candidates(): number[] {
    const { model, states } = this;
    const { x, simplex } = this.lp;
    const free = [...x.keys()].filter((column) => simplex.basis.lower[column] < simplex.basis.upper[column]);
    const fractional = free.filter((column) => isFractional(x[column]));
    const ofEdges = fractional.filter((column) => isFractional(model.valueOfEdge(x, (column << model.shift) >> 1)));
    if (fractional.length > 0) return ofEdges.length > 0 ? ofEdges : fractional;
    return free.filter((column) => states[(column << model.shift) >> 1] !== UNUSED).slice(0, 1);
  }

  /** Gives the search a hint, and the block an answer if the solution is one. Returns whether each edge's value is whole. */
  private offerSolution(): boolean {
    const { block, model } = this;
    const reduced = model.block;
    const values = new Float64Array(reduced.graph.edgeCount).map((_, e) => model.valueOfEdge(this.lp.x, e));
    block.hint = reduced.spread((e) => Math.min(1, Math.max(0, values[e])), new Float32Array(block.graph.edgeCount));
    if (values.some(isFractional)) return false;
    const answer = Uint8Array.from(values, (value) => Number(value > 0.5));
    if (costOf(reduced, answer) < block.cost && servesSites(reduced, answer)) {
      block.offerAnswer(reduced.spread((e) => answer[e], new Uint8Array(block.graph.edgeCount)));
    }
    return true;
  }
}
