// A plan as a workbook: a summary, the links with their fates, and the weak points.
import type { Content } from '../formats/files';
import { linksSheet, nodesSheet } from '../formats/workbook/sheets';
import { type Cell, type Sheet, writeWorkbook } from '../formats/workbook/write';
import type { Network } from '../network/network';
import { routesOf } from '../network/geo/routes';
import { buildsOn, hasPrices, isUsefulBound, unitOf } from './words/amounts';
import { assess, type Assessment } from './facts/assessment';
import { type FateTest, type Inventory, isChosen, isDropped, isInAnswer, linksWhere } from './facts/inventory';
import { countOf } from './facts/weak-points';
import { findings } from './words/findings';
import { headlineOf } from './words/headline';
import type { Result } from '../problem/result';
import { annotatedNetwork, VERDICTS } from './annotated';
import { sitesSheet, weakPointsSheet } from './sheets';

const CELL_LETTERS = 32_767;
const SITE_COUNTS = {
  hubs: 'Hubs',
  protected: 'Protected sites',
  connected: 'Connected sites',
  exposed: 'Exposed sites',
  unreachable: 'Unreachable sites',
};

/** The sheet "Links" is the one that reads back: the answer, or with `withDropped` every link. */
export function planWorkbook(inventory: Inventory, result: Result, withDropped: boolean): Content {
  const assessment = assess(inventory, Infinity);
  const network = forReading(annotatedNetwork(inventory));
  const { costs, goal } = inventory;
  const aside = (name: string, test: FateTest): Sheet[] => {
    const links = linksWhere(inventory, test).sort(
      (row, other) => (costs ? costs[other] - costs[row] : 0) || row - other,
    );
    return links.length === 0 ? [] : [namesFirst(name, linksSheet(network, links))];
  };
  return writeWorkbook([
    { name: 'Summary', header: [result.name, ''], rows: summaryRows(result, assessment) },
    ...(assessment.sites ? [sitesSheet(assessment.sites, goal)] : []),
    weakPointsSheet('Weak points', assessment.weakPoints, goal),
    ...(buildsOn(result) ? aside('To build', isChosen) : []),
    linksSheet(network, withDropped ? inventory.links : linksWhere(inventory, isInAnswer)),
    ...(withDropped ? [] : aside(buildsOn(result) ? 'Not built' : 'Dropped', isDropped)),
    ...(assessment.weakPointsToday ? [weakPointsSheet('Weak points before', assessment.weakPointsToday, goal)] : []),
    nodesSheet(network),
  ]);
}

/** For people only: the ends' names and the cost lead, and empty columns are left out. */
function namesFirst(name: string, sheet: Sheet): Sheet {
  const rows = [...sheet.rows];
  const costAt = sheet.header.indexOf('cost');
  const columns = [...sheet.header.keys()].filter((i) => rows.some((row) => row[i] !== undefined));
  const isLeading = (i: number): boolean => i <= costAt && (i >= 2 || costAt === 2);
  columns.sort((i, j) => Number(isLeading(j)) - Number(isLeading(i)));
  return { name, header: columns.map((i) => sheet.header[i]), rows: rows.map((row) => columns.map((i) => row[i])) };
}

/** The verdicts come first. Geometry that a cell would cut short is left out. */
function forReading(network: Network): Network {
  const rows = [...Array(network.graph.ends.length / 2).keys()];
  const shapes =
    routesOf(network)?.attributes.filter((shape) => rows.some((row) => (shape.get(row) ?? '').length > CELL_LETTERS)) ??
    [];
  const [own, verdicts] = [
    network.edgeAttributes.slice(0, -VERDICTS.length),
    network.edgeAttributes.slice(-VERDICTS.length),
  ];
  return { ...network, edgeAttributes: [...verdicts, ...own.filter((attribute) => !shapes.includes(attribute))] };
}

function summaryRows(result: Result, assessment: Assessment): Cell[][] {
  const { problem, input, sites, kept, added, cost, lowerBound, certifiedBound } = result;
  const unit = hasPrices(result) ? (unitOf(problem) ?? problem?.unit) : 'links';
  const priced = (name: string, value: number): Cell[] => [unit === undefined ? name : `${name} (${unit})`, value];
  const { weakPoints, weakPointsToday } = assessment;
  const { exposure, plan, verdict, balance } = headlineOf(result, assessment);
  const bound = (name: string, value: number): Cell[] | false =>
    cost > 0 && isUsefulBound(cost, value) && priced(name, value);
  const rows: (Cell[] | false | '' | undefined)[] = [
    exposure && ['Still exposed', `${exposure.title}. ${exposure.detail}`],
    ...(exposure?.remedies ?? []).map(({ text }) => ['To mend it', text]),
    ['Plan', plan],
    verdict && ['Quality', verdict],
    balance && ['Balance', balance],
    [],
    priced('Cost', cost),
    bound('Lower bound', lowerBound),
    bound('Certified bound', certifiedBound),
    ['Nodes', input.vertices],
    ...(sites ? Object.entries(SITE_COUNTS).map(([key, name]) => [name, sites[key as keyof typeof SITE_COUNTS]]) : []),
    ['Links in the plan', kept],
    buildsOn(result) && ['Existing links', kept - added],
    buildsOn(result) ? ['Links to build', added] : ['Links dropped', assessment.links - kept],
    weakPointsToday && ['Weak points today', countOf(weakPointsToday)],
    ['Weak points that remain', countOf(weakPoints)],
    weakPoints.atLastLinks > 0 && ['Of those, at last links', weakPoints.atLastLinks],
    [],
    ...findings(result, assessment).map(({ claim, reason, advice }) => [
      claim,
      `${reason} ${advice?.text ?? ''}`.trim(),
    ]),
    ...result.warnings.map((warning) => ['Note', warning]),
  ];
  return rows.filter((row) => Array.isArray(row));
}
