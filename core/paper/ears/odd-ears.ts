import { internalError } from '../../base/errors';
import type { Adjacency, EdgeMask } from '../../graph/graph';
import { IntList, type PackedLists } from '../../graph/int-list';
import type { AlternatingForest } from '../../graph/matching/alternating-forest';
import { Matcher } from '../../graph/matching/matching';
import type { Pacer } from '../../graph/pacer';
import { scratchBytes, scratchInts } from '../../graph/scratch';
import { NO_CYCLE, OddCycles } from './odd-cycles';

/**
 * An open decomposition of a 2-connected factor-critical graph into odd ears (Lovász and Plummer), in O(m log n) once a matching
 * is known that misses only the root. The vertices from `listedCount` on have degree 2, and are left out of the ears' lists.
 */
export function buildOddEars(graph: Adjacency, listedCount: number, suggested: EdgeMask, pacer: Pacer): PackedLists {
  const matcher = new Matcher(graph.vertexCount, suggested, pacer);
  const root = matcher.matchAllButOne(graph);
  if (root < 0) throw internalError('subdividing the even edges left no near-perfect matching');
  const cycles = new OddCycles(graph, matcher.forest, root, pacer);
  return new EarBuilder(cycles, matcher.forest, listedCount, pacer).buildFrom(root);
}

/**
 * Unfolds the nested cycles. An ear that enters a cycle's block runs on to its top, and so builds two or more of its vertices.
 * Once the smaller blocks that it has entered are built whole, the rest of the cycle is an odd path between two different built
 * vertices: the next ear.
 *
 *          top
 *         ⫽    \          ⫽  an earlier ear, which came in at q
 *    ═══ q      ◯         ◯  a smaller block, which the new ear enters in its turn
 *         \    /
 *          u - v          uv closed the cycle
 */
class EarBuilder {
  private readonly starts = new IntList();
  private readonly items: IntList;
  /** The newest ear, from end to end. */
  private readonly ear = new IntList();
  private readonly isBuilt: Uint8Array;
  private readonly isEntered: Uint8Array;
  /** A linked stack of the cycles that are entered and not built, each above those that enclose it. */
  private nextDue = NO_CYCLE;
  private readonly dueAfter: Int32Array;

  constructor(
    private readonly cycles: OddCycles,
    private readonly forest: AlternatingForest,
    private readonly listedCount: number,
    private readonly pacer: Pacer,
  ) {
    const vertexCount = cycles.firstCycleOf.length;
    this.items = new IntList(2 * listedCount);
    this.isBuilt = scratchBytes(vertexCount);
    this.isEntered = scratchBytes(vertexCount);
    this.dueAfter = scratchInts(vertexCount);
  }

  buildFrom(root: number): PackedLists {
    this.isBuilt[root] = this.isEntered[NO_CYCLE] = 1;
    this.enter(this.cycles.atRoot);
    while (this.nextDue !== NO_CYCLE) {
      const cycle = this.nextDue;
      this.nextDue = this.dueAfter[cycle];
      this.buildRestOf(cycle);
    }
    this.starts.push(this.items.length);
    return { starts: this.starts.toArray(), items: this.items.toArray() };
  }

  /** An ear that came in at a vertex which this cycle turned even has taken the closing edge. Then the rest lies above that vertex. */
  private buildRestOf(cycle: number): void {
    const {
      firstEntry,
      entries: { items: entries },
    } = this.cycles;
    this.buildThrough(entries[firstEntry[cycle]], entries[firstEntry[cycle] + 1]);
    for (let at = firstEntry[cycle] + 2; at < firstEntry[cycle + 1]; at++)
      this.buildThrough(entries[at], this.forest.parent[entries[at]]);
  }

  /** Builds the ear that goes on from both ends of the edge uv by their alternating paths, unless it is trivial. */
  private buildThrough(u: number, v: number): void {
    const { ear, isBuilt } = this;
    this.pacer.spend(1);
    if (isBuilt[u] === 1 && isBuilt[v] === 1) return;
    ear.length = 0;
    this.appendPathToBuilt(u);
    ear.reverse();
    this.appendPathToBuilt(v);
    for (let i = 1; i < ear.length - 1; i++) {
      isBuilt[ear.items[i]] = 1;
      this.enter(this.cycles.firstCycleOf[ear.items[i]]);
    }
    this.listEar();
  }

  private appendPathToBuilt(start: number): void {
    let v = start;
    while (this.isBuilt[v] === 0) v = this.forest.appendStretch(v, this.ear);
    this.ear.push(v);
  }

  /** Stacks the cycle and those around it, as far as they are not entered yet. */
  private enter(innermost: number): void {
    const { isEntered, dueAfter } = this;
    const { enclosing } = this.cycles;
    if (isEntered[innermost] === 1) return;
    for (let cycle = innermost; isEntered[cycle] === 0; cycle = enclosing[cycle]) {
      isEntered[cycle] = 1;
      dueAfter[cycle] = isEntered[enclosing[cycle]] === 0 ? enclosing[cycle] : this.nextDue;
    }
    this.nextDue = innermost;
  }

  private listEar(): void {
    const { items } = this;
    const { items: path, length } = this.ear;
    this.starts.push(items.length);
    for (let i = 0; i < length; i++) if (path[i] < this.listedCount) items.push(path[i]);
    // The root was left out at both ends of the first ear, so its neighbour takes over.
    if (path[0] >= this.listedCount) items.push(items.items[0]);
    this.pacer.spend(length);
  }
}
