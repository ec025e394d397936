import type { EdgeMask, Graph } from '../../graph/graph';
import type { Instance } from '../../problem/instance';
import { cutAround, type RowShape } from '../lp/rows';
import { Pieces, sizeOf } from './pieces';

/**
 * The rows that a set of edges violates: a cut for each of its components, and a split for each of its cut vertices or
 * a cut for each of its bridges. There is one at least unless the edges survive. O(n + m) and the size of the rows
 * taken.
 */
export function* findFaults(
  graph: Graph,
  mask: EdgeMask,
  survive: Instance['survive'] = 'nodes',
): Generator<RowShape, void> {
  const pieces = new Pieces(graph, mask);
  const blockEdges = survive === 'links' ? pieces.countBlockEdges(graph, mask) : undefined;
  for (let place = 0; place < graph.vertexCount; place++) {
    if (pieces.root[place] === place) {
      const component = pieces.component(place);
      if (2 * sizeOf(component) <= graph.vertexCount) yield cutAround(pieces.vertices(component));
    }
    if (blockEdges !== undefined) {
      if (blockEdges[place] === 1) yield cutAround(pieces.vertices(pieces.smallerSide(place)));
      continue;
    }
    const around = pieces.without(place);
    if (around.length < 2) continue;
    const largest = around.reduce((best, piece) => (sizeOf(piece) > sizeOf(best) ? piece : best));
    const sets = around.filter((piece) => piece !== largest).map((piece) => pieces.vertices(piece));
    yield { centre: pieces.vertexAt[place], sets };
  }
}
