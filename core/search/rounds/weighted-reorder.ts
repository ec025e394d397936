import type { EdgeMask } from '../../graph/graph';
import { Pacer } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import type { Kernel } from '../kernels/kernel';
import { TUNING } from '../tuning';
import { EdgeCover } from './edge-cover';
import { NestedOrder } from './nested-order';
import { StOrder } from './st-order';
import type { Walk } from './walk';

const { redrawnNoise, widenedShare, leastCostShare } = TUNING.rounds;

/**
 * Re-ordering with costs, and for link failures. For a fixed order, the cheapest edges that fill every slot are a cover
 * of least cost. Costs leave no plateau to drift on, so the temperature adds noise to them, in step with the costs nearby.
 */
export class WeightedReorderer implements Walk {
  cost = 0;

  private readonly costs: Float64Array;
  private readonly order: StOrder;
  private readonly cover: EdgeCover;
  private readonly mask: EdgeMask;
  private readonly chosen: Int32Array;
  private count = 0;
  // By free edge: how far noise reaches at temperature 1, the noise itself, and the cost with it.
  private readonly reach: Float64Array;
  private readonly noise: Float64Array;
  private readonly noisy: Float64Array;
  /** For link failures: 1 at the slots that the answer has filled so far. */
  private readonly filled: Uint8Array;

  constructor(
    readonly kernel: Kernel,
    answer: EdgeMask,
    private readonly random: Random,
  ) {
    const { graph, freeCount, survive } = kernel;
    this.costs = kernel.costs ?? new Float64Array(freeCount).fill(1);
    this.order = survive === 'nodes' ? new StOrder(kernel) : new NestedOrder(kernel);
    this.cover = new EdgeCover(graph.vertexCount, freeCount, new Pacer(kernel.poll));
    this.mask = new Uint8Array(freeCount);
    this.chosen = new Int32Array(freeCount + 1);
    this.reach = nearbyCosts(kernel, this.costs, answer);
    this.noise = this.reach.map((reach) => reach * (2 * random.fraction() - 1));
    this.noisy = new Float64Array(freeCount);
    this.filled = new Uint8Array(survive === 'nodes' ? 0 : 2 * graph.vertexCount + 2);
    this.load(answer);
  }

  load(answer: EdgeMask): void {
    const { mask, chosen, costs } = this;
    if (answer !== mask) mask.set(answer);
    let count = 0;
    for (let e = 0; e < mask.length; e++) {
      chosen[count] = e;
      count += mask[e];
    }
    let cost = 0;
    for (let i = 0; i < count; i++) cost += costs[chosen[i]];
    this.count = count;
    this.cost = cost;
  }

  answer(): EdgeMask {
    return this.mask.slice();
  }

  step(temperature: number): number {
    const { cover, mask, order } = this;
    const { graph, freeCount } = this.kernel;
    const st = order.draw(this.chosen, this.count, this.random);
    const { s, t } = order;
    cover.leastUp.fill(Infinity);
    cover.leastDown.fill(Infinity);
    cover.leastDown[s] = cover.leastUp[order instanceof NestedOrder ? s : t] = 0;
    if (order instanceof NestedOrder) this.assignNested(order);
    else this.assignSlots(st);
    mask.fill(0);
    const operations = cover.solve(temperature > 0 ? this.addNoise(temperature) : this.costs, mask);
    if (st < freeCount && !(order instanceof NestedOrder)) mask[st] = 1;
    this.load(mask);
    return operations + 2 * graph.vertexCount + 4 * order.runCount + 50;
  }

  private assignSlots(st: number): void {
    const { upAt, downAt, leastUp, leastDown, nobody } = this.cover;
    const { position } = this.order;
    const { ends, edgeCount } = this.kernel.graph;
    const { freeCount } = this.kernel;
    for (let e = 0; e < freeCount; e++) {
      const later = (position[ends[2 * e]] - position[ends[2 * e + 1]]) >>> 31;
      upAt[e] = ends[2 * e + 1 - later];
      downAt[e] = ends[2 * e + later];
    }
    if (st < freeCount) upAt[st] = downAt[st] = nobody;
    for (let e = freeCount; e < edgeCount; e++) {
      const later = (position[ends[2 * e]] - position[ends[2 * e + 1]]) >>> 31;
      if (e !== st) leastUp[ends[2 * e + 1 - later]] = leastDown[ends[2 * e + later]] = 0;
    }
  }

  /**
   * An edge from a vertex to one whose span holds it can fill either of its slots. The answer's fill what is missing.
   */
  private assignNested(order: NestedOrder): void {
    const { upAt, downAt, leastUp, leastDown, nobody } = this.cover;
    const { mask, filled, random } = this;
    const { ends, edgeCount } = this.kernel.graph;
    const { position, closing } = order;
    order.widen(widenedShare, random);
    filled.fill(0);
    const waiting: number[] = [];
    const assign = (e: number, up: number, down: number): void => {
      if (e >= mask.length) leastUp[up] = leastDown[down] = 0;
      else {
        upAt[e] = up;
        downAt[e] = down;
        if (mask[e] === 0) return;
      }
      filled[2 * up + 1] = filled[2 * down] = 1;
    };
    for (let e = edgeCount - 1; e >= 0; e--) {
      const u = ends[2 * e];
      const v = ends[2 * e + 1];
      const up = closing[u] < closing[v] ? u : closing[v] < closing[u] ? v : nobody;
      const down = position[u] > position[v] ? u : position[v] > position[u] ? v : nobody;
      if (up !== down) assign(e, up, down);
      else if (e >= mask.length || mask[e] === 1) waiting.push(e, up);
      else if (random.bits() < 0) assign(e, up, nobody);
      else assign(e, nobody, up);
    }
    for (let i = 0; i < waiting.length; i += 2) {
      const v = waiting[i + 1];
      const goesUp = filled[2 * v] === filled[2 * v + 1] ? random.bits() < 0 : filled[2 * v] === 1;
      assign(waiting[i], goesUp ? v : nobody, goesUp ? nobody : v);
    }
  }

  private addNoise(temperature: number): Float64Array {
    const { costs, reach, noise, noisy, random } = this;
    for (let left = redrawnNoise * noise.length; left > 0; left--) {
      const e = random.below(noise.length);
      noise[e] = (reach[e] * random.bits()) / 2 ** 31;
    }
    for (let e = 0; e < noise.length; e++)
      noisy[e] = Math.max(costs[e] + temperature * noise[e], leastCostShare * costs[e]);
    return noisy;
  }
}

/** For each free edge, what the answer's edges at its ends cost. */
function nearbyCosts({ graph, freeCount }: Kernel, costs: Float64Array, answer: EdgeMask): Float64Array {
  const { vertexCount, ends } = graph;
  const sum = new Float64Array(vertexCount);
  const count = new Int32Array(vertexCount);
  for (let i = 0; i < 2 * freeCount; i++) {
    if (answer[i >> 1] === 0) continue;
    sum[ends[i]] += costs[i >> 1];
    count[ends[i]]++;
  }
  return costs.map((cost, e) => {
    const u = ends[2 * e];
    const v = ends[2 * e + 1];
    return (cost + sum[u] + sum[v]) / (1 + count[u] + count[v]);
  });
}
