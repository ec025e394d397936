import { unzipSync } from 'fflate';
import { withShapefilesPacked } from './shapefiles';

test("a shapefile's parts become one archive, without its indexes, and other files stay", async () => {
  const names = ['Pipes.SHP', 'Pipes.dbf', 'pipes.prj', 'Pipes.qix', 'Pipes.shp.xml', 'sites.csv'];
  const [archive, ...others] = await withShapefilesPacked(names.map((name) => new File([name], name)));
  const members = Object.entries(unzipSync(new Uint8Array(await archive.arrayBuffer())));
  expect([archive, ...others].map(({ name }) => name)).toEqual(['Pipes.zip', 'sites.csv']);
  expect(members.map(([name, bytes]) => [name, Buffer.from(bytes).toString()])).toEqual(
    names.slice(0, 3).map((name) => [name, name]),
  );
});
