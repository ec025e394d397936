// The hubs and sites by name, and how each site fares.
import { UNFUNDED } from '../../network/design';
import type { Damage } from '../../problem/exposure/damage';
import { firstItems } from '../../problem/exposure/first-items';
import { EXPOSED, type SiteStatuses, STATUSES, statusOfSites, UNREACHABLE } from '../../problem/exposure/sites';
import { waysOf } from '../../problem/requirement';
import type { SiteSummary } from '../../problem/result';
import { type Inventory, isInAnswer, subgraphOf } from './inventory';
import { namesOf } from './names';
import { damageOf, failuresAtLastLinks, pointNamer, type WeakPoint } from './weak-points';

/** The first three go by the ways that they need. */
export const ROLES = ['junction', 'connected', 'protected', 'hub'] as const;
export type Role = (typeof ROLES)[number];
/** The most urgent last. `unfunded` is a site that a larger budget could serve, whatever else it is. */
const BY_URGENCY = ['served', 'unfunded', 'exposed', 'unreachable'] as const;
export type Status = (typeof BY_URGENCY)[number];

export interface Site {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  readonly status: Status;
  readonly weight: number;
  /** The step of the build order after which it is served, unless it is served today. */
  readonly step?: number;
  /** Of an exposed site: the worst failure that cuts it off. Its last link and a hub are blamed only if nothing else is. */
  readonly cause?: WeakPoint;
}

export interface SiteList {
  readonly count: number;
  /** How many exposed sites have no cause but the one hub that they reach, and how many none but their last link. */
  readonly byHub: number;
  readonly byLastLink: number;
  /** How many others are exposed or unreachable. */
  readonly byOthers: number;
  readonly unfunded: number;
  /** The unreachable, the exposed, the unfunded and the served in turn, and within each the heaviest. */
  readonly first: Site[];
}

export interface SharedRisk {
  readonly name: string;
  /** How many of its links the answer has, and how many sites their failure cuts off. */
  readonly links: number;
  readonly cutsOff: number;
}

/** By vertex. */
export interface Standings {
  roleOf(this: void, v: number): Role;
  /** Missing for what is no site. */
  statusOf(this: void, v: number): Status | undefined;
  /** Whether some link of the answer ends there. */
  isUsed(this: void, v: number): boolean;
  readonly summary: SiteSummary;
  readonly causes: SiteStatuses['causes'];
}

export function standingsOf(inventory: Inventory, damage: Damage = damageOf(inventory)): Standings {
  const { ends, requirement, stepOfSite } = inventory;
  const subgraph = subgraphOf(inventory, isInAnswer);
  const { status, causes } = statusOfSites(subgraph, requirement, damage);
  const roles = status.map((_, v) => waysOf(requirement, v));
  for (const hub of requirement.hubs ?? []) roles[hub] = ROLES.indexOf('hub');
  const used = new Uint8Array(roles.length);
  for (let i = 0; i < ends.length; i++) used[ends[i]] |= subgraph.mask![i >> 1];
  const summary = { hubs: 0, protected: 0, connected: 0, junctionsUsed: 0, exposed: 0, unreachable: 0 };
  for (let v = 0; v < roles.length; v++) {
    const role = ROLES[roles[v]];
    if (role === 'junction') summary.junctionsUsed += used[v];
    else summary[role === 'hub' ? 'hubs' : role]++;
    summary.exposed += Number(status[v] === EXPOSED);
    summary.unreachable += Number(status[v] === UNREACHABLE);
  }
  return {
    roleOf: (v) => ROLES[roles[v]],
    statusOf(v) {
      if (damage.graph.sites[v] === 0) return undefined;
      return stepOfSite?.[v] === UNFUNDED ? 'unfunded' : STATUSES[status[v]];
    },
    isUsed: (v) => used[v] === 1,
    summary,
    causes,
  };
}

/** At most `limit` are named. */
export function listSites(
  inventory: Inventory,
  limit: number,
  damage: Damage = damageOf(inventory),
  { roleOf, statusOf, causes }: Standings = standingsOf(inventory, damage),
): SiteList {
  const { network, weights, stepOfSite } = inventory;
  const atLastLinks = failuresAtLastLinks(inventory, damage);
  const cause = causes((failure) => atLastLinks.has(failure));
  const [names, pointOf] = [namesOf(inventory), pointNamer(inventory, damage)];
  const isExposed = (v: number): boolean => statusOf(v) === 'exposed';
  const isByHub = (v: number): boolean => isExposed(v) && cause[v] < damage.firstEdge && roleOf(cause[v]) === 'hub';
  const isByLastLink = (v: number): boolean => isExposed(v) && !isByHub(v) && atLastLinks.has(cause[v]);
  const sites = cause.map((_, v) => v).filter((v) => statusOf(v) !== undefined);
  const urgency = cause.map((_, v) => (isByHub(v) || isByLastLink(v) ? 1 : 2 * BY_URGENCY.indexOf(statusOf(v)!)));
  const weightOf = (v: number): number => weights?.[v] ?? 1;
  const byUrgency = (v: number, w: number): number => urgency[w] - urgency[v] || weightOf(w) - weightOf(v) || v - w;
  return {
    count: sites.length,
    byHub: sites.filter(isByHub).length,
    byLastLink: sites.filter(isByLastLink).length,
    byOthers: sites.filter((v) => urgency[v] >= 2 * BY_URGENCY.indexOf('exposed')).length,
    unfunded: sites.filter((v) => statusOf(v) === 'unfunded').length,
    first: firstItems(cause.length, limit, byUrgency, (v) => statusOf(v) !== undefined).map((v) => ({
      id: network.ids.get(v),
      name: names.node(v),
      role: roleOf(v),
      status: statusOf(v)!,
      weight: weightOf(v),
      step: stepOfSite && stepOfSite[v] > 0 ? stepOfSite[v] : undefined,
      cause: cause[v] < 0 ? undefined : pointOf(cause[v]),
    })),
  };
}

/** Those that the answer has a link in, the worst first. */
export function listRisks(
  { requirement: { risks } }: Inventory,
  limit: number,
  damage: Damage,
): SharedRisk[] | undefined {
  const { firstRisk, cutsOff, graph } = damage;
  const used = risks
    ?.map(({ name, edges }, risk) => ({ name, links: edges.filter((row) => graph.mask[row]).length, risk }))
    .filter(({ links }) => links > 0)
    .sort((one, other) => damage.bySeverity(firstRisk + one.risk, firstRisk + other.risk));
  return used?.slice(0, limit).map(({ name, links, risk }) => ({ name, links, cutsOff: cutsOff[firstRisk + risk] }));
}
