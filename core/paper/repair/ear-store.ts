import { degree, type Graph } from '../../graph/graph';
import { IntList, listCount, type PackedLists } from '../../graph/int-list';
import type { Pacer } from '../../graph/pacer';
import { scratchInts } from '../../graph/scratch';

/** No repair holds more paths than this beside the ears. */
const SPARE_PATHS = 4;

/** The vertices that a lemma speaks of, by their letters. */
export type Letters = Readonly<Record<string, number>>;

/** Follows a repair. Each ear comes from end to end. */
export interface EarWatcher {
  lifted(ear: Int32Array): void;
  placed(ear: Int32Array): void;
  lettered(letters: Letters): void;
}

/**
 * An ear decomposition that can be cut up and rejoined. An ear is lifted out of the order, changed as a path, and placed again.
 * Paths are linked lists, so a change costs only its shorter piece, however often a long ear takes part.
 *
 * A path has the sides 0 and 1. The arrays with two entries each are indexed by 2 · (path or vertex) + side.
 */
export class EarStore {
  /** The number of ears in the order. */
  count = 0;
  /** The ear at each position, or -1. */
  readonly order: IntList;
  /** The ear that a vertex is inner to; -1 for the root. */
  readonly earOf: Int32Array;
  readonly positionOf: Int32Array;
  /** In edges. */
  readonly lengthOf: Int32Array;
  /** Vertices on or at which an ear has changed. The caller empties it. */
  readonly touched = new IntList();
  watcher: EarWatcher | undefined;
  /** How many ends of ears each vertex is. */
  private readonly attachments: Int32Array;
  /** An inner vertex's two neighbours on its path. */
  private readonly link: Int32Array;
  /** Rises by 1 with each edge from side 0, where it is `firstRank`. */
  private readonly rank: Int32Array;
  private readonly firstRank: Int32Array;
  private readonly end: Int32Array;
  /** The vertex next to each end. */
  private readonly besideEnd: Int32Array;
  private readonly unusedPaths = new IntList();
  private pathCount = 0;

  constructor(
    readonly graph: Graph,
    ears: PackedLists,
    private readonly pacer: Pacer,
  ) {
    const { starts, items } = ears;
    const capacity = listCount(ears) + SPARE_PATHS;
    this.order = new IntList(capacity);
    this.earOf = scratchInts(graph.vertexCount);
    this.attachments = scratchInts(graph.vertexCount);
    this.link = scratchInts(2 * graph.vertexCount);
    this.rank = scratchInts(graph.vertexCount);
    this.positionOf = scratchInts(capacity);
    this.lengthOf = scratchInts(capacity);
    this.firstRank = scratchInts(capacity);
    this.end = scratchInts(2 * capacity);
    this.besideEnd = scratchInts(2 * capacity);
    this.earOf[items[0]] = -1;
    for (let i = 0; i < listCount(ears); i++) {
      const ear = this.createEdge(items[starts[i]], items[starts[i] + 1]);
      for (let at = starts[i] + 2; at < starts[i + 1]; at++) this.extendSide(ear, 1, items[at]);
      this.placeLast(ear);
      this.touched.length = 0;
    }
  }

  degree(v: number): number {
    return degree(this.graph, v);
  }

  endAt(path: number, side: number): number {
    return this.end[2 * path + side];
  }

  innerAt(ear: number, side: number): number {
    return this.besideEnd[2 * ear + side];
  }

  sideOf(path: number, end: number): number {
    return this.end[2 * path] === end ? 0 : 1;
  }

  otherEnd(path: number, end: number): number {
    return this.end[2 * path] ^ this.end[2 * path + 1] ^ end;
  }

  /** The number of edges from an inner vertex to its ear's end on the given side. */
  distanceToEnd(v: number, side: number): number {
    const ear = this.earOf[v];
    const fromFirst = this.rank[v] - this.firstRank[ear];
    return side === 0 ? fromFirst : this.lengthOf[ear] - fromFirst;
  }

  isPendantThreeEar(ear: number): boolean {
    return (
      ear >= 0 &&
      this.lengthOf[ear] === 3 &&
      this.attachments[this.innerAt(ear, 0)] + this.attachments[this.innerAt(ear, 1)] === 0
    );
  }

  /** Appends the ears that are attached at an inner vertex, and returns the first of them, or -1. O(deg v). */
  collectAttached(v: number, attached?: IntList): number {
    const { earOf, link, positionOf } = this;
    const { firstArc, arcHead } = this.graph;
    let first = -1;
    for (let arc = firstArc[v], left = this.attachments[v]; left > 0; arc++) {
      const u = arcHead[arc];
      const ear = earOf[u];
      if (ear < 0 || ear === earOf[v] || (link[2 * u] !== v && link[2 * u + 1] !== v)) continue;
      left--;
      attached?.push(ear);
      if (first < 0 || positionOf[ear] < positionOf[first]) first = ear;
    }
    return first;
  }

  /** Takes an ear out of the order, and returns the position that it had. */
  lift(ear: number): number {
    this.order.items[this.positionOf[ear]] = -1;
    this.register(ear, -1);
    this.watcher?.lifted(this.verticesOf(ear));
    return this.positionOf[ear];
  }

  /** Drops an ear for good, and returns the position that it had. Its inner vertices must go into other ears. */
  remove(ear: number): number {
    this.unusedPaths.push(ear);
    return this.lift(ear);
  }

