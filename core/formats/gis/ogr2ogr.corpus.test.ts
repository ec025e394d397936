// Files as GDAL's own ogr2ogr saves them. Each reading starts GDAL anew, which takes a second.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { removeScratchFolders, scratchFolder } from '../../../testing/scratch';
import { graphValue } from '../../network/columns';
import { lengthOfRow } from '../../network/geo/metric';
import { writeLinks } from '../../output/links';
import { solve } from '../../solver/solve';
import { readGraph, type ReadOptions } from '../reading/read';
import { drawn, edgeSet, pairsOf, read, refusal, rowsOf, valuesAt } from '../testing/helpers';

afterAll(removeScratchFolders);

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const bytesOf = (name: string) => readFileSync(at(name));
const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
const convert = (args: string) =>
  run('ogr2ogr', ...`${args} -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES -s_srs EPSG:4326`.split(' '));
const zipOf = (...names: string[]) =>
  zipSync(Object.fromEntries(names.map((name) => [`export/${name}`, bytesOf(name)])));
const partsOf = (stem: string) => ['shp', 'shx', 'dbf', 'prj'].map((part) => `${stem}.${part}`);
const PATH = edgeSet([
  ['Aue', 'Öd'],
  ['Öd', 'Rot'],
]);

beforeAll(() => {
  writeFileSync(
    at('l.csv'),
    'WKT,name,cost\n"LINESTRING (8 50,8.05 50.02,8.1 50)",Müller,100.5\n"LINESTRING (8.1 50,8.1 50.1)",b,200\n',
  );
  writeFileSync(
    at('p.csv'),
    'WKT,name,kind\n"POINT (8 50)",Aue,hub\n"POINT (8.1 50)",Öd,site\n"POINT (8.1 50.1)",Rot,site\n',
  );
  convert('net.gpkg l.csv -nln cables -t_srs EPSG:25832');
  convert('net.gpkg p.csv -nln pops -t_srs EPSG:4326 -update');
  convert('cables.shp l.csv -t_srs EPSG:31467');
  convert('pops.shp p.csv -t_srs EPSG:31467');
  convert('cables.fgb l.csv -t_srs EPSG:3857 -lco SPATIAL_INDEX=NO');
  for (const name of ['net.kml', 'net.kmz']) run('ogr2ogr', '-f', 'LIBKML', name, 'net.gpkg');
  writeFileSync(at('net.zip'), zipOf(...partsOf('cables'), ...partsOf('pops')));
  writeFileSync(at('two.gpkg'), bytesOf('net.gpkg'));
  convert("two.gpkg l.csv -nln roads -t_srs EPSG:3857 -update -where name='b'");
  for (const name of ['streets.osm', 'streets.osm.pbf'])
    writeFileSync(at(name), readFileSync(join(__dirname, 'testing', name)));
  run('ogr2ogr', 'links.ods', 'l.csv', '-oo', 'AUTODETECT_TYPE=YES');
});

test.each<[string, string | undefined]>([
  ['net.gpkg', undefined],
  ['net.zip', undefined],
  ['net.kml', undefined],
  ['net.kmz', undefined],
  ['cables.shp', 'p.csv'],
  ['cables.fgb', 'net.kml'],
  ['links.ods', 'p.csv'],
])('%s gives its links, nodes, attributes and lengths', async (name, nodes) => {
  const network = await readGraph(at(name), {
    nodes: nodes && at(nodes),
    crs: /ods/.test(name) ? 'degrees' : undefined,
  });
  const length = lengthOfRow(network);
  expect(edgeSet(pairsOf(network))).toEqual(PATH);
  expect(valuesAt(network.edgeAttributes, 0)).toMatchObject({ name: 'Müller', cost: '100.5' });
  expect(valuesAt(network.vertexAttributes, 0)).toMatchObject({ kind: 'hub' });
  expect(length(1) / (length.unit === 'km' ? 1 : 1000)).toBeCloseTo(11.12, 1);
});

test('a PBF file gives what its XML gives', async () => {
  expect(rowsOf(await readGraph(at('streets.osm.pbf')))).toEqual(rowsOf(await readGraph(at('streets.osm'))));
});

