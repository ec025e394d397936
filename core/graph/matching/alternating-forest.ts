import { IntList } from '../int-list';
import { scratchBytes, scratchInts } from '../scratch';
import { findRoot } from '../union-find';

export const UNLABELLED = 0;
/** This bit is set in the label of every even vertex. */
export const EVEN = 1;
export const ODD = 2;
/** Reached as odd, and even since a blossom closed over it. */
const TURNED_EVEN = ODD | EVEN;
/** Takes no part in the search. */
export const EXCLUDED = 4;

/**
 * The state of Edmonds' blossom search. Blossoms are sets of a union-find, and a vertex that turns even remembers the edge
 * that closed its blossom (Gabow 1976), so no step ever walks through the blossoms inside a blossom.
 */
export class AlternatingForest {
  /** Each vertex's partner, or -1. */
  readonly mate: Int32Array;
  readonly label: Uint8Array;
  /** The root of a labelled vertex's tree. */
  readonly rootOf: Int32Array;
  /** Lists each tree's vertices, from its root to -1. */
  readonly nextInTree: Int32Array;
  /** The even vertex from which an odd one was reached. */
  readonly parent: Int32Array;
  /** The edge that turned an odd vertex even: at 2v the end that lies below v, at 2v + 1 the other. */
  private readonly bridge: Int32Array;
  /** A union-find whose roots are the blossoms' bases. */
  private readonly blossom: Int32Array;
  private readonly climbedIn: Int32Array;
  private climb = 0;
  /** Each tree's stack of the even vertices that wait to be scanned: by root its top, and by vertex the one below. */
  private readonly topPending: Int32Array;
  private readonly nextPending: Int32Array;
  private readonly pathTasks = new IntList();

  constructor(capacity: number) {
    this.mate = scratchInts(capacity);
    this.label = scratchBytes(capacity);
    this.rootOf = scratchInts(capacity);
    this.nextInTree = scratchInts(capacity);
    this.parent = scratchInts(capacity);
    this.bridge = scratchInts(2 * capacity);
    this.blossom = scratchInts(capacity);
    this.climbedIn = scratchInts(capacity);
    this.topPending = scratchInts(capacity);
    this.nextPending = scratchInts(capacity);
  }

  /** The newest even vertex of the tree that has not been taken yet, or -1. */
  takePending(root: number): number {
    const v = this.topPending[root];
    if (v >= 0) this.topPending[root] = this.nextPending[v];
    return v;
  }

  /** The base of the blossom around an even vertex. */
  baseOf(v: number): number {
    return findRoot(this.blossom, v);
  }

  /** Starts a tree, whose root is pending. */
  plant(root: number): void {
    this.label[root] = EVEN;
    this.rootOf[root] = this.blossom[root] = this.topPending[root] = root;
    this.nextInTree[root] = this.nextPending[root] = -1;
  }

  /** Hangs an unlabelled vertex and its mate below an even vertex. */
  grow(from: number, odd: number): void {
    const { label, rootOf, nextInTree } = this;
    const even = this.mate[odd];
    const root = rootOf[from];
    label[odd] = ODD;
    label[even] = EVEN;
    rootOf[odd] = rootOf[even] = root;
    this.parent[odd] = from;
    this.blossom[even] = even;
    nextInTree[even] = nextInTree[root];
    nextInTree[odd] = even;
    nextInTree[root] = odd;
    this.addPending(even, root);
  }

  /** Closes the blossom that the edge between even vertices of two blossoms of one tree makes, and returns its base. */
  shrink(u: number, baseU: number, w: number, baseW: number): number {
    const top = this.commonAncestor(baseU, baseW);
    if (baseU !== top) this.absorb(baseU, top, u, w);
    if (baseW !== top) this.absorb(baseW, top, w, u);
    return top;
  }

  /** Labels an odd vertex even, as the edge from `near`, which lies below it, to `far` has closed an odd cycle through it. */
  turnEven(odd: number, near: number, far: number): void {
    this.label[odd] = TURNED_EVEN;
    this.bridge[2 * odd] = near;
    this.bridge[2 * odd + 1] = far;
    this.addPending(odd, this.rootOf[near]);
  }

  /**
   * Appends the first stretch of the even alternating path from v to its root, and returns the even vertex whose own path is the
   * rest. The stretch has an even number of vertices: mostly v and its mate alone. O(its length).
   */
  appendStretch(v: number, path: IntList): number {
    path.push(v);
    if (this.label[v] === TURNED_EVEN) {
      this.appendBackwards(this.bridge[2 * v], this.mate[v], path);
      return this.bridge[2 * v + 1];
    }
    path.push(this.mate[v]);
    return this.parent[this.mate[v]];
  }

  /** Appends the even alternating path from `start` up to `top`, beginning with `top`. */
  private appendBackwards(start: number, top: number, path: IntList): void {
    const { mate, bridge, pathTasks: tasks } = this;
    // A task is the path from a vertex up to an ancestor; a complemented vertex asks for that path backwards.
    this.pushTask(~start, top);
    while (tasks.length > 0) {
      const ancestor = tasks.pop();
      const code = tasks.pop();
      const v = code < 0 ? ~code : code;
      if (v === ancestor) {
        path.push(v);
        continue;
      }
      const turned = this.label[v] === TURNED_EVEN;
      const below = turned ? bridge[2 * v] : mate[v];
      const onward = turned ? bridge[2 * v + 1] : this.parent[mate[v]];
      if (code >= 0) {
        path.push(v);
        this.pushTask(onward, ancestor);
        this.pushTask(~below, mate[v]);
      } else {
        this.pushTask(v, v);
        this.pushTask(below, mate[v]);
        this.pushTask(~onward, ancestor);
      }
    }
  }

  private addPending(v: number, root: number): void {
    this.nextPending[v] = this.topPending[root];
    this.topPending[root] = v;
  }

  private pushTask(code: number, ancestor: number): void {
    this.pathTasks.push(code);
    this.pathTasks.push(ancestor);
  }

  /** Climbs from both bases in turns, so that the cost is at most twice what the new blossom absorbs. */
  private commonAncestor(first: number, second: number): number {
    const root = this.rootOf[first];
    if (first === root || second === root) return root;
    const climb = ++this.climb;
    let base = first;
    let other = second;
    while (this.climbedIn[base] !== climb) {
      this.climbedIn[base] = climb;
      const above = base === root ? -1 : this.baseOf(this.parent[this.mate[base]]);
      if (other < 0) base = above;
      else {
        base = other;
        other = above;
      }
    }
    return base;
  }

  private absorb(from: number, top: number, near: number, far: number): void {
    for (let base = from; base !== top;) {
      const odd = this.mate[base];
      this.blossom[base] = this.blossom[odd] = top;
      this.turnEven(odd, near, far);
      base = this.baseOf(this.parent[odd]);
    }
  }
}
