import { ticks } from 'd3-array';
import type { Result } from '../../../problem/result';
import { amount, figure, hasPrices, isUsefulBound } from '../../words/amounts';
import { servedName } from '../../words/budget';
import { duration, rounded } from '../../words/numbers';
import { type Markup, markup } from '../markup';
import { type Axis, gridOf, valueAxis } from './axes';
import type { RunHistory, Step } from './history';

const STYLES = ['answer', 'bound', 'certified'] as const;

interface Series {
  readonly style: (typeof STYLES)[number];
  readonly name: string;
  readonly steps: Step[];
}

/** A result, or how far a run has come. */
export type Standing = Pick<Result, 'cost' | 'lowerBound' | 'certifiedBound' | 'seconds' | 'problem' | 'budget'>;

/** Events are timed to the millisecond. */
const RESOLUTION = 0.001;

/** The answer and the bound closing in on each other, from the first answer to the end. */
export function progressChart(result: Standing, history: RunHistory): Markup {
  const series = seriesOf(result, history);
  const all = series.flatMap(({ steps }) => steps);
  const time = timeAxis(Math.min(...all.map(({ seconds }) => seconds)), Math.max(...all.map(({ seconds }) => seconds)));
  const values = all.map(({ value }) => value);
  const costs = valueAxis(
    Math.min(...values),
    Math.max(...values),
    result.budget ? !values.every(Number.isInteger) : hasPrices(result),
  );
  const corners = ({ steps }: Series): string[] =>
    steps.flatMap(({ seconds, value }, i) =>
      [steps[i - 1]?.value ?? value, value].map((level) => `${time.percent(seconds)},${costs.percent(level)}`),
    );
  const [answer, bound] = series;
  const finalValue = ({ steps }: Series): number => steps[steps.length - 1].value;
  const shown = (value: number): string => {
    if (result.budget) return figure(value, value > result.budget.covered ? 'up' : 'nearest');
    return isUsefulBound(result.cost, value)
      ? amount(result, value, value < result.cost ? 'down' : undefined)
      : 'none yet';
  };
  const description = `The answer went from ${figure(answer.steps[0].value)} to ${shown(finalValue(answer))}. The bound is ${shown(finalValue(bound))}.`;
  const hasBand = answer.steps[0].value !== bound.steps[0].value;
  const caption = hasBand ? 'The optimum lies in the shaded band.' : 'The first answer already met the bound.';

  return markup`<ul class="key">${series.map(
    (line) =>
      markup`<li><svg width="22" height="10"><path class="line ${line.style}" d="M0 5H22"/></svg>${line.name}
<b>${shown(finalValue(line))}</b></li>`,
  )}</ul>
<div class="plot"><svg role="img" aria-label="${description}">
${gridOf(time, duration, costs)}
<svg viewBox="0 0 100 100" preserveAspectRatio="none">
<polygon class="gap" points="${[...corners(answer), ...corners(bound).reverse()].join(' ')}"/>
${series.toReversed().map((line) => markup`<polyline class="line ${line.style}" points="${corners(line).join(' ')}"/>`)}
</svg>
${series.toReversed().map((line) => markup`<circle class="end ${line.style}" cx="100%" cy="${costs.percent(finalValue(line))}%" r="4"/>`)}
</svg></div>
<p class="caption">${caption}${time.logarithmic && ' Time is on a logarithmic scale.'}</p>`;
}

/** The answer, the bound and the certified bound: what each is called, how it went, and where it ended. */
function linesOf(result: Standing, history: RunHistory): [name: string, recorded: Step[], finalValue: number][] {
  const { budget, problem } = result;
  if (budget === undefined) {
    return [
      ['Answer', history.kept.steps, result.cost],
      ['Lower bound', history.lowerBound.steps, result.lowerBound],
      ['Certified bound', history.certifiedBound.steps, result.certifiedBound],
    ];
  }
  return [
    [`Answer, ${servedName(problem)}`, history.budget.covered.steps, budget.covered],
    ['Upper bound', history.budget.bound.steps, budget.bound],
    ['Certified bound', history.budget.certifiedBound.steps, budget.certifiedBound],
  ];
}

function seriesOf(result: Standing, history: RunHistory): Series[] {
  const lines = linesOf(result, history);
  const start = history.kept.steps[0]?.seconds ?? 0;
  const end = Math.max(
    result.seconds.total,
    start + RESOLUTION,
    ...lines.map(([, steps]) => steps.at(-1)?.seconds ?? 0),
  );
  // Each line runs from the first answer to the result, whatever part of the events was given.
  // Events can be ahead of a saved answer, and then the line stops at what was saved.
  const series = lines.map(([name, recorded, finalValue], i): Series => {
    const worseOf = (i === 0) === (result.budget === undefined) ? Math.max : Math.min;
    const steps = recorded.map(({ seconds, value }) => ({ seconds, value: worseOf(value, finalValue) }));
    const first = steps.findLast(({ seconds }, place) => place === 0 || seconds < start);
    const later = steps.filter((step) => step !== first && step.seconds >= start);
    const whole = [
      { seconds: start, value: first?.value ?? finalValue },
      ...later,
      { seconds: end, value: finalValue },
    ];
    return { style: STYLES[i], name, steps: whole };
  });
  return series.slice(0, lines[1][2] === lines[2][2] ? 2 : 3);
}

/** Most of the progress comes early, so a long run gets a logarithmic axis. */
function timeAxis(start: number, end: number): Axis & { logarithmic: boolean } {
  const first = Math.max(start, RESOLUTION);
  if (end < 20 * first) {
    return {
      logarithmic: false,
      ticks: ticks(start, end, 4),
      percent: (seconds) => rounded((100 * (seconds - start)) / (end - start)),
    };
  }
  const multiples = end < 300 * first ? [1, 3] : [1];
  const candidates = [-3, -2, -1, 0, 1, 2, 3, 4, 5].flatMap((power) =>
    multiples.map((multiple) => multiple * 10 ** power),
  );
  return {
    logarithmic: true,
    ticks: candidates.filter((tick) => first <= tick && tick <= end),
    percent: (seconds) => rounded((100 * Math.log(Math.max(seconds, first) / first)) / Math.log(end / first)),
  };
}
