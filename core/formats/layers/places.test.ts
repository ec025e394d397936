import { coordinatesOf } from '../../network/geo/geometry';
import { lengthOfRow, metricOf } from '../../network/geo/metric';
import type { Network } from '../../network/network';
import { linkOfRow, rowCount } from '../../network/rows';
import { readLinksWith } from '../../problem/testing/links';
import { collection, feature, inSystem, line, point } from '../testing/features';
import { drawn, read, refusal, written } from '../testing/helpers';

const rows = (network: Network) => Array.from({ length: rowCount(network) }, (_, row) => row);
const linkCount = (network: Network) => rows(network).filter((row) => linkOfRow(network, row) === row).length;
const table = (text: string, options = {}) => read(text, { name: 'a.csv', ...options });

/** Big Ben and Edinburgh Castle, as ogr2ogr transforms them. */
const IN_BRITAIN = { degrees: '-0.124626 51.500729, -3.199914 55.948595', grid: '530268 179643.9, 325163 673490.1' };

describe('coordinate systems', () => {
  const nodesAt = (places: string) => places.split(', ').map((place, i) => point(place, { name: 'ab'[i] }));

  test.each([
    [
      'in degrees, beside lines on a grid',
      collection([line(IN_BRITAIN.grid)], inSystem(27700)),
      collection(nodesAt(IN_BRITAIN.degrees)),
      {},
    ],
    [
      'on a grid, beside lines in degrees',
      collection([line(IN_BRITAIN.degrees)]),
      collection(nodesAt(IN_BRITAIN.grid), inSystem(27700)),
      {},
    ],
    [
      'in a table that --crs explains',
      collection([line(IN_BRITAIN.degrees)]),
      `name,x,y\na,530268,179643.9\nb,325163,673490.1\n`,
      { crs: 'EPSG:27700' },
    ],
    [
      'beside EWKT',
      `geom,n\n"SRID=27700;LINESTRING(${IN_BRITAIN.grid})",1\n`,
      collection(nodesAt(IN_BRITAIN.degrees)),
      {},
    ],
  ])('nodes %s name the ends', async (_, lines, nodes, options) => {
    expect(drawn(await read(lines, { nodes: Buffer.from(nodes), ...options }))).toBe('a~b');
  });

  test('lines of no known system are not mixed with degrees', async () => {
    const nodes = Buffer.from(collection(nodesAt(IN_BRITAIN.degrees)));
    expect(await refusal(`from,to,wkt\na,b,"LINESTRING (${IN_BRITAIN.grid})"\n`, { nodes })).toMatch(
      /no stated system.*--crs/,
    );
  });

  test('candidates of another system are matched by place, and measured in the unit of the network', async () => {
    const network = await read(collection([line(IN_BRITAIN.grid), ...nodesAt(IN_BRITAIN.grid)], inSystem(27700)));
    const { ends, prices } = readLinksWith(network, {
      add: await read(collection([line(IN_BRITAIN.degrees)])),
      distance: true,
    });
    expect([...ends]).toEqual([0, 1, 0, 1]);
    expect(prices![1] / lengthOfRow(network)(0)).toBeCloseTo(1, 5);
  });

  test('candidates that end beside a node reach it with --snap', async () => {
    const network = await read(collection([line('8 50, 9 50')]));
    const add = (snap?: number) => read(collection([line('9 50.00005, 8 50')]), { snap });
    expect([...readLinksWith(network, { add: await add(10) }).ends]).toEqual([0, 1, 1, 0]);
    await expect(add().then((far) => readLinksWith(network, { add: far }))).rejects.toThrow(
      /ends at "9 50.00005".*--snap/,
    );
  });

  test('a further table meets the first by place', async () => {
    const join = [{ name: 'more', source: Buffer.from(collection([line(IN_BRITAIN.grid)], inSystem(27700))) }];
    const network = await read(collection([line(IN_BRITAIN.degrees)]), { join });
    expect([network.ids.length, linkCount(network), coordinatesOf(network)!.x[0]]).toEqual([2, 2, -0.124626]);
  });

  test('each further table keeps its own system, and meets all before it, also where it names its ends', async () => {
    const join = [
      { name: 'grid.csv', source: Buffer.from(`n,wkt\n1,"LINESTRING (${IN_BRITAIN.grid})"\n`) },
      { name: 'named', source: Buffer.from(collection([line('-3.199914 55.948595, -3 57', { from: 'p', to: 'q' })])) },
    ];
    const network = await read(collection([line('0 51, -0.124626 51.500729')]), { join, crs: 'EPSG:27700', snap: 2 });
    expect([...network.graph.ends]).toEqual([0, 1, 1, 2, 2, 3]);
  });

  test('a map in degrees stays so where --crs names the grid of its candidates', async () => {
    expect(lengthOfRow(await read(collection([line(IN_BRITAIN.degrees)]), { crs: 'EPSG:27700' })).unit).toBe('km');
  });

  test('a line across 180° takes the short way for --snap and --attach', async () => {
    const across = line('179.9 -17, -179.9 -17');
    const snapped = await read(collection([across, line('179 -17, 179 -18'), line('180.05 -17, 180.05 -18')]), {
      snap: 1,
    });
    expect(drawn(snapped)).toBe('179.9 -17~180.05 -17 180.05 -17~-179.9 -17 179 -17~179 -18 180.05 -17~180.05 -18');
    const nodes = Buffer.from('name,lon,lat\nschool,-179.95,-17.001\n');
    const attached = await read(collection([across]), { nodes, attach: 120 });
    expect(
      rows(attached)
        .map(lengthOfRow(attached))
        .map((km) => km.toFixed(2)),
    ).toEqual(['15.95', '5.32', '0.11']);
  });

  test('a node that a geocoder left at 0, 0 is asked about', async () => {
    const nodes = Buffer.from('id,lon,lat\na,8,50\nb,9,50\nc,9,51\nd,0,0\n');
    const network = await read('a b\nc d\n', { nodes });
    expect(() => metricOf(network)).toThrow(/"d" is at longitude 0 and latitude 0/);
  });

  test('a projection that stretches lengths is undone, and keeps its unit', async () => {
    // From 10° to 11° east, at 60° north.
    const network = await read(collection([line('1113194.9 8362698.5, 1224514.4 8362698.5')], inSystem(3395)));
    expect([lengthOfRow(network)(0), metricOf(network).distance(0, 1)].map(Math.round)).toEqual([55597, 55597]);
  });

  test('--snap is in metres where the system is in feet', async () => {
    const text = collection(
      [line('1000000 200000, 1001000 200000'), line('1001000 200010, 1001000 201000')],
      inSystem(2263),
    );
    expect([(await read(text, { snap: 3 })).ids.length, (await read(text, { snap: 3.1 })).ids.length]).toEqual([4, 3]);
  });

  test('GeoJSON is written in longitudes and latitudes', async () => {
    const output = JSON.parse(
      await written(await read(collection([line(IN_BRITAIN.grid)], inSystem(27700))), 'geojson'),
    );
    const [lon, lat] = output.features[0].geometry.coordinates[0];
    expect([output.crs, lon.toFixed(5), lat.toFixed(5)]).toEqual([undefined, '-0.12463', '51.50073']);
  });
});

