import { gzipSync } from 'node:zlib';
import { drawn, edgeSet, pairsOf, read, refusal, valuesAt, written } from '../testing/helpers';

const NUMBERS = '1~2 2~3 3~1';
const LETTERS = 'a~b b~c c~a';
const CITIES = 'New York~San Jose San Jose~Oslo Oslo~New York';
const NETWORKX = '#x.py\n# GMT Thu Jan  1 00:00:00 2026\n# \n';

describe('tables as people and programs save them', () => {
  test.each([
    ['spaces', '1 2\n2 3\n3 1\n', NUMBERS],
    ['dates of validity', 'Site A,Site B,Valid from,Valid to\na,b,2020,2030\nb,c,2021,2030\nc,a,2020,2021\n', LETTERS],
    ['ids after the names of the ends', 'from_city,to_city,from_id,to_id\nx,y,1,2\ny,x,2,3\nx,x,3,1\n', NUMBERS],
    ['CRLF, blank rows, trailing spaces, no last newline', '1 2 \r\n\r\n  2   3\t\r\n \r\n3 1', NUMBERS],
    ['CR alone', '1,2\r2,3\r3,1\r', NUMBERS],
    ['comments', '# a, b\n% c\n// d\n1 2 # first, and best\n2 3\n# 4 5\n3 1\n', NUMBERS],
    ['comments after cells', '1,2 # first, and best\n2,3\n3,1\n', NUMBERS],
    ['tabs and spaces mixed', '1\t2\n2 3\n3\t1\n', NUMBERS],
    ['a space between the ends and a tab before the weight', '1 2\t5\n2 3\t5\n3 1\t7\n', NUMBERS],
    ['columns lined up with tabs', 'New York\tSan Jose\nSan Jose\tOslo\nOslo\t\tNew York\n', CITIES],
    ['an indent', '\t1\t2\n\t2\t3\n\t3\t1\n', NUMBERS],
    ['a comma and a space', '1, 2\n2, 3\n3, 1\n', NUMBERS],
    ['bars', '1|2|-1\n2|3|0\n3|1|0\n', NUMBERS],
    ['semicolons and decimal commas', 'a;b;1,5\nb;c;2,5\nc;a;0,5\n', LETTERS],
    ['spaces and decimal commas', '1 2 0,5\n2 3 0,5\n3 1 1,5\n', NUMBERS],
    ['trailing delimiters', 'a,b,\nb,c,\nc,a,\n,,\n', LETTERS],
    ['a sep= line', 'sep=;\nfrom;to\na;b\nb;c\nc;a\n', LETTERS],
    ['a sep= line and no header', 'sep=|\na|b\nb|c\nc|a\n', LETTERS],
    ['names with spaces', 'New York,San Jose\nSan Jose,Oslo\nOslo,New York\n', CITIES],
    ['names with spaces between tabs', 'New York\tSan Jose\nSan Jose\tOslo\nOslo\tNew York\n', CITIES],
    ['names that all have one space', 'Site A,Site B\nSite B,Site C\n', 'Site A~Site B Site B~Site C'],
    [
      'names that all start with one word, between tabs',
      'Site A\tSite B\nSite A\tSite C\nSite C\tSite B\n',
      'Site A~Site B Site A~Site C Site C~Site B',
    ],
    ['quoted names between spaces', '"New York" "San Jose"\n\'San Jose\' Oslo\nOslo "New York"\n', CITIES],
    [
      'quoted names with commas and quotes',
      '"Paris, TX","5"" pipe"\n"Paris, TX",a 5" pipe\n',
      'Paris, TX~5" pipe Paris, TX~a 5" pipe',
    ],
    [
      'names with commas between spaces',
      'Rome,+IT Bern,+CH 2\nBern,+CH Oslo,+NO 1\n',
      'Rome,+IT~Bern,+CH Bern,+CH~Oslo,+NO',
    ],
    [
      'names with commas between semicolons',
      'Rome, IT;Bern, CH\nBern, CH;Oslo, NO\n',
      'Rome, IT~Bern, CH Bern, CH~Oslo, NO',
    ],
    ['single quotes', "from,to,tags\n'a','b','x,y'\n'b','c',''\n'c','a','z'\n", LETTERS],
    ['apostrophes', "'s-Hertogenbosch,'t Zand\n't Zand,L'Aquila\n", "'s-Hertogenbosch~'t Zand 't Zand~L'Aquila"],
    ['a line break in a cell', 'from,to,note\na,b,"one\r\ntwo,three"\nb,c,\nc,a,x\n', LETTERS],
    ['no-break spaces around cells', 'a\u00a0,b\nb,\u00a0c\nc,a\n', LETTERS],
    ['source and target', 'Source,Target\na,b\nb,c\nc,a\n', LETTERS],
    ['a header in other columns', 'KM\tTO\tid\t From \n5\tb\t1\ta\n6\tc\t2\tb\n7\ta\t3\tc\n', LETTERS],
    ['node1 and node2', 'weight node1 node2\n9 a b\n9 b c\n9 c a\n', LETTERS],
    ['node1 and node2 as ids', 'node1 node2\nnode2 node3\n', 'node1~node2 node2~node3'],
    ['from_id beside from_name', 'from_name,to_name,from_id,to_id\nx,y,1,2\ny,x,2,3\nx,x,3,1\n', NUMBERS],
    ['Site A and Site Z', 'Circuit,Site A,Site Z\nC1,New York,San Jose\nC2,San Jose,Oslo\nC3,Oslo,New York\n', CITIES],
    ['dates beside the ends', 'valid_from,valid_to,src,dst\n2020,2021,a,b\n2021,2022,b,c\n2020,2022,c,a\n', LETTERS],
    ['start and end that are times', 'u,v,start,end\na,b,10,11\nb,c,12,13\nc,a,14,15\n', LETTERS],
    ['a German header', 'Von;Nach;Länge\na;b;1\nb;c;1\nc;a;1\n', LETTERS],
    ['unknown names over numbers', 'caller callee\n1 2\n2 3\n3 1\n', NUMBERS],
    ['unknown names and a weight', 'caller,callee,cost\na,b,1\nb,c,2\nc,a,3\n', LETTERS],
    ['a commented header', '# id,source,target\n7,a,b\n8,b,c\n9,c,a\n', LETTERS],
    ['a column called #', '#,from,to\n1,a,b\n2,b,c\n3,c,a\n', LETTERS],
    ['a first column that starts with #', 'ticket,from,to\n#1,a,b\n#2,b,c\n#3,c,a\n', LETTERS],
    ['hashtags', 'from,to\n#a,#b\n#b,c\n', '#a~#b #b~c'],
    ['a title above the header', 'Links from A to B, 2024\n\nExported,today\nfrom,to\na,b\nb,c\nc,a\n', LETTERS],
    ['a padded title', 'Backbone;;\n;;\nu;v;km\n1;2;5\n2;3;5\n3;1;5\n', NUMBERS],
    ['a title and no header', 'The ring of 3 sites\n1 2\n2 3\n3 1\n', NUMBERS],
    ['rows of units and totals', 'link,from,to,km\n,-,-,km\nx,1,2,5\nTotal,2,3,5\nz,3,1,5\nTotal,6,6,15\n', NUMBERS],
    ['a total under the first end', 'from,to,km\na,b,1\nb,c,1\nc,a,1\nTotal,,3\n', LETTERS],
    ['subtotals', 'from,to,km\na,b,1\n,Zwischensumme,1\nb,c,1\nc,a,1\nNorth total,,3\n', LETTERS],
    ['names of groups above the header', 'Ends,,Values\nbus0,bus1,km\na,b,1\nb,c,1\nc,a,1\n', LETTERS],
    ['a star with a site called Total', 'from,to,km\na,Total,1\na,b,1\n', 'a~Total a~b'],
    ['voltages before a note that is left off', 'from,to,km,kv,note\na,b,12,380\nb,c,5,380,old\nc,a,7,220,\n', LETTERS],
    ['two cells that are settled', 'from,to,cost,note\na,b,12.0,500\nb,c,5,380\nc,a,7,\n', LETTERS],
    ['voltages with a gap', 'from,to,km,kv\na,b,12,380\nb,c,5,\nc,a,7,220\n', LETTERS],
    ['a site called Total', 'from,to,km\na,Total,1\nTotal,b,1\nb,a,1\n', 'a~Total Total~b b~a'],
    ['a row of units', 'from,to,km\n(site),(site),(km)\na,b,1\nb,c,1\nc,a,1\n', LETTERS],
    ['a zero-width space in a name', 'a,b\nb\u200b,c\nc,a\n', LETTERS],
    ['a no-break space in a name', 'a\u00a0b,c\nc,d\nd,a b\n', 'a\u00a0b~c c~d d~a\u00a0b'],
    ['two Unicode forms', 'e\u0301,b\nb,ü\nu\u0308,é\n', 'e\u0301~b b~ü ü~e\u0301'],
    ['a word over the weights, in a row of ids', 'a,b,unknown\nb,c,1\nc,a,2\n', LETTERS],
    ['markup in the first cell', '<b>a</b>,b\nb,c\n', '<b>a</b>~b b~c'],
    ['spaces around commas', 'source, target\n a , b \n b , c\n c , a\n', LETTERS],
    ['a title as wide as the header', 'Network export\nu v\n1 2\n2 3\n3 1\n', NUMBERS],
    ['u and v over letters', 'u v\na b\nb c\nc a\n', LETTERS],
    ['a printed pandas frame', '   source  target\n0       1       2\n1       2       3\n2       3       1\n', NUMBERS],
    ['a header that names only the ends', 'source,target\n1,2,5\n2,3,5\n3,1,5\n', NUMBERS],
    ['exports joined end to end', 'from,to\na,b\nfrom,to\nb,c\nc,a\n', LETTERS],
    ['vertices called source and target', 'source target\nsource a\na target\n', 'source~target source~a a~target'],
    ['vertices called from and to, below an edge', 'a b\nfrom to\nb c\n', 'a~b from~to b~c'],
    ['an empty weight', '1,2,1\n2,3,\n3,1,2\n', NUMBERS],
    ['unknown names over names', 'Departure,Arrival\nNew York,San Jose\nSan Jose,Oslo\nOslo,New York\n', CITIES],
    ['network paths', 'from,to\n//a/x,//b\n//b,c\n', '//a/x~//b //b~c'],
    ['a header alone', 'source,target\n', ''],
    ['nothing at all', '', ''],
    ['pandas with its index', ',source,target\n0,1,2\n1,2,3\n2,3,1\n', NUMBERS],
    ['pandas with unnamed columns', ',0,1\n0,a,b\n1,b,c\n2,c,a\n', LETTERS],
    ["R's write.csv", '"","V1","V2"\n"1","a","b"\n"2","b","c"\n"3","c","a"\n', LETTERS],
    ["R's write.table", '"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n"3" "c" "a"\n', LETTERS],
    ["NetworkX's dictionaries", "1 2 {}\n2 3 {'weight': 2, 'name': 'x y'}\n3 1 {}\n", NUMBERS],
    ["NetworkX's tuples", '(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n', '(0, 0)~(0, 1) (0, 1)~(1, 1)'],
    ['printed pairs', "('a', 'b'),\n('b', 'c'),\n('c', 'a')\n", LETTERS],
    [
      'tuples that never change sides',
      '(0, 0) (1, 0)\n(0, 0) (1, 1)\n(0, 1) (1, 0)\n',
      '(0, 0)~(1, 0) (0, 0)~(1, 1) (0, 1)~(1, 0)',
    ],
    ['a printed list of pairs', '[(1, 2),\n (2, 3),\n (3, 1)]\n', NUMBERS],
    ["R's write.table without quotes", 'from to\n1 1 2\n2 2 3\n3 3 1\n', NUMBERS],
    ["R's write.table of some rows", 'from to\n2 a b\n5 b c\n9 c a\n', LETTERS],
    ['a weighted ring in order', '1 2 3\n2 3 1\n3 4 2\n4 1 2\n', '1~2 2~3 3~4 4~1'],
    ['a weighted tree in order', '1 0 3\n2 1 5\n3 0 1\n4 1 2\n', '1~0 2~1 3~0 4~1'],
    ['a Markdown table of numbers', '| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 1 |\n', NUMBERS],
    ['names with spaces around colons', 'New York: San Jose\nSan Jose: Oslo\nOslo: New York\n', CITIES],
    [
      "NetworkX's adjacency list with tabs",
      `${NETWORKX}A (x)\tB (x)\tC (x)\nB (x)\nC (x)\n`,
      'A (x)~B (x) A (x)~C (x)',
    ],
    ['arrows', 'a -> b\nb -> c\nc -> a\n', LETTERS],
    ['arrows with weights', 'a -- b 1\nb -- c 2\nc -- a 3\n', LETTERS],
    ['dashes between names with spaces', 'New York - San Jose\nSan Jose - Oslo\nOslo - New York\n', CITIES],
    ['a Markdown table', '| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |\n', LETTERS],
    ['a size line', '3 3\n1 2\n2 3\n3 1\n', NUMBERS],
    ['a size line with more edges than vertices', '4 5\n0 1\n1 2\n2 3\n3 0\n0 2\n', '0~1 1~2 2~3 3~0 0~2'],
    ['a size line of a path', '4 3\n1 2\n2 3\n3 4\n', '1~2 2~3 3~4'],
    ['a size line above weights', '3 3\n1 2 9\n2 3 9\n3 1 9\n', NUMBERS],
    ['a size line above names', '3 3\na b\nb c\nc a\n', LETTERS],
    ['a size line with isolated vertices', '4 4 3\n1 2\n2 3\n3 1\n', `${NUMBERS} 4`],
    ['a size line as wide as the weighted rows', '3 3 3\n1 2 9\n2 3 9\n3 1 9\n', NUMBERS],
    ['a size on two lines', '3\n3\n1 2\n2 3\n3 1\n', NUMBERS],
    ['a first edge that could be a size line', '4 3\n3 2\n2 1\n1 4\n', '4~3 3~2 2~1 1~4'],
    ['a weight on some rows', 'a b 2.5\nb c\nc a 1\n', LETTERS],
    [
      'ids as text',
      '007 7\n7 -1\n-1 18446744073709551615\n18446744073709551614 __proto__\n',
      '007~7 7~-1 -1~18446744073709551615 18446744073709551614~__proto__',
    ],
    ['leading zeros kept from a spreadsheet', 'from,to\n="007",7\n', '007~7'],
    ["KONECT's two sides", '% bip unweighted\n1 1\n1 2\n', 'L1~R1 L1~R2'],
    ['a matrix', '0 1 0 1\n1 0 1 0\n0 1 0 0\n1 0 0 0\n', '0~1 0~3 1~2'],
    ['a matrix with names', ',a,b,c\na,0,1,0\nb,1,0,2.5\nc,0,2.5,0\n', 'a~b b~c'],
    ["pandas' matrix with numbers for names", ',0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n', '0~1 1~2'],
    ["R's matrix", '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n', 'a~b b~c'],
    ['a matrix with names on top', 'a,b,c,d\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n', 'a~b b~c d'],
    ['lists of neighbours after colons', 'a: b, c\nb: c\nd:\n', 'a~b a~c b~c d'],
    ["NetworkX's adjacency list", `${NETWORKX}1 2 3\n2 3\n3\n4\n`, '1~2 1~3 2~3 4'],
  ])('%s', async (_, text, expected) => {
    for (const name of ['input', 'links.csv', 'links.txt']) expect(drawn(await read(text, { name }))).toBe(expected);
  });

  const accented = 'from,to\nZürich,Besançon\nBesançon,€ Œuvre\n';
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${accented}`)],
    ['UTF-16', Buffer.from(`\ufeff${accented}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(accented, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${accented}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(accented.replace('€', '\x80').replace('Œ', '\x8c'), 'latin1')],
    ['gzip', gzipSync(accented)],
  ])('%s', async (_, bytes) => {
    expect(drawn(await read(bytes))).toBe('Zürich~Besançon Besançon~€ Œuvre');
  });

  test.each(['utf8', 'latin1'] as const)(
    'the first accent in %s may come late, or be cut by a chunk',
    async (encoding) => {
      for (const before of [2 ** 17 - 1, 2 ** 17 + 5]) {
        const rows = 'a,b\n'.repeat(before >> 2) + 'x'.repeat(before & 3);
        expect(drawn(await read(Buffer.from(`${rows}ö,a\n`, encoding)))).toMatch(/^a~b x+ö~a$/);
      }
    },
  );

  test('another encoding can be named, and a mix of two is refused', async () => {
    expect(drawn(await read(Buffer.from('\xa3\xf3d\x9f,b\n', 'latin1'), { encoding: 'windows-1250' }))).toBe('Łódź~b');
    expect(await refusal(Buffer.concat([Buffer.from('Köln,a\n'), Buffer.from('Köln,b\n', 'latin1')]))).toMatch(/mixes/);
    expect(await refusal('a,b\n', { encoding: 'morse' })).toMatch(/^invalid-option/);
  });

  test.each([' ', '\t', ','])(
    'a long run of pairs split by %j keeps odd ids, and counts its lines',
    async (delimiter) => {
      const odd = ['0', '00', '0123', '999999999', '1000000000', '4294967297', '-5', '5x'];
      const pairs = Array.from({ length: 20_000 }, (_, i) => [
        String(i + 1),
        i % 997 === 500 ? odd[i % odd.length] : String(i + 2),
      ]);
      const text = pairs
        .map((pair, i) => pair.join(delimiter) + ['\n', '\r\n', '\r'][Math.floor(i / 5000) % 3])
        .join('');
      expect(pairsOf(await read(text))).toEqual(pairs);
      expect(await refusal(`${text}7\n`)).toMatch('line 20001: one end');
    },
  );

  test('stretches with and without quotes read alike, and lines are counted across both', async () => {
    const pairs = Array.from({ length: 30_000 }, (_, i) => [`site ${i}`, `site ${i + 1}`]);
    const rows = pairs.map(([u, v], i) => (i > 9000 && i < 21_000 ? `"${u}", "${v}" ,"one\r\ntwo"` : `${u}, ${v} ,x`));
    const text = ['from,to,note', ...rows, ''].join('\r\n');
    expect(pairsOf(await read(text))).toEqual(pairs);
    expect(await refusal(`${text}a,,\r\n`)).toMatch(`line ${text.split('\n').length}: one end`);
  });
});

