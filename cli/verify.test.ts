import { cleanUp } from '../testing';
import { DIAMOND, Folder, jsonLines } from './testing/folder';

let folder: Folder;

beforeAll(async () => {
  folder = new Folder({
    'd.edges': DIAMOND,
    'two.g6': 'C~\nD~{\n',
    'reordered.edges': 'c a\na d\nd c\nc b\nb a\n',
    'other.edges': DIAMOND.replace('d a', 'd b'),
  });
  await folder.json('solve d.edges two.g6 --certificate {name}.json');
  await folder.json('solve d.edges --certificate d.json.gz');
  const text = folder.read('d.json');
  folder.write('cut.json', text.slice(0, -20));
  folder.write('boast.json', JSON.stringify({ ...JSON.parse(text), certifiedBound: 5 }));
  folder.write('short.edges', 'a b\nb c\nc d\n');
});
afterAll(cleanUp);

test.each(['d.edges d.json', 'reordered.edges d.json.gz', 'two.g6 two-2.json --graph 2'])(
  'verify %s accepts',
  async (args) => {
    expect(await folder.run(`verify ${args}`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/is valid[^]*this one is optimal/),
    });
  },
);

test.each([
  ['other.edges d.json', 'not in the input'],
  ['d.edges boast.json', 'proves only 4'],
  ['d.edges cut.json', 'cut short'],
  ['d.edges d.json --answer d.edges', 'is not a kept one'],
  ['d.edges d.json --answer short.edges', 'lacks the kept edge'],
])('verify %s refuses', async (args, reason) => {
  const { status, stdout, stderr } = await folder.run(`verify ${args} --json`);
  expect(jsonLines(stdout)).toMatchObject([{ valid: false, error: { code: 'invalid-certificate' } }]);
  expect(stderr).toContain(reason);
  expect(status).toBe(1);
});

test('a file of several graphs needs --graph', async () => {
  expect(await folder.run('verify two.g6 two.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--graph'),
  });
});

describe('an answer that is a table', () => {
  const HEADER = 'from,to,bus0,bus1\n';
  const verifyLines = (answer) => folder.run(`verify lines.csv lines.json --columns bus0,bus1 --answer ${answer}`);

  beforeAll(async () => {
    folder.write('lines.csv', `${HEADER}x,y,a,b\ny,z,b,c\nz,x,c,a\n`);
    await folder.json('solve lines.csv --columns bus0,bus1 -o kept.csv -o kept.gml --certificate lines.json');
  });

  test("is read by the input's end columns, though others look like ends", async () => {
    expect(await verifyLines('kept.csv')).toMatchObject({ status: 0 });
  });

  test('is read by source and target where the input is no table', async () => {
    await folder.json('solve kept.gml -o again.csv --certificate again.json');
    expect(await folder.run('verify kept.gml again.json --answer again.csv')).toMatchObject({ status: 0 });
  });

  test('may have another header', async () => {
    folder.write('renamed.csv', 'source,target\na,b\nb,c\nc,a\n');
    expect(await verifyLines('renamed.csv')).toMatchObject({ status: 0 });
  });

  test.each([
    ['wrong.csv', 'c,a,z,x', 'lacks the kept edge'],
    ['gap.csv', 'c,a,z,', 'missing'],
    ['wrong.txt', 'c,a,z,x', '--answer-format csv'],
  ])('is refused where only other columns hold the kept edges: %s', async (name, lastRow, reason) => {
    folder.write(name, `${HEADER}a,b,x,y\nb,c,y,z\n${lastRow}\n`);
    expect(await verifyLines(name)).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
  });

  test('has the header that --header gave the input', async () => {
    folder.write('pq.csv', 'p,q\na,b\nb,c\nc,a\n');
    await folder.json('solve pq.csv --header -o pq-kept.csv --certificate pq.json');
    expect(await folder.run('verify pq.csv pq.json --header --answer pq-kept.csv')).toMatchObject({ status: 0 });
  });
});

describe('a certificate of a job that had options', () => {
  const JOB = '--columns p,q --nodes places.csv --add offers.csv --cost eur --survive links';

  beforeAll(async () => {
    folder.write('grid.csv', 'x,y,p,q\nk,l,a,b\nl,m,b,c\n');
    folder.write('places.csv', 'id,x,y\na,0,0\nb,0,1000\nc,1000,0\n');
    folder.write('offers.csv', 'p,q,eur\na,c,4\na,b,1\nb,c,2\n');
    await folder.json(`solve grid.csv ${JOB} --certificate job.json`);
    const sorted = Object.entries(JSON.parse(folder.read('job.json'))).sort();
    folder.write('sorted.json', JSON.stringify(Object.fromEntries(sorted), undefined, 1));
  });

  test.each(['job.json', 'sorted.json'])('needs only its second files, and says what was checked: %s', async (name) => {
    expect(await folder.run(`verify grid.csv ${name} --nodes places.csv --add offers.csv`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/for --cost eur --survive links --add offers.csv, .*--columns p,q[^]*is optimal/),
    });
  });

  test.each([
    ['--add offers.csv', 'cannot be checked against grid.csv: it needs the file "places.csv". Give that with --nodes'],
    [
      '--nodes places.csv',
      'cannot be checked against grid.csv: it needs the file of candidates, "offers.csv". Give that with --add',
    ],
    [JOB.replace('links', 'both'), 'another problem than --survive both'],
    [JOB.replace('p,q', 'x,y'), 'was read with --columns p,q, not with --columns x,y'],
  ])('is refused with %s', async (flags, reason) => {
    expect(await folder.run(`verify grid.csv job.json ${flags}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(reason),
    });
  });
});
