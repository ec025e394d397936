import potpack from 'potpack';
import type { EdgeList, Graph } from '../../../graph/graph';
import { type Points, span } from './frame';
import { loadGraphviz } from './graphviz';

/** A connected component. Its graph numbers each vertex by its place in `vertices`. */
interface Part {
  readonly vertices: number[];
  readonly graph: EdgeList;
}

/**
 * Lays out each connected part alone, with room in proportion to its vertices, and packs them side by side.
 * Graphviz's own packing draws a small part as large as the main one, and takes minutes for thousands of them.
 * The same graph gives the same points.
 */
export async function layOut(graph: Graph): Promise<Points> {
  const layOutPart = await loadGraphviz();
  const boxes = partsOf(graph).map(({ vertices, graph: part }) => {
    const { x, y } = turnLengthwise(layOutPart(part));
    const [across, down] = [span(x), span(y)];
    const scale = Math.sqrt(vertices.length) / (Math.max(across.size, down.size) || 1);
    const offsets = {
      x: x.map((value) => scale * (value - across.middle)),
      y: y.map((value) => scale * (value - down.middle)),
    };
    return { vertices, offsets, x: 0, y: 0, w: scale * across.size + 1, h: scale * down.size + 1 };
  });
  potpack(boxes);

  const points = { x: new Float64Array(graph.vertexCount), y: new Float64Array(graph.vertexCount) };
  for (const { vertices, offsets, x, y, w, h } of boxes) {
    vertices.forEach((v, i) => {
      points.x[v] = x + w / 2 + offsets.x[i];
      points.y[v] = y + h / 2 + offsets.y[i];
    });
  }
  return points;
}

function partsOf({ vertexCount, firstArc, arcHead }: Graph): Part[] {
  const placeInPart = new Int32Array(vertexCount).fill(-1);
  const parts: Part[] = [];
  for (let root = 0; root < vertexCount; root++) {
    if (placeInPart[root] >= 0) continue;
    placeInPart[root] = 0;
    const vertices = [root];
    const ends: number[] = [];
    for (const v of vertices) {
      for (const w of arcHead.subarray(firstArc[v], firstArc[v + 1])) {
        if (placeInPart[w] < 0) placeInPart[w] = vertices.push(w) - 1;
        if (placeInPart[v] < placeInPart[w]) ends.push(placeInPart[v], placeInPart[w]);
      }
    }
    parts.push({ vertices, graph: { vertexCount: vertices.length, ends: Int32Array.from(ends) } });
  }
  return parts;
}

/** Turns the points so that their principal axis is level, as screens are wide. */
function turnLengthwise({ x, y }: Points): Points {
  const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const covariance = (a: Float64Array, b: Float64Array): number =>
    mean(a.map((value, v) => value * b[v])) - mean(a) * mean(b);
  const angle = Math.atan2(2 * covariance(x, y), covariance(x, x) - covariance(y, y)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x.map((_, v) => cos * x[v] + sin * y[v]), y: y.map((_, v) => cos * y[v] - sin * x[v]) };
}
