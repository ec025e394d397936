import { buildGraph, type EdgeMask, type Graph } from '../../graph/graph';
import { Pacer } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import type { Kernel } from '../kernels/kernel';
import { TUNING } from '../tuning';
import { StOrder } from './st-order';
import type { Walk } from './walk';

const { longestShake } = TUNING.rounds;
const EMPTY = -1;
/** A fixed edge fills the slot, or it is one of the two that s and t do not have. */
const COVERED = -2;

/**
 * Improves an answer by re-ordering, in rounds of O(m).
 *
 * In an st-order, a set of edges with st is 2-connected as soon as it fills every slot: vertex v has a "down" slot 2v for an
 * edge to an earlier vertex and an "up" slot 2v + 1 for one to a later vertex. An edge that fills two slots is a pair of a
 * bipartite matching, so each augmenting path saves an edge, and no connectivity test is ever needed.
 */
export class Reorderer implements Walk {
  /** How many free edges the answer has. */
  count = 0;

  private readonly chosen: Int32Array;
  /** The kernel with its free edges alone. */
  private readonly free: Graph;
  private readonly order: StOrder;
  /** Each slot's partner, or EMPTY, or COVERED. */
  private readonly mate: Int32Array;
  private readonly mateEdge: Int32Array;
  /** Every empty slot, and some that have been filled since they were listed. */
  private readonly empties: Int32Array;
  private emptyCount = 0;
  // The search forest of up slots, by vertex: its root or -1, and the vertex and edge that would take its partner.
  private readonly root: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly cameBy: Int32Array;
  private readonly queue: Int32Array;
  private readonly pacer: Pacer;
  private st = -1;
  private operations = 0;

  constructor(
    readonly kernel: Kernel,
    answer: EdgeMask,
    private readonly random: Random,
  ) {
    const { vertexCount, ends } = kernel.graph;
    this.free = buildGraph({ vertexCount, ends: ends.subarray(0, 2 * kernel.freeCount) }, kernel.poll);
    this.pacer = new Pacer(kernel.poll);
    this.order = new StOrder(kernel);
    this.chosen = new Int32Array(kernel.freeCount + 1);
    const perSlot = (): Int32Array => new Int32Array(2 * vertexCount);
    this.mate = perSlot();
    this.mateEdge = perSlot();
    this.empties = perSlot();
    this.queue = new Int32Array(vertexCount);
    this.root = new Int32Array(vertexCount).fill(-1);
    this.cameFrom = new Int32Array(vertexCount);
    this.cameBy = new Int32Array(vertexCount);
    this.load(answer);
  }

  /** All free edges cost the same. */
  get cost(): number {
    return this.count * (this.kernel.costs?.[0] ?? 1);
  }

  /** `temperature` is the number of pairs to break for each vertex. */
  step(temperature: number): number {
    return this.round(Math.floor(temperature * this.free.vertexCount + this.random.fraction()));
  }

  load(answer: EdgeMask): void {
    this.count = 0;
    for (let e = 0; e < this.kernel.freeCount; e++) if (answer[e] === 1) this.chosen[this.count++] = e;
  }

  answer(): EdgeMask {
    const answer = new Uint8Array(this.kernel.freeCount);
    for (let i = 0; i < this.count; i++) answer[this.chosen[i]] = 1;
    return answer;
  }

  /**
   * Without `breaks`, the answer never grows. Each break may cost an edge, which lets the search leave a local optimum.
   * Returns a count of the operations.
   */
  round(breaks: number): number {
    this.drawOrder();
    this.operations = 3 * this.free.vertexCount + 4 * this.order.runCount + 20;
    this.matchAlongAnswer();
    this.pacer.spend(this.count);
    this.augment();
    if (breaks > 0) this.breakPairs(breaks);
    this.pacer.spend(this.count);
    this.shake();
    this.collect();
    return this.operations;
  }

  private drawOrder(): void {
    this.st = this.order.draw(this.chosen, this.count, this.random);
    const { s, t } = this.order;
    this.mate.fill(EMPTY);
    this.mate[2 * s] = this.mate[2 * t + 1] = COVERED;
  }

  /** A maximal matching within the answer, which is why the count cannot grow. */
  private matchAlongAnswer(): void {
    const { mate, mateEdge, chosen, count, empties, st } = this;
    const { position } = this.order;
    const { ends, edgeCount } = this.kernel.graph;
    for (let e = this.kernel.freeCount; e < edgeCount; e++) {
      if (e === st) continue;
      const u = ends[2 * e];
      const v = ends[2 * e + 1];
      const up = (position[u] - position[v]) >>> 31;
      mate[2 * u + up] = mate[2 * v + 1 - up] = COVERED;
    }
    for (let i = 0; i < count; i++) {
      const e = chosen[i];
      const u = ends[2 * e];
      const v = ends[2 * e + 1];
      const up = (position[u] - position[v]) >>> 31;
      const a = 2 * u + up;
      const b = 2 * v + 1 - up;
      if (mate[a] !== EMPTY || mate[b] !== EMPTY || e === st) continue;
      mate[a] = b;
      mate[b] = a;
      mateEdge[a] = mateEdge[b] = e;
    }
    let emptyCount = 0;
    // Here and in `collect`, each slot is written and only some are counted, as a branch would often be mispredicted.
    for (let slot = 0; slot < mate.length; slot++) {
      empties[emptyCount] = slot;
      emptyCount += (mate[slot] >>> 31) & mate[slot];
    }
    this.emptyCount = emptyCount;
  }

