import type { BlockProof, Witness } from '../proof/witness';
import { internalError } from '../errors';
import { countEdges, type EdgeMask, type Graph } from '../graph/graph';
import type { Progress } from '../run/progress';
import type { OpenBlock } from '../strategy/strategy';

/** Where the paper's stage leaves a block. */
export interface PaperAnswer {
  readonly graph: Graph;
  /** The network's number for each edge of `graph`. */
  readonly networkEdges: Int32Array;
  readonly answer: EdgeMask;
  readonly bound: number;
  readonly proof: BlockProof;
}

/** A block's best answer and bounds. It keeps the whole network's totals in step. */
export class BlockState implements OpenBlock {
  readonly graph: Graph;
  answer: EdgeMask;
  cost: number;
  readonly survive = 'nodes';
  lowerBound: number;
  certifiedBound: number;
  proof: BlockProof;
  hint: Float32Array | undefined;
  private readonly networkEdges: Int32Array;

  constructor(readonly index: number, start: PaperAnswer, private readonly progress: Progress) {
    this.graph = start.graph;
    this.networkEdges = start.networkEdges;
    this.answer = start.answer;
    this.cost = countEdges(start.answer);
    this.lowerBound = this.certifiedBound = start.bound;
    this.proof = start.proof;
  }

  offerAnswer(answer: EdgeMask): void {
    const removed = this.cost - countEdges(answer);
    if (removed < 0) return;
    this.answer = answer;
    this.cost -= removed;
    this.checkBoundBelowAnswer();
    if (removed > 0) this.progress.edgesRemoved(removed);
  }

  offerBound(bound: number, witness?: Witness): void {
    const lowerBy = Math.max(0, bound - this.lowerBound);
    const certifiedBy = witness === undefined ? 0 : Math.max(0, bound - this.certifiedBound);
    if (lowerBy === 0 && certifiedBy === 0) return;
    this.lowerBound += lowerBy;
    this.certifiedBound += certifiedBy;
    if (certifiedBy > 0) this.proof = { deletions: this.proof.deletions, witness };
    this.checkBoundBelowAnswer();
    this.progress.boundsRaised(lowerBy, certifiedBy);
  }

  /** This block's share of an answer for the whole network. */
  extractFrom(networkMask: EdgeMask): EdgeMask {
    const mask = new Uint8Array(this.networkEdges.length);
    for (let e = 0; e < mask.length; e++) mask[e] = networkMask[this.networkEdges[e]] === 0 ? 0 : 1;
    return mask;
  }

  writeInto(networkMask: EdgeMask): void {
    for (let e = 0; e < this.answer.length; e++) networkMask[this.networkEdges[e]] = this.answer[e];
  }

  private checkBoundBelowAnswer(): void {
    if (this.lowerBound > this.cost) throw internalError(`block ${this.index} has the bound ${this.lowerBound} above an answer of ${this.cost} edges`);
  }
}
