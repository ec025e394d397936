import { generate } from '../../../graph/generators/generators';
import { buildGraph } from '../../../graph/graph';
import { numberedNetwork } from '../../../network/network';
import { longTest } from '../../../testing/sweeps';
import { kite, networkOf } from '../testing/networks';
import { FRAME_WIDTH, span } from './frame';
import { placeVertices } from './placement';

const place = (network) => placeVertices(network, buildGraph(network.graph));
const distance = ({ frame: { x, y } }, u, v) => Math.hypot(x[u] - x[v], y[u] - y[v]);
const inFrame = ({ frame: { x, y, height } }) =>
  x.every((value) => value > 0 && value < FRAME_WIDTH) && y.every((value) => value > 0 && value < height);

test('plane coordinates keep their shape, with y upwards', async () => {
  const placement = await place(kite());
  expect(placement.basis).toBe('coordinates');
  expect(distance(placement, 0, 1)).toBeCloseTo(distance(placement, 0, 3));
  expect(placement.frame.y[3]).toBeLessThan(placement.frame.y[0]);
});

test('at 60° north, a degree eastwards is half as long as a degree northwards', async () => {
  const placement = await place(networkOf(3, [], { lon: [10, 12, 10], lat: [60, 60, 62] }));
  expect(distance(placement, 0, 1) / distance(placement, 0, 2)).toBeCloseTo(0.5, 2);
  expect(placement.basemap.land).toMatch(/^M/);
});

test('a network across the date line stays in one piece', async () => {
  const { x } = (await place(networkOf(3, [], { lon: [175, 179, -177], lat: [-17, -17, -17] }))).frame;
  expect(x[1] - x[0]).toBeGreaterThan(0);
  expect(x[2] - x[1]).toBeCloseTo(x[1] - x[0]);
});

test('on a world map, a link across the Pacific leaves at one side and returns at the other', async () => {
  const lon = Array.from({ length: 12 }, (_, i) => 30 * i - 165);
  const placement = await place(networkOf(12, [], { lon, lat: lon.map((_, i) => 20 + (i % 2)) }));
  expect(placement.route(0, 11).match(/M/g)).toHaveLength(2);
  expect(placement.route(4, 7).match(/M/g)).toHaveLength(1);
});

test('vertices without coordinates lie near their neighbours, and no two vertices share a point', async () => {
  const placement = await place(
    networkOf(
      7,
      [
        [0, 4],
        [4, 1],
        [2, 5],
      ],
      { x: [0, 10, 0, 0], y: [0, 0, 6, 0] },
    ),
  );
  expect(placement.estimated).toEqual([4, 5, 6]);
  expect(distance(placement, 0, 4) + distance(placement, 4, 1)).toBeLessThan(1.01 * distance(placement, 0, 1));
  for (const [u, v] of [
    [2, 5],
    [0, 3],
  ]) {
    expect(distance(placement, u, v)).toBeGreaterThan(5);
    expect(distance(placement, u, v)).toBeLessThan(20);
  }
  expect(inFrame(placement)).toBe(true);
});

test('coordinates that few vertices have are not used', async () => {
  expect((await place(kite({ x: [0, 1], y: [0, 1] }))).basis).toBe('layout');
});

test.each([100, 900])('the layout unfolds a shuffled grid of %i, the same each time', async (n) => {
  const network = numberedNetwork('grid', generate('grid', n, 1, { shuffle: true }));
  const placement = await place(network);
  const { ends } = network.graph;
  const lengths = Array.from({ length: ends.length / 2 }, (_, e) => distance(placement, ends[2 * e], ends[2 * e + 1]));
  expect(Math.max(...lengths)).toBeLessThan((2 * FRAME_WIDTH) / Math.sqrt(n));
  expect(inFrame(placement)).toBe(true);
  expect(await place(network)).toEqual(placement);
});

test('a square with a diagonal is not folded along it', async () => {
  const placement = await place(
    networkOf(4, [
      [0, 1],
      [0, 3],
      [0, 2],
      [1, 2],
      [2, 3],
    ]),
  );
  expect(distance(placement, 1, 3)).toBeGreaterThan(1.5 * distance(placement, 0, 1));
});

test('unconnected parts lie apart, and the large one fills most of the frame', async () => {
  const grid = generate('grid', 400, 1);
  const paths = Array.from({ length: 10 }, (_, i) => [0, 1, 1, 2].map((step) => 400 + 3 * i + step));
  const { x, y } = (await place(networkOf(440, [[...grid.ends], ...paths]))).frame;
  const [across, down] = [span(x.subarray(0, 400)), span(y.subarray(0, 400))];
  expect(across.size).toBeGreaterThan(FRAME_WIDTH / 2);
  const overGrid = (v) =>
    Math.abs(x[v] - across.middle) <= across.size / 2 && Math.abs(y[v] - down.middle) <= down.size / 2;
  expect([...x.keys()].slice(400).filter(overGrid)).toEqual([]);
  expect(new Set(Array.from(x, (_, v) => `${x[v]} ${y[v]}`)).size).toBe(440);
});

longTest("a hub with more links than Graphviz's stack holds is laid out", async () => {
  expect(
    inFrame(
      await place(
        networkOf(
          20_000,
          Array.from({ length: 19_999 }, (_, i) => [0, i + 1]),
        ),
      ),
    ),
  ).toBe(true);
});

test.each([
  ['cities', 'map', [-3.7, 2.35, 13.4, 12.5, 21.01], [40.42, 48.86, 52.52, 41.9, 52.23]],
  ['a layout in the unit square', 'coordinates', [0.1, 0.9, 0.8, 0.2, 0.5], [0.1, 0.2, 0.9, 0.8, 0.5]],
  ['a layout that happens to cover Africa', 'coordinates', [5.5, 30.1, 28.2, 2.3, 15.4], [8.1, 2.2, 25.3, 27.4, 15.5]],
  ['points in the ocean', 'coordinates', [-40.5, -35.1, -42.2, -38.3, -45.4], [30.1, 32.2, 25.3, 27.4, 35.5]],
  ['pixels', 'coordinates', [20.5, 300.1, 280.2, 25.3, 150.4], [40.1, 42.2, 250.3, 270.4, 150.5]],
])('x and y of %s are drawn as %s', async (_, basis, x, y) => {
  expect((await place(kite({ x, y }))).basis).toBe(basis);
});
