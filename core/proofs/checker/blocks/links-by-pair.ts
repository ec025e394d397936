import type { Answer } from '../../../problem/answer';
import type { Links } from '../../../problem/goal/links';
import { Edges } from '../edges';

/** The links between each pair of vertices, and which of them the answer takes. A pair goes by its first row. */
export class LinksByPair {
  /** The simple graph, with each vertex numbered by its place in the certificate's ids. */
  readonly pairs: Edges;
  private readonly listedRows: number;
  /** Each pair's cheapest row and its next cheapest, or -1. Existing links come first. */
  private readonly ranked: Int32Array;
  private readonly uses: Uint8Array;

  /** Where any pair may be joined, `built` lists those that matter, two ends each. `isSimple` says that no pair has two rows. */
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
      if (u === v || (row < listedRows ? !links.isLink(row) : this.priceOfRow(row) === Infinity)) continue;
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

  /** The new links among those that were taken. */
  answer(): Answer {
    const { links, listedRows, ranked, uses } = this;
    const rows = new Uint8Array(listedRows);
    const pairs: number[] = [];
    for (let i = 0; i < ranked.length; i++) {
      if ((i & 1) >= uses[i >> 1]) continue;
      if (ranked[i] >= listedRows) pairs.push(this.end(ranked[i], 0), this.end(ranked[i], 1));
      else if (links.exists?.[ranked[i]] !== 1) rows[ranked[i]] = 1;
    }
    return { rows, pairs: Int32Array.from(pairs) };
  }

  private end(row: number, side: number): number {
    return row < this.listedRows ? this.links.ends[2 * row + side] : this.built[2 * (row - this.listedRows) + side];
  }

  private priceOfRow(row: number): number {
    const { prices, anyPair } = this.links;
    return row < this.listedRows ? (prices?.[row] ?? 1) : anyPair!.prices.distance(this.end(row, 0), this.end(row, 1));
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
