import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { inspect, readGraph } from '../..';

const FOLDER = join(__dirname, '..', '..', '..', '..', 'shared', 'utilities');
const MODELS = parse(readFileSync(join(FOLDER, 'expected.tsv')), { columns: true, delimiter: '\t' });

test.each(MODELS.filter(({ hubs }) => hubs !== '-'))('$file has its weak links, with no option', async (row) => {
  const { sites, weakPoints } = inspect(await readGraph(join(FOLDER, row.file)));
  expect([sites.hubs, weakPoints.links]).toEqual([Number(row.hubs), Number(row.weak_links)]);
  const worst = weakPoints.worst.find(({ kind }) => kind === 'link');
  expect(worst.weight).toBeCloseTo(Number(row.worst), 2);
  expect(worst.link).toContain(/The worst is (?:pipe |line )?(\S+)\./.exec(row.note)?.[1] ?? '');
});
