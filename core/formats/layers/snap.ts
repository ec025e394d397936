// Joins lines where their ends meet, or nearly meet.
import { createRequire } from 'node:module';
import type Flatbush from 'flatbush';
import { findRoot } from '../../graph/union-find';
import type { Line } from '../../network/geo/shapes';
import type { Places } from './places';

/** How many metres a step of 1 in x, and in y, makes at this y. */
export type Scale = (y: number) => readonly [number, number];

/** A line, or the part of one between two places. */
export interface Piece {
  readonly line: number;
  readonly from: number;
  readonly to: number;
  /** Only where the line was cut: the part, and its share of the length. */
  readonly part?: { readonly points: Line; readonly share: number };
}

interface Cut {
  readonly place: number;
  /** The index in the line of the x at which the segment starts, and how far along the segment the cut is. */
  readonly at: number;
  readonly fraction: number;
  readonly gap: number;
}

/** Below a millimetre, a gap is only rounding. */
const ROUNDING = 1e-3;

/**
 * `ends` has two places for each line, and `lines` has the points of those lines that may be cut.
 * Nearby places first gather around leaders, which keeps a chain of short lines from shrinking to a point. Then each
 * node cuts the lines that pass within reach.
 */
export function snapLines(
  lines: readonly (Line | undefined)[],
  ends: Int32Array,
  places: Places,
  metres: number,
  scale: Scale,
): Piece[] {
  const snapper = new Snapper(places, metres + ROUNDING, scale);
  snapper.gather(ends);
  const cuts = snapper.findCuts(lines, ends);
  const pieces = lines.flatMap((points, line) => {
    const whole = { line, from: ends[2 * line], to: ends[2 * line + 1] };
    return points && cuts.has(line) ? snapper.cut(whole, points, [...cuts.get(line)!.values()]) : [whole];
  });
  return pieces.map((piece) => ({ ...piece, from: snapper.nodeAt(piece.from), to: snapper.nodeAt(piece.to) }));
}

class Snapper {
  private readonly leader: Int32Array;
  /** The pairs of nodes that a line joins, as `pairKey` gives them. */
  private readonly linked = new Set<number>();

  constructor(
    private readonly places: Places,
    private readonly reach: number,
    private readonly scale: Scale,
  ) {
    this.leader = Int32Array.from(places.x.keys());
  }

  nodeAt(place: number): number {
    return findRoot(this.leader, place);
  }

  /** Named nodes lead first, and then the places where most lines end. The file's order plays no part. */
  gather(ends: Int32Array): void {
    const { x, y, fixed } = this.places;
    const degree = new Int32Array(x.length);
    for (const place of ends) degree[place]++;
    const placed = [...x.keys()].filter((place) => !Number.isNaN(x[place]));
    const index = this.indexOf(placed);
    const gapToLeader = new Float64Array(x.length).fill(Infinity);
    const loose = placed
      .filter((place) => place >= fixed)
      .sort((a, b) => degree[b] - degree[a] || x[a] - x[b] || y[a] - y[b]);
    for (const place of [...placed.filter((other) => other < fixed), ...loose]) {
      if (gapToLeader[place] < Infinity) continue;
      gapToLeader[place] = 0;
      const [across, up] = this.scale(y[place]);
      for (const found of index?.search(...this.box(x[place], y[place], x[place], y[place])) ?? []) {
        const other = placed[found];
        const gap = Math.hypot((x[other] - x[place]) * across, (y[other] - y[place]) * up);
        if (other < fixed || gap > this.reach || gap >= gapToLeader[other]) continue;
        gapToLeader[other] = gap;
        this.leader[other] = place;
      }
    }
    for (let i = 0; i < ends.length; i += 2) this.linked.add(this.pairKey(ends[i], ends[i + 1]));
  }

