import { internalError } from '../../base/errors';
import { Pacer } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import type { Kernel } from '../kernels/kernel';

/** Up to this degree, a vertex's neighbours are all scanned at each visit, which draws among them evenly. */
const SMALL_DEGREE = 4;
const SCANNED = -1;

/**
 * Random st-orders of a kernel's answers (Tarjan 1986), O(n) each: s is first, t is last, and every other vertex has a
 * neighbour before it and one after it.
 *
 * A good answer is mostly long paths, so the depth-first search works on runs: a tree path through vertices of degree 2,
 * and the vertex that ends it. A run has one lowpoint and takes consecutive places.
 */
export class StOrder {
  /** Each vertex's place in the latest order. */
  readonly position: Int32Array;

  /** The answer's adjacency, in the room that the kernel's takes. Fixed edges come first and are written once. */
  protected readonly neighbours: Int32Array;
  protected readonly end: Int32Array;
  private readonly fixedEnd: Int32Array;
  /** The exclusive or of a vertex's neighbours: at degree 2, one of them gives the other in a single load. */
  private readonly link: Int32Array;
  private readonly fixedLink: Int32Array;
  private readonly runOf: Int32Array;
  protected readonly preorder: Int32Array;
  // The rest are indexed by run. Run r is preorder[runStart[r]] … preorder[runStart[r + 1] - 1].
  protected readonly runStart: Int32Array;
  protected readonly parent: Int32Array;
  protected readonly low: Int32Array;
  /** Where the scan of a large vertex began; once the run is done, the vertices in its subtree. */
  protected readonly size: Int32Array;
  /** How many arcs have been scanned, or SCANNED; afterwards, the first of the places that the subtree has left to give. */
  protected readonly cursor: Int32Array;
  protected readonly rangeEnd: Int32Array;
  protected readonly plus: Uint8Array;
  private readonly unseenNeighbours = new Int32Array(SMALL_DEGREE);
  private readonly pacer: Pacer;
  /** How many runs the latest search took. */
  runCount = 0;
  /** What `draw` drew last. */
  s = -1;
  t = -1;

  constructor(protected readonly kernel: Kernel) {
    const { vertexCount, edgeCount, ends, firstArc } = kernel.graph;
    const perVertex = (): Int32Array => new Int32Array(vertexCount);
    this.pacer = new Pacer(kernel.poll);
    this.position = perVertex();
    this.end = perVertex();
    this.link = perVertex();
    this.fixedLink = perVertex();
    this.runOf = perVertex();
    this.preorder = perVertex();
    this.runStart = new Int32Array(vertexCount + 1);
    this.parent = perVertex();
    this.low = perVertex();
    this.size = perVertex();
    this.cursor = perVertex();
    this.rangeEnd = perVertex();
    this.plus = new Uint8Array(vertexCount);
    this.neighbours = new Int32Array(2 * edgeCount);
    this.fixedEnd = firstArc.slice(0, vertexCount);
    for (let i = 2 * kernel.freeCount; i < 2 * edgeCount; i++) {
      this.neighbours[this.fixedEnd[ends[i]]++] = ends[i ^ 1];
      this.fixedLink[ends[i]] ^= ends[i ^ 1];
    }
  }

  /** As `compute`, with a random edge of the answer for st. Returns that edge. */
  draw(chosen: Int32Array, count: number, random: Random): number {
    const { graph, freeCount } = this.kernel;
    const drawn = random.below(2 * (count + graph.edgeCount - freeCount));
    const index = drawn >> 1;
    const st = index < count ? chosen[index] : freeCount + index - count;
    this.s = graph.ends[2 * st + (drawn & 1)];
    this.t = graph.ends[2 * st + (~drawn & 1)];
    this.compute(chosen, count, this.s, this.t, random);
    return st;
  }

  /** Orders the answer that has the first `count` of the `chosen` free edges, and the edge st. */
  compute(chosen: Int32Array, count: number, s: number, t: number, random: Random): void {
    const { neighbours, end, link } = this;
    const { ends } = this.kernel.graph;
    end.set(this.fixedEnd);
    link.set(this.fixedLink);
    for (let i = 0; i < count; i++) {
      const u = ends[2 * chosen[i]];
      const v = ends[2 * chosen[i] + 1];
      neighbours[end[u]++] = v;
      neighbours[end[v]++] = u;
      link[u] ^= v;
      link[v] ^= u;
    }
    this.pacer.spend(count);
    this.search(s, t, random);
    this.place();
    this.pacer.spend(this.position.length);
  }

