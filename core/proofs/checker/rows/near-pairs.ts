import type { Distances } from '../checked-block';

const LEAF_SIZE = 8;
/** Covers the rounding of doubles in straight lines and radii. */
const MARGIN = 1 + 1e-9;

/** A part of its members' radii that does not count towards each other. */
export interface Moat {
  readonly members: number[];
  readonly width: number;
}

/** A node of a k-d tree, with the vertices order[from] … order[to - 1]. */
interface Box {
  readonly from: number;
  readonly to: number;
  /** By axis. */
  readonly low: number[];
  readonly high: number[];
  readonly greatestRadius: number;
  /** Those that hold the whole box, and not the one above it. */
  readonly moats: number[];
  readonly halves: Box[];
}

/**
 * Visits, once each, all pairs that are nearer than their two radii together, less twice the moats that hold both.
 * It may visit more. Without moats, all pairs within a distant cluster would be near.
 */
export function forEachNearPair(
  pairs: Distances,
  radius: Float64Array,
  moats: Moat[],
  visit: (u: number, v: number, distance: number) => void,
): void {
  const { space } = pairs;
  const points = space?.points ?? new Float64Array(3 * radius.length);
  const order = new Int32Array(radius.length).map((_, v) => v);
  const top = boxOf(points, radius, order, 0, order.length);
  const rank = new Int32Array(order.length);
  order.forEach((v, at) => (rank[v] = at));
  const moatsOf = Array.from(order, (): number[] => []);
  moats.forEach(({ members }, moat) => {
    for (const v of members) moatsOf[v].push(moat);
    file(top, moat, Int32Array.from(members, (v) => rank[v]).sort());
  });
  /** The vertex at hand, for each moat that holds it. */
  const holds = new Int32Array(moats.length).fill(-1);

  /** Each pair is left to the end that comes first in the order. */
  const search = (u: number, box: Box, relief: number): void => {
    if (box.to <= rank[u] + 1) return;
    for (const moat of box.moats) if (holds[moat] === u) relief += 2 * moats[moat].width;
    let squares = 0;
    for (let axis = 0; axis < 3; axis++) {
      squares += Math.max(0, box.low[axis] - points[3 * u + axis], points[3 * u + axis] - box.high[axis]) ** 2;
    }
    if (Math.sqrt(squares) > (radius[u] + box.greatestRadius + (space?.slack ?? 0)) * MARGIN - relief) return;
    for (const half of box.halves) search(u, half, relief);
    for (let at = Math.max(box.from, rank[u] + 1); box.halves.length === 0 && at < box.to; at++) {
      const length = pairs.distance(u, order[at]);
      if (length <= (radius[u] + radius[order[at]]) * MARGIN - relief) visit(u, order[at], length);
    }
  };
  for (const u of order) {
    for (const moat of moatsOf[u]) holds[moat] = u;
    search(u, top, 0);
  }
}

/** Halves a range of `order` along its widest axis, so calls nest log n deep. */
function boxOf(points: Float64Array, radius: Float64Array, order: Int32Array, from: number, to: number): Box {
  const range = order.subarray(from, to);
  const low = [0, 1, 2].map((axis) => range.reduce((least, v) => Math.min(least, points[3 * v + axis]), Infinity));
  const high = [0, 1, 2].map((axis) => range.reduce((most, v) => Math.max(most, points[3 * v + axis]), -Infinity));
  const greatestRadius = range.reduce((most, v) => Math.max(most, radius[v]), 0);
  const halves: Box[] = [];
  if (range.length > LEAF_SIZE) {
    const widths = high.map((end, axis) => end - low[axis]);
    const axis = widths.indexOf(Math.max(...widths));
    const middle = (from + to) >> 1;
    range.sort((u, v) => points[3 * u + axis] - points[3 * v + axis]);
    halves.push(boxOf(points, radius, order, from, middle), boxOf(points, radius, order, middle, to));
  }
  return { from, to, low, high, greatestRadius, moats: [], halves };
}

/** `ranks` are those of the moat's members that lie in the box, in rising order. */
function file(box: Box, moat: number, ranks: Int32Array): void {
  if (ranks.length === box.to - box.from) box.moats.push(moat);
  else if (box.halves.length > 0 && 2 * ranks.length >= LEAF_SIZE) {
    const [first, second] = box.halves;
    const inFirst = ranks.findLastIndex((at) => at < first.to) + 1;
    file(first, moat, ranks.subarray(0, inFirst));
    file(second, moat, ranks.subarray(inFirst));
  }
}
