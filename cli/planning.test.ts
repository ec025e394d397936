import { parse } from 'csv-parse/sync';
import { cleanUp, startRedis } from '../testing';
import { Folder } from './testing/folder';

afterEach(cleanUp);

const PATH = 'from,to\na,b\nb,c\nc,d\n';
const OFFERS = 'from,to,price_eur,vendor\na,d,9,x\na,c,2.5,y\nb,d,3,z\nb,d,7,w\n';
const TWINS = 'from;to;km\na;b;1,5\nb;c;2\nc;a;3\nc;d;5\nc;d;4\nd;d;1\n';
const rowsOf = (text: string, delimiter = ',') => parse(text, { columns: true, delimiter });

test('new links are named, written, verified and taken up again', async () => {
  const folder = new Folder({ 'net.csv': PATH, 'offers.csv': OFFERS });
  const problem = '--add offers.csv --cost price_eur';
  const files = '-o plan.csv --added new.csv --links all.csv --certificate c.json --summary s.csv';
  const { stdout } = await folder.run(`solve net.csv ${problem} ${files}`);
  expect(stdout).toMatch(
    /^net.csv: build 2 links for 5.50 EUR, proven optimal.*\n +build b – d \(3 EUR\)\n +build a – c/,
  );
  expect(rowsOf(folder.read('new.csv'))).toMatchObject([
    { vendor: 'y', cost: '2.5' },
    { vendor: 'z', cost: '3' },
  ]);
  const fates = rowsOf(folder.read('all.csv')).map(({ fate }) => fate);
  expect(fates).toEqual(['existing', 'existing', 'existing', 'dropped', 'added', 'added', 'dropped']);
  expect(rowsOf(folder.read('s.csv'))).toMatchObject([
    { cost: '5.5', unit: 'price_eur', added: '2', dropped: '2', phi: '' },
  ]);

  expect(await folder.json(`verify net.csv c.json ${problem} --answer plan.csv`)).toMatchObject([
    { valid: true, cost: 5.5 },
  ]);
  expect((await folder.run(`verify net.csv c.json ${problem} --answer net.csv`)).stderr).toContain(
    'lacks the kept edge ["a","c"]',
  );
  const dearer = folder.read('plan.csv').replace('b,d,3,', 'b,d,7,');
  expect((await folder.run(`verify net.csv c.json ${problem} --answer -`, dearer)).stderr).toContain(
    'its twin is kept',
  );
  for (const start of ['plan.csv', 'c.json']) {
    expect(await folder.json(`solve net.csv ${problem} --until paper --start-from ${start}`)).toMatchObject([
      { cost: 5.5 },
    ]);
  }
});

test('each row goes into one of the two files, and verify tells parallel links apart', async () => {
  const folder = new Folder({ 'net.csv': TWINS });
  await folder.json(
    'solve net.csv --cost km --survive nodes -o kept.csv --dropped spare.csv --links all.csv --certificate c.json',
  );
  expect(folder.read('spare.csv')).toBe('from;to;km\nc;d;5\nd;d;1\n');
  expect(folder.read('kept.csv')).toBe('from;to;km\na;b;1,5\nb;c;2\nc;a;3\nc;d;4\n');
  expect(rowsOf(folder.read('all.csv'), ';')).toMatchObject([
    { cost: '1,5', bridge: 'false' },
    {},
    {},
    {},
    { bridge: 'true' },
    {},
  ]);
  const verify = async (answer: string) =>
    (await folder.run('verify net.csv c.json --cost km --answer -', answer)).stderr;
  expect(await verify(folder.read('kept.csv'))).toBe('');
  expect(await verify(folder.read('kept.csv').replace(';4', ';5'))).toContain('its twin is kept');
  expect(await verify(`${folder.read('kept.csv')}c;d;5\n`)).toContain('more often than it is kept');
});

test("verify reads the input's cost past ours, and for the paper's problem counts no repeats", async () => {
  const folder = new Folder({ 'net.csv': 'from,to,cost,built\na,b,4,x\na,b,5,\n' });
  const problem = '--cost cost --existing built --survive both';
  await folder.json(`solve net.csv ${problem} --links all.csv --certificate c.json`);
  await folder.json('solve net.csv --survive nodes --certificate counted.json');
  for (const flags of [`c.json ${problem} --answer all.csv`, 'counted.json --answer net.csv']) {
    expect(await folder.json(`verify net.csv ${flags}`)).toMatchObject([{ valid: true }]);
  }
});

test('a batch names the link to build, and result --all fetches it without running the failed job again', async () => {
  const towns =
    'graph [ node [ id 1 label "Ayr" lon 0 lat 50 ] node [ id 2 lon 1 lat 51 ] node [ id 3 label "Wick" lon 0 lat 52 ] ' +
    'edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]';
  const folder = new Folder({ 'towns.gml': towns, 'net.csv': PATH });
  folder.env.REDIS_URL = (await startRedis()).url;
  expect((await folder.run('batch towns.gml --add any --threads 1')).stdout).toMatch(
    /build (Ayr – Wick|Wick – Ayr) \(222.39 km\)/,
  );
  await folder.run('batch net.csv --strict --threads 1');
  const { status, stdout } = await folder.run('result --all --added {name}.new.csv --summary all.csv --json');
  expect([status, stdout.trim().split('\n').length]).toEqual([1, 2]);
  expect(rowsOf(folder.read('all.csv'))).toMatchObject([
    { name: 'towns.gml', unit: 'km' },
    { errorCode: 'not-two-connected' },
  ]);
  expect(folder.read('towns.new.csv')).toContain('Wick');
});

test.each([
  ['--add offers.csv --existing x', 2, 'do not go together'],
  ['--add offers.csv --added offers.csv', 2, 'replace the input offers.csv'],
  ['--links all.edges', 2, "cannot hold each link's fate"],
  ['--add offers.csv --cost km', 2, 'offers.csv: --cost names "km"'],
  ['--add offers.csv --cost vendor', 1, 'offers.csv, line 2'],
])('solve %s is refused', async (flags, status, message) => {
  const folder = new Folder({ 'net.csv': PATH, 'offers.csv': OFFERS });
  expect(await folder.run(`solve net.csv ${flags}`)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(folder.read('offers.csv')).toBe(OFFERS);
});
