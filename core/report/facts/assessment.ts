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
}

/** Each list names at most `limit`. O(n + m log m). */
export function assess(inventory: Inventory, limit: number): Assessment {
  const { links, fates, firstNew, network } = inventory;
  const damage = damageOf(inventory);
  const existing = linksWhere(inventory, (fate) => fate === EXISTING);
  const builds = existing.length > 0 || fates.length > firstNew;
  const withAll = network.extras || fates.length > firstNew ? damageOf(inventory, links) : damage;
  const lostDoubles = linksWhere(inventory, isInAnswer).filter(
    (row) => damage.ofLink[row] > 0 && withAll.ofLink[row] === 0,
  );
  return {
    links: links.length,
    ...(builds
      ? { toBuild: namedLinks(inventory, linksWhere(inventory, isChosen), limit) }
      : { toDrop: namedLinks(inventory, linksWhere(inventory, isDropped), limit) }),
    weakPoints: weakPointsOf(inventory, limit, damage),
    weakPointsToday: existing.length > 0 ? weakPointsOf(inventory, 0, damageOf(inventory, existing)) : undefined,
    lostDoubles: namedLinks(inventory, lostDoubles, limit),
  };
}

function namedLinks({ network, ends, costs }: Inventory, rows: Int32Array, limit: number): NamedLinks {
  const nameOf = namerOf(network);
  if (costs !== undefined) rows.sort((row, other) => costs[other] - costs[row] || row - other);
  const first = Array.from(rows.subarray(0, limit), (row) => ({
    name: nameOf(ends[2 * row], ends[2 * row + 1]),
    cost: costs?.[row],
  }));
  return { count: rows.length, first };
}
