import { buildGraph, degree, type EdgeList, type Graph } from '../../../graph/graph';
import { withPairs } from '../../../graph/repeats';
import { DROPPED, FATES } from '../../../network/design';
import { routesOf } from '../../../network/geo/routes';
import { onlyProtected } from '../../../problem/exposure/sites';
import { hasSiteGoal } from '../../../problem/goal/roles';
import { choosesSites, graphOfRows, type Inventory } from '../../facts/inventory';
import { namesOf } from '../../facts/names';
import { type Role, type Standings, standingsOf, type Status } from '../../facts/sites';
import { damageOf } from '../../facts/weak-points';
import { counted, grouped, rounded } from '../../words/numbers';
import { printable } from '../markup';
import { MOST_DRAWN_LINKS } from './drawable';
import { FRAME_WIDTH, type Points, widestGap } from './frame';
import type { Spot } from './marks';
import { type Placement, placeVertices } from './placement';

export const LINK_KINDS = [...FATES, 'bridge', 'unused'] as const;
export type LinkKind = (typeof LINK_KINDS)[number];
export type NodeKind = 'node' | 'estimated' | 'cut' | 'unseen' | Role | Exclude<Status, 'served'>;

export interface NodeSpot extends Spot {
  /** Missing where it is the name. */
  readonly id?: string;
  /** A line to show under the name. */
  readonly details: string;
}

/** Everything that a drawing shows. */
export interface Scene extends Placement {
  /** The links that are drawn: old, new and parallel ones, but no loops. */
  readonly graph: Graph;
  readonly inventory: Inventory;
  /** Each link's row in it. */
  readonly rows: Int32Array;
  readonly linkKinds: readonly LinkKind[];
  /** A bridge has one mark, and counts under its fate too. */
  readonly linkCounts: Readonly<Record<LinkKind, number>>;
  /** Path data for a link that is not drawn straight. */
  curve(this: void, link: number): string | undefined;
  /** For a link that does not go by its ends' names alone. */
  nameOf(this: void, link: number): string | undefined;
  readonly nodeKinds: readonly NodeKind[];
  readonly weakNodes: number;
  /** One for each vertex. */
  readonly spots: readonly NodeSpot[];
  /** The typical distance between neighbouring nodes. */
  readonly spacing: number;
}

/** In the place of FATES, where only some nodes matter. */
const OVER_STREETS = ['unused', 'added', 'existing', 'added'] as const;

/** It takes seconds where there are no coordinates. Any answer for the same network can use it again. */
export function placementOf(inventory: Inventory): Promise<Placement> {
  const { network, firstNew } = inventory;
  const newEnds = graphOfRows(
    inventory,
    drawnLinks(inventory).filter((row) => row >= firstNew),
  ).ends;
  const pairs: EdgeList = newEnds.length === 0 ? network.graph : withPairs(network.graph, newEnds);
  return placeVertices(network, buildGraph(pairs));
}

export async function buildScene(inventory: Inventory, ready?: Placement): Promise<Scene> {
  const { network, fates, goal, stepOfSite } = inventory;
  const placement = ready ?? (await placementOf(inventory));
  const rows = drawnLinks(inventory);
  const graph = buildGraph(graphOfRows(inventory, rows));
  // A connected site asked for one way only, so what it hangs on is not marked as weak.
  const { cutsOff, ofEdge } = damageOf({ ...inventory, requirement: onlyProtected(inventory.requirement) });
  const standings = hasSiteGoal(goal) ? standingsOf(inventory) : undefined;
  const isOverStreets = choosesSites(goal);
  const linkCounts = { dropped: 0, kept: 0, existing: 0, added: 0, bridge: 0, unused: 0 };
  const linkKinds = Array.from(rows, (row): LinkKind => {
    const fate = (isOverStreets ? OVER_STREETS : FATES)[fates[row]];
    linkCounts[fate]++;
    if (ofEdge[row] === 0 || fate === 'added') return fate;
    linkCounts.bridge++;
    return 'bridge';
  });
  const estimated = new Set(placement.estimated);
  const nodeKinds = Array.from(
    placement.frame.x,
    (_, v): NodeKind =>
      (standings && kindByRole(standings, v, isOverStreets, cutsOff[v] > 0)) ??
      (cutsOff[v] > 0 ? 'cut' : estimated.has(v) ? 'estimated' : 'node'),
  );

  const names = namesOf(inventory);
  const { x, y } = placement.frame;
  const spots = nodeKinds.map((kind, v): NodeSpot => {
    const [id, name] = [network.ids.get(v), printable(names.node(v))];
    const facts = [
      names.node(v) !== id && `id ${printable(id)}`,
      standings && [standings.roleOf(v), standings.statusOf(v)].filter(Boolean).join(', '),
      stepOfSite && stepOfSite[v] > 0 && `after step ${stepOfSite[v]}`,
      kind !== 'unseen' && linksAt(graph, linkKinds, v, linkCounts.existing > 0),
      cutsOff[v] > 0 && 'weak node',
      estimated.has(v) && 'position estimated',
    ];
    const open = rounded(widestOpening(graph, placement.frame, v));
    return {
      x: rounded(x[v]),
      y: rounded(y[v]),
      name,
      id: name === id ? undefined : id,
      open,
      details: facts.filter(Boolean).join(' · '),
    };
  });
  const pathOfRow = pathsOf(inventory, placement);
  return {
    ...placement,
    graph,
    linkKinds,
    linkCounts,
    inventory,
    rows,
    curve: (link) => pathOfRow(rows[link]) ?? placement.route?.(graph.ends[2 * link], graph.ends[2 * link + 1]),
    nameOf: (link) => names.ownName(rows[link]) && printable(names.link(rows[link])),
    nodeKinds,
    weakNodes: nodeKinds.filter((_, v) => cutsOff[v] > 0).length,
    spots,
    spacing: typicalSpacing(graph, placement),
  };
}

