import type { RowWitness } from '../../proofs/witness/witness';
import type { Graph } from '../../graph/graph';
import { Pacer, type Poll } from '../../graph/pacer';
import { PROTECTED } from '../../problem/requirement';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';

const MICROSECONDS_PER_OPERATION = 0.015;
const UNREACHABLE = 0x3fffffff;

export interface CertifiedBound {
  readonly bound: number;
  readonly witness: RowWitness;
}

/**
 * The best bound that degree rows give for counted links. Their LP is a flow: node 2v has two units to send, node 2v + 1 takes two, and
 * each edge uw carries one from 2u to 2w + 1 and one from 2w to 2u + 1. A minimum cut gives the weights, in halves.
 */
export function* degreeBound(graph: Graph, poll?: Poll): Work<CertifiedBound> {
  const flow = new DegreeFlow(graph, new Pacer(poll));
  while (flow.relabelAll()) {
    yield (graph.vertexCount + 2 * graph.edgeCount) * 2 * MICROSECONDS_PER_OPERATION;
    for (let left = graph.vertexCount + 2 * graph.edgeCount; left > 0 && flow.activeCount > 0;) {
      const operations = flow.discharge(Math.min(left, OPERATIONS_PER_PAUSE));
      left -= operations;
      yield operations * MICROSECONDS_PER_OPERATION;
    }
  }
  const vertexWeights = new Int32Array(graph.vertexCount);
  let halves = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    vertexWeights[v] = Number(flow.label[2 * v] === UNREACHABLE) + Number(flow.label[2 * v + 1] !== UNREACHABLE);
    halves += PROTECTED * vertexWeights[v];
  }
  for (let e = 0; e < graph.edgeCount; e++) {
    halves -= Math.max(0, vertexWeights[graph.ends[2 * e]] + vertexWeights[graph.ends[2 * e + 1]] - 2);
  }
  return { bound: Math.ceil(halves / 2), witness: { kind: 'rows', denominator: 2, vertexWeights } };
}

/**
 * Goldberg and Tarjan's push and relabel, first in first out. Unlike augmenting paths, it needs few passes on long thin
 * graphs.
 */
class DegreeFlow {
  /** At most the distance to a node that can still take a unit; exact after `relabelAll`. */
  readonly label: Int32Array;
  activeCount = 0;
  private readonly excess: Int32Array;
  private readonly twin: Int32Array;
  /** Bit s is set while the tail's node 2v + s can push along the arc. */
  private readonly open: Uint8Array;
  private readonly nextArc: Int32Array;
  /** A ring of the nodes with excess. */
  private readonly queue: Int32Array;
  private front = 0;

  constructor(
    private readonly graph: Graph,
    private readonly pacer: Pacer,
  ) {
    const nodes = 2 * graph.vertexCount;
    this.label = new Int32Array(nodes);
    this.nextArc = new Int32Array(nodes);
    this.queue = new Int32Array(nodes);
    this.excess = new Int32Array(nodes);
    for (let node = 0; node < nodes; node++) this.excess[node] = node & 1 ? -PROTECTED : PROTECTED;
    this.open = new Uint8Array(2 * graph.edgeCount).fill(1);
    this.twin = twinArcs(graph, pacer);
    this.pushGreedily();
  }

  /** Makes the labels exact, and tells whether any excess can still be placed. */
  relabelAll(): boolean {
    const { label, excess, open, queue, nextArc } = this;
    const { firstArc, arcHead } = this.graph;
    let reached = 0;
    for (let node = 0; node < label.length; node++) {
      label[node] = excess[node] < 0 ? 0 : UNREACHABLE;
      nextArc[node] = firstArc[node >> 1];
      if (excess[node] < 0) queue[reached++] = node;
    }
    for (let i = 0; i < reached; i++) {
      const node = queue[i];
      const side = node & 1;
      this.pacer.spend(1);
      for (let arc = firstArc[node >> 1], end = firstArc[(node >> 1) + 1]; arc < end; arc++) {
        const other = 2 * arcHead[arc] + 1 - side;
        if ((open[arc] >> side) & 1 || label[other] !== UNREACHABLE) continue;
        label[other] = label[node] + 1;
        queue[reached++] = other;
      }
    }
    this.activeCount = 0;
    for (let i = reached - 1; i >= 0; i--) if (excess[queue[i]] > 0) queue[reached - ++this.activeCount] = queue[i];
    this.front = (reached - this.activeCount) % queue.length;
    return this.activeCount > 0;
  }

  /** Empties active nodes for about `budget` operations, and returns how many it took. */
  discharge(budget: number): number {
    const { label, excess, open, queue, nextArc } = this;
    const { firstArc, arcHead } = this.graph;
    let operations = 0;
    while (this.activeCount > 0 && operations < budget) {
      const node = queue[this.front];
      this.front = (this.front + 1) % queue.length;
      this.activeCount--;
      const side = node & 1;
      while (excess[node] > 0 && label[node] < label.length) {
        operations++;
        const arc = nextArc[node]++;
        if (arc === firstArc[(node >> 1) + 1]) {
          operations += this.relabel(node);
          continue;
        }
        const other = 2 * arcHead[arc] + 1 - side;
        if (((open[arc] >> side) & 1) === 0 || label[other] >= label[node]) continue;
        this.push(node, arc, other);
        if (excess[other] === 1) queue[(this.front + this.activeCount++) % queue.length] = other;
      }
    }
    return operations + 1;
  }

  private relabel(node: number): number {
    const { firstArc, arcHead } = this.graph;
    const side = node & 1;
    const first = firstArc[node >> 1];
    const end = firstArc[(node >> 1) + 1];
    let least = UNREACHABLE - 1;
    for (let arc = first; arc < end; arc++) {
      if ((this.open[arc] >> side) & 1) least = Math.min(least, this.label[2 * arcHead[arc] + 1 - side]);
    }
    this.label[node] = least + 1;
    this.nextArc[node] = first;
    return end - first;
  }

  private push(node: number, arc: number, other: number): void {
    this.open[arc] ^= 1 << (node & 1);
    this.open[this.twin[arc]] ^= 1 << (other & 1);
    this.excess[node]--;
    this.excess[other]++;
  }

  private pushGreedily(): void {
    const { vertexCount, firstArc, arcHead } = this.graph;
    for (let v = 0; v < vertexCount; v++) {
      this.pacer.spend(1);
      for (let arc = firstArc[v]; arc < firstArc[v + 1] && this.excess[2 * v] > 0; arc++) {
        if (this.excess[2 * arcHead[arc] + 1] < 0) this.push(2 * v, arc, 2 * arcHead[arc] + 1);
      }
    }
  }
}

/** For each arc, the same edge's arc at its other end. */
export function twinArcs({ edgeCount, arcEdge }: Graph, pacer: Pacer = new Pacer()): Int32Array {
  const twin = new Int32Array(2 * edgeCount);
  const firstSeen = new Int32Array(edgeCount).fill(-1);
  for (let arc = 0; arc < twin.length; arc++) {
    const other = firstSeen[arcEdge[arc]];
    pacer.spend(1);
    if (other < 0) firstSeen[arcEdge[arc]] = arc;
    else twin[(twin[arc] = other)] = arc;
  }
  return twin;
}
