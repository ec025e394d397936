import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { readGraph } from '../../core/formats/reading/read';
import type { Network } from '../../core/network/network';
import type { GoalOptions } from '../../core/problem/goal/options';

/** A row of a folder's expected.tsv: a file, the flags that pose its problem, and what is known of its optimum. */
export interface CostCase {
  readonly name: string;
  readonly path: string;
  /** The file of its nodes. */
  readonly nodes?: string;
  readonly flags: string[];
  readonly goal: GoalOptions;
  /** NaN where it is not known. With a budget, `bound` is above `best`, and both are weights. */
  readonly bound: number;
  readonly best: number;
  readonly peerSeconds: number;
  read(): Promise<Network>;
}

const FLAGS = 'columns nodes cost existing add survive hubs protect connect risk weight budget'.split(' ');

/** The cases in the folder of this name beside the graphs. Says so if there is none. */
export function casesBeside(graphs: string | undefined, name: 'costs' | 'sites'): CostCase[] {
  const folder = join(graphs ?? '.', '..', name);
  if (graphs !== undefined && existsSync(join(folder, 'expected.tsv'))) return costCases(folder);
  console.warn(`Left out: the public cases with ${name}, which belong in a folder ${name}/ beside the graphs.`);
  return [];
}

/** The known optima take each row for one link, so a table's count of circuits goes under another name. */
function withoutCircuits(path: string): string | Buffer {
  if (!path.endsWith('.csv.gz')) return path;
  const table = gunzipSync(readFileSync(path)).toString();
  return Buffer.from(table.replace(/^(.*,)circuits,/, '$1systems,'));
}

export function costCases(folder: string): CostCase[] {
  const rows: Record<string, string>[] = parse(readFileSync(join(folder, 'expected.tsv')), {
    delimiter: '\t',
    columns: true,
  });
  return rows.map((row) => {
    const words = row.options === '-' ? [] : row.options.split(' ');
    const flags = words.map((word, i) => (words[i - 1] === '--nodes' ? join(folder, word) : word));
    const options = Object.fromEntries(FLAGS.map((name) => [name, { type: 'string' as const }]));
    const { columns, nodes, budget, ...goal } = parseArgs({ args: flags, options }).values;
    const path = join(folder, row.file);
    return {
      name: `${row.file.replace(/^.*graphs\//, '')} ${row.options.replace(/--(columns|nodes) \S+ /, '')}`,
      path,
      nodes,
      flags,
      goal: { ...goal, ...(budget !== undefined && { budget: Number(budget) }) },
      bound: Number(row.bound ?? row.lower),
      best: Number(row.best),
      peerSeconds: Number(row.peer_seconds ?? row.highs_seconds),
      read: () => readGraph(withoutCircuits(path), { columns, nodes, name: basename(path) }),
    };
  });
}
