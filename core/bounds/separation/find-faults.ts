import type { EdgeMask, Graph } from '../../graph/graph';
import { Pieces, sizeOf } from './pieces';
import { cutAround, type RowShape } from '../lp/rows';

/**
 * The rows that a set of edges violates: a cut for each of its components, and a split for each of its cut vertices.
 * There is one at least unless the edges are 2-connected. O(n + m) and the size of the rows taken.
 */
export function* findFaults(graph: Graph, mask: EdgeMask): Generator<RowShape, void> {
  const pieces = new Pieces(graph, mask);
  for (let place = 0; place < graph.vertexCount; place++) {
    if (pieces.root[place] === place) {
      const component = pieces.component(place);
      if (2 * sizeOf(component) <= graph.vertexCount) yield cutAround(pieces.vertices(component));
    }
    const around = pieces.without(place);
    if (around.length < 2) continue;
    const largest = around.reduce((best, piece) => (sizeOf(piece) > sizeOf(best) ? piece : best));
    yield { centre: pieces.vertexAt[place], sets: around.filter((piece) => piece !== largest).map((piece) => pieces.vertices(piece)) };
  }
}
