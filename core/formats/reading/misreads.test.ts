// Small files as GIS tools, databases and spreadsheets write them, with the cost of the right answer.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BiconnectError, readGraph, solve } from '../..';
import { flagOf } from '../../base/flags';
import { readCandidates } from '../../solver/companions';
import { READ_OPTIONS } from './options';

const pathOf = (file: string): string => join(__dirname, '..', 'testing', 'misreads', file);
const CASES = readFileSync(pathOf('expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

/** What a refusal has to speak of. A file that is not listed here has to be read. */
const CAUSES: Record<string, RegExp> = {
  'two-way-and-one-way.geojson': /direction/,
  'wkt-curve.csv': /geometry/,
  'path.csv': /latitude/,
  'paged-arcgis.geojson': /page/,
  'ofds-two-networks.geojson': /networks/,
  'price-de-tab.tsv': /may be 12.5 or 12500/,
  'price-unquoted-one.csv': /line 7: .*number.*needs quotes/,
  'total6.csv': /line 8 .*totals/,
  'names-net.csv': /"MALMÖ".*Did you mean "Malmö"/,
  'xlsxwriter-some-formula.xlsx': /never calculated/,
  'two-sheets.xlsx': /which sheet/,
  'links-and-candidates.xlsx': /its own candidates/,
  'pair-then-numbers.txt': /both ends seem to be inside/,
};

/** As the command line does it. */
async function solved(file: string, options: Record<string, unknown>) {
  const { nodes, add, ...others } = options as { nodes?: string; add?: string };
  const entries = Object.entries(others);
  const [given, goal] = [true, false].map((isRead) =>
    Object.fromEntries(entries.filter(([name]) => name in READ_OPTIONS === isRead)),
  );
  const reading = { ...given, nodes: nodes && pathOf(nodes), sites: add !== undefined };
  const network = await readGraph(pathOf(file), reading);
  const candidates =
    add === undefined || add === 'any' ? add : await readCandidates({ source: pathOf(add) }, network, reading);
  return (await solve(network, { ...goal, add: candidates })).result;
}

function optionsOf(flags: string): Record<string, unknown> {
  const entries = [...flags.matchAll(/--(\w+)(?: ([^-]\S*))?/g)];
  return Object.fromEntries(entries.map(([, name, value = true]) => [name, name === 'snap' ? Number(value) : value]));
}

/** What the notes say of the rows that give no cost, or more than a cost. */
const ALSO: Record<string, object> = {
  'num-parallel.csv': { cost: 21 },
  'ofds-two-networks.geojson': { input: { vertices: 20 } },
  'snap-feet.geojson': { input: { vertices: 4 } },
  'antimeridian.geojson': { input: { vertices: 3 } },
};

test.each(CASES)('%s with %s costs %s: %s', async (file, flags, cost, must) => {
  const options = optionsOf(flags);
  let outcome = await solved(file, options).catch((error) => error as BiconnectError);
  if (outcome instanceof Error) {
    if (must === 'read' || !(file in CAUSES)) throw outcome;
    const { message, reason, option, suggestedValue } = outcome;
    expect([outcome.name, message]).toEqual(['BiconnectError', expect.stringMatching(CAUSES[file])]);
    // A value that is suggested only in words could not be tried here, or offered by the console.
    for (const name of Object.keys(READ_OPTIONS)) expect(reason).not.toContain(`Try ${flagOf(name)} `);
    if (suggestedValue === undefined) return;
    outcome = await solved(file, { ...options, [option!]: suggestedValue });
  }
  expect(must).not.toBe('refuse');
  if (cost !== '-') expect(Math.abs(outcome.cost / Number(cost) - 1)).toBeLessThan(0.005);
  expect(outcome).toMatchObject(ALSO[file] ?? {});
});
