// Which of a network's lines passes nearest to a place.
import type Flatbush from 'flatbush';
import type { Advice } from '../../base/errors';
import { counted } from '../../base/wording';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { load } from '../../network/geo/crs';
import { coordinatesOf, type Coordinates } from '../../network/geo/geometry';
import { routesOf } from '../../network/geo/routes';
import { approachOf, jumps, scaleIn, searchBox, type Scale } from '../../network/geo/scale';
import { isPositionName, type Line } from '../../network/geo/shapes';
import type { Network } from '../../network/network';
import { linkOfRow, rowCount, rowEnds } from '../../network/rows';
import { reversed, unbroken, type Station } from './cut';

/** The nearest place on a line, and how many metres away it is. */
export interface Foot extends Station {
  readonly line: number;
  readonly gap: number;
}

/** Metres up to which a gap is taken for a slip of the hand: between two parts, and within one. */
const [GAP_BETWEEN, GAP_WITHIN] = [100, 5];

/** Each link's route, from its first end to its second. None for a copy of a link, or where the route has gaps. */
export function linesOf(network: Network, { x, y }: Coordinates, scale: Scale): (Line | undefined)[] {
  const [ends, routes] = [rowEnds(network), routesOf(network)];
  return Array.from({ length: rowCount(network) }, (_, row) => {
    const [u, v] = [ends[2 * row], ends[2 * row + 1]];
    if (linkOfRow(network, row) !== row) return undefined;
    const [line, more] = unbroken(routes?.get(row) ?? [Float64Array.of(x[u], y[u], x[v], y[v])], scale);
    if (more || line.some(Number.isNaN)) return undefined;
    const gaps = (from: number, to: number): number =>
      Math.hypot(x[from] - line[0], y[from] - line[1]) + Math.hypot(x[to] - line.at(-2)!, y[to] - line.at(-1)!);
    return gaps(v, u) < gaps(u, v) ? reversed(line) : line;
  });
}

type Finder = (x: number, y: number, most?: number, isWanted?: (line: number) => boolean) => Foot | undefined;

/** Undefined if there are no lines. The search widens fourfold until it finds one, or has passed `most` metres. */
export function nearestLineFinder(lines: readonly (Line | undefined)[], scale: Scale): Finder | undefined {
  const [owners, starts]: number[][] = [[], []];
  lines.forEach((points, line) => {
    for (let at = 0; points && at + 2 < points.length; at += 2) {
      if (!jumps(points[at], points[at + 2], scale)) starts[owners.push(line) - 1] = at;
    }
  });
  if (owners.length === 0) return undefined;
  const segmentOf = (i: number): Line => lines[owners[i]]!.subarray(starts[i], starts[i] + 4);
  const index: Flatbush = new (load('flatbush').default)(owners.length);
  for (let i = 0; i < owners.length; i++) {
    const [x1, y1, x2, y2] = segmentOf(i);
    index.add(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
  }
  index.finish();
  return (x, y, most = Infinity, isWanted = () => true) => {
    let best: Foot | undefined;
    for (let reach = 1; reach < 4 * most && !(best && best.gap <= reach / 4); reach *= 4) {
      const [wide, high] = scale(x, y).map((metres) => reach / metres);
      for (const i of searchBox(index, [x - wide, y - high, x + wide, y + high], scale)) {
        if (!isWanted(owners[i])) continue;
        const { fraction, gap } = approachOf(i, x, y, segmentOf(i), scale);
        if (!best || gap < best.gap || (gap === best.gap && owners[i] < best.line))
          best = { line: owners[i], at: starts[i], fraction, gap };
      }
    }
    return best && best.gap <= most ? best : undefined;
  };
}

/** To two digits, and to whole metres. */
export function roundedUp(metres: number): number {
  const step = 10 ** Math.max(0, Math.floor(Math.log10(metres)) - 1);
  return Math.ceil(metres / step) * step;
}

/** For lines without ids that were read without `snap`: the least distance that closes the gaps at their loose ends. */
export function snapAdvice(network: Network): (Advice & { reason: string })[] {
  const { ids, readWith } = network;
  const ends = rowEnds(network);
  const parent = makeSingletons(new Int32Array(ids.length));
  const [degree, neighbour] = [parent.map(() => 0), parent.slice()];
  ends.forEach((v, i) => {
    if (linkOfRow(network, i >> 1) === i >> 1) degree[v]++;
    neighbour[v] = ends[i ^ 1];
    parent[findRoot(parent, v)] = findRoot(parent, ends[i ^ 1]);
  });
  const loose = [...degree.keys()].filter((v) => degree[v] === 1 && isPositionName(ids.get(v)));
  const places = loose.length > 0 && readWith?.snap === undefined ? coordinatesOf(network) : undefined;
  if (!places) return [];
  const scale = scaleIn(network, places);
  const nearest = nearestLineFinder(linesOf(network, places, scale), scale);
  const areApart = (v: number, line: number): boolean => findRoot(parent, v) !== findRoot(parent, ends[2 * line]);
  const feet = loose.flatMap((v) => {
    const isOther = (line: number): boolean => !ends.subarray(2 * line, 2 * line + 2).includes(neighbour[v]);
    const [x, y] = [places.x[v], places.y[v]];
    const foot = nearest?.(x, y, GAP_BETWEEN, (line) => areApart(v, line)) ?? nearest?.(x, y, GAP_WITHIN, isOther);
    return foot ? [{ v, ...foot }] : [];
  });
  const closed = feet
    .sort((a, b) => a.gap - b.gap)
    .filter(({ v, line, gap }) => {
      const isNeeded = gap <= GAP_WITHIN || areApart(v, line);
      parent[findRoot(parent, v)] = findRoot(parent, ends[2 * line]);
      return isNeeded;
    });
  if (closed.length === 0) return [];
  const metres = closed.at(-1)!.gap < 1e-3 ? 0 : roundedUp(closed.at(-1)!.gap);
  const reason = `${counted(closed.length, 'line end stops', 'line ends stop')} within ${metres} m of another line, unjoined.`;
  return [{ option: 'snap', suggestedValue: metres, reason }];
}
