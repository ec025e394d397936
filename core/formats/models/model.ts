// What the readers of utilities' network models share.
import { counted } from '../../base/wording';
import type { AttributeTable } from '../../network/attributes';
import { greatCircleKm } from '../../network/geo/earth';
import { wktOf } from '../../network/geo/shapes';
import type { Network } from '../../network/network';
import type { Parser } from '../format';
import type { Input } from '../input/input';
import { holdsZeros } from '../reading/foreign';
import { NetworkBuilder } from '../store/builder';

/** A model is held as one string. */
const MOST_BYTES = 2 ** 28;

export type Point = readonly [x: number, y: number];

/** The parts of a model refer to each other in any order, so it is read whole. */
export function modelParser(input: Input, read: (text: string) => Network): Parser {
  const pieces: string[] = [];
  let size = 0;
  return (bytes, last) => {
    if ((size += bytes.length) > MOST_BYTES) {
      throw input.error(
        'limit-exceeded',
        `a model can have at most ${MOST_BYTES / 2 ** 20} MB. Save its links as CSV.`,
        0,
      );
    }
    pieces.push(bytes.toString());
    if (last) {
      const text = pieces.join('');
      if (holdsZeros(text)) throw input.malformed('the file holds zero bytes, so it is damaged.', 0);
      input.emit(read(text));
    }
    return bytes.length;
  };
}

export function modelBuilder(input: Input): NetworkBuilder {
  return Object.assign(new NetworkBuilder(input), { rowsAreLinks: true });
}

/** Texts, finite numbers and truth values become attributes. Anything else is no value. */
export function setValues(table: AttributeTable, owner: number, values: object): void {
  for (const [name, value] of Object.entries(values)) {
    if (typeof value === 'string' && value !== '') table.set(owner, name, value, 'string');
    else if (typeof value === 'boolean' || Number.isFinite(value)) table.set(owner, name, String(value));
  }
}

/** Without the noise that adding decimals leaves. */
export function rounded(value: number): number {
  return Number(value.toPrecision(12));
}

/** How many elements of each kind are out of service. */
export class LeftOut {
  private readonly counts = new Map<string, number>();

  add(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  get warnings(): string[] {
    const kinds = Array.from(this.counts, ([kind, count]) =>
      counted(count, kind, /(s|ch)$/.test(kind) ? `${kind}es` : undefined),
    );
    return kinds.length === 0 ? [] : [`left out what is out of service: ${kinds.join(', ')}`];
  }
}

export interface MeasuredLine {
  /** As the model states it. */
  readonly length: number;
  readonly points: readonly Point[];
}

export function drawnLength(points: readonly Point[], inDegrees: boolean): number {
  const step = ([x1, y1]: Point, [x2, y2]: Point): number =>
    inDegrees ? greatCircleKm(x1, y1, x2, y2) : Math.hypot(x2 - x1, y2 - y1);
  return points.slice(1).reduce((sum, point, i) => sum + step(points[i], point), 0);
}

/** The median of stated over drawn lengths, where degrees are drawn in km. NaN if no line has both. */
export function scaleOf(lines: readonly MeasuredLine[], inDegrees: boolean): number {
  const ratios = Float64Array.from(lines, ({ length, points }) => length / drawnLength(points, inDegrees));
  const known = ratios.filter((ratio) => ratio > 0 && ratio < Infinity).sort();
  return known[known.length >> 1] ?? NaN;
}

/** Lines bend, and maps are rough. */
export function agrees(scale: number, expected: number): boolean {
  return scale > expected / 2 && scale < 2 * expected;
}

/** Models seldom say what their coordinates are, but their lengths tell. `perKm` is how many of their unit make a km. */
export function areInDegrees(lines: readonly MeasuredLine[], perKm: number): boolean {
  return mayBeInDegrees(lines) && agrees(scaleOf(lines, true), perKm);
}

export function mayBeInDegrees(lines: readonly MeasuredLine[]): boolean {
  return lines.every(({ points }) => points.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90));
}

export function lineString(points: readonly Point[]): string | undefined {
  return points.length < 2 ? undefined : wktOf([Float64Array.from(points.flat())]);
}
