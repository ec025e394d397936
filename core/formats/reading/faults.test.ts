// Small files that an earlier release misread, refused, or wrote back with losses.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphValue } from '../../network/columns';
import { read, refusal, rowsOf, valuesAt, written } from '../testing/helpers';
import type { ReadOptions } from './read';

const textOf = (file: string): string => readFileSync(join(__dirname, '..', 'testing', 'faults', file), 'utf8');
const readFault = (file: string, options: ReadOptions = {}) => read(textOf(file), { name: file, ...options });
const CASES = textOf('expected.tsv')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

function suggestedIn(message: string): ReadOptions[] {
  return [
    ...[...message.matchAll(/--columns (\w+,\w+)/g)].map(([, columns]) => ({ columns })),
    ...[...message.matchAll(/--format (\w+)/g)].map(([, format]) => ({ format })),
    ...[...message.matchAll(/--(no-)?header/g)].map(([, no]) => ({ header: no === undefined })),
  ];
}

test.each(CASES)('%s has %s vertices and %s edges: %s', async (file, vertices, edges, must) => {
  const outcome = await refusal(textOf(file), { name: file });
  const accepted = outcome.startsWith('accepted');
  if (must === 'refuse') return expect([accepted, suggestedIn(outcome)]).toEqual([false, []]);
  expect(outcome).toMatch(must === 'read' ? /^accepted/ : /^(accepted|ambiguous-input|malformed-input)/);
  for (const options of accepted ? [{}] : suggestedIn(outcome)) {
    const { graph } = await readFault(file, options);
    expect([graph.vertexCount, graph.ends.length / 2]).toEqual([Number(vertices), Number(edges)]);
  }
});

test.each([
  ['two-word-names.edgelist', /where the names end.*Quote names/],
  ['two-tables.csv', /line 9: a second table.*--nodes/],
  ['cytoscape-edge-table.csv', /inside name, as in "Cedar \(pp\) Dale"/],
  ['node-table.csv', /nodes.*--nodes.*--add any/],
])('the refusal of %s names the cause', async (file, expected) => {
  expect(await refusal(textOf(file), { name: file })).toMatch(expected);
});

test.each([
  ['parallel.csv', 'csv'],
  ['repeated-header.csv', 'csv'],
  ['hash-separated.csv', 'csv'],
  ['weighted.edges', 'edges'],
])('%s comes back byte for byte', async (file, format) => {
  expect(await written(await readFault(file), format)).toBe(textOf(file));
});

test('excel-de.csv comes back with only its formulas guarded', async () => {
  expect(await written(await readFault('excel-de.csv'), 'csv')).toBe(
    textOf('excel-de.csv').replaceAll('+00 1', `"'+00 1"`),
  );
});

test("osmnx.graphml comes back with its reference system, its edges' ids and their directions", async () => {
  const network = await readFault('osmnx.graphml');
  const text = await written(network, 'graphml');
  expect(text).toContain('<edge source="100" target="101" id="0">');
  const again = await read(text);
  expect([graphValue(again, 'crs'), rowsOf(again), again.extras]).toEqual([
    'epsg:4326',
    rowsOf(network),
    network.extras,
  ]);
});

test('ports.dot comes back with its name and its ports', async () => {
  expect(await written(await readFault('ports.dot'), 'dot')).toMatch(
    /^graph dc \{[^]*\n {2}Alder:swp0 -- Birch:swp10;/,
  );
});

test('hash-label.net keeps the labels and places of its vertices', async () => {
  const { vertexAttributes } = await readFault('hash-label.net');
  expect(valuesAt(vertexAttributes, 0)).toEqual({ label: '#a', x: '0.0', y: '0.0', shape: 'ellipse' });
});
