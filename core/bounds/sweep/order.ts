import type { Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import { CYCLES } from '../tuning';

/** A hub makes all its neighbours candidates, which would take quadratic time. */
const MOST_OPERATIONS_PER_VERTEX = 2000;
const MICROSECONDS_PER_OPERATION = 0.01;
/** Roughly, a frontier vertex with 0, 1, 2, or more edges to come multiplies a sweep's states by e to this power. */
const LOADS = Float64Array.of(0, 0.65, 0.83, 1.02);

/** An order of the vertices. Its frontier is those so far that have a neighbour still to come. */
export interface SweepOrder {
  readonly vertices: Int32Array;
  /** The largest frontier, with the vertex that joins it. */
  readonly width: number;
  /** A guess at the states that a sweep in this order takes. */
  readonly states: number;
}

/** From a random vertex, always takes the one that loads the frontier least. Gives up as soon as that leads past `mostStates`. */
export function* drawSweepOrder(graph: Graph, mostStates: number, random: Random): Work<SweepOrder | undefined> {
  const frontier = new Frontier(graph, random.below(graph.vertexCount));
  const vertices = new Int32Array(graph.vertexCount);
  const ageBias = CYCLES.orderNoise * random.fraction();
  const noise = CYCLES.orderNoise * random.fraction();
  let [states, reported, placed] = [0, -vertices.length, 0];
  const isHopeful = (): boolean =>
    states <= mostStates &&
    frontier.width <= CYCLES.mostWidth &&
    frontier.operations <= MOST_OPERATIONS_PER_VERTEX * (placed + CYCLES.mostWidth);
  while (placed < vertices.length && isHopeful()) {
    let best = 0;
    for (let i = 0, least = Infinity; i < frontier.candidates.length; i++) {
      const score = frontier.addedLoad(frontier.candidates.items[i]) + ageBias * i + noise * random.fraction();
      if (score >= least) continue;
      least = score;
      best = i;
    }
    vertices[placed++] = frontier.advance(best);
    states += Math.exp(frontier.load);
    if (frontier.operations < reported + OPERATIONS_PER_PAUSE) continue;
    yield (frontier.operations - reported) * MICROSECONDS_PER_OPERATION;
    reported = frontier.operations;
  }
  yield (frontier.operations - reported) * MICROSECONDS_PER_OPERATION;
  return isHopeful() ? { vertices, width: frontier.width, states } : undefined;
}

class Frontier {
  /** The vertices to come that have a placed neighbour, oldest first. */
  readonly candidates = new IntList();
  load = 0;
  width = 0;
  operations = 0;
  private size = 0;
  private readonly placedNeighbours: Int32Array;
  private readonly isPlaced: Uint8Array;

  constructor(
    private readonly graph: Graph,
    start: number,
  ) {
    this.placedNeighbours = new Int32Array(graph.vertexCount);
    this.isPlaced = new Uint8Array(graph.vertexCount);
    this.candidates.push(start);
  }

  addedLoad(v: number): number {
    const { firstArc, arcHead } = this.graph;
    let change = loadOf(this.edgesToCome(v));
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      if (this.isPlaced[arcHead[arc]] === 0) continue;
      const edges = this.edgesToCome(arcHead[arc]);
      change += loadOf(edges - 1) - loadOf(edges);
    }
    this.operations += firstArc[v + 1] - firstArc[v];
    return change;
  }

  /** Places the candidate at this index, and returns it. */
  advance(index: number): number {
    const {
      candidates,
      isPlaced,
      graph: { firstArc, arcHead },
    } = this;
    const v = candidates.items[index];
    candidates.items.copyWithin(index, index + 1, candidates.length--);
    this.load += this.addedLoad(v);
    this.width = Math.max(this.width, this.size + 1);
    isPlaced[v] = 1;
    if (this.edgesToCome(v) > 0) this.size++;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const u = arcHead[arc];
      if (++this.placedNeighbours[u] === 1 && isPlaced[u] === 0) candidates.push(u);
      if (isPlaced[u] === 1 && this.edgesToCome(u) === 0) this.size--;
    }
    return v;
  }

  private edgesToCome(v: number): number {
    return this.graph.firstArc[v + 1] - this.graph.firstArc[v] - this.placedNeighbours[v];
  }
}

function loadOf(edgesToCome: number): number {
  return LOADS[Math.min(edgesToCome, LOADS.length - 1)];
}
