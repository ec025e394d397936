import { Random } from '../../graph/random';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import { Cities } from './cities';
import { greedyTour } from './greedy-tour';
import { LinKernighan } from './lin-kernighan';
import { Neighbours } from './neighbours';

/** All pairs have random distances, which obey no triangle inequality. A ring and some chords are the candidates. */
function randomPairs(random, n) {
  const table = Array.from({ length: n * n }, () => random.below(100));
  const distance = (u, v) => table[n * Math.min(u, v) + Math.max(u, v)];
  const pairs = [];
  for (let u = 0; u < n; u++) {
    for (let v = u + 1; v < n; v++) if (v === u + 1 || distance(u, v) < 60) pairs.push([u, v]);
  }
  const [graph, costs] = [graphOf(n, pairs), Float64Array.from(pairs, ([u, v]) => distance(u, v))];
  const order = greedyTour(graph, costs, new Uint8Array(pairs.length), undefined);
  const lengthOf = (tour) => tour.reduce((sum, v, i) => sum + distance(v, tour[(i + 1) % n]), 0);
  const firstLength = lengthOf(order);
  const search = new LinKernighan(order, new Neighbours(graph, costs, { distance }, undefined), random);
  while (search.descend());
  return { distance, search, firstLength, lengthOf };
}

test('a search keeps a tour through every vertex, knows its length, and never lengthens it', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 30; trial++) {
    const n = 8 + random.below(60);
    const { search, firstLength, lengthOf } = randomPairs(random, n);
    for (let kick = 0; kick < 20; kick++) {
      const { saved } = search;
      search.kick();
      expect(search.saved).toBeGreaterThanOrEqual(saved);
      const { vertexAt } = search.tour;
      expect([new Set(vertexAt).size, lengthOf(vertexAt)]).toEqual([n, firstLength - search.saved]);
    }
  }
});

test('kicks find the shortest tour of a few vertices', () => {
  const random = new Random(2);
  for (let trial = 0; trial < 20; trial++) {
    const { distance, search, lengthOf } = randomPairs(random, 8);
    const shortestFrom = (v, left) =>
      left.length === 0
        ? distance(v, 0)
        : Math.min(
            ...left.map(
              (w) =>
                distance(v, w) +
                shortestFrom(
                  w,
                  left.filter((x) => x !== w),
                ),
            ),
          );
    for (let kick = 0; kick < 200; kick++) search.kick();
    expect(lengthOf(search.tour.vertexAt)).toBe(shortestFrom(0, [1, 2, 3, 4, 5, 6, 7]));
  }
});

test('vertices at one place are one city, and a tour visits them in a row', () => {
  const places = [0, 5, 0, 9, 5, 0];
  const distance = (u, v) => Math.abs(places[u] - places[v]);
  // The edge from 3 to 4 is an existing link.
  const graph = graphOf(6, [
    [0, 2],
    [2, 5],
    [1, 4],
    [3, 4],
    [0, 1],
    [3, 5],
  ]);
  const cities = new Cities(graph, Float64Array.of(0, 0, 0, 0, 5, 9), { distance });
  const tour = pairsOf({ vertexCount: 6, ends: cities.pairsAlong(Int32Array.of(0, 1, 2)) });
  expect([cities.count, [...cities.roads(graph, undefined).edges]]).toEqual([3, [3, 4, 5]]);
  expect(tour.map(([u]) => u).sort()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(tour.map(([, v]) => v)).toEqual(tour.map((_, i) => tour[(i + 1) % 6][0]));
  expect(tour.reduce((length, [u, v]) => length + distance(u, v), 0)).toBe(18);
});
