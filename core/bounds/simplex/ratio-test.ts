const LEAST_PIVOT = 1e-7;
const COST_TOLERANCE = 1e-10;
export const VALUE_TOLERANCE = 1e-7;
export const NONE = -1;

/**
 * Finds the variable that enters the basis. The step goes on past each variable that can move to its other bound
 * instead, for as long as the bound rises (Maros 2003). Among near ties it takes the largest pivot (Harris 1973).
 */
export class RatioTest {
  operations = 0;
  /** The candidates. After `choose`, the first `flipCount` are those that move to their other bound. */
  readonly variables: Int32Array;
  flipCount = 0;
  /** How fast the bound still rises after those. */
  slope = 0;
  private count = 0;
  private readonly pivots: Float64Array;
  private readonly costs: Float64Array;

  constructor(
    private readonly lower: Float64Array,
    private readonly upper: Float64Array,
  ) {
    this.variables = new Int32Array(lower.length);
    this.pivots = new Float64Array(lower.length);
    this.costs = new Float64Array(lower.length);
  }

  /** `cost` is the variable's reduced cost, and `pivot` how fast a step lowers it, both as seen from its bound. */
  offer(variable: number, pivot: number, cost: number): void {
    if (pivot < LEAST_PIVOT || this.lower[variable] === this.upper[variable]) return;
    this.variables[this.count] = variable;
    this.pivots[this.count] = pivot;
    this.costs[this.count++] = Math.max(0, cost);
  }

  /** NONE if the bound rises for ever. It forgets the offers. */
  choose(violation: number): number {
    const { variables, pivots, costs, count, lower, upper } = this;
    this.count = this.flipCount = 0;
    this.slope = violation;
    while (this.flipCount < count) {
      let step = Infinity;
      for (let i = this.flipCount; i < count; i++)
        step = Math.min(step, (costs[i] * (1 + 1e-14) + COST_TOLERANCE) / pivots[i]);
      let end = this.flipCount;
      let best = end;
      let fall = 0;
      for (let i = end; i < count; i++) {
        if (costs[i] > step * pivots[i]) continue;
        fall += pivots[i] * (upper[variables[i]] - lower[variables[i]]);
        this.swap(i, end);
        if (pivots[end] > pivots[best]) best = end;
        end++;
      }
      this.operations += 3 * (count - this.flipCount);
      if (!(this.slope - fall > VALUE_TOLERANCE) || end === this.flipCount) return variables[best];
      this.slope -= fall;
      this.flipCount = end;
    }
    return NONE;
  }

  private swap(i: number, j: number): void {
    const { variables, pivots, costs } = this;
    const variable = variables[i];
    const pivot = pivots[i];
    const cost = costs[i];
    variables[i] = variables[j];
    pivots[i] = pivots[j];
    costs[i] = costs[j];
    variables[j] = variable;
    pivots[j] = pivot;
    costs[j] = cost;
  }
}
