// An inventory as the writers take it: one network whose edges are all the rows, old and new.
import { asMultigraph } from '../formats/write';
import { firstOfEachPair, joinEnds } from '../graph/repeats';
import { FATES } from '../network/design';
import { routesOf } from '../network/geo/routes';
import type { Attribute, Network } from '../network/network';
import { hasSiteGoal } from '../problem/goal/roles';
import { costOfRow, type Inventory } from './facts/inventory';
import { standingsOf } from './facts/sites';
import { damageOf } from './facts/weak-points';

/** The last attributes of an annotated network. */
export function verdictsOf({ stepOfLink }: Inventory): string[] {
  return ['cost', 'fate', 'bridge', ...(stepOfLink ? ['step'] : [])];
}

export function networkOfAll(inventory: Inventory): Network {
  const { network, candidates, ends, firstNew, goal } = inventory;
  const input = asMultigraph(hasSiteGoal(goal) ? withStandings(inventory) : network);
  if (ends.length === 2 * firstNew) return input;
  const edgeAttributes = mergedAttributes(network, candidates, firstNew);
  const graph = { ...input.graph, ends: ends.slice() };
  let hasTwins = false;
  // Against its twin's direction, a new link would read back as that twin's way back.
  firstOfEachPair(graph).forEach((first, row) => {
    if (row < firstNew || first < 0 || first === row) return;
    graph.ends.copyWithin(2 * row, 2 * first, 2 * first + 2);
    hasTwins = true;
  });
  return {
    ...input,
    graph,
    edgeAttributes,
    dialect: hasTwins ? { ...input.dialect, multigraph: true } : input.dialect,
  };
}

/**
 * Where the input lists each link in both directions, so must the new ones be. Otherwise the file would no longer look
 * like such a list, and each old link would read back as two. Returns the network and the rows to write.
 */
export function inInputsDirections(
  all: Network,
  rows: Int32Array,
  { network, firstNew }: Inventory,
): [Network, Int32Array] {
  const newRows = rows.filter((row) => row >= firstNew);
  if (newRows.length === 0 || !listsBothDirections(network)) return [all, rows];
  const firstBack = all.graph.ends.length / 2;
  const backEnds = new Int32Array(2 * newRows.length).map((_, i) => all.graph.ends[2 * newRows[i >> 1] + 1 - (i & 1)]);
  const edgeAttributes = all.edgeAttributes.map((attribute): Attribute => {
    const { name, type } = attribute;
    const back = (row: number): string | undefined =>
      name === 'cost' ? undefined : attribute.get(newRows[row - firstBack]);
    return { name, type, get: (row) => (row < firstBack ? attribute.get(row) : back(row)) };
  });
  const graph = { ...all.graph, ends: joinEnds(all.graph.ends, backEnds) };
  return [
    { ...all, graph, edgeAttributes },
    joinEnds(
      rows,
      newRows.map((_, i) => firstBack + i),
    ),
  ];
}

function listsBothDirections({ graph, extras }: Network): boolean {
  const hasWayBack = new Uint8Array(graph.ends.length / 2);
  extras?.edge.forEach((edge, i) => {
    if (edge >= 0 && extras.sameAs[i] >= 0 && extras.ends[2 * i] !== graph.ends[2 * edge]) hasWayBack[edge] = 1;
  });
  return hasWayBack.length > 0 && !hasWayBack.includes(0);
}

/** The input's attributes, then those that only the candidates have. Geometry is one, whatever each calls it. */
function mergedAttributes(network: Network, candidates: Network | undefined, firstNew: number): Attribute[] {
  const own = new Map(network.edgeAttributes.map((attribute) => [attribute.name, attribute]));
  const [ownRoute, newRoute] = [network, candidates].map((part) => (part && routesOf(part)?.attributes) ?? []);
  const nameOf = (attribute: Attribute): string =>
    (ownRoute.length === newRoute.length ? ownRoute[newRoute.indexOf(attribute)]?.name : undefined) ?? attribute.name;
  const theirs = new Map(candidates?.edgeAttributes.map((attribute) => [nameOf(attribute), attribute]));
  return [...new Set([...own.keys(), ...theirs.keys()])].map((name) => {
    const [before, after] = [own.get(name), theirs.get(name)];
    const types = new Set([before, after].flatMap((attribute) => attribute?.type ?? []));
    const type = types.size === 1 ? [...types][0] : types.has('integer') && types.has('number') ? 'number' : 'string';
    return { name, type, get: (row) => (row < firstNew ? before?.get(row) : after?.get(row - firstNew)) };
  });
}

/** With each link's cost, its fate, and whether it is a bridge of the answer. A link's other direction has no cost. */
export function annotatedNetwork(inventory: Inventory): Network {
  const { fates, links } = inventory;
  const isLink = new Uint8Array(fates.length);
  for (const row of links) isLink[row] = 1;
  const { ofEdge } = damageOf(inventory);
  const costOf = (row: number): number => Number(costOfRow(inventory, row).toPrecision(12));
  const verdicts: Attribute[] = [
    { name: 'cost', type: 'number', get: (row) => (isLink[row] ? String(costOf(row)) : undefined) },
    { name: 'fate', type: 'string', get: (row) => FATES[fates[row]] },
    { name: 'bridge', type: 'boolean', get: (row) => (isLink[row] ? String(ofEdge[row] > 0) : undefined) },
    ...stepAttribute(inventory.stepOfLink),
  ];
  return withLastAttributes(networkOfAll(inventory), verdicts);
}

/** With each node's role and status. A junction's says whether the answer uses it. */
function withStandings(inventory: Inventory): Network {
  const { roleOf, statusOf, isUsed } = standingsOf(inventory);
  const status = (v: number): string => statusOf(v) ?? (isUsed(v) ? 'used' : 'unused');
  const { attributes } = beside(inventory.network.vertexAttributes, [
    { name: 'role', type: 'string', get: roleOf },
    { name: 'status', type: 'string', get: status },
    ...stepAttribute(inventory.stepOfSite),
  ]);
  return { ...inventory.network, vertexAttributes: attributes };
}

function stepAttribute(stepOf: Int32Array | undefined): Attribute[] {
  return stepOf ? [{ name: 'step', type: 'integer', get: (i) => (stepOf[i] > 0 ? String(stepOf[i]) : undefined) }] : [];
}

function withLastAttributes(network: Network, last: Attribute[]): Network {
  const { attributes, renamed } = beside(network.edgeAttributes, last);
  const columns = network.dialect?.columns?.map((column) => (typeof column === 'string' ? renamed(column) : column));
  const dialect = network.dialect && { ...network.dialect, columns, header: network.dialect.header?.map(renamed) };
  return { ...network, edgeAttributes: attributes, dialect };
}

/** Ours keep their names, which programs look for. An attribute `cost` of the input becomes `input_cost`. */
function beside(
  own: readonly Attribute[],
  ours: Attribute[],
): { attributes: Attribute[]; renamed(this: void, name: string): string } {
  const taken = new Set([...own, ...ours].map(({ name }) => name.toLowerCase()));
  const renamed = (name: string): string => {
    if (!ours.some((attribute) => attribute.name === name.toLowerCase())) return name;
    while (taken.has(name.toLowerCase())) name = `input_${name}`;
    return name;
  };
  const kept = own.map((old): Attribute => ({ name: renamed(old.name), type: old.type, get: (i) => old.get(i) }));
  return { attributes: [...kept, ...ours], renamed };
}
