import { tally, type Work } from '../../strategy/work';
import { boundOf, type Dual, roundDual } from '../lp/dual';
import { pricePairs } from '../pricing/price-pairs';
import { witnessOf } from '../lp/witness';
import { separate } from '../separation/separate';
import { adopt, checkWork } from './adopt';
import type { Arena } from './arena';
import { Plateau } from './plateau';
import { denominatorOf } from './rounding';
import { addTeeth } from './teeth';
import { isFractional } from './vertex-lp';

export const TOLERANCE = 0.01;
/**
 * Rounds have stalled when this many in a row have gained less than this share of the gap, or of the gain by parity.
 */
const STALL_ROUNDS = 6;
const STALL_SHARE = 0.03;
/** Where a few units are at stake, the bound rises in steps, with plateaus between them. */
const MOST_PLATEAU_STAKE = 10;
const PLATEAU_ROUNDS = 10;
/** Parity rows join in once a round adds fewer rows than this share of the LP's. */
const FEW_ROWS = 0.05;
const PARITY_ROWS = 30;
const PRICED_PER_VERTEX = 3;
const ROUNDS_PER_FAR_SEARCH = 4;
const ROUNDS_PER_PRICING = 4;
/** The model keeps a row that is not in the LP while it has less slack than this. */
const NEARLY_TIGHT = 0.3;
/** Between two offers of a bound, the rounds do this many times the work of one. */
const WORK_PER_OFFER = 8;
const MICROSECONDS_PER_PIVOT = 10;
const OFFER_MICROSECONDS_PER_ENTRY = 0.03;

/** Solves an arena's LP and adds the rows that its solution violates, in rounds. With pairs, it adds columns too. */
export class CutRounds {
  private workSinceOffer = 0;
  private withParity = false;
  private objectiveBeforeParity = 0;
  private readonly plateau: Plateau;

  constructor(readonly arena: Arena) {
    this.plateau = new Plateau(arena);
  }

  /** Ends with the LP solved and its bound offered. False if the LP is beyond the simplex method. */
  *run(patience: number): Work<boolean> {
    const { arena } = this;
    do {
      if (!(yield* this.untilStalled(patience))) return false;
    } while (!arena.isSettled && (yield* this.addPricedPairs()));
    if (!arena.isSettled) yield* this.offerBound();
    return true;
  }

  /** The LP's weights, made whole. */
  dual(): Dual {
    const { model, lp } = this.arena;
    const weights = lp.weights();
    return roundDual(model, weights, denominatorOf(model, weights, 0));
  }

  private get offerWork(): number {
    const { entries, graph } = this.arena.model;
    return 50 + OFFER_MICROSECONDS_PER_ENTRY * (entries.length + 4 * graph.edgeCount);
  }

  /** What the rounds have gained by parity rows, or could still gain, whichever is less. */
  private get stake(): number {
    const {
      cutoff,
      lp: { objective },
    } = this.arena;
    return Math.max(1, Math.min(cutoff - objective, objective - this.objectiveBeforeParity));
  }

  private get isFlat(): boolean {
    return this.stake < MOST_PLATEAU_STAKE;
  }

  private hasStalled(objectives: number[], patience: number): boolean {
    const rounds = this.isFlat ? PLATEAU_ROUNDS * patience : STALL_ROUNDS;
    const earlier = objectives.at(-1 - rounds) ?? -Infinity;
    return objectives[objectives.length - 1] - earlier <= STALL_SHARE * this.stake;
  }

  private *untilStalled(patience: number): Work<boolean> {
    const { arena } = this;
    const { lp, model } = arena;
    const objectives: number[] = [];
    for (let round = 0, far = false; !arena.isSettled; round++) {
      if (!(yield* this.solve())) return false;
      if (round % ROUNDS_PER_PRICING === 1 && (yield* this.addPricedPairs()) && !(yield* this.solve())) return false;
      if (lp.objective >= arena.cutoff) break;
      arena.offerHint(lp.x);
      yield* adopt(arena, lp.x);
      if (this.withParity) objectives.push(lp.objective);
      else this.objectiveBeforeParity = lp.objective;
      const isWhole = !lp.x.some(isFractional);
      if (isWhole && arena.offerOrCutOff(arena.edgesOf(lp.x))) break;
      if (lp.objective >= arena.cutoff || (!isWhole && this.withParity && this.hasStalled(objectives, patience))) break;
      if (!arena.fitsWith(0) && !isWhole) break;
      if (this.workSinceOffer > WORK_PER_OFFER * this.offerWork) yield* this.offerBound();

      const { x } = lp;
      this.workSinceOffer += checkWork(arena) + (yield* tally(this.separate(far)));
      const rows = lp.violatedRows(x);
      if (rows.length === 0 && far) break;
      far = rows.length === 0 ? this.withParity : objectives.length % ROUNDS_PER_FAR_SEARCH === 2;
      this.withParity ||= rows.length < FEW_ROWS * lp.rows.length;
      if (rows.length > 0) lp.addRows(rows);
      lp.trimModel((row) => model.slack(row, x) < (model.isFull ? 0 : NEARLY_TIGHT));
    }
    return true;
  }

  private *separate(far: boolean): Work {
    const {
      arena: {
        model,
        lp: { x },
        random,
      },
      withParity: parity,
    } = this;
    if (parity && this.arena.wantsTeeth) yield* addTeeth(model, x, random);
    yield* separate(model, x, { far, parity, tolerance: TOLERANCE, mostParityRows: PARITY_ROWS }, random);
    if (parity && this.isFlat) yield* this.plateau.separate(x);
  }

  private *solve(): Work<boolean> {
    const { lp, cutoff, lacksPairs } = this.arena;
    const { pivots } = lp.simplex;
    // Pairs may lower the objective again.
    const ending = yield* lp.solve(lacksPairs ? 2 * Math.abs(cutoff) + 1 : cutoff);
    this.workSinceOffer += MICROSECONDS_PER_PIVOT * (lp.simplex.pivots - pivots);
    return ending !== 'unfinished';
  }

  /** False if no pair would lower the objective. */
  private *addPricedPairs(): Work<boolean> {
    const { arena } = this;
    const { block, model } = arena;
    if (!arena.lacksPairs || block.pairs === undefined) return false;
    const { ends } = yield* pricePairs(model, block.pairs, this.dual(), 0, PRICED_PER_VERTEX);
    if (ends.length === 0) return false;
    block.addPairs?.(ends);
    arena.grow();
    yield 4 * this.offerWork;
    return true;
  }

  private *offerBound(): Work {
    const { arena } = this;
    const { block, model } = arena;
    this.workSinceOffer = 0;
    if (arena.lp.objective + model.forcedCost + 1 <= block.certifiedBound) return;
    const dual = this.dual();
    const pairs = arena.lacksPairs ? block.pairs : undefined;
    const overload = pairs ? (yield* pricePairs(model, pairs, dual, 0, 0)).overload : 0n;
    const bound = boundOf(dual.exactValue - overload, dual.denominator);
    if (bound > block.certifiedBound) arena.offerBound(bound, witnessOf(model, dual));
    yield this.offerWork;
  }
}
