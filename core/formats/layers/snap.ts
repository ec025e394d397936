// Joins lines where their ends meet, or nearly meet.
import { findRoot } from '../../graph/union-find';
import { metresAlong, placeFinder, type Approach, type Scale } from '../../network/geo/scale';
import { routeKey, type Line } from '../../network/geo/shapes';
import { distanceTo, partBetween, type Part, type Station } from './cut';
import type { Places } from './places';

/** A line, or the part of one between two places. */
export interface Piece {
  readonly line: number;
  readonly from: number;
  readonly to: number;
  /** Only where the line was cut. */
  readonly part?: Part;
}

type Cut = Approach & Station;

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
  for (const [x, y] of crossings(lines)) places.at(x, y);
  const snapper = new Snapper(places, metres + ROUNDING, scale);
  snapper.gather(ends);
  const cuts = snapper.findCuts(lines, ends);
  const pieces = lines.flatMap((points, line) => {
    const whole = { line, from: ends[2 * line], to: ends[2 * line + 1] };
    return points && cuts.has(line) ? snapper.cut(whole, points, [...cuts.get(line)!.values()]) : [whole];
  });
  return pieces.map((piece) => ({ ...piece, from: snapper.nodeAt(piece.from), to: snapper.nodeAt(piece.to) }));
}

/** The inner points that lines share, except where they only run side by side. */
function* crossings(lines: readonly (Line | undefined)[]): Iterable<Line> {
  const firstBends = new Map<string, Line>();
  for (const points of lines) {
    for (let at = 2; points && at + 2 < points.length; at += 2) {
      const [position, bend] = [`${points[at]} ${points[at + 1]}`, points.subarray(at - 2, at + 4)];
      const isRepeated = bend[0] === bend[2] && bend[1] === bend[3];
      const first = firstBends.get(position);
      if (!first) firstBends.set(position, bend);
      else if (!isRepeated && routeKey(first) !== routeKey(bend)) yield bend.subarray(2);
    }
  }
}

class Snapper {
  private readonly leader: Int32Array;
  private readonly near: ReturnType<typeof placeFinder>;
  /** The pairs of nodes that a line joins, as `pairKey` gives them. */
  private readonly linked = new Set<number>();

  constructor(
    private readonly places: Places,
    private readonly reach: number,
    private readonly scale: Scale,
  ) {
    this.leader = Int32Array.from(places.x.keys());
    this.near = placeFinder(places, reach, scale);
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
    const gapToLeader = new Float64Array(x.length).fill(Infinity);
    const loose = placed
      .filter((place) => place >= fixed)
      .sort((a, b) => degree[b] - degree[a] || x[a] - x[b] || y[a] - y[b]);
    for (const place of [...placed.filter((other) => other < fixed), ...loose]) {
      if (gapToLeader[place] < Infinity) continue;
      gapToLeader[place] = 0;
      for (const { place: other, gap } of this.near(x[place], y[place])) {
        if (other < fixed || gap >= gapToLeader[other]) continue;
        gapToLeader[other] = gap;
        this.leader[other] = place;
      }
    }
    for (let i = 0; i < ends.length; i += 2) this.linked.add(this.pairKey(ends[i], ends[i + 1]));
  }

  /** For each line, the nearest approach of each other node that comes within reach of it. */
  findCuts(lines: readonly (Line | undefined)[], ends: Int32Array): Map<number, Map<number, Cut>> {
    const cuts = new Map<number, Map<number, Cut>>();
    lines.forEach((points, line) => {
      const own = [this.nodeAt(ends[2 * line]), this.nodeAt(ends[2 * line + 1])];
      for (let at = 0; points && at + 2 < points.length; at += 2) {
        for (const { place: found, fraction, gap } of this.near(
          points[at],
          points[at + 1],
          points[at + 2],
          points[at + 3],
        )) {
          const place = this.nodeAt(found);
          if (own.includes(place) || gap > (cuts.get(line)?.get(place)?.gap ?? gap)) continue;
          if (!cuts.has(line)) cuts.set(line, new Map());
          cuts.get(line)!.set(place, { place, at, fraction, gap });
        }
      }
    });
    return cuts;
  }

  /** A cut within reach of the one before, or of the line's end, joins the two nodes instead: it leaves no sliver. */
  cut(whole: Piece, points: Line, cuts: Cut[]): Piece[] {
    const along = metresAlong(points, this.scale);
    const distanceOf = (cut: Cut): number => distanceTo(along, cut);
    const last: Cut = { place: whole.to, at: points.length - 4, fraction: 1, gap: 0 };
    const kept: Cut[] = [{ place: whole.from, at: 0, fraction: 0, gap: 0 }];
    for (const cut of cuts.sort((a, b) => distanceOf(a) - distanceOf(b) || a.place - b.place)) {
      const near = [kept.at(-1)!, last].find((other) => Math.abs(distanceOf(cut) - distanceOf(other)) <= this.reach);
      if (!near || !this.join(near.place, cut.place)) kept.push(cut);
    }
    if (kept.length === 1) return [whole];
    return kept.map((start, i) => {
      const end = kept[i + 1] ?? last;
      return { line: whole.line, from: start.place, to: end.place, part: partBetween(points, along, start, end) };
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
}
