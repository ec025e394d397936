// The build order: a chart that leads through its stages on the map, and a list of its steps.
import { ticks } from 'd3-array';
import type { Result } from '../../../problem/result';
import type { Assessment } from '../../facts/assessment';
import { milestonesOf } from '../../facts/steps';
import type { SumCompared } from '../../facts/sums';
import { weighed } from '../../sheets';
import { costFigure, figure, hasPrices, unitOf } from '../../words/amounts';
import { linksOfStep, ORDER_IS_UNPROVEN, servedCaveat, servedName, sitesOfStep, spending } from '../../words/budget';
import { counted, rounded } from '../../words/numbers';
import { type Axis, gridOf, tickLabel, valueAxis } from '../charts/axes';
import { type Content, markup } from '../markup';
import { caption, card, costTitle, list } from './decision';

/** The weight served against the money spent. `startOrderChart` brings it to life, in the report and in the console. */
export function orderChartCard(result: Result, sums: SumCompared[] = []): Content {
  const { buildOrder, problem } = result;
  if (!buildOrder?.steps.length) return undefined;
  const stages = [{ number: 0, spent: 0, served: buildOrder.before }, ...milestonesOf(buildOrder)];
  const last = stages[stages.length - 1];
  const money: Axis = {
    ticks: ticks(0, last.spent, 4).filter((tick) => hasPrices(result) || Number.isInteger(tick)),
    percent: (spent) => rounded((100 * spent) / (last.spent || 1)),
  };
  const most = Math.max(last.served, ...sums.map(({ alone }) => alone));
  const weights = valueAxis(buildOrder.before, most, problem?.weight !== undefined);
  const points = stages.map(({ number, spent, served }) => {
    const when = number === 0 ? 'Today' : `After step ${number} of ${last.number}`;
    const words = `${when}: ${spending(result, spent)} spent, ${servedName(problem)} ${figure(served)}`;
    return [money.percent(spent), weights.percent(served), words] as const;
  });
  // A step serves no one until it is finished.
  const corners = points.map(([x, y], i) => `${x},${points[Math.max(0, i - 1)][1]} ${x},${y}`).join(' ');
  const [x, y, words] = points[last.number];
  const unit = unitOf(problem) ?? problem?.unit;
  const subject = `${servedName(problem)}, against the ${hasPrices(result) ? `cost${unit === undefined ? '' : ` (${unit})`}` : 'links built'}`;
  const rings = sums.map(
    ({ sum, alone }) =>
      markup`<circle class="alone" cx="${money.percent(sum)}%" cy="${weights.percent(alone)}%" r="4"/>`,
  );
  return card(
    'What to build first',
    markup`<div class="plot" id="order-plot" data-stages="${JSON.stringify(points)}"><svg role="img" aria-label="The ${subject}.">
${gridOf(money, (tick) => tickLabel(tick, money.ticks), weights)}
<svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon class="gap" points="${corners} ${x},100 0,100"/>
<polyline class="line answer" points="${corners}"/></svg>${rings}
<text x="-40" y="-10">${subject}</text>
<circle id="order-point" class="end answer" cx="${x}%" cy="${y}%" r="6"/></svg></div>
<input type="range" id="order-step" aria-label="Step" min="0" max="${last.number}" value="${last.number}" autocomplete="off">
<p id="order-words">${words}</p>
${caption(`Move along the chart to see each stage on the map. ${ORDER_IS_UNPROVEN}`)}${sumsList(result, sums)}`,
    'progress',
  );
}

function sumsList(result: Result, sums: SumCompared[]): Content {
  if (sums.length === 0) return undefined;
  const rows = sums.map(({ sum, inOrder, alone }) => [spending(result, sum), figure(inOrder), figure(alone)]);
  return [
    list(
      'sums',
      `The ${servedName(result.problem)} with part of the money`,
      ['With only', 'This order', '○ Its own plan'],
      rows,
    ),
    caption(
      'If no more money will follow, solve with that sum as a budget. Its own plan serves at least this much, with links that the whole plan may not need.',
    ),
  ];
}

export function stepsCard(result: Result, { steps: names }: Assessment): Content {
  const { buildOrder, problem: goal = {} } = result;
  if (!buildOrder?.steps.length || names === undefined) return undefined;
  const rows = milestonesOf(buildOrder).map((stage, i) => [
    [
      markup`<b>${stage.number}.</b> Serves ${sitesOfStep(stage, names[i])}`,
      markup`<small class="cause">${counted(stage.links, 'link')}: ${linksOfStep(stage, names[i])}</small>`,
    ],
    costFigure(result, stage.cost),
    ...weighed(goal, figure(stage.weight)),
    costFigure(result, stage.spent),
  ]);
  const header = ['Step', costTitle(result), ...weighed(goal, result.problem!.weight!), 'Spent so far'];
  const note = caption(['Each step is of use once it and those before it are finished. ', servedCaveat(result)]);
  return card('Build order', [list('steps', 'Build order', header, rows), note], 'failures');
}
