// Tells by what the rows say which of them are one link.
import { WEIGHT_NAME } from '../../network/columns';
import { routesIn } from '../../network/geo/routes';
import { routeKey } from '../../network/geo/shapes';
import type { Attribute } from '../../network/network';
import { pairDirections } from './repeats';

/** The attribute that marks the copy of a line. With it, a file that we write with ids reads back the same. */
export const DRAWN_TWICE: string = 'drawn_twice';

type Key = (row: number) => string;

export class SameLinks {
  /** For each row, the earlier one that is the same link, or -1. */
  readonly sameAs: Int32Array;
  /** `first`, without the rows that are settled. */
  private readonly open: Int32Array;
  private readonly routeOf: Key;

  /** `first` is what `firstRows` gives. */
  constructor(
    private readonly ends: Int32Array,
    first: Int32Array,
    private readonly attributes: readonly Attribute[],
  ) {
    this.sameAs = new Int32Array(first.length).fill(-1);
    this.open = first.slice();
    const routes = routesIn(attributes, first.length);
    this.routeOf = (row) =>
      routeKey(Float64Array.from(routes?.get(row)?.flatMap((line) => [...line]) ?? []).subarray(2, -2));
  }

  /** Lines that take the same way, in either direction. The circuits of one line stay apart. */
  mergeCopies(mayBeCopy: (row: number) => boolean, circuitOf: (row: number) => number): void {
    const alike = this.alike(2, (row) => `${circuitOf(row)} ${this.routeOf(row)}`);
    this.settle(alike.map((other, row) => (other !== row && mayBeCopy(row) ? other : -1)));
  }

  /** OSMnx's two directions of a street have the same ways, length and route. Two one-way streets do not. */
  pairStreets(osmid: Attribute | undefined): void {
    const ways: Key = (row) => `${osmid?.get(row)?.match(/\d+/g)?.sort()}`;
    this.settle(pairDirections(this.ends, this.alike(2, this.keyWith(/^length$/, ways))));
  }

  /** Directions that have the same route and weights go together first, and the rest by their order. */
  pairAll(): void {
    const key = this.keyWith(WEIGHT_NAME, () => '');
    if (this.attributes.length > 0) this.settle(pairDirections(this.ends, this.alike(3, key)));
    this.settle(pairDirections(this.ends, this.open));
  }

  /** Sums of the same numbers in another order differ in their last digits. */
  private keyWith(names: RegExp, more: Key): Key {
    const numbers = this.attributes.filter(({ name }) => names.test(name));
    return (row) => `${more(row)} ${this.routeOf(row)} ${numbers.map((one) => Math.fround(Number(one.get(row))))}`;
  }

  /** For each open row of a pair that has at least so many, the first with its key. -1 for the others. */
  private alike(least: number, keyOf: Key): Int32Array {
    const counts = new Int32Array(this.open.length);
    for (const pair of this.open) if (pair >= 0) counts[pair]++;
    const waiting = new Map<number, Map<string, number>>();
    return this.open.map((pair, row) => {
      if (!waiting.has(pair) && !(counts[pair] >= least)) return -1;
      const [firsts, key] = [waiting.get(pair) ?? new Map<string, number>(), keyOf(row)];
      if (!firsts.has(key)) firsts.set(key, row);
      if (--counts[pair] > 0) waiting.set(pair, firsts);
      else waiting.delete(pair);
      return firsts.get(key)!;
    });
  }

  private settle(found: Int32Array): void {
    found.forEach((other, row) => {
      if (other < 0) return;
      this.sameAs[row] = other;
      this.open[row] = this.open[other] = -1;
    });
  }
}
