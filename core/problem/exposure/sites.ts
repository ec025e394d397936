// How each site fares with some of the links.
import { findRoot, makeSingletons } from '../../graph/union-find';
import { JUNCTION, PROTECTED, type Requirement, waysOf } from '../requirement';
import { Damage } from './damage';
import { isLarger, type Subgraph } from './supply';

/** A protected site is exposed if some failure cuts it off, and any site unreachable if it is cut off with none. */
export const STATUSES = ['served', 'exposed', 'unreachable'] as const;
export const [SERVED, EXPOSED, UNREACHABLE] = [0, 1, 2];

export interface SiteStatuses {
  /** For each vertex, a place in STATUSES. Hubs and junctions ask for nothing, and so are served. */
  readonly status: Uint8Array;
  /** For an exposed site, the worst failure that cuts it off, as `Damage` numbers them. For any other, -1. */
  readonly cause: Int32Array;
}

/** With no hubs, the sites are to reach the largest group of them. Near-linear. */
export function statusOfSites(subgraph: Subgraph, requirement: Requirement): SiteStatuses {
  const { hubs, ways } = requirement;
  const ofAll = new Damage(subgraph, requirement);
  // With no hubs, a failure may part the connected sites from the protected ones, however many they are.
  const onlyProtected = hubs?.length ? undefined : ways?.map((needed) => (needed === PROTECTED ? needed : JUNCTION));
  const damage = onlyProtected ? new Damage(subgraph, { ...requirement, ways: onlyProtected }) : ofAll;
  const cause = worstCauses(damage, new Set(hubs));
  const { preorder, root } = ofAll.forest;
  const main = largestComponent(ofAll);
  const status = new Uint8Array(subgraph.vertexCount).map((_, v) => {
    if (ofAll.graph.sites[v] === 0) return SERVED;
    if (root[preorder[v]] !== main) return UNREACHABLE;
    return cause[v] >= 0 && waysOf(requirement, v) === PROTECTED ? EXPOSED : SERVED;
  });
  return { status, cause: cause.map((failure, v) => (status[v] === EXPOSED ? failure : -1)) };
}

function largestComponent({ forest: { size, sites, weights } }: Damage): number {
  let largest = 0;
  for (let root = 0; root < size.length; root += size[root])
    if (isLarger(sites[root], weights[root], sites[largest], weights[largest])) largest = root;
  return largest;
}

/** A lone hub's failure cuts off every site, and would hide all other causes, so a hub is blamed last. */
function worstCauses(damage: Damage, hubs: Set<number>): Int32Array {
  const { firstEdge, firstRisk, worstRisk, forest } = damage;
  const byBlame = (one: number, other: number): number =>
    Number(hubs.has(one)) - Number(hubs.has(other)) || damage.bySeverity(one, other);
  const cause = new Int32Array(forest.vertexAt.length).fill(-1);
  /** Leads from a place in the forest's order to the next one that has no cause yet. */
  const next = makeSingletons(new Int32Array(cause.length + 1));
  const singles = damage.worst().filter((failure) => failure < firstRisk);
  for (const failure of singles.sort(byBlame)) {
    for (const [from, to] of damage.rangesCutOff(failure)) {
      for (let at = findRoot(next, from); at < to; at = findRoot(next, at)) {
        cause[forest.vertexAt[at]] = failure;
        next[at] = at + 1;
      }
    }
  }
  worstRisk?.forEach((risk, v) => {
    if (risk >= 0 && (cause[v] < 0 || byBlame(firstRisk + risk, cause[v]) < 0)) cause[v] = firstRisk + risk;
  });
  return cause.subarray(0, firstEdge);
}
