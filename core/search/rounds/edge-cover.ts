import type { Pacer } from '../../graph/pacer';
import { TUNING } from '../tuning';

const NONE = -1;
const { mostBids, mostReached } = TUNING.rounds;

/**
 * The cheapest edges that fill every slot, where an edge fills an up slot and a down slot. A slot can always take its
 * cheapest edge, so an edge that serves two gains what those cost, less its own cost. That leaves a matching of
 * greatest gain, in which up slots bid for down slots (Jonker and Volgenant 1987). Searches stay local, as any slot may
 * give up.
 */
export class EdgeCover {
  /** By edge: the vertices whose slots it fills. `nobody` where it fills just one. */
  readonly upAt: Int32Array;
  readonly downAt: Int32Array;
  readonly nobody: number;
  /** By vertex: what its cheapest edge costs. The caller sets 0 where a slot is filled already, and else Infinity. */
  readonly leastUp: Float64Array;
  readonly leastDown: Float64Array;

  private readonly cheapestUp: Int32Array;
  private readonly cheapestDown: Int32Array;
  /** Each up slot's gainful edges, as a linked list. */
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: Int32Array;
  private readonly gain: Float64Array;
  /** By vertex: the matched edge, or NONE. */
  private readonly upEdge: Int32Array;
  private readonly downEdge: Int32Array;
  private readonly price: Float64Array;
  // Dijkstra's search, by down slot: the least loss with which it changes hands, and the edge that takes it.
  private readonly loss: Float64Array;
  private readonly cameBy: Int32Array;
  private readonly reached: Int32Array;
  private operations = 0;

  constructor(
    vertexCount: number,
    edgeCount: number,
    private readonly pacer: Pacer,
  ) {
    const perVertex = (): Int32Array => new Int32Array(vertexCount + 1);
    this.nobody = vertexCount;
    this.upAt = new Int32Array(edgeCount);
    this.downAt = new Int32Array(edgeCount);
    this.nextEdge = new Int32Array(edgeCount);
    this.gain = new Float64Array(edgeCount);
    this.leastUp = new Float64Array(vertexCount + 1);
    this.leastDown = new Float64Array(vertexCount + 1);
    this.price = new Float64Array(vertexCount);
    this.loss = new Float64Array(vertexCount).fill(Infinity);
    this.cheapestUp = perVertex();
    this.cheapestDown = perVertex();
    this.firstEdge = perVertex();
    this.upEdge = perVertex();
    this.downEdge = perVertex();
    this.cameBy = perVertex();
    this.reached = perVertex();
  }

  /** Marks the edges in `answer`. Costs are above 0. Returns a count of the operations. */
  solve(costs: Float64Array, answer: Uint8Array): number {
    const { nobody, upEdge, downEdge, cheapestUp, cheapestDown, firstEdge } = this;
    this.operations = 2 * costs.length + 2 * nobody;
    this.listGains(costs);
    upEdge.fill(NONE);
    downEdge.fill(NONE);
    this.price.fill(0);
    for (let v = 0; v < nobody; v++) if (firstEdge[v] !== NONE) this.bid(v);
    for (let v = 0; v < nobody; v++) {
      const up = upEdge[v] === NONE ? cheapestUp[v] : upEdge[v];
      if (up !== NONE) answer[up] = 1;
      if (downEdge[v] === NONE && cheapestDown[v] !== NONE) answer[cheapestDown[v]] = 1;
    }
    return this.operations;
  }

  private listGains(costs: Float64Array): void {
    const { upAt, downAt, leastUp, leastDown, cheapestUp, cheapestDown, firstEdge, nextEdge, gain } = this;
    leastUp[this.nobody] = leastDown[this.nobody] = 0;
    cheapestUp.fill(NONE);
    cheapestDown.fill(NONE);
    for (let e = 0; e < costs.length; e++) {
      const cost = costs[e];
      if (cost < leastUp[upAt[e]]) {
        leastUp[upAt[e]] = cost;
        cheapestUp[upAt[e]] = e;
      }
      if (cost < leastDown[downAt[e]]) {
        leastDown[downAt[e]] = cost;
        cheapestDown[downAt[e]] = e;
      }
    }
    this.pacer.spend(costs.length);
    firstEdge.fill(NONE);
    for (let e = 0; e < costs.length; e++) {
      const u = upAt[e];
      if ((gain[e] = leastUp[u] + leastDown[downAt[e]] - costs[e]) <= 0) continue;
      nextEdge[e] = firstEdge[u];
      firstEdge[u] = e;
    }
  }

  /** The slot takes its most profitable edge, and raises that price until the next best is as good. */
  private bid(first: number): void {
    const { upAt, downAt, firstEdge, nextEdge, gain, price, upEdge, downEdge } = this;
    this.pacer.spend(4);
    for (let u = first, bids = 0; ; bids++) {
      if (bids === mostBids) return this.search(u);
      let edge = NONE;
      let best = 0;
      let second = 0;
      for (let e = firstEdge[u]; e !== NONE; e = nextEdge[e]) {
        const profit = gain[e] - price[downAt[e]];
        if (profit > best) {
          second = best;
          best = profit;
          edge = e;
        } else if (profit > second) second = profit;
      }
      this.operations += 2;
      if (edge === NONE) return;
      const w = downAt[edge];
      const evicted = downEdge[w];
      price[w] += best - second;
      upEdge[u] = downEdge[w] = edge;
      if (evicted === NONE) return;
      upEdge[(u = upAt[evicted])] = NONE;
    }
  }

  /** The most profitable chain of evictions. It ends at a free down slot, or with an up slot that gives up. */
  private search(first: number): void {
    const { upAt, downAt, firstEdge, nextEdge, gain, price, upEdge, downEdge, loss, cameBy, reached } = this;
    let end = NONE;
    let endLoss = 0;
    let settled = 0;
    let count = 0;
    for (let u = first, lossAtU = 0, level = -Infinity; count < mostReached;) {
      for (let e = firstEdge[u]; e !== NONE; e = nextEdge[e]) {
        const w = downAt[e];
        const through = Math.max(level, lossAtU + price[w] - gain[e]);
        if (through >= loss[w] || through >= endLoss) continue;
        if (loss[w] === Infinity) reached[count++] = w;
        loss[w] = through;
        cameBy[w] = e;
        if (downEdge[w] !== NONE) continue;
        end = w;
        endLoss = through;
      }
      this.operations += 4 + ((count - settled) >> 2);
      if (settled === count) break;
      let nearest = settled;
      for (let i = settled + 1; i < count; i++) if (loss[reached[i]] < loss[reached[nearest]]) nearest = i;
      const w = reached[nearest];
      if ((level = loss[w]) >= endLoss) break;
      reached[nearest] = reached[settled];
      reached[settled++] = w;
      u = upAt[downEdge[w]];
      lossAtU = level + gain[downEdge[w]] - price[w];
      if (lossAtU >= endLoss) continue;
      end = w;
      endLoss = lossAtU;
    }
    for (let i = 0; i < settled; i++) price[reached[i]] += Math.max(0, endLoss - loss[reached[i]]);
    for (let i = 0; i < count; i++) loss[reached[i]] = Infinity;
    if (end !== NONE && downEdge[end] !== NONE) upEdge[upAt[downEdge[end]]] = NONE;
    for (let w = end; w !== NONE;) {
      const edge = cameBy[w];
      const released = upEdge[upAt[edge]];
      upEdge[upAt[edge]] = downEdge[w] = edge;
      w = released === NONE ? NONE : downAt[released];
    }
  }
}
