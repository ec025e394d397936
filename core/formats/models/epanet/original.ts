import { BiconnectError } from '../../../base/errors';
import type { Network } from '../../../network/network';

/** What the reader keeps with a network. Rows past `rows` are new. */
export interface Original {
  readonly text: string;
  readonly nodes: number;
  readonly rows: number;
}

export const DROPPED_TAG = 'biconnect-dropped';

export function originalOf({ name, dialect, ids }: Network): Original {
  const original = dialect?.own?.epanet as Original | undefined;
  if (typeof original?.text === 'string' && original.nodes === ids.length) return original;
  const fault = original ? 'has nodes that its EPANET model lacks' : 'is no EPANET model';
  throw new BiconnectError(
    'unwritable-output',
    `${name} ${fault}, so it cannot be written as .inp. Write CSV or GeoJSON.`,
  );
}
