// Utilities' real models, with counts that were made independently.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect, readGraph } from '../..';

const FOLDER = join(__dirname, '..', '..', '..', '..', 'shared', 'utilities');
const CASES = readFileSync(join(FOLDER, 'expected.tsv'), 'utf8')
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([file]) => /\.(inp|json|m)(\.gz)?$/.test(file));

test.each(CASES)('%s has %s nodes, %s links, %s hubs and %s weak links, the worst for %s', async (file, ...row) => {
  const { vertices, links, sites, weakPoints } = await inspect(await readGraph(join(FOLDER, file)));
  const worst = weakPoints.worst.find(({ kind }) => kind === 'link')!;
  expect([vertices, links, sites?.hubs, weakPoints.links]).toEqual(row.slice(0, 4).map(Number));
  expect(worst.weight).toBeCloseTo(Number(row[4]));
  const named = /worst is (?:pipe )?([^.]+)/.exec(row[6])?.[1];
  if (named) expect(worst.link).toBe(named);
});
