import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write as writeWorkbook } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { removeScratchFolders, scratchFolder } from '../../../testing/scratch';
import { graphValue } from '../../network/columns';
import { lengthOfRow } from '../../network/geo/metric';
import { longTest } from '../../testing/sweeps';
import { readGraph } from '../reading/read';
import { drawn, read, refusal, valuesAt } from '../testing/helpers';
import { writeGraph } from '../write';

afterAll(removeScratchFolders);

const placemark = (name: string, kind: string, coordinates: string) =>
  `<Placemark><name>${name}</name><${kind}><coordinates>${coordinates}</coordinates></${kind}></Placemark>`;
const KML = `<kml><Document><Folder><name>cables</name>${placemark('Müller', 'LineString', '8,50,0\n8.1, 50,0')}</Folder>
${placemark('Aue', 'Point', '8,50')}${placemark('Öd', 'Point', '8.1,50')}</Document></kml>`;

test.each([
  ['KML', KML],
  ['KMZ', zipSync({ 'doc.kml': Buffer.from(KML) })],
])('%s gives its lines and points, unless it is cut off', async (_, content) => {
  const network = await read(content);
  expect([drawn(network), valuesAt(network.edgeAttributes, 0)]).toMatchObject(['Aue~Öd', { name: 'Müller' }]);
  expect(await refusal(content.slice(0, -20))).toMatch(/^malformed-input: .*truncated/);
});

test.each(['xls', 'ods'] as const)('a workbook may be .%s', async (bookType) => {
  const sheet = utils.aoa_to_sheet([
    ['from', 'to', 'cost'],
    ['Aue', 'Öd', 100.5],
  ]);
  const bytes = writeWorkbook(utils.book_new(sheet), { type: 'buffer', bookType });
  const network = await read(bytes);
  expect([drawn(network), valuesAt(network.edgeAttributes, 0)]).toEqual(['Aue~Öd', { cost: '100.5' }]);
  expect(await refusal(bytes.subarray(0, 0.8 * bytes.length))).toMatch(/^malformed-input: .*truncated/);
});

test('an .xls file with a blank stretch loses no link in silence', async () => {
  const rows = Array.from({ length: 200 }, (_, i) => [i + 1, i + 2]);
  const bytes = writeWorkbook(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer', bookType: 'xls' });
  const whole = await refusal(bytes);
  for (let at = 512; at < bytes.length; at += 256) {
    const outcome = await refusal(Buffer.from(bytes).fill(0, at, at + 256));
    if (outcome !== whole) expect(outcome).toMatch(/^malformed-input: .*damaged/);
  }
});

test('KML may have prefixes, notes and empty values, and a whole network in one placemark', async () => {
  const parts = ['8,50 8.1,50', '8.1,50 8.2,50', '8.2,50 8.3,50', '8.3,50 8.4,50', '8.3,50 8.3,51'];
  const text = `<kml xsi:schemaLocation="a b"><Schema><SimpleField name="cost" type="int"/></Schema>
    <Placemark><name>Note</name></Placemark>${placemark('Aue', 'Point', '8.1,50')}
    <Placemark><ExtendedData><SchemaData><SimpleData name="cost"/></SchemaData></ExtendedData><MultiGeometry>
    ${parts.map((part) => `<LineString><coordinates>${part}</coordinates></LineString>`).join('')}
    </MultiGeometry></Placemark></kml>`;
  const network = await read(text.replace(/<\/?/g, '$&kml:').replace('xsi:', 'xmlns:kml="kml" xsi:'));
  expect(drawn(network)).toBe('8 50~Aue Aue~8.3 50 8.3 50~8.4 50 8.3 50~8.3 51');
  expect(valuesAt(network.edgeAttributes, 0)).not.toHaveProperty('cost');
});

test('a changed byte in an archive is not read', async () => {
  const workbook = utils.book_new(utils.aoa_to_sheet([['Aue', 'Ulm']]));
  for (const packed of [
    Buffer.from(zipSync({ 'doc.kml': Buffer.from(KML) }, { level: 0 })),
    writeWorkbook(workbook, { type: 'buffer', bookType: 'xlsx' }),
  ]) {
    packed.write('Aus', packed.indexOf('Aue'));
    expect(await refusal(packed)).toMatch(/^malformed-input: .*damaged \(wrong checksum/);
  }
});

test('OpenStreetMap gives the streets, joined where they share a node', async () => {
  const deleted = `<way id='99' action='delete'><nd ref='1'/><nd ref='5'/><tag k='highway' v='path'/></way>`;
  const network = await read(
    readFileSync(join(__dirname, 'testing/streets.osm'), 'utf8').replace('<way', `${deleted}$&`),
  );
  expect(drawn(network)).toBe(
    '8 50~8.01 50 8.01 50~8.02 50 8.01 49.99~8.01 50 8.01 50~8.01 50.01 8.01 50.01~8.015 49.99',
  );
  expect(valuesAt(network.edgeAttributes, 0)).toMatchObject({ name: 'Hauptstraße', highway: 'primary' });
});

longTest("a GeoPackage keeps a plane, a model's hubs, and names that SQLite would confuse", async () => {
  const path = join(scratchFolder(), 'plane.gpkg');
  const nodes = Buffer.from('id,x,y,Name,name\n007,0,0,A,a\nb,3,4,B,b\n');
  const network = await read('from,to,geom,Source,since\n007,b,x,y,2020-01-02\n', {
    nodes,
    crs: 'plane',
    columns: 'from,to',
  });
  await writeGraph({ ...network, defaults: { hubs: 'id=007' } }, undefined, path);
  const again = await readGraph(path);
  expect([drawn(again), again.defaults, graphValue(again, 'crs'), lengthOfRow(again)(0)]).toEqual([
    '007~b',
    { hubs: 'id=007' },
    'plane',
    5,
  ]);
  expect(valuesAt(again.edgeAttributes, 0)).toMatchObject({ geom: 'x', source_2: 'y', since: '2020-01-02' });
  expect(valuesAt(again.vertexAttributes, 0)).toMatchObject({ Name: 'A', Name_2: 'a' });
});