describe('geometry', () => {
  const lengthOf = async (geometry: string) =>
    lengthOfRow(await table(`from,to,geom\na,b,"${geometry}"\n`, { nodes: Buffer.from('id,x,y\na,0,0\nb,300,400\n') }))(
      0,
    );
  const HEX = '03000000' + '0'.repeat(32) + '0000000000C07240' + '0'.repeat(16) + '0000000000C072400000000000007940';

  test.each([
    'SRID=0;LINESTRING(0 0 5,300 0 5,300 400 5)',
    'LINESTRINGM(0 0 1,300 0 2,300 400 3)',
    'multilinestring zm ((0 0 1 1, 300 0 1 1), (300 0 1 1, 300 400 1 1))',
    'MULTICURVE ((0 0,300 0,300 400))',
    'COMPOUNDCURVE ((0 0,300 0),(300 0,300 400))',
    'GEOMETRYCOLLECTION (LINESTRING (0 0,300 0,300 400))',
    `0102000000${HEX}`,
    `\\x0102000020e8640000${HEX.toLowerCase()}`,
  ])('%s is followed', async (geometry) => {
    expect(await lengthOf(geometry)).toBeCloseTo(700, -1);
  });

  test.each([
    'CIRCULARSTRING (0 0,300 0,300 400)',
    'MULTICURVE (CIRCULARSTRING (0 0,300 0,300 400))',
    `0108000000${HEX}`,
    `0102000000${HEX.slice(0, -8)}`,
    '<LineString><coordinates>0,0 300,0 300,400</coordinates></LineString>',
  ])('%s is no straight line', async (geometry) => {
    await expect(lengthOf(geometry)).rejects.toThrow(/"a" to "b".*is not a whole line/);
  });

  test('an Esri curve is not left out', async () => {
    expect(await refusal(JSON.stringify({ features: [{ geometry: { curvePaths: [[[0, 0]]] } }] }))).toMatch(
      /not a whole line/,
    );
  });

  test('a line goes on across 180°, and is not cut by what lies at its latitude', async () => {
    const across = feature('MultiLineString', JSON.parse('[[[179,5],[180,5]],[[-180,5],[-179,5]]]'));
    expect(drawn(await read(collection([across, line('0 5, 0 6')]), { snap: 1 }))).toBe('179 5~-179 5 0 5~0 6');
    expect(drawn(await read(collection([line('179 5, 180 5'), line('-180 5, -179 5')])))).toBe(
      '179 5~180 5 180 5~-179 5',
    );
  });

  test('ways meet where they share a point, and not where they only cross or run side by side', async () => {
    const nodes = async (...lines: string[]) =>
      (await read(collection(lines.map((one) => line(one))), { snap: 0 })).ids.length;
    expect(await nodes('0 0, 1 1, 2 2', '0 2, 1 1, 2 0')).toBe(5);
    expect(await nodes('0 0, 2 2', '0 2, 2 0')).toBe(4);
    expect(await nodes('0 0, 1 1, 2 1, 3 1, 4 0', '4 2, 3 1, 2 1, 1 1, 0 2')).toBe(6);
  });

  test.each([
    ['coordinates', '51.51, -0.13', '53.48, -2.24', -0.13],
    ['coordinates', '-0.13, 51.51', '-2.24, 53.48', -0.13],
    ['GPS', '(35.68, 139.69)', '(34.69, 135.5)', 139.69],
    ['LatLng', '48.1, 11.6', '47.4, 8.5', 11.6],
    ['lon_lat', '48.1, 11.6', '47.4, 8.5', 48.1],
  ])('%s %s', async (name, a, b, east) => {
    const network = await table('from,to\na,b\n', { nodes: Buffer.from(`id,${name}\na,"${a}"\nb,"${b}"\n`) });
    expect([coordinatesOf(network)!.x[0], metricOf(network).unit]).toEqual([east, 'km']);
  });

  test('pairs that are on land in either order are asked about', async () => {
    const network = await table('from,to\na,b\n', {
      nodes: Buffer.from('id,coordinates\na,"48.1, 9.6"\nb,"47.4, 8.5"\n'),
    });
    expect(() => metricOf(network)).toThrow(/either order.*lat_lon/);
  });
});

