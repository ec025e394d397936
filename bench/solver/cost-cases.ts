import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { readGraph } from '../../core/formats/read';
import type { Network } from '../../core/network/network';
import type { GoalOptions } from '../../core/problem/options';

/** A row of a folder's expected.tsv: a file, the flags that pose its problem, and what is known of its optimum. */
export interface CostCase {
  readonly name: string;
  readonly path: string;
  readonly flags: string[];
  readonly goal: GoalOptions;
  /** NaN where it is not known. */
  readonly lower: number;
  readonly best: number;
  readonly peerSeconds: number;
  read(): Promise<Network>;
}

const TEXT = { type: 'string' } as const;

export function costCases(folder: string): CostCase[] {
  const rows: Record<string, string>[] = parse(readFileSync(join(folder, 'expected.tsv')), {
    delimiter: '\t',
    columns: true,
  });
  return rows.map(({ file, options, lower, best, peer_seconds }) => {
    const flags = options === '-' ? [] : options.split(' ');
    const { values } = parseArgs({
      args: flags,
      options: { columns: TEXT, cost: TEXT, existing: TEXT, add: TEXT, survive: TEXT },
    });
    const { columns, ...goal } = values;
    const path = join(folder, file);
    return {
      name: `${file.replace(/^.*graphs\//, '')} ${options.replace(/--columns \S+ /, '')}`,
      path,
      flags,
      goal: goal as GoalOptions,
      lower: Number(lower),
      best: Number(best),
      peerSeconds: Number(peer_seconds),
      read: () => readGraph(path, { columns }),
    };
  });
}
