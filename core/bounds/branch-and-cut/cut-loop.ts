import { measureWork, type Work } from '../../strategy/work';
import { boundOf, type Dual, roundDual } from '../lp/dual';
import { witnessOf } from '../lp/witness';
import { pricePairs } from '../pricing/price-pairs';
import { SolutionAverage } from '../separation/averaged-parity';
import { separate } from '../separation/separators';
import { CUT_LOOP } from '../tuning';
import { denominatorOf } from './denominator';
import { isFractional } from './lp-relaxation';
import { improveIncumbent, checkWork } from './primal-heuristic';
import type { Subproblem } from './subproblem';

const MICROSECONDS_PER_PIVOT = 10;
const OFFER_MICROSECONDS_PER_ENTRY = 0.03;

/** The root's cut loop: solves a subproblem's LP and adds the rows that its solution violates, in rounds. With pairs, it adds columns too. */
export class CutLoop {
  private workSinceOffer = 0;
  private heuristicCredit = 0;
  private withParity = false;
  private objectiveBeforeParity = 0;
  private readonly average: SolutionAverage;

  constructor(readonly subproblem: Subproblem) {
    this.average = new SolutionAverage(() => subproblem.lp.simplex.basis.reducedCosts);
  }

  /** Ends with the LP solved and its bound offered. False if the LP is beyond the simplex method. */
  *run(patience: number): Work<boolean> {
    const { subproblem } = this;
    do {
      if (!(yield* this.untilStalled(patience))) return false;
    } while (!subproblem.isSettled && (yield* this.addPricedPairs()));
    if (!subproblem.isSettled) yield* this.offerBound();
    return true;
  }

  /** A loop on what reduced-cost fixing has left. It keeps the stake, or it would take its small gains for progress. */
  continuedOn(smaller: Subproblem): CutLoop {
    const loop = new CutLoop(smaller);
    const newlyForced = smaller.model.forcedCost - this.subproblem.model.forcedCost;
    loop.withParity = this.withParity;
    loop.objectiveBeforeParity = this.objectiveBeforeParity - newlyForced;
    return loop;
  }

  /** The LP's weights, made whole. */
  dual(): Dual {
    const { model, lp } = this.subproblem;
    const weights = lp.weights();
    return roundDual(model, weights, denominatorOf(model, weights, 0));
  }

  private get offerWork(): number {
    const { entries, graph } = this.subproblem.model;
    return 50 + OFFER_MICROSECONDS_PER_ENTRY * (entries.length + 4 * graph.edgeCount);
  }

  /** What the rounds have gained by parity rows, or could still gain, whichever is less. */
  private get stake(): number {
    const { cutoff } = this.subproblem;
    const { objective } = this.subproblem.lp;
    return Math.max(1, Math.min(cutoff - objective, objective - this.objectiveBeforeParity));
  }

  private get isDegenerate(): boolean {
    return this.stake < CUT_LOOP.mostDegenerateStake;
  }

  private hasStalled(objectives: number[], patience: number): boolean {
    const rounds = this.isDegenerate ? CUT_LOOP.degenerateStallRounds * patience : CUT_LOOP.stallRounds;
    const earlier = objectives.at(-1 - rounds) ?? -Infinity;
    return objectives[objectives.length - 1] - earlier <= CUT_LOOP.stallShare * this.stake;
  }

