import { Writable } from 'node:stream';
import fc from 'fast-check';
import { solve, writeLinks, type Network, type SolveOptions } from '../..';
import { decodeNetwork, encodeNetwork } from '../../network/codec';
import { graphValue } from '../../network/columns';
import { idsOf, read, refusal, rowsOf, valuesAt, written } from '../testing/helpers';
import { CASE, pandapowerJson, TABLES, WATER } from './testing/samples';
import { runInEpanet } from './testing/toolkit';

const linksOf = (network: Network) => rowsOf(network).map(({ pair, values }) => `${values.id}: ${pair.join('~')}`);
const columnOf = (network: Network, name: string) =>
  idsOf(network).map((_, v) => valuesAt(network.vertexAttributes, v)[name]);

async function planOf(text: string, options: SolveOptions): Promise<string> {
  // As a job stores it.
  const network = decodeNetwork(encodeNetwork(await read(text)));
  const candidates = typeof options.add === 'object' ? options.add : undefined;
  let plan = '';
  const sink = new Writable({ write: (chunk, _, done) => done(void (plan += chunk)) });
  await writeLinks(network, await solve(network, { hubs: 'none', ...options }), sink, { format: 'inp', candidates });
  return plan;
}

describe('EPANET', () => {
  test('gives links, hubs, demands and the map', async () => {
    const network = await read(WATER);
    expect(linksOf(network)).toEqual([
      'P1: J1~J2',
      'P2: J2~J3',
      'P3: J3~J1',
      'new-1: J3~J 4',
      'P5: J2~J1',
      'U: R~J1',
      'V: J2~T',
    ]);
    expect(network.warnings).toEqual([expect.stringMatching(/^ignored the weights/)]);
    expect(network.defaults).toEqual({ hubs: 'type=reservoir,tank', weight: 'demand' });
    expect(columnOf(network, 'demand')).toEqual(['5', '0.3', '0', '7', '0', '0']);
    expect(rowsOf(network)[3].values).toMatchObject({
      length: '400',
      geometry: 'LINESTRING (100 100, 150 130, 200 100)',
    });
    expect([graphValue(network, 'length_unit'), graphValue(network, 'crs')]).toEqual(['ft', 'plane']);
  });

  test('tells degrees from the lengths of the pipes', async () => {
    const model = (length: number) =>
      `[JUNCTIONS]\na 0\nb 0\n[PIPES]\np a b ${length} 9 9\n[OPTIONS]\nUNITS LPS\n[COORDINATES]\na 8 50\nb 8 50.01\n[END]`;
    expect([graphValue(await read(model(1150)), 'crs'), graphValue(await read(model(50)), 'crs')]).toEqual([
      'degrees',
      'plane',
    ]);
  });

  test("passes over a tank's demand, degrees that cannot be, and padding after [END]", async () => {
    const network = await read(`${WATER.replace('J2 0.1', 'T 5\n$&').replace('Meters', 'Degrees')}\0\0\0`);
    expect([columnOf(network, 'demand').at(-1), graphValue(network, 'crs')]).toEqual(['0', 'plane']);
  });

  test('comes back as it was', async () => {
    const text = WATER.replaceAll('\n', '\r\n');
    expect(await written(await read(text), 'inp')).toBe(text);
  });

  const model = WATER.replaceAll('"J 4"', 'J4');

  test('a plan has its new pipes, in the right unit and like their neighbours, and the toolkit runs it', async () => {
    const add = await read('from,to,diameter,geometry\nJ4,T,,"LINESTRING (100 -50, 200 -50, 200 100)"\nR,J3,20,\n');
    const plan = await planOf(model, { add });
    expect(plan.split('\n').filter((line) => !/new-[23]|^\[(TAGS|END)|^$/.test(line))).toEqual(
      model.split('\n').slice(0, -2),
    );
    const links = runInEpanet(plan);
    expect(links['new-2']).toEqual({ length: expect.closeTo(250 / 0.3048, 1), diameter: expect.closeTo(6), open: 1 });
    expect(links['new-3']).toEqual({
      length: expect.closeTo(Math.hypot(150, 100) / 0.3048, 1),
      diameter: expect.closeTo(20),
      open: 1,
    });
    const added = rowsOf(await read(plan)).filter(({ values }) => values.tag === 'biconnect-added');
    expect(added.map(({ pair }) => pair.join('~'))).toEqual(['J4~T', 'R~J3']);
  });

  test('dropped links are closed, and do not read back', async () => {
    const plan = await written(await read(model), 'inp', Uint8Array.of(1, 0, 0, 1, 1, 1, 1));
    expect(runInEpanet(plan.replace('[END]', '[OPTIONS]\nDEMAND MODEL PDA\n[END]'))).toMatchObject({
      P1: { open: 1 },
      P2: { open: 0 },
      P3: { open: 0 },
    });
    expect(linksOf(await read(plan)).join()).toBe('P1: J1~J2,new-1: J3~J4,P5: J2~J1,U: R~J1,V: J2~T');
  });

  test('only a model is written as one', async () => {
    await expect(written(await read('a b\n'), 'inp')).rejects.toThrow(/no EPANET model/);
  });
});

describe('pandapower', () => {
  const LINKS = [
    'line 0: 1~2',
    'switch 0: 2~4',
    ...[0, 1, 3].map((bus) => `trafo3w 0 to bus ${bus}: trafo3w 0~${bus}`),
    'line 0: 1~2',
  ];

  test('gives what is in service, and counts the rest', async () => {
    const network = await read(pandapowerJson());
    expect(linksOf(network)).toEqual(LINKS);
    expect([network.defaults, graphValue(network, 'crs')]).toEqual([
      { hubs: 'slack', weight: 'load_mw', same: 'vn_kv' },
      'degrees',
    ]);
    expect(valuesAt(network.vertexAttributes, 2)).toEqual({
      name: 'Bus 2',
      vn_kv: '20',
      slack: 'false',
      load_mw: '0.3',
      x: '8.02',
      y: '50',
    });
    expect(network.warnings).toContain('left out what is out of service: 1 ext_grid, 1 load, 1 bus, 2 lines');
  });

  test("takes places from GeoPandas's tables, and passes over one that is no number", async () => {
    const bus = TABLES.bus.map((row, i) => ({ ...row, geo: i === 0 ? '{"coordinates": [nan, nan]}' : null }));
    const net = JSON.parse(pandapowerJson({ ...TABLES, bus }).replace('NaN', '0'));
    const features = [{ id: '1', properties: {}, geometry: { type: 'Point', coordinates: [7, 49] } }];
    net._object.bus_geodata._object = JSON.stringify({ type: 'FeatureCollection', features });
    expect(columnOf(await read(JSON.stringify(net)), 'x').slice(0, 2)).toEqual([undefined, '7']);
  });

  test('reads the layouts of its earlier versions', async () => {
    const net = JSON.parse(pandapowerJson().replace('NaN', '0'));
    const byColumn = (rows: Record<string, unknown>[]) =>
      Object.fromEntries(Object.keys(rows[0]).map((name) => [name, { ...rows.map((row) => row[name]) }]));
    const plain = Object.fromEntries(Object.entries(TABLES).map(([name, rows]) => [name, byColumn(rows)]));
    for (const older of [{ ...net, _object: JSON.stringify(net._object) }, plain]) {
      expect(linksOf(await read(JSON.stringify(older)))).toEqual(LINKS);
    }
  });
});

describe('MATPOWER', () => {
  test('gives the branches in service', async () => {
    const network = await read(CASE);
    expect(linksOf(network)).toEqual(['branch 1: 1~2', 'branch 2: 2~1', 'branch 3: 2~7']);
    expect([columnOf(network, 'name'), columnOf(network, 'Pd')]).toEqual([
      ['Grid', "St John's", '50% wind'],
      ['0', '4.5', '0'],
    ]);
    expect([network.defaults, network.extras?.sameAs[0]]).toEqual([
      { hubs: 'slack', weight: 'Pd', same: 'baseKV' },
      -1,
    ]);
    expect(network.warnings).toContain('left out what is out of service: 1 bus, 2 branches');
  });

  test.each([
    [`${CASE}mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;`, 20],
    [`${CASE}mpc = scale_load(2, mpc);`, 20],
    [CASE.replace('110', '110/sqrt(3)'), 6],
  ])('says that it computes values', async (text, line) => {
    expect((await read(text)).warnings.join()).toContain(`computes some of its values, first on line ${line},`);
  });
});

test.each([
  [WATER.replace('P3 J3', 'P3 J9'), /line 16: there is no junction, reservoir or tank "J9"/],
  [WATER.replace('P3', 'P2'), /line 16: two links have the id "P2"/],
  [WATER.replace('464', '46,4'), /line 16: expected a number for the length/],
  [WATER.replace('GPM', 'pints'), /flow unit/],
  ['[OPTIONS]\nFLOW_ROUTING DYNWAVE\n[JUNCTIONS]\na 1\n', /SWMM/],
  ["0 100.0\nTitle\n\n1 'A' 138.0 3\n2 'B' 138.0 1\n0\n", /PSS\/E/],
  ['08/19/93 UW ARCHIVE\nBUS DATA FOLLOWS  14 ITEMS\n', /cdf2mpc/],
  [
    pandapowerJson({ ...TABLES, trafo: [{ hv_bus: 0, lv_bus: 9 }] }),
    /lv_bus of trafo 0 is 9, and there is no such bus/,
  ],
  [CASE.replace('2 7 0.1', '2 9 0.1'), /line 14: this branch ends at bus 9/],
  [CASE.replace('4.5 0', '4.5'), /line 7: .*12 values, and not 13/],
  [`${CASE}mpc.branch(3, BR_STATUS) = 0;`, /line 20: the case computes its matrix branch.*savecase/],
  [CASE.replace('];\nmpc.branch', '] * 2;\nmpc.branch'), /computes its matrix bus/],
  [`${CASE}if outage mpc.branch(3, 11) *= 0; end`, /computes its matrix branch/],
  [`${CASE}mpc.branch(3, :) = [];`, /computes its matrix branch/],
  ["function mpc = wrapper\nmpc = loadcase('case9');\n", /lists no buses.*savecase/],
])('a damaged model is refused with its cause: %#', async (text, cause) => {
  expect(await refusal(text)).toMatch(cause);
});

describe.each([
  ['a.inp', WATER],
  ['a.json', pandapowerJson()],
  ['a.m', CASE],
])('%s', (name, text) => {
  test('loses no link in silence, wherever it is cut', async () => {
    const whole = linksOf(await read(text));
    for (let length = 70; length < text.length; length += 7) {
      const cut = text.slice(0, length);
      const outcome = await refusal(cut, { name });
      if (outcome.startsWith('accepted')) expect(linksOf(await read(cut, { name }))).toEqual(whole);
      else expect(outcome).toMatch(/truncated/);
    }
  });

  test('gives a network or a named error, whatever is changed', async () => {
    const put = fc.constantFrom('', '"', '\n', ']', '[', ';', '-', 'null', '9', ' x ');
    const property = fc.asyncProperty(fc.nat(text.length), fc.nat(12), put, async (at, cut, inserted) => {
      const outcome = await refusal(text.slice(0, at) + inserted + text.slice(at + cut), { name });
      expect(outcome).toMatch(/^(accepted|malformed-input|ambiguous-input|unknown-format)/);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
