import { readNamedLinks } from '../requirement/named-links';
import { integer, list, object, refuse } from '../shape';
import { MOST_STEPS, Steps } from '../steps';
import type { Coverage } from './coverage';
import { CutChecker } from './cuts';
import { type Decisions, Relaxation } from './relaxation';

const MOST_DECIMALS = 300;

/** No plan within the limit gains more than so many steps of weight, each of 10^-decimals. */
export interface ProvenGain {
  readonly decimals: number;
  readonly steps: number;
}

interface Choice {
  decide(isTaken: boolean): void;
  forget(): void;
}

/** A node whose subtrees are being read. */
interface Branch extends Choice {
  readonly bound: number;
  isInSecond: boolean;
}

/** Each plan lies below one leaf of the witness's tree, and is bounded by each node above that. */
export function checkBudgetWitness(coverage: Coverage, money: Steps, vertexAt: Int32Array, value: unknown): ProvenGain {
  const { whole } = coverage;
  const witness = object(value, 'the witness', ['decimals', 'links', 'cuts', 'nodes']);
  const decimals = integer(witness.decimals, 'decimals', -MOST_DECIMALS, MOST_DECIMALS);
  const unit = new Steps(decimals);
  const weights = coverage.open.map((weight) => roundUp(weight, unit));
  const relaxation = new Relaxation(coverage, money, weights);
  const named = readNamedLinks(whole.links, witness.links, vertexAt);
  const checker = new CutChecker(whole, named, vertexAt);
  const cuts = list(witness.cuts, 'cuts').map((cut) => checker.check(cut));
  const rows = cuts.flatMap((cut) => cut.sites.map((site) => ({ cut, site })));

  const decisions: Decisions = { sites: new Map(), links: new Map() };
  const branchOn = <Decision>(
    among: Map<number, Decision>,
    key: number,
    as: (isTaken: boolean) => Decision,
  ): Choice => {
    if (among.has(key)) refuse('its tree decides the same thing twice');
    return { decide: (isTaken: boolean) => void among.set(key, as(isTaken)), forget: () => void among.delete(key) };
  };
  const branchOnSite = (place: unknown): Choice =>
    branchOn(decisions.sites, vertexAt[integer(place, 'a site', 0, vertexAt.length - 1)], (isServed) => isServed);
  const branchOnLink = (place: unknown): Choice => {
    const link = named[integer(place, 'a link', 0, named.length - 1)];
    return branchOn(decisions.links, relaxation.keyOf(link), (isBuilt) => ({ link, isBuilt }));
  };

  const nodes = list(witness.nodes, 'nodes');
  const above: Branch[] = [];
  let steps = 0;
  for (const [place, node] of nodes.entries()) {
    if (place > 0 && above.length === 0) refuse('its tree has too many nodes');
    const { dual, site, link } = object(node, 'a node', ['dual', 'site', 'link']);
    let bound = above.at(-1)?.bound ?? relaxation.totalWeight;
    if (relaxation.isOverLimit(decisions)) bound = -1;
    else if (dual !== undefined) bound = Math.min(bound, relaxation.bound(dual, rows, decisions));
    if (site !== undefined && link !== undefined) refuse('a node branches on two things');
    if (site !== undefined || link !== undefined) {
      above.push({ bound, isInSecond: false, ...(site === undefined ? branchOnLink(link) : branchOnSite(site)) });
      above.at(-1)!.decide(true);
      continue;
    }
    steps = Math.max(steps, bound);
    while (above.at(-1)?.isInSecond) above.pop()!.forget();
    if (above.length === 0) continue;
    above.at(-1)!.isInSecond = true;
    above.at(-1)!.decide(false);
  }
  if (nodes.length === 0 || above.length > 0) refuse('its tree lacks nodes');
  return { decimals, steps };
}

function roundUp(weight: number, steps: Steps): number {
  const within = steps.within(weight);
  if (within >= MOST_STEPS) refuse('with so many decimals, the weights are too large to add up');
  return within + Number(steps.price(within) < weight);
}
