import fc from 'fast-check';
import { decodeNetwork, encodeNetwork } from '../network/codec';
import { labelsOf } from '../network/geo/geometry';
import type { Network } from '../network/network';
import { linkOfRow, rowCount, rowsInInputOrder } from '../network/rows';
import { seeded } from '../testing/sweeps';
import { networkFromEdges } from './reading/read';
import { read, refusal, rowsOf, valuesAt, written } from './testing/helpers';
import { awkwardText } from './testing/random-networks';
import { extensionFor } from './write';

/** For each row in the input's order, the place of the row that stands for its link. */
function linksOf(network: Network): string {
  const order = [...rowsInInputOrder(network)];
  return order.map((row) => order.indexOf(linkOfRow(network, row))).join(' ');
}

describe('a repeat', () => {
  test.each([
    ['a b\nb c\na b\nb a\n', {}, '0 1 2 3', /^read 2 repeated edges as parallel: .*--repeats merge$/],
    ['a b\nb c\na b\nb a\n', { repeats: 'merge' }, '0 1 0 0', /^merged 2 repeated edges$/],
    ['a b\nb c\nc b\nb a\n', {}, '0 1 1 0', /^merged 2 .* every link has both: .*--repeats parallel$/],
    ['a b\nb c\nc b\nb a\n', { repeats: 'parallel' }, '0 1 2 3', /^read 2 repeated edges as parallel$/],
    [
      'digraph { a -> b; a -> b; b -> a; b -> a; b -> a; b -> c }',
      {},
      '0 1 0 1 4 5',
      /^read 2 repeated edges as parallel/,
    ],
    ['a: b, c\nb: a\n', {}, '0 1 0', /^merged 1 repeated edge$/],
    [',a,b,c\na,0,1,2\nb,5,0,0\nc,2,0,0\n', {}, '0 1 0 1', /^merged 2 repeated edges$/],
  ] as const)('in %j with %j', async (text, options, links, warning) => {
    const network = await read(text, options);
    expect([linksOf(network), network.warnings]).toEqual([
      links,
      expect.arrayContaining([expect.stringMatching(warning)]),
    ]);
  });

  test('that only mirrors a matrix is no row, and nor is a size line', async () => {
    for (const text of [',a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,0\n', '3 3\n1 2\n2 3\n3 1\n'])
      expect((await read(text)).extras).toBeUndefined();
  });

  test('has two readings and no third', async () => {
    expect(await refusal('a b', { repeats: 'both' as 'merge' })).toMatch(/^invalid-option: --repeats/);
  });

  test.each(['edges', 'gml', 'graphml', 'dot', 'dimacs'])('stays the other direction through %s', async (format) => {
    const network = await read('digraph { a -> b -> c -> a; b -> a; b -> c }');
    expect(linksOf(await read(await written(network, format)))).toBe(linksOf(network));
  });
});

test('each row is written to the kept file or the dropped one, in order', async () => {
  const network = decodeNetwork(encodeNetwork(await read('id,from,to\n1,a,a\n2,a,b\n3,b,a\n4,b,c\n5,c,a\n6,b,c\n')));
  const idsIn = async (mask: number[]): Promise<string[]> =>
    Promise.all(
      [false, true].map(async (dropped) =>
        (await written(network, 'csv', Uint8Array.from(mask), dropped)).replace(/\D/g, ''),
      ),
    );
  expect(await idsIn([1, 1, 0])).toEqual(['24', '1356']);
  expect(await idsIn([0, 1, 1, 0, 3, 0])).toEqual(['345', '126']);
});

const HEADER_WORDS =
  'source target Source Target from to von nach src dst id name weight lat lon node1 node2 u v bus0 bus1 Total'.split(
    ' ',
  );
