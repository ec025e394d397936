import type { Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Activity } from './activity';
import { Clauses, LITERALS, SIZE } from './clauses';

// The literal 2e says that the cycle takes edge e, and 2e + 1 that it skips it.
// A reason is a clause, or one of these, or AT_VERTEX - v for the degree of v.
export const NONE = -1;
/** The edge would close a subcycle. */
export const SUBCYCLE = -2;
export const AT_VERTEX = -3;

/** The literals that hold so far, in the order in which they were decided or followed. */
export class Trail {
  length = 0;
  operations = 0;
  /** After a conflict other than a clause's: the literal that brought it about. */
  culprit = 0;
  readonly literals: Int32Array;
  /** Where each level from 1 on starts in `literals`. */
  readonly decisions = new IntList();
  /** By literal: 1, -1, or 0 while it is open. */
  readonly truth: Int8Array;
  /** By edge, as are the next two. */
  readonly levels: Int32Array;
  readonly reasons: Int32Array;
  /** 1 if it was taken when it last had a value. */
  readonly phases: Uint8Array;
  /** At 2v and 2v + 1: the first two edges that v took. */
  readonly takenEdges: Int32Array;
  readonly clauses: Clauses;
  private propagated = 0;
  /** At 2v, how many more edges v may take, and at 2v + 1, how many more it may skip. */
  private readonly room: Int32Array;
  /** For the end of a path of taken edges, its other end. A vertex without any is its own. */
  private readonly farEnd: Int32Array;
  /** For the end of a path, its number of vertices. */
  private readonly pathSize: Int32Array;
  /** At 2e and 2e + 1: the far ends that edge e joined, or -1. */
  private readonly joined: Int32Array;
  /** The size of the path at the first of those. */
  private readonly joinedSize: Int32Array;

  constructor(
    readonly graph: Graph,
    private readonly activity: Activity,
  ) {
    const { vertexCount, edgeCount, firstArc } = graph;
    this.literals = new Int32Array(edgeCount);
    this.truth = new Int8Array(2 * edgeCount);
    this.levels = new Int32Array(edgeCount);
    this.reasons = new Int32Array(edgeCount);
    this.phases = new Uint8Array(edgeCount);
    this.takenEdges = new Int32Array(2 * vertexCount);
    this.clauses = new Clauses(2 * edgeCount);
    this.room = new Int32Array(2 * vertexCount).map((_, i) =>
      i % 2 === 0 ? 2 : firstArc[(i >> 1) + 1] - firstArc[i >> 1] - 2,
    );
    this.farEnd = new Int32Array(vertexCount).map((_, v) => v);
    this.pathSize = new Int32Array(vertexCount).fill(1);
    this.joined = new Int32Array(2 * edgeCount).fill(-1);
    this.joinedSize = new Int32Array(edgeCount);
    for (let v = 0; v < vertexCount; v++) if (this.room[2 * v + 1] === 0) this.settle(v, 0);
  }

  get level(): number {
    return this.decisions.length;
  }

  decide(literal: number): void {
    this.decisions.push(this.length);
    this.assign(literal, NONE);
  }

  assign(literal: number, reason: number): void {
    const { room } = this;
    const { ends } = this.graph;
    const edge = literal >> 1;
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.levels[edge] = this.decisions.length;
    this.reasons[edge] = reason;
    this.literals[this.length++] = literal;
    for (let end = 2 * edge; end < 2 * edge + 2; end++) {
      const slot = 2 * ends[end] + (literal & 1);
      if (--room[slot] >= 0 && (literal & 1) === 0) this.takenEdges[slot + 1 - room[slot]] = edge;
    }
  }

  backtrack(level: number): void {
    if (level >= this.level) return;
    const { room, truth, joined, farEnd, pathSize } = this;
    const { ends } = this.graph;
    const length = this.decisions.items[level];
    for (let at = this.length - 1; at >= length; at--) {
      const literal = this.literals[at];
      const edge = literal >> 1;
      const u = ends[2 * edge];
      const v = ends[2 * edge + 1];
      truth[literal] = truth[literal ^ 1] = 0;
      room[2 * u + (literal & 1)]++;
      room[2 * v + (literal & 1)]++;
      this.phases[edge] = 1 - (literal & 1);
      this.activity.restore(edge);
      const a = joined[2 * edge];
      if (a < 0) continue;
      const b = joined[2 * edge + 1];
      farEnd[a] = u;
      farEnd[b] = v;
      pathSize[b] -= pathSize[a] = this.joinedSize[edge];
      joined[2 * edge] = -1;
    }
    this.length = this.propagated = length;
    this.decisions.length = level;
  }

  /** Draws all consequences. Returns the reason that fails, or NONE. */
  propagate(): number {
    const { room } = this;
    const { ends } = this.graph;
    while (this.propagated < this.length) {
      const literal = this.literals[this.propagated++];
      const skips = literal & 1;
      this.operations += 8;
      this.culprit = literal;
      for (let end = literal - skips; end < literal - skips + 2; end++) {
        const v = ends[end];
        if (room[2 * v + skips] < 0) return AT_VERTEX - v;
        if (room[2 * v + skips] === 0 && room[2 * v + 1 - skips] > 0) this.settle(v, 1 - skips);
      }
      if (skips === 0 && !this.join(literal >> 1)) return SUBCYCLE;
      const conflict = this.visitWatches(literal ^ 1);
      if (conflict !== NONE) return conflict;
    }
    return NONE;
  }

