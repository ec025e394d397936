import { tally, type Work } from '../../../strategy/work';
import { separate } from '../../separation/separate';
import { checkWork } from '../adopt';
import { Brancher } from './branching';
import { TOLERANCE } from '../cut-rounds';
import { type Knot, pathTo, SAME_GAIN, type TreeNode } from './knot';
import { Plateau } from '../plateau';
import type { Root } from './root';
import { addTeeth } from '../teeth';
import { isFractional } from '../vertex-lp';

const CHILD_PIVOTS = 100;
/** A node takes rows this many times, unless its solution is whole. */
const MOST_ROUNDS = 2;
/** Searches for rows get this much work for each unit that the LP gets. */
const SEPARATION_SHARE = 1;
const SEPARATIONS_PER_FAR_SEARCH = 4;
const PARITY_ROWS = 15;
const UNMOVED = 1e-7;
const MICROSECONDS_PER_COLUMN = 0.02;

/** Branch and cut within one knot at a time, always at the leaf of least gain. */
export class TreeSearch {
  private readonly brancher: Brancher;
  /**
   * The LP's solution, with the columns that are still other knots' rounded up. So rows are found only in this knot.
   */
  private readonly x: Float64Array;
  private readonly isOwn: Uint8Array;
  private plateau!: Plateau;
  private fixed: TreeNode[] = [];
  private separationCredit = 0;
  private separations = 0;

  constructor(private readonly root: Root) {
    this.brancher = new Brancher(root.arena.lp);
    this.x = new Float64Array(root.x.length);
    this.isOwn = new Uint8Array(root.x.length);
  }

  /** Until the knot is solved, gains `enough()`, or has had `budget` in all. */
  *grow(knot: Knot, budget: number, enough: () => number): Work {
    const { root } = this;
    const goesOn = (): boolean => knot.work < budget && !knot.isStuck && !knot.isSolved && knot.gain < enough();
    if (!goesOn()) return;
    this.plateau = knot.plateau ??= new Plateau(root.arena);
    this.isOwn.fill(0);
    for (const column of knot.columns) this.isOwn[column] = 1;
    for (let node: TreeNode | undefined; goesOn();) {
      if (node === undefined || node.gain > knot.gain + SAME_GAIN / 2 || node.gain >= enough()) {
        node = knot.leaves[knot.leaves.length - 1];
      }
      knot.unfile(node);
      this.enter(node);
      const work = yield* tally(this.expand(knot, node));
      knot.work += work;
      this.separationCredit += SEPARATION_SHARE * work;
      for (const leaf of node.children ?? [node]) knot.file(leaf);
      node = node.children?.reduce((a, b) => (a.gain < b.gain ? a : b));
    }
    this.enter(knot.top);
    root.arena.lp.load(root.footing.rows, root.footing);
  }

  private enter(node: TreeNode): void {
    const { basis } = this.root.arena.lp.simplex;
    const path = pathTo(node);
    for (const { column } of this.fixed) basis.setBounds(column, 0, 1);
    for (const { column, value } of path) basis.setBounds(column, value, value);
    basis.settle();
    this.fixed = path;
  }

  private *expand(knot: Knot, node: TreeNode): Work {
    const { root, x } = this;
    const { arena } = root;
    const { lp } = arena;
    const rival = Math.min(knot.leaves.at(-1)?.gain ?? Infinity, knot.best?.gain ?? Infinity);
    for (let round = 0; ; round++) {
      const { cutoff } = arena;
      const ending = yield* lp.solve(cutoff);
      this.record(knot, node, ending === 'cut-off' ? Math.max(cutoff, lp.objective) : lp.objective);
      knot.isStuck = ending === 'unfinished';
      if (ending !== 'optimal') return;
      const candidates = this.readSolution();
      yield MICROSECONDS_PER_COLUMN * x.length;
      const isWhole = candidates.length === 0;
      if (!isWhole && node.gain > rival + SAME_GAIN) return;
      const rows = isWhole || round < MOST_ROUNDS ? yield* this.findRows(knot, node, isWhole) : [];
      if (rows.length > 0) lp.addRows(rows);
      else return isWhole ? undefined : yield* this.branch(knot, node, candidates);
    }
  }

  private record(knot: Knot, node: TreeNode, objective: number): void {
    const gain = objective - this.root.objective;
    if (gain > node.gain) knot.raise(node, gain, this.root.shift());
  }

  /** Returns the knot's fractional columns. */
  private readSolution(): number[] {
    const { x, isOwn, root } = this;
    const candidates: number[] = [];
    x.set(root.arena.lp.x);
    for (const column of root.fractional) {
      if (isOwn[column] === 0 && Math.abs(x[column] - root.x[column]) < UNMOVED) x[column] = 1;
    }
    for (let column = 0; column < x.length; column++) if (isFractional(x[column])) candidates.push(column);
    return candidates;
  }

  private *findRows(knot: Knot, node: TreeNode, isWhole: boolean): Work<number[]> {
    const {
      x,
      root: { arena },
    } = this;
    const { lp, model } = arena;
    const pooled = lp.violatedRows(x);
    const firstNew = model.rowCount;
    if (pooled.length > 0) return pooled;
    if (isWhole) {
      const isAnswer = arena.offerOrCutOff(arena.edgesOf(x));
      if (isAnswer) this.keepPatch(knot, node);
      knot.isStuck = !isAnswer && model.rowCount === firstNew;
      yield checkWork(arena);
    } else if (this.separationCredit >= 0 && !model.isFull) {
      this.separationCredit -= (1 + SEPARATION_SHARE) * (yield* tally(this.separate(node)));
    }
    return lp.violatedRows(x, firstNew);
  }

  private *separate(node: TreeNode): Work {
    const {
      x,
      root: {
        arena: { model, random, wantsTeeth },
      },
    } = this;
    const far = ++this.separations % SEPARATIONS_PER_FAR_SEARCH === 0;
    if (wantsTeeth) yield* addTeeth(model, x, random);
    yield* separate(model, x, { far, parity: true, tolerance: TOLERANCE, mostParityRows: PARITY_ROWS }, random);
    if (node.gain <= (node.parent?.gain ?? 0) + SAME_GAIN) yield* this.plateau.separate(x);
  }

  private keepPatch(knot: Knot, { gain }: TreeNode): void {
    const { root } = this;
    const values = new Map<number, number>();
    root.arena.lp.x.forEach((value, column) => {
      if (Math.abs(value - root.x[column]) >= UNMOVED && !isFractional(value)) values.set(column, Math.round(value));
    });
    if (knot.best === undefined || gain < knot.best.gain) knot.best = { gain, values };
  }

  private *branch(knot: Knot, node: TreeNode, candidates: number[]): Work {
    const { root } = this;
    const { lp, cutoff } = root.arena;
    const worthless = Math.min(cutoff, root.objective + (knot.best?.gain ?? Infinity));
    const column = yield* this.brancher.choose(candidates, worthless);
    for (const child of knot.branch(node, column)) {
      lp.probe(column, child.value, worthless, CHILD_PIVOTS, (objective) => this.record(knot, child, objective));
    }
    yield lp.takeWork();
  }
}
