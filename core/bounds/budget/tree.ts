import FlatQueue from 'flatqueue';
import type { Work } from '../../strategy/work';
import { PseudocostBranching } from '../branch-and-cut/tree/pseudocosts';
import type { BudgetLp, Fixing } from './budget-lp';
import type { Dual, ProvenBound } from './dual';
import type { Cut } from './model';
import { BUDGET_PROOF } from './tuning';

export interface TreeNode {
  readonly parent?: TreeNode;
  readonly fixing?: Fixing;
  /** Its parent's, unless its own weights prove less. */
  bound: number;
  dual?: Dual;
  /** With the column at 1, and at 0. */
  children?: TreeNode[];
}

/** Branch and cut. It takes the node of greatest bound, and plunges from there while the LP stays high. */
export class BudgetTree {
  readonly root: TreeNode;
  private readonly queue = new FlatQueue<TreeNode>();
  private next: TreeNode | undefined;
  private branching: PseudocostBranching | undefined;
  private branchingWidth = 0;
  /** About how many numbers its witness would have, with those of each cut that has been in it. */
  private size = 0;
  private readonly countedCuts = new WeakSet<Cut>();

  constructor(private readonly budgetLp: BudgetLp) {
    this.next = this.root = { bound: budgetLp.open.units.total };
  }

  get isFinished(): boolean {
    return (this.next === undefined && this.queue.length === 0) || this.size > BUDGET_PROOF.mostNumbers;
  }

  /** The greatest bound of a leaf. */
  get bound(): number {
    let bound = -Infinity;
    for (const node of this.nodes()) if (node.children === undefined) bound = Math.max(bound, node.bound);
    return bound;
  }

  /** In preorder. */
  *nodes(): Generator<TreeNode> {
    for (const stack = [this.root]; stack.length > 0;) {
      const node = stack.pop()!;
      yield node;
      if (node.children !== undefined) stack.push(node.children[1], node.children[0]);
    }
  }

  /** Adds rows at the root until they stall. It calls `onBound` after each few rounds. */
  *solveRoot(onBound: () => void): Work {
    const { budgetLp, root } = this;
    const { stallRounds, stallShare } = BUDGET_PROOF;
    budgetLp.fix([]);
    for (let [before, rounds] = [-Infinity, 1]; ; rounds = Math.min(stallRounds, rounds + 1)) {
      const proven = yield* budgetLp.solve(rounds);
      this.record(root, proven);
      onBound();
      budgetLp.trimPool();
      const { objective } = budgetLp.lp;
      const hasStalled = rounds === stallRounds && objective - before < stallShare * (budgetLp.cutoff - objective);
      if (root.bound < budgetLp.target || (proven.pairs.length === 0 && (proven.rounds <= rounds || hasStalled)))
        return;
      before = objective;
    }
  }

  /** Solves a node, and branches on it. */
  *step(): Work {
    const { budgetLp } = this;
    const node = this.next ?? this.queue.pop()!;
    this.next = undefined;
    if (node.bound < budgetLp.target) return;
    const fixings: Fixing[] = [];
    for (let above = node; above.parent !== undefined; above = above.parent) fixings.push(above.fixing!);
    budgetLp.fix(fixings);
    this.record(node, yield* budgetLp.solve(BUDGET_PROOF.roundsPerNode));
    if (node.bound >= budgetLp.target) yield* this.branch(node);
    budgetLp.trimPool();
  }

  private record(node: TreeNode, { bound, dual }: ProvenBound): void {
    if (bound >= node.bound) return;
    node.bound = bound;
    // What is only to be cheaper needs no certificate.
    if (this.budgetLp.seeksSaving) return;
    this.size += sizeOf(dual) - sizeOf(node.dual);
    for (const { cut } of dual?.rows ?? []) {
      if (!this.countedCuts.has(cut)) this.size += (cut.side ?? cut.arcs).length;
      this.countedCuts.add(cut);
    }
    node.dual = dual;
    const { parent } = node;
    if (parent === undefined || parent.children!.some((child) => child.bound === parent.bound)) return;
    this.size -= sizeOf(parent.dual);
    parent.dual = undefined;
  }

  private *branch(node: TreeNode): Work {
    const { budgetLp, queue } = this;
    const { lp, cutoff } = budgetLp;
    const candidates = budgetLp.candidates();
    // Only rounding can leave a node open whose columns are all fixed. Its bound then stands.
    if (candidates.length === 0) return;
    if (this.branching === undefined || candidates.at(-1)! >= this.branchingWidth) {
      [this.branching, this.branchingWidth] = [new PseudocostBranching(lp), lp.costs.length];
    }
    const isChoice = candidates.length > 1 && lp.objective < cutoff;
    const column = isChoice ? yield* this.branching.choose(candidates, cutoff) : candidates[0];
    node.children = [1, 0].map((value) => ({ parent: node, fixing: [column, value], bound: node.bound }));
    this.size += 10;
    const least = Math.min(lp.objective, queue.peekValue() ?? Infinity);
    const plunges = lp.objective - least <= BUDGET_PROOF.plungeShare * (cutoff - least);
    for (const child of node.children) {
      if (plunges && this.next === undefined) this.next = child;
      else queue.push(child, lp.objective);
    }
  }
}

function sizeOf(dual: Dual | undefined): number {
  return 2 * (dual?.rows.length ?? 0);
}
