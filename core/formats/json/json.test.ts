import { drawn, read, refusal, valuesAt, written } from '../testing/helpers';

const pairs = (from: string, to: string) => [
  { [from]: 'a', [to]: 'b' },
  { [from]: 'b', [to]: 'c' },
];
const nodes = ['a', 'b', 'c'].map((id) => ({ id }));

describe('finds the links by content', () => {
  test.each([
    [
      'beside a list of web addresses',
      { links: [{ rel: 'self', href: 'x' }], nodes, spans: pairs('start', 'end') },
      {},
    ],
    ['before the nodes, under any name', { trunks: pairs('a_end', 'z_end'), nodes }, {}],
    ['deep inside', { result: { payload: { ties: pairs('from', 'to') } } }, {}],
    ['beside demands', { nodes, demands: [{ source: 'a', target: 'c' }], fibres: pairs('source', 'target') }, {}],
    [
      'beside elements that are nodes',
      { elements: [{ uid: 'a' }, { uid: 'b' }], connections: pairs('from_node', 'to_node') },
      {},
    ],
    [
      'by --columns',
      { nodes, other: pairs('source', 'target').slice(1), ties: pairs('here', 'there') },
      { columns: 'here,there' },
    ],
    ['by --sheet', { lines: pairs('from', 'to'), cables: pairs('from', 'to').slice(1) }, { sheet: 'lines' }],
  ])('%s', async (_, value, options) => {
    expect(drawn(await read(JSON.stringify(value), options))).toBe('a~b b~c');
  });

  test('and names a second list of them', async () => {
    const { warnings } = await read(JSON.stringify({ links: pairs('bus0', 'bus1'), lines: pairs('bus0', 'bus1') }));
    expect(warnings).toEqual(['read the links in "links", and not "lines": choose with --sheet']);
  });

  test('and the nodes too', async () => {
    const network = await read(
      JSON.stringify({
        buses: [
          { name: 'b', kv: 110 },
          { name: 'a', kv: 380 },
        ],
        lines: pairs('bus0', 'bus1'),
      }),
    );
    expect(valuesAt(network.vertexAttributes, 0)).toEqual({ kv: '380' });
  });

  test.each([
    [{ lines: pairs('from', 'to'), cables: pairs('from', 'to') }, /which list .*"lines", "cables".*--sheet/],
    [
      {
        nodes,
        outages: [
          { from: '2020', to: '2021' },
          { from: '2021', to: '2022' },
        ],
      },
      /found no edges/,
    ],
    [{ cables: [1, 2].map((i) => ({ from: `2020-01-0${i}`, to: `2030-01-0${i}` })) }, /hold dates.*--columns/],
    [{ nodes, links: pairs('here', 'there') }, /which keys .*here, there.*--columns/],
  ])('or refuses (%#)', async (value, message) => {
    expect(await refusal(JSON.stringify(value))).toMatch(message);
  });
});

describe('comes back in its own shape', () => {
  const flags = { directed: false, multigraph: false };
  const edge = { source: 'a', target: 'b' };

  test.each([
    ['NetworkX', { ...flags, graph: { crs: 'epsg:4326', stats: { n: 3 } }, nodes, edges: [{ ...edge, id: 'e1' }] }],
    [
      'parallel links',
      {
        ...flags,
        multigraph: true,
        graph: {},
        nodes,
        links: [
          { ...edge, key: 0 },
          { ...edge, key: 1 },
        ],
      },
    ],
    ['other keys', { ...flags, graph: {}, nodes, spans: pairs('start', 'end') }],
    [
      'Cytoscape',
      {
        ...flags,
        data: { name: 'net' },
        elements: {
          nodes: ['a', 'b'].map((id) => ({
            data: { id, selected: true, group: 'x' },
            position: { x: 1, y: 2 },
            selected: false,
          })),
          edges: [{ data: { id: 'e1', ...edge } }],
        },
      },
    ],
  ])('%s', async (_, value) => {
    expect(JSON.parse(await written(await read(JSON.stringify(value)), 'json'))).toEqual(value);
  });

  test("with Python's NaN and Infinity", async () => {
    const text = '{"links": [{"source": 1, "target": 2, "w": NaN}, {"source": 2, "target": 3, "w": -Infinity}]}';
    expect(await written(await read(text), 'json')).toMatch(/"w": NaN\}[^]*"w": -Infinity\}/);
  });
});
