// From a click on the map to a node or a link, and back to where that link runs.
import type { Drawn } from '../../server/views';
import { type Failure, joins } from './failure';

type Link = readonly [number, number];

const NODE_PIXELS = 10;
const LINK_PIXELS = 12;

/** The node at a point of the drawing, or else the nearest link. `pixel` is a pixel's size in the drawing's units. */
export function failureAt(
  { viewer: { nodes }, ends, routes }: Drawn,
  x: number,
  y: number,
  pixel: number,
): Failure | undefined {
  let found: Failure | undefined;
  let reach = NODE_PIXELS * pixel;
  const consider = (distance: number, failure: Failure): void => {
    if (distance < reach) [found, reach] = [failure, distance];
  };
  nodes.forEach((spot, node) => consider(Math.hypot(spot.x - x, spot.y - y), { node }));
  if (found !== undefined) return found;

  reach = LINK_PIXELS * pixel;
  const isRouted = new Set(routes.map(({ link }) => String(link)));
  for (let at = 0; at < ends.length; at += 2) {
    const link = [ends[at], ends[at + 1]] as const;
    if (!isRouted.has(String(link)))
      consider(
        distanceTo(
          link.flatMap((v) => [nodes[v].x, nodes[v].y]),
          x,
          y,
        ),
        { link },
      );
  }
  for (const { link, path } of routes) {
    for (const line of path.split('M'))
      consider(distanceTo(line.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [], x, y), { link });
  }
  return found;
}

export function pathOf({ viewer: { nodes }, routes }: Drawn, link: Link): string {
  const route = routes.find((each) => joins(each.link, 0, link));
  return route?.path ?? `M${link.map((v) => `${nodes[v].x} ${nodes[v].y}`).join(' ')}`;
}

/** `line` holds x and y of each corner. */
function distanceTo(line: number[], x: number, y: number): number {
  let least = Infinity;
  for (let at = 0; at + 3 < line.length; at += 2) {
    const [fromX, fromY] = [line[at] - x, line[at + 1] - y];
    const [dx, dy] = [line[at + 2] - line[at], line[at + 3] - line[at + 1]];
    const along = Math.min(1, Math.max(0, -(fromX * dx + fromY * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, Math.hypot(fromX + along * dx, fromY + along * dy));
  }
  return least;
}
