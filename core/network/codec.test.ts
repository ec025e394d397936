import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { idsOf, pairsOf, read, rowsOf, TEXT_FORMATS, valuesAt, written } from '../formats/testing/helpers';
import { networks } from '../formats/testing/random-networks';
import { SAMPLES } from '../formats/testing/samples';
import { decodeNetwork, encodeNetwork } from './codec';
import type { Network } from './network';

const fixture = (name: string): Buffer => Buffer.from(readFileSync(join(__dirname, 'testing', name), 'utf8'), 'base64');
const [VERSION_1, VERSION_2] = [fixture('network-v1.base64'), fixture('network-v2.base64')];

function contentOf(network: Network): object {
  const { name, vertexAttributes, edgeAttributes, warnings, endColumns, quotedIds = false } = network;
  return {
    ...{ name, warnings, endColumns, quotedIds },
    types: [...vertexAttributes, ...edgeAttributes].map(({ type }) => type),
    vertices: idsOf(network).map((id, v) => [id, valuesAt(vertexAttributes, v)]),
    edges: pairsOf(network).map((pair, e) => [...pair, valuesAt(edgeAttributes, e)]),
  };
}

test('version 1 opens whole', () => {
  expect(contentOf(decodeNetwork(VERSION_1))).toEqual({
    name: 'ring.json',
    warnings: ['dropped 1 loop'],
    endColumns: [
      { name: 'from', position: 1 },
      { name: 'to', position: 2 },
    ],
    quotedIds: true,
    types: ['string', 'json', 'boolean', 'number', 'integer'],
    vertices: [
      ['007', { label: 'Zürich', at: '[1,2]' }],
      ['7', {}],
      ['x', { up: 'true' }],
      ['alone', {}],
    ],
    edges: [
      ['007', '7', { height: '1.5', fibres: '12' }],
      ['7', 'x', { fibres: '24' }],
      ['x', '007', { fibres: '48' }],
    ],
  });
});

test('an earlier version is stored again as the newest, with all that it held', () => {
  for (const stored of [VERSION_1, VERSION_2]) {
    const again = Buffer.from(encodeNetwork(decodeNetwork(stored)));
    expect(again.readInt32LE(4)).toBe(3);
    expect(contentOf(decodeNetwork(again))).toEqual(contentOf(decodeNetwork(stored)));
  }
});

test('version 3 opens whole', () => {
  const network = decodeNetwork(fixture('network-v3.base64'));
  expect(pairsOf(network)).toEqual([
    ['tank', 'a'],
    ['a', 'b'],
  ]);
  expect(network).toMatchObject({ readWith: { columns: 'p,q', header: true }, defaults: { hubs: 'id=tank' } });
});

test('version 2 opens whole', () => {
  const network = decodeNetwork(VERSION_2);
  expect(rowsOf(network).map(({ pair, values }) => `${pair} ${values.km}`)).toEqual([
    'a,b 1,5',
    'b,a 2',
    'c,c 3',
    'b,c 4',
    'a,b 5',
  ]);
  expect([...network.extras!.sameAs]).toEqual([0, -1, -1]);
  expect([valuesAt(network.graphAttributes!, 0), [...network.matrix!]]).toEqual([
    { crs: 'EPSG:4326' },
    [1.5, 2, 1e300],
  ]);
  expect(network.dialect).toEqual({ delimiter: ';', decimal: ',', byteOrderMark: true, directed: true });
});

test('version 2 that is wrong under a right checksum gives rows that fit, or a named error', () => {
  const outcomes = new Set<string>();
  for (let at = 12; at < VERSION_2.length; at++) {
    for (const byte of [0, 2, 0xff]) {
      const bytes = Buffer.from(VERSION_2).fill(byte, at, at + 1);
      bytes.writeUInt32LE(crc32(bytes.subarray(12)), 8);
      try {
        const { graph, extras } = decodeNetwork(bytes);
        const pairAt = (ends: Int32Array, i: number): string =>
          ends
            .slice(2 * i, 2 * i + 2)
            .sort()
            .join();
        outcomes.add(
          extras!.edge.every((edge, i) => edge < 0 || pairAt(graph.ends, edge) === pairAt(extras!.ends, i))
            ? 'fit'
            : 'misfit',
        );
      } catch (error) {
        outcomes.add((error as { code: string }).code);
      }
    }
  }
  expect([...outcomes].sort()).toEqual(['corrupt-payload', 'fit']);
});

test('a network is stored and comes back the same', () => {
  const property = fc.property(networks, (network) => {
    const stored = decodeNetwork(encodeNetwork(network));
    expect([contentOf(stored), rowsOf(stored), stored.extras]).toEqual([
      contentOf(network),
      rowsOf(network),
      network.extras,
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a stored network writes the same files', async () => {
  for (const { text } of Object.values(SAMPLES)) {
    const network = await read(text);
    const stored = decodeNetwork(encodeNetwork(network));
    for (const format of TEXT_FORMATS) expect(await written(stored, format)).toBe(await written(network, format));
  }
});

test('any changed or missing byte is noticed', () => {
  for (let at = 0; at < VERSION_1.length; at++) {
    const code = at >= 4 && at < 8 ? 'unsupported-version' : 'corrupt-payload';
    expect(() => decodeNetwork(VERSION_1.map((byte, i) => (i === at ? byte ^ 4 : byte)))).toThrow(
      expect.objectContaining({ code }),
    );
    expect(() => decodeNetwork(VERSION_1.subarray(0, at))).toThrow(
      expect.objectContaining({ code: 'corrupt-payload' }),
    );
  }
});

test('bytes that are wrong under a right checksum give a network or a named error', () => {
  const outcomes = new Set<string>();
  for (let at = 12; at < VERSION_1.length; at++) {
    for (const byte of [0, 1, 0x7f, 0xff]) {
      const bytes = Buffer.from(VERSION_1).fill(byte, at, at + 1);
      bytes.writeUInt32LE(crc32(bytes.subarray(12)), 8);
      try {
        contentOf(decodeNetwork(bytes));
        outcomes.add('network');
      } catch (error) {
        outcomes.add((error as { code: string }).code);
      }
    }
  }
  expect([...outcomes].sort()).toEqual(['corrupt-payload', 'network']);
});
