// Every link that an answer speaks of, old or new, in one numbering: the input's rows, then the new ones.
import { BiconnectError } from '../../base/errors';
import type { EdgeList } from '../../graph/graph';
import { joinEnds } from '../../graph/repeats';
import { ADDED, type Design, designOf, DROPPED, EXISTING, KEPT } from '../../network/design';
import { inSystemOf } from '../../network/geo/align';
import type { Network } from '../../network/network';
import { linkOfRow, rowCount, rowEnds, rowsInInputOrder } from '../../network/rows';
import type { Subgraph } from '../../problem/exposure/supply';
import type { Goal, SiteGoal } from '../../problem/goal/goal';
import { readRoles } from '../../problem/goal/roles';
import type { Requirement } from '../../problem/requirement';
import type { Solution } from '../../problem/result';

export interface Inventory {
  readonly network: Network;
  readonly candidates?: Network;
  /** The rows from here on are new. */
  readonly firstNew: number;
  /** Two for each row. */
  readonly ends: Int32Array;
  /** Places in FATES. */
  readonly fates: Uint8Array;
  /** Missing where links are counted. */
  readonly costs?: Float64Array;
  /** The build order, as in a design. */
  readonly stepOfLink?: Int32Array;
  readonly stepOfSite?: Int32Array;
  /** Every row of the input and one for each new link, in the order of the files. */
  readonly rows: Int32Array;
  /** One row for each link, in the same order: a link's other direction is left out. */
  readonly links: Int32Array;
  /** Its risks hold rows. */
  readonly requirement: Requirement;
  readonly weights?: Float64Array;
  /** The options that those two come from. */
  readonly goal: SiteGoal;
  readonly hasBudget?: boolean;
}

export type FateTest = (fate: number) => boolean;

export const isInAnswer: FateTest = (fate) => fate !== DROPPED;
export const isDropped: FateTest = (fate) => fate === DROPPED;
export const isExisting: FateTest = (fate) => fate === EXISTING;
/** What the answer pays for. */
export const isChosen: FateTest = (fate) => fate === KEPT || fate === ADDED;

/** With no solution, every link is kept. The candidates lend new links their attributes, shapes and risks. */
export function inventoryOf(
  network: Network,
  solution?: Pick<Solution, 'keptEdges' | 'design'> & Partial<Solution>,
  candidates?: Network,
): Inventory {
  const firstNew = rowCount(network);
  const whole = { newEnds: new Int32Array(0), fates: new Uint8Array(firstNew).fill(KEPT) };
  const design: Design = solution === undefined ? whole : designOf(network, solution);
  const { newEnds, fates, costs, copies, stepOfLink, stepOfSite } = design;
  if (fates.length !== firstNew + newEnds.length / 2 || (candidates && 2 * rowCount(candidates) !== newEnds.length)) {
    throw new BiconnectError('invalid-option', `the solution is not one of ${network.name}, with these candidates.`);
  }
  const newRows = candidates ? rowsInInputOrder(candidates) : new Int32Array(newEnds.length / 2).map((_, i) => i);
  const copied = new Set(copies);
  const rows = joinEnds(
    rowsInInputOrder(network),
    newRows.map((row) => firstNew + row).filter((row) => !copied.has(row)),
  );
  const links = network.extras ? rows.filter((row) => linkOfRow(network, row) === row) : rows;
  const inventory: Inventory = {
    network,
    candidates: candidates && inSystemOf(network, candidates),
    firstNew,
    ends: joinEnds(rowEnds(network), newEnds),
    fates,
    costs,
    stepOfLink,
    stepOfSite,
    rows,
    links,
    requirement: { survive: 'nodes' },
    goal: {},
    hasBudget: solution?.result?.budget !== undefined,
  };
  const problem = solution?.result?.problem;
  if (problem?.risk !== undefined && problem.add === 'candidates' && candidates === undefined) {
    const reason = 'the risks of the new links are not known without the candidates.';
    throw new BiconnectError('invalid-option', reason, { option: 'candidates' });
  }
  return problem === undefined ? inventory : withRoles(inventory, problem, candidates);
}

export function withRoles(
  inventory: Inventory,
  goal: SiteGoal & Pick<Goal, 'survive'>,
  candidates?: Network,
  warn?: (warning: string) => unknown,
): Inventory {
  const { requirement, weights, used, warnings } = readRoles(inventory.network, goal, candidates);
  for (const warning of warnings) warn?.(warning);
  const risks = requirement.risks?.map(({ name, edges }) => ({
    name,
    edges: edges.filter((row) => row < inventory.fates.length),
  }));
  return { ...inventory, requirement: { ...requirement, risks }, weights, goal: used };
}

/** Whether only some nodes matter, so that the links are streets to choose from and not a network to thin out. */
export function choosesSites({ protect, connect }: SiteGoal): boolean {
  return (protect ?? connect) !== undefined;
}

export function costOfRow({ costs, fates }: Inventory, row: number): number {
  return costs?.[row] ?? Number(fates[row] !== EXISTING);
}

/** A loop joins nothing, so it is listed among the dropped rows but never counted. */
export function isLoop({ ends }: Inventory, row: number): boolean {
  return ends[2 * row] === ends[2 * row + 1];
}

export function countLinks(inventory: Inventory): number {
  let count = 0;
  for (const row of inventory.links) if (!isLoop(inventory, row)) count++;
  return count;
}

export function linksWhere({ links, fates }: Inventory, test: FateTest): Int32Array {
  return links.filter((row) => test(fates[row]));
}

/** Its edges are all the rows, and its mask has one for each link of such a fate. */
export function subgraphOf({ network, ends, fates, links, weights }: Inventory, test: FateTest): Subgraph {
  const mask = new Uint8Array(fates.length);
  for (let i = 0; i < links.length; i++) mask[links[i]] = Number(test(fates[links[i]]));
  return { vertexCount: network.graph.vertexCount, ends, mask, weights };
}

/** Edge i is rows[i]. It may have loops and parallel edges. */
export function graphOfRows({ network, ends }: Inventory, rows: Int32Array): EdgeList {
  const chosen = new Int32Array(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    chosen[2 * i] = ends[2 * rows[i]];
    chosen[2 * i + 1] = ends[2 * rows[i] + 1];
  }
  return { vertexCount: network.graph.vertexCount, ends: chosen };
}
