import { type Markup, markup } from '../../core/output/report/markup';
import { duration, grouped, rounded } from '../../core/output/words/numbers';
import { type Contest, METHODS, type MethodName } from './contest';

const COLUMNS = 3;
const PANEL = { width: 300, height: 220, left: 58, right: 16, top: 30, bottom: 34 };
const KEY_HEIGHT = 34;
/** The gap axis is logarithmic, and its lowest tick stands for no gap at all. */
const GAP_TICKS = [
  [1e-5, 'optimal'],
  [1e-4, '0.01 %'],
  [1e-3, '0.1 %'],
  [1e-2, '1 %'],
  [1e-1, '10 %'],
  [1, '100 %'],
] as const;
const FIRST_SECOND = 0.001;
const COLOURS: Record<MethodName, string> = {
  'depth-first ears': '#999999',
  'with greedy deletion': '#333333',
  'fewest even ears': '#e69f00',
  'the paper': '#009e73',
  biconnect: '#0072b2',
};

/** Gap against time, one panel a graph: a line for biconnect, and a dot for each other method that gave an answer. */
export function gapPlot(contests: Contest[], timeLimit: number): string {
  const width = COLUMNS * PANEL.width;
  const height = KEY_HEIGHT + Math.ceil(contests.length / COLUMNS) * PANEL.height;
  const panels = contests.map(
    (contest, i) =>
      markup`<g transform="translate(${(i % COLUMNS) * PANEL.width} ${KEY_HEIGHT + Math.floor(i / COLUMNS) * PANEL.height})">${panel(contest, timeLimit)}</g>\n`,
  );
  const key = METHODS.map(
    (method, i) =>
      markup`<g transform="translate(${PANEL.left + 142 * i} 18)"><circle r="4.5" fill="${COLOURS[method]}"/><text x="9" dy="4">${method}</text></g>`,
  );
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11">
<title>Gap against time</title><rect width="100%" height="100%" fill="white"/>
${key}
${panels}</svg>\n`.source;
}

function panel({ name, vertices, bound, entries, gaps }: Contest, timeLimit: number): Markup {
  const [left, right, top, bottom] = [PANEL.left, PANEL.width - PANEL.right, PANEL.top, PANEL.height - PANEL.bottom];
  const x = logScale(FIRST_SECOND, 1.3 * timeLimit, left, right);
  const y = logScale(GAP_TICKS[0][0], 1, bottom, top);
  const timeTicks = [0.01, 0.1, 1, 10, 100, 1000].filter((seconds) => seconds <= timeLimit);
  // Thousands of steps fall on a few hundred pixels.
  const steps = new Map(gaps.map(({ seconds, gap }) => [Math.round(x(seconds)), y(gap)]));
  const path = [...steps].map(([at, level], i) => (i === 0 ? `M${at} ${level}` : `H${at}V${level}`)).join('');
  const dots = METHODS.map((method) => {
    const { kept, seconds } = entries[method];
    if (kept === undefined) return undefined;
    const gap = method === 'biconnect' ? gaps[gaps.length - 1].gap : kept / bound - 1;
    return markup`<circle cx="${x(seconds)}" cy="${y(gap)}" r="4" fill="${COLOURS[method]}"/>`;
  });
  return markup`<text x="8" y="18"><tspan font-weight="bold">${name}</tspan>, n = ${grouped(vertices)}</text>
${GAP_TICKS.map(([gap, label]) => markup`<path d="M${left} ${y(gap)}H${right}" stroke="#e4e4e4"/><text x="${left - 6}" y="${y(gap) + 4}" text-anchor="end" fill="#555">${label}</text>`)}
${timeTicks.map((seconds) => markup`<path d="M${x(seconds)} ${top}V${bottom}" stroke="#e4e4e4"/><text x="${x(seconds)}" y="${bottom + 17}" text-anchor="middle" fill="#555">${duration(seconds)}</text>`)}
<path d="${path}" fill="none" stroke="${COLOURS.biconnect}" stroke-width="2"/>${dots}`;
}

function logScale(least: number, most: number, from: number, to: number): (value: number) => number {
  return (value) =>
    rounded(from + ((to - from) * Math.log(Math.min(most, Math.max(least, value)) / least)) / Math.log(most / least));
}