test('a formula of an .ods file that was never calculated is not empty', async () => {
  const parts = unzipSync(bytesOf('links.ods'));
  const content = Buffer.from(parts['content.xml'])
    .toString()
    .replace(/office:value-type="float"[^/]*/, 'table:formula="of:=1+1"');
  const { warnings } = await read(zipSync({ ...parts, 'content.xml': Buffer.from(content) }));
  expect(warnings).toContainEqual(expect.stringMatching(/never calculated/));
});

test('the edits that an open GIS has not yet merged into its GeoPackage count', async () => {
  convert('open.gpkg l.csv -t_srs EPSG:4326');
  const edit = "db.execute('PRAGMA journal_mode=WAL'); db.execute('DELETE FROM l WHERE fid=2'); db.commit()";
  run('python3', '-c', `import os, sqlite3; db = sqlite3.connect('open.gpkg'); ${edit}; os._exit(0)`);
  expect(drawn(await readGraph(at('open.gpkg')))).toBe('8 50~8.1 50');
});

test('a layer of any geometry may start with a row that has none', async () => {
  writeFileSync(at('any.csv'), 'WKT,from,to\n,Aue,Öd\n"LINESTRING (8 50,8.1 50)",Öd,Rot\n');
  convert('any.gpkg any.csv -t_srs EPSG:4326');
  expect(edgeSet(pairsOf(await readGraph(at('any.gpkg'))))).toEqual(PATH);
});

test.each(['dxf', 'mif', 'gml'])('a .%s file is named, with a way to convert it', async (extension) => {
  convert(`other.${extension} l.csv -t_srs EPSG:4326`);
  expect(await refusal(bytesOf(`other.${extension}`))).toMatch(/^unknown-format: .*ogr2ogr/);
});

test('several layers of lines are asked about, and --sheet takes one or more', async () => {
  const layersWith = async (sheet: string) =>
    rowsOf(await readGraph(at('two.gpkg'), { sheet })).map(({ values }) => values.layer);
  expect(await refusal(bytesOf('two.gpkg'))).toMatch(/which layer has the links \("cables", "roads"\).*--sheet/);
  expect(await layersWith('Cables,roads')).toEqual(['cables', 'cables', 'roads']);
  expect(await refusal(bytesOf('net.kml'), { sheet: 'ducts' })).toMatch(/no layer "ducts". It has "cables", "pops"/);
});

describe('a file is refused', () => {
  test.each(['net.gpkg', 'net.zip', 'net.kml', 'net.kmz', 'streets.osm.pbf', 'links.ods'])(
    'if it is a part of %s',
    async (name) => {
      const bytes = bytesOf(name);
      expect(await refusal(bytes.subarray(0, 0.8 * bytes.length))).toMatch(/^malformed-input: .*truncated/);
    },
  );

  test('if its last feature is missing whole', async () => {
    convert("first.fgb l.csv -nln l -t_srs EPSG:3857 -lco SPATIAL_INDEX=NO -where name<>'b'");
    expect(await refusal(bytesOf('cables.fgb').subarray(0, bytesOf('first.fgb').length))).toMatch(/truncated/);
  });

  test.each<[string, () => Uint8Array | string, ReadOptions, RegExp]>([
    ['a shapefile alone', () => bytesOf('cables.shp'), {}, /several files, and "input.shx" is missing.*zip/],
    [
      'a short table of attributes',
      () =>
        zipSync({
          ...unzipSync(zipOf(...partsOf('cables'))),
          'export/cables.dbf': bytesOf('cables.dbf').subarray(0, -30),
        }),
      {},
      /shapefile.*truncated/,
    ],
    [
      "another shapefile's attributes",
      () => zipSync({ ...unzipSync(zipOf(...partsOf('pops'))), 'export/pops.dbf': bytesOf('cables.dbf') }),
      {},
      /parts do not belong together/,
    ],
    [
      'a damaged position',
      () => String(bytesOf('net.kml')).replace(/8\.05\d*/, '8.o5'),
      {},
      /line \d+ has the coordinates "8.o5/,
    ],
    ['too many links', () => bytesOf('net.kml'), { limits: { edges: 1 } }, /^limit-exceeded: .*--max-edges/],
    [
      'too many bytes in an archive',
      () => bytesOf('net.zip'),
      { limits: { bytes: 2000 } },
      /^limit-exceeded: .*--max-bytes/,
    ],
    [
      'a signal',
      () => bytesOf('net.gpkg'),
      {
        get signal() {
          return AbortSignal.timeout(20);
        },
      },
      /^cancelled/,
    ],
    [
      'endless repeats of a cell',
      () => {
        const parts = unzipSync(bytesOf('links.ods'));
        const content = Buffer.from(parts['content.xml'])
          .toString()
          .replace('<table:table-row', '$& table:number-rows-repeated="999999999"');
        return zipSync({ ...parts, 'content.xml': Buffer.from(content) });
      },
      {},
      /^limit-exceeded/,
    ],
  ])('for %s', async (_, content, options, message) => {
    expect(await refusal(content(), { ...options })).toMatch(message);
  });
});

