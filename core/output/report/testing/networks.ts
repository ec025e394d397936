import type { SolveEvent } from '../../../base/events';
import { type Network, numberedNetwork } from '../../../network/network';
import type { SolveOptions } from '../../../solver/options';
import { solve } from '../../../solver/solve';

/** `columns` are vertex attributes by name. */
export function networkOf(
  vertexCount: number,
  pairs: number[][],
  columns: Record<string, (string | number | undefined)[]> = {},
): Network {
  const vertexAttributes = Object.entries(columns).map(([name, values]) => ({
    name,
    type: 'string' as const,
    get: (v: number) => values[v]?.toString(),
  }));
  return { ...numberedNetwork('net', { vertexCount, ends: Int32Array.from(pairs.flat()) }), vertexAttributes };
}

/**
 * A square with a diagonal, which is dropped, and a tail, which is a bridge at the cut vertex 2.
 *
 *   3 - 2 - 4
 *   | / |
 *   0 - 1
 */
export function kite(columns: Parameters<typeof networkOf>[2] = { x: [0, 1, 1, 0, 2], y: [0, 0, 1, 1, 1] }): Network {
  return networkOf(
    5,
    [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 0],
      [0, 2],
      [2, 4],
    ],
    columns,
  );
}

/** The arguments of renderReport. */
export async function solved(network: Network, options: SolveOptions = {}) {
  const events: SolveEvent[] = [];
  const solution = await solve(network, { ...options, onEvent: (event) => events.push(event) });
  return [network, solution, events] as const;
}

export const HOSTILE_NAMES = [
  '</script><script>window.attacked = 1</script>',
  '<img src="https://example.invalid/x.png" onerror="window.attacked = 1">',
  '"><svg onload=window.attacked=1>&amp;\'',
  '</title></text><!-- <script> ]]> $& ${x}',
  'Zürich 東京 🛰',
];
