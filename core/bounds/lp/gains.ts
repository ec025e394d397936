import type { Columns } from './columns';

/** In units of a typical edge's cost. */
const LEAST_NOISE = 0.02;
const NOISE_PER_COLUMN = 5e-6;
/** Rounds count as progress once they have gained more than noise, and this share of all gains so far. */
const LEAST_RELATIVE_GAIN = 0.002;

/** Tells whether a bound still rises. */
export class Gains {
  /** How far the value of a solved LP may be off. */
  noise = 0;
  /** The last round's gain. */
  latest = 0;
  private first: number | undefined;
  private last = 0;
  private atLastProgress = -Infinity;

  constructor(private readonly columns: Columns) {}

  /** Takes a round's value, and tells whether it counts as progress. */
  record(value: number): boolean {
    const { columnCount, forcedCost, graph } = this.columns;
    const typicalCost = Math.max(1, (value - forcedCost) / Math.min(graph.vertexCount, columnCount + 1));
    this.noise = typicalCost * (LEAST_NOISE + NOISE_PER_COLUMN * columnCount);
    this.latest = value - this.last;
    this.last = value;
    // Pairs that are left out can make a first value absurdly low.
    if (value > 0) this.first ??= value;
    const gained = Math.max(0, value - (this.first ?? 0));
    if (!(value - this.atLastProgress > this.noise + LEAST_RELATIVE_GAIN * gained)) return false;
    this.atLastProgress = value;
    return true;
  }
}
