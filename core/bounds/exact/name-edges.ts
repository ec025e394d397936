import type { Model } from '../lp/model';
import { isDearerTwin } from '../lp/witness';

/** As a witness does: by their ends, and whether each is the dearer of two between them. */
export function nameEdges(model: Model, edges: ArrayLike<number>): Int32Array {
  const { ends } = model.graph;
  const names = new Int32Array(3 * edges.length);
  for (let i = 0; i < edges.length; i++) {
    names[3 * i] = ends[2 * edges[i]];
    names[3 * i + 1] = ends[2 * edges[i] + 1];
    names[3 * i + 2] = Number(model.survive === 'links' && isDearerTwin(model, edges[i]));
  }
  return names;
}