/** Nothing for a site where all nodes are sites and this one is served, or for a junction that is a cut vertex. */
function kindByRole(standings: Standings, v: number, isOverStreets: boolean, isCut: boolean): NodeKind | undefined {
  const [role, status] = [standings.roleOf(v), standings.statusOf(v)];
  if (status !== undefined && status !== 'served') return status;
  if (role === 'junction') return isCut ? undefined : standings.isUsed(v) ? role : 'unseen';
  return role === 'hub' || isOverStreets ? role : undefined;
}

/** Candidates that are not built are left out where they would be too many. */
function drawnLinks({ links, ends, fates, firstNew }: Inventory): Int32Array {
  const isCrowded = links.length > MOST_DRAWN_LINKS;
  return links.filter(
    (row) => ends[2 * row] !== ends[2 * row + 1] && !(isCrowded && row >= firstNew && fates[row] === DROPPED),
  );
}

function pathsOf(
  { network, candidates, firstNew }: Inventory,
  { trace }: Placement,
): (row: number) => string | undefined {
  const [own, listed] = [network, candidates].map((part) => part && trace && routesOf(part));
  return (row) => {
    const lines = row < firstNew ? own?.get(row) : listed?.get(row - firstNew);
    // A straight line is better drawn between the nodes, which may have been moved apart.
    return lines?.some((line) => line.length > 4) ? lines.map(trace!).join('') : undefined;
  };
}

function linksAt(graph: Graph, linkKinds: readonly LinkKind[], v: number, someExist: boolean): string {
  if (degree(graph, v) === 0) return 'no links';
  const kinds = Array.from(graph.arcEdge.subarray(graph.firstArc[v], graph.firstArc[v + 1]), (link) => linkKinds[link]);
  const dropped = kinds.filter((kind) => kind === 'dropped' || kind === 'unused').length;
  const added = kinds.filter((kind) => kind === 'added').length;
  if (added === 0 && !someExist) return `${grouped(kinds.length - dropped)} of ${counted(kinds.length, 'link')} kept`;
  return counted(kinds.length - dropped, 'link') + (added > 0 ? `, ${grouped(added)} new` : '');
}

/** The middle of the widest angle between two links of v. */
function widestOpening({ firstArc, arcHead }: Graph, { x, y }: Points, v: number): number {
  const angles = Float64Array.from(arcHead.subarray(firstArc[v], firstArc[v + 1]), (w) =>
    Math.atan2(y[w] - y[v], x[w] - x[v]),
  );
  return widestGap(angles, 2 * Math.PI).middle;
}

/** The median link's length, or what each node has of the frame where links are long. */
function typicalSpacing({ vertexCount, edgeCount, ends }: Graph, { frame: { x, y, height } }: Placement): number {
  const lengths = new Float64Array(edgeCount).map((_, e) =>
    Math.hypot(x[ends[2 * e]] - x[ends[2 * e + 1]], y[ends[2 * e]] - y[ends[2 * e + 1]]),
  );
  const share = Math.sqrt((FRAME_WIDTH * height) / Math.max(vertexCount, 1)) / 1.5;
  return Math.max(share / 5, Math.min(share, lengths.sort()[edgeCount >> 1] ?? share));
}