  private *untilStalled(patience: number): Work<boolean> {
    const { subproblem } = this;
    const { lp, model } = subproblem;
    const objectives: number[] = [];
    for (let round = 0, includesLargeRows = false; !subproblem.isSettled; round++) {
      if (!(yield* this.solve())) return false;
      if (round % CUT_LOOP.priceEvery === 1 && (yield* this.addPricedPairs()) && !(yield* this.solve())) return false;
      if (lp.objective >= subproblem.cutoff) break;
      subproblem.offerHint(lp.x);
      yield* this.runPrimalHeuristic();
      if (this.withParity) objectives.push(lp.objective);
      else this.objectiveBeforeParity = lp.objective;
      const isWhole = !lp.x.some(isFractional);
      if (isWhole && subproblem.offerOrAddLazyRows(subproblem.edgesOf(lp.x))) break;
      if (lp.objective >= subproblem.cutoff || (!isWhole && this.withParity && this.hasStalled(objectives, patience)))
        break;
      if (!subproblem.fitsWith(0) && !isWhole) break;
      if (this.workSinceOffer > CUT_LOOP.workPerOffer * this.offerWork) yield* this.offerBound();

      const { x } = lp;
      this.workSinceOffer += checkWork(subproblem) + (yield* measureWork(this.separate(includesLargeRows)));
      const rows = lp.violatedRows(x);
      if (rows.length === 0 && includesLargeRows) break;
      includesLargeRows = rows.length === 0 ? this.withParity : objectives.length % CUT_LOOP.farEvery === 2;
      this.withParity ||= rows.length < CUT_LOOP.fewRows * lp.rows.length;
      if (rows.length > 0) lp.addRows(rows);
      lp.trimModel((row) => model.slack(row, x) < (model.isFull ? 0 : CUT_LOOP.poolSlack));
    }
    return true;
  }

  /** With counted links the answer is what lags, so there it runs in every round. */
  private *runPrimalHeuristic(): Work {
    const { subproblem } = this;
    if (subproblem.model.isCounted || this.heuristicCredit >= 0)
      this.heuristicCredit -= yield* measureWork(improveIncumbent(subproblem, subproblem.lp.x));
    this.heuristicCredit += CUT_LOOP.checksPerRound * checkWork(subproblem);
  }

  private separate(includesLargeRows: boolean): Work {
    const { model, lp, random } = this.subproblem;
    const { tolerance } = CUT_LOOP;
    const mostParityRows = Math.max(CUT_LOOP.parityRows, Math.ceil(CUT_LOOP.parityShare * lp.rows.length));
    const parity = this.withParity;
    const average = parity && this.isDegenerate ? this.average : undefined;
    return separate({
      model,
      x: lp.x,
      random,
      tolerance,
      includesLargeRows,
      parity,
      mostParityRows,
      isBasic: true,
      average,
    });
  }

  private *solve(): Work<boolean> {
    const { lp, cutoff, lacksPairs } = this.subproblem;
    const { pivots } = lp.simplex;
    // Pairs may lower the objective again.
    const ending = yield* lp.solve(lacksPairs ? 2 * Math.abs(cutoff) + 1 : cutoff);
    this.workSinceOffer += MICROSECONDS_PER_PIVOT * (lp.simplex.pivots - pivots);
    return ending !== 'unfinished';
  }

  /** False if no pair would lower the objective. */
  private *addPricedPairs(): Work<boolean> {
    const { subproblem } = this;
    const { block, model } = subproblem;
    if (!subproblem.lacksPairs || block.pairs === undefined) return false;
    const { ends } = yield* pricePairs(model, block.pairs, this.dual(), 0, CUT_LOOP.pairsPerVertex);
    if (ends.length === 0) return false;
    block.addPairs?.(ends);
    subproblem.grow();
    yield 4 * this.offerWork;
    return true;
  }

  private *offerBound(): Work {
    const { subproblem } = this;
    const { block, model } = subproblem;
    this.workSinceOffer = 0;
    if (subproblem.lp.objective + model.forcedCost + 1 <= block.certifiedBound) return;
    const dual = this.dual();
    const pairs = subproblem.lacksPairs ? block.pairs : undefined;
    const overload = pairs ? (yield* pricePairs(model, pairs, dual, 0, 0)).overload : 0n;
    const bound = boundOf(dual.exactValue - overload, dual.denominator);
    if (bound > block.certifiedBound) subproblem.offerBound(bound, witnessOf(model, dual));
    yield this.offerWork;
  }
}
