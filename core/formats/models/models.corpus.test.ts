// Utilities' real models, with counts that were made independently.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGraph } from '../..';
import { rowCount } from '../../network/rows';
import { readRoles } from '../../problem/roles';

const FOLDER = join(__dirname, '..', '..', '..', '..', 'shared', 'utilities');
const CASES = readFileSync(join(FOLDER, 'expected.tsv'), 'utf8')
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([file]) => /\.(inp|json|m)(\.gz)?$/.test(file));

test.each(CASES)('%s has %s nodes, %s links and %s hubs', async (file, vertices, links, hubs) => {
  const network = await readGraph(join(FOLDER, file));
  const found = [network.graph.vertexCount, rowCount(network), readRoles(network).requirement.hubs?.length];
  expect(found).toEqual([vertices, links, hubs].map(Number));
});
