// Graphs on which a simpler version of some step takes more than linear time. Each has roughly n vertices.
import { cycle, type Join, ladder, wheel } from '../../graph/generators/families';
import { shuffleGraph } from '../../graph/generators/generators';
import type { EdgeList } from '../../graph/graph';
import { Random } from '../../graph/random';

type Shape = (n: number, join: Join, random: Random) => void;

/** Replaces each edge of a smaller shape. `fresh` gives a new vertex. */
function withEdgesReplaced(
  base: Shape,
  share: number,
  replace: (u: number, v: number, path: (...vertices: number[]) => void, fresh: () => number, random: Random) => void,
): Shape {
  return (n, join, random) => {
    let count = Math.ceil(n * share);
    const path = (...vertices: number[]) => vertices.slice(1).forEach((v, i) => join(vertices[i], v));
    base(count, (u, v) => replace(u, v, path, () => count++, random), random);
  };
}

const halfSubdivided = (base: Shape) =>
  withEdgesReplaced(base, 1 / 2, (u, v, path, fresh, random) => (random.below(2) ? path(u, v) : path(u, fresh(), v)));

function thinEars(n: number, join: Join, random: Random): void {
  cycle(5, join);
  for (let built = 5; built < n;) {
    const [from, to] = [built - 1 - random.below(5), built - 1 - random.below(5)];
    if (from === to) continue;
    join(from, built++);
    if (random.below(2)) join(built - 1, built++);
    join(built - 1, to);
  }
}

export const HARD_SHAPES: Record<string, Shape> = {
  'a ladder with subdivided rungs': (n, join) => ladder(n, join, 1),
  'a ladder with three vertices in each rung': (n, join) => ladder(n, join, 3),
  'a ladder with half its edges subdivided': halfSubdivided((n, join) => ladder(n, join, 0)),
  'a wheel with half its edges subdivided': halfSubdivided(wheel),
  'a thin chain of 2-ears and 3-ears': thinEars,
  'a ring of pentagons, each a candidate of Lemma 4': withEdgesReplaced(cycle, 1 / 4, (u, v, path, fresh) =>
    path(u, fresh(), fresh(), fresh(), v, u),
  ),
  'a wheel with a 3-ear beside each edge': withEdgesReplaced(wheel, 1 / 5, (u, v, path, fresh) =>
    path(u, fresh(), fresh(), v, u),
  ),
};

export function buildShape(name: string, n: number, seed: number): EdgeList {
  const random = new Random(seed);
  const ends: number[] = [];
  HARD_SHAPES[name](n, (u, v) => ends.push(u, v), random);
  return shuffleGraph(
    { vertexCount: ends.reduce((most, v) => Math.max(most, v)) + 1, ends: Int32Array.from(ends) },
    random,
  );
}
