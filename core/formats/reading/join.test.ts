import { drawn, read, refusal, rowsOf, valuesAt, written } from '../testing/helpers';

const table = (name: string, text: string) => ({ name, source: Buffer.from(text) });
const LINES = 'name,bus0,bus1,length\nl1,a,b,3\nl2,b,c,4\n';
const TRANSFORMERS = table('transformers.csv', 'name,s_nom,bus0,bus1\nt1,400,c,d\nt2,400,b,a\n');

test("PyPSA's tables make one network, whose nodes come from one file", async () => {
  const join = [TRANSFORMERS, table('links.csv', 'from,to\nd,e\n')];
  const nodes = Buffer.from('name,v_nom\na,380\nb,380\nc,380\nd,220\ne,220\n');
  const network = await read(LINES, { name: 'lines.csv', columns: 'bus0,bus1', join, nodes });
  expect([drawn(network), valuesAt(network.vertexAttributes, 4)]).toEqual(['a~b b~c c~d d~e', { v_nom: '220' }]);
  expect(rowsOf(network)[3]).toEqual({
    pair: ['b', 'a'],
    values: { table: 'transformers.csv', name: 't2', s_nom: '400' },
  });
  expect(network.readWith?.join).toEqual(['transformers.csv', 'links.csv']);
  expect(rowsOf(await read(await written(network, 'csv')))).toEqual(rowsOf(network));
});

test("a table's two directions stay one link, and another table's row is a second", async () => {
  const { extras } = await read('from,to\na,b\n', { join: [table('b.csv', 'from,to\nb,a\na,b\n')] });
  expect([...extras!.sameAs]).toEqual([-1, 1]);
});

test.each(['bus0,bus1,active', 'from_bus,to_bus,in_service'])(
  '%s leaves out what is out of service',
  async (header) => {
    const network = await read(`${header}\na,b,True\nb,c,False\n`);
    expect(drawn(network)).toBe('a~b c');
    expect(network.warnings.join()).toMatch(/left out 1 row out of service, first on line 3/);
  },
);

test.each([
  ['\x89HDF\r\n\x1a\n', /netCDF.*export_to_csv_folder/],
  ['\x80\x02}q\0', /pickle.*to_json/],
  ['PAR1\x15\x04', /Parquet/],
])('a file that starts %j is named', async (start, expected) => {
  expect(await refusal(Buffer.from(start, 'latin1'))).toMatch(expected);
});

test('a table with only its header adds nothing', async () => {
  expect(drawn(await read(LINES, { join: [table('links.csv', 'name,bus0,bus1\n')] }))).toBe('a~b b~c');
});

test('a fault names its table, and no table counts twice', async () => {
  expect(await refusal(LINES, { join: [table('b.csv', 'from,to\na,b\nc,\n')] })).toMatch(/b.csv, line 3: one end/);
  expect(await refusal(LINES, { join: [TRANSFORMERS, TRANSFORMERS] })).toMatch(/transformers.csv: .*twice/);
  expect(await refusal(LINES, { join: [TRANSFORMERS], limits: { edges: 3 } })).toMatch(/^limit-exceeded/);
});
