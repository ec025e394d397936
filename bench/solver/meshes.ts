import { createRequire } from 'node:module';
import type { EdgeList } from '../../core/graph/graph';
import { IntList } from '../../core/graph/int-list';
import { Random } from '../../core/graph/random';

/** The borders of the Voronoi cells of random points: a planar mesh of about n vertices, with three edges at nearly all. */
export function voronoiMesh(n: number, seed: number): EdgeList {
  const { default: Delaunator }: typeof import('delaunator') = createRequire(__filename)('delaunator');
  const random = new Random(seed);
  // There are about two triangles for each point, and each triangle is a vertex.
  const { halfedges } = new Delaunator(Float64Array.from({ length: 2 * Math.round(n / 2) }, () => random.fraction()));
  const ends = new IntList();
  halfedges.forEach((opposite, side) => {
    if (opposite > side) ends.append([Math.floor(side / 3), Math.floor(opposite / 3)]);
  });
  return { vertexCount: halfedges.length / 3, ends: ends.toArray() };
}