  /** Adds the false literals of a reason for `literal`, which is false itself in a conflict, and -1 for a clause's. */
  explain(reason: number, literal: number, into: IntList): void {
    const { truth, takenEdges } = this;
    const { firstArc, arcEdge, ends } = this.graph;
    if (reason >= 0) {
      const { items } = this.clauses.store;
      const end = reason + LITERALS + items[reason + SIZE];
      for (let at = reason + LITERALS; at < end; at++) if (items[at] !== literal) into.push(items[at]);
    } else if (reason === SUBCYCLE) {
      // The path that the edge would close starts with the first edge that its end took.
      const to = ends[literal];
      for (let v = ends[literal - 1], edge = takenEdges[2 * v]; ; edge ^= takenEdges[2 * v] ^ takenEdges[2 * v + 1]) {
        into.push(2 * edge + 1);
        v ^= ends[2 * edge] ^ ends[2 * edge + 1];
        if (v === to) break;
      }
    } else if ((literal & 1) === 1 && truth[literal] > 0) {
      into.push(2 * takenEdges[2 * (AT_VERTEX - reason)] + 1);
      into.push(2 * takenEdges[2 * (AT_VERTEX - reason) + 1] + 1);
    } else {
      const v = AT_VERTEX - reason;
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        const other = 2 * arcEdge[arc] + (literal & 1);
        if (truth[other] < 0) into.push(other);
      }
    }
  }

  /** The vertices of the cycle of taken edges through `start`. */
  cycleThrough(start: number, into: IntList): void {
    const { takenEdges } = this;
    const { ends } = this.graph;
    into.length = 0;
    for (let v = start, edge = takenEdges[2 * v]; into.length === 0 || v !== start;) {
      into.push(v);
      v ^= ends[2 * edge] ^ ends[2 * edge + 1];
      edge ^= takenEdges[2 * v] ^ takenEdges[2 * v + 1];
    }
  }

  /** Takes or skips all open edges of v. */
  private settle(v: number, skips: number): void {
    const { firstArc, arcEdge } = this.graph;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      if (this.truth[2 * arcEdge[arc]] === 0) this.assign(2 * arcEdge[arc] + skips, AT_VERTEX - v);
    }
    this.operations += firstArc[v + 1] - firstArc[v];
  }

  /** Joins the paths at a taken edge's ends. False if it closes a subcycle. An edge that now would is skipped. */
  private join(edge: number): boolean {
    const { farEnd, pathSize, room } = this;
    const { ends, vertexCount, firstArc, arcHead, arcEdge } = this.graph;
    const a = farEnd[ends[2 * edge]];
    const b = farEnd[ends[2 * edge + 1]];
    if (a === ends[2 * edge + 1]) return pathSize[a] === vertexCount;
    this.joined[2 * edge] = a;
    this.joined[2 * edge + 1] = b;
    this.joinedSize[edge] = pathSize[a];
    farEnd[a] = b;
    farEnd[b] = a;
    pathSize[a] = pathSize[b] += pathSize[a];
    if (pathSize[a] === vertexCount || room[2 * a] !== 1 || room[2 * b] !== 1) return true;
    const from = firstArc[a + 1] - firstArc[a] < firstArc[b + 1] - firstArc[b] ? a : b;
    for (let arc = firstArc[from]; arc < firstArc[from + 1]; arc++) {
      if (arcHead[arc] === (from ^ a ^ b) && this.truth[2 * arcEdge[arc]] === 0)
        this.assign(2 * arcEdge[arc] + 1, SUBCYCLE);
    }
    return true;
  }

  private visitWatches(falsified: number): number {
    const { clauses, truth } = this;
    const { items } = clauses.store;
    const end = clauses.endOfWatches[falsified];
    let { watches } = clauses;
    let kept = clauses.firstWatch[falsified];
    let conflict = NONE;
    let operations = (end - kept) >> 1;
    for (let at = kept; at < end; at += 2) {
      const clause = watches[at];
      let blocker = watches[at + 1];
      if (truth[blocker] <= 0 && conflict === NONE) {
        const first = clause + LITERALS;
        blocker = items[first] ^ items[first + 1] ^ falsified;
        if (truth[blocker] <= 0) {
          const last = first + items[clause + SIZE];
          let free = first + 2;
          while (free < last && truth[items[free]] < 0) free++;
          operations += 4 + ((free - first) >> 2);
          if (free < last) {
            items[first] = blocker;
            items[first + 1] = items[free];
            items[free] = falsified;
            clauses.watch(items[first + 1], clause, blocker);
            watches = clauses.watches;
            continue;
          }
          if (truth[blocker] < 0) conflict = clause;
          else this.assign(blocker, clause);
        }
      }
      watches[kept++] = clause;
      watches[kept++] = blocker;
    }
    clauses.endOfWatches[falsified] = kept;
    this.operations += operations;
    return conflict;
  }
}
