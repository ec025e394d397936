// Small graphs as text: a vertex is one hexadecimal digit, a path is a word, and "0120 031" is a triangle with a 2-ear.
import type { PackedLists } from '../../graph/int-list';
import { graphOf } from '../../testing/small-graphs';

export function paths(text: string): number[][] {
  return text
    .trim()
    .split(/\s+/)
    .map((word) => [...word].map((digit) => parseInt(digit, 16)));
}

export function graphOfPaths(text: string) {
  const pairs = paths(text).flatMap((path) => path.slice(1).map((v, i) => [path[i], v]));
  return graphOf(Math.max(...pairs.flat()) + 1, pairs);
}

export function packedPaths(text: string): PackedLists {
  let end = 0;
  return {
    starts: Int32Array.of(0, ...paths(text).map((path) => (end += path.length))),
    items: Int32Array.from(paths(text).flat()),
  };
}

/** Each path starts at its lesser end, as a path has no direction. */
export function spell(lists: number[][]): string {
  return lists
    .map((path) => (path[0] > path[path.length - 1] ? path.toReversed() : path).map((v) => v.toString(16)).join(''))
    .join(' ');
}
