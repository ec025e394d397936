import type { Plateau } from '../plateau';
import type { Shift } from './root';

/** Gains that differ by less than this count as the same. It covers the breaking of ties. */
export const SAME_GAIN = 0.02;
const BYTES_PER_NODE = 400;
const BYTES_PER_CHANGE = 12;

/** The answers that have some columns and lack some others. */
export interface TreeNode {
  readonly parent?: TreeNode;
  /** What sets it apart from its parent. */
  readonly column: number;
  readonly value: number;
  /** These weights prove that its answers cost at least this much more than the root's objective. */
  gain: number;
  shift: Shift;
  /** Without and with a column. */
  children?: [TreeNode, TreeNode];
}

/** A whole solution within a knot: the columns where it differs from the root's, and their values. */
export interface Patch {
  readonly gain: number;
  readonly values: Map<number, number>;
}

/**
 * Fractional columns of the root that hang together, with the tree that branches on them and on those that they move.
 */
export class Knot {
  readonly top: TreeNode = {
    column: -1,
    value: 0,
    gain: 0,
    shift: { rows: new Int32Array(0), changes: new Float64Array(0) },
  };
  /** The leaves, by falling gain. */
  readonly leaves: TreeNode[] = [this.top];
  best: Patch | undefined;
  plateau: Plateau | undefined;
  /** Whether the LP has failed at one of its leaves. */
  isStuck = false;
  bytes = 0;
  work = 0;

  constructor(readonly columns: number[]) {}

  /** Every answer gains this much here. */
  get gain(): number {
    return this.leaves[this.leaves.length - 1].gain;
  }

  get isSolved(): boolean {
    return this.best !== undefined && this.gain >= this.best.gain - SAME_GAIN;
  }

  /** Among equals it comes last, so that the search goes deep where nothing is gained. */
  file(leaf: TreeNode): void {
    const { leaves } = this;
    let low = 0;
    for (let high = leaves.length; low < high;) {
      const middle = (low + high) >> 1;
      if (leaves[middle].gain >= leaf.gain) low = middle + 1;
      else high = middle;
    }
    leaves.splice(low, 0, leaf);
  }

  unfile(leaf: TreeNode): void {
    this.leaves.splice(this.leaves.lastIndexOf(leaf), 1);
  }

  raise(node: TreeNode, gain: number, shift: Shift): void {
    this.bytes -= node.shift === node.parent?.shift ? 0 : BYTES_PER_CHANGE * node.shift.rows.length;
    node.gain = gain;
    node.shift = shift;
    this.bytes += BYTES_PER_CHANGE * node.shift.rows.length;
  }

  branch(parent: TreeNode, column: number): [TreeNode, TreeNode] {
    const { gain, shift } = parent;
    this.bytes += 2 * BYTES_PER_NODE;
    return (parent.children = [
      { parent, column, value: 0, gain, shift },
      { parent, column, value: 1, gain, shift },
    ]);
  }

  /** Its tree goes on, and the other's is lost. */
  absorb(other: Knot): void {
    for (const column of other.columns) this.columns.push(column);
    this.best = undefined;
  }

  /** The nodes in preorder, down to the first on each path that proves the knot's gain. Those are marked as leaves. */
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

/** The node and its ancestors, but for the top. */
export function pathTo(node: TreeNode): TreeNode[] {
  const path: TreeNode[] = [];
  for (let step = node; step.parent !== undefined; step = step.parent) path.push(step);
  return path;
}
