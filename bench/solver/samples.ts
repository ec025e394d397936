import { existsSync, readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { parse } from 'csv-parse/sync';
import { BiconnectError } from '../../core/base/errors';
import { hasGraphExtension, readGraph } from '../../core/formats/reading/read';
import { generate } from '../../core/graph/generators/generators';
import { type Network, numberedNetwork } from '../../core/network/network';

export interface Sample {
  /** The subfolder, or the generated family. */
  readonly group: string;
  readonly network: Network;
  /** A lower bound that is known from elsewhere, or 0. */
  readonly knownBound: number;
}

/** A row of the folder's optional expected.tsv. */
type Expectation = Partial<Record<'file' | 'lower' | 'options', string>>;

const FAMILIES = ['road', 'sparse-grid', 'cubic', 'preferential', 'short-ears'];
const SIZES = [1000, 100_000];

/** The graphs of a folder and its subfolders, or generated ones. */
export async function* samples(folder: string | undefined): AsyncGenerator<Sample> {
  if (folder !== undefined) return yield* readFolder(folder);
  for (const group of FAMILIES) {
    for (const n of SIZES)
      yield {
        group,
        network: numberedNetwork(`${group} ${n}`, generate(group, n, 1, { shuffle: true })),
        knownBound: 0,
      };
  }
}

async function* readFolder(folder: string): AsyncGenerator<Sample> {
  const table = join(folder, 'expected.tsv');
  const expectations: Expectation[] = existsSync(table)
    ? parse(readFileSync(table), { delimiter: '\t', columns: true })
    : [];
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  for (const path of entries
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()) {
    const name = relative(folder, path).replaceAll(sep, '/');
    const expected = expectations.find(({ file }) => file === name);
    if (path === table || (expected === undefined && !hasGraphExtension(path))) continue;
    const columns = /--columns (\S+),(\S+)/.exec(expected?.options ?? '');
    try {
      const network = await readGraph(path, { name, ...(columns && { columns: [columns[1], columns[2]] }) });
      yield { group: name.split('/')[0], network, knownBound: Number(expected?.lower) || 0 };
    } catch (error) {
      if (!(error instanceof BiconnectError)) throw error;
      console.warn(`Left out: ${error.message}`);
    }
  }
}
