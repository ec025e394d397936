import { findRoot, makeSingletons } from '../../../graph/union-find';
import type { Runtime } from '../../../strategy/strategy';
import type { Work } from '../../../strategy/work';
import { TREES } from '../../tuning';
import { isFractional } from '../lp-relaxation';
import { improveIncumbent, checkWork } from '../primal-heuristic';
import type { Subproblem } from '../subproblem';
import { Component, SAME_GAIN } from './component';
import { type CostShare, costShareOf, conflictingShares } from './cost-share';
import { RootNode } from './root-node';
import { proveByTrees } from './tree-proof';
import { TreeSearch } from './tree-search';

/** Making a proof of the trees takes their room again, and so does the last proof, which the block holds. */
const PROOF_OVERHEAD = 3;
const MICROSECONDS_PER_OPERATION = 0.006;

/**
 * Branch and bound by components. On a large sparse graph the root's fractional columns lie in separate places, and one tree over all of them would multiply their sizes. So each gets its
 * own. Components merge when their proofs or their solutions get in each other's way, in the worst case into a single one.
 */
export class ComponentSearch {
  /** Whether the trees have outgrown the memory that they may have. */
  isFull = false;
  private readonly root: RootNode;
  private readonly search: TreeSearch;
  private components: Component[];
  private workOfMerged = 0;
  private milestone = { work: 0, gain: 0 };
  private readonly firstGap: number;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly runtime: Runtime,
    private readonly mostLeafWeights: number = TREES.mostLeafWeights,
  ) {
    this.root = new RootNode(subproblem);
    this.search = new TreeSearch(this.root);
    this.firstGap = this.root.gap;
    this.components = findComponents(this.root);
  }

  /**
   * Until the subproblem is settled or the trees can do no more. They get about `budget`, and more for as long as it pays.
   */
  *grow(budget: number): Work {
    const { subproblem, root } = this;
    for (let allowance = TREES.firstAllowance; this.pays(budget); allowance *= TREES.allowanceGrowth) {
      for (const component of this.components) {
        const others = this.total('gain') - component.gain;
        const enough = (): number => (this.takeMemory() ? root.gap - others : 0);
        yield* this.search.grow(component, component.work + Math.min(allowance, TREES.mostAllowance), enough);
      }
      const solutionConflicts = yield* this.joinSolutions();
      const shares = this.components
        .filter((component) => component.gain > 0)
        .map((component) => costShareOf(root, component));
      yield shares.reduce((work, { operations }) => work + operations * MICROSECONDS_PER_OPERATION, 0);
      const isEnough = this.total('gain') >= root.gap;
      const isOver =
        isEnough || this.isFull || this.components.every((component) => component.isSolved || component.isStuck);
      const shareConflicts = conflictingShares(root, shares, SAME_GAIN / 4);
      if (isOver || shareConflicts.length === 0) yield* this.offerBound(shares);
      if (subproblem.isSettled || this.isFull) return;
      if (this.merge([...shareConflicts, ...solutionConflicts])) allowance /= TREES.allowanceGrowth;
      else if (isOver && !this.merge([this.components])) return;
    }
  }

  /** Judged each time that the work doubles. A much better answer also ends it, since that lets more columns be fixed. */
  private pays(budget: number): boolean {
    const { milestone } = this;
    const { gap } = this.root;
    const work = this.total('work') + this.workOfMerged;
    if (work < Math.max(budget / 2, 2 * milestone.work)) return true;
    const gain = this.total('gain');
    this.milestone = { work, gain };
    return work < budget || (gain - milestone.gain > TREES.payingShare * (gap - gain) && 3 * gap > this.firstGap);
  }

  private total(field: 'gain' | 'work' | 'bytes'): number {
    return this.components.reduce((sum, component) => sum + component[field], 0);
  }

  private takeMemory(): boolean {
    this.isFull ||= !this.subproblem.fitsWith(PROOF_OVERHEAD * this.total('bytes') + this.search.bytes);
    return !this.isFull;
  }

  private *offerBound(shares: CostShare[]): Work {
    const { subproblem, root } = this;
    const { block, model } = subproblem;
    if (root.objective + model.forcedCost + this.total('gain') + SAME_GAIN <= block.lowerBound) return;
    const proof = yield* proveByTrees(root, shares);
    if (proof.bound <= block.lowerBound) return;
    if (proof.size <= this.mostLeafWeights) return subproblem.offerBound(proof.bound, proof.witness());
    subproblem.offerBound(proof.bound);
    this.runtime.warn('The last part of the proof is too large for a certificate, so certifiedBound leaves it out.');
  }

  /**
   * Puts the components' best solutions together, and offers what comes of it. Returns the groups that do not go together.
   */
  private *joinSolutions(): Work<Component[][]> {
    const { subproblem, root } = this;
    const x = root.x.slice();
    const owners = new Map<number, Component>();
    const conflicts: Component[][] = [];
    for (const component of this.components) {
      for (const [column, value] of component.best?.values ?? []) {
        const other = owners.get(column);
        if (other !== undefined) conflicts.push([component, other]);
        owners.set(column, component);
        x[column] = value;
      }
    }
    if (owners.size === 0) return [];
    subproblem.offerHint(x);
    yield* improveIncumbent(subproblem, x);
    if (x.some(isFractional) || subproblem.offerOrAddLazyRows(subproblem.edgesOf(x))) return conflicts;
    yield checkWork(subproblem);
    const ownersOf = (row: number): Component[] =>
      Array.from(subproblem.model.columnsOf(row)).flatMap((column) => owners.get(column) ?? []);
    return conflicts.length > 0 ? conflicts : subproblem.lp.violatedRows(x).map(ownersOf);
  }

  /** Makes each group one component, which keeps the tree that has had the most work. False if that changes nothing. */
  private merge(groups: Component[][]): boolean {
    const components = this.components.toSorted((a, b) => b.work - a.work);
    const rankOf = new Map(components.map((component, rank) => [component, rank]));
    const parent = makeSingletons(new Int32Array(components.length));
    for (const group of groups) {
      const roots = group.map((component) => findRoot(parent, rankOf.get(component) as number));
      const first = roots.reduce((a, b) => Math.min(a, b), Infinity);
      for (const rank of roots) parent[rank] = first;
    }
    components.forEach((component, rank) => {
      if (parent[rank] === rank) return;
      components[findRoot(parent, rank)].absorb(component);
      this.workOfMerged += component.work;
    });
    this.components = components.filter((_, rank) => parent[rank] === rank).reverse();
    return this.components.length < components.length;
  }
}

/**
 * Fractional columns hang together where a row with a weight counts both, or they meet at a vertex. Small components first.
 */
function findComponents({ subproblem: { model }, fractional, weights, x }: RootNode): Component[] {
  const parent = makeSingletons(new Int32Array(x.length));
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] === 0 && row >= model.degreeRowCount) continue;
    let first = -1;
    for (const column of model.columnsOf(row)) {
      if (!isFractional(x[column])) continue;
      if (first < 0) first = findRoot(parent, column);
      parent[findRoot(parent, column)] = first;
    }
  }
  const components = new Map<number, Component>();
  for (const column of fractional) {
    const root = findRoot(parent, column);
    if (!components.has(root)) components.set(root, new Component([]));
    components.get(root)?.columns.push(column);
  }
  return [...components.values()].sort((a, b) => a.columns.length - b.columns.length);
}
