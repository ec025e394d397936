// The checks for a problem with a budget.
import type { Answer } from '../../../problem/answer';
import type { Links } from '../../../problem/goal/links';
import type { Context, Proven } from '../checked-block';
import { readAnswer } from '../requirement/named-links';
import { WholeNetwork } from '../requirement/whole';
import { list, object, refuse } from '../shape';
import { Steps } from '../steps';
import { Coverage } from './coverage';
import { checkBudgetWitness, type ProvenGain } from './tree';

/** A plan may pass the limit by this share of it for each link, as the solver rounds each price down to 13 digits of the limit. */
const ROUNDING_OF_PRICES = 1e-12;
/**
 * Unless weights are whole numbers, a bound proves a plan optimal if it is within both these shares: of the weight that the
 * existing links leave to serve, and of what the plan gains, or of the lightest such site if that is more.
 */
const MOST_ROUNDING = { ofOpenWeight: 1e-8, ofGain: 1e-6 };
const MOST_WHOLE_WEIGHT = 1e13;
/** Sums of doubles differ in their last digits with the order of adding. */
const SUMMING_ERROR = 1e-13;

/** Any links within the limit are a valid answer. No cost is bounded. */
export function checkBudget({ certificate, links, steps, vertexAt }: Context): Proven {
  list(certificate.bridges, 'with a budget, bridges', 0);
  list(certificate.blocks, 'with a budget, blocks', 0);
  const answer = readAnswer(links, certificate.links, vertexAt);
  const claim = object(certificate.budget, 'budget', ['covered', 'certifiedBound', 'witness']);
  const coverage = coverageOf(links, answer);
  const [before, covered, total] = weighAnswer(coverage);
  if (typeof claim.covered !== 'number' || !(Math.abs(claim.covered - covered) <= SUMMING_ERROR * covered)) {
    refuse(`the weight that the certificate claims is not that of the sites it serves, which is ${covered}`);
  }
  const gain = claim.witness === undefined ? undefined : checkBudgetWitness(coverage, steps, vertexAt, claim.witness);
  const bound = Math.max(covered, gain === undefined ? total : boundFrom(gain, coverage, [before, covered, total]));
  const { certifiedBound } = claim;
  if (typeof certifiedBound !== 'number' || !(certifiedBound >= bound)) {
    refuse(
      `the certificate claims that no plan serves more than ${typeof certifiedBound === 'number' ? certifiedBound : 'no number'}, but proves only ${bound}`,
    );
  }
  return { answer, bound: 0, budget: { limit: links.goal.budget!, before, covered, total, certifiedBound } };
}

/** The weight that the existing links serve, that the answer does, and that all links do. */
export function weighAnswer(coverage: Coverage): number[] {
  return [coverage.before, coverage.servedBy(coverage.whole.isKept), coverage.possible].map((sites) =>
    coverage.weigh(sites),
  );
}

export function coverageOf(links: Links, answer: Answer): Coverage {
  return new Coverage(new WholeNetwork(links, answer));
}

/** A sum that is above the limit only by rounding is given as the limit. */
export function fitsLimit(prices: Float64Array, limit: number): boolean {
  return prices.reduce((sum, price) => sum + price, 0) <= limit * (1 + prices.length * ROUNDING_OF_PRICES);
}

function boundFrom({ decimals, steps }: ProvenGain, coverage: Coverage, [before, covered, total]: number[]): number {
  const bound = Math.min(total, before + new Steps(decimals).price(steps));
  const isWhole = coverage.weights.every(Number.isInteger) && total < MOST_WHOLE_WEIGHT;
  if (isWhole) return Math.floor(bound);
  const lightest = coverage.open.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), total);
  const rounding = Math.min(
    MOST_ROUNDING.ofOpenWeight * (total - before),
    MOST_ROUNDING.ofGain * Math.max(covered - before, lightest),
  );
  const noise = SUMMING_ERROR * bound;
  return bound - covered <= rounding + noise ? covered : bound - noise;
}
