// Sites and their weak points in words.
import { plain } from '../../base/wording';
import type { Network } from '../../network/network';
import type { SiteGoal } from '../../problem/goal/goal';
import type { SiteSummary } from '../../problem/result';
import type { Site, SiteList } from '../facts/sites';
import type { WeakPoint } from '../facts/weak-points';
import { figure } from './amounts';
import { counted, grouped, listed } from './numbers';

/** These attributes only place a node, so they are not offered as its role or its weight. */
export const COORDINATE = /^(x|y|z|lon|lng|lat|longitude|latitude|east(ing)?|north(ing)?)$/i;

/** The id that a reader gives to the end of a line. */
export const PLACE = /^-?[\d.]+ -?[\d.]+$/;

/** Without roles every node counts, and is called one. */
export function nounOf({ hubs = 'none', protect, connect }: SiteGoal): 'site' | 'node' {
  return hubs !== 'none' || (protect ?? connect) !== undefined ? 'site' : 'node';
}

export function cutOffTitle(goal: SiteGoal): string {
  return nounOf(goal) === 'site' ? 'Sites cut off' : 'Nodes cut off';
}

export function kindOf({ kind, lastLink }: WeakPoint): string {
  if (lastLink) return kind === 'link' ? 'last link' : 'start of a last link';
  return kind === 'risk' ? 'shared risk' : kind;
}

/** Its kind, and a link's id unless its name begins with that. An id such as "line 11" says the kind itself. */
export function kindWithId(point: WeakPoint): string {
  const { name, link } = point;
  if (link === undefined || name.toLowerCase().startsWith(`${link.toLowerCase()} (`)) return kindOf(point);
  return /^\p{L}+ \d/u.test(link) ? link : `${kindOf(point)} ${link}`;
}

/** A bare number would read as a count. */
function failureOf({ kind, name }: WeakPoint): string {
  return {
    node: /^\d+$/.test(name) ? `node ${name}` : name,
    link: `the link ${name}`,
    risk: `the shared risk ${name}`,
  }[kind];
}

/** "The failure of Mill cuts off 3 sites (demand 12.5)." */
export function harmOf(point: WeakPoint, goal: SiteGoal): string {
  const weight = goal.weight === undefined ? '' : ` (${plain(goal.weight)} ${figure(point.weight)})`;
  return `The failure of ${failureOf(point)} cuts off ${counted(point.cutsOff, nounOf(goal))}${weight}.`;
}

export function causeOf({ status, cause }: Pick<Site, 'status' | 'cause'>): string | undefined {
  if (status === 'unreachable') return 'no links reach it';
  if (cause === undefined) return status === 'unfunded' ? 'nothing is built to it' : undefined;
  return `cut off by the failure of ${cause.lastLink ? 'its last link' : failureOf(cause)}`;
}

/** "2 hubs, 14 protected sites and 6 connected sites" */
export function rolesOf(sites: SiteSummary): string {
  const counts = { hub: sites.hubs, 'protected site': sites.protected, 'connected site': sites.connected };
  return listed(Object.entries(counts).map(([role, count]) => count > 0 && counted(count, role)));
}

/** "1 site is unreachable and 3 of 14 protected sites are exposed". Empty where none is. */
export function shortfallOf(sites: SiteSummary, byLastLink: number = 0): string {
  const { unreachable } = sites;
  const exposed = sites.exposed - byLastLink;
  const share = (count: number): string =>
    `${grouped(count)} of ${counted(sites.protected, 'protected site')} ${count === 1 ? 'is' : 'are'} exposed`;
  return listed([
    unreachable > 0 && `${counted(unreachable, 'site is', 'sites are')} unreachable`,
    exposed > 0 && share(exposed),
    byLastLink > 0 && `${exposed > 0 ? `${grouped(byLastLink)} more` : share(byLastLink)} only at the last link`,
  ]);
}

/** The exposed sites that are counted apart. */
export function minorCauses({ byHub, byLastLink }: Pick<SiteList, 'byHub' | 'byLastLink'>): string[] {
  return [
    ...(byLastLink > 0 ? [`${counted(byLastLink, 'site is', 'sites are')} exposed only at the last link.`] : []),
    ...(byHub > 0 ? [`${counted(byHub, 'site is', 'sites are')} exposed only by reaching no second hub.`] : []),
  ];
}

/** Says so where the file's own hubs or weights were used. */
export function defaultsWords(defaults: Network['defaults'], { hubs, weight }: SiteGoal): string | undefined {
  const named = listed([
    hubs !== undefined && hubs === defaults?.hubs && `its hubs (${plain(hubs)})`,
    weight !== undefined && weight === defaults?.weight && `its weights (${plain(weight)})`,
  ]);
  return named === '' ? undefined : `The file names ${named}.`;
}
