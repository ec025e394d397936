import { join } from 'node:path';
import { coordinatesOf, labelsOf } from '../../network/geo/geometry';
import { lengthOfRow, metricOf } from '../../network/geo/metric';
import { readGraph } from '../reading/read';

const shared = (path: string): string => join(__dirname, '..', '..', '..', '..', 'shared', path);

test.each([
  ['chorus-spans.geojson', {}, 45, 56, 'Auckland'],
  ['chorus-spans.geojson', { nodes: shared('planning/chorus-nodes.geojson') }, 45, 56, 'Auckland'],
  ['chorus-nodes.geojson', { sites: true }, 45, 0, 'Auckland'],
  ['chorus.json', {}, 45, 56, 'Auckland'],
  ['niger-spans.geojson', {}, 31, 32, '98989b01-647c-4a9f-a8d0-8956df53a3df'],
  ['coronet.xlsx', {}, 100, 136, 'Abilene'],
])('%s has its counts, and every node on the map', async (file, options, nodes, links, first) => {
  const network = await readGraph(shared(`planning/${file}`), options);
  const { placed, geographic } = coordinatesOf(network)!;
  expect([network.ids.length, network.graph.ends.length / 2, labelsOf(network).get(0)]).toEqual([nodes, links, first]);
  expect([placed, geographic]).toEqual([nodes, true]);
});

test('telkom.geojson falls into far fewer parts with --snap', async () => {
  const [plain, snapped] = await Promise.all(
    [undefined, 1000].map((snap) => readGraph(shared('planning/telkom.geojson'), { snap })),
  );
  const parts = ({ warnings }: typeof plain) => Number(/(\d+) separate parts/.exec(warnings.join())![1]);
  expect([plain.graph.ends.length / 2, parts(plain) > 300, parts(snapped) < 10]).toEqual([343, true, true]);
});

test("the grid takes its buses, and its lines' geometry gives about their stated lengths", async () => {
  const network = await readGraph(shared('graphs/power/lines.csv.gz'), { nodes: shared('planning/buses.csv.gz') });
  expect([network.ids.length, new Set(network.graph.ends).size, coordinatesOf(network)!.placed]).toEqual([
    8807, 8725, 8807,
  ]);
  const [length, stated] = [lengthOfRow(network), network.edgeAttributes.find(({ name }) => name === 'length')!];
  const errors = Array.from({ length: 10_000 }, (_, row) =>
    Math.abs((1000 * length(row)) / Number(stated.get(row)) - 1),
  );
  expect(errors.filter((error) => error < 0.01).length).toBeGreaterThan(9900);
});

test.each([
  ['ulysses22', 7013, '1 14 13 12 7 6 15 5 11 9 10 19 20 21 16 3 2 17 22 4 18 8'],
  ['bays29', 2020, '1 28 6 12 9 5 26 29 3 2 20 10 4 15 18 17 14 22 11 19 25 7 23 27 8 24 16 13 21'],
  [
    'att48',
    10628,
    '1 8 38 31 44 18 7 28 6 37 19 27 17 43 30 36 46 33 20 47 21 32 39 48 5 42 24 10 45 35 4 26 2 29 34 41 16 22 3 23 14 25 13 11 12 15 40 9',
  ],
])('%s: the published best tour has the published length', async (name, length, stops) => {
  const { distance } = metricOf(await readGraph(shared(`costs/tsplib/${name}.tsp`)));
  const tour = stops.split(' ').map((stop) => Number(stop) - 1);
  expect(tour.reduce((sum, v, i) => sum + distance(v, tour[(i + 1) % tour.length]), 0)).toBe(length);
});
