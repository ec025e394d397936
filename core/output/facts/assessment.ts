// What an answer means for the person who decides, by name. Plain data, and small whatever the network's size.
import { EXISTING } from '../../network/design';
import { type Inventory, isChosen, isDropped, isInAnswer, linksWhere } from './inventory';
import { namerOf } from './names';
import { damageOf, type WeakPoints, weakPointsOf } from './weak-points';

export interface NamedLinks {
  readonly count: number;
  /** The dearest first. */
  readonly first: { readonly name: string; readonly cost?: number }[];
}

export interface Assessment {
  /** Parallel links and candidates count, and a link's other direction does not. */
  readonly links: number;
  /** Set where the question is what to build: some links exist, or new ones may be added. */
  readonly toBuild?: NamedLinks;
  readonly toDrop?: NamedLinks;
  readonly weakPoints: WeakPoints;
  /** Those of the links that exist, on their own. */
  readonly weakPointsToday?: WeakPoints;
  /** The answer's bridges that have a parallel link, which is dropped. */
  readonly lostDoubles: NamedLinks;
  /** How many of the weak points are none if every listed link is there. */
  readonly avoidable: number;
}

/** Each list names at most `limit`. O(n + m log m). */
export function assess(inventory: Inventory, limit: number): Assessment {
  const { links, fates, firstNew } = inventory;
  const damage = damageOf(inventory);
  const existing = linksWhere(inventory, (fate) => fate === EXISTING);
  const builds = existing.length > 0 || fates.length > firstNew;
  const withAll = damageOf(inventory, links);
  const lostDoubles = linksWhere(inventory, isInAnswer).filter(
    (row) => damage.ofLink[row] > 0 && withAll.ofLink[row] === 0,
  );
  const lostNodes = damage.ofNode.filter((cutsOff, v) => cutsOff > 0 && withAll.ofNode[v] === 0);
  return {
    links: links.length,
    ...(builds
      ? { toBuild: namedLinks(inventory, linksWhere(inventory, isChosen), limit) }
      : { toDrop: namedLinks(inventory, linksWhere(inventory, isDropped), limit) }),
    weakPoints: weakPointsOf(inventory, limit, damage),
    weakPointsToday: existing.length > 0 ? weakPointsOf(inventory, 0, damageOf(inventory, existing)) : undefined,
    lostDoubles: namedLinks(inventory, lostDoubles, limit),
    avoidable: lostDoubles.length + lostNodes.length,
  };
}

function namedLinks(inventory: Inventory, rows: Int32Array, limit: number): NamedLinks {
  const { network, ends, costs } = inventory;
  const nameOf = namerOf(network);
  if (costs !== undefined) rows.sort((row, other) => costs[other] - costs[row] || row - other);
  const named = rows.subarray(0, limit);
  const hasTwin = twinsInAnswer(inventory, named);
  const first = Array.from(named, (row, i) => ({
    name: nameOf(ends[2 * row], ends[2 * row + 1]) + (hasTwin[i] ? ', a parallel link' : ''),
    cost: costs?.[row],
  }));
  return { count: rows.length, first };
}

/** Whether the answer has another link between each row's ends. To drop or build the row then joins or parts no nodes. */
function twinsInAnswer(inventory: Inventory, rows: Int32Array): boolean[] {
  const {
    network: {
      graph: { vertexCount },
    },
    ends,
    fates,
    links,
  } = inventory;
  const pairOf = (row: number): number =>
    Math.min(ends[2 * row], ends[2 * row + 1]) * vertexCount + Math.max(ends[2 * row], ends[2 * row + 1]);
  const counts = new Map(Array.from(rows, (row) => [pairOf(row), 0]));
  for (const row of links) {
    const count = isInAnswer(fates[row]) ? counts.get(pairOf(row)) : undefined;
    if (count !== undefined) counts.set(pairOf(row), count + 1);
  }
  return Array.from(rows, (row) => counts.get(pairOf(row))! > Number(isInAnswer(fates[row])));
}
