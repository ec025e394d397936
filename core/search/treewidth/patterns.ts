import { WIDTH } from './elimination';

/** A vertex and its border all have different colours, so colours can stand for them. */
export const COLOURS = WIDTH + 1;
/** Some vertices are cut off for good. */
export const INFEASIBLE = -1;
export const NO_EDGES = 0;
const UNKNOWN = -2;

/** A partition of the colours has one bit for each pair that is in one class. */
type Partition = number;

const ALL_COLOURS = [...Array(COLOURS).keys()];
const PAIR_COUNT = (COLOURS * WIDTH) / 2;
const pairBit = (a: number, b: number): number => (a === b ? 0 : a < b ? 1 << ((b * (b - 1)) / 2 + a) : pairBit(b, a));
const PAIRS_AT = ALL_COLOURS.map((a) => ALL_COLOURS.reduce((bits, b) => bits | pairBit(a, b), 0));

/** How some edges connect the border of the part that they lie in, whatever fails. The rest sees no more of them. */
interface Pattern {
  /** When each colour fails, and last when nothing does. */
  readonly atBorder: Partition[];
  /** When something inside fails: the worst cases only, in ascending order. */
  readonly inside: Partition[];
  /** `atBorder`, three partitions to a number. */
  readonly low: number;
  readonly high: number;
}

/** Numbers the patterns as they turn up, and remembers what they give together. */
export class Patterns {
  /** How many joins had to be worked out. */
  misses = 0;
  private readonly patterns: Pattern[] = [];
  private readonly numberOf = new Map<string, number>();
  /** For any set of pairs, the partition that they force. */
  private readonly closure = Int32Array.from({ length: 1 << PAIR_COUNT }, (_, pairs) => close(pairs));
  /** Two patterns and their join, at a place that their hash picks. The latest to come stays. */
  private readonly joins = new Int32Array(3 << 18).fill(UNKNOWN);
  private readonly edges: number[] = [];
  private readonly forgotten: number[] = [];

  constructor(private readonly survive: 'nodes' | 'links') {
    this.number(Array<Partition>(COLOURS + 1).fill(0), []);
  }

  get count(): number {
    return this.patterns.length;
  }

  edge(a: number, b: number): number {
    return (this.edges[COLOURS * a + b] ??= this.numberEdge(a, b));
  }

  private numberEdge(a: number, b: number): number {
    const fails = (colour: number): boolean => this.survive === 'nodes' && (colour === a || colour === b);
    const atBorder = [...ALL_COLOURS, COLOURS].map((colour) => (fails(colour) ? 0 : pairBit(a, b)));
    return this.number(atBorder, this.survive === 'links' ? [0] : []);
  }

  /** Of two parts that share only border vertices. A failure inside one leaves the other whole. */
  join(first: number, second: number): number {
    const { joins, closure } = this;
    const at = 3 * (Math.imul(Math.imul(first, 0x2c1b3c6d) + second, 0x9e3779b1) >>> 14);
    if (joins[at] === first && joins[at + 1] === second) return joins[at + 2];
    const [a, b] = [this.patterns[first], this.patterns[second]];
    const besides = (one: Pattern, other: Pattern): Partition[] =>
      one.inside.map((p) => closure[p | other.atBorder[COLOURS]]);
    this.misses++;
    joins[at] = first;
    joins[at + 1] = second;
    const atBorder = a.atBorder.map((p, colour) => closure[p | b.atBorder[colour]]);
    return (joins[at + 2] = this.number(atBorder, [...besides(a, b), ...besides(b, a)]));
  }

  /** The vertex of this colour goes inside. Whatever else fails, it must stay connected to the border. */
  forget(pattern: number, colour: number): number {
    const known = this.forgotten[COLOURS * pattern + colour];
    if (known !== undefined) return known;
    const { atBorder, inside } = this.patterns[pattern];
    const without = (p: Partition): Partition => p & ~PAIRS_AT[colour];
    const others = atBorder.with(colour, atBorder[COLOURS]);
    const isCutOff = [...others, ...inside].some((p) => without(p) === p);
    const next = isCutOff ? INFEASIBLE : this.number(others.map(without), [...inside, atBorder[colour]].map(without));
    return (this.forgotten[COLOURS * pattern + colour] = next);
  }

  /** Whether it is a valid answer, once only two vertices are left. */
  isComplete(pattern: number): boolean {
    const { atBorder, inside } = this.patterns[pattern];
    return atBorder[COLOURS] !== 0 && !inside.includes(0);
  }

  /** Tends to be higher for a better pattern. */
  strength(pattern: number): number {
    const { low, high, inside } = this.patterns[pattern];
    return low + high - inside.length / 64;
  }

  /** Whether the first does for any surroundings that the second does for. */
  isAsGood(first: number, second: number): boolean {
    const a = this.patterns[first];
    const b = this.patterns[second];
    if (((b.low & ~a.low) | (b.high & ~a.high)) !== 0) return false;
    return a.inside.every((p) => contains(p, b.atBorder[COLOURS]) || b.inside.some((q) => contains(p, q)));
  }

  private number(atBorder: Partition[], cases: Partition[]): number {
    const isWorst = (p: Partition): boolean => p !== atBorder[COLOURS] && !cases.some((q) => q !== p && contains(p, q));
    const inside = [...new Set(cases.filter(isWorst))].sort((p, q) => p - q);
    const key = String.fromCharCode(...atBorder, ...inside);
    const known = this.numberOf.get(key);
    if (known !== undefined) return known;
    const pack = (partitions: Partition[]): number => partitions.reduce((bits, p) => (bits << PAIR_COUNT) | p, 0);
    this.numberOf.set(key, this.patterns.length);
    return this.patterns.push({ atBorder, inside, low: pack(atBorder.slice(0, 3)), high: pack(atBorder.slice(3)) }) - 1;
  }
}

function contains(p: Partition, q: Partition): boolean {
  return (q & ~p) === 0;
}

function close(pairs: number): Partition {
  for (const via of ALL_COLOURS) {
    const joined = ALL_COLOURS.filter((a) => (pairs & pairBit(a, via)) !== 0);
    for (const a of joined) for (const b of joined) pairs |= pairBit(a, b);
  }
  return pairs;
}
