// The steps of a build order, by name.
import type { BuildOrder, BuildStep } from '../../problem/result';
import type { Inventory } from './inventory';
import { namesOf } from './names';

/** The first of a step's links and sites. */
export interface StepNames {
  /** Links that share a name of their own, as the pieces of a street do, stand under it once. The dearest first. */
  readonly links: string[];
  /** How many links those names stand for. */
  readonly linksNamed: number;
  /** The heaviest first. */
  readonly sites: string[];
}

/** A step with its number, from 1, and what has been spent and is served once it is finished. */
export interface Milestone extends BuildStep {
  readonly number: number;
  readonly spent: number;
  readonly served: number;
}

export function milestonesOf({ before, steps }: BuildOrder): Milestone[] {
  let [spent, served] = [0, before];
  // The last digits of a long sum are noise.
  const denoised = (sum: number): number => Number(sum.toPrecision(13));
  return steps.map((step, i) => {
    [spent, served] = [spent + step.cost, served + step.weight];
    return { ...step, number: i + 1, spent: denoised(spent), served: denoised(served) };
  });
}

/** Each of a step's two lists has at most `limit` names. */
export function nameSteps(inventory: Inventory, limit: number): StepNames[] | undefined {
  const { stepOfLink, stepOfSite, costs, weights } = inventory;
  if (stepOfLink === undefined || stepOfSite === undefined) return undefined;
  const names = namesOf(inventory);
  const sitesOf = byStep(stepOfSite, weights);
  return byStep(stepOfLink, costs).map((rows, i) => {
    const links = new Set<string>();
    let linksNamed = 0;
    for (const row of rows) {
      const name = names.ownName(row) ?? names.link(row);
      if (links.size < limit) links.add(name);
      linksNamed += Number(links.has(name));
    }
    return { links: [...links], linksNamed, sites: (sitesOf[i] ?? []).slice(0, limit).map((v) => names.node(v)) };
  });
}

/** The items of each step, the largest first. */
function byStep(stepOf: Int32Array, sizes: Float64Array | undefined): number[][] {
  const items: number[][] = [];
  stepOf.forEach((step, item) => step > 0 && (items[step - 1] ??= []).push(item));
  return sizes === undefined ? items : items.map((some) => some.sort((one, other) => sizes[other] - sizes[one]));
}