  /** One breadth-first phase from all empty up slots. The next round finds what this one misses. */
  private augment(): void {
    const { mate, queue, root, cameFrom, cameBy, empties, st } = this;
    const { position } = this.order;
    const { firstArc, arcHead, arcEdge } = this.free;
    let tail = 0;
    let scanned = 0;
    for (let i = 0; i < this.emptyCount; i++) {
      const v = empties[i] >> 1;
      if ((empties[i] & 1) === 1) queue[tail++] = root[v] = v;
    }
    for (let head = 0; head < tail; head++) {
      const u = queue[head];
      if (mate[2 * root[u] + 1] !== EMPTY) continue;
      scanned += firstArc[u + 1] - firstArc[u];
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        const v = arcHead[arc];
        if (position[v] < position[u]) continue;
        const partner = mate[2 * v];
        if (partner === COVERED || arcEdge[arc] === st) continue;
        if (partner !== EMPTY) {
          const w = partner >> 1;
          if (root[w] >= 0) continue;
          root[w] = root[u];
          cameFrom[w] = u;
          cameBy[w] = arcEdge[arc];
          queue[tail++] = w;
          continue;
        }
        for (let w = u, down = 2 * v, edge = arcEdge[arc]; down !== EMPTY; edge = cameBy[w], w = cameFrom[w]) {
          const released = mate[2 * w + 1];
          this.pair(2 * w + 1, down, edge);
          down = released;
        }
        break;
      }
    }
    for (let i = 0; i < tail; i++) root[queue[i]] = -1;
    this.operations += scanned;
  }

  /** Gives random matched slots another edge, whatever pair that breaks. */
  private breakPairs(breaks: number): void {
    const { mate, mateEdge, empties } = this;
    let listed = 0;
    for (let i = 0; i < this.emptyCount; i++) if (mate[empties[i]] === EMPTY) empties[listed++] = empties[i];
    for (let i = 0; i < breaks; i++) {
      const slot = this.random.below(mate.length);
      const partner = mate[slot];
      if (partner < 0) continue;
      const arc = this.drawArc(slot, mateEdge[slot]);
      const other = 2 * this.free.arcHead[arc] + (~slot & 1);
      const evicted = other === partner || mate[other] < 0 ? slot : mate[other];
      mate[partner] = mate[evicted] = EMPTY;
      empties[listed++] = partner;
      empties[listed++] = evicted;
      if (evicted !== slot) this.pair(slot, other, this.free.arcEdge[arc]);
    }
    this.emptyCount = listed;
  }

  private pair(slot: number, other: number, edge: number): void {
    this.mate[slot] = other;
    this.mate[other] = slot;
    this.mateEdge[slot] = this.mateEdge[other] = edge;
  }

  /** A random free arc that can fill the slot, and not along the edge `avoided` unless there is no other. */
  private drawArc(slot: number, avoided: number): number {
    const { position } = this.order;
    const { firstArc, arcHead, arcEdge } = this.free;
    const v = slot >> 1;
    const first = firstArc[v];
    const end = firstArc[v + 1];
    let arc = first + this.random.below(end - first);
    let fallback = -1;
    for (let left = end - first; left > 0; left--, arc = arc + 1 === end ? first : arc + 1) {
      if ((position[v] - position[arcHead[arc]]) >>> 31 !== (slot & 1) || arcEdge[arc] === this.st) continue;
      if (arcEdge[arc] !== avoided) return arc;
      fallback = arc;
    }
    return fallback;
  }

  /** Each empty slot takes a random edge, and the slot that it evicts does the same. The matching does not shrink. */
  private shake(): void {
    const { mate, mateEdge, empties } = this;
    const { arcHead, arcEdge } = this.free;
    for (let i = 0; i < this.emptyCount; i++) {
      let slot = empties[i];
      let lost = -1;
      for (let steps = this.random.below(longestShake); steps > 0 && mate[slot] === EMPTY; steps--) {
        const arc = this.drawArc(slot, lost);
        const other = 2 * arcHead[arc] + (~slot & 1);
        const evicted = mate[other];
        this.operations += 3;
        if (evicted === COVERED || arcEdge[arc] === lost) break;
        lost = mateEdge[other];
        this.pair(slot, other, arcEdge[arc]);
        if (evicted !== EMPTY) mate[(slot = evicted)] = EMPTY;
      }
      empties[i] = slot;
    }
  }

  /** The new answer: st, the matched edges, and a random edge for each slot that is still empty. */
  private collect(): void {
    const { mate, mateEdge, empties, chosen } = this;
    const { arcHead, arcEdge } = this.free;
    let count = 0;
    if (this.st < this.kernel.freeCount) chosen[count++] = this.st;
    for (let slot = 1; slot < mate.length; slot += 2) {
      chosen[count] = mateEdge[slot];
      count += ~mate[slot] >>> 31;
    }
    for (let i = 0; i < this.emptyCount; i++) {
      const slot = empties[i];
      if (mate[slot] !== EMPTY) continue;
      const arc = this.drawArc(slot, -1);
      const other = 2 * arcHead[arc] + (~slot & 1);
      mate[slot] = COVERED;
      if (mate[other] === EMPTY) mate[other] = COVERED;
      chosen[count++] = arcEdge[arc];
    }
    this.count = count;
  }
}