test('no file makes us open another file or an address', async () => {
  let connections = 0;
  const server = createServer((socket) => socket.destroy(void connections++)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/net.kml`;
  const outcomes = [];
  for (const target of [at('net.kml'), address]) {
    outcomes.push(
      await refusal(`<kml><NetworkLink><Link><href>${target}</href></Link></NetworkLink></kml>`),
      await refusal(`<!DOCTYPE kml [<!ENTITY all SYSTEM "${target}">]><kml>&all;</kml>`),
    );
  }
  const sources = [at('net.kml'), address].map(
    (target) => `<OGRVRTLayer name="cables"><SrcDataSource>${target}</SrcDataSource></OGRVRTLayer>`,
  );
  const pointer = `<OGRVRTDataSource>${sources.join('')}</OGRVRTDataSource>`;
  outcomes.push(
    await refusal(pointer, { name: 'a.gpkg' }),
    await refusal(zipSync({ 'a.gpkg': Buffer.from(pointer) })),
    await refusal(
      `<!DOCTYPE osm [<!ENTITY a SYSTEM "${at('streets.osm')}"><!ENTITY b SYSTEM "${address}">]><osm>&a;&b;</osm>`,
    ),
  );
  // A table that SQLite would fill from another file.
  writeFileSync(at('virtual.gpkg'), bytesOf('net.gpkg'));
  const script = `import sqlite3, sys
db = sqlite3.connect('virtual.gpkg')
db.execute('PRAGMA writable_schema=ON')
db.execute("DELETE FROM sqlite_master WHERE tbl_name='cables' AND type<>'table'")
db.execute("UPDATE sqlite_master SET rootpage=0, sql=? WHERE name='cables'", ["CREATE VIRTUAL TABLE cables USING VirtualOGR('%s', 0, 'cables')" % sys.argv[1]])
db.commit()`;
  run('python3', '-c', script, at('two.gpkg'));
  outcomes.push(await refusal(bytesOf('virtual.gpkg'), { sheet: 'cables' }));
  server.close();
  expect([
    connections,
    outcomes.filter((outcome) => !/^(malformed-input|unknown-format|invalid-option)/.test(outcome)),
  ]).toEqual([0, []]);
});

describe('a GeoPackage that we write', () => {
  test("has a planner's layers in the input's system, and reads back", async () => {
    const network = await readGraph(at('net.gpkg'));
    await writeLinks(network, await solve(network, { add: 'any' }), at('plan.gpkg'));
    expect(run('ogrinfo', '-q', 'plan.gpkg').trim().split('\n')).toEqual([
      '1: links (Line String)',
      '2: new_links (Line String)',
      '3: nodes (Point)',
    ]);
    expect(run('ogrinfo', 'plan.gpkg', 'new_links')).toMatch(
      /UTM zone 32N[^]*fate \(String\) = added[^]*LINESTRING \(4\d{5}\./,
    );
    const again = await readGraph(at('plan.gpkg'));
    expect([pairsOf(again).length, graphValue(again, 'crs')]).toEqual([3, 'EPSG:25832']);
  });
});
