import { findRoot, makeSingletons } from '../../../graph/union-find';
import type { Deadline } from '../../../strategy/strategy';
import type { Work } from '../../../strategy/work';
import { adopt, checkWork } from '../adopt';
import type { Arena } from '../arena';
import { type Claim, claimOf, overdrawn } from './claim';
import { Knot, SAME_GAIN } from './knot';
import { Root } from './root';
import { proveByTrees } from './tree-proof';
import { TreeSearch } from './tree-search';
import { isFractional } from '../vertex-lp';

/** A proof whose leaves have more weights than this, about 40 MB of certificate, is left out. */
const MOST_LEAF_WEIGHTS = 2_000_000;
/** Microseconds for each knot in the first pass. Each pass allows this many times more. */
const FIRST_ALLOWANCE = 5000;
const ALLOWANCE_GROWTH = 1.6;
const MOST_ALLOWANCE = 2_000_000;
/** Doubling the work pays if it closes this share of the gap that is left. */
const PAYING_SHARE = 0.04;
/** Making a proof of the trees takes their room again, and so does the last proof, which the block holds. */
const PROOF_OVERHEAD = 3;
const MICROSECONDS_PER_OPERATION = 0.006;

/**
 * The last of a gap lies in separate knots, and one tree over all of them would multiply their sizes. So each gets its
 * own. Knots merge when their proofs or their solutions get in each other's way, in the worst case into a single one.
 */
export class Forest {
  /** Whether the trees have outgrown the memory that they may have. */
  isFull = false;
  private readonly root: Root;
  private readonly search: TreeSearch;
  private knots: Knot[];
  private workOfMerged = 0;
  private milestone = { work: 0, gain: 0 };
  private readonly firstGap: number;

  constructor(
    private readonly arena: Arena,
    private readonly deadline: Deadline,
    private readonly mostLeafWeights: number = MOST_LEAF_WEIGHTS,
  ) {
    this.root = new Root(arena);
    this.search = new TreeSearch(this.root);
    this.firstGap = this.root.gap;
    this.knots = findKnots(this.root);
  }

  /**
   * Until the arena is settled or the trees can do no more. They get about `budget`, and more for as long as it pays.
   */
  *grow(budget: number): Work {
    const { arena, root } = this;
    for (let allowance = FIRST_ALLOWANCE; this.pays(budget); allowance *= ALLOWANCE_GROWTH) {
      for (const knot of this.knots) {
        const others = this.total('gain') - knot.gain;
        const enough = (): number => (this.takeMemory() ? root.gap - others : 0);
        yield* this.search.grow(knot, knot.work + Math.min(allowance, MOST_ALLOWANCE), enough);
      }
      const patchClashes = yield* this.joinPatches();
      const claims = this.knots.filter((knot) => knot.gain > 0).map((knot) => claimOf(root, knot));
      yield claims.reduce((work, { operations }) => work + operations * MICROSECONDS_PER_OPERATION, 0);
      const isEnough = this.total('gain') >= root.gap;
      const isOver = isEnough || this.isFull || this.knots.every((knot) => knot.isSolved || knot.isStuck);
      const claimClashes = overdrawn(root, claims, SAME_GAIN / 4);
      if (isOver || claimClashes.length === 0) yield* this.offerBound(claims);
      if (arena.isSettled || this.isFull) return;
      if (this.merge([...claimClashes, ...patchClashes])) allowance /= ALLOWANCE_GROWTH;
      else if (isOver && !this.merge([this.knots])) return;
    }
  }

  /** Judged each time that the work doubles. A much better answer also ends it, since that lets the arena narrow. */
  private pays(budget: number): boolean {
    const {
      milestone,
      root: { gap },
    } = this;
    const work = this.total('work') + this.workOfMerged;
    if (work < Math.max(budget / 2, 2 * milestone.work)) return true;
    const gain = this.total('gain');
    this.milestone = { work, gain };
    return work < budget || (gain - milestone.gain > PAYING_SHARE * (gap - gain) && 3 * gap > this.firstGap);
  }

  private total(field: 'gain' | 'work' | 'bytes'): number {
    return this.knots.reduce((sum, knot) => sum + knot[field], 0);
  }

  private takeMemory(): boolean {
    this.isFull ||= !this.arena.fitsWith(PROOF_OVERHEAD * this.total('bytes'));
    return !this.isFull;
  }

  private *offerBound(claims: Claim[]): Work {
    const { arena, root } = this;
    const { block, model } = arena;
    if (root.objective + model.forcedCost + this.total('gain') + SAME_GAIN <= block.lowerBound) return;
    const proof = yield* proveByTrees(root, claims);
    if (proof.bound <= block.lowerBound) return;
    if (proof.size <= this.mostLeafWeights) return arena.offerBound(proof.bound, proof.witness());
    arena.offerBound(proof.bound);
    this.deadline.warn('The last part of the proof is too large for a certificate, so certifiedBound leaves it out.');
  }

  /**
   * Puts the knots' best solutions together, and offers what comes of it. Returns the groups that do not go together.
   */
  private *joinPatches(): Work<Knot[][]> {
    const { arena, root } = this;
    const x = root.x.slice();
    const owners = new Map<number, Knot>();
    const clashes: Knot[][] = [];
    for (const knot of this.knots) {
      for (const [column, value] of knot.best?.values ?? []) {
        const other = owners.get(column);
        if (other !== undefined) clashes.push([knot, other]);
        owners.set(column, knot);
        x[column] = value;
      }
    }
    if (owners.size === 0) return [];
    arena.offerHint(x);
    yield* adopt(arena, x);
    if (x.some(isFractional) || arena.offerOrCutOff(arena.edgesOf(x))) return clashes;
    yield checkWork(arena);
    const ownersOf = (row: number): Knot[] =>
      Array.from(arena.model.columnsOf(row)).flatMap((column) => owners.get(column) ?? []);
    return clashes.length > 0 ? clashes : arena.lp.violatedRows(x).map(ownersOf);
  }

  /** Makes each group one knot, which keeps the tree that has had the most work. False if that changes nothing. */
  private merge(groups: Knot[][]): boolean {
    const knots = this.knots.toSorted((a, b) => b.work - a.work);
    const rankOf = new Map(knots.map((knot, rank) => [knot, rank]));
    const parent = makeSingletons(new Int32Array(knots.length));
    for (const group of groups) {
      const roots = group.map((knot) => findRoot(parent, rankOf.get(knot) as number));
      const first = roots.reduce((a, b) => Math.min(a, b), Infinity);
      for (const rank of roots) parent[rank] = first;
    }
    knots.forEach((knot, rank) => {
      if (parent[rank] === rank) return;
      knots[findRoot(parent, rank)].absorb(knot);
      this.workOfMerged += knot.work;
    });
    this.knots = knots.filter((_, rank) => parent[rank] === rank).reverse();
    return this.knots.length < knots.length;
  }
}

/**
 * Fractional columns hang together where a row with a weight counts both, or they meet at a vertex. Small knots first.
 */
function findKnots({ arena: { model }, fractional, weights, x }: Root): Knot[] {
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
  const knots = new Map<number, Knot>();
  for (const column of fractional) {
    const root = findRoot(parent, column);
    if (!knots.has(root)) knots.set(root, new Knot([]));
    knots.get(root)?.columns.push(column);
  }
  return [...knots.values()].sort((a, b) => a.columns.length - b.columns.length);
}
