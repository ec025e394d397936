import { read } from '../formats/testing/helpers';
import { decodeNetwork, encodeNetwork } from './codec';
import { describeRow, findEdgeAttribute, warningsOf } from './columns';
import { numberReader } from './numbers';

async function numbersIn(delimiter: string, values: string[]): Promise<number[]> {
  const rows = values.map((value, i) => [i, i + 1, `"${value}"`].join(delimiter));
  const network = await read([['from', 'to', 'km'].join(delimiter), ...rows].join('\n'), { name: 'a.csv' });
  return values.map((_, row) => numberReader(network, network.edgeAttributes[0], 'rows')(row));
}

test.each([
  [';', ['1,5', '1.234', '1,234', '1.234,5', '1 234', '-0,125'], [1.5, 1234, 1.234, 1234.5, 1234, -0.125]],
  [';', ['2.5', '1.234', '1,234'], [2.5, 1.234, 1234]],
  [',', ['1.234', '1e3', '.5', '', 'n/a', '0x10', '1,2,3'], [1.234, 1000, 0.5, NaN, NaN, NaN, NaN]],
  [',', ['1,234', '1,234,567', "1'000"], [1234, 1234567, 1000]],
  [',', ['1.234', '12,5'], [1234, 12.5]],
  [',', ['12.500', '8.125'], [12.5, 8.125]],
  [',', ['$12,500', 'US$ 950', '7 kr', 'CHF 1’200.–', '$1.2M', '5 km'], [12500, 950, 7, 1200, NaN, NaN]],
  [';', ['12.500 €', '950,- €', 'EUR 8.000'], [12500, 950, 8000]],
])('between %j, %j are %j', async (delimiter, values, expected) => {
  expect(await numbersIn(delimiter, values)).toEqual(expected);
});

test.each([
  [';', ['7', '1.234']],
  [';', ['7', '1,234']],
  [',', ['7', '1,234']],
  [',', ['950', '1.234']],
  ['\t', ['$7', '$1.234']],
  [';', ['1,5', '1.234', '2.5']],
])('between %j, %j can be read two ways', async (delimiter, values) => {
  await expect(numbersIn(delimiter, values)).rejects.toThrow(/^a.csv, line 3 \("1" to "2"\): .* may be 1.234 or 1234/);
});

test.each([
  ['Ends,,km\nfrom,to,\na,b,5\n', undefined, ['km'], ['km']],
  ['id,to,note,from,km\n1,b,,a,5\n', undefined, [1, 2, 5, 'KM', 6], ['id', undefined, 'km', 'km', undefined]],
  ['from,to,,km\na,b,,5\n', undefined, [4], ['km']],
  ['x,a,b,5\ny,b,c,6\n', '2,3', [1, 2, 4], ['column1', undefined, 'weight']],
])('the columns of %j are found by position and name', async (text, columns, wanted, expected) => {
  const network = decodeNetwork(encodeNetwork(await read(text, { columns })));
  expect(wanted.map((column) => findEdgeAttribute(network, column)?.name)).toEqual(expected);
});

test('a row is named by its line, or by its place once it is stored', async () => {
  const network = await read('4 4 4\na b 1\na b 2\n\n# next\nb c 3\nc d 4\n', { header: true });
  expect([1, 2, 3].map((row) => describeRow(network, row))).toEqual([
    'line 6 ("b" to "c")',
    'line 7 ("c" to "d")',
    'line 3 ("a" to "b")',
  ]);
  expect(describeRow(decodeNetwork(encodeNetwork(network)), 3)).toBe('link 2 ("a" to "b")');
});

test('the warning about weights names the flag, and goes where costs are used', async () => {
  const network = await read('from,to,km\na,b,1\n');
  expect([warningsOf(network, false), warningsOf(network, true)]).toEqual([[expect.stringMatching(/--cost km$/)], []]);
});
