import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { removeScratchFolders, scratchFolder } from '../../testing/scratch';
import { seeded } from '../testing/sweeps';
import { networkFromEdges, readGraph } from './reading/read';
import { drawn, edgeSet, idsOf, pairsOf, read, TEXT_FORMATS, valuesAt, written } from './testing/helpers';
import { networks } from './testing/random-networks';
import { SAMPLE_EDGES, SAMPLES } from './testing/samples';
import { extensionFor, outputFormat, writeGraph } from './write';

const TABLES = ['edges', 'csv', 'tsv'];

afterAll(removeScratchFolders);

describe.each(TEXT_FORMATS)('%s', (format) => {
  const name = `out.${extensionFor(format)}`;

  test('reads back as the same ids, edges and attributes', async () => {
    const property = fc.asyncProperty(networks, async (network) => {
      fc.pre(format !== 'edges' || !idsOf(network).includes(''));
      const text = await written(network, format);
      const again = await read(text, { name });
      expect([text, edgeSet(pairsOf(again))]).toEqual([text, edgeSet(pairsOf(network))]);
      if (!TABLES.includes(format)) expect(idsOf(again).sort()).toEqual(idsOf(network).sort());
      if (format === 'edges' || format === 'dimacs') return;
      expect(pairsOf(again)).toEqual(pairsOf(network));
      pairsOf(network).forEach((_, e) =>
        expect(valuesAt(again.edgeAttributes, e)).toEqual(valuesAt(network.edgeAttributes, e)),
      );
      if (TABLES.includes(format)) return;
      const added = (id: string): object => (format === 'gml' ? { label: id } : {});
      idsOf(network).forEach((id, v) =>
        expect(valuesAt(again.vertexAttributes, v)).toEqual({ ...added(id), ...valuesAt(network.vertexAttributes, v) }),
      );
    });
    await fc.assert(property, seeded(200));
  });

  test('takes a graph from every format', async () => {
    for (const { text } of Object.values(SAMPLES)) {
      expect(edgeSet(pairsOf(await read(await written(await read(text), format))))).toEqual(edgeSet(SAMPLE_EDGES));
    }
  });

  test('writes the kept edges, or the dropped ones', async () => {
    const [ring, kept] = [await read('a b\nb c\nc a\n'), Uint8Array.of(1, 0, 1)];
    const back = async (dropped: boolean): Promise<string[][]> =>
      pairsOf(await read(await written(ring, format, kept, dropped)));
    expect([await back(false), await back(true)]).toEqual([
      [
        ['a', 'b'],
        ['c', 'a'],
      ],
      [['b', 'c']],
    ]);
  });
});

test('.edges is one pair a line, even where its first edge could pass for a size line', async () => {
  const text = await written(
    networkFromEdges([
      [4, 3],
      [1, 2],
      [1, 3],
      [1, 4],
    ]),
    'edges',
  );
  expect(text).toMatch(/^(\d \d\n){4}$/);
  expect((await read(text)).graph.ends).toHaveLength(8);
});

test('.edges keeps a lone edge that reads like a header', async () => {
  expect(drawn(await read(await written(networkFromEdges([['source', 'target']]), 'edges')))).toBe('source~target');
});

test('nested values and types go from JSON to GML and back', async () => {
  const node = { id: 1, label: 'Zürich', at: { x: 1.5, tags: ['a'] }, big: 1e21, ports: [1, 2] };
  const viaGml = await read(await written(await read(JSON.stringify({ nodes: [node], links: [] })), 'gml'));
  expect(JSON.parse(await written(viaGml, 'json')).nodes).toEqual([node]);
});

test('numbers that are not finite are spelt as NetworkX reads them in GML', async () => {
  const network = await read('[{"source": 1, "target": 2, "a": NaN, "b": Infinity, "c": -Infinity}]');
  expect(await written(network, 'gml')).toMatch(/a NAN\s+b \+INF\s+c -INF/);
});

test("an attribute with a format's own name is renamed, not lost", async () => {
  const network = await read('from_id,to_id,source\n1,2,survey\n');
  expect(JSON.parse(await written(network, 'json')).links).toEqual([{ source: 1, target: 2, source_2: 'survey' }]);
});

test('an id that a format cannot hold is refused', async () => {
  await expect(written(networkFromEdges([['', 'b']]), 'edges')).rejects.toMatchObject({ code: 'unwritable-output' });
  const network = networkFromEdges([['a\0', 'b']]);
  for (const format of ['csv', 'graphml', 'dot'])
    await expect(written(network, format)).rejects.toMatchObject({ code: 'unwritable-output' });
  for (const format of ['edges', 'gml', 'json', 'dimacs'])
    expect(drawn(await read(await written(network, format)))).toBe('a\0~b');
});

test('the extension picks the format', async () => {
  expect(['a.GML', 'a.csv.gz', 'a.gv', 'a'].map((path) => outputFormat(path))).toEqual(['gml', 'csv', 'dot', 'edges']);
  expect(() => outputFormat('a.gexf')).toThrow('cannot be written');
  const path = join(scratchFolder(), 'a.json.gz');
  await writeGraph(networkFromEdges([[1, 2]]), undefined, path);
  expect(drawn(await readGraph(path))).toBe('1~2');
});

const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', 'import networkx']).status === 0,
);
const READ_BACK = `
import csv, json, sys, networkx as nx
def read(path):
    text = lambda: open(path, encoding='utf-8', newline='')
    if path.endswith('.gml'): return nx.read_gml(path, label='id')
    if path.endswith('.graphml'): return nx.read_graphml(path)
    if path.endswith('.edges'): return nx.read_edgelist(path)
    if path.endswith('.csv'): return nx.Graph((row['source'], row['target'], {'km': float(row['km'])}) for row in csv.DictReader(text()))
    data = json.load(text())
    return nx.node_link_graph({**data, 'edges': data['links']})
graphs = map(read, sys.argv[1:])
print(json.dumps([{'nodes': len(g), 'edges': [[str(u), str(v), km] for u, v, km in g.edges(data='km')]} for g in graphs]))`;

(PYTHON ? test : test.skip)('NetworkX reads the same edges', async () => {
  const links = [
    ['007', '7'],
    ['7', 'Zürich'],
    ['Zürich', 'a&<b>\\'],
    ['18446744073709551615', '-1'],
  ].map(([source, target]) => ({ source, target, km: 1.5 }));
  const network = await read(JSON.stringify({ nodes: [{ id: 'alone', label: 'A "b"', up: true, at: [1, 2] }], links }));
  const paths = ['gml', 'graphml', 'json', 'csv', 'edges'].map((extension) =>
    join(scratchFolder(), `out.${extension}`),
  );
  for (const path of paths) await writeGraph(network, undefined, path);
  const { stdout, stderr } = spawnSync(PYTHON!, ['-c', READ_BACK, ...paths], { encoding: 'utf8' });
  expect(stderr).not.toMatch('Error');
  const graphs: { nodes: number; edges: string[][] }[] = JSON.parse(stdout);
  expect(graphs.map(({ nodes, edges }) => [nodes, edges[0][2]])).toEqual([
    [7, 1.5],
    [7, 1.5],
    [7, 1.5],
    [6, 1.5],
    [6, null],
  ]);
  for (const { edges } of graphs)
    expect(edgeSet(edges.map((edge) => edge.slice(0, 2)))).toEqual(edgeSet(pairsOf(network)));
});
