import type { Distances } from './checked-block';

const LEAF_SIZE = 8;
/** Covers the rounding of doubles in straight lines and radii. */
const MARGIN = 1 + 1e-9;

/** Visits, once each, all pairs whose distance is below radius[u] + radius[v], and perhaps a few more. */
export function forEachNearPair(
  metric: Distances, radius: Float64Array, visit: (u: number, v: number, distance: number) => void,
): void {
  const { space } = metric;
  const tree = space && new PointTree(space.points, radius.length);
  // In the tree's order, so that pairs that follow each other lie together.
  for (const u of tree?.order ?? radius.keys()) {
    // Each pair is left to its end of greater radius.
    const look = (v: number): void => {
      if ((radius[v] - radius[u] || v - u) >= 0) return;
      const distance = metric.distance(u, v);
      if (distance < (radius[u] + radius[v]) * MARGIN) visit(u, v, distance);
    };
    if (space && tree) tree.around(u, (2 * radius[u] + space.slack) * MARGIN, look, 0, radius.length);
    else for (let v = 0; v < radius.length; v++) look(v);
  }
}

/** A k-d tree. The middle vertex of each range of `order` parts it along its widest axis, so calls nest log n deep. */
class PointTree {
  readonly order: Int32Array;
  private readonly axisAt: Uint8Array;

  constructor(private readonly points: Float64Array, count: number) {
    this.order = new Int32Array(count).map((_, v) => v);
    this.axisAt = new Uint8Array(count);
    this.part(0, count);
  }

  /** Visits at least the vertices of the range that are within `reach` of u. */
  around(u: number, reach: number, visit: (v: number) => void, from: number, to: number): void {
    const { order, points } = this;
    if (to - from <= LEAF_SIZE) {
      for (let at = from; at < to; at++) visit(order[at]);
      return;
    }
    const middle = (from + to) >> 1;
    const beyond = points[3 * u + this.axisAt[middle]] - points[3 * order[middle] + this.axisAt[middle]];
    if (beyond <= reach) this.around(u, reach, visit, from, middle);
    if (-beyond <= reach) this.around(u, reach, visit, middle + 1, to);
    if (Math.abs(beyond) <= reach) visit(order[middle]);
  }

  private part(from: number, to: number): void {
    if (to - from <= LEAF_SIZE) return;
    const { points } = this;
    const range = this.order.subarray(from, to);
    const widths = [0, 1, 2].map((axis) => {
      const most = range.reduce((high, v) => Math.max(high, points[3 * v + axis]), -Infinity);
      return most - range.reduce((low, v) => Math.min(low, points[3 * v + axis]), Infinity);
    });
    const middle = (from + to) >> 1;
    const axis = (this.axisAt[middle] = widths.indexOf(Math.max(...widths)));
    range.sort((u, v) => points[3 * u + axis] - points[3 * v + axis]);
    this.part(from, middle);
    this.part(middle + 1, to);
  }
}
