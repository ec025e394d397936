// What is still exposed, and what would mend it.
import type { SiteGoal } from '../../problem/goal/goal';
import { hasSiteGoal } from '../../problem/goal/roles';
import { LIMITS } from '../../problem/goal/rules';
import type { Result, SiteSummary } from '../../problem/result';
import type { Assessment } from '../facts/assessment';
import type { SiteList } from '../facts/sites';
import { countOf, type WeakPoints } from '../facts/weak-points';
import { type Advice, advice } from './advice';
import { buildsOn, isShortOfMoney } from './amounts';
import { counted, grouped, listed, someOf } from './numbers';
import { causeOf, harmOf, minorCauses, nounOf, shortfallOf } from './sites';

export interface Exposure {
  /** "12 weak points remain" */
  readonly title: string;
  readonly detail: string;
  readonly remedies: Advice[];
}

export const SURVIVE_BOTH = { option: 'survive', suggestedValue: 'both' };

/** Without an assessment, only the paper's problem tells: its answer has the weak points of its input. */
export function weakPointsIn({ input, problem }: Result, assessment?: Assessment): WeakPoints | undefined {
  if (assessment !== undefined || problem !== undefined) return assessment?.weakPoints;
  return {
    nodes: input.cutVertices,
    links: input.bridges,
    risks: 0,
    atLastLinks: 0,
    parts: input.components,
    worst: [],
  };
}

/** Nothing where the answer survives every failure, or where that is not known. */
export function exposureOf(result: Result, assessment?: Assessment): Exposure | undefined {
  if (result.sites !== undefined) return exposureOfSites(result, result.sites, assessment);
  const points = weakPointsIn(result, assessment);
  if (points === undefined) return undefined;
  const { parts, atLastLinks } = points;
  const count = countOf(points) - atLastLinks;
  if (countOf(points) === 0 && parts <= 1) return undefined;
  const what = listed([
    count > 0 && counted(count, 'weak point'),
    atLastLinks > 0 && `${grouped(atLastLinks)}${count > 0 ? '' : ' weak points'} at last links`,
    parts > 1 && `${grouped(parts)} unconnected parts`,
  ]);
  const doubles = assessment?.lostDoubles.count ?? 0;
  const doubling = `Planning for failing links too would double ${counted(doubles, 'link')} that now fails alone.`;
  return {
    title: `${what} ${countOf(points) === 1 && parts <= 1 ? 'remains' : 'remain'}`,
    detail: [
      parts > 1 && 'Even with no failure, not every node reaches every other.',
      weaknessWords(points, result.problem ?? {}),
    ]
      .filter(Boolean)
      .join(' '),
    remedies: [
      ...(doubles > 0 ? [advice(doubles > 1 ? doubling.replace('fails', 'fail') : doubling, SURVIVE_BOTH)] : []),
      ...(doubles < countOf(points) || parts > 1
        ? [needForLinks(result.problem, doubles > 0 ? 'the rest' : 'that')]
        : []),
    ],
  };
}

const RULES = {
  maxLength: 'the limit on a link’s length',
  same: 'the rule that a link’s ends agree',
  without: 'the list of links to leave out',
};
const MOST_NAMED = 3;
const LARGER_BUDGET = advice('A larger budget serves more.', { option: 'budget' });
const NO_BUDGET = advice('A site that weighs 0 gets none of it: to serve all, set no budget.', { option: 'budget' });
export const SECOND_HUB = advice('No link helps against the one hub’s own failure: name a second hub.', {
  option: 'hubs',
});

/** A connected site asked for one way only, so its weak points are no exposure. */
function exposureOfSites(result: Result, sites: SiteSummary, assessment?: Assessment): Exposure | undefined {
  const [problem, list, unfunded] = [result.problem!, assessment?.sites, unfundedWords(result, assessment)];
  // What would expose an unfunded site is not known, so with those the title does not tell causes apart.
  const shortfall = shortfallOf(sites, unfunded ? 0 : list?.byLastLink);
  const minor = list && minorCauses(unfunded ? list : { ...list, byLastLink: 0 });
  const title = [shortfall && (unfunded ? `${shortfall} at any price` : shortfall), unfunded]
    .filter(Boolean)
    .join(', and ')
    .replace(/^s/, 'S');
  if (title === '') return undefined;
  const rules = Object.entries(sites.heldBackBy ?? {}).map(([option, count]) =>
    advice(`${counted(count, 'site')} would fare better without ${RULES[option as keyof typeof RULES]}.`, {
      option,
      ...(option === 'same' && { suggestedValue: 'none' }),
    }),
  );
  const needsLinks = (list?.byOthers ?? sites.exposed + sites.unreachable) > 0 && rules.length === 0;
  const needsHub = sites.hubs === 1 && sites.exposed > 0 && problem.survive !== 'links';
  return {
    title,
    detail: list ? [...namedCauses(list), ...leftOut(list, sites), ...minor!].join(' ') : '',
    remedies: [
      ...(unfunded ? [isShortOfMoney(result) ? LARGER_BUDGET : NO_BUDGET] : []),
      ...rules,
      ...(needsLinks ? [needForLinks(problem, unfunded ? 'the rest' : 'that')] : []),
      ...(needsHub ? [SECOND_HUB] : []),
    ],
  };
}

