import type { Graph } from '../../graph/graph';
import type { Metric } from '../../graph/metric';
import { Pacer, type Poll } from '../../graph/pacer';
import { TUNING } from '../tuning';

export const MOST_NEIGHBOURS = TUNING.tour.neighbours;
const { leastLpValue } = TUNING.tour;
/** Puts the edges that the LP uses before all others. */
const USED_WEIGHT = 1e-9;

/** The few vertices that a move may join each vertex to, cheapest first. */
export class Neighbours {
  /** MOST_NEIGHBOURS places for each vertex. One that is not used holds -1, and costs Infinity. */
  readonly heads: Int32Array;
  readonly costs: Float64Array;

  /** Edges that the relaxation uses come before cheaper ones that it does not. */
  constructor(
    graph: Graph,
    edgeCosts: Float64Array,
    private readonly pairs: Metric,
    hint?: Float64Array,
    poll?: Poll,
  ) {
    const pacer = new Pacer(poll);
    const { vertexCount, firstArc, arcHead, arcEdge } = graph;
    this.heads = new Int32Array(MOST_NEIGHBOURS * vertexCount).fill(-1);
    this.costs = new Float64Array(MOST_NEIGHBOURS * vertexCount).fill(Infinity);
    const costOf = (arc: number): number => edgeCosts[arcEdge[arc]];
    const rankOf = (arc: number): number =>
      costOf(arc) * ((hint?.[arcEdge[arc]] ?? 0) > leastLpValue ? USED_WEIGHT : 1);
    for (let v = 0; v < vertexCount; v++) {
      const arcs: number[] = [];
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) arcs.push(arc);
      pacer.spend(10 * arcs.length);
      const best: number[] = [];
      for (const arc of arcs.sort((a, b) => rankOf(a) - rankOf(b))) {
        if (best.length < MOST_NEIGHBOURS && best.every((other) => arcHead[other] !== arcHead[arc])) best.push(arc);
      }
      best
        .sort((a, b) => costOf(a) - costOf(b))
        .forEach((arc, i) => {
          this.heads[MOST_NEIGHBOURS * v + i] = arcHead[arc];
          this.costs[MOST_NEIGHBOURS * v + i] = costOf(arc);
        });
    }
  }

  /** Of any pair. The lists come first, as an existing link costs less than its length. */
  cost(u: number, v: number): number {
    const { heads, costs } = this;
    for (let i = MOST_NEIGHBOURS * u; i < MOST_NEIGHBOURS * (u + 1); i++) if (heads[i] === v) return costs[i];
    for (let i = MOST_NEIGHBOURS * v; i < MOST_NEIGHBOURS * (v + 1); i++) if (heads[i] === u) return costs[i];
    return this.pairs.distance(u, v);
  }
}
