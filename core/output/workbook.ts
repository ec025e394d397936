// A plan as a workbook: a summary, the links with their fates, and the weak points.
import type { Content } from '../formats/files';
import { linksSheet, nodesSheet } from '../formats/workbook/sheets';
import { type Cell, type Sheet, writeWorkbook } from '../formats/workbook/write';
import { routesOf } from '../network/geo/routes';
import type { Network } from '../network/network';
import type { Result } from '../problem/result';
import { annotatedNetwork, verdictsOf } from './annotated';
import { assess, inListOrder, type Assessment } from './facts/assessment';
import { type FateTest, type Inventory, isChosen, isDropped, isInAnswer, linksWhere } from './facts/inventory';
import { nameSteps, milestonesOf } from './facts/steps';
import { countOf } from './facts/weak-points';
import { sitesSheet, weakPointsSheet, weighed } from './sheets';
import { buildsOn, hasPrices, isUsefulBound, unitOf } from './words/amounts';
import { linksOfStep, ORDER_IS_UNPROVEN, servedName, sitesOfStep } from './words/budget';
import { findings } from './words/findings';
import { headlineOf } from './words/headline';

const CELL_LETTERS = 32_767;
/** The sheets of sites and of links to build have them all. */
const NAMED_IN_CELL = 20;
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
  const network = forReading(annotatedNetwork(inventory), verdictsOf(inventory).length);
  const { goal } = inventory;
  const aside = (name: string, test: FateTest): Sheet[] => {
    const links = linksWhere(inventory, test).sort(inListOrder(inventory));
    return links.length === 0 ? [] : [namesFirst(name, linksSheet(network, links))];
  };
  return writeWorkbook([
    { name: 'Summary', header: [result.name, ''], rows: summaryRows(result, assessment) },
    ...(assessment.sites ? [sitesSheet(assessment.sites, goal)] : []),
    weakPointsSheet('Weak points', assessment.weakPoints, goal),
    ...stepsSheet(inventory, result),
    ...(buildsOn(result) ? aside('To build', isChosen) : []),
    linksSheet(network, withDropped ? inventory.links : linksWhere(inventory, isInAnswer)),
    ...(withDropped ? [] : aside(buildsOn(result) ? 'Not built' : 'Dropped', isDropped)),
    ...(assessment.weakPointsToday ? [weakPointsSheet('Weak points before', assessment.weakPointsToday, goal)] : []),
    nodesSheet(network),
  ]);
}

function stepsSheet(inventory: Inventory, result: Result): Sheet[] {
  const [{ buildOrder }, { goal }] = [result, inventory];
  const names = nameSteps(inventory, NAMED_IN_CELL);
  if (!buildOrder?.steps.length || names === undefined) return [];
  const header = [
    ...['Step', withUnit(result, 'Cost'), 'Links', 'Sites', ...weighed(goal, goal.weight!)],
    ...[
      withUnit(result, 'Spent so far'),
      `${servedName(goal)} so far`.replace(/^sites /, 'Sites '),
      'Serves',
      'Builds',
    ],
  ];
  const rows = milestonesOf(buildOrder).map((stage, i) => [
    ...[stage.number, stage.cost, stage.links, stage.sites, ...weighed(goal, stage.weight)],
    ...[stage.spent, stage.served, sitesOfStep(stage, names[i]), linksOfStep(stage, names[i])],
  ]);
  return [{ name: 'Build order', header, rows }];
}

function withUnit(result: Result, name: string): string {
  const unit = hasPrices(result) ? (unitOf(result.problem) ?? result.problem?.unit) : 'links';
  return unit === undefined ? name : `${name} (${unit})`;
}

/** For people only: the step, the ends' names and the cost lead, and empty columns are left out. */
function namesFirst(name: string, sheet: Sheet): Sheet {
  const rows = [...sheet.rows];
  const costAt = sheet.header.indexOf('cost');
  const columns = [...sheet.header.keys()].filter((i) => rows.some((row) => row[i] !== undefined));
  const isLeading = (i: number): boolean => i <= costAt && (i >= 2 || costAt === 2);
  columns.sort((i, j) => Number(isLeading(j)) - Number(isLeading(i)));
  columns.sort((i, j) => Number(sheet.header[j] === 'step') - Number(sheet.header[i] === 'step'));
  return { name, header: columns.map((i) => sheet.header[i]), rows: rows.map((row) => columns.map((i) => row[i])) };
}

/** The verdicts come first. Geometry that a cell would cut short is left out. */
function forReading(network: Network, verdictCount: number): Network {
  const rows = [...Array(network.graph.ends.length / 2).keys()];
  const shapes =
    routesOf(network)?.attributes.filter((shape) => rows.some((row) => (shape.get(row) ?? '').length > CELL_LETTERS)) ??
    [];
  const [own, verdicts] = [network.edgeAttributes.slice(0, -verdictCount), network.edgeAttributes.slice(-verdictCount)];
  return { ...network, edgeAttributes: [...verdicts, ...own.filter((attribute) => !shapes.includes(attribute))] };
}

function summaryRows(result: Result, assessment: Assessment): Cell[][] {
  const { problem, input, sites, budget, buildOrder, kept, added, cost, lowerBound, certifiedBound } = result;
  const priced = (name: string, value: number): Cell[] => [withUnit(result, name), value];
  const served = ([name, value]: [string, number]): Cell[] => [`${name} (${problem?.weight ?? 'sites'})`, value];
  const { weakPoints, weakPointsToday } = assessment;
  const { exposure, plan, verdict, balance } = headlineOf(result, assessment);
  const bound = (name: string, value: number): Cell[] | false =>
    budget === undefined && cost > 0 && isUsefulBound(cost, value) && priced(name, value);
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
    budget && priced('Budget', budget.limit),
    ...Object.entries(
      budget
        ? {
            'Served today': budget.before,
            'Served with this plan': budget.covered,
            'Upper bound': budget.bound,
            'Certified bound': budget.certifiedBound,
            'Served with no limit': budget.total,
          }
        : {},
    ).map(served),
    ['Nodes', input.vertices],
    ...(sites ? Object.entries(SITE_COUNTS).map(([key, name]) => [name, sites[key as keyof typeof SITE_COUNTS]]) : []),
    buildOrder?.unfunded !== undefined && ['Sites beyond the budget', buildOrder.unfunded],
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
    buildOrder &&
      buildOrder.steps.length > 1 && ['Build order', `It has ${buildOrder.steps.length} steps. ${ORDER_IS_UNPROVEN}`],
    ...result.warnings.map((warning) => ['Note', warning]),
  ];
  return rows.filter((row) => Array.isArray(row));
}
