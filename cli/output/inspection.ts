// An inspection in plain words.
import { basename } from 'node:path';
import { asFlag, shellWord } from '../../core/base/flags';
import { plain } from '../../core/base/wording';
import { extensionOf } from '../../core/formats/formats';
import { READ_OPTIONS } from '../../core/formats/reading/options';
import { countOf } from '../../core/output/facts/weak-points';
import type { AttributeView } from '../../core/output/inspection/attributes';
import type { Inspection, Review } from '../../core/output/inspection/inspect';
import { weighed } from '../../core/output/sheets';
import { withFlags } from '../../core/output/words/advice';
import { SECOND_HUB } from '../../core/output/words/exposure';
import { someOf } from '../../core/output/words/numbers';
import { reviewLead } from '../../core/output/words/review';
import { COORDINATE, cutOffTitle, kindOf } from '../../core/output/words/sites';
import { GOAL_OPTIONS } from '../../core/problem/goal/options';
import type { ReadFlags, SolveFlags } from '../flags';
import { stemOf } from '../input/input-files';
import { figure, grouped } from '../terminal/numbers';
import { aligned } from '../terminal/table';

export const MOST_SHOWN = 10;
const MOST_NAMED = 6;
const ID = /(^f?|[ _]|osm)id$/i;
/** A town has too many ducts to list. */
const RISK = /risk|srlg|(^|[ _])(duct|conduit|trench|bridge|crossing|corridor|tower)s?($|[ _])/i;

export function inspectionLines({ inspection, inventory }: Review, written: string[]): string[] {
  const { goal } = inventory;
  const { title, sentences } = reviewLead(inspection, goal);
  const { name, weakPoints, suggestions = [] } = inspection;
  const { worst } = weakPoints;
  const ifIds = (text: string): string[] => (worst.some(({ link }) => link !== undefined) ? [text] : []);
  const header = [
    'if this fails',
    'kind',
    ...ifIds('id'),
    cutOffTitle(goal).toLowerCase(),
    ...weighed(goal, goal.weight!),
  ];
  const rows = worst.map((point) => {
    const figures = [grouped(point.cutsOff), ...weighed(goal, figure(point.weight))];
    return [point.name, kindOf(point), ...ifIds(point.link ?? ''), ...figures];
  });
  const firstFigure = 2 + ifIds('').length;
  const more = countOf(weakPoints) - worst.length;
  const details = [
    ...sentences,
    ...unreachableLines(inspection),
    ...choiceLines(inspection),
    ...suggestions.map(({ reason, option, suggestedValue }) => `${reason} Try ${asFlag(option!, suggestedValue!)}.`),
    ...(worst.length > 0 ? ['', ...aligned([header, ...rows], [firstFigure, firstFigure + 1])] : []),
    ...(more > 0 ? [`and ${grouped(more)} more; -o FILE.csv lists them all`] : []),
    ...(written.length > 0 ? ['', `Wrote ${written.join(', ')}`] : []),
  ];
  return [`${name}: ${title[0].toLowerCase()}${title.slice(1)}`, ...details.map((line) => line && `  ${line}`)];
}

/** No failure cuts them off, so the table does not show them. */
function unreachableLines(inspection: Inspection): string[] {
  const count = inspection.sites?.unreachable;
  if (!count) return [];
  const names = inspection.exposedSites!.slice(0, Math.min(MOST_NAMED, count)).map(({ name }) => name);
  return names.length === 0 ? [] : [`Unreachable: ${someOf(names, count - names.length)}`];
}

