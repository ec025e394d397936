import type { Random } from '../../graph/random';
import type { Kernel } from '../kernels/kernel';
import { StOrder } from './st-order';

const BEFORE = 0;
const AFTER = 1;
const WITHIN = 2;

/**
 * What an st-order is for link failures. Each vertex has a span of places, and a piece that hangs on a cut vertex c
 * lies within c's span:
 *
 *   a   (-------- c --------)   b        a - c - b
 *          x     y     z                    / \
 *                                          x-y-z
 *
 * Let every vertex but s have an edge to one that opens earlier, and another edge to one that closes later. Those make
 * two trees that lead to s, and the far end of a bridge would need the bridge for both. So there is none, whatever the
 * spans.
 */
export class NestedOrder extends StOrder {
  /** Where each vertex's span closes. It opens at its `position`. Places are even, except those of widened spans. */
  readonly closing: Int32Array;
  // By run.
  private readonly side: Uint8Array;
  private readonly nextWithin: Int32Array;

  constructor(kernel: Kernel) {
    super(kernel);
    const { vertexCount } = kernel.graph;
    this.closing = new Int32Array(vertexCount);
    this.side = new Uint8Array(vertexCount);
    this.nextWithin = new Int32Array(vertexCount);
  }

  /** Draws again while s is a failing vertex: s spans all others, so anything may come to hang on it. */
  override draw(chosen: Int32Array, count: number, random: Random): number {
    for (;;) {
      const st = super.draw(chosen, count, random);
      if (!this.kernel.failing?.includes(this.s)) return st;
    }
  }

  /** Lets some branch vertices span all up to their farthest neighbours, so that what lies between may hang on them. */
  widen(share: number, random: Random): void {
    const { position, closing, neighbours, end, preorder, runStart, cursor: opens, rangeEnd: closes } = this;
    const { firstArc } = this.kernel.graph;
    for (let run = 1; run < this.runCount; run++) {
      const v = preorder[runStart[run + 1] - 1];
      opens[run] = position[v];
      closes[run] = closing[v];
      if (random.fraction() >= share || this.kernel.failing?.includes(v)) continue;
      for (let arc = firstArc[v]; arc < end[v]; arc++) {
        opens[run] = Math.min(opens[run], closing[neighbours[arc]] + 1);
        closes[run] = Math.max(closes[run], position[neighbours[arc]] - 1);
      }
    }
    for (let run = 1; run < this.runCount; run++) {
      const v = preorder[runStart[run + 1] - 1];
      position[v] = opens[run];
      closing[v] = closes[run];
    }
  }

  /** Each vertex takes four places: its two ends, and the gaps after them. */
  protected override place(): void {
    const { position, closing, preorder, runStart, parent, size, side, nextWithin, runCount } = this;
    const { cursor: nextBefore, rangeEnd } = this;
    this.chooseSides();
    position[preorder[0]] = 0;
    nextWithin[0] = 2;
    for (let run = 1; run < runCount; run++) {
      const above = parent[run];
      const places = 4 * size[run];
      let start: number;
      if (side[run] === AFTER) start = rangeEnd[above] -= places;
      else if (side[run] === BEFORE) start = (nextBefore[above] += places) - places;
      else start = (nextWithin[above] += places) - places;
      let end = start + places;
      const last = runStart[run + 1] - 1;
      for (let i = runStart[run]; i < last; i++) {
        position[preorder[i]] = side[run] === AFTER ? (start += 4) - 4 : (end -= 4);
        closing[preorder[i]] = position[preorder[i]] + 2;
      }
      nextBefore[run] = start;
      rangeEnd[run] = end;
      position[preorder[last]] = start + nextWithin[run];
      nextWithin[run] = position[preorder[last]] + 2;
    }
    for (let run = 0; run < runCount; run++) closing[preorder[runStart[run + 1] - 1]] = nextWithin[run];
  }

  /** Leaves in `nextWithin` how many places go before each run's last vertex. */
  private chooseSides(): void {
    const { parent, low, size, plus, side, nextWithin } = this;
    nextWithin.fill(0, 0, this.runCount);
    for (let run = 1; run < this.runCount; run++) {
      const above = parent[run];
      side[run] = low[run] === above ? WITHIN : plus[low[run]] === 0 ? BEFORE : AFTER;
      plus[above] = side[run] === BEFORE ? 1 : 0;
      if (side[run] === BEFORE) nextWithin[above] += 4 * size[run];
    }
  }
}
