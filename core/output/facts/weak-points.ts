// The failures that do harm, by name.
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
}

export interface WeakPoints {
  readonly nodes: number;
  readonly links: number;
  readonly risks: number;
  /** Connected components, with no failure. */
  readonly parts: number;
  /** The heaviest first. */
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
    for (let failure = from; failure < to; failure++) count += Math.sign(cutsOff[failure]);
    return count;
  };
  return {
    nodes: harmful(0, firstEdge),
    links: harmful(firstEdge, firstRisk),
    risks: harmful(firstRisk, cutsOff.length),
    parts: damage.components,
    worst: damage.worst(limit).map(pointNamer(inventory, damage)),
  };
}

export function pointNamer(inventory: Inventory, damage: Damage): (failure: number) => WeakPoint {
  const { network, ends, requirement } = inventory;
  const names = namesOf(inventory);
  return (failure) => {
    const [cutsOff, weight] = [damage.cutsOff[failure], damage.weightOf(failure)];
    const [row, risk] = [failure - damage.firstEdge, failure - damage.firstRisk];
    if (row < 0) return { kind: 'node', name: names.node(failure), ids: [network.ids.get(failure)], cutsOff, weight };
    if (risk >= 0) return { kind: 'risk', name: requirement.risks![risk].name, ids: [], cutsOff, weight };
    const ids = [network.ids.get(ends[2 * row]), network.ids.get(ends[2 * row + 1])];
    return { kind: 'link', name: names.link(row), ids, link: names.linkId(row), cutsOff, weight };
  };
}
