import type { Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Pacer } from '../../graph/pacer';

/** The most neighbours that a vertex may have left when it goes. */
export const WIDTH = 4;
const MOST_FILL = (WIDTH * (WIDTH - 1)) / 2;
/** A new edge between two vertices with more neighbours than this is not worth a look at all that they share. */
const MOST_SCANNED = 16;

export interface Elimination {
  readonly order: Int32Array;
  /** WIDTH places for each vertex: the neighbours that it had left, and then -1. */
  readonly border: Int32Array;
}

/**
 * Takes the first `count` vertices away one by one, joining each one's neighbours to each other: always one that needs
 * the fewest new edges. Nothing if all that are left have over WIDTH neighbours. O(m).
 */
export function eliminate({ firstArc, arcHead }: Graph, count: number, pacer: Pacer): Elimination | undefined {
  const neighbours = Array.from({ length: count }, (_, v) => {
    pacer.spend(50);
    return new Set(arcHead.subarray(firstArc[v], firstArc[v + 1]).filter((w) => w < count));
  });
  const buckets = Array.from({ length: MOST_FILL + 1 }, () => new IntList());
  const fillOf = new Int8Array(count).fill(-1);
  const missingPairs = (v: number): number[][] => {
    const around = [...neighbours[v]];
    return around.flatMap((a) => around.filter((b) => a < b && !neighbours[a].has(b)).map((b) => [a, b]));
  };
  const review = (v: number): void => {
    const fill = neighbours[v].size > WIDTH ? -1 : missingPairs(v).length;
    if (fill >= 0 && fill !== fillOf[v]) buckets[fill].push(v);
    fillOf[v] = fill;
    pacer.spend(50);
  };
  for (let v = 0; v < count; v++) review(v);

  const order = new IntList(count);
  const border = new Int32Array(WIDTH * count).fill(-1);
  while (order.length < count) {
    const fill = buckets.findIndex((bucket) => bucket.length > 0);
    if (fill < 0) return undefined;
    const v = buckets[fill].pop();
    if (fillOf[v] !== fill) continue;
    fillOf[v] = -1;
    order.push(v);
    border.set([...neighbours[v]], WIDTH * v);
    const changed = new Set(neighbours[v]);
    for (const w of changed) neighbours[w].delete(v);
    for (const [a, b] of missingPairs(v)) {
      const [fewer, more] = [neighbours[a].add(b), neighbours[b].add(a)].sort((x, y) => x.size - y.size);
      if (fewer.size <= MOST_SCANNED) for (const w of fewer) if (more.has(w)) changed.add(w);
    }
    changed.forEach(review);
  }
  return { order: order.view(), border };
}
