import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { Pacer } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import { NestedOrder } from '../rounds/nested-order';
import { StOrder } from '../rounds/st-order';
import type { RawKernel, Kernel } from './kernel';

// The first vertices of an interval stand for all that is before it, all that is after it, and what joins those.
const BEFORE = 0;
const AFTER = 1;
const ROOT = 2;
const FIRST_OWN = 3;

/**
 * Each stands for many vertices, which only the order holds together. So nothing may hang on one, even where links
 * fail.
 */
export const BORDERS = [BEFORE, AFTER];

export type Interval = RawKernel & { readonly parentEdge: Int32Array };

/**
 * Cuts an answer into intervals of a random st-order, in O(m). The answer's edges between intervals are fixed, and the
 * others are left out. Any valid answers for the intervals have orders that make one for the whole, so they always fit
 * together.
 *
 *   s | - - - 1 - - - | - - - 2 - - - | - - - 3 - - - | t     =>     BEFORE | - - - 2 - - - | AFTER
 *                                                                       \________ ROOT ________/
 */
export class IntervalCutter {
  private readonly order: StOrder;
  // By vertex. The root is s where links fail, as its span holds all others.
  private readonly intervalOf: Int32Array;
  private readonly numberOf: Int32Array;
  private readonly chosen: Int32Array;

  constructor(readonly kernel: Kernel) {
    this.order = kernel.survive === 'nodes' ? new StOrder(kernel) : new NestedOrder(kernel);
    this.intervalOf = new Int32Array(kernel.graph.vertexCount);
    this.numberOf = new Int32Array(kernel.graph.vertexCount);
    this.chosen = new Int32Array(kernel.freeCount + 1);
  }

  cut(answer: EdgeMask, size: number, random: Random): Interval[] {
    const { kernel, order, chosen } = this;
    let count = 0;
    for (let e = 0; e < answer.length; count += answer[e++]) chosen[count] = e;
    order.draw(chosen, count, random);
    const sizes = this.assignVertices(size);
    const root = kernel.survive === 'links' ? order.s : -1;
    const lists = (capacity: number): IntList[] => sizes.map((vertices) => new IntList(capacity * vertices));
    const [ends, parentEdges] = [lists(5), lists(2)];
    const fixedEnds = lists(1);
    const { intervalOf, numberOf } = this;
    const pacer = new Pacer(kernel.poll);
    const addFixed = (u: number, v: number): void => {
      const interval = intervalOf[u];
      if (interval < 0 || interval === sizes.length) return;
      const beyond = v === root ? ROOT : intervalOf[v] < interval ? BEFORE : AFTER;
      fixedEnds[interval].push(numberOf[u]);
      fixedEnds[interval].push(intervalOf[v] === interval ? numberOf[v] : beyond);
    };
    for (let e = 0; e < kernel.graph.edgeCount; e++) {
      const u = kernel.graph.ends[2 * e];
      const v = kernel.graph.ends[2 * e + 1];
      const interval = intervalOf[u];
      pacer.spend(1);
      if (e < answer.length && interval === intervalOf[v]) {
        parentEdges[interval].push(e);
        ends[interval].push(numberOf[u]);
        ends[interval].push(numberOf[v]);
      } else if (e >= answer.length || answer[e] === 1) {
        addFixed(u, v);
        if (interval !== intervalOf[v]) addFixed(v, u);
      }
    }
    return sizes.map((vertexCount, i) => {
      const fixed = fixedEnds[i].view();
      ends[i].append(fixed);
      for (const side of BORDERS) if (fixed.includes(side)) ends[i].append([side, ROOT]);
      const counts = { vertexCount, freeCount: parentEdges[i].length, nearbyCount: ends[i].length / 2 };
      return { ...counts, ends: ends[i].toArray(), parentEdge: parentEdges[i].view() };
    });
  }

  /** Returns each interval's number of vertices. No border runs through a span. */
  private assignVertices(size: number): number[] {
    const { order, intervalOf, numberOf } = this;
    const { position, s, t } = order;
    const isNested = order instanceof NestedOrder;
    const closing = isNested ? order.closing : position;
    const vertexAt = new Int32Array(closing[isNested ? s : t]).fill(-1);
    for (let v = 0; v < position.length; v++) if (position[v] < vertexAt.length) vertexAt[position[v]] = v;
    const sizes = [FIRST_OWN];
    for (let place = 1, spanned = 0; place < vertexAt.length; place++) {
      const v = vertexAt[place];
      if (v < 0) continue;
      if (sizes[sizes.length - 1] >= FIRST_OWN + size && place > spanned) sizes.push(FIRST_OWN);
      intervalOf[v] = sizes.length - 1;
      numberOf[v] = sizes[sizes.length - 1]++;
      spanned = Math.max(spanned, closing[v]);
    }
    intervalOf[s] = -1;
    if (!isNested) intervalOf[t] = sizes.length;
    return sizes;
  }
}