  /** For each line, the nearest approach of each other node that comes within reach of it. */
  findCuts(lines: readonly (Line | undefined)[], ends: Int32Array): Map<number, Map<number, Cut>> {
    const { x, y } = this.places;
    const placed = [...x.keys()].filter((place) => !Number.isNaN(x[place]));
    const index = this.indexOf(placed);
    const cuts = new Map<number, Map<number, Cut>>();
    lines.forEach((points, line) => {
      const own = [this.nodeAt(ends[2 * line]), this.nodeAt(ends[2 * line + 1])];
      for (let at = 0; points && at + 2 < points.length; at += 2) {
        const [x1, y1, x2, y2] = [points[at], points[at + 1], points[at + 2], points[at + 3]];
        for (const found of index?.search(...this.box(x1, y1, x2, y2)) ?? []) {
          const place = this.nodeAt(placed[found]);
          if (own.includes(place)) continue;
          const [across, up] = this.scale(y[placed[found]]);
          const [dx, dy] = [(x2 - x1) * across, (y2 - y1) * up];
          const [px, py] = [(x[placed[found]] - x1) * across, (y[placed[found]] - y1) * up];
          const fraction = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
          const gap = Math.hypot(px - fraction * dx, py - fraction * dy);
          if (gap > (cuts.get(line)?.get(place)?.gap ?? this.reach)) continue;
          if (!cuts.has(line)) cuts.set(line, new Map());
          cuts.get(line)!.set(place, { place, at, fraction, gap });
        }
      }
    });
    return cuts;
  }

  /** A cut within reach of the one before, or of the line's end, joins the two nodes instead: it leaves no sliver. */
  cut(whole: Piece, points: Line, cuts: Cut[]): Piece[] {
    const along = [0];
    for (let at = 2; at < points.length; at += 2) {
      const [across, up] = this.scale(points[at + 1]);
      const step = Math.hypot((points[at] - points[at - 2]) * across, (points[at + 1] - points[at - 1]) * up);
      along.push(along.at(-1)! + step);
    }
    const distanceOf = ({ at, fraction }: Cut): number =>
      along[at / 2] + fraction * (along[at / 2 + 1] - along[at / 2]);
    const last: Cut = { place: whole.to, at: points.length - 4, fraction: 1, gap: 0 };
    const kept: Cut[] = [{ place: whole.from, at: 0, fraction: 0, gap: 0 }];
    for (const cut of cuts.sort((a, b) => distanceOf(a) - distanceOf(b) || a.place - b.place)) {
      const near = [kept.at(-1)!, last].find((other) => Math.abs(distanceOf(cut) - distanceOf(other)) <= this.reach);
      if (!near || !this.join(near.place, cut.place)) kept.push(cut);
    }
    if (kept.length === 1) return [whole];
    const pointAt = ({ at, fraction }: Cut): number[] =>
      [at, at + 1].map((i) => (fraction === 1 ? points[i + 2] : points[i] + fraction * (points[i + 2] - points[i])));
    return kept.map((start, i) => {
      const end = kept[i + 1] ?? last;
      const between = points.subarray(start.at + (start.fraction === 1 ? 4 : 2), end.at + (end.fraction === 0 ? 0 : 2));
      const share = (distanceOf(end) - distanceOf(start)) / along.at(-1)! || 0;
      const part = { points: Float64Array.from([...pointAt(start), ...between, ...pointAt(end)]), share };
      return { line: whole.line, from: start.place, to: end.place, part };
    });
  }

  /** Whether the two are now joined, as one node or by a line that was there. Two named nodes stay apart. */
  private join(a: number, b: number): boolean {
    if (this.linked.has(this.pairKey(a, b))) return true;
    const [low, high] = [this.nodeAt(a), this.nodeAt(b)].sort((p, q) => p - q);
    if (high < this.places.fixed) return low === high;
    this.leader[high] = low;
    return true;
  }

  private pairKey(a: number, b: number): number {
    const [u, v] = [this.nodeAt(a), this.nodeAt(b)];
    return Math.min(u, v) * this.leader.length + Math.max(u, v);
  }

  private box(x1: number, y1: number, x2: number, y2: number): [number, number, number, number] {
    const [across, up] = this.scale(Math.abs(y1) > Math.abs(y2) ? y1 : y2).map((metres) => this.reach / metres);
    return [Math.min(x1, x2) - across, Math.min(y1, y2) - up, Math.max(x1, x2) + across, Math.max(y1, y2) + up];
  }

  private indexOf(placed: number[]): Flatbush | undefined {
    if (placed.length === 0) return undefined;
    const { x, y } = this.places;
    // Loaded only for --snap.
    const Index: typeof Flatbush = createRequire(__filename)('flatbush');
    const index = new Index(placed.length);
    for (const place of placed) index.add(x[place], y[place], x[place], y[place]);
    index.finish();
    return index;
  }
}