describe('what is refused', () => {
  test.each([
    ['one end missing', '1 2\n2\n3 1\n', /^malformed-input: input, line 2: one end/],
    ['an empty cell', 'from,to,km\na,b,1\n,c,2\n', /line 3: one end/],
    ['an empty cell between tabs', '1\t2\t5\n2\t\t5\n3\t1\t5\n', /line 2: one end/],
    ['one end missing in the first row', 'a,\nb,c\nc,a\n', /line 1: one end/],
    ['a lone id in the first row', 'a\nb c\nc a\n', /line 1: one end/],
    ['a weight in the place of an end', '1 2 0.5\n2 0.5\n3 1 0.5\n4 1 0.5\n', /line 2: one end/],
    ["R's NA", 'from,to\n1,2\n2,3\n3,NA\n', /line 4: one end/],
    ["a spreadsheet's error", 'from,to\na,b\n#N/A,b\n', /line 3: one end/],
    ["a spreadsheet's error in the first row", '#REF!,b\nb,c\n', /line 1: one end/],
    ['an empty first column', ',b,1.5\n,c,2\n', /^ambiguous-input/],
    ['a space in every name', 'Ann Lee E1\nBo Chan E1\nAnn Lee E2\n', /^ambiguous-input: .*Quote names/],
    ['all edges on one line', '[(1, 2), (2, 3), (3, 1)]', /^ambiguous-input: .*one line/],
    ['fewer edges than a size line above the header', '4 4\nfrom,to\n1,2\n2,3\n3,4\n', /line 1: .*truncated/],
    ['a last row cut short', 'from,to,km\n1,2,5\n2,3,5\n3,1', /line 4: .*truncated/],
    ['thousands in every row', 'from,to,cost\na,b,12,500\nb,c,8,000\n', /line 2: .*number.*needs quotes/],
    ['thousands before an empty cell', 'from,to,cost,note\na,b,5,\nb,c,8,000,\nc,a,5,\n', /line 3: .*needs quotes/],
    ['thousands without a header', 'a,b,5\nb,c,8,000\nc,a,5\n', /line 2: .*needs quotes/],
    ['thousands in an unused column', 'from,to,cost,by\na,b,950\nb,c,12,500\nc,a,5\n', /line 3 .*"12,500".*"12.0"/],
    ['thousands in every row, under notes', 'from,to,cost,note\na,b,1,950\nb,c,12,500\n', /line 2 .*needs quotes/],
    ['round thousands', 'from,to,cost,by\na,b,950,\nb,c,12,000\n', /line 3 .*needs quotes/],
    ['thousands among notes', 'from,to,cost,note\na,b,950,\nb,c,$12,500\nc,a,5,wet\n', /line 3 .*needs quotes/],
    ['a total and an average', 'from,to,km\na,b,1\nb,c,2\nTotal,all,3\nAverage,all,1.5\n', /line 4 .*row of totals/],
    ['the same in other words', 'from,to,km\na,b,1\nb,c,2\nc,a,3\nAll,added,6\nAll,mean,2\n', /line 5 .*row of totals/],
    ['a total on top', 'from,to,km\nAll,links,7\na,b,1\nb,c,2\nc,a,4\n', /line 2 .*row of totals/],
    ['a total in other words', 'from,to,km\na,b,1\nb,c,2\nc,a,4\nAll links,3,7\n', /line 5 .*row of totals/],
    ['both ends in one column', 'link,cost\na - b,1\nb - c,2\nc - a,4\n', /as in "b - c"/],
    ['a total that fills both ends', 'from,to,km\na,b,1\nb,c,1\nGrand Total,all,2\n', /line 4 .*row of totals/],
    ['both ends in one column', 'link,cost\na-b,1\nb-c,2\nc-a,3\n', /both ends seem to be inside/],
    ['ragged rows that are no lists', 'a b c\na c\nb c a x\n', /^ambiguous-input: (?!.*adjlist)/],
    ['PSS/E', "0, 100.00, 33, 0, 1, 60.00 / Friday\n\n\n1,'A',345\n0 / END OF BUS DATA\n", /PSS\/E.*psse2mpc/],
    ['the start of a long PSS/E case', "0, 100.00, 33\n\n\n 101,'ALDER   ', 345.0000,2, 1\n", /PSS\/E/],
    ['OpenDSS', 'Clear\nNew Circuit.feeder basekv=11\nNew Line.l1 bus1=a bus2=b\n', /OpenDSS.*CSV/],
    ['CIM', '<rdf:RDF xmlns:cim="http://iec.ch/TC57/CIM100#"></rdf:RDF>', /CIM.*from_cim/],
    ['a quote cut short', 'from,to\na,b\n"c,d\ne,f\n', /line 3: .*truncated/],
    ['a quote that swallows rows', 'from,to\na,"b\nc,"d"\n', /line 2: .*quote/],
    ['a comma in a name', 'from,to\nOslo,Bern\nParis, TX,Oslo\n', /line 3: .*needs quotes/],
    ['spaces in names', 'Oslo Bern\nNew York Rome\nBern Rome\n', /^ambiguous-input: .*line 2: .*--columns/],
    ['fewer edges than the size line', '4 6\n1 2\n2 3\n3 4\n4 1\n', /line 1: .*truncated/],
    ['fewer edges than a wide size line', '4 4 6\n1 2\n2 3\n3 4\n4 1\n', /line 1: .*truncated/],
    ['a size line or an edge', '4 3\n1 2\n1 3\n1 4\n', /^ambiguous-input: .*--header or --no-header/],
    [
      'unknown columns',
      'line_id,here,there,voltage\n7,1,2,380\n8,2,3,380\n',
      /^ambiguous-input: .*\(line_id, here, there, voltage\). Try --columns here,there\.$/,
    ],
    ['two pairs of ends', 'source,target,from,to\na,b,x,y\nb,c,y,z\n', /^ambiguous-input: .*--columns/],
    [
      'years called from and to',
      'node1,node2,from,to\na,b,1990,2001\nb,c,1995,2003\n',
      /^ambiguous-input: .*--columns node1,node2\.$/,
    ],
    ['the same in JSON', '[{"node1": "a", "node2": "b", "from": 1990, "to": 2001}]', /^ambiguous-input: .*--columns/],
    [
      'a detail of each end',
      'kv_from,kv_to,bus0,bus1\n220,380,1,2\n380,220,2,3\n',
      /^ambiguous-input: .*--columns bus0,bus1\.$/,
    ],
    [
      'a detail that recurs where the ends do not',
      'from_stop,to_stop,from_zone,to_zone\na,b,1,1\na,c,1,2\n',
      /^ambiguous-input: .*--columns from_stop,to_stop\.$/,
    ],
    ['ids in the first column', 'L1,a,b\nL2,b,c\nL3,c,a\n', /^ambiguous-input: .*--columns 2,3/],
    ['a relation between the ends', 'a feeds b\nb feeds c\nc backs a\n', /^ambiguous-input: .*--columns 1,3/],
    ['a table of nodes', 'Id,Label\n1,Oslo\n2,Bern\n', /^ambiguous-input/],
    ['a matrix or a list', '0 1 1\n1 0 1\n1 1 0\n', /^ambiguous-input: .*--format matrix or --format edges/],
    ['lists of neighbours', '0 1 2 3\n1 2\n2 3 0\n3\n', /^ambiguous-input: .*--format adjlist/],
    [
      'lists of equally many neighbours',
      '0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n',
      /^ambiguous-input: .*--format adjlist/,
    ],
    [
      'a space in one name of each row',
      'New York Oslo\nNew York Bern\nOslo San Jose\nSan Jose Bern\n',
      /^ambiguous-input: .*need quotes/,
    ],
    ["pandas' index without a header", '0,0,1\n1,0,3\n2,1,2\n3,2,3\n', /^ambiguous-input: .*--columns 2,3/],
    [
      'a relation between two kinds of vertex',
      'a\tuses\tx\na\tuses\ty\nb\tuses\tx\n',
      /^ambiguous-input: .*--columns 1,3/,
    ],
    ['printed pairs of tuples', '((0, 0), (1, 0))\n((0, 1), (1, 1))\n', /^ambiguous-input: .*Quote names/],
    [
      "NetworkX's adjacency list with a space in a name",
      `${NETWORKX}Oslo Den Haag\nDen Haag\n`,
      /line 4: "Haag" has no line/,
    ],
    [
      "NetworkX's adjacency list with a space in every name",
      `${NETWORKX}Node 1 Node 2\nNode 2\n`,
      /line 5: "Node" starts a second line/,
    ],
    ["NetworkX's adjacency list cut short", `${NETWORKX}1 2 3\n2 3\n`, /line 4: "3" .*truncated/],
    ["NetworkX's multiline adjacency list", `${NETWORKX}(0, 0) 1\n(0, 1) {}\n(0, 1) 0\n`, /line 5: .*multiline/],
    ['a chain of arrows', 'a -> b -> c\nc -> a\n', /^ambiguous-input/],
    ['a matrix cut short', ',a,b,c\na,0,1,0\nb,1,0,1\n', /truncated/],
    ['no delimiter', '1-2\n2-3\n', /--delimiter/],
    ['a workbook cut short', 'PK\x03\x04....', /^malformed-input: .*workbook.*truncated/],
    ['a web page', '<!DOCTYPE html>\n<html><body>Not Found</body></html>', /^unknown-format: .*web page/],
    ['another graph format', 'nodedef>name,label\na,A\nedgedef>node1,node2\na,b\n', /^unknown-format: .*GDF/],
  ])('%s', async (_, text, expected) => {
    expect(await refusal(text)).toMatch(expected);
  });

  test.each([
    ['line_id,bus0,bus1\n7,1,2\n8,2,3\n', { columns: 'bus0,BUS1' }, '1~2 2~3'],
    ['L1,a,b\nL2,b,c\n', { columns: [2, 3] }, 'a~b b~c'],
    ['0 1 1\n1 0 1\n1 1 0\n', { format: 'matrix' }, '0~1 0~2 1~2'],
    ['0 1 1\n1 0 1\n1 1 0\n', { format: 'edges' }, '0~1'],
    ['0 1 2\n1 2\n3\n', { format: 'adjlist' }, '0~1 0~2 1~2 3'],
    ['4 3\n1 2\n1 3\n1 4\n', { header: true }, '1~2 1~3 1~4'],
    ['4 3\n1 2\n1 3\n1 4\n', { header: false }, '4~3 1~2 1~3 1~4'],
    ['from,to\na,b\n', { header: false }, 'from~to a~b'],
    ['1-2\n2-3\n', { delimiter: '-' }, '1~2 2~3'],
  ])('%j is settled by %j', async (text, options, expected) => {
    expect(drawn(await read(text, options))).toBe(expected);
  });
});

