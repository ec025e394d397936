import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { removeScratchFolders, scratchFolder } from '../../../testing/scratch';
import { solve } from '../..';
import { seeded } from '../../testing/sweeps';
import { writeWhole } from '../files';
import { readGraph } from '../reading/read';
import { drawn, idsOf, pairsOf, read, refusal, valuesAt } from '../testing/helpers';
import { networks } from '../testing/random-networks';
import { writeGraph } from '../write';
import { writeWorkbook, type Cell } from './write';

afterAll(removeScratchFolders);

async function workbook(sheets: Record<string, Cell[][]>): Promise<Buffer> {
  const path = join(scratchFolder(), 'a.xlsx');
  const list = Object.entries(sheets).map(([name, [header, ...rows]]) => ({ name, header: header as string[], rows }));
  await writeWhole(path, writeWorkbook(list));
  return readFileSync(path);
}

const LINKS = [
  ['from', 'to', 'km'],
  ['a', 'b', 1.5],
  ['b', 'c', 2],
];

/** A workbook of LINKS whose sheet has been edited as XML. */
async function edited(change: (xml: string) => string): Promise<Uint8Array> {
  const parts = unzipSync(await workbook({ Links: LINKS }));
  const sheet = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...parts, [sheet]: strToU8(change(strFromU8(parts[sheet]))) }, { level: 1 });
}

test('finds the links and the nodes among other sheets, under titles', async () => {
  const network = await read(
    await workbook({
      Notes: [['Made by Kim'], ['in 2024']],
      Sheet2: [['Our sites'], [], ['Site', 'Lat', 'Lon'], ['a', 50, 8], ['b', 51, 8], ['c', 52, 8], ['d', 53, 8]],
      Sheet3: [['Our spans'], [], ...LINKS],
    }),
  );
  expect([drawn(network), valuesAt(network.vertexAttributes, 1)]).toEqual(['a~b b~c d', { Lat: '51', Lon: '8' }]);
});

test('asks where two sheets have links, and takes --sheet by name or by position', async () => {
  const bytes = await workbook({
    Now: LINKS,
    Planned: [
      ['from', 'to'],
      ['x', 'y'],
    ],
  });
  expect(await refusal(bytes)).toMatch(/^ambiguous-input: .*"Now", "Planned".*--sheet/);
  expect([drawn(await read(bytes, { sheet: 'planned' })), drawn(await read(bytes, { sheet: 1 }))]).toEqual([
    'x~y',
    'a~b b~c',
  ]);
  expect(await refusal(bytes, { sheet: 'Later' })).toMatch(/no sheet "Later"/);
});

test("asks for all of PyPSA's sheets, and joins them", async () => {
  const branch = (...ends: string[]) => [
    ['name', 'bus0', 'bus1'],
    ['x', ...ends],
  ];
  const bytes = await workbook({ links: branch('b', 'c'), lines: branch('a', 'b') });
  expect(await refusal(bytes)).toMatch(/Try --sheet lines,links\./);
  expect(drawn(await read(bytes, { sheet: 'lines,links' }))).toBe('a~b b~c');
  expect(await refusal(await workbook({ bus: LINKS, line: LINKS, dtypes: LINKS }))).toMatch(/pandapower.*to_json/);
});

test("passes over a hidden sheet, and the candidates' by its position", async () => {
  const bytes = await workbook({ Links: LINKS, Now: LINKS.slice(0, 2) });
  const parts = unzipSync(bytes);
  const list = strFromU8(parts['xl/workbook.xml']).replace('name="Links"', '$& state="hidden"');
  expect(drawn(await read(zipSync({ ...parts, 'xl/workbook.xml': strToU8(list) })))).toBe('a~b');
  expect(drawn(await read(bytes, { addSheet: '1' }))).toBe('a~b');
});

test('takes the nodes from behind a cover sheet, and says which of two sheets it took', async () => {
  const kinds = [
    ['code', 'kind'],
    ['a', 'hub'],
    ['b', 'shop'],
  ];
  const withNodes = async (sheets: Record<string, Cell[][]>) => read('a b\n', { nodes: await workbook(sheets) });
  expect(valuesAt((await withNodes({ Cover: [['By Kim']], Data: kinds })).vertexAttributes, 0)).toEqual({
    kind: 'hub',
  });
  expect((await withNodes({ Nodes: kinds, Sites: kinds })).warnings.join()).toMatch(/"Nodes", and not "Sites"/);
});

test('passes over a row of units above sites, and a merged title between links', async () => {
  const sites = [
    ['Site', 'Lat', 'Lon'],
    ['name', 'deg', 'deg'],
    ['a', 50, 8],
    ['b', 51, 8],
  ];
  expect(idsOf(await read(await workbook({ Sites: sites }), { sites: true }))).toEqual(['a', 'b']);
  const title =
    '<row r="4"><c r="A4" t="str"><v>South</v></c></row></sheetData><mergeCells><mergeCell ref="A4:C4"/></mergeCells>';
  expect(drawn(await read(await edited((xml) => xml.replace('</sheetData>', title))))).toBe('a~b b~c');
});

test('refuses prices beside a column that names two currencies', async () => {
  const header = ['from', 'to', 'cost', 'cost_eur', 'Currency'];
  const network = await read(await workbook({ Links: [header, ['a', 'b', 9, 9, 'EUR'], ['b', 'c', 9, 8, 'USD']] }));
  await expect(solve(network, { cost: 'cost' })).rejects.toThrow(/line 3 .* in "USD", and others are in "EUR"/);
  expect((await solve(network, { cost: 'cost_eur' })).result.cost).toBe(17);
});

