import type { EdgeMask } from '../../graph/graph';
import type { Random } from '../../graph/random';
import type { Narrowing, RowWitness } from '../../proofs/witness/witness';
import type { OpenBlock } from '../../strategy/strategy';
import type { Model } from '../lp/model';
import { findFaults } from '../separation/find-faults';
import type { Lease } from './lease';
import { VertexLp } from './vertex-lp';

/** Ties are broken by lowering costs. An answer of as many edges as vertices loses at most this much by it. */
const TIE_BREAKING = 0.01;
/** This share of it goes to the edges of the best answer, so that the LP leaves that answer only where it gains. */
const LOYALTY = 0.7;
/** A bound must pass a whole number by this much, and by this share of itself, to survive its rounding. */
const MARGIN = 0.004;
const RELATIVE_MARGIN = 4e-15;
const MOST_MARGIN = 0.6;
/** The rows from one set of edges list at most about this many vertices for each vertex of the graph. */
const MOST_LISTINGS_PER_VERTEX = 10;
/** Lists grow by doubling. An LP holds its matrix both ways, its factor, and while it reloads, all of that twice. */
const BYTES_PER_INTEGER = 8;
const INTEGERS_PER_ROW = 10;
const BYTES_PER_LP_ENTRY = 120;

/** How an arena's edges were picked from its block's. */
export interface Picking {
  readonly edgeInBlock: Int32Array;
  /** These prove that no answer below the last one's target has any other edge. */
  readonly narrowings: readonly Narrowing[];
}

/** The edges of a block that are still in question, with their model and its LP. */
export class Arena {
  lp!: VertexLp;

  constructor(
    readonly block: OpenBlock,
    readonly model: Model,
    readonly random: Random,
    readonly lease: Lease,
    readonly picking?: Picking,
  ) {}

  /** On the plateaus of counted links, teeth mostly get in the way of other rows. */
  get wantsTeeth(): boolean {
    return this.block.costs !== undefined;
  }

  /** Asks for the memory of the model and the LP, and for `more`. */
  fitsWith(more: number): boolean {
    const { model, lp } = this;
    const inModel = model.entries.length + model.shapes.lists.items.length + INTEGERS_PER_ROW * model.rowCount;
    const bytes = BYTES_PER_INTEGER * inModel + BYTES_PER_LP_ENTRY * lp.simplex.basis.columns.entryCount;
    return this.lease.hold(bytes + more);
  }

  /** The most that can be proven here. */
  get target(): number {
    return Math.min(this.block.cost, this.picking?.narrowings.at(-1)?.target ?? Infinity);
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
    return this.block.pairs !== undefined && this.picking === undefined;
  }

  /** Starts the LP afresh from these rows and the degree rows. */
  startLp(rows: readonly number[]): void {
    const { model } = this;
    const all: number[] = [];
    for (let v = 0; v < model.degreeRowCount; v++) if (model.demands.items[v] > 0) all.push(v);
    this.lp = new VertexLp(model, this.untiedCosts(0), all.concat(rows.filter((row) => row >= model.degreeRowCount)));
  }

  /** Takes in the pairs that the block has gained. */
  grow(): void {
    const { model, lp } = this;
    const { columnCount } = model;
    model.grow(this.block);
    const costs = this.untiedCosts(columnCount);
    costs.set(lp.costs);
    lp.widen(costs);
  }

  /** The best answer, as far as it lies in the arena. */
  bestAnswer(): EdgeMask {
    const {
      block: { answer },
      picking,
    } = this;
    if (picking === undefined) return answer.slice(0, this.model.graph.edgeCount);
    return new Uint8Array(picking.edgeInBlock.map((e) => answer[e]));
  }

  /** The forced edges, and the columns that x has more than half of. */
  edgesOf(x: Float64Array): EdgeMask {
    const { edgeOfColumn, graph } = this.model;
    const edges = new Uint8Array(graph.edgeCount).fill(1);
    for (let column = 0; column < edgeOfColumn.length; column++) if (x[column] <= 0.5) edges[edgeOfColumn[column]] = 0;
    return edges;
  }

  /** Offers the edges if they are an answer. If not, the model gets rows that they violate. */
  offerOrCutOff(edges: EdgeMask): boolean {
    const { model, block } = this;
    let x: Uint8Array | undefined;
    let listingsLeft = MOST_LISTINGS_PER_VERTEX * model.graph.vertexCount;
    for (const shape of findFaults(model.graph, edges, model.survive)) {
      model.addShape(shape, (x ??= model.columnValues(edges)), 0);
      for (const set of shape.sets) listingsLeft -= set.length;
      if (listingsLeft < 0) break;
    }
    if (x === undefined) block.offerAnswer(this.inBlock(edges, new Uint8Array(block.graph.edgeCount)));
    return x === undefined;
  }

  offerHint(x: Float64Array): void {
    this.block.hint = this.inBlock(this.model.spread(x), new Float32Array(this.block.graph.edgeCount));
  }

  /** The bound and its witness speak of the arena's edges alone. */
  offerBound(bound: number, witness?: RowWitness): void {
    const narrowings = this.picking?.narrowings;
    const proven = Math.min(bound, narrowings?.at(-1)?.target ?? Infinity);
    this.block.offerBound(proven, witness && narrowings ? { ...witness, narrowings } : witness);
  }

  private inBlock<Values extends Uint8Array | Float32Array>(values: Values, into: Values): Values {
    if (this.picking === undefined) into.set(values);
    else this.picking.edgeInBlock.forEach((edge, e) => (into[edge] = values[e]));
    return into;
  }

  private untiedCosts(firstColumn: number): Float64Array {
    const {
      model: { costs, edgeOfColumn, graph },
      random,
    } = this;
    const answer = this.bestAnswer();
    const most = TIE_BREAKING / graph.vertexCount;
    const untied = costs.slice();
    for (let column = firstColumn; column < costs.length; column++) {
      untied[column] -= most * (LOYALTY * answer[edgeOfColumn[column]] + (1 - LOYALTY) * random.fraction());
    }
    return untied;
  }
}
