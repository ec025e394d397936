import type { Distances } from './checked-block';

export const MOST_STEPS = 2 ** 52;

/** Costs in steps of 10^-decimals. Rounding down keeps every bound true. */
export class Steps {
  private readonly power: number;

  constructor(private readonly decimals: number) {
    this.power = Number(`1e${Math.abs(decimals)}`);
  }

  stretch(price: number): number {
    return this.decimals < 0 ? price / this.power : price * this.power;
  }

  price(steps: number): number {
    return this.decimals < 0 ? steps * this.power : steps / this.power;
  }

  /** The most steps whose price is not above this one. */
  within(price: number): number {
    const nearest = Math.round(this.stretch(price));
    return Math.min(MOST_STEPS, nearest - Number(this.price(nearest) > price));
  }

  /** The prices of pairs among some of the vertices, numbered by their places. The member -1 may be joined to none. */
  among({ distance, space }: Distances, members: number[]): Distances {
    const inSteps = (u: number, v: number): number => {
      const price = members[u] < 0 || members[v] < 0 ? Infinity : distance(members[u], members[v]);
      return price === Infinity ? price : this.within(price);
    };
    if (space === undefined) return { distance: inSteps };
    const pointOf = (place: number): number => 3 * members[members[place] < 0 ? place + 1 : place];
    const points = new Float64Array(3 * members.length).map((_, i) =>
      this.stretch(space.points[pointOf(Math.floor(i / 3)) + (i % 3)]),
    );
    const error = 2 ** -48 * points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const slack = this.stretch(space.slack) + 1 + error;
    return Number.isFinite(slack) ? { distance: inSteps, space: { points, slack } } : { distance: inSteps };
  }
}
