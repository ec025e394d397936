import type { RowWitness } from '../../proof/witness';
import { degree } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Model } from './model';
import { NO_CENTRE } from './rows';

/** Every number up to 12 divides it, so the fractions that optimal weights tend to be are exact. */
export const DENOMINATOR = 55_440;
/** Far above any useful weight, and low enough that all sums stay exact integers. */
const MAX_WEIGHT = 64 * DENOMINATOR;

/** Weights for a model's rows, and what they prove. All are whole multiples of 1 / DENOMINATOR, so nothing rests on rounding. */
export interface Dual {
  readonly weights: Int32Array;
  /** The total weight of the rows that count each column. */
  readonly loads: Float64Array;
  /** No answer has fewer edges than value / DENOMINATOR. */
  readonly value: number;
  readonly bound: number;
}

export function roundDual(model: Model, fractions: Float64Array): Dual {
  const starts = model.rowStarts.items;
  const entries = model.entries.items;
  const weights = new Int32Array(fractions.length);
  const loads = new Float64Array(model.columnCount);
  let value = model.forcedCount * DENOMINATOR;
  for (let row = 0; row < weights.length; row++) {
    const weight = (weights[row] = Math.min(MAX_WEIGHT, Math.max(0, Math.round(fractions[row] * DENOMINATOR))));
    value += weight * model.demands.items[row];
    for (let i = starts[row]; i < starts[row + 1]; i++) loads[entries[i]] += weight;
  }
  for (let column = 0; column < loads.length; column++) value -= Math.max(0, loads[column] - DENOMINATOR);
  return { weights, loads, value, bound: Math.ceil(value / DENOMINATOR) };
}

/** The same bound on the whole graph. Every row with a weight must have a shape. */
export function witnessOf(model: Model, { weights }: Dual): RowWitness {
  const { graph } = model;
  const shapes = model.shapes.items;
  const shapeStarts = model.shapeStarts.items;
  const vertexWeights = new Int32Array(graph.vertexCount);
  // A full weight on each vertex of degree 2 pays for the forced edges, which the model leaves out.
  for (let v = 0; v < graph.vertexCount; v++) if (degree(graph, v) === 2) vertexWeights[v] = DENOMINATOR;
  const cuts = new WeightedSets();
  const splits = new WeightedSets();
  const centres = new IntList();
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] === 0) continue;
    const at = shapeStarts[row];
    if (row < model.degreeRowCount) vertexWeights[shapes[at + 2]] = weights[row];
    else (shapes[at] === NO_CENTRE ? cuts : splits).add(shapes.subarray(at + 1, shapeStarts[row + 1]), weights[row]);
    if (shapes[at] !== NO_CENTRE) centres.push(shapes[at]);
  }
  return {
    kind: 'rows',
    denominator: DENOMINATOR,
    vertexWeights,
    cuts: cuts.pack(),
    splits: { ...splits.pack(), centres: centres.toArray(), firstSet: splits.firstSet.toArray() },
  };
}

class WeightedSets {
  readonly firstSet = new IntList();
  private readonly starts = new IntList();
  private readonly items = new IntList();
  private readonly weights = new IntList();

  constructor() {
    this.firstSet.push(0);
    this.starts.push(0);
  }

  /** `sets` holds each set's size and then its vertices. */
  add(sets: Int32Array, weight: number): void {
    for (let at = 0; at < sets.length; at += sets[at] + 1) {
      this.items.append(sets.subarray(at + 1, at + 1 + sets[at]));
      this.starts.push(this.items.length);
    }
    this.firstSet.push(this.starts.length - 1);
    this.weights.push(weight);
  }

  pack(): NonNullable<RowWitness['cuts']> {
    return { sets: { starts: this.starts.toArray(), items: this.items.toArray() }, weights: this.weights.toArray() };
  }
}
