import type { SolutionAverage } from '../../separation/averaged-parity';
import { NodeQueue, type TreeNode } from './node-queue';
import type { WeightChange } from './root-node';

/** Gains that differ by less than this count as the same. It covers the perturbation of the costs. */
export const SAME_GAIN = 0.02;
const BYTES_PER_NODE = 400;
const BYTES_PER_CHANGE = 12;

/** A whole solution within a component: the columns where it differs from the root's, and their values. */
export interface LocalSolution {
  readonly gain: number;
  readonly values: Map<number, number>;
}

/**
 * A connected component of the root's fractional columns, with the tree that branches on them and on those that they move.
 */
export class Component {
  readonly top: TreeNode = {
    column: -1,
    value: 0,
    gain: 0,
    weightChange: { rows: new Int32Array(0), changes: new Float64Array(0) },
  };
  readonly queue = new NodeQueue();
  best: LocalSolution | undefined;
  average: SolutionAverage | undefined;
  /** Whether the LP has failed at one of its leaves. */
  isStuck = false;
  bytes = 0;
  work = 0;

  constructor(readonly columns: number[]) {
    this.queue.add(this.top);
  }

  /** The tree's bound: every answer costs this much more here than the root's solution. */
  get gain(): number {
    return this.queue.first!.gain;
  }

  get isSolved(): boolean {
    return this.best !== undefined && this.gain >= this.best.gain - SAME_GAIN;
  }

  raise(node: TreeNode, gain: number, weightChange: WeightChange): void {
    this.bytes -=
      node.weightChange === node.parent?.weightChange ? 0 : BYTES_PER_CHANGE * node.weightChange.rows.length;
    node.gain = gain;
    node.weightChange = weightChange;
    this.bytes += BYTES_PER_CHANGE * node.weightChange.rows.length;
  }

  branch(parent: TreeNode, column: number): [TreeNode, TreeNode] {
    const { gain, weightChange } = parent;
    this.bytes += 2 * BYTES_PER_NODE;
    return (parent.children = [
      { parent, column, value: 0, gain, weightChange },
      { parent, column, value: 1, gain, weightChange },
    ]);
  }

  /** Its tree goes on, and the other's is lost. */
  absorb(other: Component): void {
    for (const column of other.columns) this.columns.push(column);
    this.best = undefined;
  }

  /** The nodes in preorder, down to the first on each path that proves the component's gain. Those are marked as leaves. */
  *proof(): Generator<{ node: TreeNode; isLeaf: boolean }> {
    const { gain } = this;
    for (const stack = [this.top]; stack.length > 0;) {
      const node = stack.pop() as TreeNode;
      const children = node.gain >= gain ? undefined : node.children;
      yield { node, isLeaf: children === undefined };
      if (children !== undefined) stack.push(children[1], children[0]);
    }
  }
}
