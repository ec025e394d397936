import { listAt } from '../../graph/int-list';
import { type Offer, poseOffer } from '../../problem/budget/instance';
import { Plan } from '../../problem/budget/plan';
import { Greedy } from './greedy';

/** A site that weighs nothing counts for this share of the lightest other, so that it comes last. */
const SHARE_OF_WEIGHTLESS = 1e-9;

export interface BuildStep {
  /** The offer's new links. */
  readonly links: number[];
  readonly sites: number[];
}

/**
 * Steps that serve all the sites of an offer, with the most weight for the money first. Links that no site needs are in
 * none. It ends early once it has done `mostOperations`, of which 150 take about a microsecond.
 */
export function buildSteps(offer: Offer, mostOperations: number = Infinity): BuildStep[] {
  const lightest = offer.weights?.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), 1) ?? 1;
  const weights = offer.weights?.map((weight) => weight || SHARE_OF_WEIGHTLESS * lightest);
  const instance = poseOffer({ ...offer, weights });
  const greedy = new Greedy(new Plan(instance));
  const steps: BuildStep[] = [];
  for (const step of greedy.fill(greedy.openSites(), Infinity)) {
    if (greedy.operations > mostOperations) break;
    if (step === undefined) continue;
    const links = step.edges.flatMap((e) => [...listAt(instance.chains, e)]).filter((link) => !offer.exists(link));
    steps.push({ links, sites: step.sites });
  }
  return steps;
}
