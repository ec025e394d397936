/** One small graph in each format: a square 1-2-3-4 with the chord 1-3. `vertices` is 5 where the format can hold an isolated vertex. */
export const SAMPLES: Record<string, { text: string; vertices: number }> = {
  'a.edges': { vertices: 4, text: '# square\n1 2\n1 3\n1 4\n2 3\n3 4\n' },
  'a.csv': { vertices: 4, text: 'name,from,to,km\n"a, b",1,2,1.5\nc,1,3,2\nd,1,4,3\ne,2,3,4\nf,3,4,5\n' },
  'a.matrix': { vertices: 5, text: ',1,2,3,4,5\n1,0,1,1,1,0\n2,1,0,1,0,0\n3,1,1,0,1,0\n4,1,0,1,0,0\n5,0,0,0,0,0\n' },
  'a.adjlist': { vertices: 5, text: '1: 2 3 4\n2: 3\n3: 4\n5:\n' },
  'a.col': { vertices: 5, text: 'c square\np edge 5 5\ne 1 2\ne 1 3\ne 1 4\ne 2 3\ne 3 4\n' },
  'a.gr': { vertices: 5, text: 'p tw 5 5\n1 2\n1 3\n1 4\n2 3\n3 4\n' },
  'a.graph': { vertices: 5, text: '% square\n5 5\n2 3 4\n1 3\n1 2 4\n1 3\n\n' },
  'a.mtx': {
    vertices: 5,
    text: '%%MatrixMarket matrix coordinate real symmetric\n5 5 5\n2 1 .5\n3 1 1\n4 1 1\n3 2 1\n4 3 1\n',
  },
  'a.hcp': {
    vertices: 5,
    text: 'NAME : a\nTYPE : HCP\nDIMENSION : 5\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n1 3\n1 4\n2 3\n3 4\n-1\nEOF\n',
  },
  'a.net': {
    vertices: 5,
    text: '*Vertices 5\n1 "Site A" 0.1 0.2\n2 "B"\n3 "C"\n4 "C"\n5 "E"\n*Edges\n1 2 1.5\n1 3\n1 4\n*Edgeslist\n3 2 4\n',
  },
  'a.gml': {
    vertices: 5,
    text: `Creator "x"\ngraph [\n${[1, 2, 3, 4, 5].map((id) => ` node [ id ${id} label "Site &amp; A" graphics [ x ${id} y 2 ] ]\n`).join('')}${links(
      (u, v) => ` edge [ source ${u} target ${v} ]\n`,
    )}]\n`,
  },
  'a.graphml': {
    vertices: 5,
    text: `<?xml version="1.0"?>\n<graphml>\n<key id="k" for="edge" attr.name="km" attr.type="double"/>\n<graph edgedefault="undirected">\n${nodes(
      (id) => `<node id="${id}"/>\n`,
    )}${links((u, v) => `<edge source="${u}" target="${v}"><data key="k">1.5</data></edge>\n`)}</graph>\n</graphml>\n`,
  },
  'a.gexf': {
    vertices: 5,
    text: `<gexf>\n<graph>\n<nodes>\n${nodes((id) => `<node id="${id}" label="A"><viz:position x="${id}" y="0"/></node>\n`)}</nodes>\n<edges>\n${links(
      (u, v) => `<edge source="${u}" target="${v}"/>\n`,
    )}</edges>\n</graph>\n</gexf>\n`,
  },
  'sndlib.xml': {
    vertices: 5,
    text: `<network xmlns="http://sndlib.zib.de/network">\n<networkStructure>\n<nodes>\n${nodes(
      (id) => `<node id="${id}"><coordinates><x>${id}</x><y>50</y></coordinates></node>\n`,
    )}</nodes>\n<links>\n${links((u, v) => `<link id="L${u}${v}"><source>${u}</source><target>${v}</target></link>\n`)}</links>
</networkStructure>\n<demands><demand id="D"><source>2</source><target>5</target></demand></demands>\n</network>\n`,
  },
  'sndlib.txt': {
    vertices: 5,
    text: `?SNDlib native format; type: network; version: 1.0\nNODES (\n${nodes((id) => `  ${id} ( ${id}.0 50.0 )\n`)})\nLINKS (\n${links(
      (u, v) => `  L${u}${v} ( ${u} ${v} ) 0.0 0.0 0.0 9.0 ( 155.0 156.0 )\n`,
    )})\nDEMANDS (\n  D ( 2 5 ) 1 195.0 UNLIMITED\n)\n`,
  },
  'a.json': {
    vertices: 5,
    text: `{"nodes": [\n${nodes((id) => `{"id": ${id}, "pos": [${id}, 0], "name": "A\\n"}`, ',\n')}],\n"links": [\n${links((u, v) => `{"source": ${u}, "target": ${v}}`, ',\n')}]}\n`,
  },
  'a.dot': {
    vertices: 5,
    text: '/* square */\ngraph "g" {\n  node [shape=box];\n  1 [label=<<b>A</b>>];\n  1 -- {2 3 4}; // fan\n  2 -- 3 -- 4 [label="a \\"b\\""];\n  5\n}\n',
  },
};

export const SAMPLE_EDGES: string[][] = links((u, v) => `${u} ${v}`, ',')
  .split(',')
  .map((pair) => pair.split(' '));

function nodes(render: (id: number) => string, between = ''): string {
  return [1, 2, 3, 4, 5].map(render).join(between);
}

function links(render: (u: number, v: number) => string, between = ''): string {
  return [
    [1, 2],
    [1, 3],
    [1, 4],
    [2, 3],
    [3, 4],
  ]
    .map(([u, v]) => render(u, v))
    .join(between);
}
