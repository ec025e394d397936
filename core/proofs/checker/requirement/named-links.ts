import type { Answer } from '../../../problem/answer';
import type { Links } from '../../../problem/goal/links';
import { Edges } from '../edges';
import { integer, integers, MAX_INTEGER, refuse } from '../shape';

/** A link's row, or -1 for a pair that no file lists, and its ends. */
export interface NamedLink {
  readonly row: number;
  readonly u: number;
  readonly v: number;
}

/** A link is named by its two ends and by how many links between them come before it. Any further one is a new pair. */
export function readNamedLinks(links: Links, value: unknown, vertexAt: Int32Array): NamedLink[] {
  const { vertexCount, ends, linkOf, isLink, anyPair } = links;
  const names = integers(value, 'links', 0, MAX_INTEGER);
  if (names.length % 3 !== 0) refuse('links: expected three numbers for each');
  const triples = Int32Array.from(names, (name, i) =>
    i % 3 === 2 ? (i - 2) / 3 : vertexAt[integer(name, 'an end of a link', 0, vertexCount - 1)],
  );
  const named = new Edges(vertexCount, triples);
  // By the first place of each pair: the rows of its links.
  const rowsAt: number[][] = [];
  for (let row = 0; 2 * row < ends.length; row++) {
    const place = linkOf(row) === row ? named.find(ends[2 * row], ends[2 * row + 1]) : -1;
    if (place >= 0) (rowsAt[place] ??= []).push(row);
  }
  const isTaken = new Uint8Array(ends.length / 2);
  const hasPair = new Uint8Array(names.length / 3);
  return Array.from(hasPair, (_, i) => {
    const [u, v, before] = [triples[3 * i], triples[3 * i + 1], names[3 * i + 2]];
    const place = named.find(u, v);
    const listed = rowsAt[place] ?? [];
    const row = listed[before];
    if (row !== undefined && isLink(row) && isTaken[row]++ === 0) return { row, u, v };
    const isPair = before === listed.length && u !== v && !listed.some(isLink) && hasPair[place]++ === 0;
    return isPair && anyPair && anyPair.prices.distance(u, v) < Infinity ? { row: -1, u, v } : refuseLink(i);
  });
}

/** The answer that has these new links. */
export function readAnswer(links: Links, value: unknown, vertexAt: Int32Array): Answer {
  const rows = new Uint8Array(links.ends.length / 2);
  const pairs: number[] = [];
  readNamedLinks(links, value, vertexAt).forEach(({ row, u, v }, i) => {
    if (row < 0) pairs.push(u, v);
    else rows[row] = links.exists?.[row] === 1 ? refuseLink(i) : 1;
  });
  return { rows, pairs: Int32Array.from(pairs) };
}

function refuseLink(place: number): never {
  return refuse(`link ${place} is not one that may be built, or is listed twice`);
}