const LOOKALIKES = [
  '2020-01-01',
  '2021-01-01',
  '1.5',
  '2.5',
  'Pump',
  'Pump # A',
  '1 # A',
  'a~b',
  'a:',
  '~',
  '<END OF METADATA>',
  'from_id',
  'to_id',
];
const ids = fc.oneof(
  ...[fc.constantFrom(...HEADER_WORDS), fc.constantFrom(...LOOKALIKES), fc.nat(6).map(String)].map((id) =>
    fc.array(id, { minLength: 2, maxLength: 8 }),
  ),
  fc.array(fc.oneof(fc.constantFrom(...HEADER_WORDS, ...LOOKALIKES), awkwardText.filter(Boolean)), {
    minLength: 1,
    maxLength: 8,
  }),
);
const hostile = fc
  .tuple(ids, fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(6)), { maxLength: 12 }), fc.boolean())
  .map(([names, picks, weighted]): Network => {
    const network = networkFromEdges(picks.map(([u, v]) => [names[u % names.length], names[v % names.length]]));
    const weight = { name: 'weight', type: 'integer', get: (row: number) => String(picks[row][2]) } as const;
    return { ...network, edgeAttributes: weighted && rowCount(network) > 0 ? [weight] : [] };
  });

test.each(['edges', 'csv', 'tsv', 'semicolons', 'gml', 'graphml', 'json', 'dot', 'dimacs'])(
  '%s gives every row back, whatever the ids',
  async (kind) => {
    const format = kind === 'semicolons' ? 'csv' : kind;
    const property = fc.asyncProperty(hostile, async (network) => {
      const text = await written(
        { ...network, dialect: kind === 'semicolons' ? { delimiter: ';' } : undefined },
        format,
      );
      const again = await read(text, { name: `out.${extensionFor(format)}` });
      // An edge list may turn its first edge round.
      const rowsIn = (from: Network): unknown[] =>
        rowsOf(from).map(({ pair, values }, i) => [format === 'edges' && i === 0 ? pair.sort() : pair, values]);
      expect([text, rowsIn(again)]).toEqual([text, rowsIn(network)]);
    });
    await fc.assert(property, seeded(100));
  },
);

describe('a file comes back in its own dialect', () => {
  test.each([
    ['csv', '\ufefffrom,to,km\r\na,b,1\r\n'],
    ['csv', 'from|to|km\na|b|1,5\n'],
    ['csv', ',source,target,\n0,a,b,\n1,b,c,\n'],
    ['csv', 'source,target,source_label,target_label\n1,2,Oslo,Bern\n2,3,Berne,Rome\n'],
    ['edges', "a b {'weight': 2.5, 'owner': 'Acme Ltd', 'up': True}\nb c {}\n"],
    ['edges', 'node1 node2 km owner\na b 2 x\nb c 3 y\n'],
    ['edges', '1 2 5 1700000000\n2 3 7 1700000001\n'],
  ])('%s %j', async (format, text) => {
    expect(await written(decodeNetwork(encodeNetwork(await read(text, { name: `a.${format}` }))), format)).toBe(text);
  });

  test('with a mark that tells a spreadsheet of UTF-8, where it had another encoding', async () => {
    expect(await written(await read(Buffer.from('from,to\nKöln,b\n', 'latin1')), 'csv')).toBe(
      '\ufefffrom,to\nKöln,b\n',
    );
  });

  test('with a decimal comma in the numbers that are added', async () => {
    const network = await read('von;nach;km\na;b;1,5\n');
    const edgeAttributes = [...network.edgeAttributes, { name: 'cost', type: 'number', get: () => '2.25' } as const];
    expect(await written({ ...network, edgeAttributes }, 'csv')).toBe('von;nach;km;cost\na;b;1,5;2,25\n');
  });

  test.each(['gml', 'graphml', 'dot'])("with the graph's own attributes in %s", async (format) => {
    const network = await read('graph { label="Ring"; graph [crs="epsg:4326"]; a -- b }');
    expect(valuesAt((await read(await written(network, format))).graphAttributes!, 0)).toEqual({
      label: 'Ring',
      crs: 'epsg:4326',
    });
  });
});

test('a table names the ends, and reads back as labelled nodes', async () => {
  const network = await read(
    'graph [ node [ id 0 label "Oslo" ] node [ id 29 label "Bern" ] edge [ source 0 target 29 km 61.63 ] ]',
  );
  const text = await written(network, 'csv');
  expect(text).toBe('source,target,km,source_label,target_label\n0,29,61.63,Oslo,Bern\n');
  const again = await read(text);
  expect([rowsOf(again), labelsOf(again).get(1), await written(again, 'csv')]).toEqual([rowsOf(network), 'Bern', text]);
});
