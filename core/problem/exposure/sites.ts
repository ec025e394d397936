// How each site fares with some of the links.
import { findRoot, makeSingletons } from '../../graph/union-find';
import { CONNECTED, JUNCTION, PROTECTED, type Requirement, waysOf } from '../requirement';
import { Damage } from './damage';
import { isLarger, type Subgraph } from './supply';

/** A protected site is exposed if some failure cuts it off, and any site unreachable if it is cut off with none. */
export const STATUSES = ['served', 'exposed', 'unreachable'] as const;
export const [SERVED, EXPOSED, UNREACHABLE] = [0, 1, 2];

export interface SiteStatuses {
  /** For each vertex, a place in STATUSES. Hubs and junctions ask for nothing, and so are served. */
  readonly status: Uint8Array;
  /**
   * For an exposed site, the worst failure that cuts it off, as `Damage` numbers them. For any other, -1.
   * A minor one is blamed only where there is no other, and a hub last: a lone one would hide all other causes.
   */
  causes(this: void, isMinor?: (failure: number) => boolean): Int32Array;
}

/** With no hubs, the sites are to reach the largest group of them. Near-linear. */
export function statusOfSites(
  subgraph: Subgraph,
  requirement: Requirement,
  ofAll: Damage = new Damage(subgraph, requirement),
): SiteStatuses {
  const { hubs, ways } = requirement;
  // With no hubs, a failure may part the connected sites from the protected ones, however many they are.
  const damage = hubs?.length || !ways?.includes(CONNECTED) ? ofAll : new Damage(subgraph, onlyProtected(requirement));
  const anyCause = firstCauses(damage, () => 0);
  const { preorder, root } = ofAll.forest;
  const main = largestComponent(ofAll);
  const status = new Uint8Array(subgraph.vertexCount);
  for (let v = 0; v < status.length; v++) {
    if (ofAll.graph.sites[v] === 0) continue;
    if (root[preorder[v]] !== main) status[v] = UNREACHABLE;
    else if (anyCause[v] >= 0 && waysOf(requirement, v) === PROTECTED) status[v] = EXPOSED;
  }
  const causes: SiteStatuses['causes'] = (isMinor = () => false) => {
    const isHub = new Set(hubs);
    const rank = (failure: number): number => (isHub.has(failure) ? 2 : Number(isMinor(failure)));
    const cause = firstCauses(damage, (one, other) => rank(one) - rank(other) || damage.bySeverity(one, other));
    return cause.map((failure, v) => (status[v] === EXPOSED ? failure : -1));
  };
  return { status, causes };
}

/** The connected sites become junctions. */
export function onlyProtected(requirement: Requirement): Requirement {
  return { ...requirement, ways: requirement.ways?.map((needed) => (needed === PROTECTED ? needed : JUNCTION)) };
}

function largestComponent({ forest: { size, sites, weights } }: Damage): number {
  let largest = 0;
  for (let root = 0; root < size.length; root += size[root])
    if (isLarger(sites[root], weights[root], sites[largest], weights[largest])) largest = root;
  return largest;
}

/** For each vertex, the first failure in this order that cuts it off, or -1. */
function firstCauses(damage: Damage, byBlame: (one: number, other: number) => number): Int32Array {
  const { cutsOff, firstEdge, firstRisk, worstRisk, forest } = damage;
  const cause = new Int32Array(forest.vertexAt.length).fill(-1);
  /** Leads from a place in the forest's order to the next one that has no cause yet. */
  const next = makeSingletons(new Int32Array(cause.length + 1));
  const singles: number[] = [];
  for (let failure = 0; failure < firstRisk; failure++) if (cutsOff[failure] > 0) singles.push(failure);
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
