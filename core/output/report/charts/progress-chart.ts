import { ticks } from 'd3-array';
import type { Result } from '../../../problem/result';
import { amount, figure, hasPrices, isUsefulBound } from '../../words/amounts';
import type { RunHistory, Step } from './history';
import { type Markup, markup } from '../markup';
import { duration, rounded } from '../../words/numbers';

/** Maps a value to a percentage of the plot's width or height, so that the chart fits any window and its text keeps its size. */
interface Axis {
  readonly ticks: number[];
  percent(value: number): number;
}

interface Series {
  readonly style: 'answer' | 'bound' | 'certified';
  readonly name: string;
  readonly steps: Step[];
}

/** A result, or how far a run has come. */
export type Standing = Pick<Result, 'cost' | 'lowerBound' | 'certifiedBound' | 'seconds' | 'problem'>;

/** Events are timed to the millisecond. */
const RESOLUTION = 0.001;

/** The answer falling and the bound rising, from the first answer to the end. */
export function progressChart(result: Standing, history: RunHistory): Markup {
  const series = seriesOf(result, history);
  const all = series.flatMap(({ steps }) => steps);
  const time = timeAxis(Math.min(...all.map(({ seconds }) => seconds)), Math.max(...all.map(({ seconds }) => seconds)));
  const values = all.map(({ value }) => value);
  const costs = costAxis(Math.min(...values), Math.max(...values), hasPrices(result));
  const corners = ({ steps }: Series): string[] =>
    steps.flatMap(({ seconds, value }, i) =>
      [steps[i - 1]?.value ?? value, value].map((level) => `${time.percent(seconds)},${costs.percent(level)}`),
    );
  const [answer, bound] = series;
  const finalValue = ({ steps }: Series): number => steps[steps.length - 1].value;
  const shown = (value: number): string =>
    isUsefulBound(result.cost, value) ? amount(result, value, value < result.cost ? 'down' : undefined) : 'none yet';
  const description = `The answer went from ${figure(answer.steps[0].value)} to ${shown(result.cost)}. The bound is ${shown(result.lowerBound)}.`;
  const hasBand = answer.steps[0].value > bound.steps[0].value;
  const caption = hasBand ? 'The optimum lies in the shaded band.' : 'The first answer already met the bound.';

  return markup`<ul class="key">${series.map(
    (line) =>
      markup`<li><svg width="22" height="10"><path class="line ${line.style}" d="M0 5H22"/></svg>${line.name}
<b>${shown(finalValue(line))}</b></li>`,
  )}</ul>
<div class="plot"><svg role="img" aria-label="${description}">
${costs.ticks.map(
  (tick) => markup`<line class="grid" x2="100%" y1="${costs.percent(tick)}%" y2="${costs.percent(tick)}%"/>
<text x="-8" y="${costs.percent(tick)}%" dy="4" text-anchor="end">${tickLabel(tick, costs.ticks)}</text>`,
)}
${time.ticks.map(
  (tick) => markup`<line class="grid" y2="100%" x1="${time.percent(tick)}%" x2="${time.percent(tick)}%"/>
<text x="${time.percent(tick)}%" y="100%" dy="18" text-anchor="middle">${duration(tick)}</text>`,
)}
<svg viewBox="0 0 100 100" preserveAspectRatio="none">
<polygon class="gap" points="${[...corners(answer), ...corners(bound).reverse()].join(' ')}"/>
${series.toReversed().map((line) => markup`<polyline class="line ${line.style}" points="${corners(line).join(' ')}"/>`)}
</svg>
${series.toReversed().map((line) => markup`<circle class="end ${line.style}" cx="100%" cy="${costs.percent(finalValue(line))}%" r="4"/>`)}
</svg></div>
<p class="caption">${caption}${time.logarithmic && ' Time is on a logarithmic scale.'}</p>`;
}

function seriesOf(result: Standing, { kept, lowerBound, certifiedBound }: RunHistory): Series[] {
  const timelines = [kept.steps, lowerBound.steps, certifiedBound.steps];
  const start = kept.steps[0]?.seconds ?? 0;
  const end = Math.max(
    result.seconds.total,
    start + RESOLUTION,
    ...timelines.map((steps) => steps.at(-1)?.seconds ?? 0),
  );
  // Each line runs from the first answer to the result, whatever part of the events was given.
  // Events can be ahead of a saved answer, and then the line stops at what was saved.
  const complete = (recorded: Step[], finalValue: number, worseOf: (a: number, b: number) => number): Step[] => {
    const steps = recorded.map(({ seconds, value }) => ({ seconds, value: worseOf(value, finalValue) }));
    const first = steps.findLast(({ seconds }, i) => i === 0 || seconds < start);
    const later = steps.filter((step) => step !== first && step.seconds >= start);
    return [{ seconds: start, value: first?.value ?? finalValue }, ...later, { seconds: end, value: finalValue }];
  };
  const series: Series[] = [
    { style: 'answer', name: 'Answer', steps: complete(kept.steps, result.cost, Math.max) },
    { style: 'bound', name: 'Lower bound', steps: complete(lowerBound.steps, result.lowerBound, Math.min) },
    {
      style: 'certified',
      name: 'Certified bound',
      steps: complete(certifiedBound.steps, result.certifiedBound, Math.min),
    },
  ];
  return series.slice(0, result.certifiedBound < result.lowerBound ? 3 : 2);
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

/** Millions are shortened, with as many digits as tell the ticks apart. */
function tickLabel(tick: number, all: number[]): string {
  const digits = Math.floor(Math.log10(all.at(-1) || 1)) - Math.floor(Math.log10(all[1] - all[0] || 1) + 1e-9) + 1;
  const notation = all.at(-1)! >= 1e6 && digits < 6 ? 'compact' : 'standard';
  return tick.toLocaleString('en-US', { notation, maximumSignificantDigits: Math.min(15, Math.max(1, digits)) });
}

function costAxis(least: number, most: number, isPriced: boolean): Axis {
  const fallback = isPriced ? (least === most ? 0.05 * most || 1 : 0) : least === most ? 1.3 : 0.3;
  const padding = Math.max(0.06 * (most - least), fallback);
  const [low, high] = [least - padding, most + padding];
  return {
    ticks: ticks(low, high, 5).filter((tick) => (isPriced || Number.isInteger(tick)) && tick >= 0),
    percent: (value) => rounded((100 * (high - value)) / (high - low)),
  };
}
