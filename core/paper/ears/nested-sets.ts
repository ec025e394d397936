import type { Pacer } from '../../graph/pacer';
import { scratchBytes, scratchInts } from '../../graph/scratch';
import type { RowWitness } from '../../proofs/witness/witness';

/**
 * Lemma 11's proof: nested vertex sets, some listed twice, of which no edge leaves more than two. A solution leaves each set
 * by two edges or more, so OPT is at least their number. Nodes 0 … n - 1 are the single vertices, and later ones are unions.
 */
export class NestedSets {
  /** The lower bound: how many sets are listed. */
  listed = 0;
  private nodeCount: number;
  /** The next larger node, or 0, which is no union. */
  private readonly parent: Int32Array;
  private readonly timesListed: Uint8Array;

  constructor(private readonly vertexCount: number) {
    this.nodeCount = vertexCount;
    this.parent = scratchInts(2 * vertexCount);
    this.timesListed = scratchBytes(2 * vertexCount);
  }

  /** A new node, which must get two members or more. */
  createUnion(): number {
    return this.nodeCount++;
  }

  include(union: number, member: number): void {
    this.parent[member] = union;
  }

  list(node: number): void {
    this.timesListed[node]++;
    this.listed++;
  }

  /** The listed sets as cut rows of weight ½ each. */
  toWitness(pacer: Pacer): RowWitness {
    const { vertexCount, nodeCount, timesListed } = this;
    let setCount = 0;
    for (let node = vertexCount; node < nodeCount; node++) if (timesListed[node] > 0) setCount++;
    const vertexWeights = new Int32Array(timesListed.subarray(0, vertexCount));
    if (setCount === 0) return { kind: 'rows', denominator: 2, vertexWeights };

    const nested = {
      setOfVertex: new Int32Array(vertexCount),
      parent: new Int32Array(setCount),
      weights: new Int32Array(setCount),
    };
    // For each union, the smallest listed set that holds it.
    const setAround = scratchInts(nodeCount - vertexCount);
    for (let node = nodeCount - 1; node >= 0; node--) {
      pacer.spend(1);
      const above = this.parent[node] === 0 ? -1 : setAround[this.parent[node] - vertexCount];
      if (node < vertexCount) nested.setOfVertex[node] = above;
      else if (timesListed[node] === 0) setAround[node - vertexCount] = above;
      else {
        setAround[node - vertexCount] = --setCount;
        nested.parent[setCount] = above;
        nested.weights[setCount] = timesListed[node];
      }
    }
    return { kind: 'rows', denominator: 2, vertexWeights, nested };
  }
}
