import type { Metric } from './metric';

const LEAF_SIZE = 8;
const trees = new WeakMap<Metric, PointTree>();

export function pointTreeOf(metric: Metric, vertexCount: number): PointTree {
  if (!trees.has(metric)) trees.set(metric, new PointTree(metric.space?.points ?? new Float64Array(3 * vertexCount)));
  return trees.get(metric)!;
}

/** A balanced k-d tree. Node 1 is the root, and node i has the children 2i and 2i + 1. */
export class PointTree {
  /** Node i holds the vertices order[from[i]] … order[to[i] - 1]. */
  readonly order: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The leaves are the nodes from this one up to twice it. */
  readonly firstLeaf: number;
  /** The least and the greatest value on each of the three axes, for each node. */
  private readonly boxes: Float64Array;

  constructor(private readonly points: Float64Array) {
    const count = points.length / 3;
    const firstLeaf = (this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE))));
    this.order = new Int32Array(count).map((_, v) => v);
    const from = (this.from = new Int32Array(2 * firstLeaf));
    const to = (this.to = new Int32Array(2 * firstLeaf));
    this.boxes = new Float64Array(12 * firstLeaf);
    to[1] = count;
    for (let node = 1; node < 2 * firstLeaf; node++) {
      const axis = this.measure(node);
      if (node >= firstLeaf) continue;
      from[2 * node] = from[node];
      to[2 * node] = from[2 * node + 1] = (from[node] + to[node]) >> 1;
      to[2 * node + 1] = to[node];
      this.select(from[node], to[node] - 1, to[2 * node], axis);
    }
  }

  squaredDistance(v: number, node: number): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const value = this.points[3 * v + axis];
      const gap = Math.max(0, this.boxes[6 * node + 2 * axis] - value, value - this.boxes[6 * node + 2 * axis + 1]);
      sum += gap * gap;
    }
    return sum;
  }

  /** Sets the node's box, and returns its longest axis. */
  private measure(node: number): number {
    let [longest, length] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let [least, most] = [Infinity, -Infinity];
      for (let at = this.from[node]; at < this.to[node]; at++) {
        least = Math.min(least, this.points[3 * this.order[at] + axis]);
        most = Math.max(most, this.points[3 * this.order[at] + axis]);
      }
      this.boxes[6 * node + 2 * axis] = least;
      this.boxes[6 * node + 2 * axis + 1] = most;
      if (most - least > length) [longest, length] = [axis, most - least];
    }
    return longest;
  }

  /** Hoare's selection: puts the right vertex at `middle`, with none greater before it. */
  private select(first: number, last: number, middle: number, axis: number): void {
    const { order, points } = this;
    for (let [low, high] = [first, last]; low < high;) {
      const pivot = points[3 * order[middle] + axis];
      let [i, j] = [low, high];
      while (i <= j) {
        while (points[3 * order[i] + axis] < pivot) i++;
        while (points[3 * order[j] + axis] > pivot) j--;
        if (i > j) break;
        const v = order[i];
        order[i++] = order[j];
        order[j--] = v;
      }
      if (j < middle) low = i;
      if (middle < i) high = j;
    }
  }
}
