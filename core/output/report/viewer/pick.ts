// From a point of the drawing to a node or a link.
import type { ViewerData } from '../map/viewer-data';
import { pathOf } from './choice';

/** The node within reach that is nearest, or -1. One that may have a label goes before a junction. */
export function nodeAt({ nodes, labelOrder }: ViewerData, x: number, y: number, reach: number): number {
  const distanceOf = (v: number): number => Math.hypot(nodes[v].x - x, nodes[v].y - y);
  const labelled = labelOrder[nearest(labelOrder.length, reach, (place) => distanceOf(labelOrder[place]))];
  return labelled ?? nearest(nodes.length, reach / 2, distanceOf);
}

/** The same for a link, by its place. */
export function linkAt(data: ViewerData, x: number, y: number, reach: number): number {
  return nearest(data.before.length, reach, (place) => {
    const lines = pathOf(data, place).split('M');
    return Math.min(...lines.map((line) => distanceTo(line.split(' ').map(Number), x, y)));
  });
}

function nearest(count: number, reach: number, distanceOf: (item: number) => number): number {
  let [found, least] = [-1, reach];
  for (let item = 0; item < count; item++) {
    const distance = distanceOf(item);
    if (distance < least) [found, least] = [item, distance];
  }
  return found;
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
