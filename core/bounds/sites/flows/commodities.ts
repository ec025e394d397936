import type { Random } from '../../../graph/random';
import { ROOT, type SiteInstance } from '../../../problem/instance';
import { CONNECTED, nodesFail, PROTECTED } from '../../../problem/requirement';
import type { Way } from '../../../proofs/witness/sites';

export type Demands = Pick<SiteInstance, 'graph' | 'ways' | 'hubs' | 'survive'>;

export interface Commodity {
  readonly way: Way;
  readonly site: number;
}

/**
 * The flows that an answer must carry. Each cut has a first site in any order, so a site's flow may end at any earlier
 * one. In a random order it then stays close to home, and all flows together cover the block only log k times.
 */
export class Commodities {
  readonly list: Commodity[] = [];
  /** Each site's place in the order. The root has 0, and junctions come last. */
  readonly rank: Int32Array;
  private readonly siteCount: number;
  private readonly protectedCount: number;
  private readonly isDirected: boolean;

  constructor(
    private readonly demands: Demands,
    random: Random,
  ) {
    const { ways } = demands;
    const vertices = random.shuffle(new Int32Array(ways.length).map((_, v) => v));
    const sites = [PROTECTED, CONNECTED].flatMap((need) => [...vertices.filter((v) => v !== ROOT && ways[v] === need)]);
    this.siteCount = sites.length;
    this.protectedCount = sites.filter((v) => ways[v] === PROTECTED).length;
    this.isDirected = needsDirections(demands);
    this.rank = new Int32Array(ways.length).fill(ways.length);
    [ROOT, ...sites].forEach((site, place) => (this.rank[site] = place));
    const waysOfProtected: Way[] = this.isDirected ? ['in', 'out'] : [];
    if (waysOfProtected.length === 0 || nodesFail(demands)) waysOfProtected.push('both');
    for (const site of sites) {
      for (const way of ways[site] === PROTECTED ? waysOfProtected : (['in'] as const)) this.list.push({ way, site });
    }
  }

  /** How many vertices there are for each site that needs at least as many ways. */
  spacingOf({ site }: Commodity): number {
    const { ways } = this.demands;
    return ways.length / (ways[site] === PROTECTED ? this.protectedCount : this.siteCount);
  }

  /** Whether this commodity only guards against the failure of nodes, as the site's `in` and `out` do so for links. */
  onlyAddsNodes({ way }: Commodity): boolean {
    return way === 'both' && this.isDirected;
  }

  /** Whether a vertex can carry only one of this commodity's two ways. */
  limitsNodes({ way }: Commodity): boolean {
    return way === 'both' && nodesFail(this.demands);
  }

  /** Whether both ways may end at the root. Without hubs it can fail, and then the site must reach an earlier one. */
  sharesRoot({ site }: Commodity): boolean {
    return this.demands.hubs !== undefined || this.rank[site] === 1;
  }
}

/** Without directions, the LP would let two connected sites share half a ring. Protected sites alone gain nothing by them. */
export function needsDirections({ ways }: Pick<Demands, 'ways'>): boolean {
  return ways.includes(CONNECTED);
}
