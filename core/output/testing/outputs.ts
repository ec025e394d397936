import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { read, utils } from '@e965/xlsx';
import { type Network, readGraph, type ReadOptions, type Solution, writeLinks } from '../..';

/** A CSV file whose rows are parted by spaces. */
export function table(text: string, nodes?: string, options: ReadOptions = {}): Promise<Network> {
  const bytes = (rows: string) => Buffer.from(rows.replaceAll(' ', '\n'));
  return readGraph(bytes(text), { name: 'net.csv', nodes: nodes === undefined ? undefined : bytes(nodes), ...options });
}

export async function written(network: Network, solution: Solution, format: string): Promise<Buffer> {
  const stream = new PassThrough();
  const bytes = buffer(stream);
  await writeLinks(network, solution, stream, { format });
  stream.end();
  return bytes;
}

/** Each sheet's rows, by its name. */
export function sheetsOf(workbook: Buffer): Record<string, unknown[][]> {
  const sheets = Object.entries(read(workbook).Sheets);
  return Object.fromEntries(sheets.map(([name, sheet]) => [name, utils.sheet_to_json(sheet, { header: 1 })]));
}
