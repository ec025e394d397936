// What an answer means for the person who decides, by name. Plain data, and small whatever the network's size.
import { EXISTING } from '../../network/design';
import type { Network } from '../../network/network';
import { onlyProtected } from '../../problem/exposure/sites';
import { hasSiteGoal } from '../../problem/goal/roles';
import {
  choosesSites,
  countLinks,
  isLoop,
  type Inventory,
  isChosen,
  isDropped,
  isExisting,
  isInAnswer,
  linksWhere,
} from './inventory';
import { namesOf } from './names';
import { listRisks, listSites, type SharedRisk, type SiteList } from './sites';
import { nameSteps, type StepNames } from './steps';
import { damageOf, type WeakPoints, weakPointsOf } from './weak-points';

export interface NamedLinks {
  readonly count: number;
  /** In the order of their steps, and else the dearest first. */
  readonly first: { readonly name: string; readonly cost?: number; readonly step?: number }[];
}

export interface Assessment {
  /** Parallel links and candidates count, and loops and a link's other direction do not. */
  readonly links: number;
  /** Set where the question is what to build: some links exist, new ones may be added, only some nodes matter, or there is a budget. */
  readonly toBuild?: NamedLinks;
  readonly toDrop?: NamedLinks;
  /** One for each step of the build order. */
  readonly steps?: StepNames[];
  readonly weakPoints: WeakPoints;
  /** With hubs, chosen sites or risks. */
  readonly sites?: SiteList;
  readonly risks?: SharedRisk[];
  /** The options that the file sets by itself. */
  readonly defaults?: Network['defaults'];
  /** Those of the links that exist, on their own. */
  readonly weakPointsToday?: WeakPoints;
  /** Where only nodes were to fail: the answer's bridges that have a parallel link, which is dropped. */
  readonly lostDoubles: NamedLinks;
  /** Where only links were to fail: how many nodes would be weak points otherwise. */
  readonly trustedNodes: number;
}

const NAMED_IN_STEP = 5;

/** Each list names at most `limit`. O(n + m log m). */
export function assess(inventory: Inventory, limit: number): Assessment {
  const { links, fates, firstNew, requirement, goal } = inventory;
  const damage = damageOf(inventory);
  const someExist = fates.includes(EXISTING);
  const withAll = requirement.survive === 'nodes' ? damageOf(inventory, () => true) : damage;
  const isLostDouble = (row: number): boolean => damage.ofEdge[row] > 0 && withAll.ofEdge[row] === 0;
  const isSpare = (row: number): boolean => isDropped(fates[row]) && !isLoop(inventory, row);
  const withNodes: Inventory = { ...inventory, requirement: { ...onlyProtected(requirement), survive: 'both' } };
  return {
    links: countLinks(inventory),
    ...(someExist || fates.length > firstNew || choosesSites(goal) || inventory.hasBudget
      ? { toBuild: namedLinks(inventory, linksWhere(inventory, isChosen), limit) }
      : { toDrop: namedLinks(inventory, links.filter(isSpare), limit) }),
    steps: nameSteps(inventory, Math.min(limit, NAMED_IN_STEP)),
    weakPoints: weakPointsOf(inventory, limit, damage),
    sites: hasSiteGoal(goal) ? listSites(inventory, limit, damage) : undefined,
    defaults: inventory.network.defaults,
    risks: listRisks(inventory, limit, damage),
    weakPointsToday: someExist ? weakPointsOf(inventory, limit, damageOf(inventory, isExisting)) : undefined,
    lostDoubles: namedLinks(inventory, links.filter(isLostDouble), limit),
    trustedNodes: requirement.survive === 'links' ? weakPointsOf(withNodes, 0).nodes : 0,
  };
}

/** For sorting rows: by their steps, and then the dearest first. */
export function inListOrder({ costs, stepOfLink }: Inventory): (row: number, other: number) => number {
  return (row, other) =>
    (stepOfLink ? stepOfLink[row] - stepOfLink[other] : 0) || (costs ? costs[other] - costs[row] : 0) || row - other;
}

function namedLinks(inventory: Inventory, rows: Int32Array, limit: number): NamedLinks {
  const { costs, stepOfLink } = inventory;
  const names = namesOf(inventory);
  if (costs !== undefined) rows.sort(inListOrder(inventory));
  const named = rows.subarray(0, limit);
  const hasTwin = twinsInAnswer(inventory, named);
  const first = Array.from(named, (row, i) => ({
    name: names.link(row) + (hasTwin[i] ? ', a parallel link' : ''),
    cost: costs?.[row],
    step: stepOfLink?.[row] || undefined,
  }));
  return { count: rows.length, first };
}

/** Whether the answer has another link between each row's ends. To drop or build the row then joins or parts no nodes. */
function twinsInAnswer({ network, ends, fates, links }: Inventory, rows: Int32Array): boolean[] {
  const pairOf = (row: number): number =>
    Math.min(ends[2 * row], ends[2 * row + 1]) * network.ids.length + Math.max(ends[2 * row], ends[2 * row + 1]);
  const counts = new Map(Array.from(rows, (row) => [pairOf(row), 0]));
  for (const row of links) {
    const count = isInAnswer(fates[row]) ? counts.get(pairOf(row)) : undefined;
    if (count !== undefined) counts.set(pairOf(row), count + 1);
  }
  return Array.from(rows, (row) => counts.get(pairOf(row))! > Number(isInAnswer(fates[row])));
}
