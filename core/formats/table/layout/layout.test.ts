import { drawn, read, refusal } from '../../testing/helpers';

const LETTERS = 'a~b b~c c~a';
/** A ring of three under this header. In the row, U and V stand for the ends, and I for the row's number. */
function ring(header: string, row: string): string {
  const rows = ['ab', 'bc', 'ca'].map(([u, v], i) =>
    row
      .replaceAll('U', u)
      .replaceAll('V', v)
      .replaceAll('I', String(i + 1)),
  );
  return [header, ...rows, ''].join('\n').trimStart();
}

test.each([
  ['line_id,bus0,bus1,voltage', 'I,U,V,380'],
  ['nodeA;nodeB', 'U;V'],
  ['id;nodeA;nodeB;type', 'I;U;V;x'],
  ['OBJECTID,FROM_STATI,TO_STATION,Shape_Leng', 'I,U,V,I.5'],
  ['fid,from_node_,to_node_id', 'I,U,V'],
  ['fid,start_node,end_node_i', 'I,U,V'],
  ['fid,origin_nod,destinatio', 'I,U,V'],
  ['Exchange,Remote,From,To', 'U,V,0I.01.2020,0I.01.2030'],
  ['from,to,from_lat,from_lon,to_lat,to_lon', 'U,V,I.5,I.25,I.5,I.75'],
  ['Ici;Là;Longueur', 'U;V;1 00I,5'],
  ['0,1', 'U,V'],
  ['id,A_END_SITE,Z_END_SITE', 'I,U,V'],
  ['Nr;Start;Ziel', 'I;U;V'],
  ['from~to~km', 'U~V~I'],
  ['Exchange,Remote,lanes,circuits', 'U,V,I,I'],
])('the ends under %s are evident', async (header, row) => {
  expect(drawn(await read(ring(header, row)))).toBe(LETTERS);
});

test.each([
  ['years', ring('Exchange,Remote,From,To', 'U,V,201I,203I'), /^accepted as a~b b~c c~a$|--columns Exchange,Remote/],
  [
    'dates before the ends',
    ring('From,To,Exchange,Remote', '2020-01-0I,2030-01-0I,U,V'),
    /--columns Exchange,Remote\.$/,
  ],
  ['a weight between the ends', ring('', 'U I.5 V'), /--columns 1,3\.$/],
  ['a date before the ends', ring('', '2020-01-0I,U,V'), /--columns 2,3\.$/],
  ['row numbers before a star', '1,hub,p\n2,hub,q\n3,hub,r\n', /^ambiguous-input/],
  [
    'small numbers that meet by chance',
    'Exchange,Remote,lanes,ducts\nhub,p,1,1\nhub,q,2,3\nhub,r,3,2\n',
    /No two share/,
  ],
  ['kilometre posts', ring('From,To,Exchange,Remote', 'I.5,I1.5,U,V'), /--columns Exchange,Remote\.$/],
  ['periods and prices', ring('from,to,price', '2020-01-0I,2030-01-0I,I'), /^ambiguous-input: .*No two share/],
  ['names and figures', ring('', 'U,I.5'), /^ambiguous-input: .*No two share/],
  ['names and kinds', ring('name,kind,owner', 'U,pop,x'), /^ambiguous-input: .*No two share/],
  ['points on a grid', 'site,x,y\np,1,2\nq,2,3\nr,3,1\n', /--add any/],
  [
    'two words in each name',
    'Old Town New Port 1\nNew Port East Gate 2\nEast Gate Old Town 3\n',
    /where the names end/,
  ],
  [
    'two words in each name under a header',
    'source target\nOld Town New Port\nNew Port East Gate\n',
    /where the names end/,
  ],
  ['a name or a comment', 'a,b # first\nb,c\n', /line 1: the # in "b # first" may be part of a name/],
  ['a number in a name or a comment', 'a,12 # North\nb,c\nc,a\n', /line 1: the # in/],
  [
    'a table of nodes as wide as the links',
    `from,to,km\n${'a,b,1\n'.repeat(600)}\nname,lat,lon\na,1,2\n`,
    /line 603: a second table/,
  ],
])('%s are not taken for ends', async (_, text, expected) => {
  expect(await refusal(text)).toMatch(expected);
});

test.each([
  ['a,b\nfrom,to\nb,c\nc,a\n', LETTERS, /line 2 for a header/],
  ['n1,n2\nfrom,to\nn3,n4\n', 'n1~n2 n3~n4', /line 2 for a header/],
  ['Oslo,Bern\nfrom,to\na,b\n', 'a~b', /^skipped "Oslo,Bern" on line 1 as a title$/],
  ['from,to,from,to\na,b,x,y\nb,c,p,q\n', 'a~b b~c', /did not read the links in columns 3 and 4/],
  ['a b\nb c\nc a\nsource target\nx y\n', `${LETTERS} source~target x~y`, /line 4 for an edge/],
])('no row of %j is passed over in silence', async (text, expected, warning) => {
  const network = await read(text);
  expect([drawn(network), network.warnings]).toEqual([expected, [expect.stringMatching(warning)]]);
});

test('columns called x and y may hold names', async () => {
  expect(drawn(await read('x,y,n\nOslo,Bern,1\nBern,Rome,1\nRome,Oslo,1\n'))).toBe('Oslo~Bern Bern~Rome Rome~Oslo');
});

test('ids that look like times are ends where they form a ring', async () => {
  expect(drawn(await read('1:10,1:11\n1:11,2:10\n2:10,1:10\n'))).toBe('1:10~1:11 1:11~2:10 2:10~1:10');
});

test.each([4, 30, 50_000])('row numbers and a ring of %i are not taken for a path with weights', async (size) => {
  const rows = Array.from({ length: size }, (_, row) => `${row},${row + 1},${((row + 1) % size) + 1}\n`);
  await expect(read(rows.join(''))).rejects.toThrow(/cannot tell which columns.*Try --columns 2,3/);
});

test('a note keeps what follows its #', async () => {
  expect((await read('from,to,note\na,b,duct # two\n')).edgeAttributes[0].get(0)).toBe('duct # two');
});

test("TNTP's header may be split by spaces", async () => {
  expect(drawn(await read('<NUMBER OF NODES> 3\n<END OF METADATA>\n~ tail head capacity ;\n1 2 9 ;\n2 3 9 ;\n'))).toBe(
    '1~2 2~3',
  );
});
