// The lists of weak points, sites and shared risks. In a report, a click on a row shows it on the map.
import type { SiteGoal } from '../../../problem/goal/goal';
import type { Result, SiteSummary } from '../../../problem/result';
import type { SharedRisk, SiteList } from '../../facts/sites';
import { countOf, type WeakPoints } from '../../facts/weak-points';
import { weighed } from '../../sheets';
import { figure } from '../../words/amounts';
import { grouped } from '../../words/numbers';
import { causeOf, cutOffTitle, kindWithId, minorCauses } from '../../words/sites';
import { type Content, markup } from '../markup';
import { caption, card, list, WORKBOOK_HAS_ALL } from './decision';

/** Those at last links are only counted. */
export function weakPointsCard(
  id: string,
  title: string,
  points: WeakPoints | undefined,
  goal: SiteGoal = {},
): Content {
  if (points === undefined || points.worst.length === 0) return undefined;
  const { atLastLinks } = points;
  const [worst, count] = [points.worst.filter(({ lastLink }) => !lastLink), countOf(points) - atLastLinks];
  const rows = worst.map((point) => [
    [point.name, markup`<small> ${kindWithId(point)}</small>`],
    grouped(point.cutsOff),
    ...weighed(goal, figure(point.weight)),
  ]);
  const hasHubs = (goal.hubs ?? 'none') !== 'none';
  const note = caption([
    goal.connect !== undefined && 'Connected sites count too, though they asked for one way only. ',
    hasHubs ? 'A site is cut off if it reaches no hub.' : 'What is not in the largest piece that is left is cut off.',
    count > worst.length && ` These are the worst ${grouped(worst.length)} of ${grouped(count)}. ${WORKBOOK_HAS_ALL}`,
    atLastLinks > 0 &&
      ` ${count > 0 ? `${grouped(atLastLinks)} more` : `All ${grouped(atLastLinks)}`} are last links to a site, and the places where those begin.`,
  ]);
  const header = ['If this fails', cutOffTitle(goal), ...weighed(goal, goal.weight!)];
  return card(title, [rows.length > 0 && list(id, title, header, rows), note], 'failures');
}

export function sitesCard(
  sites: Pick<SiteList, 'first' | 'count' | 'byHub' | 'byLastLink'> | undefined,
  goal: SiteGoal = {},
  title: string = 'Sites',
): Content {
  if (sites === undefined || sites.first.length === 0) return undefined;
  const { first, count } = sites;
  const rows = first.map((site) => {
    const cause = causeOf(site);
    return [
      [site.name, cause && markup`<small class="cause">${cause}</small>`],
      site.status === 'served' ? site.role : markup`<b class="short">${site.status}</b>`,
      ...weighed(goal, figure(site.weight)),
    ];
  });
  const rest = count > first.length && `These are ${grouped(first.length)} of ${grouped(count)}. ${WORKBOOK_HAS_ALL}`;
  const note = [...minorCauses(sites), rest].filter(Boolean).join(' ');
  return card(
    title,
    [list('sites', title, ['Site', 'Status', ...weighed(goal, goal.weight!)], rows), note && caption(note)],
    'failures',
  );
}

export function risksCard(risks: SharedRisk[] | undefined): Content {
  if (risks === undefined || risks.length === 0) return undefined;
  const rows = risks.map(({ name, links, cutsOff }) => [name, grouped(links), grouped(cutsOff)]);
  const note = caption('The links of one fail together. Only the links that are used count.');
  return card('Shared risks', [list('risks', 'Shared risks', ['Risk', 'Links', 'Cut off'], rows), note], 'failures');
}

export function siteFigures(sites: SiteSummary, { budget, buildOrder }: Partial<Result> = {}): string[][] {
  const { hubs, protected: guarded, connected, exposed, unreachable } = sites;
  const unfunded = buildOrder?.unfunded ?? 0;
  return [
    ...(hubs > 0 ? [['Hubs', grouped(hubs)]] : []),
    ['Sites', grouped(guarded + connected)],
    ...(unfunded > 0 ? [['Beyond the budget', grouped(unfunded)]] : []),
    // With a budget, "Exposed 0" would read as if it had paid for everything.
    ...(exposed > 0 || budget === undefined ? [['Exposed', grouped(exposed)]] : []),
    ...(unreachable > 0 ? [['Unreachable', grouped(unreachable)]] : []),
  ];
}
