import type { Work } from '../../strategy/work';
import { inPreorder, OpenNodes } from '../sites/exact/open-nodes';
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

/** Branch and cut. A node fixes one column of a site or an edge. */
export class BudgetTree {
  readonly root: TreeNode;
  private readonly open: OpenNodes<TreeNode>;
  /** About how many numbers its witness would have, with those of each cut that has been in it. */
  private size = 0;
  private readonly countedCuts = new WeakSet<Cut>();

  constructor(private readonly budgetLp: BudgetLp) {
    this.root = { bound: budgetLp.open.units.total };
    this.open = new OpenNodes(budgetLp.lp, this.root);
  }

  get isFinished(): boolean {
    return this.open.isEmpty || this.size > BUDGET_PROOF.mostNumbers;
  }

  /** The greatest bound of a leaf. */
  get bound(): number {
    let bound = -Infinity;
    for (const node of inPreorder(this.root)) if (node.children === undefined) bound = Math.max(bound, node.bound);
    return bound;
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
    const node = this.open.take();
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
    // The search for a cheaper plan is not certified.
    if (this.budgetLp.seeksSaving) return;
    this.size += sizeOf(dual) - sizeOf(node.dual);
    for (const { cut } of dual?.rows ?? []) {
      if (!this.countedCuts.has(cut)) this.size += (cut.side ?? cut.arcs).length;
      this.countedCuts.add(cut);
    }
    node.dual = dual;
    // Once both children prove more by themselves, their parent's weights are not needed.
    const { parent } = node;
    if (parent === undefined || parent.children!.some((child) => child.bound === parent.bound)) return;
    this.size -= sizeOf(parent.dual);
    parent.dual = undefined;
  }

  private *branch(node: TreeNode): Work {
    const { budgetLp, open } = this;
    const { cutoff } = budgetLp;
    const candidates = budgetLp.candidates();
    // Only rounding can leave a node open whose columns are all fixed. Its bound then stands.
    if (candidates.length === 0) return;
    const column = yield* open.choose(candidates, cutoff);
    node.children = [1, 0].map((value) => ({ parent: node, fixing: [column, value], bound: node.bound }));
    this.size += 10;
    open.add(node.children, cutoff);
  }
}

function sizeOf(dual: Dual | undefined): number {
  return 2 * (dual?.rows.length ?? 0);
}
