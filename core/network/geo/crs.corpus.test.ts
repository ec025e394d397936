// Draws a line in each system's area, has GDAL transform it into that system, and measures what we read.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { removeScratchFolders, scratchFolder } from '../../../testing/scratch';
import { read, written } from '../../formats/testing/helpers';
import { greatCircleKm } from './earth';
import { lengthOfRow } from './metric';

afterAll(removeScratchFolders);

const register = JSON.parse(readFileSync(require.resolve('epsg-index/all.json'), 'utf8'));
/** The middle of its area is at the edge of GDAL's datum shift, which would move only one end of the line. */
const GRENADA = '4603';
/** Esri's codes from 104870 on include other planets. All take minutes, and run with BICONNECT_ALL_SYSTEMS=1. */
const GEOGRAPHIC = Object.keys(register)
  .filter((code) => register[code].kind.startsWith('CRS-GEOG') && Number(code) < 104870)
  .filter(
    (code, i) =>
      process.env.BICONNECT_ALL_SYSTEMS || i % 25 === 0 || code === GRENADA || register[code].unit === 'grad',
  );
/** National grids, feet, axes that point south, other prime meridians, and projections that stretch. */
const PROJECTED = `27700 2154 25832 31467 28992 2056 5514 2193 7855 32633 32718 26717 2263 2229 2053 27572 7415
  3857 3395 3035 3034 5070 3413 6933`.split(/\s+/);
const METRES_IN: Record<string, number> = { 'US survey foot': 1200 / 3937 };

function lineIn(code: string): number[] {
  if (code === GRENADA) return [-61.68, 12.1];
  const [north, west, south, east] = register[code].bbox;
  const [lon, lat] = [west + ((east - west + 360) % 360 || 360) * 0.5, south + 0.55 * (north - south)];
  return [lon > 180 ? lon - 360 : lon, lat];
}

/** For each code that GDAL knows: the line in that system, and its length in metres on the ellipsoid. */
function transformed(codes: string[]): Map<string, { wkt: string; metres: number }> {
  const folder = scratchFolder();
  const run = (...args: string[]) =>
    execFileSync('ogr2ogr', ['-f', 'CSV', ...args], { cwd: folder, stdio: 'pipe', encoding: 'utf8' });
  const rows = codes.map((code) => {
    const [lon, lat] = lineIn(code);
    return `${code},"LINESTRING (${lon} ${lat},${lon + 0.02} ${lat + 0.01})"`;
  });
  writeFileSync(join(folder, 'lines.csv'), ['code,WKT', ...rows, ''].join('\n'));
  const lengths = run(
    '/vsistdout/',
    'lines.csv',
    '-dialect',
    'sqlite',
    '-sql',
    'SELECT ST_Length(SetSRID(geometry, 4326), 1) AS m, code FROM lines',
  );
  const layers = codes.map(
    (code) => `<OGRVRTWarpedLayer><OGRVRTLayer name="${code}"><SrcDataSource>lines.csv</SrcDataSource>
      <SrcSQL>SELECT code FROM lines WHERE code = '${code}'</SrcSQL><LayerSRS>WGS84</LayerSRS></OGRVRTLayer>
      <TargetSRS>${Number(code) > 32767 ? 'ESRI' : 'EPSG'}:${code}</TargetSRS></OGRVRTWarpedLayer>`,
  );
  writeFileSync(join(folder, 'all.vrt'), `<OGRVRTDataSource>${layers.join('')}</OGRVRTDataSource>`);
  const found = run('/vsistdout/', 'all.vrt', '-lco', 'GEOMETRY=AS_WKT', '-skipfailures').matchAll(
    /"(LINESTRING[^"]+)","?(\d+)/g,
  );
  const metres = (code: string) => parseFloat(lengths.split('\n')[codes.indexOf(code) + 1]);
  return new Map([...found].map(([, wkt, code]) => [code, { wkt, metres: metres(code) }]));
}

async function compare(codes: string[]) {
  const results = [];
  for (const [code, { wkt, metres }] of transformed(codes)) {
    const network = await read(`from,to,wkt\na,b,"SRID=${code};${wkt}"\n`);
    const length = lengthOfRow(network);
    const ours = length(0) * (length.unit === 'km' ? 1000 : (METRES_IN[register[code].unit] ?? 1));
    const [lon, lat] = JSON.parse(await written(network, 'geojson')).features[0].geometry.coordinates[0];
    const [east, north] = lineIn(code);
    results.push({ code, error: Math.abs(ours / metres - 1), offBy: 1000 * greatCircleKm(lon, lat, east, north) });
  }
  return results;
}

test('lengths in geographic systems agree with GDAL', async () => {
  const results = await compare(GEOGRAPHIC);
  expect(results.length).toBeGreaterThan(0.9 * GEOGRAPHIC.length);
  expect(results.filter(({ error }) => !(error < 0.006))).toEqual([]);
});

test('lengths and written places in projected systems agree with GDAL', async () => {
  const results = await compare(PROJECTED);
  expect(results).toHaveLength(PROJECTED.length);
  expect(results.filter(({ error, offBy }) => !(error < 0.006 && offBy < 20))).toEqual([]);
});
