import { measureWork, type Work } from '../../../strategy/work';
import { SolutionAverage } from '../../separation/averaged-parity';
import { separate } from '../../separation/separators';
import { CUT_LOOP, TREES } from '../../tuning';
import { isFractional, type SavedBasis } from '../lp-relaxation';
import { checkWork } from '../primal-heuristic';
import { type Component, SAME_GAIN } from './component';
import { pathTo, type TreeNode } from './node-queue';
import { PseudocostBranching } from './pseudocosts';
import type { RootNode } from './root-node';

const UNMOVED = 1e-7;
const MICROSECONDS_PER_COLUMN = 0.02;
const BASIS_BYTES_PER_VARIABLE = 12;

/** Branch and cut within one component at a time, always at the leaf of least gain. */
export class TreeSearch {
  private readonly branching: PseudocostBranching;
  /**
   * The LP's solution, with the fractional columns of other components rounded up, so that rows are found only in this one.
   */
  private readonly x: Float64Array;
  private readonly isOwn: Uint8Array;

  private fixed: TreeNode[] = [];
  /** Where the LP stood when each of the newest leaves was made or left, oldest first. */
  private readonly bases = new Map<TreeNode, SavedBasis>();
  /** The one of those at which the LP still stands. */
  private currentBasis: SavedBasis | undefined;
  private separationCredit = 0;
  private separations = 0;

  constructor(private readonly root: RootNode) {
    this.branching = new PseudocostBranching(root.subproblem.lp);
    this.x = new Float64Array(root.x.length);
    this.isOwn = new Uint8Array(root.x.length);
  }

  get bytes(): number {
    return BASIS_BYTES_PER_VARIABLE * this.bases.size * this.root.savedBasis.side.length;
  }

  /** Until the component is solved, gains `enough()`, or has had `budget` in all. */
  *grow(component: Component, budget: number, enough: () => number): Work {
    const { root } = this;
    const goesOn = (): boolean =>
      component.work < budget && !component.isStuck && !component.isSolved && component.gain < enough();
    if (!goesOn()) return;
    component.average ??= new SolutionAverage(() => root.subproblem.lp.simplex.basis.reducedCosts);
    this.isOwn.fill(0);
    for (const column of component.columns) this.isOwn[column] = 1;
    for (let node: TreeNode | undefined; goesOn();) {
      if (node === undefined || node.gain > component.gain + SAME_GAIN / 2 || node.gain >= enough()) {
        node = component.queue.first!;
      }
      component.queue.remove(node);
      this.enter(node);
      const work = yield* measureWork(this.expand(component, node));
      component.work += work;
      this.separationCredit += TREES.separationShare * work;
      const leaves = node.children ?? [node];
      for (const leaf of leaves) component.queue.add(leaf);
      this.saveBasis(leaves);
      node = node.children?.reduce((a, b) => (a.gain < b.gain ? a : b));
    }
    this.fix([]);
    this.load(root.savedBasis);
  }

  private enter(node: TreeNode): void {
    const saved = this.bases.get(node);
    this.bases.delete(node);
    this.fix(pathTo(node));
    if (saved !== undefined && saved !== this.currentBasis) this.load(saved);
  }

  private load(saved: SavedBasis): void {
    this.root.subproblem.lp.load(saved.rows, saved);
    this.currentBasis = saved;
  }

  private saveBasis(leaves: TreeNode[]): void {
    const { bases } = this;
    this.currentBasis = this.root.subproblem.lp.savedBasis;
    for (const leaf of leaves) bases.set(leaf, this.currentBasis);
    for (const oldest of bases.keys()) {
      if (bases.size <= TREES.savedBases) break;
      bases.delete(oldest);
    }
  }

  private fix(path: TreeNode[]): void {
    const { basis } = this.root.subproblem.lp.simplex;
    for (const { column } of this.fixed) basis.setBounds(column, 0, 1);
    for (const { column, value } of path) basis.setBounds(column, value, value);
    basis.settle();
    this.fixed = path;
  }

