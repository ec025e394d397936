import type { Pacer } from '../../graph/pacer';
import { scratchInts } from '../../graph/scratch';
import { findRoot } from '../../graph/union-find';
import type { Barrier } from './barrier';
import type { StrongEndListener } from './owned-ends';

/** A search reached all that it can, and found no way out. */
const ENCLOSED = -1;
const UNDECIDED = -2;
const UNLIMITED = 0x3fffffff;
const FIRST_STEP_LIMIT = 4;
const SEARCH_BUDGET_PER_STEP = 8;

/**
 * The strong ends with a spare component K, once every vertex of X has a path of arcs to a free one. Ownership is shifted along
 * such a path to free a neighbour a of K. If K reaches a second free vertex without passing a, then a takes K. If not, then a,
 * all that K reaches, their components and K are a strong end.
 *
 * Paths are remembered as trees that lead to the free vertices, so a search ends at the first vertex of another tree.
 */
export class SpareEnds {
  /** A union-find of the vertices of X that this round has contracted. */
  private readonly mergedInto: Int32Array;
  /** The next vertex on the way to a free one. */
  private readonly toward: Int32Array;
  /** A union-find of the trees; -1 for a vertex that is in none yet. */
  private readonly tree: Int32Array;
  private readonly treeSize: Int32Array;
  /** For each component, the neighbour at which a search last got out. The next starts there. */
  private readonly resumeAt: Int32Array;
  /** The running search: the freed vertex, then those reached from K. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly reachedFrom: Int32Array;
  private readonly reachedIn: Int32Array;
  private searchCount = 0;
  /** The component that the last shift left without an owner, or -1, and the way on from its old owner. */
  private displaced = -1;
  private displacedToward = -1;

  constructor(
    private readonly barrier: Barrier,
    private readonly onEnd: StrongEndListener,
    private readonly pacer: Pacer,
  ) {
    const capacity = barrier.owned.length;
    this.mergedInto = scratchInts(capacity);
    this.toward = scratchInts(capacity);
    this.tree = scratchInts(capacity);
    this.treeSize = scratchInts(capacity);
    this.resumeAt = scratchInts(capacity);
    this.reached = scratchInts(capacity);
    this.reachedFrom = scratchInts(capacity);
    this.reachedIn = scratchInts(capacity);
  }

  startRound(): void {
    const { vertices, size, spareEnd, owned } = this.barrier;
    for (let i = 0; i < size; i++) {
      const x = vertices[i];
      this.mergedInto[x] = x;
      this.tree[x] = owned[x] < 0 ? x : -1;
      this.treeSize[x] = 1;
      if (owned[x] >= 0) this.resumeAt[owned[x]] = 0;
    }
    for (let i = size; i < spareEnd; i++) this.resumeAt[vertices[i]] = 0;
  }

  /** Follows the contraction of a strong end, whose first vertex stands for it from now on, and is free. */
  merge(vertices: Int32Array, from: number, to: number): void {
    const first = vertices[from];
    for (let i = from; i < to; i++) this.mergedInto[vertices[i]] = first;
    this.barrier.owned[first] = -1;
    if (this.tree[first] < 0) this.tree[first] = first;
  }

  findAll(): void {
    const { vertices, size, spareEnd } = this.barrier;
    for (let i = size; i < spareEnd; i++) this.settle(vertices[i]);
  }

  /**
   * A small strong end far from any free vertex should not cost the whole path. So ownership is first shifted a few steps only,
   * which sets one component aside, and is shifted back afterwards. A search that is enclosed is right even so.
   */
  private settle(spare: number): void {
    const a = this.neighbourInSmallestTree(spare);
    for (let stepLimit = FIRST_STEP_LIMIT; ; stepLimit *= 4) {
      const last = this.shiftOwnership(a, stepLimit);
      const { displaced, displacedToward } = this;
      const exit = this.search(spare, a, displaced < 0 ? UNLIMITED : SEARCH_BUDGET_PER_STEP * stepLimit);
      if (exit === ENCLOSED) this.onEnd(this.reached, 0, this.reachedCount, spare);
      if (displaced >= 0) {
        const owner = findRoot(this.mergedInto, last);
        this.shiftOwnership(owner, UNLIMITED);
        this.assign(owner, displaced, displacedToward);
      } else if (exit >= 0) this.takeSpare(a, spare, exit);
      if (displaced < 0 || exit === ENCLOSED) return;
    }
  }

