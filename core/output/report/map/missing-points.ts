import type { Graph } from '../../../graph/graph';
import { type Frame, FRAME_WIDTH, type Points } from './frame';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SMOOTHING_ROUNDS = 50;
const EDGE_MARGIN = 14;

/** Gives each vertex without a point the mean of its neighbours'. Those with no path to any point line up along the bottom. */
export function placeNearNeighbours(graph: Graph, frame: Frame): void {
  const { x, y } = frame;
  const order = [...x.keys()].filter((v) => !Number.isNaN(x[v]));
  const knownCount = order.length;
  for (const v of order) {
    for (let arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      const w = graph.arcHead[arc];
      if (!Number.isNaN(x[w])) continue;
      [x[w], y[w]] = [x[v], y[v]];
      order.push(w);
    }
  }
  const reached = order.slice(knownCount);
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) for (const v of reached) moveToMean(graph, frame, v);
  // A dead end has come to rest on top of the vertex that it hangs from.
  const step = Math.min(19, 160 / Math.sqrt(knownCount));
  for (const v of reached) nudge(frame, v, step, v);

  const stranded = [...x.keys()].filter((v) => Number.isNaN(x[v]));
  stranded.forEach((v, i) => {
    x[v] = EDGE_MARGIN + i * Math.min(24, (FRAME_WIDTH - 2 * EDGE_MARGIN) / stranded.length);
    y[v] = frame.height - EDGE_MARGIN * (1 + (i % 2));
  });
}

/** Fans out vertices that share a point, such as two routers in one city, so that each can be seen and pointed at. */
export function separateCoinciding(points: Points): void {
  const earlierAt = new Map<string, number>();
  const step = Math.min(7, 60 / Math.sqrt(points.x.length));
  for (let v = 0; v < points.x.length; v++) {
    const place = `${points.x[v]} ${points.y[v]}`;
    const earlier = earlierAt.get(place) ?? 0;
    earlierAt.set(place, earlier + 1);
    nudge(points, v, step * Math.sqrt(earlier), earlier);
  }
}

function moveToMean({ firstArc, arcHead }: Graph, points: Points, v: number): void {
  for (const axis of [points.x, points.y]) {
    let sum = 0;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) sum += axis[arcHead[arc]];
    axis[v] = sum / (firstArc[v + 1] - firstArc[v]);
  }
}

function nudge({ x, y }: Points, v: number, distance: number, turns: number): void {
  x[v] += distance * Math.cos(turns * GOLDEN_ANGLE);
  y[v] += distance * Math.sin(turns * GOLDEN_ANGLE);
}