  private *expand(component: Component, node: TreeNode): Work {
    const { root, x } = this;
    const { subproblem } = root;
    const { lp } = subproblem;
    const rival = Math.min(component.queue.first?.gain ?? Infinity, component.best?.gain ?? Infinity);
    for (let round = 0; ; round++) {
      const { cutoff } = subproblem;
      const ending = yield* lp.solve(cutoff);
      this.record(component, node, ending === 'cut-off' ? Math.max(cutoff, lp.objective) : lp.objective);
      component.isStuck = ending === 'unfinished';
      if (ending !== 'optimal') return;
      const candidates = this.readSolution();
      yield MICROSECONDS_PER_COLUMN * x.length;
      const isWhole = candidates.length === 0;
      if (!isWhole && node.gain > rival + SAME_GAIN) return;
      const rows = isWhole || round < TREES.roundsPerNode ? yield* this.findRows(component, node, isWhole) : [];
      if (rows.length > 0) lp.addRows(rows);
      else return isWhole ? undefined : yield* this.branch(component, node, candidates);
    }
  }

  private record(component: Component, node: TreeNode, objective: number): void {
    const gain = objective - this.root.objective;
    if (gain > node.gain) component.raise(node, gain, this.root.weightChange());
  }

  /** Returns the component's fractional columns. */
  private readSolution(): number[] {
    const { x, isOwn, root } = this;
    const candidates: number[] = [];
    x.set(root.subproblem.lp.x);
    for (const column of root.fractional) {
      if (isOwn[column] === 0 && Math.abs(x[column] - root.x[column]) < UNMOVED) x[column] = 1;
    }
    for (let column = 0; column < x.length; column++) if (isFractional(x[column])) candidates.push(column);
    return candidates;
  }

  private *findRows(component: Component, node: TreeNode, isWhole: boolean): Work<number[]> {
    const { x } = this;
    const { subproblem } = this.root;
    const { lp, model } = subproblem;
    const pooled = lp.violatedRows(x);
    const firstNew = model.rowCount;
    if (pooled.length > 0) return pooled;
    if (isWhole) {
      const isAnswer = subproblem.offerOrAddLazyRows(subproblem.edgesOf(x));
      if (isAnswer) this.keepSolution(component, node);
      component.isStuck = !isAnswer && model.rowCount === firstNew;
      yield checkWork(subproblem);
    } else if (this.separationCredit >= 0 && !model.isFull) {
      this.separationCredit -= (1 + TREES.separationShare) * (yield* measureWork(this.separate(component, node)));
    }
    return lp.violatedRows(x, firstNew);
  }

  private separate(component: Component, node: TreeNode): Work {
    const { model, random } = this.root.subproblem;
    const includesLargeRows = ++this.separations % TREES.farEvery === 0;
    const hasGained = node.gain > (node.parent?.gain ?? 0) + SAME_GAIN;
    const average = hasGained ? undefined : component.average;
    const effort = { tolerance: CUT_LOOP.tolerance, includesLargeRows, parity: true, mostParityRows: TREES.parityRows };
    return separate({ model, x: this.x, random, ...effort, isBasic: true, average });
  }

  private keepSolution(component: Component, { gain }: TreeNode): void {
    const { root } = this;
    const values = new Map<number, number>();
    root.subproblem.lp.x.forEach((value, column) => {
      if (Math.abs(value - root.x[column]) >= UNMOVED && !isFractional(value)) values.set(column, Math.round(value));
    });
    if (component.best === undefined || gain < component.best.gain) component.best = { gain, values };
  }

  private *branch(component: Component, node: TreeNode, candidates: number[]): Work {
    const { root } = this;
    const { lp, cutoff } = root.subproblem;
    const worthless = Math.min(cutoff, root.objective + (component.best?.gain ?? Infinity));
    const column = yield* this.branching.choose(candidates, worthless);
    for (const child of component.branch(node, column)) {
      lp.probe(column, child.value, worthless, TREES.childPivots, (objective) =>
        this.record(component, child, objective),
      );
    }
    yield lp.takeWork();
  }
}