  /** The edge to the parent needs no care: in a 2-connected graph, every lowpoint is above the parent anyway. */
  private search(s: number, t: number, random: Random): void {
    const { runOf, preorder, runStart, parent, low, size, cursor } = this;
    runOf.fill(-1);
    runOf[s] = 0;
    preorder[0] = s;
    cursor[0] = 0;
    runStart[1] = this.runCount = 1;
    for (let run = this.openRun(0, t); ;) {
      const next = cursor[run] === SCANNED ? -1 : this.drawUnseenNeighbour(run, random);
      if (next >= 0) {
        run = this.openRun(run, next);
        continue;
      }
      size[run] = runStart[this.runCount] - runStart[run];
      const above = parent[run];
      if (above === 0 && runStart[this.runCount] === runOf.length) return;
      if (run === 0) throw internalError('the search has reached an answer that is not connected');
      if (low[run] < low[above]) low[above] = low[run];
      run = above;
    }
  }

  private openRun(above: number, first: number): number {
    const { runOf, preorder, runStart, end, link } = this;
    const { firstArc } = this.kernel.graph;
    const run = this.runCount++;
    let seen = runStart[run];
    for (let from = preorder[runStart[above + 1] - 1], v = first; ;) {
      runOf[v] = run;
      preorder[seen++] = v;
      if (end[v] - firstArc[v] !== 2) break;
      const next = link[v] ^ from;
      if (runOf[next] >= 0) break;
      from = v;
      v = next;
    }
    runStart[run + 1] = seen;
    this.parent[run] = above;
    this.low[run] = run;
    this.cursor[run] = 0;
    return run;
  }

  /** Of the run's last vertex, or -1. The same scan lowers the run's lowpoint. */
  private drawUnseenNeighbour(run: number, random: Random): number {
    const { neighbours, runOf, size, cursor, unseenNeighbours } = this;
    const v = this.preorder[this.runStart[run + 1] - 1];
    const first = this.kernel.graph.firstArc[v];
    const degree = this.end[v] - first;
    let lowest = this.low[run];
    let next = -1;
    if (degree <= SMALL_DEGREE) {
      let unseen = 0;
      for (let arc = first; arc < first + degree; arc++) {
        const other = runOf[neighbours[arc]];
        // Without a branch, which would often be mispredicted. An unseen neighbour's -1 counts as the greatest integer.
        const below = (other & 0x7fffffff) - lowest;
        lowest += below & (below >> 31);
        unseenNeighbours[unseen] = neighbours[arc];
        unseen += other >>> 31;
      }
      if (unseen > 0) next = unseenNeighbours[unseen === 1 ? 0 : random.below(unseen)];
      if (unseen === 1) cursor[run] = SCANNED;
    } else {
      if (cursor[run] === 0) size[run] = random.below(degree);
      while (next < 0 && cursor[run] < degree) {
        const w = neighbours[first + ((size[run] + cursor[run]++) % degree)];
        if (runOf[w] < 0) next = w;
        else if (runOf[w] < lowest) lowest = runOf[w];
      }
    }
    this.low[run] = lowest;
    return next;
  }

  /** Each subtree takes a range of places just before or after its parent, so sizes stand in for Tarjan's linked list. */
  protected place(): void {
    const { position, preorder, runStart, parent, low, size, cursor: rangeStart, rangeEnd, plus, runCount } = this;
    plus[0] = position[preorder[0]] = 0;
    // The subtree of t goes "before" s only in name: it has every place but the first.
    rangeStart[0] = 1;
    for (let run = 1; run < runCount; run++) {
      const above = parent[run];
      const last = runStart[run + 1] - 1;
      if (run === 1 || plus[low[run]] === 0) {
        rangeStart[run] = rangeStart[above];
        let end = (rangeStart[above] += size[run]);
        for (let i = runStart[run]; i < last; i++) position[preorder[i]] = --end;
        rangeEnd[run] = end;
        plus[above] = run === 1 ? 0 : 1;
      } else {
        rangeEnd[run] = rangeEnd[above];
        let start = (rangeEnd[above] -= size[run]);
        for (let i = runStart[run]; i < last; i++) position[preorder[i]] = start++;
        rangeStart[run] = start;
        plus[above] = 0;
      }
    }
    for (let run = 1; run < runCount; run++) position[preorder[runStart[run + 1] - 1]] = rangeStart[run];
  }
}
