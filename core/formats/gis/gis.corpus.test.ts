import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lengthOfRow } from '../../network/geo/metric';
import { linkOfRow, rowCount, rowEnds } from '../../network/rows';
import { readGraph } from '../reading/read';

const FOLDER = join(__dirname, '../../../../shared/utilities');
const CASES = readFileSync(join(FOLDER, 'expected.tsv'), 'utf8')
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([file]) => /\.(gpkg|zip|kml|graphml|osm)/.test(file));

test.each(CASES)('%s', async (file, vertices, links, _hubs, _weak, _worst, km, note) => {
  const network = await readGraph(join(FOLDER, file));
  const ends = rowEnds(network);
  const rows = [...Array(rowCount(network)).keys()].filter((row) => linkOfRow(network, row) === row);
  const withoutLoops = rows.filter((row) => ends[2 * row] !== ends[2 * row + 1]);
  // For OpenStreetMap, the note has OSMnx's counts.
  if (vertices === '-') expect(note).toContain(`${network.ids.length} nodes and ${rows.length} links`);
  else expect([network.ids.length, withoutLoops.length]).toEqual([Number(vertices), Number(links)]);
  if (km !== '-') expect(rows.map(lengthOfRow(network)).reduce((a, b) => a + b) / Number(km)).toBeCloseTo(1, 3);
});
