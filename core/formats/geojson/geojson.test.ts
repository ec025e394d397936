import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { removeScratchFolders, scratchFolder } from '../../../testing/scratch';
import { coordinatesOf } from '../../network/geo/geometry';
import { lengthOfRow } from '../../network/geo/metric';
import { rowCount } from '../../network/rows';
import { seeded } from '../../testing/sweeps';
import { collection, feature, inSystem } from '../testing/features';
import { drawn, idsOf, pairsOf, read, refusal, valuesAt, written } from '../testing/helpers';
import { networks } from '../testing/random-networks';

afterAll(removeScratchFolders);

const line = (points: number[][], properties?: object) => feature('LineString', points, properties);
const point = (place: number[], properties?: object) => feature('Point', place, properties);
const inMetres = inSystem(27700);
const [A, B, C] = [
  [8, 50],
  [9, 50],
  [9, 51],
];
const triangle = (...properties: object[]) =>
  [
    [A, B],
    [B, C],
    [C, A],
  ].map((points, i) => line(points, properties[i]));

function ogrinfo(text: string): string {
  const path = join(scratchFolder(), 'plan.geojson');
  writeFileSync(path, text);
  return execFileSync('ogrinfo', ['-al', path], { encoding: 'utf8' });
}

describe('the ends of lines', () => {
  const byPlace = '8 50~9 50 9 50~9 51 9 51~8 50';
  const sites = [point(A, { name: 'a' }), point(B, { name: 'b' }), point(C, { name: 'c' })];

  test.each([
    ['ids', collection(triangle({ bus0: 1, bus1: 2 }, { bus0: 2, bus1: 3 }, { bus0: 3, bus1: 1 })), '1~2 2~3 3~1'],
    ['objects', collection([line([A, B], { start: { id: 'a' }, end: { id: 'b' } })]), 'a~b'],
    ['end points', collection(triangle()), byPlace],
    ['points that they reach', collection([...triangle(), ...sites]), 'a~b b~c c~a'],
    [
      'ids where there are some',
      collection(triangle({ from: 'a', to: 'b' }, { from: 'c', to: 'b' }, { from: null, to: 'a' })),
      'a~b b~c c~a',
    ],
    [
      'not measures along them',
      collection(triangle({ start: 1, end: 2 }, { start: 3, end: 4 }, { start: 5, end: 6 })),
      byPlace,
    ],
    [
      'a feature on each line',
      triangle()
        .map((one) => JSON.stringify(one))
        .join('\n'),
      byPlace,
    ],
    [
      'parts that go on, and parts that do not',
      collection([
        feature('MultiLineString', [
          [A, B],
          [B, C],
          [A, [7, 50]],
        ]),
      ]),
      '8 50~9 51 8 50~7 50',
    ],
    [
      "Esri's paths",
      JSON.stringify({ features: [{ attributes: { n: 1 }, geometry: { paths: [[A, B]] } }] }),
      '8 50~9 50',
    ],
  ])('come from %s', async (_, text, expected) => {
    expect(drawn(await read(text))).toBe(expected);
  });

  test('take their names from a second file', async () => {
    const nodes = Buffer.from('site,lat,lon\na,50,8\nb,50.00005,9\nc,51,9\n');
    expect(drawn(await read(collection(triangle()), { nodes, snap: 10 }))).toBe('a~b b~c c~a');
    expect((await read(collection(triangle()), { nodes })).warnings).toEqual([
      expect.stringMatching(/no line at 1 point.*--snap/),
    ]);
  });

  test('are asked for where from and to hold dates, and the advice works', async () => {
    const text = collection(triangle(...[1, 2, 3].map((i) => ({ from: `200${i}-01-01`, to: `203${i}-01-01` }))));
    expect(await refusal(text)).toMatch(/^ambiguous-input: .*"from" and "to" do not agree.*--snap 0/);
    expect(drawn(await read(text, { snap: 0 }))).toBe(byPlace);
  });

  test.each([
    [collection(sites), /lists nodes, and no links.*--nodes.*--add any/],
    [collection([line([A])]), /geometry is damaged/],
    [collection([line([A, ['n/a', 50] as never])]), /coordinate must be a number/],
    [
      collection([line([A, B], { from: 'a', to: 'b' }), { ...line([], { from: 'a', to: null }), geometry: null }]),
      /link 2 has no geometry/,
    ],
    [collection(triangle()).slice(0, -2), /truncated/],
    [JSON.stringify({ type: 'Topology', arcs: [[A, B]] }), /TopoJSON/],
  ])('are refused with a cause (%#)', async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });

  test('are not a source and target that every line has', async () => {
    const lines = [1, 2, 3, 4, 5].map((x) =>
      line(
        [
          [x, 50],
          [x + 1, 50],
        ],
        { source: 0, target: 0 },
      ),
    );
    expect(await refusal(collection(lines))).toMatch(/"source" and "target" do not agree/);
  });

  test('are the same number with and without .0', async () => {
    const text = collection(triangle({ from: 1, to: 2 }, { from: 2, to: 3 }, { from: 3, to: 1 }));
    expect(drawn(await read(text.replace(/"to":\d/g, '$&.0')))).toBe('1~2 2~3 3~1');
  });

  test('are not joined to points of a system that is not known', async () => {
    const nodes = Buffer.from(collection(sites, inSystem(102999)));
    expect(await refusal(collection(triangle()), { nodes })).toMatch(/CRS84.*EPSG:102999/);
  });

  test('an area is left out with a warning', async () => {
    const { warnings } = await read(collection([...triangle(), feature('Polygon', [[A, B, C, A]])]));
    expect(warnings).toEqual([expect.stringMatching(/left out 1 feature that is neither/)]);
  });
});

