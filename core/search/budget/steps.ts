// The order in which to build a plan.
import { listAt } from '../../graph/int-list';
import { type BudgetNetwork, poseBudget } from '../../problem/budget/instance';
import { Plan } from '../../problem/budget/plan';
import { Greedy } from './greedy';
import { evenRuns, Sequencer } from './sequencer';
import { ORDER } from './tuning';

/** A site that weighs nothing counts for this share of the lightest other, so that it comes last. */
const SHARE_OF_WEIGHTLESS = 1e-9;

export interface OrderedStep {
  /** The network's new links. */
  readonly links: number[];
  readonly sites: number[];
}

/** Steps that build all of a network's new links and serve all its sites, with the most weight for the money first. */
export function buildSteps(network: BudgetNetwork, tuning: typeof ORDER = ORDER): OrderedStep[] {
  const lightest = network.weights?.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), 1) ?? 1;
  const instance = poseBudget({
    ...network,
    weights: network.weights?.map((weight) => weight || SHARE_OF_WEIGHTLESS * lightest),
  });
  const steps = new Sequencer(new Greedy(new Plan(instance)), tuning).best();

  const isLeft = new Uint8Array(network.ends.length / 2).map((_, link) => Number(!network.exists(link)));
  const ordered = steps.map(({ edges, sites }) => {
    const links = edges.flatMap((e) => [...listAt(instance.chains, e)]).filter((link) => isLeft[link] === 1);
    for (const link of links) isLeft[link] = 0;
    return { links, sites };
  });
  // Links that no site needs make no step of their own.
  const rest = { links: [...isLeft.keys()].filter((link) => isLeft[link] === 1), sites: [] };
  if (rest.links.length > 0) ordered.push(joined(ordered.splice(-1).concat(rest)));
  const hasWeight = ({ sites }: OrderedStep): boolean => sites.some((site) => network.weights?.[site] !== 0);
  return atMost(withoutIdle(ordered, hasWeight), tuning.mostSteps);
}

function joined(steps: OrderedStep[]): OrderedStep {
  return { links: steps.flatMap(({ links }) => links), sites: steps.flatMap(({ sites }) => sites) };
}

/** A step of no weight that only leads to others goes into the next. */
function withoutIdle(steps: OrderedStep[], hasWeight: (step: OrderedStep) => boolean): OrderedStep[] {
  const last = steps.findLastIndex(hasWeight);
  const ends = [...steps.keys()].filter((i) => i > last || hasWeight(steps[i]));
  return ends.map((end, i) => joined(steps.slice(i === 0 ? 0 : ends[i - 1] + 1, end + 1)));
}

/** The first half stay as they are, since they are the ones that get built soon. The later ones are joined in even runs. */
function atMost(steps: OrderedStep[], most: number): OrderedStep[] {
  if (steps.length <= most) return steps;
  const single = most >> 1;
  return [...steps.slice(0, single), ...evenRuns(steps.slice(single), most - single).map(joined)];
}
