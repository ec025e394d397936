import { degree } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { nodesFail } from '../../problem/requirement';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import { cutDemand } from '../lp/rows';
import { SEPARATION } from '../tuning';
import { PartitionFinder } from './partition';
import { holds, type Piece, Pieces, sizeOf } from './pieces';
import type { SeparationRound, Separator, Support } from './separator';

const MICROSECONDS_PER_OPERATION = 0.025;
/** The node that stands for everything beyond the neighbourhood. */
const OUTSIDE = 0;

/**
 * Split rows, also known as node-partition inequalities. Without its centre v, an answer holds a spanning tree, and the split
 * rows at v say just that. Cut rows imply them where v has degree 2, so only the few busier vertices are tried.
 *
 * The most violated row never parts the ends of a whole edge. So the search runs on the pieces that whole edges hold
 * together, joined by the partial edges.
 */
export const SPLITS: Separator = { isWanted: ({ model }) => nodesFail(model.requirement), separate: findSplits };

function* findSplits(round: SeparationRound, support: Support): Work {
  const { model } = round;
  const { graph } = support;
  const search = new SplitSearch(support, round);
  const { finder } = search;
  finder.operations = 2 * (graph.vertexCount + graph.edgeCount);
  for (let v = 0; v < graph.vertexCount; v++) {
    if (v !== model.outside && search.couldBeCentre(v) && !model.isFull) search.addRowsAt(v);
    if (finder.operations < OPERATIONS_PER_PAUSE && v < graph.vertexCount - 1) continue;
    yield finder.operations * MICROSECONDS_PER_OPERATION;
    finder.operations = 0;
  }
}

class SplitSearch {
  readonly finder: PartitionFinder;
  /** Just under a whole unit, so that a part is listed only if it adds to the violation, and not through rounding. */
  private readonly price: number;
  private readonly pieces: Pieces;
  /** The partial edges' arcs, by the place of their tail: the head's place and the capacity. */
  private readonly firstPartial: Int32Array;
  private readonly partialArcs = new IntList();
  /** The neighbourhood: each node's piece, each piece's node by its name, and the edges with two nodes and a capacity each. */
  private neighbourhood: Piece[] = [];
  private readonly nodeOf: Int32Array;
  private readonly edges = new IntList();
  private reachLeft = 0;
  private readonly towardsPiece: Int32Array;
  /** The place of the model's outside vertex, or -1. */
  private readonly outside: number;
  /** A union-find of the parts that touch. */
  private readonly cluster: Int32Array;

  constructor(
    private readonly support: Support,
    private readonly round: SeparationRound,
  ) {
    const { graph, capacity } = support;
    const { vertexCount, firstArc, arcHead, arcEdge } = graph;
    const price = (this.price = Math.floor(support.unit * (1 - round.tolerance / 2)));
    const isWhole = new Uint8Array(graph.edgeCount);
    for (let e = 0; e < isWhole.length; e++) isWhole[e] = Number(capacity[e] >= price);
    const { vertexAt, placeOf } = (this.pieces = new Pieces(graph, isWhole));
    this.firstPartial = new Int32Array(vertexCount + 1);
    for (let place = 0; place < vertexCount; place++) {
      for (let arc = firstArc[vertexAt[place]], end = firstArc[vertexAt[place] + 1]; arc < end; arc++) {
        if (isWhole[arcEdge[arc]]) continue;
        this.partialArcs.push(placeOf[arcHead[arc]]);
        this.partialArcs.push(capacity[arcEdge[arc]]);
      }
      this.firstPartial[place + 1] = this.partialArcs.length;
    }
    this.outside = placeOf[round.model.outside] ?? -1;
    this.finder = new PartitionFinder(vertexCount + 1);
    this.nodeOf = new Int32Array(vertexCount);
    this.towardsPiece = new Int32Array(vertexCount);
    this.cluster = new Int32Array(vertexCount + 1);
  }

