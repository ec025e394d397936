import { DENOMINATOR } from '../lp/dual';
import type { Model } from '../lp/model';
import type { SetRow } from '../lp/rows';

/** Fine enough that rounding a hundred thousand weights costs less than the margin of a cutoff. */
const FINEST = 256 * DENOMINATOR;
/** The checker allows twice this at a vertex, and four times this on an edge. */
const MOST_SCALED = 2 ** 51;

/** The finest denominator that leaves room for these weights by row, and for changes to them of about `change`. */
export function denominatorOf(model: Model, weights: Float64Array, change: number): number {
  const { vertexCount, edgeCount } = model.graph;
  const heights = new Float64Array(vertexCount);
  const loads = new Float64Array(model.columnCount);
  const [entries, starts] = [model.entries.items, model.rowStarts.items];
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] === 0) continue;
    for (let at = starts[row]; at < starts[row + 1]; at++) loads[entries[at]] += weights[row];
    if (row < vertexCount) heights[row] += weights[row];
    if (row < vertexCount || model.pool.kindOf(row) === 'parity') continue;
    for (const set of (model.pool.rowAt(row) as SetRow<Int32Array>).sets)
      for (const v of set) heights[v] += weights[row];
  }
  let most = 1;
  for (let v = 0; v < vertexCount; v++) most = Math.max(most, heights[v]);
  for (let e = 0; e < edgeCount; e++) {
    most = Math.max(most, model.columnOfEdge[e] < 0 ? model.costOfEdge(e) : loads[model.columnOfEdge[e]] / 2);
  }
  const room = MOST_SCALED / (most + change);
  // Multiples of small numbers keep halves, thirds and the like exact.
  const base = [DENOMINATOR, 120, 12, 6].find((multiple) => multiple <= room) ?? 1;
  return Math.min(FINEST, base * 2 ** Math.max(0, Math.floor(Math.log2(room / base))));
}
