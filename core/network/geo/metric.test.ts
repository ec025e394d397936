import { read, refusal } from '../../formats/testing/helpers';
import { Random } from '../../graph/random';
import { coordinatesOf } from './geometry';
import { isPointSet, lengthOfRow, metricOf } from './metric';
import { TSPLIB_DISTANCES } from './tsplib-metric';

const DEGREE_KM = (6371 * Math.PI) / 180;

function nodeLink(nodes: object[], links: object[] = [{ source: 0, target: 1 }]): string {
  return JSON.stringify({ nodes: nodes.map((node, id) => ({ id, ...node })), links });
}

function tsp(type: string, points: number[][]): string {
  const lines = points.map((point, i) => `${i + 1} ${point.join(' ')}\n`).join('');
  return `NAME: t\nTYPE: TSP\nDIMENSION: ${points.length}\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n${lines}EOF\n`;
}

function explicit(layout: string, numbers: string): string {
  return `TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${numbers}\n`;
}

describe('distances', () => {
  test('are km on the sphere for longitudes and latitudes, also across the 180th meridian', async () => {
    const metric = metricOf(
      await read(
        nodeLink([
          { lon: 179.5, lat: 0 },
          { lon: -179.5, lat: 0 },
          { lon: 3, lat: 90 },
        ]),
      ),
    );
    expect([metric.unit, metric.note]).toEqual(['km', undefined]);
    expect(metric.distance(0, 1)).toBeCloseTo(DEGREE_KM, 6);
    expect(metric.distance(2, 1)).toBeCloseTo(90 * DEGREE_KM, 6);
  });

  test.each([
    [
      'beyond degrees',
      [
        { x: 0, y: 0 },
        { x: 300, y: 400 },
      ],
      {},
      undefined,
      undefined,
    ],
    [
      'whole numbers',
      [
        { x: 0, y: 0 },
        { x: 3, y: 4 },
      ],
      {},
      undefined,
      /in a plane.*--crs degrees/,
    ],
    ['on land', [{ pos: [13.4, 52.5] }, { pos: [11.6, 48.1] }], {}, 'km', /fall on land.*--crs plane/],
    [
      'on land, but told otherwise',
      [{ pos: [13.4, 52.5] }, { pos: [11.6, 48.1] }],
      { crs: 'plane' },
      undefined,
      undefined,
    ],
    [
      'told to be degrees',
      [
        { x: 0, y: 0 },
        { x: 3, y: 4 },
      ],
      { crs: 'EPSG:4326' },
      'km',
      undefined,
    ],
  ])('with coordinates that are %s', async (_, nodes, options, unit, note) => {
    const metric = metricOf(await read(nodeLink(nodes), options));
    expect([metric.unit, metric.note]).toEqual([unit, note && expect.stringMatching(note)]);
  });

  test("take the links' lengths as evidence, where the nodes are at sea", async () => {
    const network = await read(
      nodeLink([{ pos: [-30, 0] }, { pos: [-31, 0] }], [{ source: 0, target: 1, dist: 111.2 }]),
    );
    expect(metricOf(network).note).toMatch(/longitudes and latitudes, as the links' dist/);
  });

  test('are not lost between tiny coordinates', async () => {
    const network = await read(nodeLink([{ pos: [0, 0] }, { pos: [3e-200, 4e-200] }]), { crs: 'plane' });
    for (const length of [metricOf(network).distance(0, 1), lengthOfRow(network)(0)])
      expect(length / 1e-200).toBeCloseTo(5);
  });

  test("undo the web's Mercator projection", async () => {
    const network = await read(
      nodeLink([
        { x: 0, y: 8399737.89 },
        { x: 0, y: 8625823.2 },
      ]),
      { crs: 'EPSG:3857' },
    );
    expect(metricOf(network).distance(0, 1)).toBeCloseTo(DEGREE_KM, 3);
  });

  test.each([
    [[{ lon: 1, lat: 2 }, { name: 'Elm' }, { lon: 2, lat: 2 }], /node "Elm" \(id 1\) has no coordinates/],
    [
      [
        { lon: -36, lat: 174 },
        { lon: 1, lat: 1 },
      ],
      /node "0" .*latitude 174.*swapped/,
    ],
  ])('name the node that has no place', async (nodes, message) => {
    const network = await read(nodeLink(nodes));
    expect(() => metricOf(network)).toThrow(message);
  });
});

describe('lengths', () => {
  const table = 'from,to,wkt\na,b,"LINESTRING (0 0, 300 0, 300 400)"\nc,b,"LINESTRING (300 400, 300 900)"\na,c,\n';

  test('follow the geometry, or else go straight between ends that the geometry has placed', async () => {
    const network = await read(table, { name: 'a.csv' });
    expect([...coordinatesOf(network)!.y]).toEqual([0, 400, 900]);
    expect([0, 1, 2].map(lengthOfRow(network))).toEqual([700, 500, Math.hypot(300, 900)]);
  });

  test('of candidates use the places of the main network', async () => {
    const [main, candidates] = [await read(table, { name: 'a.csv' }), await read('from,to\nb,a\nb,z\n')];
    expect(lengthOfRow(candidates, main)(0)).toBe(500);
    expect(() => lengthOfRow(candidates, main)(1)).toThrow(/node "z" has no coordinates/);
  });

  test('are refused for geometry that is cut short', async () => {
    const network = await read(table.replace(', 300 900)', ', 300'), { name: 'a.csv' });
    expect(() => lengthOfRow(network)(1)).toThrow(/line 3 \("c" to "b"\).* is not a whole line/);
  });

  test('come from pairs of coordinates, with a decimal comma too', async () => {
    const network = await read('from;to;lat1;lon1;lat2;lon2\na;b;50,5;8;51,5;8\nb;c;51,5;8;52;8\n', { name: 'a.csv' });
    expect(lengthOfRow(network)(0)).toBeCloseTo(DEGREE_KM, 6);
  });
});

describe('TSPLIB', () => {
  test.each([
    [
      'EUC_2D',
      [
        [0, 0],
        [1, 1],
      ],
      1,
    ],
    [
      'CEIL_2D',
      [
        [0, 0],
        [1, 1],
      ],
      2,
    ],
    [
      'MAN_2D',
      [
        [0, 0],
        [1.3, -1.3],
      ],
      3,
    ],
    [
      'MAX_2D',
      [
        [0, 0],
        [2, 5],
      ],
      5,
    ],
    [
      'EUC_3D',
      [
        [0, 0, 0],
        [2, 3, 6],
      ],
      7,
    ],
    [
      'MAN_3D',
      [
        [0, 0, 0],
        [2, 3, 6],
      ],
      11,
    ],
    [
      'MAX_3D',
      [
        [0, 0, 0],
        [2, 3, 6],
      ],
      6,
    ],
    [
      'ATT',
      [
        [0, 0],
        [10, 0],
      ],
      4,
    ],
    // Half a degree each side of the equator, on TSPLIB's larger sphere, and rounded up.
    [
      'GEO',
      [
        [-0.3, 5],
        [0.3, 5],
      ],
      112,
    ],
  ])('%s', async (type, points, distance) => {
    const network = await read(tsp(type, points));
    expect([isPointSet(network), metricOf(network).distance(0, 1), metricOf(network).distance(1, 1)]).toEqual([
      true,
      distance,
      0,
    ]);
  });

  test.each(TSPLIB_DISTANCES.filter((type) => type !== 'EXPLICIT'))(
    'no %s distance is below its line in space',
    async (type) => {
      const random = new Random(1);
      const points = Array.from({ length: 25 }, () =>
        Array.from({ length: type.endsWith('3D') ? 3 : 2 }, () => random.below(900) / 100),
      );
      const { distance, space } = metricOf(await read(tsp(type, points)));
      const line = (u: number, v: number) =>
        Math.hypot(...[0, 1, 2].map((i) => space!.points[3 * u + i] - space!.points[3 * v + i]));
      const margins = points.flatMap((_, u) => points.map((_, v) => distance(u, v) - line(u, v) + space!.slack));
      expect(Math.min(...margins)).toBeGreaterThanOrEqual(0);
    },
  );

  test.each([
    ['FULL_MATRIX', '0 1 2 3\n1 0 4 5 2 4\n0 6 3 5 6 0'],
    ['UPPER_ROW', '1 2 3 4 5 6'],
    ['LOWER_COL', '1 2 3 4 5 6'],
    ['LOWER_ROW', '1 2 4 3 5 6'],
    ['UPPER_COL', '1 2 4 3 5 6'],
    ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
    ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ])('a table as %s', async (layout, numbers) => {
    const { distance } = metricOf(await read(explicit(layout, numbers)));
    expect(
      [
        [0, 1],
        [2, 0],
        [0, 3],
        [1, 2],
        [3, 1],
        [2, 3],
      ].map(([u, v]) => distance(u, v)),
    ).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test.each([
    [explicit('UPPER_ROW', '1 2 3 4 5'), /truncated/],
    [explicit('UPPER_ROW', '1 2 3 4 5 6 7'), /more distances/],
    [explicit('FULL_MATRIX', '0 1 2 3 9 0 4 5 2 4 0 6 3 5 6 0'), /1 one way and 9 the other/],
    [explicit('UPPER_ROW', '1 2 3 4 5 6').replace('TSP', 'ATSP'), /"ATSP".*both ways/],
    [
      tsp('EUC_2D', [
        [0, 0],
        [1, 1],
      ]).replace('EOF', 'FIXED_EDGES_SECTION\n1 2\n-1'),
      /FIXED_EDGES_SECTION is not read/,
    ],
    [
      tsp('EUC_2D', [
        [0, 0],
        [1, 1],
      ]).replace('2 1 1\n', ''),
      /no coordinates for node 2/,
    ],
    [
      tsp('XRAY1', [
        [0, 0],
        [1, 1],
      ]),
      /"XRAY1" is not known/,
    ],
  ])('refuses what it cannot honour (%#)', async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});
