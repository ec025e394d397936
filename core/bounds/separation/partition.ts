import { IntList } from '../../graph/int-list';
import { findRoot } from '../../graph/union-find';

/** In place of the next arc, for an arc that is in no list. */
const UNLISTED = -2;

/**
 * Finds the partition of a graph's nodes that minimises (weight between parts) - price · (number of parts).
 *
 * It is the pebble game for forests, with fractions. Each node starts with `price` pebbles, and pays for an edge with
 * them, which directs the edge away from it. Pebbles come back by reversing paths. An edge whose ends cannot gather its
 * weight and `price` more lies in a set that holds a whole spanning tree; that set becomes one node. What is left are
 * the parts.
 */
export class PartitionFinder {
  operations = 0;
  private price = 0;
  private readonly leader: Int32Array;
  private readonly pebbles: Int32Array;
  /** The first of a node's arcs that may hold pebbles, or -1. */
  private readonly firstOut: Int32Array;
  private readonly seenIn: Int32Array;
  private searches = 0;
  private readonly arcInto: Int32Array;
  private readonly queue: Int32Array;
  private reached = 0;
  /** Arcs a and a ^ 1 are the two directions of an edge. */
  private readonly head = new IntList();
  private readonly held = new IntList();
  private readonly nextOut = new IntList();

  constructor(maxNodes: number) {
    this.leader = new Int32Array(maxNodes);
    this.pebbles = new Int32Array(maxNodes);
    this.firstOut = new Int32Array(maxNodes);
    this.seenIn = new Int32Array(maxNodes);
    this.arcInto = new Int32Array(maxNodes);
    this.queue = new Int32Array(maxNodes);
  }

  /** `edges` holds two ends and a weight for each. Afterwards `partOf` names each node's part. */
  solve(nodeCount: number, edges: Int32Array, price: number): void {
    this.price = price;
    this.head.length = this.held.length = this.nextOut.length = 0;
    for (let node = 0; node < nodeCount; node++) {
      this.leader[node] = node;
      this.pebbles[node] = price;
      this.firstOut[node] = -1;
    }
    for (let i = 0; i < edges.length; i += 3) {
      if (edges[i + 2] >= price) this.leader[this.partOf(edges[i + 1])] = this.partOf(edges[i]);
    }
    for (let i = 0; i < edges.length; i += 3) {
      const u = this.partOf(edges[i]);
      const w = this.partOf(edges[i + 1]);
      if (u !== w) this.insert(u, w, edges[i + 2]);
    }
    this.operations += nodeCount + edges.length;
  }

  partOf(node: number): number {
    return findRoot(this.leader, node);
  }

  private insert(u: number, w: number, weight: number): void {
    const { pebbles } = this;
    while (pebbles[u] + pebbles[w] < this.price + weight) {
      const source = this.findPebbles(u, w);
      if (source < 0) return this.mergeReached();
      this.fetch(source, this.price + weight - pebbles[u] - pebbles[w]);
    }
    const arc = this.head.length;
    this.addArc(w);
    this.addArc(u);
    const share = Math.min(weight, pebbles[w]);
    this.pay(w, arc + 1, share);
    this.pay(u, arc, weight - share);
  }

  private addArc(head: number): void {
    this.head.push(head);
    this.held.push(0);
    this.nextOut.push(UNLISTED);
  }

  private pay(tail: number, arc: number, amount: number): void {
    if (amount === 0) return;
    this.pebbles[tail] -= amount;
    this.held.items[arc] += amount;
    if (this.nextOut.items[arc] !== UNLISTED) return;
    this.nextOut.items[arc] = this.firstOut[tail];
    this.firstOut[tail] = arc;
  }

  /** The nearest other node with pebbles, or -1. */
  private findPebbles(u: number, w: number): number {
    const { queue, seenIn, arcInto } = this;
    const stamp = (seenIn[u] = seenIn[w] = ++this.searches);
    arcInto[u] = arcInto[w] = -1;
    queue[0] = u;
    queue[1] = w;
    this.reached = 2;
    for (let at = 0; at < this.reached; at++) {
      for (let arc = this.firstOut[queue[at]]; arc >= 0; arc = this.nextOut.items[arc]) {
        this.operations++;
        if (this.held.items[arc] === 0) continue;
        const next = this.partOf(this.head.items[arc]);
        if (seenIn[next] === stamp) continue;
        seenIn[next] = stamp;
        arcInto[next] = arc;
        if (this.pebbles[next] > 0) return next;
        queue[this.reached++] = next;
      }
    }
    return -1;
  }

  /** Brings pebbles back along the path that the last search took. */
  private fetch(source: number, wanted: number): void {
    const { arcInto } = this;
    let amount = Math.min(wanted, this.pebbles[source]);
    for (let node = source; arcInto[node] >= 0; node = this.tailOf(arcInto[node])) {
      amount = Math.min(amount, this.held.items[arcInto[node]]);
    }
    for (let node = source; arcInto[node] >= 0;) {
      const arc = arcInto[node];
      this.pay(node, arc ^ 1, amount);
      this.held.items[arc] -= amount;
      node = this.tailOf(arc);
      this.pebbles[node] += amount;
    }
  }

  private tailOf(arc: number): number {
    return this.partOf(this.head.items[arc ^ 1]);
  }

  /**
   * No pebbles lie on arcs that leave the reached set, so the merged node starts afresh. Its old arcs stay listed
   * nowhere.
   */
  private mergeReached(): void {
    const merged = this.queue[0];
    for (let at = 0; at < this.reached; at++) {
      const node = this.queue[at];
      for (let arc = this.firstOut[node]; arc >= 0;) {
        const next = this.nextOut.items[arc];
        this.nextOut.items[arc] = UNLISTED;
        arc = next;
      }
      this.leader[node] = merged;
    }
    this.firstOut[merged] = -1;
    this.pebbles[merged] = this.price;
  }
}