  /** Puts a path at a vacant position. A single edge is a trivial ear, and is dropped. */
  place(path: number, position: number): void {
    if (this.lengthOf[path] === 1) return this.unusedPaths.push(path);
    this.order.items[position] = path;
    this.positionOf[path] = position;
    this.register(path, 1);
    this.touched.push(this.innerAt(path, 0));
    this.watcher?.placed(this.verticesOf(path));
  }

  placeLast(path: number): void {
    this.order.push(-1);
    this.place(path, this.order.length - 1);
  }

  moveLast(ear: number): void {
    this.lift(ear);
    this.placeLast(ear);
  }

  createEdge(u: number, v: number): number {
    const path = this.unusedPaths.length > 0 ? this.unusedPaths.pop() : this.pathCount++;
    this.end[2 * path] = this.besideEnd[2 * path + 1] = u;
    this.end[2 * path + 1] = this.besideEnd[2 * path] = v;
    this.lengthOf[path] = 1;
    this.firstRank[path] = 0;
    return path;
  }

  createPath(vertices: readonly number[]): number {
    const path = this.createEdge(vertices[0], vertices[1]);
    for (let i = 2; i < vertices.length; i++) this.extendSide(path, 1, vertices[i]);
    return path;
  }

  /** Adds the edge from one of the path's ends to `next`. O(1). */
  extend(path: number, end: number, next: number): void {
    this.extendSide(path, this.sideOf(path, end), next);
  }

  /** Makes one path of two that meet at the end `joint`, and returns it. */
  join(first: number, second: number, joint: number): number {
    const longer = this.lengthOf[first] >= this.lengthOf[second] ? first : second;
    const shorter = first ^ second ^ longer;
    const growingSide = this.sideOf(longer, joint);
    const jointSide = this.sideOf(shorter, joint);
    for (let left = this.lengthOf[shorter], v = this.innerAt(shorter, jointSide); left > 0; left--) {
      this.extendSide(longer, growingSide, v);
      v = this.link[2 * v + 1 - jointSide];
    }
    this.unusedPaths.push(shorter);
    return longer;
  }

  /** Cuts a lifted ear at an inner vertex. Returns the part on side 0 and the part on side 1. */
  split(ear: number, cut: number): [number, number] {
    const { link } = this;
    const side = this.distanceToEnd(cut, 0) <= this.distanceToEnd(cut, 1) ? 0 : 1;
    const length = this.distanceToEnd(cut, side);
    const shorter = this.createEdge(cut, link[2 * cut + side]);
    while (this.lengthOf[shorter] < length) this.extendSide(shorter, 1, link[2 * this.endAt(shorter, 1) + side]);
    this.end[2 * ear + side] = cut;
    this.besideEnd[2 * ear + side] = link[2 * cut + 1 - side];
    this.lengthOf[ear] -= length;
    if (side === 0) this.firstRank[ear] += length;
    return side === 0 ? [shorter, ear] : [ear, shorter];
  }

  toLists(): PackedLists {
    const { order } = this;
    const starts = new Int32Array(this.count + 1);
    const items = new Int32Array(this.graph.vertexCount - 1 + 2 * this.count);
    for (let position = 0, listed = 0, at = 0; position < order.length; position++) {
      const ear = order.items[position];
      if (ear < 0) continue;
      this.writeVertices(ear, items, at);
      starts[++listed] = at += this.lengthOf[ear] + 1;
    }
    return { starts, items };
  }

  private verticesOf(ear: number): Int32Array {
    return this.writeVertices(ear, new Int32Array(this.lengthOf[ear] + 1), 0);
  }

  private writeVertices(ear: number, into: Int32Array, from: number): Int32Array {
    const length = this.lengthOf[ear];
    into[from] = this.endAt(ear, 0);
    for (let i = 1, v = this.innerAt(ear, 0); i <= length; i++, v = this.link[2 * v + 1]) into[from + i] = v;
    this.pacer.spend(length);
    return into;
  }

  private extendSide(path: number, side: number, next: number): void {
    const slot = 2 * path + side;
    const v = this.end[slot];
    this.earOf[v] = path;
    this.rank[v] = side === 0 ? this.firstRank[path]-- : this.firstRank[path] + this.lengthOf[path];
    this.link[2 * v + side] = next;
    this.link[2 * v + 1 - side] = this.besideEnd[slot];
    this.besideEnd[slot] = v;
    this.end[slot] = next;
    this.lengthOf[path]++;
    this.pacer.spend(1);
  }

  private register(ear: number, change: number): void {
    this.count += change;
    for (let side = 0; side < 2; side++) {
      this.attachments[this.endAt(ear, side)] += change;
      this.touched.push(this.endAt(ear, side));
    }
  }
}

/** A 3-ear x-v-w-y, read from one of its ends. */
export interface ThreeEar {
  readonly ear: number;
  readonly x: number;
  readonly v: number;
  readonly w: number;
  readonly y: number;
}

/** Reads a 3-ear so that the given inner vertex is v. */
export function threeEarAt(ears: EarStore, v: number): ThreeEar {
  const ear = ears.earOf[v];
  const side = ears.innerAt(ear, 0) === v ? 0 : 1;
  return { ear, x: ears.endAt(ear, side), v, w: ears.innerAt(ear, 1 - side), y: ears.endAt(ear, 1 - side) };
}
