// An answer as the solver and the checker have it, and as the user gets it.
import { joinEnds } from '../graph/repeats';
import { ADDED, type Design, DROPPED, EXISTING, KEPT } from '../network/design';
import type { Links } from './goal/links';

/** The new links of an answer. It has every existing link too. */
export interface Answer {
  /** 1 for each row that stands for one of them. */
  readonly rows: Uint8Array;
  /** Where any pair may be joined, two ends for each. */
  readonly pairs: Int32Array;
}

export function designWith(links: Links, { rows, pairs }: Answer): Design {
  const { ends, inputRows, linkOf, exists, prices, anyPair, terms } = links;
  const fateOfChosen = exists === undefined ? KEPT : ADDED;
  const fates = new Uint8Array(rows.length + pairs.length / 2).fill(ADDED, rows.length);
  const costs = terms.pricing === 'count' ? undefined : new Float64Array(fates.length);
  for (let row = 0; row < rows.length; row++) {
    const link = linkOf(row);
    fates[row] = exists?.[link] === 1 ? EXISTING : rows[link] === 1 ? fateOfChosen : DROPPED;
    if (costs !== undefined) costs[row] = prices![link];
  }
  for (let i = 0; i < pairs.length; i += 2)
    costs![rows.length + i / 2] = anyPair!.prices.distance(pairs[i], pairs[i + 1]);
  const copies = new Int32Array(rows.length - inputRows)
    .map((_, i) => inputRows + i)
    .filter((row) => linkOf(row) !== row);
  return {
    newEnds: joinEnds(ends.slice(2 * inputRows), pairs),
    fates,
    ...(costs && { costs }),
    ...(copies.length > 0 && { copies }),
  };
}

/** The reverse. It takes nothing from a design that is not among the links, and nothing if the design is of other links. */
export function answerIn(links: Links, { fates, newEnds }: Pick<Design, 'fates' | 'newEnds'>): Answer | undefined {
  const { vertexCount, ends, isLink, exists, anyPair } = links;
  const pairs = anyPair === undefined ? new Int32Array(0) : newEnds;
  const isPair = (v: number, i: number): boolean =>
    v >= 0 && v < vertexCount && v !== pairs[i ^ 1] && anyPair!.prices.distance(v, pairs[i ^ 1]) < Infinity;
  if (2 * fates.length !== ends.length + pairs.length || !pairs.every(isPair)) return undefined;
  const rows = new Uint8Array(ends.length / 2).map((_, row) =>
    Number(fates[row] !== DROPPED && isLink(row) && exists?.[row] !== 1),
  );
  return { rows, pairs };
}
