import type { AttributeTable } from '../../network/attributes';
import { isAmount, SHARE } from '../../network/geo/pieces';
import type { Routes } from '../../network/geo/routes';
import { jumps, withJumps, type Scale } from '../../network/geo/scale';
import { wktOf, type Line } from '../../network/geo/shapes';
import type { Attribute } from '../../network/network';

/** A stretch of a line, and its share of the length. */
export interface Part {
  readonly points: Line;
  readonly share: number;
}

/** The index in a line of the x at which a segment starts, and how far along the segment. */
export interface Station {
  readonly at: number;
  readonly fraction: number;
}

export function pointAt(line: Line, { at, fraction }: Station): number[] {
  return [at, at + 1].map((i) => (fraction === 1 ? line[i + 2] : line[i] + fraction * (line[i + 2] - line[i])));
}

/** `along` is what `metresAlong` gives. */
export function distanceTo(along: number[], { at, fraction }: Station): number {
  return along[at / 2] + fraction * (along[at / 2 + 1] - along[at / 2]);
}

export function partBetween(line: Line, along: number[], start: Station, end: Station): Part {
  const between = line.subarray(start.at + (start.fraction === 1 ? 4 : 2), end.at + (end.fraction === 0 ? 0 : 2));
  return {
    points: Float64Array.from([...pointAt(line, start), ...between, ...pointAt(line, end)]),
    share: (distanceTo(along, end) - distanceTo(along, start)) / along.at(-1)! || 0,
  };
}

/** Gives a row that has the whole line's values the part's geometry, and its share of each amount. */
export function describePart(
  whole: { attributes: readonly Attribute[]; routes?: Routes; index: number },
  { points, share }: Part,
  table: AttributeTable,
  row: number,
): void {
  whole.routes?.attributes.forEach(({ name }, i, { length }) => {
    table.set(row, name, length === 1 ? wktOf([points]) : String(points.at(i < 2 ? i : i - 4)));
  });
  const shareOf = (amount: number): number => Number((amount * share).toPrecision(10));
  table.set(row, SHARE, String(shareOf(1)), 'number');
  for (const attribute of whole.attributes.filter(isAmount)) {
    const text = attribute.get(whole.index);
    if (text === undefined) continue;
    // 12.500 may turn out to mean thousands, and then 6.250 must as well.
    const amount = shareOf(Number(text));
    table.set(row, attribute.name, /^[1-9]\d{0,2}\.\d{3}$/.test(text) ? amount.toFixed(3) : String(amount), 'number');
  }
}

export function reversed(line: Line): Line {
  return line.map((_, i) => line[line.length - 2 - i + 2 * (i & 1)]);
}

/** The parts of a MultiLineString. One that goes on from the one before is joined to it, also across 180°, except at a node. */
export function unbroken(parts: readonly Line[], scale: Scale, isNode?: (x: number, y: number) => boolean): Line[] {
  if (parts.length === 1) return [withJumps(parts[0], scale)];
  const runs: number[][] = [];
  for (const part of parts) {
    const [x = NaN, y] = runs.at(-1)?.slice(-2) ?? [];
    const goesOn = y === part[1] && x === part[0] && !isNode?.(x, y);
    if (!goesOn && !(y === part[1] && jumps(x, part[0], scale))) runs.push([]);
    for (const value of part.subarray(goesOn ? 2 : 0)) runs.at(-1)!.push(value);
  }
  return runs.map((run) => withJumps(Float64Array.from(run), scale));
}
