import { Writable } from 'node:stream';
import { BiconnectError } from '../../base/errors';
import type { Attribute, Network } from '../../network/network';
import { rowEnds, rowsInInputOrder } from '../../network/rows';
import { readGraph, readGraphs, type ReadOptions } from '../reading/read';
import { WRITABLE_FORMATS, writeGraph } from '../write';

/** Those that can hold any graph as text. GeoJSON needs coordinates, EPANET its own model, and a workbook is binary. */
export const TEXT_FORMATS = WRITABLE_FORMATS.filter(
  (format) => !['geojson', 'gpkg', 'xlsx', 'epanet'].includes(format),
);

export function read(content: string | Uint8Array, options: ReadOptions = {}): Promise<Network> {
  return readGraph(Buffer.from(content), options);
}

export async function readAll(content: string | Uint8Array, options: ReadOptions = {}): Promise<Network[]> {
  const networks = [];
  for await (const network of readGraphs(Buffer.from(content), options)) networks.push(network);
  return networks;
}

/** "code: message" of the error with which this content is refused. */
export async function refusal(content: string | Uint8Array, options: ReadOptions = {}): Promise<string> {
  try {
    return `accepted as ${(await readAll(content, options)).map(drawn).join(' and ')}`;
  } catch (error) {
    if (error instanceof BiconnectError) return `${error.code}: ${error.message}`;
    throw error;
  }
}

export async function written(network: Network, format: string, kept?: Uint8Array, dropped = false): Promise<string> {
  const chunks: Buffer[] = [];
  const sink = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
  await writeGraph(network, kept, sink, { format, dropped });
  return Buffer.concat(chunks).toString();
}

export function idsOf({ ids }: Network): string[] {
  return Array.from({ length: ids.length }, (_, v) => ids.get(v));
}

export function pairsOf({ graph: { ends }, ids }: Network): [string, string][] {
  return Array.from({ length: ends.length / 2 }, (_, e) => [ids.get(ends[2 * e]), ids.get(ends[2 * e + 1])]);
}

/** Every row, in the input's order. */
export function rowsOf(network: Network): { pair: string[]; values: Record<string, string> }[] {
  const ends = rowEnds(network);
  return Array.from(rowsInInputOrder(network), (row) => ({
    pair: [network.ids.get(ends[2 * row]), network.ids.get(ends[2 * row + 1])],
    values: valuesAt(network.edgeAttributes, row),
  }));
}

/** The edges whatever their order and direction. */
export function edgeSet(pairs: readonly (readonly string[])[]): string[] {
  return pairs.map((pair) => JSON.stringify([...pair].sort())).sort();
}

/** "a~b b~c d": the edges in order, and then the isolated vertices. */
export function drawn(network: Network): string {
  const touched = new Set(network.graph.ends);
  return [...pairsOf(network).map((pair) => pair.join('~')), ...idsOf(network).filter((_, v) => !touched.has(v))].join(
    ' ',
  );
}

export function valuesAt(attributes: readonly Attribute[], index: number): Record<string, string> {
  return Object.fromEntries(
    attributes.flatMap((attribute) =>
      attribute.get(index) === undefined ? [] : [[attribute.name, attribute.get(index)]],
    ),
  );
}