  /**
   * Where the cut rows hold, a split misses its demand by no more than the centre's edges outside any one piece, less
   * 1.
   */
  couldBeCentre(v: number): boolean {
    const { graph, capacity, unit } = this.support;
    const { firstArc, arcHead, arcEdge } = graph;
    const { pieces, towardsPiece } = this;
    const { model, tolerance } = this.round;
    let total = 0;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) total += capacity[arcEdge[arc]];
    if (total <= cutDemand(model.requirement) * (1 + tolerance) * unit) return false;
    let most = 0;
    const named = this.edges;
    named.length = 0;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const isWhole = capacity[arcEdge[arc]] >= this.price;
      const piece = pieces.branchTowards(pieces.placeOf[v], pieces.placeOf[arcHead[arc]], isWhole);
      named.push(piece);
      most = Math.max(most, (towardsPiece[piece] += capacity[arcEdge[arc]]));
    }
    while (named.length > 0) towardsPiece[named.pop()] = 0;
    return total - most > (1 + tolerance) * unit;
  }

  addRowsAt(centre: number): void {
    const { model, x, tolerance, includesLargeRows, reach = 1 } = this.round;
    const baseReach = includesLargeRows ? SEPARATION.farSplitReach : Math.ceil(reach * SEPARATION.splitReach);
    this.reachLeft = baseReach + SEPARATION.splitReachPerNeighbour * degree(this.support.graph, centre);
    this.growNeighbourhood(this.pieces.placeOf[centre]);
    this.finder.solve(this.neighbourhood.length, this.edges.view(), this.price);
    for (const sets of this.touchingParts(this.omittedPart())) {
      model.addIfViolated({ kind: 'split', centre, sets }, x, tolerance);
      for (const set of sets) this.finder.operations += 20 + 4 * set.length;
    }
    for (let node = 1; node < this.neighbourhood.length; node++) this.nodeOf[this.neighbourhood[node][0]] = OUTSIDE;
  }

  /** Breadth first from the centre. A piece that is too large stays outside. */
  private growNeighbourhood(centre: number): void {
    const { pieces, firstPartial, nodeOf, edges } = this;
    const arcs = this.partialArcs.items;
    const around = pieces.without(centre);
    const neighbourhood: Piece[] = (this.neighbourhood = [[]]);
    for (const piece of around.toSorted((a, b) => sizeOf(a) - sizeOf(b))) this.admit(piece);
    const nodeAt = (place: number): number => {
      const root = pieces.root[place];
      if (root === pieces.root[centre]) return nodeOf[nameOfPieceAt(place, around)];
      if (nodeOf[root] === OUTSIDE && this.reachLeft > 0) this.admit(pieces.component(root));
      return nodeOf[root];
    };
    for (let at = firstPartial[centre]; at < firstPartial[centre + 1]; at += 2) nodeAt(arcs[at]);
    edges.length = 0;
    for (let node = 1; node < neighbourhood.length; node++) {
      const piece = neighbourhood[node];
      for (let i = 0; i < piece.length; i += 2) {
        this.finder.operations += firstPartial[piece[i + 1]] - firstPartial[piece[i]];
        for (let at = firstPartial[piece[i]]; at < firstPartial[piece[i + 1]]; at += 2) {
          const other = arcs[at] === centre ? node : nodeAt(arcs[at]);
          if (other >= node) continue;
          edges.push(other);
          edges.push(node);
          edges.push(arcs[at + 1]);
        }
      }
    }
    this.finder.operations += 20 + 4 * (around.length + neighbourhood.length);
  }

  private admit(piece: Piece): void {
    let cost = sizeOf(piece) / SEPARATION.verticesPerArc;
    for (let i = 0; i < piece.length; i += 2) {
      cost += (this.firstPartial[piece[i + 1]] - this.firstPartial[piece[i]]) / 2;
    }
    if (cost > this.reachLeft || holds(piece, this.outside)) return;
    this.reachLeft -= cost;
    this.nodeOf[piece[0]] = this.neighbourhood.push(piece) - 1;
  }

  /** A row lists all parts but one: the largest, which is as a rule the part with the outside. */
  private omittedPart(): number {
    const { finder, neighbourhood } = this;
    const inside = neighbourhood.reduce((sum, piece) => sum + sizeOf(piece), 0);
    if (inside < this.support.graph.vertexCount - 1) return finder.partOf(OUTSIDE);
    const sizes = new Int32Array(neighbourhood.length);
    neighbourhood.forEach((piece, node) => (sizes[finder.partOf(node)] += sizeOf(piece)));
    return sizes.reduce((largest, size, part) => (size > sizes[largest] ? part : largest), OUTSIDE);
  }

  /** The other parts' vertices. Parts that do not touch make separate rows, which is stronger than their sum. */
  private touchingParts(omitted: number): Iterable<number[][]> {
    const { finder, neighbourhood } = this;
    const parts = new Map<number, number[]>();
    for (let node = 1; node < neighbourhood.length; node++) {
      const part = finder.partOf(node);
      if (part !== omitted) parts.set(part, this.pieces.vertices(neighbourhood[node], parts.get(part)));
    }
    if (parts.size === 0) return [];
    const cluster = makeSingletons(this.cluster, neighbourhood.length);
    for (let i = 0; i < this.edges.length; i += 3) {
      const a = finder.partOf(this.edges.items[i]);
      const b = finder.partOf(this.edges.items[i + 1]);
      if (a !== omitted && b !== omitted) cluster[findRoot(cluster, a)] = findRoot(cluster, b);
    }
    const rows = new Map<number, number[][]>();
    for (const [part, vertices] of parts) {
      const sets = rows.get(findRoot(cluster, part)) ?? [];
      sets.push(vertices);
      rows.set(findRoot(cluster, part), sets);
    }
    return rows.values();
  }
}

/** Among the pieces around a centre, only the first can have several ranges; it holds whatever the others do not. */
function nameOfPieceAt(place: number, around: Piece[]): number {
  let low = 0;
  for (let high = around.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (around[middle][0] <= place) low = middle;
    else high = middle;
  }
  return around[place < around[low][1] ? low : 0][0];
}
