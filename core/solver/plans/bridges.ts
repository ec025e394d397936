import { joinEnds } from '../../graph/repeats';
import type { Problem } from '../../problem/problem';

/** What every answer has between two nodes that no block holds: their cheapest link, and against link failures the next too. */
export function bridgeRows({ blocks: { bridges }, cheapest, spare, links }: Problem): Int32Array {
  const first = bridges.map((edge) => cheapest[edge]);
  if (spare === undefined || links.terms.survive === 'nodes') return first;
  return joinEnds(
    first,
    bridges.map((edge) => spare[edge]).filter((row) => row >= 0),
  );
}
