import { internalError } from '../../base/errors';
import type { Adjacency } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { type AlternatingForest, EVEN, UNLABELLED } from '../../graph/matching/alternating-forest';
import type { Pacer } from '../../graph/pacer';
import { scratchInts } from '../../graph/scratch';
import { findRoot } from '../../graph/union-find';

/** Cycles are numbered from 1. */
export const NO_CYCLE = 0;

/**
 * One blossom search over a whole 2-connected factor-critical graph, which shrinks blocks where Edmonds shrinks blossoms. An edge
 * between even vertices of two blocks closes an odd cycle, which makes one block of all that it runs through. So each cycle stands
 * for a 2-connected factor-critical subgraph, these nest, and the last is the whole graph. O(m log n).
 *
 * A block's top is its vertex nearest the root. The top counts as lying outside the block, as it may be the top of many.
 */
export class OddCycles {
  /** The first cycle whose top is the root. */
  atRoot = NO_CYCLE;
  /** The smallest block that each vertex lies in. */
  readonly firstCycleOf: Int32Array;
  /** The cycle that took in each cycle's block. */
  readonly enclosing: Int32Array;
  /**
   * Cycle c has entries[firstEntry[c]] … entries[firstEntry[c + 1] - 1]: the two ends of the edge that closed it, then the
   * vertices that it turned even, each of its two sides from the bottom up.
   */
  readonly firstEntry: Int32Array;
  readonly entries: IntList;
  private count = 0;
  /** A union-find whose roots are the cycles that no other encloses yet. */
  private readonly outermost: Int32Array;
  private readonly top: Int32Array;
  private readonly climbedIn: Int32Array;

  constructor(
    graph: Adjacency,
    private readonly forest: AlternatingForest,
    private readonly root: number,
    private readonly pacer: Pacer,
  ) {
    const { vertexCount } = graph;
    this.firstCycleOf = scratchInts(vertexCount);
    this.enclosing = scratchInts(vertexCount);
    this.firstEntry = scratchInts(vertexCount + 1);
    this.entries = new IntList();
    this.outermost = scratchInts(vertexCount);
    this.top = scratchInts(vertexCount);
    this.climbedIn = scratchInts(vertexCount);
    this.search(graph);
    if (this.atRoot === NO_CYCLE) throw internalError('no odd cycle runs through the root');
  }

  /**
   * Any order is right. Depth-first makes long cycles, and so far fewer ears. Fewer still come of trying a vertex's last
   * arc first: in a block it leads away from vertex 0, so the search keeps to the rim of what is left.
   */
  private search({ vertexCount, firstArc, arcHead }: Adjacency): void {
    const { forest, pacer, root } = this;
    const { label } = forest;
    const stack = scratchInts(vertexCount);
    const nextArc = scratchInts(vertexCount);
    forest.plant(root);
    for (let depth = this.stackPending(stack, nextArc, 0, firstArc); depth > 0; pacer.spend(1)) {
      const v = stack[depth - 1];
      const arc = --nextArc[depth - 1];
      if (arc === firstArc[v]) depth--;
      const w = arcHead[arc];
      if (label[w] === UNLABELLED) forest.grow(v, w);
      else if ((label[w] & EVEN) !== 0 && !this.shareBlock(v, w)) this.close(v, w);
      else continue;
      depth = this.stackPending(stack, nextArc, depth, firstArc);
    }
  }

  /** Puts the new even vertices on the stack, the newest on top, and returns its depth. */
  private stackPending(stack: Int32Array, nextArc: Int32Array, depth: number, firstArc: Int32Array): number {
    const { forest, root } = this;
    let top = depth;
    for (let v = forest.takePending(root); v >= 0; v = forest.takePending(root)) stack[top++] = v;
    for (let low = depth, high = top - 1; low <= high; low++, high--) {
      const newer = stack[low];
      stack[low] = stack[high];
      stack[high] = newer;
      nextArc[low] = firstArc[stack[low] + 1];
      nextArc[high] = firstArc[newer + 1];
    }
    return top;
  }

  private blockOf(v: number): number {
    return findRoot(this.outermost, this.firstCycleOf[v]);
  }

  private shareBlock(u: number, v: number): boolean {
    const blockU = this.blockOf(u);
    const blockV = this.blockOf(v);
    return (
      (blockU !== NO_CYCLE && (blockU === blockV || this.top[blockU] === v)) ||
      (blockV !== NO_CYCLE && this.top[blockV] === u)
    );
  }

  private close(u: number, v: number): void {
    const cycle = ++this.count;
    this.outermost[cycle] = cycle;
    this.top[cycle] = this.commonAncestor(u, v);
    if (this.atRoot === NO_CYCLE && this.top[cycle] === this.root) this.atRoot = cycle;
    this.entries.push(u);
    this.entries.push(v);
    this.takeInSide(cycle, u, v);
    this.takeInSide(cycle, v, u);
    this.firstEntry[cycle + 1] = this.entries.length;
  }

  /** The top of an even vertex's block or, if it lies in none, its grandparent in the search tree. */
  private above(v: number): number {
    const block = this.blockOf(v);
    return block === NO_CYCLE ? this.forest.parent[this.forest.mate[v]] : this.top[block];
  }

  /** Climbs from both in turns, so that the cost is at most twice what the new cycle takes in. */
  private commonAncestor(u: number, v: number): number {
    let at = u;
    let other = v;
    while (this.climbedIn[at] !== this.count) {
      this.climbedIn[at] = this.count;
      const above = at === this.root ? -1 : this.above(at);
      at = other < 0 ? above : other;
      if (other >= 0) other = above;
    }
    return at;
  }

  private takeInSide(cycle: number, near: number, far: number): void {
    for (let v = near; v !== this.top[cycle];) {
      const block = this.blockOf(v);
      const above = this.above(v);
      if (block === NO_CYCLE) {
        const odd = this.forest.mate[v];
        this.firstCycleOf[v] = this.firstCycleOf[odd] = cycle;
        this.forest.turnEven(odd, near, far);
        this.entries.push(odd);
      } else if (block !== cycle) this.enclosing[block] = this.outermost[block] = cycle;
      v = above;
      this.pacer.spend(1);
    }
  }
}
