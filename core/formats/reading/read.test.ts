import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { coordinatesOf, labelsOf } from '../../network/geo/geometry';
import { drawn, edgeSet, pairsOf, read, readAll, refusal, valuesAt } from '../testing/helpers';
import { SAMPLE_EDGES, SAMPLES } from '../testing/samples';
import { networkFromEdges, readGraph, readGraphs } from './read';

describe.each(Object.entries(SAMPLES))('%s', (name, { text, vertices }) => {
  test.each([
    ['as it is', text],
    ['with a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['with CR', text.replaceAll('\n', '\r')],
    ['with trailing spaces and blank lines around it', `\n\n${text.replaceAll('\n', ' \t\n')}\n\n`],
    ['with blank lines inside it', text.replaceAll('\n', '\n\n')],
    ['without its last newline', text.trimEnd()],
    ['as UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['gzipped', gzipSync(text)],
  ])('is read %s, whatever its name', async (_, content) => {
    for (const options of [{ name }, { name: 'input' }, { name: 'a.txt' }, { name: 'wrong.json' }]) {
      const network = await read(content, options);
      expect([network.graph.vertexCount, edgeSet(pairsOf(network))]).toEqual([vertices, edgeSet(SAMPLE_EDGES)]);
    }
  });

  test('is read from a stream that gives a byte at a time', async () => {
    const bytes = (async function* () {
      for (const byte of Buffer.from(text)) yield Uint8Array.of(byte);
    })();
    expect(edgeSet(pairsOf(await readGraph(bytes)))).toEqual(edgeSet(SAMPLE_EDGES));
  });

  // The other formats have neither a count of their edges nor a closing mark.
  if (/\.(edges|csv|adjlist|net)$/.test(name)) return;
  test('loses no edge in silence, wherever it is cut', async () => {
    for (
      let length = text.indexOf('\n', text.indexOf('\n') + 1) + (name === 'a.matrix' ? 12 : 1);
      length < text.length;
      length++
    ) {
      const cut = text.slice(0, length);
      const outcome = await refusal(cut, { name });
      if (outcome.startsWith('accepted'))
        expect([cut, edgeSet(pairsOf(await read(cut, { name })))]).toEqual([cut, edgeSet(SAMPLE_EDGES)]);
      else expect(outcome).toMatch(`: ${name}, line `);
    }
  });
});

const graphMl = (inner: string): string => `<graphml><graph edgedefault="undirected">${inner}</graph></graphml>`;

test.each([
  ['DIMACS without a format word', 'p 3 2\ne 1 2\ne 2 3\n', '1~2 2~3'],
  ['DIMACS arcs', 'c roads\np sp 3 4\na 1 2 7\na 2 1 7\na 2 3 1\na 3 2 1\n', '1~2 2~3'],
  ['METIS with weights', '3 2 011\n5 2 7\n5 1 7 3 1\n5 2 1\n', '1~2 2~3'],
  ['METIS of a ring, which could pass for pairs', '4 4\n2 4\n1 3\n2 4\n1 3\n', '1~2 1~4 2~3 3~4'],
  ['Matrix Market with one %', '%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n', '2~1 3'],
  [
    'Matrix Market that is not square',
    '%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n',
    'r1~c1 r1~c2',
  ],
  ['dense Matrix Market', '%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n', '2~1 3~2'],
  [
    "TSPLIB's lists of neighbours",
    'NAME: a\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2\n3 -1\n2 3 -1\n-1\n',
    '1~2 1~3 2~3',
  ],
  ["Pajek's matrix", '*Network x\n*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n', '1~2 2~3'],
  ['a Pajek project', '*Network x\n*Vertices 2\n*Arcs :1 "likes"\n1 2\n*Partition p\n*Vertices 2\n1\n2\n', '1~2'],
  [
    'GML with edges first and text ids',
    'graph [ edge [ source "a" target "b" ] node [ id "b" ] node [ id "a" ] ]',
    'a~b',
  ],
  [
    'nested GraphML',
    graphMl('<node id="g"><graph><node id="g::a"/></graph></node><node id="b"/><edge source="g::a" target="b"/>'),
    'g::a~b g',
  ],
  [
    'a GraphML hyperedge with two ends',
    graphMl('<hyperedge><endpoint node="a"/><endpoint node="b"/></hyperedge>'),
    'a~b',
  ],
  [
    'JSON pairs',
    '[[1, 2], ["2", "x", 0.5], [18446744073709551615, 18446744073709551614]]',
    '1~2 2~x 18446744073709551615~18446744073709551614',
  ],
  ['JSON pairs with whole weights', '[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 3, 2]]', '1~2 0~2 0~1 0~3'],
  ['no JSON pairs', '[]', ''],
  ['JSON records', '[{"from": "a", "to": "b"}, {"to": "c", "from": "b"}]', 'a~b b~c'],
  ['JSON Lines', '{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}\n', 'a~b b~c'],
  [
    'JSON with edges before nodes',
    '{"edges": [{"source": 2, "target": 0}], "nodes": [{"id": 2}, {"id": 1}, {"id": 0}]}',
    '2~0 1',
  ],
  [
    'JSON with tuples for ids',
    '{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}',
    '[0,0]~[0,1]',
  ],
  [
    "d3's positions",
    '{"nodes": [{"name": "A"}, {"name": "A"}, {"name": "C"}], "links": [{"source": 2, "target": 0}]}',
    '2~0 1',
  ],
  ["d3's positions beside ids", '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}', 'b~a'],
  ["d3's names", '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}', 'b~a'],
  [
    "d3's nodes as ends",
    '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a", "index": 0}, "target": {"id": "b"}}]}',
    'a~b',
  ],
  [
    'graphology',
    '{"options": {"type": "mixed"}, "nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"key": "e", "source": "a", "target": "b"}]}',
    'a~b',
  ],
  [
    "graphology's key beside an id",
    '{"nodes": [{"key": "a", "attributes": {"id": 7}}, {"key": "b"}], "edges": [{"source": "a", "target": "b"}]}',
    'a~b',
  ],
  [
    'Cytoscape',
    '{"data": {"name": "n"}, "elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"id": "e", "source": "a", "target": "b"}}]}}',
    'a~b',
  ],
  [
    "Cytoscape's flat list",
    '[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "b"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}]',
    'a~b c',
  ],
  [
    'JSON Graph Format',
    '{"graph": {"nodes": {"a": {"label": "A"}, "__proto__": {}}, "edges": [{"source": "a", "target": "__proto__"}]}}',
    'a~__proto__',
  ],
  [
    "NetworkX's adjacency data",
    '{"graph": [["name", "g"]], "nodes": [{"id": 5}, {"id": 6}], "adjacency": [[{"id": 6}], [{"id": 5}]]}',
    '5~6',
  ],
  [
    "NetworkX's graph attributes",
    '{"graph": {"nodes": 2, "stats": {"links": 1}}, "nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}',
    '1~2',
  ],
  ['JSON with comments and trailing commas', '// ring\n{edges: [[1, 2], [2, 3],],}', '1~2 2~3'],
  ['DOT with ports, lists and joined strings', 'strict digraph { a:p:n -> b; c, d -> "x" + "y" }', 'a~b c~xy d~xy'],
  ['DOT with subgraphs as ends', 'graph { a -- subgraph s { b c } -- d }', 'a~b a~c b~d c~d'],
  [
    'DOT ids as text',
    'graph { 007 -- 7 -- -1.50 -- é -- "%1" -- "a\\"b" -- "a&amp;b" }',
    '007~7 7~-1.50 -1.50~é é~%1 %1~a"b a"b~a&amp;b',
  ],
  ['DOT that names a layout and a charset', 'graph { layout=dot; charset=latin1; é -- b }', 'é~b'],
  [
    'DOT with attributes that Graphviz would act on',
    'graph { label="\\n"; a [name=x, label="\\n\\ny", shape=record, pos="0,0!"]; a -- b [head=0] }',
    'a~b',
  ],
  ['graph6', 'Bw\n', '0~1 0~2 1~2'],
  ['sparse6', '>>sparse6<<:Fa@x^\n', '0~1 0~2 1~2 5~6 3 4'],
])('reads %s', async (_, text, expected) => {
  expect(drawn(await read(text))).toBe(expected);
});

test.each([
  ['DIMACS with an edge too many', 'p edge 3 1\ne 1 2\ne 2 3\n', /line 1 promises 1 edges, but the file lists 2/],
  ['DIMACS with a vertex out of range', 'p edge 3 1\ne 1 4\n', /line 2: vertex 4 is outside/],
  [
    'Matrix Market with an entry too many',
    '%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n2 1\n',
    /line 4: there are more entries/,
  ],
  ['TSPLIB with one end missing', 'NAME: a\nDIMENSION: 3\nEDGE_DATA_SECTION\n1\n2 3\n-1\n', /line 4: one end/],
  ['a travelling salesman problem', 'NAME: a\nTYPE: TSP\nDIMENSION: 3\n', /^unknown-format: .*line 2/],
  ['Pajek cut short in its vertices', '*Vertices 3\n1 "a"\n', /line 2: .*truncated/],
  ['Pajek with fewer edges than it promises', '*Vertices 3\n*Edges 2\n1 2\n', /line 2 promises/],
  ['GML with one end missing', 'graph [\nnode [ id 1 ]\nedge [\nsource 1 ]\n]', /line 3: this edge has no target/],
  ['two nodes with one id', graphMl('<node id="a"/>\n<node id="a"/>'), /line 2: two nodes have the id "a"/],
  ['GraphML with one end missing', graphMl('\n<edge source="a"/>'), /line 2: this <edge> has no target/],
  [
    'a hyperedge',
    graphMl('<hyperedge><endpoint node="a"/><endpoint node="b"/><endpoint node="c"/></hyperedge>'),
    /3 ends/,
  ],
  ['XML of another kind', '<?xml version="1.0"?>\n<gpx></gpx>', /^unknown-format: .*<gpx>/],
  [
    'JSON with one end missing',
    '{"links": [\n{"source": 1, "target": 2},\n{"source": 1,\n"target": null}]}',
    /line 3: one end/,
  ],
  [
    'JSON with a position out of range',
    '{"nodes": [{}, {}],\n"links": [{"source": 0, "target": 2}]}',
    /line 2: .*positions among the 2 nodes/,
  ],
  ['JSON without edges', '{"nodes": [{"id": 1}], "lines": [[1, 2]]}', /found no edges/],
  ['JSON lists of neighbours', '{"a": ["b", "c"], "b": ["c"]}', /found no edges/],
  ['JSON of something else', '{"name": "x", "version": 1}', /found no edges/],
  ['JSON with a comma missing', '[[1, 2]\n[2, 3]]', /line 2: expected a comma/],
  ['a JSON matrix', '[[0, 1, 0, 1], [1, 0, 1, 0], [0, 1, 0, 1], [1, 0, 1, 0]]', /^ambiguous-input: .*adjacency matrix/],
  ['a small JSON matrix', '[[0, 1, 1], [1, 0, 1], [1, 1, 0]]', /^ambiguous-input: .*adjacency matrix/],
  ['JSON lists of neighbours', '[[1, 2, 3], [0, 2], [0, 1, 3], [0, 2]]', /^ambiguous-input: .*lists of neighbours/],
  ['JSON with an empty end', '[{"source": "a", "target": "b"},\n{"source": "b", "target": ""}]', /line 2: one end/],
  ['DOT with one end missing', '// a\ngraph {\n  a -- b;\n  c -- ;\n}', /line 4: this is not valid DOT near ';'/],
  ['DOT with its last end missing', 'graph { a -- b -- }', /line 1: this is not valid DOT/],
  ['DOT with an address that Graphviz would split', 'graph {\n10.0.0.1 -- b\n}', /line 2: .*needs double quotes/],
  ['DOT with a name that Graphviz would split', 'graph {\nrouter-1 -- b\n}', /line 2: .*needs double quotes/],
  ['gzip cut short', gzipSync('1 2\n'.repeat(100)).subarray(0, 25), /gzip data is truncated/],
])('refuses %s', async (_, content, expected) => {
  expect(await refusal(content)).toMatch(expected);
});

test.each([
  ['digraph { a -> b; b -> a; b -> c [dir=none] }', ['ignored the direction of 2 edges', 'merged 1 repeated edge']],
  [
    graphMl('<node id="a"/>\n<edge source="a" target="b"/>'),
    ['added 1 vertex missing from the list of nodes, first "b" on line 2'],
  ],
  [
    'NAME: a\nDIMENSION: 2\nEDGE_DATA_SECTION\n1 2\n-1\nFIXED_EDGES :\n1 2\n-1\n',
    ['ignored 1 fixed edge: fixed edges are not forced into the answer'],
  ],
])('warns of %j', async (text, warnings) => {
  expect((await read(text)).warnings).toEqual(warnings);
});

describe('attributes', () => {
  test("GraphML's defaults, and yEd's labels and places", async () => {
    const keys =
      '<key id="c" for="node" attr.name="colour"><default>red</default></key><key id="g" for="node" yfiles.type="nodegraphics"/>';
    const drawing =
      '<data key="g"><y:ShapeNode><y:Geometry x="1.5" y="2"/><y:NodeLabel>Oslo<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>';
    const { vertexAttributes } = await read(
      `<graphml>${keys}<graph><node id="a">${drawing}</node><node id="b"><data key="c">blue</data></node></graph></graphml>`,
    );
    expect([0, 1].map((v) => valuesAt(vertexAttributes, v))).toEqual([
      { x: '1.5', y: '2', label: 'Oslo', colour: 'red' },
      { colour: 'blue' },
    ]);
  });

  test.each([
    ['a.gml', false],
    ['a.gexf', false],
    ['a.json', false],
    ['sndlib.xml', true],
    ['sndlib.txt', true],
  ])('%s has coordinates', async (name, geographic) => {
    const found = coordinatesOf(await read(SAMPLES[name].text))!;
    expect([[...found.x], found.geographic]).toEqual([[1, 2, 3, 4, 5], geographic]);
  });

  test('labels may repeat', async () => {
    const labels = labelsOf(await read(SAMPLES['a.net'].text));
    expect([0, 2, 3].map((v) => labels.get(v))).toEqual(['Site A', 'C', 'C']);
  });

  test("DOT's defaults hold across batches, and do not undo a node's own values", async () => {
    const chain = Array.from({ length: 6000 }, (_, i) => `node${i} -- node${i + 1}\n`).join('');
    const text = `graph {\nnode [shape=box] edge [color=red]\nhub [shape=star]\n${chain}hub -- last\n`;
    const { graph, vertexAttributes, edgeAttributes } = await read(`${text}}`);
    expect([graph.vertexCount, graph.ends.length / 2]).toEqual([6003, 6001]);
    expect([valuesAt(vertexAttributes, 0), valuesAt(vertexAttributes, 6002), valuesAt(edgeAttributes, 6000)]).toEqual([
      { shape: 'star' },
      { shape: 'box' },
      { color: 'red' },
    ]);
    expect(await refusal(`${text}a -- ;\n}`)).toMatch('line 6005:');
  });
});

describe('files of several graphs', () => {
  test.each([
    ['graph { a -- b }\ndigraph { c -> d }', ['input', 'input#2']],
    ['[{"links": [["a", "b"]]}, {"links": [["c", "d"]]}]', ['input', 'input#2']],
    [
      '<graphml><graph><edge source="a" target="b"/></graph><graph><edge source="c" target="d"/></graph></graphml>',
      ['input', 'input#2'],
    ],
  ])('%s', async (text, names) => {
    expect((await readAll(text)).map((network) => [network.name, drawn(network)])).toEqual([
      [names[0], 'a~b'],
      [names[1], 'c~d'],
    ]);
    await expect(read(text)).rejects.toMatchObject({ code: 'ambiguous-input' });
  });

  test('graph6 gives each graph before the next line has come, and goes on after a bad one', async () => {
    const pipe = new PassThrough();
    const bad: string[] = [];
    const graphs = readGraphs(pipe, { onBadGraph: (name) => void bad.push(name) });
    pipe.write('Bw\n');
    expect((await graphs.next()).value).toMatchObject({ name: 'input#1' });
    pipe.end('D?\nCl\n');
    expect((await graphs.next()).value).toMatchObject({ name: 'input#3', graph: { vertexCount: 4 } });
    expect(bad).toEqual(['input#2']);
  });
});

test.each(['a.gml', 'a.graphml', 'a.json', 'a.dot', 'a.col', 'a.mtx', 'a.net'])(
  'an empty %s is no graph',
  async (name) => {
    expect(await refusal('', { name })).toMatch(/^malformed-input/);
  },
);

test('a missing file, an unknown format and a cancelled read each have their code', async () => {
  await expect(readGraph(`${__dirname}/missing.csv`)).rejects.toMatchObject({ code: 'unreadable-file' });
  await expect(read('1 2', { format: 'ods' })).rejects.toMatchObject({ code: 'invalid-option' });
  await expect(readGraph(new PassThrough(), { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'cancelled',
  });
});

test('a network from pairs compares its ids as text', () => {
  expect(
    drawn(
      networkFromEdges(
        [
          [1, '2'],
          [2n, '007'],
          ['007', 2],
        ],
        { vertices: [7] },
      ),
    ),
  ).toBe('1~2 2~007 7');
  expect(() => networkFromEdges([[1, NaN]])).toThrow('an id must be');
});

test.each([
  ['links.csv', 'source,target\na,b\n', { snap: 5, sheet: 'Links' }, ['--snap', '--sheet']],
  ['links.json', '{"spans": [{"source": "a", "target": "b"}]}', { snap: 5, sheet: 'spans' }, ['--snap']],
  ['lines.csv', 'name,wkt\none,"LINESTRING (0 0, 1 1)"\n', { snap: 5 }, []],
])('%s tells of the options that it has no use for', async (name, text, options, idle) => {
  const { warnings } = await readGraph(Buffer.from(text), { name, ...options });
  expect(warnings.flatMap((warning) => /^did not use (--\w+)/.exec(warning)?.[1] ?? [])).toEqual(idle);
});
