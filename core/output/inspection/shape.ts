import type { BlockLabels } from '../../graph/block-labels';
import type { EdgeList } from '../../graph/graph';
import type { Result } from '../../problem/result';

/** What a result says of its input, from the depth-first forest that finds the weak points too. */
export function shapeOf({ vertexCount, ends }: EdgeList, { parent, block }: BlockLabels): Result['input'] {
  const isLarge = new Uint8Array(vertexCount);
  /** How many blocks each vertex is in, up to two. */
  const blocksAt = new Uint8Array(vertexCount);
  let [pieces, blocks, cutVertices, components] = [0, 0, 0, 0];
  for (let v = 0; v < vertexCount; v++) {
    if (parent[v] < 0) {
      components++;
      continue;
    }
    blocksAt[v] = 1;
    if (block[v] === v) {
      pieces++;
      if (blocksAt[parent[v]] < 2 && ++blocksAt[parent[v]] === 2) cutVertices++;
    } else if (isLarge[block[v]] === 0) {
      isLarge[block[v]] = 1;
      blocks++;
    }
  }
  const twoConnected = blocks === 1 && pieces === 1 && components === 1;
  const bridges = pieces - blocks;
  return { vertices: vertexCount, edges: ends.length / 2, twoConnected, blocks, bridges, cutVertices, components };
}
