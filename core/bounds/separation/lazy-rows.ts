import type { EdgeMask, Graph } from '../../graph/graph';
import { nodesFail, type Requirement } from '../../problem/requirement';
import { cutAround, type SetRow } from '../lp/rows';
import { Pieces, sizeOf } from './pieces';

/**
 * Lazy constraints: rows that an integral solution violates. Yields at least one if it is infeasible: a cut for each of its
 * components, and a split for each cut vertex or a cut for each bridge. O(n + m) and the size of the rows taken.
 */
export function* findLazyRows(graph: Graph, mask: EdgeMask, requirement: Requirement): Generator<SetRow, void> {
  const pieces = new Pieces(graph, mask);
  const blockEdges = nodesFail(requirement) ? undefined : pieces.countBlockEdges(graph, mask);
  for (let place = 0; place < graph.vertexCount; place++) {
    if (pieces.root[place] === place) {
      const component = pieces.component(place);
      if (2 * sizeOf(component) <= graph.vertexCount) yield cutAround(pieces.vertices(component));
    }
    if (blockEdges !== undefined) {
      if (blockEdges[place] === 1) yield cutAround(pieces.vertices(pieces.smallerSide(place)));
      continue;
    }
    if (!pieces.isCutVertex(place)) continue;
    const around = pieces.without(place);
    const largest = around.reduce((best, piece) => (sizeOf(piece) > sizeOf(best) ? piece : best));
    const sets = around.filter((piece) => piece !== largest).map((piece) => pieces.vertices(piece));
    yield { kind: 'split', centre: pieces.vertexAt[place], sets };
  }
}