describe('one link or two', () => {
  const street = (points: string, u: number, v: number, osmid: unknown) => line(points, { u, v, osmid });

  test.each([
    ['a line drawn twice', [line('0 0, 1 1, 2 0'), line('0 0, 1 1, 2 0'), line('2 0, 3 0')], 2],
    ['a line drawn both ways', [line('0 0, 1 1, 2 0'), line('2 0, 1 1, 0 0'), line('2 0, 3 0')], 2],
    ['two ways between two nodes', [line('0 0, 1 1, 2 0'), line('0 0, 2 0'), line('2 0, 3 0')], 3],
    ['two circuits with ids', [line('0 0, 2 0', { from: 'a', to: 'b' }), line('0 0, 2 0', { from: 'a', to: 'b' })], 2],
    ['a double circuit drawn twice', [line('0 0, 2 0', { circuits: 2 }), line('2 0, 0 0', { circuits: 2 })], 2],
    [
      "OSMnx's two directions",
      [street('0 0, 2 0', 1, 2, [7, 8]), street('2 0, 0 0', 2, 1, [8, 7]), street('2 0, 3 0', 2, 3, 9)],
      2,
    ],
    [
      'streets without ids of their own',
      [line('0 0, 2 0', { u: 1, v: 2, oneway: 0 }), line('2 0, 0 0', { u: 2, v: 1 }), line('2 0, 3 0', { u: 2, v: 3 })],
      2,
    ],
    ["OSMnx's two one-way streets", [street('0 0, 2 0', 1, 2, 7), street('2 0, 0 0', 2, 1, 8)], 2],
  ])('%s, and so when it is written and read again', async (_, features, links) => {
    const network = await read(collection(features));
    const again = await Promise.all(['geojson', 'csv'].map(async (format) => read(await written(network, format))));
    expect([network, ...again].map(linkCount)).toEqual([links, links, links]);
  });

  test('directions go together by their weights', async () => {
    const network = await table('from,to,cost\na,b,1\na,b,9\nb,a,9\nb,a,1\n');
    expect(rows(network).map((row) => linkOfRow(network, row))).toEqual([0, 1, 1, 0]);
  });

  test.each([
    ['2', {}, 3],
    ['2.67', {}, 3],
    ['0.33', {}, 2],
    ['', {}, 2],
    ['2', { repeats: 'merge' }, 2],
  ])('num_parallel %j %j', async (count, options, links) => {
    expect(linkCount(await table(`bus0,bus1,num_parallel\na,b,${count}\nb,c,1\n`, options))).toBe(links);
  });

  test.each(['Num Parallel', 'No. of circuits', 'n_circuits', 'circuit_count', 'NUM_PARALL'])(
    '%s counts circuits too',
    async (name) => {
      expect(linkCount(await table(`bus0,bus1,${name}\na,b,2\nb,c,1\n`))).toBe(3);
    },
  );

  test('a row of no circuits is asked about', async () => {
    const text = 'from,to,circuits\na,b,1\nb,c,0\n';
    expect(await refusal(text)).toMatch(/link 2 has 0 under "circuits".*--repeats parallel/);
    expect(await refusal(text, { repeats: 'parallel' })).toBe('accepted as a~b b~c');
  });

  test('hundreds of circuits are not links', async () => {
    expect(await refusal('from,to,circuits\na,b,2016\n')).toMatch(/2016 under "circuits".*--repeats merge/);
  });
});

