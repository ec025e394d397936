// The bound that an LP's weights prove once they are whole numbers. The checker comes to the same or less.
import { type BudgetModel, type Cut, type CutRow, LIMIT_ROW } from './model';
import { pricePairs } from './pair-pricing';

/** The weights are scaled so that all of them together stay below this, and every load is exact. */
const MOST_SUM = 2 ** 50;
/** A finer denominator would only make certificates longer. */
const MOST_DENOMINATOR = 2 ** 24;
/** Covers the rounding of the products with the costs. */
const ROUNDING = 2 ** -50;

export interface Dual {
  readonly denominator: number;
  readonly money: number;
  readonly rows: CutRow[];
  readonly weights: Float64Array;
}

export interface ProvenBound {
  /** Missing if the weights are too large, or none are needed. */
  readonly dual?: Dual;
  /** On the gain of the plans within the columns' bounds. */
  readonly bound: number;
  /** Pairs that have no column and raise the bound, two ends each. */
  readonly pairs: number[];
  readonly operations: number;
}

export interface Ranges {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** `rowWeights` go by the model's rows. The limit's is raised by `thrift`, which the LP has among its costs. */
export function proveBound(model: BudgetModel, rowWeights: Float64Array, thrift: number, ranges: Ranges): ProvenBound {
  const { costs, weights, total } = model.open.units;
  const { lower, upper } = ranges;
  const columnOf = model.columnOfEdge.items;
  const edges = model.edges.view();
  let operations = 3 * (model.rowCount + model.columnCount);
  if (edges.reduce((sum, e) => sum + lower[columnOf[e]] * costs[e], 0) > model.limit) {
    return { bound: -Infinity, pairs: [], operations };
  }
  const dual = inWholeNumbers(model, rowWeights, thrift);
  if (dual === undefined) return { bound: total, pairs: [], operations };

  const { denominator, money, rows } = dual;
  const ofCut = new Map<Cut, number>();
  const ofSite = new Float64Array(model.sites.length);
  rows.forEach(({ cut, site }, i) => {
    ofCut.set(cut, (ofCut.get(cut) ?? 0) + dual.weights[i]);
    ofSite[model.columnOfSite[site]] += dual.weights[i] * (cut.way === 'twice' ? 2 : 1);
  });
  const loads = new Float64Array(2 * costs.length);
  for (const [{ way, arcs }, weight] of ofCut) {
    for (const arc of arcs) {
      if (way !== 'in') loads[arc] += weight;
      if (way !== 'out') loads[arc ^ 1] += weight;
    }
    operations += 20 + 2 * arcs.length;
  }

  let value = model.limit > 0 ? money : 0;
  let size = value;
  const addColumn = (column: number, income: number, outlay: number): void => {
    if (upper[column] === 0 || (lower[column] === 0 && income < outlay * (1 - ROUNDING))) return;
    value += income - outlay;
    size += income + outlay + Math.abs(value);
  };
  const rate = money / model.costDivisor;
  model.sites.forEach((site, column) => addColumn(column, denominator * weights[site], ofSite[column]));
  for (const e of edges) addColumn(columnOf[e], Math.max(loads[2 * e], loads[2 * e + 1]), rate * costs[e]);
  const priced = model.open.pairs && pricePairs(model.open, ofCut, rate);
  const excess = (priced?.excess ?? 0) * (1 + 1e-9);
  const bound = Math.floor((value + excess + (ROUNDING * size) / 2) / denominator);
  return { dual, bound, pairs: priced?.pairs ?? [], operations: operations + (priced?.operations ?? 0) };
}

function inWholeNumbers(model: BudgetModel, rowWeights: Float64Array, thrift: number): Dual | undefined {
  const { total } = model.open.units;
  const sum = rowWeights.reduce((all, weight) => all + 2 * weight, total + thrift);
  const most = Math.min(MOST_SUM / sum, MOST_DENOMINATOR);
  if (!(most >= 1)) return undefined;
  const denominator = 2 ** Math.floor(Math.log2(most));
  const [rows, weights]: [CutRow[], number[]] = [[], []];
  model.rows.forEach((row, number) => {
    const weight = Math.round(rowWeights[number] * denominator);
    if (weight === 0 || row.cut === undefined) return;
    rows.push(row);
    weights.push(weight);
  });
  const money = Math.ceil((rowWeights[LIMIT_ROW] + thrift) * denominator);
  return { denominator, money, rows, weights: Float64Array.from(weights) };
}
