import { isTwoConnected, neighbourLists } from '../../testing/connectivity';
import { pairsOf } from '../../testing/small-graphs';
import { FAMILIES, generate, generatePlaced } from './generators';

const degrees = (graph) => neighbourLists(graph).map((list) => list.length);

describe.each(FAMILIES)('$name', ({ name, minVertices, evenOnly }) => {
  const sizes = [...Array.from({ length: 40 }, (_, i) => minVertices + i), 200].filter((n) => !evenOnly || n % 2 === 0);

  test('is simple, with the vertices asked for', () => {
    for (const n of sizes) {
      const graph = generate(name, n, n);
      const proper = pairsOf(graph).filter(([u, v]) => u !== v && Math.min(u, v) >= 0 && Math.max(u, v) < n);
      expect([graph.vertexCount, new Set(proper.map((pair) => pair.sort().join())).size]).toEqual([
        n,
        graph.ends.length / 2,
      ]);
    }
  });

  test('depends only on its seed, and keeps its degrees when shuffled', () => {
    const shuffled = generate(name, 60, 7, { shuffle: true });
    expect(generate(name, 60, 7, { shuffle: true })).toEqual(shuffled);
    expect(generate(name, 60, 8, { shuffle: true })).not.toEqual(shuffled);
    expect(degrees(shuffled).sort()).toEqual(degrees(generate(name, 60, 7)).sort());
  });
});

test.each([
  'cycle',
  'wheel',
  'grid',
  'preferential',
  'k2t',
  'ladder',
  'subdivided-ladder',
  'short-ears',
  'halin',
  'sierpinski',
  'apollonian',
])('%s is 2-connected', (name) => {
  for (let n = 6; n < 40; n++) expect(isTwoConnected(generate(name, n, n))).toBe(true);
});

test('the tree-like families have the degrees that define them', () => {
  expect(Math.min(...degrees(generate('halin', 101, 1)))).toBe(3);
  expect(degrees(generate('sierpinski', 42, 1)).sort()).toEqual([2, 2, 2, ...new Array(39).fill(4)]);
  expect(generate('apollonian', 50, 1).ends.length / 2).toBe(3 * 50 - 6);
});

test.each([false, true])('a placed road map is the same graph, with short links (shuffled: %s)', (shuffle) => {
  const { graph, x, y, lengths } = generatePlaced('road', 2000, 3, { shuffle });
  expect(graph).toEqual(generate('road', 2000, 3, { shuffle }));
  const errors = pairsOf(graph).map(([u, v], edge) => Math.abs(Math.hypot(x[u] - x[v], y[u] - y[v]) - lengths[edge]));
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  expect(Math.max(...lengths)).toBeLessThan(2600);
});

test('a cubic graph has degree 3 throughout', () => {
  expect(new Set(degrees(generate('cubic', 100, 1)))).toEqual(new Set([3]));
});

test.each([
  ['lattice', 10, /no family "lattice".*grid/],
  ['cubic', 11, /an even number/],
  ['cycle', 2, /from 3 to/],
  ['grid', 10.5, /not 10.5/],
  ['grid', NaN, /not NaN/],
  ['grid', 2e9, /not 2000000000/],
])('%s with %d vertices is refused', (name, n, message) => {
  expect(() => generate(name, n, 1)).toThrow(
    expect.objectContaining({ code: 'invalid-option', message: expect.stringMatching(message) }),
  );
});