describe('warnings', () => {
  test.each([
    ['1 2\n2 3\n3 1\n', []],
    ['', [/lists no edges/]],
    ['3 3 3\n1 2 9\n2 3 9\n3 1 9\n', [/weights of 3 edges/]],
    [
      'Source,Target,Type,Weight\na,b,Directed,1\nb,a,Directed,2\na,a,Undirected,3\n',
      [
        /^ignored the direction of 2 edges$/,
        /^dropped 1 loop$/,
        /^merged 1 repeated edge$/,
        /weights of 3 edges: weights are not optimised/,
      ],
    ],
    ['# Nodes: 3 Edges: 5\n1 2\n2 3\n', [/line 1 promises 5 edges, but the file lists 2/]],
    ['1,2\n#2,3\n3,1\n', [/1 comment that could be an edge, first on line 2/]],
    ['from,to\n1,2.0\n2,3.0\n', [/2 ids unlike the rest.*"2.0" on line 2/]],
    ['#1,2\n2,3\n3,1\n', [/could be an edge, first on line 1/]],
    ['1.23E+11,1.24E+11\n1.24E+11,1.25E+11\n', [/"1.23E\+11" on line 1/]],
    ['a b,\nb c,\nc a\n', [/"b," and "b" as two vertices/]],
    ['Oslo,Bern\nBern,OSLO\n', [/"Oslo" and "OSLO" as two vertices/]],
    ['Zürich,Bern\nBonn,Zu\u0308rich\n', []],
    ['a,A\nA,-1\n-1,1\n1,a\n', []],
    ['a -> b: 5\nb -> c: 3\n', [/"b: 5" and "b" as two vertices/]],
    ['from to\n2 a b\n5 b c\n', [/first column for the names of the rows.*--columns 1,2/]],
    ['from,to\nEU,NA\nEU,AS\n', [/"NA" on line 2/]],
    ['Caller,Callee\nOslo,Bern\nBern,Rome\nRome,Oslo\n', [/line 1 for a header.*--no-header/]],
    ['Links,2024\nOslo,Bern\nBern,Rome\nRome,Oslo\n', [/line 1 for an edge.*--header/]],
    ['from,to\n%a,b\nb,c\n', [/could be an edge, first on line 2/]],
    ['0 1 0 1\n1 0 1 0\n0 1 0 0\n1 0 0 0\n', []],
  ])('%j', async (text, expected) => {
    expect((await read(text)).warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
});

describe('columns', () => {
  test('come back as they were, for the kept and the dropped edges', async () => {
    const network = await read('id;To;note;From;km\nL1;b;;a;007\nL2;c;"x; y";b;1.50\nL3;a;;c;3\n');
    const kept = Uint8Array.of(1, 1, 0);
    expect(await written(network, 'csv', kept)).toBe('id;To;note;From;km\nL1;b;;a;007\nL2;c;"x; y";b;1.50\n');
    expect(await written(network, 'tsv', kept, true)).toBe('id\tTo\tnote\tFrom\tkm\nL3\ta\t\tc\t3\n');
  });

  test("NetworkX's dictionary becomes attributes", async () => {
    const { edgeAttributes } = await read("1 2 {'weight': 2.5, 'name': \"it's, x\", 'path': [1, 2], 'none': None}\n");
    expect(valuesAt(edgeAttributes, 0)).toEqual({ weight: '2.5', name: "it's, x", path: '[1, 2]' });
  });

  test('a formula stays text in a spreadsheet, and reads back as itself', async () => {
    const network = await read('[["=SUM(A1)", "@x", {"=note": "+1+1"}], ["-1", "\'=y"]]');
    const text = await written(network, 'csv');
    expect(text).toBe('source,target,"\'=note"\n"\'=SUM(A1)","\'@x","\'+1+1"\n-1,"\'\'=y",\n');
    const again = await read(text);
    expect(edgeSet(pairsOf(again))).toEqual(edgeSet(pairsOf(network)));
    expect(valuesAt(again.edgeAttributes, 0)).toEqual({ '=note': '+1+1' });
  });
});
