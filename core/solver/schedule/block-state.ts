import { internalError } from '../../base/errors';
import { buildGraph, countEdges, type EdgeMask, type Graph } from '../../graph/graph';
import type { Metric } from '../../graph/metric';
import { withPairs } from '../../graph/repeats';
import { survives } from '../../problem/validity';
import type { BlockProof, Witness } from '../../proofs/witness/witness';
import type { Totals } from '../run/totals';
import { costOf, type Instance } from '../../problem/instance';
import type { OpenBlock } from '../../strategy/strategy';

/** Sums of remainders that differ by less than this share of a unit differ only by the order of adding. */
const TIE = 1e-6;

/** A block as an instance of its own. */
export interface PosedBlock extends Instance {
  /** The problem's row for each edge, or -1 for a pair that no row lists. Edges that are added later have no entry. */
  readonly rows: Int32Array;
  /** The last edges each repeat a pair. This is the cheaper edge for each of them. */
  readonly twins?: Int32Array;
  /** The edges that stand for existing links. */
  readonly existing?: EdgeMask;
}

/** Where a plan leaves a block. */
export interface BlockStart extends PosedBlock {
  readonly answer: EdgeMask;
  readonly bound: number;
  readonly proof: BlockProof;
  /** What the scale rounds off each edge's price, and off that of a pair. Missing where that is nothing. */
  readonly remainders?: Float64Array;
  remainderOfPair?(u: number, v: number): number;
}

/** A block's best answer and bounds. It keeps the whole network's totals in step. */
export class BlockState implements OpenBlock {
  graph: Graph;
  costs: Float64Array | undefined;
  readonly survive: Instance['survive'];
  readonly pairs: Metric | undefined;
  readonly rows: Int32Array;
  existing: EdgeMask | undefined;
  answer: EdgeMask;
  kept: number;
  cost: number;
  lowerBound: number;
  certifiedBound: number;
  proof: BlockProof;
  hint: Float32Array | undefined;
  schedule: number[] | undefined;
  private remainders: Float64Array | undefined;
  private readonly remainderOfPair: BlockStart['remainderOfPair'];
  private readonly twins: Int32Array | undefined;
  /** The last answer that is known to be valid. */
  private checked: EdgeMask | undefined;

  constructor(
    readonly index: number,
    start: BlockStart,
    private readonly totals: Totals,
  ) {
    ({ graph: this.graph, costs: this.costs, survive: this.survive, pairs: this.pairs } = start);
    ({ rows: this.rows, existing: this.existing, twins: this.twins, proof: this.proof } = start);
    ({ remainders: this.remainders, remainderOfPair: this.remainderOfPair } = start);
    this.answer = this.normalised(start.answer);
    totals.remainder += this.remainderOf(this.answer);
    // The paper's stage checks its own answers.
    this.checked = start.costs === undefined ? this.answer : undefined;
    this.kept = countEdges(this.answer);
    this.cost = costOf(this, this.answer);
    this.lowerBound = this.certifiedBound = start.bound;
  }

  get witness(): Witness | undefined {
    return this.proof.witness;
  }

  offerAnswer(offered: EdgeMask): void {
    const answer = this.normalised(offered);
    const saved = this.cost - costOf(this, answer);
    if (saved < 0) return;
    const remainderRise = this.remainderOf(answer) - this.remainderOf(this.answer);
    if (saved === 0 && remainderRise > TIE * this.totals.scale.priceOf(1)) return;
    this.totals.remainder += remainderRise;
    const removed = this.costs === undefined ? saved : this.kept - countEdges(answer);
    this.answer = answer;
    this.kept -= removed;
    this.cost -= saved;
    this.checkBoundBelowAnswer();
    if (saved > 0 || removed !== 0 || remainderRise < -TIE * this.totals.scale.priceOf(1))
      this.totals.answerImproved(removed, saved);
  }

  offerBound(bound: number, witness?: Witness): void {
    const lowerBy = Math.max(0, bound - this.lowerBound);
    const certifiedBy = witness === undefined ? 0 : Math.max(0, bound - this.certifiedBound);
    if (lowerBy === 0 && certifiedBy === 0) return;
    this.lowerBound += lowerBy;
    this.certifiedBound += certifiedBy;
    if (certifiedBy > 0) this.proof = { deletions: this.proof.deletions, witness };
    this.checkBoundBelowAnswer();
    this.totals.boundsRaised(lowerBy, certifiedBy);
  }

  addPairs(pairEnds: Int32Array): Int32Array {
    const { pairs, graph, answer, hint, existing } = this;
    if (pairs === undefined) throw internalError(`block ${this.index} takes no new pairs`);
    const { vertexCount, ends, edgeOfPair } = withPairs(graph, pairEnds);
    const edgeCount = ends.length / 2;
    if (edgeCount === graph.edgeCount) return edgeOfPair;
    this.graph = buildGraph({ vertexCount, ends });
    this.costs = extend(this.costs!, new Float64Array(edgeCount));
    this.remainders = extend(this.remainders!, new Float64Array(edgeCount));
    for (let e = graph.edgeCount; e < edgeCount; e++) {
      this.costs[e] = pairs.distance(ends[2 * e], ends[2 * e + 1]);
      this.remainders[e] = this.remainderOfPair!(ends[2 * e], ends[2 * e + 1]);
    }
    this.answer = extend(answer, new Uint8Array(edgeCount));
    if (this.checked === answer) this.checked = this.answer;
    this.hint = hint && extend(hint, new Float32Array(edgeCount));
    this.existing = existing && extend(existing, new Uint8Array(edgeCount));
    return edgeOfPair;
  }

  /** Costs nothing unless the answer has changed. */
  checkAnswer(): void {
    if (this.checked === this.answer) return;
    if (!survives(this, this.answer)) throw internalError(`the answer for block ${this.index} is not 2-connected`);
    this.checked = this.answer;
  }

  private remainderOf(answer: EdgeMask): number {
    return this.remainders === undefined ? 0 : costOf({ costs: this.remainders }, answer);
  }

  /** With every existing link, the cheaper of two parallel edges before the dearer, and an entry for each pair added since. */
  private normalised(answer: EdgeMask): EdgeMask {
    const { twins, existing, graph, rows } = this;
    if (twins === undefined && existing === undefined && answer.length === graph.edgeCount) return answer;
    const normal = extend(answer, new Uint8Array(graph.edgeCount));
    twins?.forEach((cheaper, i) => {
      const dearer = rows.length - twins.length + i;
      if (normal[dearer] > normal[cheaper]) [normal[cheaper], normal[dearer]] = [1, 0];
    });
    for (let e = 0; existing !== undefined && e < normal.length; e++) normal[e] |= existing[e];
    return normal;
  }

  private checkBoundBelowAnswer(): void {
    if (this.lowerBound <= this.cost) return;
    throw internalError(`block ${this.index} has the bound ${this.lowerBound} above an answer of ${this.cost}`);
  }
}

function extend<Values extends Uint8Array | Float32Array | Float64Array>(values: Values, longer: Values): Values {
  longer.set(values);
  return longer;
}