describe('--snap', () => {
  const tee = [
    line(
      [
        [0, 0],
        [1000, 0],
      ],
      { cost: 50, cost_per_km: 50 },
    ),
    line([
      [400, 8],
      [400, 500],
    ]),
    line([
      [1006, 0],
      [2000, 0],
    ]),
  ];

  test('is named where the lines fall apart', async () => {
    expect((await read(collection(tee, inMetres))).warnings[0]).toMatch(/3 separate parts.*--snap METRES/);
    expect((await read(collection(tee, inMetres), { snap: 7 })).warnings[0]).toMatch(/2 separate parts with --snap 7/);
  });

  test('is named where a line runs through a node', async () => {
    const text = collection([line([A, B, C]), line([B, [7, 52]]), line([[7, 52], C])]);
    expect((await read(text)).warnings).toEqual([expect.stringMatching(/through 1 node, first "9 50".*--snap 0/)]);
    expect(pairsOf(await read(text, { snap: 0 }))).toHaveLength(4);
  });

  test('joins ends to ends and to the middle of a line, whose cost the pieces share', async () => {
    const network = await read(collection(tee, inMetres), { snap: 10 });
    expect(drawn(network)).toBe('0 0~400 8 400 8~1000 0 400 8~400 500 1000 0~2000 0');
    expect(valuesAt(network.edgeAttributes, 0)).toEqual({
      cost: '20',
      cost_per_km: '50',
      geometry: 'LINESTRING (0 0, 400 0)',
      share_of_line: '0.4',
    });
  });

  test('counts metres on the ground', async () => {
    // At 60 degrees north, a thousandth of a degree east is 56 m.
    const text = collection([
      line([
        [9, 60],
        [10, 60],
      ]),
      line([
        [10.001, 60],
        [11, 60],
      ]),
    ]);
    expect([(await read(text, { snap: 50 })).ids.length, (await read(text, { snap: 60 })).ids.length]).toEqual([4, 3]);
  });

  test('neither shrinks a chain of short lines to a point nor makes rings in it', async () => {
    const chain = Array.from({ length: 100 }, (_, i) =>
      line([
        [5 * i, 0],
        [5 * i + 5, 0],
      ]),
    );
    const { ids, graph, extras } = await read(collection(chain, inMetres), { snap: 10 });
    expect(ids.length).toBeGreaterThan(20);
    expect([graph.ends.length / 2, extras!.edge.filter((edge) => edge >= 0).length]).toEqual([ids.length - 1, 0]);
  });

  test('keeps every metre of every line', async () => {
    const place = fc.tuple(fc.nat(40), fc.nat(40));
    const lines = fc.array(fc.uniqueArray(place, { minLength: 2, maxLength: 4, selector: String }), {
      minLength: 2,
      maxLength: 8,
    });
    const total = async (text: string, snap?: number) => {
      const network = await read(text, { snap });
      return Array.from({ length: rowCount(network) }, (_, row) => row)
        .map(lengthOfRow(network))
        .reduce((a, b) => a + b);
    };
    await fc.assert(
      fc.asyncProperty(lines, fc.nat(6), async (points, snap) => {
        const text = collection(
          points.map((one) => line(one)),
          inMetres,
        );
        expect(await total(text, snap)).toBeCloseTo(await total(text), 6);
      }),
      seeded(100),
    );
  });
});

