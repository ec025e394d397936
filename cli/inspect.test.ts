import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { sheetsOf } from '../core/output/testing/outputs';
import { cleanUp } from '../testing';
import { Folder } from './testing/folder';

afterEach(cleanUp);

// Two tanks on a ring, from which one duct leads to a loop, and a spur from that.
const FILES = {
  'my net.csv': 'pipe,from,to,duct\nP1,t1,a,\nP2,a,t2,\nP3,t2,t1,\nP4,a,b,=D\nP5,t2,b,=D\nP6,b,c,\n',
  'nodes.csv': 'id,lon,lat,kind,demand\nt1,8,50,tank,\nt2,8.1,50,tank,\na,8,50.1,,1\nb,8.2,50.1,,2.5\nc,8.3,50.2,,4\n',
};
const ARGS = 'inspect . --nodes nodes.csv --hubs kind=tank --weight demand --risk duct';

test('inspect names the worst, writes them all, and ends with a command that can be run', async () => {
  const folder = new Folder(FILES);
  const { status, stdout } = await folder.run(`${ARGS} -o w.csv -o w.xlsx -o w.geojson --report w.html`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^my net.csv: 3 weak points\n.*2 hubs and 3 protected sites.*--weight\): demand\n/s);
  expect(stdout).toMatch(/=D +shared risk +2 +6.5\n +b +node +1 +4\n +b – c +link +P6 +1 +4\n/);
  expect(stdout.trim().split('\n').at(-1).trim()).toBe(
    `biconnect solve 'my net.csv' ${ARGS.slice(10)} --add any -o plan.geojson --report plan.html`,
  );
  expect(parse(folder.read('w.csv'), { columns: true })).toMatchObject([
    { kind: 'risk', name: "'=D", cutsOff: '2', weight: '6.5' },
    { kind: 'node', id: 'b' },
    { kind: 'link', link: 'P6', source: 'b', target: 'c' },
  ]);
  const { features } = JSON.parse(folder.read('w.geojson'));
  expect(features.map(({ properties, geometry }) => [properties.weight, geometry.type])).toEqual([
    [6.5, 'MultiLineString'],
    [4, 'Point'],
    [4, 'LineString'],
  ]);
  const sheets = sheetsOf(readFileSync(join(folder.path, 'w.xlsx')));
  expect(sheets['Weak points'][3]).toEqual(['b – c', 'link', 1, 4, 'b', 'c', 'P6']);
  expect(sheets.Sites[1]).toEqual([
    'c',
    'exposed',
    'cut off by the failure of the shared risk =D',
    'protected',
    4,
    'c',
  ]);
  expect(folder.read('w.html')).toMatch(/<h1 class="exposed">3 weak points<.*id="drawing".*id="sites".*id="weak"/s);
});

test('no command is advised where only a lone hub can fail, and ids and loads are not offered as roles', async () => {
  const nodes = 'id,kind,load\nh,tank,0\na,,0.5\nb,,1.5\n';
  const folder = new Folder({ 'ring.csv': 'id,from,to\nP1,h,a\nP2,a,b\nP3,b,h\n', 'nodes.csv': nodes });
  const { stdout } = await folder.run('inspect ring.csv --nodes nodes.csv --hubs kind=tank');
  expect(stdout).toMatch(/--connect\): kind \(tank\)\n.*name a second hub \(--hubs\)\.\n$/s);
  expect(stdout).not.toMatch(/P1|biconnect solve/);
});

test('no command is advised for a site that asks for one way, and none that would replace its input', async () => {
  const folder = new Folder({ 'plan.csv': 'from,to\nh,a\na,b\nc,d\n' });
  expect((await folder.run('inspect plan.csv --hubs id=h --connect id=b')).stdout).not.toMatch(/mend|second hub/);
  expect((await folder.run('inspect plan.csv --hubs id=h')).stdout).toMatch(
    /Unreachable: c, d\n.*-o plan-2.xlsx --report plan-2.html\n$/s,
  );
});

test('--json has every weak point, and one bad file does not stop the others', async () => {
  const path = Array.from({ length: 80 }, (_, v) => `${v} ${v + 1}\n`).join('');
  const folder = new Folder({ 'path.edges': path });
  const { status, stdout } = await folder.run('inspect missing.csv path.edges --json');
  const [missing, found] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([status, missing.error.code, found.weakPoints.worst.length]).toEqual([1, 'unreadable-file', 159]);
  expect(await folder.run('inspect path.edges -o weak.gml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.csv, .xlsx or .geojson'),
  });
});
