// What the trees for sites and for a budget share. Both LPs minimise.
import FlatQueue from 'flatqueue';
import type { Work } from '../../../strategy/work';
import type { LpRelaxation } from '../../branch-and-cut/lp-relaxation';
import { PseudocostBranching } from '../../branch-and-cut/tree/pseudocosts';
import type { LpRows } from '../../lp/row-matrix';
import { PROOF } from '../tuning';

/** The nodes that are still to be solved: best bound first, with a plunge into a child while the LP stays near that bound. */
export class OpenNodes<Node> {
  private readonly queue = new FlatQueue<Node>();
  private pseudocosts: PseudocostBranching | undefined;
  private columnCount = 0;

  constructor(
    private readonly lp: LpRelaxation<LpRows>,
    private next?: Node,
  ) {}

  get isEmpty(): boolean {
    return this.next === undefined && this.queue.length === 0;
  }

  /** There must be one. */
  take(): Node {
    const node = this.next ?? this.queue.pop()!;
    this.next = undefined;
    return node;
  }

  /** The column to branch on at the LP's solution. The candidates are in rising order, and there is one at least. */
  *choose(candidates: number[], cutoff: number): Work<number> {
    const { lp } = this;
    // Pricing has added columns.
    if (this.pseudocosts === undefined || candidates.at(-1)! >= this.columnCount) {
      [this.pseudocosts, this.columnCount] = [new PseudocostBranching(lp), lp.costs.length];
    }
    const isChoice = candidates.length > 1 && lp.objective < cutoff;
    return isChoice ? yield* this.pseudocosts.choose(candidates, cutoff) : candidates[0];
  }

  /** Adds the children of the node whose solution the LP has. */
  add(children: Node[], cutoff: number): void {
    const { objective } = this.lp;
    const least = Math.min(objective, this.queue.peekValue() ?? Infinity);
    const plunges = objective - least <= PROOF.plungeShare * (cutoff - least);
    for (const child of children) {
      if (plunges && this.next === undefined) this.next = child;
      else this.queue.push(child, objective);
    }
  }
}

export function inPreorder<Node extends { children?: Node[] }>(root: Node): Node[] {
  const nodes: Node[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop()!;
    nodes.push(node);
    if (node.children !== undefined) stack.push(node.children[1], node.children[0]);
  }
  return nodes;
}
