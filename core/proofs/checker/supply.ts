import { ADDED, type Design, DROPPED, EXISTING, KEPT } from '../../network/design';
import type { Links } from '../../problem/links';
import { Edges } from './edges';

const MOST_UNITS = 2 ** 52;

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
    return Math.min(MOST_UNITS, nearest - Number(this.price(nearest) > price));
  }
}

/** The links between each pair of vertices, and which of them the answer takes. A pair goes by its first row. */
export class Supply {
  /** The simple graph, with each vertex numbered by its place in the certificate's ids. */
  readonly pairs: Edges;
  private readonly listedRows: number;
  /** Each pair's cheapest row and its next cheapest, or -1. Existing links come first. */
  private readonly ranked: Int32Array;
  private readonly uses: Uint8Array;

  /** `built` holds the answer's steps, two vertices each, where any pair may be joined. */
  constructor(
    private readonly links: Links,
    placeOf: Int32Array,
    private readonly built: number[],
    isSimple: boolean,
  ) {
    const listedRows = (this.listedRows = links.ends.length / 2);
    const rows = listedRows + built.length / 2;
    const triples = new Int32Array(3 * rows);
    let length = 0;
    for (let row = 0; row < rows; row++) {
      const [u, v] = [placeOf[this.end(row, 0)], placeOf[this.end(row, 1)]];
      if (u === v || (row < listedRows && links.linkOf(row) !== row)) continue;
      triples[length++] = u;
      triples[length++] = v;
      triples[length++] = row;
    }
    this.uses = new Uint8Array(rows);
    this.ranked = new Int32Array(2 * rows).fill(-1);
    const all = new Edges(placeOf.length, triples.subarray(0, length));
    const firstRow = new Int32Array(isSimple ? 0 : all.head.length).fill(-1);
    let pairsLength = 0;
    for (let i = 0; i < length; i += 3) {
      const row = triples[i + 2];
      const place = isSimple ? -1 : all.find(triples[i], triples[i + 1]);
      const pair = isSimple || firstRow[place] < 0 ? row : firstRow[place];
      // Only a pair without a link may get one.
      if (pair === row || row < listedRows) this.rank(pair, row);
      if (isSimple || pair !== row) continue;
      firstRow[place] = row;
      triples.copyWithin(pairsLength, i, i + 3);
      pairsLength += 3;
    }
    this.pairs = isSimple ? all : new Edges(placeOf.length, triples.subarray(0, pairsLength));
  }

  /** The price of the pair's cheapest link (0) or its next cheapest (1), if it has that. */
  price(pair: number, which: number): number | undefined {
    const row = this.ranked[2 * pair + which];
    return row < 0 ? undefined : this.priceOfRow(row);
  }

  /** Takes the pair's next link, up to `most`. */
  keep(pair: number, most: number): boolean {
    if (this.uses[pair] >= most || this.ranked[2 * pair + this.uses[pair]] < 0) return false;
    this.uses[pair]++;
    return true;
  }

  /** The existing links and those that were taken. `prices` has the latter's, where they are new. */
  answer(): { design: Design; kept: number; prices: Float64Array } {
    const {
      links: { ends, inputRows, linkOf, exists, terms },
      listedRows,
      ranked,
      uses,
    } = this;
    const isTaken = new Uint8Array(uses.length);
    for (let i = 0; i < ranked.length; i++) if ((i & 1) < uses[i >> 1]) isTaken[ranked[i]] = 1;
    const fates = new Uint8Array(uses.length);
    const costs = new Float64Array(uses.length);
    const prices = new Float64Array(uses.length);
    const newEnds = Array.from(ends.subarray(2 * inputRows));
    let [listed, kept, added] = [0, 0, 0];
    for (let row = 0; row < uses.length; row++) {
      if (row >= listedRows && isTaken[row] === 0) continue;
      if (row >= listedRows) newEnds.push(this.end(row, 0), this.end(row, 1));
      const link = row < listedRows ? linkOf(row) : row;
      const fate = exists?.[link] === 1 ? EXISTING : isTaken[link] === 0 ? DROPPED : exists ? ADDED : KEPT;
      costs[listed] = this.priceOfRow(link);
      fates[listed++] = fate;
      if (link !== row || fate === DROPPED) continue;
      kept++;
      if (fate !== EXISTING) prices[added++] = this.priceOfRow(row);
    }
    const design = { newEnds: Int32Array.from(newEnds), fates: fates.subarray(0, listed) };
    const priced = terms.pricing === 'count' ? design : { ...design, costs: costs.subarray(0, listed) };
    return { design: priced, kept, prices: prices.subarray(0, added) };
  }

  doublesAnyPair(): boolean {
    return this.uses.includes(2);
  }

  /** Whether the answer has a link between the pair. */
  joins(pair: number): boolean {
    return this.uses[pair] > 0 || this.links.exists?.[this.ranked[2 * pair]] === 1;
  }

  private end(row: number, side: number): number {
    return row < this.listedRows ? this.links.ends[2 * row + side] : this.built[2 * (row - this.listedRows) + side];
  }

  private priceOfRow(row: number): number {
    const { prices, metric } = this.links;
    return row < this.listedRows ? (prices?.[row] ?? 1) : metric!.distance(this.end(row, 0), this.end(row, 1));
  }

  private rank(pair: number, row: number): void {
    const { ranked } = this;
    if (this.isBefore(row, ranked[2 * pair])) {
      ranked[2 * pair + 1] = ranked[2 * pair];
      ranked[2 * pair] = row;
    } else if (this.isBefore(row, ranked[2 * pair + 1])) ranked[2 * pair + 1] = row;
  }

  private isBefore(row: number, other: number): boolean {
    if (other < 0) return true;
    const { exists } = this.links;
    return (exists?.[row] === 1 ? -1 : this.priceOfRow(row)) < (exists?.[other] === 1 ? -1 : this.priceOfRow(other));
  }
}
