// The checker's own reading of who a plan serves, and of what is asked of a site.
import { JUNCTION, nodesFail, PROTECTED } from '../../../problem/requirement';
import { findCuttingRisks } from '../requirement/faults';
import { RootedBlocks } from '../requirement/rooted-blocks';
import type { WholeNetwork } from '../requirement/whole';

/** Sums of weights that are not whole numbers keep so many digits. The later ones are noise. */
const DIGITS = 14;

export class Coverage {
  /** What each vertex counts for if it is a site, whether or not any links reach it. */
  readonly weights: Float64Array;
  /** Which sites the existing links serve, and which all links do. */
  readonly before: Uint8Array;
  readonly possible: Uint8Array;
  /** The weights of the sites that only new links serve, and 0 for all others. */
  readonly open: Float64Array;

  constructor(readonly whole: WholeNetwork) {
    const { ways, links, blocks, isKept } = whole;
    this.weights = Float64Array.from(ways, (need, v) => (need === JUNCTION ? 0 : (links.weights?.[v] ?? 1)));
    this.possible = ways.map((need, v) => Number(need !== JUNCTION && blocks.rank[v] >= 0));
    this.before = this.servedBy(isKept.map((_, edge) => links.exists?.[edge] ?? 0));
    this.open = this.weights.map((weight, v) => (this.possible[v] > this.before[v] ? weight : 0));
  }

  /**
   * A cut vertex or bridge that all the links have between a site and the hubs is one of any plan too. So the site survives
   * what it must if the plan has no more of them.
   */
  servedBy(isKept: Uint8Array): Uint8Array {
    const { whole } = this;
    const { graph, ways, links } = whole;
    const own = new RootedBlocks(graph, isKept);
    const [weakInAll, weakInOwn] = [whole.blocks, own].map((blocks) =>
      countWeakPoints(blocks, nodesFail(links.requirement)),
    );
    const served = this.possible.map((isPossible, v) =>
      Number(isPossible === 1 && own.rank[v] >= 0 && (ways[v] !== PROTECTED || weakInOwn[v] === weakInAll[v])),
    );
    if (links.requirement.risks === undefined) return served;
    const sites = [...ways.keys()].filter((v) => ways[v] === PROTECTED && served[v] === 1);
    for (const site of findCuttingRisks(whole, isKept, sites).keys()) served[site] = 0;
    return served;
  }

  weigh(sites: Uint8Array): number {
    const sum = this.weights.reduce((all, weight, v) => all + sites[v] * weight, 0);
    return Number.isInteger(sum) ? sum : Number(sum.toPrecision(DIGITS));
  }
}

/** For each vertex, how many single failures part it from the root. */
function countWeakPoints(blocks: RootedBlocks, countsNodes: boolean): Int32Array {
  const counts = new Int32Array(blocks.rank.length);
  for (const v of blocks.order.subarray(1)) {
    counts[v] = counts[blocks.topOf(v)] + Number(countsNodes) + Number(blocks.bridge[blocks.blockOf[v]] >= 0);
  }
  return counts;
}
