// Reads which nodes are hubs and sites, what they count for, and which links fail together.
import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import { IntList } from '../../graph/int-list';
import type { Network } from '../../network/network';
import { numberReader } from '../../network/numbers';
import { linkOfRow, rowCount } from '../../network/rows';
import { CONNECTED, JUNCTION, PROTECTED, type Requirement, type Risk } from '../requirement';
import type { Goal, SiteGoal } from './goal';
import { attributeFor, choose, nodesOf, rowsOf, spelling, textAt } from './which';

/** Far above any weight, and low enough that sums stay finite. */
const MOST_WEIGHT = 1e100;

export interface Roles {
  /** Its risks list the input's rows, and after them the candidates'. A link that has several rows goes by the first. */
  readonly requirement: Requirement;
  /** For each vertex, and 0 for one that is no site. Missing where each site counts 1. */
  readonly weights?: Float64Array;
  /** The options that this comes from, with those that the file names itself. */
  readonly used: SiteGoal;
  readonly warnings: string[];
}

/** `goal` may be a result's `problem`. Throws for a choice or an attribute that does not fit the network. O(n + m). */
export function readRoles(network: Network, goal: SiteGoal & Pick<Goal, 'survive'> = {}, candidates?: Network): Roles {
  const defaults = goal.hubs === 'none' ? undefined : network.defaults;
  const { hubs = defaults?.hubs, protect, connect, risk, weight = defaults?.weight, survive = 'both' } = goal;
  const used: SiteGoal = Object.fromEntries(
    Object.entries({ hubs, protect, connect, risk, weight }).filter(([, value]) => value !== undefined),
  );
  if (survive === 'nodes' && hasSiteGoal(used)) {
    const reason = 'a plan for hubs, sites or risks always survives the failure of a link too.';
    throw new BiconnectError('invalid-option', reason, { option: 'survive', suggestedValue: 'both' });
  }
  const warnings: string[] = [];
  const chosen = (option: string, which: string | undefined): Uint8Array | undefined =>
    which === undefined ? undefined : choose(option, nodesOf(network), which, (warning) => warnings.push(warning));
  const isHub = chosen('hubs', hubs === 'none' ? undefined : hubs);
  const [isProtected, isConnected] = [chosen('protect', protect), chosen('connect', connect)];
  const waysOf = (v: number): number => {
    if (isHub?.[v] === 1) return JUNCTION;
    if (isProtected?.[v] === 1 || (isProtected ?? isConnected) === undefined) return PROTECTED;
    return isConnected?.[v] === 1 ? CONNECTED : JUNCTION;
  };
  const ways =
    (isHub ?? isProtected ?? isConnected) && new Uint8Array(network.graph.vertexCount).map((_, v) => waysOf(v));
  const risks = risk === undefined ? [] : readRisks(network, risk, candidates);
  const requirement: Requirement = {
    survive,
    ...(ways?.some((need) => need !== PROTECTED) && { ways }),
    ...(isHub && { hubs: new Int32Array(isHub.length).map((_, v) => v).filter((v) => isHub[v] === 1) }),
    ...(risks.length > 0 && { risks }),
  };
  return { requirement, ...(weight !== undefined && { weights: readWeights(network, weight, ways) }), used, warnings };
}

/** Whether a result for these options speaks of sites. */
export function hasSiteGoal({ hubs, protect, connect, risk }: SiteGoal): boolean {
  return (hubs ?? 'none') !== 'none' || (protect ?? connect ?? risk) !== undefined;
}

/** A site with no value counts for nothing. */
function readWeights(network: Network, name: string, ways: Uint8Array | undefined): Float64Array {
  const nodes = nodesOf(network);
  if (nodes.find(name) === undefined && rowsOf(network).find(name) !== undefined) {
    const reason = `${network.name}: a weight is what a site counts for, but ${shown(name)} is an attribute of the links.`;
    throw new BiconnectError('invalid-option', reason, { option: 'cost', suggestedValue: name });
  }
  const attribute = attributeFor('weight', nodes, name);
  const read = numberReader(network, attribute, 'vertices');
  return new Float64Array(nodes.count).map((_, v) => {
    const text = textAt(attribute, v);
    if (text === '' || ways?.[v] === JUNCTION) return 0;
    const weight = read(v);
    if (weight >= 0 && weight <= MOST_WEIGHT) return weight + 0;
    const fault = weight < 0 ? 'is negative' : weight > 0 ? 'is too large' : 'is not a number';
    const cause = `its weight under ${shown(attribute.name)} is ${shown(text)}, which ${fault}`;
    throw new BiconnectError('malformed-input', `${network.name}, ${nodes.describe(v)}: ${cause}.`, {
      option: 'weight',
    });
  });
}

function readRisks(network: Network, name: string, candidates: Network | undefined): Risk[] {
  const rows = rowsOf(network, candidates);
  const attribute = attributeFor('risk', rows, name);
  const groups = new Map<string, { name: string; links: IntList }>();
  for (let row = 0; row < rows.count; row++) {
    const text = textAt(attribute, row);
    if (text === '') continue;
    // JSON may hold the groups as a list.
    const isList = attribute.type === 'json' && text.startsWith('[');
    for (const group of isList ? (JSON.parse(text) as unknown[]).map(String) : text.split('|')) {
      const key = spelling(group);
      if (key === '') continue;
      if (!groups.has(key)) groups.set(key, { name: group.trim(), links: new IntList() });
      groups.get(key)!.links.push(linkAmong(network, candidates, row));
    }
  }
  return Array.from(groups.values(), ({ name, links }) => ({
    name,
    edges: links
      .view()
      .sort()
      .filter((link, i, sorted) => link !== sorted[i - 1]),
  }));
}

/** The row that stands for a row's link, where the candidates' rows follow the input's. */
export function linkAmong(network: Network, candidates: Network | undefined, row: number): number {
  const inputRows = rowCount(network);
  if (row < inputRows) return linkOfRow(network, row);
  return candidates === undefined ? row : inputRows + linkOfRow(candidates, row - inputRows);
}