describe('writing', () => {
  test('reads back as the same ids, links, places and attributes', async () => {
    await fc.assert(
      fc.asyncProperty(networks, async (bare) => {
        fc.pre(bare.graph.ends.length > 0 && !idsOf(bare).includes(''));
        const places = ['longitude', 'latitude'].map((name, i) => ({
          name,
          type: 'number' as const,
          get: (v: number) => `${v + i}.5`,
        }));
        const network = { ...bare, vertexAttributes: [...bare.vertexAttributes, ...places] };
        const again = await read(await written(network, 'geojson'));
        expect([pairsOf(again), idsOf(again).sort()]).toEqual([pairsOf(network), idsOf(network).sort()]);
        pairsOf(network).forEach((_, e) =>
          expect(valuesAt(again.edgeAttributes, e)).toMatchObject(valuesAt(network.edgeAttributes, e)),
        );
        idsOf(again).forEach((id, v) =>
          expect(valuesAt(again.vertexAttributes, v)).toEqual(
            valuesAt(network.vertexAttributes, idsOf(network).indexOf(id)),
          ),
        );
      }),
      seeded(100),
    );
  });

  test("GDAL finds the names, the types and each link's own geometry", async () => {
    const links = 'from,to,km,wkt\n1,2,7.5,"LINESTRING Z (8 50 1, 8.5 50.25 2, 9 50 3)"\n2,3,9,\n';
    const nodes = Buffer.from('id,name,lon,lat\n1,Aue,8,50\n2,Öd,9,50\n3,Rot,9,51\n');
    const report = ogrinfo(await written(await read(links, { nodes }), 'geojson'));
    const expected = [
      'Feature Count: 5',
      'ID["EPSG",4326]',
      'target_name (String) = Öd',
      'km (Real) = 7.5',
      'LINESTRING Z (8 50 1,8.5 50.25 2,9 50 3)',
      'LINESTRING (9 50,9 51)',
      'POINT (9 51)',
    ];
    expect(expected.filter((part) => !report.replace('4979', '4326').includes(part))).toEqual([]);
  });

  test.each([
    ['a plane', collection([line([A, [900, 500]])]), 'not longitudes and latitudes'],
    [
      'a drawing',
      '{"nodes": [{"id": 0, "x": 1, "y": 2}, {"id": 1, "x": 3, "y": 4}], "links": [[0, 1]]}',
      'not longitudes and latitudes',
    ],
  ])('%s is never passed off as degrees', async (_, text, system) => {
    const output = await written(await read(text), 'geojson');
    expect(ogrinfo(output).match(/Layer SRS WKT:\n(.*)/)![1]).toContain(system);
    expect(coordinatesOf(await read(output))!.geographic).toBe(false);
  });

  test('cuts a straight link at the 180th meridian, and keeps its length', async () => {
    const network = await read('from,to\na,b\n', { nodes: Buffer.from('id,lon,lat\na,140,35\nb,-122,38\n') });
    const again = await read(await written(network, 'geojson'));
    expect(valuesAt(again.edgeAttributes, 0).geometry).toMatch(/^MULTILINESTRING \(\(140 35, 180 4.*\(-180 4/);
    expect(lengthOfRow(again)(0)).toBeCloseTo(lengthOfRow(network)(0), 6);
  });

  test('is refused without coordinates', async () => {
    await expect(written(await read('a b\n'), 'geojson')).rejects.toThrow(/needs coordinates.*--nodes/);
  });
});
