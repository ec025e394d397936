import fc from 'fast-check';
import { decodeNetwork, encodeNetwork } from '../../network/codec';
import { lengthOfRow } from '../../network/geo/metric';
import { lastLinksOf } from '../../network/geo/pieces';
import type { Network } from '../../network/network';
import { linkOfRow, rowCount } from '../../network/rows';
import { readLinksWith } from '../../problem/testing/links';
import { collection, line, point } from '../testing/features';
import { drawn, read, written } from '../testing/helpers';
import { snapAdvice } from './nearest-line';

const links = (network: Network) =>
  Array.from({ length: rowCount(network) }, (_, row) => row).filter((row) => linkOfRow(network, row) === row);
const STREETS = `from,to,Kosten,status,wkt
a,b,2000,built,"LINESTRING (1000 0, 0 0)"
b,c,1500,,"LINESTRING (1000 0, 1000 500)"
c,a,4500,,"LINESTRING (1000 500, 0 500, 0 0)"
`;
const attached = (sites: string, attach = 100, streets = STREETS) =>
  read(streets, { nodes: Buffer.from(sites), attach });

test('a site cuts the nearest line, and gets a marked link to it', async () => {
  const network = decodeNetwork(encodeNetwork(await attached('name,x,y\nschool,250,30\n')));
  expect(drawn(network)).toBe('a~250 0 250 0~b b~c c~a 250 0~school');
  expect(links(network).map(lastLinksOf(network))).toEqual([false, false, false, false, true]);
  expect(network.warnings).toEqual([]);
});

test.each([
  [{ distance: true }, [250, 750, 500, 1500, 30]],
  [{ cost: 'Kosten' }, [500, 1500, 1500, 4500, 90]],
  [{ cost: 'Kosten', existing: 'status=built' }, [0, 0, 1500, 4500, 90]],
])('with %j the links cost %j', async (goal, prices) => {
  expect([...readLinksWith(await attached('name,x,y\nschool,250,30\n'), goal).prices!]).toEqual(prices);
});

test.each([
  ['on a line', 'name,x,y\np,250,0\n', 'a~p p~b b~c c~a'],
  ['beyond a corner', 'name,x,y\np,-30,-30\n', 'a~b b~c c~a a~p'],
  ['across from each other', 'name,x,y\np,250,30\nq,250,-30\n', 'a~250 0 250 0~b b~c c~a 250 0~p 250 0~q'],
  ['with no names', 'x,y\n-30,-30\n', 'a~b b~c c~a a~site 1'],
  ["with a far junction's id", 'id,x,y\nc,-30,-30\n', 'a~b b~c c~a a~site c'],
  ['among the nodes', 'id,x,y\nc,1000,500\np,-30,-30\n', 'a~b b~c c~a a~p'],
])('sites %s', async (_, sites, expected) => {
  expect(drawn(await attached(sites))).toBe(expected);
});

test('a point that is too far is refused by name, with a distance that works', async () => {
  const sites = 'name,x,y\nnear,250,30\nfarm,500,-1234\n';
  await expect(attached(sites)).rejects.toMatchObject({
    reason: expect.stringMatching(/1 point: "farm" at 1234 m/),
    option: 'attach',
    suggestedValue: 1300,
  });
  expect(links(await attached(sites, 1300))).toHaveLength(7);
  await expect(attached('name,x,y\nnear,250,30\nlost,,\n')).rejects.toThrow(/"lost" has no coordinates/);
  await expect(read(STREETS, { nodes: Buffer.from(sites) })).rejects.toThrow(/--attach METRES/);
});

test("both directions of OSMnx's streets are cut as one, beside sites with other names for their coordinates", async () => {
  const streets = JSON.stringify({
    directed: true,
    graph: { crs: 'epsg:4326' },
    nodes: [
      { id: 1, x: 8, y: 60 },
      { id: 2, x: 8.02, y: 60 },
    ],
    links: [
      { source: 1, target: 2, length: 1112 },
      { source: 2, target: 1, length: 1112 },
    ],
  });
  const network = await attached('id,lat,lon\n1,60.0009,8.005\n', 101, streets);
  for (const one of [network, await read(await written(network, 'geojson'))]) {
    const { prices } = readLinksWith(one, { cost: 'length' });
    expect(links(one).map((row) => Math.round(prices![row]))).toEqual([278, 834, 100]);
  }
});

test('every metre is kept, and each last link is the shortest way to any line', async () => {
  const place = fc.tuple(fc.nat(50), fc.nat(50));
  const lines = fc.array(fc.uniqueArray(place, { minLength: 2, maxLength: 4, selector: String }), {
    minLength: 1,
    maxLength: 6,
  });
  const gap = ([x, y]: number[], [x1, y1]: number[], [x2, y2]: number[]) =>
    Math.min(
      ...Array.from({ length: 2001 }, (_, i) =>
        Math.hypot(x1 + ((x2 - x1) * i) / 2000 - x, y1 + ((y2 - y1) * i) / 2000 - y),
      ),
    );
  const property = fc.asyncProperty(
    lines,
    fc.uniqueArray(place, { maxLength: 4, selector: String }),
    async (streets, sites) => {
      const features = [
        ...streets.map((points) => line(points.map((p) => p.join(' ')).join())),
        ...sites.map((p) => point(p.join(' '))),
      ];
      const text = collection(features);
      const total = (network: Network) =>
        links(network)
          .map(lengthOfRow(network))
          .reduce((a, b) => a + b);
      const gaps = sites.map((site) =>
        Math.min(...streets.flatMap((points) => points.slice(1).map((to, i) => gap(site, points[i], to)))),
      );
      const [before, after] = [await read(text, { crs: 'plane' }), await read(text, { crs: 'plane', attach: 100 })];
      fc.pre(before.graph.ends.length > 0);
      expect(Math.abs(total(after) - gaps.reduce((a, b) => a + b, total(before)))).toBeLessThan(0.1);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  ['two parts', ['0 0, 1000 0', '400 37, 400 500'], 37],
  ['a ring that does not close', ['0 0, 1000 0', '1000 0, 1000 500', '1000 500, 0 500', '0 500, 0 2.5'], 3],
  ['a line that ends on another', ['0 0, 1000 0', '400 0, 400 500'], 0],
  ['a short spur', ['0 0, 1000 0', '1000 0, 1000 3'], undefined],
])('the distance to snap for %s', async (_, lines, snap) => {
  const text = collection(lines.map((points) => line(points)));
  expect(snapAdvice(await read(text))[0]?.suggestedValue).toBe(snap);
  if (snap !== undefined) expect(snapAdvice(await read(text, { snap }))).toEqual([]);
});
