import { ticks } from 'd3-array';
import { rounded } from '../../words/numbers';
import { type Markup, markup } from '../markup';

/** Maps a value to a percentage of the plot's width or height, so that the chart fits any window and its text keeps its size. */
export interface Axis {
  readonly ticks: number[];
  percent(value: number): number;
}

/** Millions are shortened, with as many digits as tell the ticks apart. */
export function tickLabel(tick: number, all: number[]): string {
  const digits = Math.floor(Math.log10(all.at(-1) || 1)) - Math.floor(Math.log10(all[1] - all[0] || 1) + 1e-9) + 1;
  const notation = all.at(-1)! >= 1e6 && digits < 6 ? 'compact' : 'standard';
  return tick.toLocaleString('en-US', { notation, maximumSignificantDigits: Math.min(15, Math.max(1, digits)) });
}

/** Upright. Without `isPriced`, its ticks are whole numbers. */
export function valueAxis(least: number, most: number, isPriced: boolean): Axis {
  const fallback = isPriced ? (least === most ? 0.05 * most || 1 : 0) : least === most ? 1.3 : 0.3;
  const padding = Math.max(0.06 * (most - least), fallback);
  const [low, high] = [least - padding, most + padding];
  return {
    ticks: ticks(low, high, 5).filter((tick) => (isPriced || Number.isInteger(tick)) && tick >= 0),
    percent: (value) => rounded((100 * (high - value)) / (high - low)),
  };
}

/** The lines and labels of both axes. */
export function gridOf(across: Axis, labelOf: (tick: number) => string, upright: Axis): Markup {
  const levels = upright.ticks.map((tick) => {
    const y = upright.percent(tick);
    return markup`<line class="grid" x2="100%" y1="${y}%" y2="${y}%"/>
<text x="-8" y="${y}%" dy="4" text-anchor="end">${tickLabel(tick, upright.ticks)}</text>`;
  });
  const uprights = across.ticks.map((tick) => {
    const x = across.percent(tick);
    return markup`<line class="grid" y2="100%" x1="${x}%" x2="${x}%"/>
<text x="${x}%" y="100%" dy="18" text-anchor="middle">${labelOf(tick)}</text>`;
  });
  return markup`${levels}
${uprights}`;
}
