import type { Random } from '../../graph/random';
import type { OpenBudget } from '../../strategy/open-budget';
import { measureWork, type Work } from '../../strategy/work';
import { BudgetLp } from './budget-lp';
import { BudgetTree } from './tree';
import { BUDGET_PROOF } from './tuning';
import { witnessOf } from './witness';

/** Proves first that no plan gains more, and then that none gains as much for less. */
export class BudgetProof {
  stage: 'bound' | 'exact' = 'bound';
  private budgetLp: BudgetLp | undefined;
  /** While it speaks of the gain. */
  private tree: BudgetTree | undefined;

  constructor(
    private readonly open: OpenBudget,
    private readonly random: Random,
  ) {}

  *run(mayBranch: boolean): Work {
    const { open } = this;
    const budgetLp = (this.budgetLp = new BudgetLp(open, this.random));
    const isOpen = (): boolean => open.bound >= budgetLp.target;
    if (isOpen()) {
      const tree = (this.tree = new BudgetTree(budgetLp));
      yield* tree.solveRoot(() => this.offerTree());
      if (!mayBranch) return;
      this.stage = 'exact';
      for (let [work, nextOffer] = [0, 0]; !tree.isFinished && isOpen();) {
        work += yield* measureWork(tree.step());
        if (work < nextOffer) continue;
        nextOffer = BUDGET_PROOF.offerGrowth * work;
        this.offerTree();
      }
      this.offerTree();
      this.tree = undefined;
    }
    if (mayBranch && !isOpen()) yield* this.proveCheapest(budgetLp);
  }

  /** Offers what the tree has proven so far. */
  offerTree(): void {
    const { tree, open, budgetLp } = this;
    if (tree === undefined) return;
    open.offerBound(tree.bound, () => witnessOf(budgetLp!.model, tree.root));
  }

  /** A node that is closed stays so when the limit falls further. */
  private *proveCheapest(budgetLp: BudgetLp): Work {
    this.stage = 'exact';
    if (!budgetLp.undercutBest()) return this.open.offerLeastCost(0);
    const tree = new BudgetTree(budgetLp);
    yield* tree.solveRoot(() => budgetLp.undercutBest());
    while (!tree.isFinished) {
      if (!budgetLp.undercutBest()) return this.open.offerLeastCost(0);
      yield* tree.step();
    }
    if (tree.bound < budgetLp.target) this.open.offerLeastCost(budgetLp.model.limit + 1);
  }
}
