import { type BlockLabels, labelBlocks } from '../../graph/block-labels';
import type { EdgeMask } from '../../graph/graph';
import { Pacer } from '../../graph/pacer';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { labelPieces } from './condense';
import type { Kernel } from './kernel';

/**
 * Mixes two answers, so that the mix costs no more than either. An annealed answer of a large graph is better than the
 * best in some places and worse in others, and this keeps the gains alone.
 *
 * The edges on which they differ fall into connected groups, and each group goes with the answer that costs less there.
 * Where that leaves a block hanging by one vertex, or for link failures a piece by one edge, both answers had another
 * way out of it. The groups of those two edges are then joined, so that one of the edges returns.
 */
export class Crossover {
  /** For every edge of the kernel, fixed ones included. */
  readonly mix: EdgeMask;
  private readonly group: Int32Array;
  /** At a group's root: how much more the first answer costs there than the second. */
  private readonly excess: Float64Array;

  /** The kernel's free edges are those of just one answer, and `inFirst` marks the first one's. */
  constructor(
    private readonly kernel: Kernel,
    private readonly inFirst: EdgeMask,
  ) {
    const { vertexCount, edgeCount, ends } = kernel.graph;
    this.mix = new Uint8Array(edgeCount).fill(1);
    this.group = makeSingletons(new Int32Array(vertexCount));
    this.excess = new Float64Array(vertexCount);
    for (let e = 0; e < kernel.freeCount; e++) {
      this.join(ends[2 * e], ends[2 * e + 1]);
      this.excess[findRoot(this.group, ends[2 * e])] += (2 * inFirst[e] - 1) * (kernel.costs?.[e] ?? 1);
    }
  }

  /** Makes a mix, with ties going to the first answer. If it is not valid, joins groups and returns false. O(n + m). */
  attempt(): boolean {
    const { kernel, inFirst, mix } = this;
    const { vertexCount, ends } = kernel.graph;
    for (let e = 0; e < kernel.freeCount; e++) mix[e] = this.excessAt(ends[2 * e]) > 0 ? 1 - inFirst[e] : inFirst[e];
    const { graph, survive, poll, failing } = kernel;
    const labels =
      survive === 'nodes' ? labelBlocks(graph, new Pacer(poll), mix) : labelPieces(graph, poll, mix, failing);
    const exits = this.findExits(labels);
    let isSound = true;
    for (let leaf = 0; leaf < vertexCount; leaf++) {
      if (exits[2 * leaf] < 0) continue;
      this.join(exits[2 * leaf], exits[2 * leaf + 1]);
      isSound = false;
    }
    return isSound;
  }

  /**
   * For each leaf block of the mix and each of the two answers: an end of an edge of that answer that would leave the block,
   * in the group whose choice matters least. Else -1.
   */
  private findExits({ preorder, parent, block }: BlockLabels): Int32Array {
    const { vertexCount, ends } = this.kernel.graph;
    const { survive, failing } = this.kernel;
    const isInner = new Uint8Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) if (block[v] === v && parent[v] >= 0) isInner[block[parent[v]]] = 1;
    const exits = new Int32Array(2 * vertexCount).fill(-1);
    for (let i = 0; i < 2 * this.kernel.freeCount; i++) {
      const leaf = block[preorder[ends[i]]];
      const other = preorder[ends[i ^ 1]];
      if (this.mix[i >> 1] === 1 || isInner[leaf] === 1 || block[other] === leaf) continue;
      if (other === parent[leaf] && (survive === 'nodes' || failing?.includes(ends[i ^ 1]))) continue;
      const at = 2 * leaf + this.inFirst[i >> 1];
      if (exits[at] < 0 || Math.abs(this.excessAt(ends[i])) < Math.abs(this.excessAt(exits[at]))) exits[at] = ends[i];
    }
    return exits;
  }

  private excessAt(vertex: number): number {
    return this.excess[findRoot(this.group, vertex)];
  }

  private join(u: number, v: number): void {
    const from = findRoot(this.group, u);
    const to = findRoot(this.group, v);
    if (from === to) return;
    this.group[from] = to;
    this.excess[to] += this.excess[from];
  }
}
