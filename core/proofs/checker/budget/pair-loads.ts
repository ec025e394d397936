import type { CheckedCut } from './cuts';

/** What weighted cuts put on the pairs that no file lists. */
export class PairLoads {
  /** By vertex: the weight of the cuts that have it inside. No pair bears more than its two ends have here. */
  readonly held: Float64Array;
  private readonly cutsAt: (Set<CheckedCut> | undefined)[] = [];

  constructor(
    vertexCount: number,
    private readonly weightOf: Map<CheckedCut, number>,
  ) {
    this.held = new Float64Array(vertexCount);
    for (const [cut, weight] of weightOf) {
      for (const v of cut.inside!) {
        this.held[v] += weight;
        (this.cutsAt[v] ??= new Set()).add(cut);
      }
    }
  }

  /** In the direction that bears more. */
  between(u: number, v: number): number {
    const [[outOfU, intoU], [outOfV, intoV]] = [this.leaving(u, v), this.leaving(v, u)];
    return Math.max(outOfU + intoV, intoU + outOfV);
  }

  /** Of the cuts that the pair leaves at u: the weight that counts it when it leads out, and when it leads in. */
  private leaving(u: number, v: number): [number, number] {
    let [outward, inward] = [0, 0];
    for (const cut of this.cutsAt[u] ?? []) {
      const { way, failedLink: link, failedNode } = cut;
      const hasFailed = failedNode === v || (link?.u === u && link.v === v) || (link?.u === v && link.v === u);
      if (hasFailed || this.cutsAt[v]?.has(cut)) continue;
      if (way !== 'in') outward += this.weightOf.get(cut)!;
      if (way !== 'out') inward += this.weightOf.get(cut)!;
    }
    return [outward, inward];
  }
}
