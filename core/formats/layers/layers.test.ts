import { drawn, read, refusal, valuesAt } from '../testing/helpers';

const LINKS = 'from,to\n1,2\n2,3\n';
const withNodes = (nodes: string) => read(LINKS, { nodes: Buffer.from(nodes) });

describe('a file of nodes', () => {
  const feature = (id: number, name: string) =>
    ({ type: 'Feature', id, properties: { name }, geometry: { type: 'Point', coordinates: [id, 50] } });

  test.each([
    ["Gephi's table", 'Id,Label\n3,c\n2,b\n1,a\n', { Label: 'a' }],
    ['row numbers beside the ids', 'fid;Site no;name\n1;3;c\n2;2;b\n3;1;a\n', { fid: '3', name: 'a' }],
    ['a title, and ids that a spreadsheet has made decimal', 'Our sites\n\nid,name\n1.0,a\n2.0,b\n3.0,c\n', { name: 'a' }],
    ['a table in a Markdown fence', '```\nid,name\n1,a\n2,b\n3,c\n```\n', { name: 'a' }],
    ['GeoJSON', JSON.stringify({ features: [feature(2, 'b'), feature(1, 'a')] }), { name: 'a', longitude: '1', latitude: '50' }],
    ['a JSON array', '[{"id": 1, "name": "a"}, {"id": 2}, {"id": 3}]', { name: 'a' }],
  ])('may be %s', async (_, nodes, values) => {
    const network = await withNodes(nodes);
    expect([drawn(network), valuesAt(network.vertexAttributes, 0)]).toEqual(['1~2 2~3', values]);
  });

  test('says which nodes it lacks, and adds its own', async () => {
    const network = await withNodes('id,name\n1,a\n2,b\n9,z\n');
    expect(drawn(network)).toBe('1~2 2~3 9');
    expect(network.warnings).toEqual([expect.stringMatching(/for 1 node, first "3"/), expect.stringMatching(/added 1 node/)]);
  });

  test.each([
    ['id,name\nx,a\ny,b\n', /no column .* holds the nodes' ids, such as "1"/],
    ['id,name\n1,a\n2,b\n1,c\n', /two different rows for id "1"/],
    ['id,name\n1,a\n2,b,c\n3,d\n', /line 3: .*more cells/],
    ['', /found no nodes/],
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
    ['from,to,lat,lon\na,b,1,2\nb,c,2,2\n', 'a~b b~c'],
  ])('%j', async (text, expected) => {
    expect(drawn(await read(text, { sites: true }))).toBe(expected);
  });

  test('do not take a row of sums for one more', async () => {
    expect(await refusal('name,x,y\na,1,2\nb,2,5\nTotal,3,7\n', { sites: true })).toMatch(/last site is called "Total"/);
  });
});

test.each([
  ['id,WKT\n1,"LINESTRING (0 0, 1 1)"\n2,"LINESTRING (2 0, 1 1)"\n', '0 0~1 1 2 0~1 1'],
  ['x1,y1,x2,y2\n0,0,1,1\n1,1,2,0\n', '0 0~1 1 1 1~2 0'],
])('a table whose lines have only geometry: %j', async (text, expected) => {
  expect(drawn(await read(text, { name: 'a.csv' }))).toBe(expected);
});

test.each([[{ snap: -1 }, /--snap must be/], [{ crs: 'mars' }, /--crs must be/]])('refuses %j', async (options, message) => {
  expect(await refusal(LINKS, options)).toMatch(message);
});
