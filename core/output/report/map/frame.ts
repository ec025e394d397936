/** One point for each vertex. NaN where it is not known. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Points in the drawing's own units: x from 0 to FRAME_WIDTH, and y from 0 at the top to `height`. */
export interface Frame extends Points {
  readonly height: number;
  /** A point (x, y) of the source lies at (scale · x + shiftX, scale · y + shiftY). */
  readonly scale: number;
  readonly shiftX: number;
  readonly shiftY: number;
}

export const FRAME_WIDTH = 1000;
const MARGIN = 48;
const MIN_HEIGHT = 520;
const MAX_HEIGHT = 860;

/** The middle and the size of the range of the values that are not NaN. */
export function span(values: Float64Array): { middle: number; size: number } {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low > high ? { middle: 0, size: 0 } : { middle: low / 2 + high / 2, size: high - low };
}

/** Centres the points and scales both axes alike. */
export function fitFrame(points: Points): Frame {
  const across = span(points.x);
  const down = span(points.y);
  const largestScale = Math.min((FRAME_WIDTH - 2 * MARGIN) / across.size, (MAX_HEIGHT - 2 * MARGIN) / down.size);
  const scale = Number.isFinite(largestScale) ? largestScale : 1;
  const height = Math.max(MIN_HEIGHT, Math.round(scale * down.size) + 2 * MARGIN);
  const shiftX = FRAME_WIDTH / 2 - scale * across.middle;
  const shiftY = height / 2 - scale * down.middle;
  return {
    x: points.x.map((x) => scale * x + shiftX),
    y: points.y.map((y) => scale * y + shiftY),
    height,
    scale,
    shiftX,
    shiftY,
  };
}

/** The widest empty stretch between points on a circle of this length. Sorts them. */
export function widestGap(points: Float64Array, fullTurn: number): { middle: number; size: number } {
  let widest = { middle: 0, size: 0 };
  points.sort().forEach((point, i) => {
    const size = (points[i + 1] ?? points[0] + fullTurn) - point;
    if (size > widest.size) widest = { middle: point + size / 2, size };
  });
  return widest;
}
