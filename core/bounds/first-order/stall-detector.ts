import type { Columns } from '../lp/columns';
import { FIRST_ORDER } from '../tuning';

/** Tells whether a bound still rises. */
export class StallDetector {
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
    this.noise = typicalCost * (FIRST_ORDER.leastNoise + FIRST_ORDER.noisePerColumn * columnCount);
    this.latest = value - this.last;
    this.last = value;
    // Pairs that are left out can make a first value absurdly low.
    if (value > 0) this.first ??= value;
    const gained = Math.max(0, value - (this.first ?? 0));
    if (!(value - this.atLastProgress > this.noise + FIRST_ORDER.leastRelativeGain * gained)) return false;
    this.atLastProgress = value;
    return true;
  }
}
