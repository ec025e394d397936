// Planar graphs that fall apart at a few vertices, again and again.
import { IntList } from '../int-list';
import type { Random } from '../random';
import type { Join } from './families';

/** A random tree with no vertex of degree 2, and a ring through its leaves. */
export function halin(n: number, join: Join, random: Random): void {
  const parent = new Int32Array(n);
  // The ring is a list of places, so that a leaf can hand its own to a child.
  const leafAt = new Int32Array(n);
  const nextPlace = new Int32Array(n);
  leafAt.set([1, 2, 3]);
  nextPlace.set([1, 2, 0]);
  let places = 3;
  for (let built = 4; built < n; places++) {
    const place = random.below(places);
    const forks = built + 1 < n && random.below(4) > 0;
    const above = forks ? leafAt[place] : parent[leafAt[place]];
    if (forks) parent[(leafAt[place] = built++)] = above;
    parent[(leafAt[places] = built++)] = above;
    nextPlace[places] = nextPlace[place];
    nextPlace[place] = places;
  }
  for (let v = 1; v < n; v++) join(parent[v], v);
  for (let place = 0; place < places; place++) join(leafAt[place], leafAt[nextPlace[place]]);
}

/** The gasket: each triangle becomes three, the largest first. Vertices that are left over lie on an edge. */
export function sierpinski(n: number, join: Join): void {
  const corners = new IntList(3 * n);
  corners.append([0, 1, 2]);
  let [built, first] = [3, 0];
  for (; built + 3 <= n; built += 3, first += 3) {
    const [a, b, c] = corners.items.subarray(first, first + 3);
    const [ab, bc, ca] = [built, built + 1, built + 2];
    corners.append([a, ab, ca, ab, b, bc, ca, bc, c]);
  }
  for (; first < corners.length; first += 3) {
    const [a, b, c] = corners.items.subarray(first, first + 3);
    let last = a;
    while (built < n) join(last, (last = built++));
    join(last, b);
    join(b, c);
    join(c, a);
  }
}

/** Each vertex goes into a random face, and joins its three corners. */
export function apollonian(n: number, join: Join, random: Random): void {
  const corners = new IntList(6 * n);
  corners.append([0, 1, 2]);
  for (let v = 0; v < 3; v++) join(v, (v + 1) % 3);
  for (let v = 3; v < n; v++) {
    const face = 3 * random.below(corners.length / 3);
    const [a, b, c] = corners.items.subarray(face, face + 3);
    for (const corner of [a, b, c]) join(corner, v);
    corners.items[face] = v;
    corners.append([a, v, c, a, b, v]);
  }
}
