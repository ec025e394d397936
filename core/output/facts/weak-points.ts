// The failures that do harm, by name.
import { LAST_LINK, lastLinksOf } from '../../network/geo/pieces';
import { Damage } from '../../problem/exposure/damage';
import { type FateTest, type Inventory, isInAnswer, subgraphOf } from './inventory';
import { namesOf } from './names';

export interface WeakPoint {
  readonly kind: 'node' | 'link' | 'risk';
  /** A link's holds those of its two ends. */
  readonly name: string;
  /** The node's id, or those of the link's two ends. A risk has none. */
  readonly ids: string[];
  /** The link's own id, where the input gives one. */
  readonly link?: string;
  /** How many sites it cuts off, and what they count for. Without roles, every node is a site. */
  readonly cutsOff: number;
  readonly weight: number;
  /** It is a link that `attach` made for a site, or the node where such links begin and which cuts off no more. */
  readonly lastLink?: true;
}

export interface WeakPoints {
  readonly nodes: number;
  readonly links: number;
  readonly risks: number;
  /** How many of those are at last links. */
  readonly atLastLinks: number;
  /** Connected components, with no failure. */
  readonly parts: number;
  /** The heaviest first, and those at last links after all others. */
  readonly worst: WeakPoint[];
}

/** Of the answer, unless other links are named. Its edges are the inventory's rows. */
export function damageOf(inventory: Inventory, test: FateTest = isInAnswer): Damage {
  return new Damage(subgraphOf(inventory, test), inventory.requirement);
}

export function countOf({ nodes, links, risks }: WeakPoints): number {
  return nodes + links + risks;
}

/** At most `limit` of them are named. */
export function weakPointsOf(inventory: Inventory, limit: number, damage: Damage = damageOf(inventory)): WeakPoints {
  const { cutsOff, firstEdge, firstRisk } = damage;
  const harmful = (from: number, to: number): number => {
    let count = 0;
    for (let failure = from; failure < to; failure++) if (cutsOff[failure] > 0) count++;
    return count;
  };
  return {
    nodes: harmful(0, firstEdge),
    links: harmful(firstEdge, firstRisk),
    risks: harmful(firstRisk, cutsOff.length),
    atLastLinks: failuresAtLastLinks(inventory, damage).size,
    parts: damage.components,
    worst: worstOf(inventory, damage, limit).map(pointNamer(inventory, damage)),
  };
}

/** In the order of `WeakPoints.worst`. */
export function worstOf(inventory: Inventory, damage: Damage, limit: number = Infinity): number[] {
  const atLastLinks = failuresAtLastLinks(inventory, damage);
  if (atLastLinks.size === 0) return damage.worst(limit);
  const others = damage.worst(limit, (failure) => !atLastLinks.has(failure));
  return others.concat([...atLastLinks].sort(damage.bySeverity).slice(0, limit - others.length));
}

export function pointNamer(inventory: Inventory, damage: Damage): (failure: number) => WeakPoint {
  const { network, ends, requirement } = inventory;
  const names = namesOf(inventory);
  const atLastLinks = failuresAtLastLinks(inventory, damage);
  return (failure) => {
    const cutsOff = damage.cutsOff[failure];
    const weight = damage.weightOf(failure);
    const lastLink = atLastLinks.has(failure) || undefined;
    const row = failure - damage.firstEdge;
    // There may be millions. Each is one literal, since an object that grows later takes several times as long.
    if (row < 0)
      return { kind: 'node', name: names.node(failure), ids: [network.ids.get(failure)], cutsOff, weight, lastLink };
    if (failure >= damage.firstRisk)
      return { kind: 'risk', name: requirement.risks![failure - damage.firstRisk].name, ids: [], cutsOff, weight };
    const ids = [network.ids.get(ends[2 * row]), network.ids.get(ends[2 * row + 1])];
    return { kind: 'link', name: names.link(row), ids, link: names.linkId(row), cutsOff, weight, lastLink };
  };
}

/** The harmful ones, as `WeakPoint.lastLink` defines them. A hub's own last link is a weak point like any other. */
export function failuresAtLastLinks({ network, ends, firstNew }: Inventory, damage: Damage): Set<number> {
  const { cutsOff, ofEdge, firstEdge } = damage;
  const found = new Set<number>();
  if (!network.edgeAttributes.some(({ name }) => name === LAST_LINK)) return found;
  const isLastLink = lastLinksOf(network);
  const sitesAt = new Map<number, number>();
  for (let row = 0; row < firstNew; row++) {
    if (ofEdge[row] !== 1 || !isLastLink(row)) continue;
    found.add(firstEdge + row);
    for (const v of ends.subarray(2 * row, 2 * row + 2)) sitesAt.set(v, (sitesAt.get(v) ?? 0) + 1);
  }
  for (const [v, sites] of sitesAt) if (sites === cutsOff[v]) found.add(v);
  return found;
}