/** The attributes that the options of a solve could name. */
function choiceLines({ attributes: { nodes, links }, hasLengths }: Inspection): string[] {
  const isGroup = ({ name, values = [] }: AttributeView): boolean => values.length > 1 && !ID.test(name);
  const isCode = ({ values }: AttributeView): boolean =>
    values!.length <= MOST_NAMED && values!.every((value) => Number.isInteger(Number(value)));
  const costs = costsIn(links).filter(({ isLikelyCost }) => isLikelyCost || !links.some((each) => each.isLikelyCost));
  const some = (texts: string[]): string =>
    texts.slice(0, MOST_NAMED).join(', ') + (texts.length > MOST_NAMED ? ', …' : '');
  const withValues = ({ name, values }: AttributeView): string =>
    `${plain(name)} (${some(values!.filter(Boolean).map(plain))})`;
  const ofNodes = nodes.filter(({ name }) => !COORDINATE.test(name) && !/^(name|label)$/i.test(name));
  const choices = {
    'A cost (--cost)': costs.map(({ name }) => plain(name)),
    'A cost (--distance)': hasLengths ? ['the length on the map'] : [],
    'Roles (--hubs, --protect, --connect)': ofNodes
      .filter((each) => isGroup(each) && (!each.isNumeric || isCode(each)))
      .map(withValues),
    'A weight (--weight)': ofNodes
      .filter(({ name, isNumeric }) => isNumeric && !ID.test(name))
      .map(({ name }) => plain(name)),
    'Groups of links (--existing, --risk)': links.flatMap((each) => {
      if (each.values === undefined) return RISK.test(each.name) ? plain(each.name) : [];
      return isGroup(each) && !each.isNumeric ? withValues(each) : [];
    }),
  };
  return Object.entries(choices).flatMap(([what, names]) => (names.length > 0 ? `${what}: ${some(names)}` : []));
}

/** The likeliest first. */
function costsIn(links: Inspection['attributes']['links']): Inspection['attributes']['links'] {
  return links
    .filter(({ name, isNumeric }) => isNumeric && !ID.test(name))
    .sort((one, other) => (one.costRank ?? 99) - (other.costRank ?? 99));
}

/** The solve that would mend the weak points, with the flags that the inspection had. Nothing where there are none. */
export function mendingLines({ inspection }: Review, path: string, flags: SolveFlags & ReadFlags): string[] {
  const { weakPoints, sites, hasDistances, hasLengths, attributes, candidates } = inspection;
  const hubFails = sites?.hubs === 1 && sites.exposed > 0 && flags.survive !== 'links';
  const loneHub = hubFails ? ['', `  ${withFlags(SECOND_HUB)}`] : [];
  // The weak points on a connected site's one way are not for a solve to mend.
  const isWeak = countOf(weakPoints) > Number(hubFails) && sites?.exposed !== 0;
  if (!isWeak && (sites ? sites.unreachable === 0 : weakPoints.parts <= 1)) return loneHub;
  const isRepeated = (name: string): boolean => name in READ_OPTIONS || name in GOAL_OPTIONS || name.startsWith('max');
  const options = Object.fromEntries(Object.entries(flags).filter(([name]) => isRepeated(name)));
  const needsLinks = (flags.existing ?? flags.add) === undefined;
  const lacksLinks = needsLinks && !hasDistances;
  if (needsLinks) options.add = hasDistances ? 'any' : 'CANDIDATES.csv';
  if (options.add === 'any') delete options.cost;
  else if (!lacksLinks && (flags.cost ?? flags.distance) === undefined) {
    const [cost] = costsIn(candidates?.attributes ?? attributes.links);
    if (cost?.isLikelyCost) options.cost = cost.name;
    else if (candidates?.hasLengths ?? hasLengths) options.distance = true;
  }
  const extension = extensionOf(path) === 'inp' ? 'inp' : hasDistances ? 'geojson' : 'xlsx';
  const words = Object.entries(options).flatMap(([name, given]) => [given].flat().map((value) => asFlag(name, value)));
  // An output may not replace the input.
  const plan = stemOf(basename(path)) === 'plan' ? 'plan-2' : 'plan';
  const command = ['biconnect solve', shellWord(path), ...words, `-o ${plan}.${extension} --report ${plan}.html`];
  const lead = lacksLinks
    ? 'To mend them, list the links that could be built (or give coordinates with --nodes, for --add any), and run:'
    : 'To mend them, run:';
  return [...loneHub, '', `  ${lead}`, `    ${command.join(' ')}`];
}
