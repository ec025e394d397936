import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAll } from './testing/helpers';

const SHARED = join(__dirname, '..', '..', '..', 'shared');

describe.each(['formats', 'graphs'])('%s', (folder) => {
  const [header, ...rows] = readFileSync(join(SHARED, folder, 'expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const entries = rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));

  test.each(entries)(
    '$file has its counts, with its name and without',
    async ({ file, vertices, edges, graphs = '1', options = '' }) => {
      const bytes = readFileSync(join(SHARED, folder, file));
      for (const name of [file, 'input']) {
        const networks = await readAll(bytes, { name, columns: /--columns (\S+)/.exec(options)?.[1] });
        expect([networks[0].graph.vertexCount, networks[0].graph.ends.length / 2, networks.length]).toEqual(
          [vertices, edges, graphs].map(Number),
        );
      }
    },
  );
});
