// When a row that repeats a pair is a second link, and when it is the same one again. All of it is O(n + m).
import type { EdgeList } from '../../graph/graph';
import type { ExtraRows } from '../../network/network';

/** For each listed row, the first that joins the same pair, or -1 for a loop. */
export function firstRows({ vertexCount, ends }: EdgeList): Int32Array {
  const first = new Int32Array(ends.length >> 1);
  // The rows at each lower end, as linked lists in the input's order. `first` holds the links until a row is visited.
  const heads = new Int32Array(vertexCount).fill(-1);
  for (let row = first.length - 1; row >= 0; row--) {
    const u = Math.min(ends[2 * row], ends[2 * row + 1]);
    first[row] = heads[u];
    heads[u] = row;
  }
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const seenIn = new Int32Array(vertexCount);
  for (let u = 0; u < vertexCount; u++) {
    for (let row = heads[u], next; row >= 0; row = next) {
      const v = Math.max(ends[2 * row], ends[2 * row + 1]);
      if (seenFrom[v] !== u) {
        seenFrom[v] = u;
        seenIn[v] = row;
      }
      next = first[row];
      first[row] = v === u ? -1 : seenIn[v];
    }
  }
  return first;
}

/** For each row, the earlier one of which it is the other direction, or -1. The k-th a→b goes with the k-th b→a. */
export function pairDirections(ends: Int32Array, first: Int32Array): Int32Array {
  const sameAs = new Int32Array(first.length).fill(-1);
  // Each pair has a queue of rows that wait for their other direction. They all point the same way.
  const [heads, tails, behind] = [sameAs.slice(), sameAs.slice(), sameAs.slice()];
  for (let row = 0; row < first.length; row++) {
    const pair = first[row];
    if (pair < 0) continue;
    const waiting = heads[pair];
    if (waiting >= 0 && ends[2 * waiting] !== ends[2 * row]) {
      sameAs[row] = waiting;
      heads[pair] = behind[waiting];
      continue;
    }
    if (waiting < 0) heads[pair] = row;
    else behind[tails[pair]] = row;
    tails[pair] = row;
  }
  return sameAs;
}

export function hasEveryPairBothWays(first: Int32Array, paired: Int32Array): boolean {
  let oneWay = 0;
  for (let row = 0; row < first.length; row++) {
    if (first[row] === row) oneWay++;
    else if (paired[row] >= 0 && paired[row] === first[row]) oneWay--;
  }
  return oneWay === 0;
}

export interface SplitRows {
  readonly ends: Int32Array;
  readonly extras: ExtraRows | undefined;
  /** Each listed row's number in the network, or -1. */
  readonly renumbered: Int32Array;
}

/** Divides the listed rows into the simple graph and its extras. Only a loop or a repeat can be `omitted`. */
export function splitRows(listed: Int32Array, first: Int32Array, sameAs: Int32Array, omitted: Uint8Array): SplitRows {
  let [edgeCount, extraCount] = [0, 0];
  for (let row = 0; row < first.length; row++) {
    if (first[row] === row) edgeCount++;
    else if (omitted[row] === 0) extraCount++;
  }
  const ends = new Int32Array(2 * edgeCount);
  const perExtra = (width: number): Int32Array => new Int32Array(width * extraCount);
  const extras = { ends: perExtra(2), edge: perExtra(1), sameAs: perExtra(1), position: perExtra(1) };
  const renumbered = new Int32Array(first.length).fill(-1);
  for (let row = 0, edge = 0, extra = 0; row < first.length; row++) {
    if (first[row] === row) {
      ends[2 * edge] = listed[2 * row];
      ends[2 * edge + 1] = listed[2 * row + 1];
      renumbered[row] = edge++;
    } else if (omitted[row] === 0) {
      extras.ends[2 * extra] = listed[2 * row];
      extras.ends[2 * extra + 1] = listed[2 * row + 1];
      extras.edge[extra] = first[row] < 0 ? -1 : renumbered[first[row]];
      extras.sameAs[extra] = sameAs[row] < 0 ? -1 : renumbered[sameAs[row]];
      extras.position[extra] = edge + extra;
      renumbered[row] = edgeCount + extra++;
    }
  }
  return { ends, extras: extraCount > 0 ? extras : undefined, renumbered };
}
