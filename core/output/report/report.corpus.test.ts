import { join } from 'node:path';
import { readGraph } from '../../formats/reading/read';
import { renderReport } from '.';
import { solved } from './testing/networks';

const GRAPHS = join(__dirname, '..', '..', '..', '..', 'shared', 'graphs');

test.each([
  ['zoo/Geant2012.gml', 'read as longitude and latitude', 500_000],
  ['zoo/Kdl.graphml', 'read as longitude and latitude', 500_000],
  ['backbone/europe.json', 'read as longitude and latitude', 1_000_000],
  ['backbone/world.json', 'read as longitude and latitude', 2_000_000],
  ['sndlib/polska.xml', 'read as longitude and latitude', 500_000],
  ['sndlib/newyork.xml', 'Placed at the file’s coordinates', 100_000],
  ['power/power.graph', 'Laid out automatically', 1_000_000],
  ['road/road-euroroad.edges', 'Laid out automatically', 500_000],
  ['road/FLA.gr.gz', 'too many to draw', 30_000],
])('the page of %s says "%s", in under %i characters', async (file, caption, mostCharacters) => {
  const page = await renderReport(...(await solved(await readGraph(join(GRAPHS, file)), { until: 'paper' })));
  expect(page.includes(caption)).toBe(true);
  expect(page.length).toBeLessThan(mostCharacters);
  expect(page.replace(/<script>.*<\/script>/s, '').match(/.{0,40}(NaN|undefined|Infinity|>unknown<)/g)).toBeNull();
});
