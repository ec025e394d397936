import { coordinatesOf, labelsOf } from '../../network/geo/geometry';
import { lengthOfRow } from '../../network/geo/metric';
import { drawn, read, refusal, valuesAt } from '../testing/helpers';

const LINKS = 'from,to\n1,2\n2,3\n';
const withNodes = (nodes: string) => read(LINKS, { nodes: Buffer.from(nodes) });

describe('a file of nodes', () => {
  const feature = (id: number, name: string) => ({
    type: 'Feature',
    id,
    properties: { name },
    geometry: { type: 'Point', coordinates: [id, 50] },
  });

  test.each([
    ["Gephi's table", 'Id,Label\n3,c\n2,b\n1,a\n', { Label: 'a' }],
    ['row numbers beside the ids', 'fid;Site no;name\n1;3;c\n2;2;b\n3;1;a\n', { fid: '3', name: 'a' }],
    [
      'a title, and ids that a spreadsheet has made decimal',
      'Our sites\n\nid,name\n1.0,a\n2.0,b\n3.0,c\n',
      { name: 'a' },
    ],
    ['a table in a Markdown fence', '```\nid,name\n1,a\n2,b\n3,c\n```\n', { name: 'a' }],
    [
      'GeoJSON',
      JSON.stringify({ features: [feature(2, 'b'), feature(1, 'a')] }),
      { name: 'a', longitude: '1', latitude: '50' },
    ],
    ['a JSON array', '[{"id": 1, "name": "a"}, {"id": 2}, {"id": 3}]', { name: 'a' }],
  ])('may be %s', async (_, nodes, values) => {
    const network = await withNodes(nodes);
    expect([drawn(network), valuesAt(network.vertexAttributes, 0)]).toEqual(['1~2 2~3', values]);
  });

  test.each([
    ['stop_id,stop_name,stop_lat,stop_lon\n1,a,50.5,8\n2,b,51,9\n', 8, 50.5],
    ['id,Site Name,POINT_X,POINT_Y\n1,a,7,8\n2,b,5,9\n', 7, 8],
    ['id;Name;Breitengrad;Längengrad\n1;a;50,125;8,250\n2;b;51,125;9,250\n', 8.25, 50.125],
    ["id,name,lat,lon\n1,a,33°30'S,70.5° W\n2,b,1,2\n", -70.5, -33.5],
    ['id,name,x,y\n1,a,"401,123","5,100,000"\n2,b,1,2\n', 401_123, 5_100_000],
    ['id;name;x;y\n1;a;401.123;100\n2;b;1.234,5;2\n', 401_123, 100],
  ])('gives names and places: %j', async (nodes, east, north) => {
    const network = await withNodes(nodes);
    const { x, y } = coordinatesOf(network)!;
    expect([labelsOf(network).get(0), x[0], y[0]]).toEqual(['a', east, north]);
  });

  test('gives no lengths where a comma may mean thousands', async () => {
    const network = await withNodes('id,x,y\n1,"401,123",5\n2,"402,500",7\n3,900,1\n');
    expect(() => lengthOfRow(network)).toThrow(/"401,123" may be 401.123 or 401123/);
  });

  test('may list only some nodes, and adds its own', async () => {
    const network = await withNodes('id,name\n1,a\n2,b\n9,z\n');
    expect(drawn(network)).toBe('1~2 2~3 9');
    expect(network.warnings).toEqual([expect.stringMatching(/added 1 node/)]);
  });

  test.each([
    ['id,name\nx,a\ny,b\n', /no column .* holds the nodes' ids, such as "1"/],
    ['id,name\n1,a\n2,b\n1,c\n', /two different rows for id "1"/],
    ['id,name\n1,a\n2,b,c\n3,d\n', /line 3: .*more cells/],
    ['', /found no nodes/],
    ['1,8,50\n2,9,50\n3,9,51\n', /needs a header/],
    ['id,bus_i\n0,1\n1,2\n2,3\n', /"id" has 2 of the links' ids and "bus_i" has 3/],
  ])('is refused with a cause (%#)', async (nodes, message) => {
    await expect(withNodes(nodes)).rejects.toThrow(message);
  });
});

describe('sites', () => {
  test.each([
    ['name,x,y\na,1,2\nb,2,1\nc,1,1\n', 'a b c'],
    ['Lat (deg);Lon (deg)\n50,5;8\n51;9,5\n', '1 2'],
    ['code,WKT\na,POINT (1 2)\nb,POINT (2 1)\n', 'a b'],
    ['[{"name": "a", "lat": 1, "lon": 2}, {"name": "b", "lat": 2, "lon": 2}]', 'a b'],
    ['name,address1,address2,lat,lon\na,p,q,1,2\nb,r,s,2,2\n', 'a b'],
    ['from,to,lat,lon\na,b,1,2\nb,c,2,2\n', 'a~b b~c'],
  ])('%j', async (text, expected) => {
    expect(drawn(await read(text, { sites: true }))).toBe(expected);
  });

  test('are no links without --add any', async () => {
    expect(await refusal('WKT,name\nPOINT (1 2),a\nPOINT (2 1),b\n')).toMatch(/lists nodes, and no links/);
  });

  test('do not take a row of sums for one more', async () => {
    expect(await refusal('name,x,y\na,1,2\nb,2,5\nTotal,3,7\n', { sites: true })).toMatch(
      /last site is called "Total"/,
    );
  });
});

test.each([
  ['id,WKT\n1,"LINESTRING (0 0, 1 1)"\n2,"LINESTRING (2 0, 1 1)"\n', '0 0~1 1 2 0~1 1'],
  ['x1,y1,x2,y2\n0,0,1,1\n1,1,2,0\n', '0 0~1 1 1 1~2 0'],
  ['from_easting,from_northing,to_easting,to_northing\n0,0,1,1\n1,1,2,0\n', '0 0~1 1 1 1~2 0'],
  ['WKT,from_m,to_m\n"LINESTRING (0 0, 1 1)",0,14\n"LINESTRING (1 1, 2 0)",20,34\n', '0 0~1 1 1 1~2 0'],
])('a table whose lines have only geometry: %j', async (text, expected) => {
  expect(drawn(await read(text, { name: 'a.csv' }))).toBe(expected);
});

test('a geometry is no node, though the first row lacks one', async () => {
  expect(await refusal('name,WKT\np,\nq,"LINESTRING (0 0, 1 1)"\n')).toMatch(/link 1 has no geometry/);
});

test.each([
  [{ snap: -1 }, /--snap must be/],
  [{ crs: 'mars' }, /--crs must be/],
])('refuses %j', async (options, message) => {
  expect(await refusal(LINKS, options)).toMatch(message);
});