  private neighbourInSmallestTree(spare: number): number {
    const { firstNeighbour, neighbours, owned } = this.barrier;
    let best = -1;
    let bestSize = UNLIMITED;
    for (let i = firstNeighbour[spare]; i < firstNeighbour[spare + 1]; i++) {
      const x = findRoot(this.mergedInto, neighbours[i]);
      if (owned[x] < 0) return x;
      const size = this.tree[x] < 0 ? UNLIMITED : this.treeSize[findRoot(this.tree, x)];
      if (size >= bestSize) continue;
      best = x;
      bestSize = size;
    }
    return best >= 0 ? best : this.rememberPathTo(this.search(spare, -1, UNLIMITED));
  }

  /** Frees `start`: each vertex on its path takes the component of the one before, and points back at it. Returns the last. */
  private shiftOwnership(start: number, stepLimit: number): number {
    const { owned } = this.barrier;
    let x = start;
    let carried = owned[x];
    let onward = this.toward[x];
    owned[x] = -1;
    for (let steps = 0; carried >= 0 && steps < stepLimit; steps++) {
      const y = findRoot(this.mergedInto, onward);
      const released = owned[y];
      onward = this.toward[y];
      this.assign(y, carried, x);
      carried = released;
      x = y;
      this.pacer.spend(1);
    }
    this.displaced = carried;
    this.displacedToward = onward;
    return x;
  }

  private assign(x: number, component: number, toward: number): void {
    this.barrier.owned[x] = component;
    this.toward[x] = toward;
  }

  /** Breadth-first from the spare component, not through a, to the first vertex of a tree other than a's. */
  private search(spare: number, a: number, budget: number): number {
    const { firstNeighbour, neighbours, owned } = this.barrier;
    const { reached, reachedIn, tree } = this;
    const stamp = ++this.searchCount;
    const ownTree = a < 0 ? -1 : findRoot(tree, a);
    if (a >= 0) reachedIn[a] = stamp;
    reached[0] = a;
    this.reachedCount = 1;
    for (let next = 0, spent = 0; next < this.reachedCount; next++) {
      const component = next === 0 ? spare : owned[reached[next]];
      if (component < 0) return UNDECIDED;
      const first = firstNeighbour[component];
      const count = firstNeighbour[component + 1] - first;
      for (let left = count, i = this.resumeAt[component]; left > 0; left--, i = i + 1 < count ? i + 1 : 0) {
        if (spent++ === budget) return UNDECIDED;
        this.pacer.spend(1);
        const y = findRoot(this.mergedInto, neighbours[first + i]);
        if (reachedIn[y] === stamp) continue;
        reachedIn[y] = stamp;
        this.reachedFrom[y] = next === 0 ? -1 : reached[next];
        reached[this.reachedCount++] = y;
        if (tree[y] < 0 || findRoot(tree, y) === ownTree) continue;
        this.resumeAt[component] = i;
        return y;
      }
    }
    return ENCLOSED;
  }

  /** Hangs the last search's path onto the tree where it ended, and returns its first vertex. */
  private rememberPathTo(exit: number): number {
    const { tree, reachedFrom } = this;
    const root = findRoot(tree, exit);
    let y = exit;
    for (; reachedFrom[y] >= 0; y = reachedFrom[y]) {
      const x = reachedFrom[y];
      this.toward[x] = y;
      if (tree[x] >= 0) continue;
      tree[x] = root;
      this.treeSize[root]++;
    }
    return y;
  }

  private takeSpare(a: number, spare: number, exit: number): void {
    const { tree } = this;
    this.assign(a, spare, this.rememberPathTo(exit));
    const absorbed = findRoot(tree, a);
    tree[absorbed] = findRoot(tree, exit);
    this.treeSize[tree[absorbed]] += this.treeSize[absorbed];
  }
}