function namedCauses({ first, byOthers }: SiteList): string[] {
  const named = first.slice(0, Math.min(byOthers, MOST_NAMED));
  const more = byOthers - named.length;
  return [
    ...named.map((site) => `${site.name}${site.cause ? ' is' : ':'} ${causeOf(site)}.`),
    ...(named.length > 0 && more > 0 ? [`There ${more === 1 ? 'is' : 'are'} ${counted(more, 'more such site')}.`] : []),
  ];
}

function leftOut(list: SiteList, { exposed, unreachable }: SiteSummary): string[] {
  const unfunded = list.first.filter(({ status }) => status === 'unfunded');
  const names = unfunded.slice(0, MOST_NAMED).map(({ name }) => name);
  const who = `${list.unfunded > 1 ? 'sites' : 'site'} ${someOf(names, list.unfunded - names.length)}`;
  // Nothing is built to an unfunded site, so the plan does not show what else would expose it.
  const hidden = exposed + unreachable - list.byOthers - list.byHub - list.byLastLink;
  return [
    ...(names.length > 0 ? [`The budget leaves out the ${who}.`] : []),
    ...(hidden > 0 ? [`${counted(hidden, 'site')} that the budget leaves out would be exposed at any price too.`] : []),
  ];
}

/** An answer that was saved on the way has no build order to count them. */
export function unfundedWords({ budget, buildOrder }: Result, assessment?: Assessment): string | undefined {
  const count = buildOrder?.unfunded ?? assessment?.sites?.unfunded;
  const why = isShortOfMoney({ budget }) ? 'beyond the budget' : 'left out';
  if (count) return `${counted(count, 'site is', 'sites are')} ${why}`;
  return isShortOfMoney({ budget }) ? 'some sites are beyond the budget' : undefined;
}

export function kindsOf({ nodes, links, risks }: WeakPoints): string {
  const kinds = Object.entries({ node: nodes, link: links, 'shared risk': risks });
  return listed(kinds.map(([kind, count]) => count > 0 && counted(count, kind)));
}

/** Empty where there is no weak point. */
export function weaknessWords(points: WeakPoints, goal: SiteGoal): string {
  const [subject, { worst }] = [kindsOf(points), points];
  const harm = nounOf(goal) === 'site' ? 'cut sites off' : 'cut the network apart';
  if (subject === '') return '';
  return `${subject} can ${countOf(points) > 1 ? 'each ' : ''}${harm}.${worst[0] ? ` ${harmOf(worst[0], goal)}` : ''}`;
}

/** It suggests no option that the problem's own would refuse. */
function needForLinks(problem: Result['problem'], what: string): Advice {
  const [file, any] = [{ option: 'add' }, { option: 'add', suggestedValue: 'any' }];
  const rules = LIMITS.filter((rule) => (problem?.[rule] ?? 'none') !== 'none').map((option) => ({ option }));
  // With sites, the result names the rules that are to blame.
  if (rules.length > 0 && !hasSiteGoal(problem!))
    return advice(`No link that the rules allow mends ${what}: list more links, or loosen the rules.`, ...rules);
  if (problem?.add === 'any') {
    const cause = `No link between any two nodes mends ${what}, as those that have a link never get a second`;
    return advice(`${cause}: list second links as candidates.`, file);
  }
  if (problem?.add === undefined && buildsOn({ problem }))
    return advice(`No link of the input mends ${what}: list more that could be built.`);
  const [cause, list] = problem?.add
    ? [`No candidate mends ${what}`, 'list more']
    : [`Only new links can mend ${what}`, 'list candidates'];
  if (problem?.pricing === 'attribute') return advice(`${cause}: ${list}.`, file);
  return advice(`${cause}: ${list}, or allow a link between any two nodes that have coordinates.`, file, any);
}
