import { inspect, networkFromEdges, readGraph, solve } from '../..';
import { Random } from '../../graph/random';
import { randomCase, sitesCutOff } from '../../problem/exposure/testing/by-removal';
import { shareOf } from '../../testing/sweeps';
import { assess } from '../facts/assessment';
import { inventoryOf } from '../facts/inventory';
import { sheetsOf, table } from '../testing/outputs';
import { renderWeakPoints } from './files';
import { review } from './inspect';

/** A case as the files and options that a user would give. A loop or a link that is not built is a row like any other. */
async function asFiles({
  subgraph: { vertexCount, ends, mask, weights },
  requirement: { survive, ways, hubs, risks },
}) {
  const risksOf = (e: number) => risks.filter(({ edges }) => edges.includes(e)).map(({ name }) => name.slice(5));
  const links = Array.from({ length: ends.length / 2 }, (_, e) =>
    [`v${ends[2 * e]}`, `v${ends[2 * e + 1]}`, `e${e}`, risksOf(e).join('|'), mask?.[e] ?? 1].join(),
  );
  const roles = Array.from({ length: vertexCount }, (_, v) => (hubs?.includes(v) ? 'hub' : `ways${ways?.[v] ?? 2}`));
  const nodes = roles.map((role, v) => [`v${v}`, role, weights?.[v] ?? 1].join());
  const network = await table(['from,to,id,duct,built', ...links].join(' '), ['id,role,load', ...nodes].join(' '), {
    columns: ['from', 'to'],
    delimiter: ',',
    repeats: 'parallel',
  });
  const which = (role: string) => (roles.includes(role) ? `role=${role}` : undefined);
  const options = { survive, hubs: which('hub'), protect: which('ways2'), connect: which('ways1') };
  return { network, options: { ...options, risk: 'duct', weight: 'load', existing: 'built' } };
}

test('the weak points are those that removing each element in turn finds, with hubs, weights and risks', async () => {
  const random = new Random(7);
  const kinds = [];
  for (let trial = 0; trial < shareOf(300); trial++) {
    const { subgraph, requirement } = randomCase(random);
    const { network, options } = await asFiles({ subgraph, requirement } as never);
    if ((options.protect ?? options.connect) === undefined || subgraph.mask?.includes(1) === false) continue;
    const elements = [
      ...Array.from({ length: subgraph.vertexCount }, (_, v) => `node v${v}`),
      ...Array.from({ length: subgraph.ends.length / 2 }, (_, e) => `link e${e}`),
      ...requirement.risks.map(({ name }) => name),
    ];
    const truth = elements.flatMap((element, failure) => {
      const sites = sitesCutOff(subgraph, requirement, failure);
      const weight = sites.reduce((sum, v) => sum + (subgraph.weights?.[v] ?? 1), 0);
      return sites.length === 0 ? [] : [[element, sites.length, Number(weight.toFixed(6))]];
    });
    const { worst, nodes, links, risks } = inspect(network, options).weakPoints;
    const found = worst.map(({ kind, name, link, cutsOff, weight }) => [`${kind} ${link ?? name}`, cutsOff, weight]);
    expect(found.toSorted()).toEqual(truth.sort());
    expect(worst.map(({ weight }) => weight)).toEqual(worst.map(({ weight }) => weight).sort((a, b) => b - a));
    expect(nodes + links + risks).toBe(truth.length);
    kinds.push(...worst.map(({ kind }) => kind));
  }
  for (const kind of ['node', 'link', 'risk'])
    expect(kinds.filter((each) => each === kind).length).toBeGreaterThan(shareOf(50));
});

test('the counts of blocks are those of a solve, whatever is chosen', async () => {
  const random = new Random(8);
  for (let trial = 0; trial < 60; trial++) {
    const { network, options } = await asFiles(randomCase(random) as never);
    const { input } = (await solve(network, { until: 'paper' })).result;
    for (const chosen of [{}, { hubs: options.hubs }]) expect(inspect(network, chosen)).toMatchObject(input);
  }
});

test('a limit cuts the list but not the counts, a bad one is refused, and an unknown option is named', () => {
  const path = networkFromEdges([
    [1, 2],
    [2, 3],
    [3, 4],
  ]);
  expect(inspect(path, { limit: 1 }).weakPoints).toMatchObject({ nodes: 2, links: 3, worst: [{ name: '2 – 3' }] });
  expect(inspect(path, { hub: 'id=1' } as never).warnings).toEqual([expect.stringContaining('the option "hub"')]);
  expect(() => inspect(path, { limit: -1 })).toThrow(expect.objectContaining({ code: 'invalid-option' }));
});

test("a solve's lists for before and after are those of inspecting the input and the plan", async () => {
  const network = await table('from,to,id,km,built a,b,1,1,x b,c,2,1,x c,d,3,1,x d,e,4,1,x a,c,5,2, b,d,6,9,');
  const options = { cost: 'km', existing: 'built' };
  const { weakPointsToday, weakPoints } = assess(inventoryOf(network, await solve(network, options)), Infinity);
  expect(weakPointsToday).toEqual(inspect(network, options).weakPoints);
  expect(weakPoints).toEqual(inspect(network).weakPoints);
  expect([weakPointsToday.worst.length, weakPoints.worst.length]).toEqual([7, 2]);
  expect(inspect(network, { without: 'id=6' }).weakPoints.worst).toHaveLength(4);
});

test('unreachable sites are named first, then exposed ones with their cause, and a shared duct is no id', async () => {
  const network = await table('from,to,duct h,a,D a,g,D a,b,E x,y,F');
  const { exposedSites, weakPoints } = inspect(network, { hubs: 'id=h,g', protect: 'id=a,b,x' });
  expect(exposedSites.map(({ id, status, cause }) => [id, status, cause?.cutsOff])).toEqual([
    ['x', 'unreachable', undefined],
    ['b', 'exposed', 1],
  ]);
  expect(weakPoints.worst.map(({ link }) => link)).toEqual([undefined, undefined]);
});

test('last links and the places where they begin are counted apart, and are no cause where there is another', async () => {
  const streets =
    'WKT\n"LINESTRING (0 0, 900 0)"\n"LINESTRING (900 0, 900 900)"\n"LINESTRING (900 900, 0 0)"\n"LINESTRING (900 0, 1800 0)"\n';
  const nodes = Buffer.from('id,x,y,kind\nH,0,0,hub\nG,900,900,hub\nnear,400,-20,site\nfar,1400,-20,site\n');
  const network = await readGraph(Buffer.from(streets), { name: 'streets.csv', nodes, attach: 50, crs: 'plane' });
  const found = review(network, { hubs: 'kind=hub', protect: 'kind=site' });
  expect(found.inspection.weakPoints).toMatchObject({ nodes: 3, links: 3, atLastLinks: 4 });
  const { Sites } = sheetsOf(await bytesOf(renderWeakPoints(found, 'xlsx')));
  expect(Sites.slice(1).map((row) => [row[0], row[1], row[2].endsWith('its last link')])).toEqual([
    ['far', 'exposed', false],
    ['near', 'exposed', true],
  ]);
});

async function bytesOf(content): Promise<Buffer> {
  const pieces = [];
  for await (const piece of content) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces);
}