test.each([
  ['Kosten', 100],
  ['cost', 100],
  ['cost', '$100'],
])('the pieces of a cut line share %s %j, also when they are read again', async (name, price) => {
  const network = await read(collection([line('0 0, 4 0', { [name]: price }), point('1 0')]), { snap: 0 });
  for (const one of [network, await read(await written(network, 'geojson'))]) {
    expect([...readLinksWith(one, { cost: name }).prices!]).toEqual([25, 75]);
  }
});

describe('part of a network', () => {
  const lines = [line('8 50, 9 50')];
  const next = { links: [{ rel: 'next', href: 'items?offset=1' }] };

  test.each([
    { exceededTransferLimit: true },
    { properties: { exceededTransferLimit: true } },
    { numberMatched: 2 },
    { totalFeatures: 2 },
    next,
  ])('a page with %j is refused', async (more) => {
    expect(await refusal(collection(lines, more))).toMatch(/one page.*ogr2ogr/);
    expect(await refusal('a b\n', { nodes: Buffer.from(collection([point('8 50', { id: 'a' })], more)) })).toMatch(
      /one page/,
    );
  });

  test.each([
    collection(lines, { next: '/spans?page=2' }),
    collection(lines, { next: null, previous: '/spans?page=1' }),
    collection(lines, { links: { next: '/spans?page=2' } }),
    `{"next": "/spans?page=2", "results": ${collection(lines)}}`,
    '{"results": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}], "next": "/spans?page=2"}',
  ])('a reply that names another page is refused: %#', async (text) => {
    expect(await refusal(text)).toMatch(/one page.*fetch each/);
  });

  test.each([
    { next: null },
    { exceededTransferLimit: false },
    { numberMatched: 1, ...next },
    { totalFeatures: 'unknown' },
  ])('a reply with %j is whole', async (more) => {
    expect(drawn(await read(collection(lines, more)))).toBe('8 50~9 50');
  });

  test('two networks may share a node, but not an id at two places', async () => {
    const two = (points: string) =>
      collection([
        line('8 50, 9 50', { from: 1, to: 2, network: 'north' }),
        line(points, { from: 2, to: 3, network: 'south' }),
      ]);
    expect(drawn(await read(two('9 50, 9 49')))).toBe('1~2 2~3');
    expect(await refusal(two('9 40, 9 39'))).toMatch(/"north" and "south" each have a node "2"/);
  });
});
