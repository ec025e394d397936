import type { WeightChange } from './root-node';

/** A node of a branch-and-bound tree: the answers that have some columns and lack some others. */
export interface TreeNode {
  readonly parent?: TreeNode;
  /** The column that its parent branched on, and its value here. */
  readonly column: number;
  readonly value: number;
  /** Its bound, as a gain over the root's objective, and the weights that prove it. */
  gain: number;
  weightChange: WeightChange;
  /** Without and with a column. */
  children?: [TreeNode, TreeNode];
}

/** The node and its ancestors, but for the top of the tree. */
export function pathTo(node: TreeNode): TreeNode[] {
  const path: TreeNode[] = [];
  for (let step = node; step.parent !== undefined; step = step.parent) path.push(step);
  return path;
}

/** A tree's leaves, for best-bound search. Among equals the newest is first, so the search dives where nothing is gained. */
export class NodeQueue {
  /** By falling gain. */
  private readonly nodes: TreeNode[] = [];

  /** The node of least gain. */
  get first(): TreeNode | undefined {
    return this.nodes.at(-1);
  }

  add(node: TreeNode): void {
    const { nodes } = this;
    let low = 0;
    for (let high = nodes.length; low < high;) {
      const middle = (low + high) >> 1;
      if (nodes[middle].gain >= node.gain) low = middle + 1;
      else high = middle;
    }
    nodes.splice(low, 0, node);
  }

  remove(node: TreeNode): void {
    this.nodes.splice(this.nodes.lastIndexOf(node), 1);
  }
}
