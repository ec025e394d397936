import { internalError } from '../../base/errors';
import { buildGraph, type EdgeMask, type Graph } from '../../graph/graph';
import type { IntList } from '../../graph/int-list';
import type { Metric } from '../../graph/metric';
import { withPairs } from '../../graph/repeats';
import { costOf, type Instance } from '../../problem/instance';
import { isFeasible } from '../../problem/validity';
import type { BlockProof, Witness } from '../../proofs/witness/witness';
import { dropNeedless } from '../../search/prune';
import type { OpenBlock } from '../../strategy/strategy';
import { type PosedBlock, sumOverRows } from '../plans/plan';
import type { Totals } from '../run/totals';

/** Sums of remainders that differ by less than this share of a unit differ only by the order of adding. */
const TIE = 1e-6;

/** Where a plan leaves a block. */
export interface BlockStart extends PosedBlock {
  readonly answer: EdgeMask;
  readonly bound: number;
  readonly proof: BlockProof;
  /** How many new links each edge stands for. Missing where that is always 1. */
  readonly newLinks?: Float64Array;
  /** What the scale rounds off each edge's price, and off that of a pair. Missing where that is nothing. */
  readonly remainders?: Float64Array;
  remainderOfPair?(u: number, v: number): number;
}

/** A block's best answer and bounds. It keeps the whole network's totals in step. */
export class BlockState implements OpenBlock {
  graph: Graph;
  costs: Float64Array | undefined;
  readonly survive: Instance['survive'];
  readonly ways: Instance['ways'];
  readonly hubs: Instance['hubs'];
  readonly risks: Instance['risks'];
  readonly pairs: Metric | undefined;
  readonly vertices: Int32Array;
  /** The edges from here on are pairs that were added. */
  readonly firstAdded: number;
  answer: EdgeMask;
  /** The answer's new links. */
  added: number;
  cost: number;
  lowerBound: number;
  certifiedBound: number;
  proof: BlockProof;
  hint: Float32Array | undefined;
  schedule: number[] | undefined;
  private existing: EdgeMask | undefined;
  private newLinks: Float64Array | undefined;
  private remainders: Float64Array | undefined;
  /** The last answer that is known to be valid. */
  private checked: EdgeMask | undefined;

  constructor(
    readonly index: number,
    private readonly start: BlockStart,
    private readonly totals: Totals,
  ) {
    ({ graph: this.graph, costs: this.costs, pairs: this.pairs, vertices: this.vertices, proof: this.proof } = start);
    ({ survive: this.survive, ways: this.ways, hubs: this.hubs, risks: this.risks } = start);
    ({ existing: this.existing, newLinks: this.newLinks, remainders: this.remainders } = start);
    this.firstAdded = this.graph.edgeCount;
    this.answer = this.normalised(start.answer);
    // The paper's stage checks its own answers.
    this.checked = start.costs === undefined ? this.answer : undefined;
    this.added = costOf({ costs: this.newLinks }, this.answer);
    this.cost = costOf(this, this.answer);
    this.lowerBound = this.certifiedBound = start.bound;
    totals.remainder += this.remainderOf(this.answer);
  }

  get witness(): Witness | undefined {
    return this.proof.witness;
  }

  offerAnswer(offered: EdgeMask): void {
    const answer = this.normalised(offered);
    const saved = this.cost - costOf(this, answer);
    if (saved < 0) return;
    const remainderRise = this.remainderOf(answer) - this.remainderOf(this.answer);
    const tie = TIE * this.totals.scale.priceOf(1);
    if (saved === 0 && remainderRise > tie) return;
    const removed = this.costs === undefined ? saved : this.added - costOf({ costs: this.newLinks }, answer);
    this.answer = answer;
    this.added -= removed;
    this.cost -= saved;
    this.totals.remainder += remainderRise;
    this.checkBoundBelowAnswer();
    if (saved > 0 || removed !== 0 || remainderRise < -tie) this.totals.answerImproved(removed, saved);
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
    const { pairs, graph, answer, hint, existing, newLinks } = this;
    if (pairs === undefined) throw internalError(`block ${this.index} takes no new pairs`);
    const { vertexCount, ends, edgeOfPair } = withPairs(graph, pairEnds);
    const edgeCount = ends.length / 2;
    if (edgeCount === graph.edgeCount) return edgeOfPair;
    this.graph = buildGraph({ vertexCount, ends });
    this.costs = extend(this.costs!, new Float64Array(edgeCount));
    this.remainders = extend(this.remainders!, new Float64Array(edgeCount));
    for (let e = graph.edgeCount; e < edgeCount; e++) {
      this.costs[e] = pairs.distance(ends[2 * e], ends[2 * e + 1]);
      this.remainders[e] = this.start.remainderOfPair!(ends[2 * e], ends[2 * e + 1]);
    }
    this.answer = extend(answer, new Uint8Array(edgeCount));
    if (this.checked === answer) this.checked = this.answer;
    this.hint = hint && extend(hint, new Float32Array(edgeCount));
    this.existing = existing && extend(existing, new Uint8Array(edgeCount));
    this.newLinks = newLinks && extend(newLinks, new Float64Array(edgeCount).fill(1));
    return edgeOfPair;
  }

  /** Without any new link that could be dropped. */
  pruned(answer: EdgeMask): EdgeMask {
    return dropNeedless(this, this.normalised(answer), this.existing ?? new Uint8Array(this.graph.edgeCount));
  }

  /** The edges whose rows are all there. */
  edgesAmong(isThere: (row: number) => boolean): EdgeMask {
    const missing = sumOverRows(this.start, (row) => Number(!isThere(row)));
    return new Uint8Array(this.graph.edgeCount).map((_, e) => Number(missing[e] === 0));
  }

  /** Marks the answer's rows, and appends the ends of its added pairs. Checks it first, if it has changed since the last time. */
  writeAnswer(chosenRows: Uint8Array, pairs: IntList): void {
    const {
      answer,
      graph,
      vertices,
      start: { rows, firstRow },
    } = this;
    if (this.checked !== answer && !isFeasible(this, answer))
      throw internalError(`the answer for block ${this.index} is not valid`);
    this.checked = answer;
    for (let e = 0; e < answer.length; e++) {
      if (answer[e] === 0) continue;
      if (e >= this.firstAdded) pairs.append([vertices[graph.ends[2 * e]], vertices[graph.ends[2 * e + 1]]]);
      else if (firstRow === undefined) chosenRows[rows[e]] = 1;
      else for (let at = firstRow[e]; at < firstRow[e + 1]; at++) chosenRows[rows[at]] = 1;
    }
  }

  private remainderOf(answer: EdgeMask): number {
    return this.remainders === undefined ? 0 : costOf({ costs: this.remainders }, answer);
  }

  /** With every existing link, the cheaper of two parallel edges before the dearer, and an entry for each pair added since. */
  private normalised(answer: EdgeMask): EdgeMask {
    const {
      existing,
      graph,
      start: { twins },
    } = this;
    if (twins === undefined && existing === undefined && answer.length === graph.edgeCount) return answer;
    const normal = extend(answer, new Uint8Array(graph.edgeCount));
    twins?.forEach((cheaper, i) => {
      const dearer = this.firstAdded - twins.length + i;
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
