import type { Pacer } from '../../graph/pacer';
import { scratchInts } from '../../graph/scratch';
import type { Barrier } from './barrier';

const UNSEEN = -1;
const SETTLED = -2;

/** Told of a strong end: vertices[from] … vertices[to - 1] of X, with the components that they own and `spare`, unless it is -1. */
export type StrongEndListener = (vertices: Int32Array, from: number, to: number, spare: number) => void;

/**
 * The strong ends without a spare component. Draw an arc x → y when the component that x owns touches y: they are the strongly
 * connected components that no arc leaves. Tarjan's search finds them in O(m), and may stop early each time, since whatever is
 * on its stack can reach the first component that it closes or meets.
 */
export class OwnedEnds {
  /** The vertices of the running search, in the order of their discovery. */
  private readonly found: Int32Array;
  /** A vertex's place in `found`, or UNSEEN, or SETTLED. */
  private readonly placeOf: Int32Array;
  // By place: the search tree's parent, the earliest place that the subtree reaches, and the next neighbour to try.
  private readonly parent: Int32Array;
  private readonly low: Int32Array;
  private readonly cursor: Int32Array;
  private foundCount = 0;

  constructor(
    private readonly barrier: Barrier,
    private readonly onEnd: StrongEndListener,
    private readonly pacer: Pacer,
  ) {
    const capacity = barrier.owned.length;
    this.found = scratchInts(capacity);
    this.placeOf = scratchInts(capacity);
    this.parent = scratchInts(capacity);
    this.low = scratchInts(capacity);
    this.cursor = scratchInts(capacity);
  }

  findAll(): void {
    const { vertices, size, owned } = this.barrier;
    const { placeOf, found } = this;
    for (let i = 0; i < size; i++) placeOf[vertices[i]] = owned[vertices[i]] < 0 ? SETTLED : UNSEEN;
    for (let i = 0; i < size; i++) {
      if (placeOf[vertices[i]] !== UNSEEN) continue;
      const sinkStart = this.searchForSink(vertices[i]);
      for (let place = 0; place < this.foundCount; place++) placeOf[found[place]] = SETTLED;
      if (sinkStart >= 0) this.onEnd(found, sinkStart, this.foundCount, -1);
    }
  }

  /** The place in `found` from which on the vertices form a new sink, or -1 if the search met a settled vertex. */
  private searchForSink(start: number): number {
    const { owned, firstNeighbour, neighbours } = this.barrier;
    const { placeOf, found, low, cursor } = this;
    this.foundCount = 0;
    for (let at = this.discover(start, -1); ;) {
      if (cursor[at] < firstNeighbour[owned[found[at]] + 1]) {
        const y = neighbours[cursor[at]++];
        if (placeOf[y] === SETTLED) return -1;
        if (placeOf[y] === UNSEEN) at = this.discover(y, at);
        else low[at] = Math.min(low[at], placeOf[y]);
      } else if (low[at] === at) return at;
      else {
        const reached = low[at];
        at = this.parent[at];
        low[at] = Math.min(low[at], reached);
      }
    }
  }

  private discover(x: number, parent: number): number {
    const place = this.foundCount++;
    this.found[place] = x;
    this.placeOf[x] = this.low[place] = place;
    this.parent[place] = parent;
    this.cursor[place] = this.barrier.firstNeighbour[this.barrier.owned[x]];
    this.pacer.spend(1);
    return place;
  }
}
