import fc from 'fast-check';
import type { Attribute, Network } from '../../network/network';
import { networkFromEdges } from '../reading/read';

/** Text that means something to one format or another. */
const AWKWARD = [
  ...[
    '007',
    '7',
    '-1',
    '1.0',
    '1e5',
    '18446744073709551615',
    '__proto__',
    'constructor',
    '',
    ' ',
    'a b',
    ' a',
    'a,b',
    'a;b',
    'a|b',
    'a\tb',
    'a\nb',
    'a\r\nb',
  ],
  ...[
    '"',
    '"a"',
    "'",
    "'a'",
    '\\',
    'a\\',
    '\\"',
    '\\\\',
    '\\n',
    '#',
    '#a',
    'a # b',
    '%a',
    '//',
    '/*',
    '=SUM(A1)',
    "'=1",
    '+a',
    '@a',
    '="7"',
    '-',
    '--',
    '->',
    '---',
  ],
  ...[
    '<a>',
    '&amp;',
    '&#65;',
    ']]>',
    '{',
    '{}',
    "{'a': 1}",
    '[',
    ']',
    '(a',
    'b)',
    'a:',
    'a:b',
    'source',
    'target',
    'from',
    'to',
    'node1',
    'node2',
    'u',
    'v',
  ],
  ...[
    'graph',
    'digraph',
    'node',
    'edge',
    'p',
    'c',
    'e',
    'dl',
    'NA',
    'null',
    '#N/A',
    'Total',
    'sep=;',
    '*Vertices',
    'é',
    '電腦',
    '😀',
    '\u00a0',
    '\ufeff',
    '\u2028',
    '\x7f',
  ],
];

export const awkwardText = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.tuple(fc.constantFrom(...AWKWARD), fc.constantFrom(...AWKWARD)).map((parts) => parts.join('')),
  fc.string({ maxLength: 4 }),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
);

const idLists = fc.oneof(
  fc.uniqueArray(awkwardText, { maxLength: 8 }),
  fc.uniqueArray(fc.nat(9).map(String), { maxLength: 8 }),
  fc.uniqueArray(fc.oneof(fc.nat(20).map(String), fc.constantFrom(...AWKWARD)), { maxLength: 12 }),
);

const VALUES = {
  string: awkwardText.filter((text) => text !== ''),
  integer: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
  number: fc.nat().map((n) => `${n}.25`),
};

function attributes(names: string[]): fc.Arbitrary<Attribute[]> {
  const attribute = fc
    .constantFrom(...(['string', 'integer', 'number'] as const))
    .chain((type) =>
      fc
        .array(fc.option(VALUES[type], { nil: undefined }), { minLength: 1, maxLength: 5 })
        .map((values) => ({ type, get: (i: number) => values[i % values.length] })),
    );
  return fc
    .array(attribute, { maxLength: names.length })
    .map((list) => list.map((one, i) => ({ ...one, name: names[i] })));
}

export const networks: fc.Arbitrary<Network> = fc
  .tuple(
    idLists,
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 14 }),
    attributes(['label', 'height']),
    attributes(['owner', 'km']),
  )
  .map(([ids, picks, vertexAttributes, edgeAttributes]) => {
    const pairs = ids.length === 0 ? [] : picks.map((pick) => pick.map((i) => ids[i % ids.length]));
    return { ...networkFromEdges(pairs, { vertices: ids }), vertexAttributes, edgeAttributes };
  });