test('asks about 1.234 as text among whole prices', async () => {
  const network = await read(await workbook({ Links: [LINKS[0], ['a', 'b', 950], ['b', 'c', '1.234']] }));
  await expect(solve(network, { cost: 'km' })).rejects.toThrow(/may be 1.234 or 1234/);
});

test('names the sheet and the row of a fault, and does not lose a cell that shows an error', async () => {
  const errors = '<row r="4"><c r="A4" t="e"><v>#N/A</v></c><c r="B4" t="e"><v>#N/A</v></c></row></sheetData>';
  expect(await refusal(await edited((xml) => xml.replace('</sheetData>', errors)))).toMatch(
    /sheet "Links", line 4: .*#N\/A/,
  );
});

test('does not lose a row of formulas that have no saved values', async () => {
  const row = '<row r="4"><c r="A4"><f>B3</f><v /></c><c r="B4"><f>A2</f><v></v></c></row></sheetData>';
  expect(await refusal(await edited((xml) => xml.replace('</sheetData>', row)))).toMatch(/line 4: .*#N\/A/);
});

test('reads merged headings, dates and hidden rows as a spreadsheet shows them', async () => {
  const network = await readGraph(join(__dirname, 'testing', 'merged-headings.xlsx'));
  expect([drawn(network), valuesAt(network.edgeAttributes, 0)]).toEqual([
    'a~b b~c c~a',
    { capex: '12.345', opex: '1', Built: '2020-01-31' },
  ]);
  expect(network.warnings[0]).toMatch(/^read 1 row that a filter hides/);
  expect((await solve(network, { cost: 'capex' })).result.cost).toBe(969.345);
});

test('refuses prices whose number formats show two currencies', async () => {
  const network = await readGraph(join(__dirname, 'testing', 'two-currencies.xlsx'));
  await expect(solve(network, { cost: 'cost' })).rejects.toThrow(/in €, and others are in \$/);
});

test.each([
  ['<f t="shared" si="0"/>', /never calculated/],
  ['<f>1+1</f>', /never calculated/],
  ['<f>1-1</f><v>0</v>', /^0$/],
])('a cell with %s is %s', async (content, expected) => {
  const network = await read(await edited((xml) => xml.replace('<v>1.5</v>', content)));
  expect(network.edgeAttributes[0].get(0)).toMatch(expected);
});

test('reads a sheet that is a matrix as one', async () => {
  const matrix = [
    ['km', 'a', 'b', 'c'],
    ['a', 0, 5, 0],
    ['b', 5, 0, 3],
    ['c', 0, 3, 0],
  ];
  expect(drawn(await read(await workbook({ Distances: matrix })))).toBe('a~b b~c');
});

test('reads back as the same ids, links and attributes', async () => {
  const path = join(scratchFolder(), 'a.xlsx');
  await fc.assert(
    fc.asyncProperty(networks, async (network) => {
      // A sheet has no quotes with which to say that these are meant as names.
      fc.pre(!idsOf(network).some((id) => id.trim() === '' || id === '#N/A'));
      await writeGraph(network, undefined, path);
      const again = await readGraph(path);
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
    seeded(30),
  );
});

test('holds texts that are members of every object', async () => {
  expect(
    drawn(
      await read(
        await workbook({
          Links: [
            ['from', 'to'],
            ['__proto__', 'constructor'],
          ],
        }),
      ),
    ),
  ).toBe('__proto__~constructor');
});

test('for GDAL, text stays text and numbers are numbers', async () => {
  const path = join(scratchFolder(), 'a.xlsx');
  await writeGraph(await read("from,to,km,note\n007,08,2.5,'=1+1\n", { name: 'a.csv' }), undefined, path);
  const report = execFileSync('ogrinfo', ['--config', 'OGR_XLSX_HEADERS', 'FORCE', path, 'Links'], {
    encoding: 'utf8',
  });
  expect(report).toMatch(
    /source \(String\) = 007\s+target \(String\) = 08\s+km \(Real\) = 2.5\s+note \(String\) = =1\+1/,
  );
});

test('refuses a sheet that unpacks out of all proportion, also if the archive understates its size', async () => {
  const bomb = Buffer.from(await edited((xml) => xml + ' '.repeat(2 ** 25)));
  expect(await refusal(bomb)).toMatch(/^limit-exceeded: .*would unpack to 33,/);
  const entry = bomb.lastIndexOf('xl/worksheets/sheet1.xml') - 46;
  bomb.writeUInt32LE(1000, entry + 24);
  expect(await refusal(bomb)).toMatch(/^malformed-input: .*too many bytes/);
});

test('refuses a value in the far corner, but not a style there', async () => {
  const corner = (cell: string) =>
    edited((xml) => xml.replace('</sheetData>', `<row r="1048576">${cell}</row></sheetData>`));
  expect(await refusal(await corner('<c r="XFD1048576"><v>1</v></c>'))).toMatch(/^limit-exceeded: .*very far/);
  expect(drawn(await read(await corner('<c r="XFD1048576" s="0"/>')))).toBe('a~b b~c');
});

test('tells a cut workbook from another archive', async () => {
  expect(await refusal((await workbook({ Links: LINKS })).subarray(0, 900))).toMatch(/truncated or damaged/);
  expect(await refusal(zipSync({ 'a.csv': strToU8('a,b') }))).toMatch(/zip archive.*Unpack/);
});
