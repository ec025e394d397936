import type { Adjacency, EdgeMask } from '../graph';
import { IntList } from '../int-list';
import type { Pacer } from '../pacer';
import { scratchBytes } from '../scratch';
import { AlternatingForest, EVEN, EXCLUDED, UNLABELLED } from './alternating-forest';
import { GreedyMatcher } from './greedy-matching';
import { VertexQueue } from './vertex-queue';

const SCANS_PER_TURN = 16;
const NEARBY_SCANS = 32;

/**
 * Maximum matchings by Edmonds' algorithm, searching from all unmatched vertices in turns. An augmentation fells only its own
 * two trees, and the others grow into the gap. One matcher serves any number of graphs up to its capacity.
 *
 * Trees grow depth-first, by each vertex's first arc. In a block that arc leads towards vertex 0, so far-apart trees run
 * together like streams, where breadth-first they would have to cover all that lies between them. Any order is right.
 */
export class Matcher {
  readonly forest: AlternatingForest;
  private readonly greedy: GreedyMatcher;
  private readonly path = new IntList();
  private readonly nearby = new IntList();
  /** The roots whose trees may grow on, and the contested vertices of felled trees. */
  private readonly turns: VertexQueue;
  /** Whether a tree has passed a vertex by because it was odd in another. It will not look at it again. */
  private readonly isContested: Uint8Array;

  /** Each matching starts from the `suggested` edges, as far as they fit. A good guess saves the long augmenting paths. */
  constructor(
    capacity: number,
    private readonly suggested: EdgeMask,
    private readonly pacer: Pacer,
  ) {
    this.forest = new AlternatingForest(capacity);
    this.greedy = new GreedyMatcher(this.forest.mate, pacer);
    this.turns = new VertexQueue(capacity);
    this.isContested = scratchBytes(capacity);
  }

  /** Leaves a maximum matching in `forest`, with the trees of the last, failed search from all unmatched vertices. */
  maximise(graph: Adjacency): void {
    this.start(graph);
    while (this.augment(graph));
  }

  /** Matches all but one vertex, and returns that one, or -1 if it cannot be done. Leaves no labels. */
  matchAllButOne(graph: Adjacency): number {
    const { forest } = this;
    for (let unmatched = this.start(graph); unmatched !== 1; unmatched -= 2) if (!this.augment(graph)) return -1;
    while (this.turns.take() >= 0);
    const missed = forest.mate.indexOf(-1);
    forest.label.fill(UNLABELLED);
    return missed;
  }

  /** Makes the present matching the suggestion for the graph's edges. */
  suggestMatching({ vertexCount, firstArc, arcHead, arcEdge }: Adjacency): void {
    const {
      suggested,
      forest: { mate },
    } = this;
    for (let v = 0; v < vertexCount; v++) {
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++)
        suggested[arcEdge[arc]] = arcHead[arc] === mate[v] ? 1 : 0;
      this.pacer.spend(firstArc[v + 1] - firstArc[v]);
    }
  }

  /** Grows one more tree as far as it goes. It must not be able to reach an even vertex of another. */
  growTree(graph: Adjacency, root: number): void {
    this.turns.add(root);
    this.augment(graph);
  }

  /** Goes on searching. Returns true after one augmentation, and false if there is none. */
  private augment(graph: Adjacency): boolean {
    const { forest, turns } = this;
    const { label, rootOf } = forest;
    for (let v = turns.take(); v >= 0; v = turns.take()) {
      if (label[v] === UNLABELLED) this.reclaim(graph, v);
      else if (rootOf[v] === v && this.takeTurn(graph, v)) return true;
    }
    return false;
  }

  private takeTurn(graph: Adjacency, root: number): boolean {
    if (this.forest.nextInTree[root] < 0 && this.searchNearby(graph, root)) return true;
    for (let scans = 0; scans < SCANS_PER_TURN; scans++) {
      const v = this.forest.takePending(root);
      if (v < 0) return false;
      if (this.scan(graph, v, root)) return true;
    }
    this.turns.add(root);
    return false;
  }

  /** A new tree starts breadth-first. Were it to run past a partner next door, both would have far to go. */
  private searchNearby(graph: Adjacency, root: number): boolean {
    const { forest, nearby } = this;
    nearby.length = 0;
    for (let next = 0; next < nearby.length || next < NEARBY_SCANS; next++) {
      if (next === nearby.length) {
        for (let v = forest.takePending(root); v >= 0; v = forest.takePending(root)) nearby.push(v);
        if (next === nearby.length) break;
      }
      if (this.scan(graph, nearby.items[next], root)) return true;
    }
    return false;
  }

  /** Follows an even vertex's arcs, and returns whether one of them augmented. The first arc's child ends up on top. */
  private scan({ firstArc, arcHead }: Adjacency, v: number, root: number): boolean {
    const { forest } = this;
    const { label } = forest;
    const first = firstArc[v];
    const last = firstArc[v + 1] - 1;
    let base = forest.baseOf(v);
    for (let arc = last; arc >= first; arc--) {
      const w = arcHead[arc];
      const labelOfW = label[w];
      if (labelOfW === UNLABELLED) forest.grow(v, w);
      else if ((labelOfW & EVEN) === 0) {
        if (forest.rootOf[w] !== root) this.isContested[w] = 1;
      } else {
        const baseOfW = forest.baseOf(w);
        if (baseOfW === base) continue;
        if (forest.rootOf[w] !== root) {
          this.pacer.spend(last - arc);
          this.rematch(v, w);
          this.rematch(w, v);
          return true;
        }
        base = forest.shrink(v, base, w, baseOfW);
      }
    }
    this.pacer.spend(last - first + 1);
    return false;
  }

  /** Hangs a vertex of a felled tree below an even neighbour, if it has one. */
  private reclaim({ firstArc, arcHead }: Adjacency, v: number): void {
    const { forest } = this;
    const { label } = forest;
    let arc = firstArc[v];
    while (arc < firstArc[v + 1] && (label[arcHead[arc]] & EVEN) === 0) arc++;
    this.pacer.spend(arc - firstArc[v] + 1);
    if (arc === firstArc[v + 1]) return;
    forest.grow(arcHead[arc], v);
    this.turns.add(forest.rootOf[v]);
  }

  /** One half of an augmentation: flips the path from v to its root, and fells that tree. */
  private rematch(v: number, partner: number): void {
    const { forest, path } = this;
    const { mate } = forest;
    const root = forest.rootOf[v];
    for (let u = v; u !== root;) u = forest.appendStretch(u, path);
    path.push(root);
    while (path.length > 1) {
      const upper = path.pop();
      mate[upper] = path.pop();
      mate[mate[upper]] = upper;
    }
    mate[path.pop()] = partner;
    for (let u = root; u >= 0; u = forest.nextInTree[u]) {
      forest.label[u] = UNLABELLED;
      if (this.isContested[u] === 1) this.turns.add(u);
      this.pacer.spend(1);
    }
  }

  /** Plants a tree at each vertex that the first guess misses, and returns their number. */
  private start(graph: Adjacency): number {
    const { forest } = this;
    const { mate, label } = forest;
    const { vertexCount, firstArc } = graph;
    this.greedy.match(graph, this.suggested);
    let unmatched = 0;
    for (let v = 0; v < vertexCount; v++) {
      this.pacer.spend(1);
      label[v] = firstArc[v] === firstArc[v + 1] ? EXCLUDED : UNLABELLED;
      this.isContested[v] = 0;
      if (mate[v] >= 0 || label[v] === EXCLUDED) continue;
      forest.plant(v);
      this.turns.add(v);
      unmatched++;
    }
    return unmatched;
  }
}
