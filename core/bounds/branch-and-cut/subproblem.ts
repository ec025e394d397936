import type { EdgeMask } from '../../graph/graph';
import type { Random } from '../../graph/random';
import type { RowWitness } from '../../proofs/witness/witness';
import type { OpenBlock } from '../../strategy/strategy';
import type { Model } from '../lp/model';
import type { MemoryReservation } from '../memory-reservation';
import { findLazyRows } from '../separation/lazy-rows';
import { BRANCH_AND_CUT } from '../tuning';
import { LpRelaxation } from './lp-relaxation';

/** A bound must pass a whole number by this much, and by this share of itself, to survive its rounding. */
const MARGIN = 0.004;
const RELATIVE_MARGIN = 4e-15;
const MOST_MARGIN = 0.6;
/** Lists grow by doubling. An LP holds its matrix both ways, its factor, and while it reloads, all of that twice. */
const BYTES_PER_INTEGER = 8;
const INTEGERS_PER_ROW = 10;
export const BYTES_PER_LP_ENTRY = 120;

/** The edges of a block that reduced-cost fixing has left. */
export interface Restriction {
  readonly edgeInBlock: Int32Array;
  /** One for each fixing, under the certificate's name for it. They prove that no answer below the last one's target has any other edge. */
  readonly narrowings: NonNullable<RowWitness['narrowings']>;
}

/** What branch and cut works on: a block, or what reduced-cost fixing has left of it, with its model and its LP. */
export class Subproblem {
  lp!: LpRelaxation;

  constructor(
    readonly block: OpenBlock,
    readonly model: Model,
    readonly random: Random,
    readonly memory: MemoryReservation,
    readonly restriction?: Restriction,
  ) {}

  /** Asks for the memory of the model and the LP, and for `more`. */
  fitsWith(more: number): boolean {
    const { model, lp } = this;
    const inModel = model.entries.length + model.pool.size + INTEGERS_PER_ROW * model.rowCount;
    const bytes = BYTES_PER_INTEGER * inModel + BYTES_PER_LP_ENTRY * lp.simplex.basis.columns.entryCount;
    return this.memory.hold(bytes + more);
  }

  /** The most that can be proven here. */
  get target(): number {
    return Math.min(this.block.cost, this.restriction?.narrowings.at(-1)?.target ?? Infinity);
  }

  get isSettled(): boolean {
    return this.block.lowerBound >= this.target;
  }

  /** An LP whose objective reaches this proves the target. */
  get cutoff(): number {
    const { target } = this;
    return target - this.model.forcedCost - 1 + Math.min(MOST_MARGIN, MARGIN + RELATIVE_MARGIN * target);
  }

  /** Whether bounds must still take pairs without an edge into account. */
  get lacksPairs(): boolean {
    return this.block.pairs !== undefined && this.restriction === undefined;
  }

  /** Starts the LP afresh from these rows and the degree rows. */
  startLp(rows: readonly number[]): void {
    const { model } = this;
    const all: number[] = [];
    for (let v = 0; v < model.degreeRowCount; v++) if (model.demands.items[v] > 0) all.push(v);
    this.lp = new LpRelaxation(
      model,
      this.perturbedCosts(0),
      all.concat(rows.filter((row) => row >= model.degreeRowCount)),
    );
  }

  /** Takes in the pairs that the block has gained. */
  grow(): void {
    const { model, lp } = this;
    const { columnCount } = model;
    model.grow(this.block);
    const costs = this.perturbedCosts(columnCount);
    costs.set(lp.costs);
    lp.widen(costs);
  }

  /** The best answer, as far as it lies in the subproblem. */
  incumbent(): EdgeMask {
    const { restriction } = this;
    const { answer } = this.block;
    if (restriction === undefined) return answer.slice(0, this.model.graph.edgeCount);
    return new Uint8Array(restriction.edgeInBlock.map((e) => answer[e]));
  }

  /** The forced edges, and the columns that x has more than half of. */
  edgesOf(x: Float64Array): EdgeMask {
    const { edgeOfColumn, graph } = this.model;
    const edges = new Uint8Array(graph.edgeCount).fill(1);
    for (let column = 0; column < edgeOfColumn.length; column++) if (x[column] <= 0.5) edges[edgeOfColumn[column]] = 0;
    return edges;
  }

  /** Offers the edges if they are an answer. If not, the model gets rows that they violate. */
  offerOrAddLazyRows(edges: EdgeMask): boolean {
    const { model, block } = this;
    let x: Uint8Array | undefined;
    let listingsLeft = BRANCH_AND_CUT.lazyListingsPerVertex * model.graph.vertexCount;
    for (const row of findLazyRows(model.graph, edges, model.requirement)) {
      model.addIfViolated(row, (x ??= model.columnValues(edges)), 0);
      for (const set of row.sets) listingsLeft -= set.length;
      if (listingsLeft < 0) break;
    }
    if (x === undefined) block.offerAnswer(this.inBlock(edges, new Uint8Array(block.graph.edgeCount)));
    return x === undefined;
  }

  offerHint(x: Float64Array): void {
    this.block.hint = this.inBlock(this.model.spread(x), new Float32Array(this.block.graph.edgeCount));
  }

  /** The bound and its witness speak of the subproblem's edges alone. */
  offerBound(bound: number, witness?: RowWitness): void {
    const narrowings = this.restriction?.narrowings;
    const proven = Math.min(bound, narrowings?.at(-1)?.target ?? Infinity);
    this.block.offerBound(proven, witness && narrowings ? { ...witness, narrowings } : witness);
  }

  private inBlock<Values extends Uint8Array | Float32Array>(values: Values, into: Values): Values {
    if (this.restriction === undefined) into.set(values);
    else this.restriction.edgeInBlock.forEach((edge, e) => (into[edge] = values[e]));
    return into;
  }

  private perturbedCosts(firstColumn: number): Float64Array {
    const { costs, edgeOfColumn, graph } = this.model;
    const answer = this.incumbent();
    const { perturbation, incumbentShare } = BRANCH_AND_CUT;
    const most = perturbation / graph.vertexCount;
    const perturbed = costs.slice();
    for (let column = firstColumn; column < costs.length; column++) {
      const noise = (1 - incumbentShare) * this.random.fraction();
      perturbed[column] -= most * (incumbentShare * answer[edgeOfColumn[column]] + noise);
    }
    return perturbed;
  }
}
