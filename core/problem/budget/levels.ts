// Who is served by a plan, worked out for one component at a time.
import { IntList } from '../../graph/int-list';
import { failEachGroup } from '../../graph/pieces';
import { BlamedPieces } from '../exposure/risks';
import type { BudgetInstance } from './instance';

/**
 * A vertex's level says what a plan does for it: no way to a hub, a way while nothing has failed, or a way after each
 * failure that it would survive with all the links. A site is served once its level is as high as the ways that it needs.
 */
export const [CUT_OFF, REACHED, SAFE] = [0, 1, 2];

/**
 * One connected component of a plan without the vertices that are known to be safe. A vertex that reaches safe ones after
 * each failure is safe itself, so they stand in for the hubs, and the rest of the plan need not be looked at.
 */
export class Component {
  operations = 0;
  /** Of the latest component, with each one's level. */
  readonly vertices = new IntList();
  readonly level: Uint8Array;
  /** For a vertex that only a risk keeps from being safe: that risk. Else -1. */
  readonly blame: Int32Array;
  /** The edges to safe vertices, each as the vertex in the component and its arc. */
  private readonly exits = new IntList();
  private readonly order = new IntList();
  private readonly seenAt: Int32Array;
  private clock = 0;
  private pieces?: BlamedPieces;
  /** For the depth-first search. */
  private readonly rank: Int32Array;
  private readonly low: Int32Array;
  private readonly parent: Int32Array;
  private readonly cameBy: Int32Array;
  private readonly nextArc: Int32Array;

  /** `has` marks the plan's edges. */
  constructor(
    private readonly instance: BudgetInstance,
    private readonly has: Uint8Array,
  ) {
    const { vertexCount } = instance.graph;
    this.level = new Uint8Array(vertexCount);
    [this.blame, this.seenAt, this.rank, this.low, this.parent, this.cameBy, this.nextArc] = Array.from(
      { length: 7 },
      () => new Int32Array(vertexCount),
    );
  }

  /** Near-linear in the size of the component around `seed`. */
  judge(seed: number, known: Uint8Array): void {
    const { vertices, level, blame, exits } = this;
    this.collect(seed, known);
    const start = exits.length === 0 ? CUT_OFF : SAFE;
    for (let i = 0; i < vertices.length; i++) {
      level[vertices.items[i]] = start;
      blame[vertices.items[i]] = -1;
    }
    const safeCount = start === SAFE && this.instance.hasProtected ? this.failSingly(known) : 0;
    if (safeCount > 0 && this.instance.risks.length > 0) this.failRisks(known);
  }

  private collect(seed: number, known: Uint8Array): void {
    const { vertices, exits, seenAt, has } = this;
    const { firstArc, arcHead, arcEdge } = this.instance.graph;
    const now = this.tick();
    vertices.length = exits.length = 0;
    vertices.push(seed);
    seenAt[seed] = now;
    for (let i = 0; i < vertices.length; i++) {
      const v = vertices.items[i];
      this.operations += 6 + 2 * (firstArc[v + 1] - firstArc[v]);
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        if (has[arcEdge[arc]] === 0) continue;
        const w = arcHead[arc];
        if (known[w] === SAFE) {
          exits.push(v);
          exits.push(arc);
        } else if (seenAt[w] !== now) {
          seenAt[w] = now;
          vertices.push(w);
        }
      }
    }
  }

  /**
   * Fails each single node and link, by Hopcroft and Tarjan's search from the safe vertex at the first exit. That one has the
   * rank 1, and all other safe ones 0. A vertex stays safe if its parent does, and any cut vertex or bridge between the two
   * is there with all the links too. Returns how many stay safe.
   */
  private failSingly(known: Uint8Array): number {
    const { exits, order, seenAt, has, level, rank, low, parent, cameBy, nextArc } = this;
    const { cases, nodesFail, graph } = this.instance;
    const { firstArc, arcHead, arcEdge } = graph;
    const now = this.tick();
    const first = arcHead[exits.items[1]];
    const enter = (v: number, from: number, arc: number): number => {
      seenAt[v] = now;
      rank[v] = low[v] = order.length + 2;
      parent[v] = from;
      cameBy[v] = arcEdge[arc];
      nextArc[v] = firstArc[v];
      order.push(v);
      return v;
    };
    order.length = 0;
    rank[first] = 1;
    for (let v = enter(exits.items[0], first, exits.items[1]); v !== first;) {
      if (nextArc[v] === firstArc[v + 1]) {
        if (low[v] < low[parent[v]]) low[parent[v]] = low[v];
        v = parent[v];
        continue;
      }
      const arc = nextArc[v]++;
      if (has[arcEdge[arc]] === 0 || arcEdge[arc] === cameBy[v]) continue;
      const w = arcHead[arc];
      if (known[w] === SAFE) low[v] = Math.min(low[v], w === first ? 1 : 0);
      else if (seenAt[w] === now) low[v] = Math.min(low[v], rank[w]);
      else v = enter(w, v, arc);
    }
    let safeCount = 0;
    for (let i = 0; i < order.length; i++) {
      const v = order.items[i];
      const above = parent[v];
      const isCutByNode = nodesFail && low[v] >= rank[above] && cases.top[v] !== above;
      const isCutByLink = low[v] === rank[v] && !cases.isBridgeUp(v, above);
      if (isCutByNode || isCutByLink || (above !== first && level[above] !== SAFE)) level[v] = REACHED;
      else safeCount++;
    }
    return safeCount;
  }

  /** Fails each risk that takes two edges of the component, in which the first hub stands for all safe vertices. */
  private failRisks(known: Uint8Array): void {
    const { vertices, has, level, blame } = this;
    const { cases, risksOf, hubs, graph } = this.instance;
    const { firstArc, arcHead, arcEdge } = graph;
    const ends = new IntList();
    const edgesOf = new Map<number, number[]>();
    for (const v of vertices.view()) {
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        const isExit = known[arcHead[arc]] === SAFE;
        if (has[arcEdge[arc]] === 0 || (!isExit && arcHead[arc] < v)) continue;
        for (const risk of risksOf[arcEdge[arc]] ?? []) {
          if (!edgesOf.has(risk)) edgesOf.set(risk, []);
          edgesOf.get(risk)!.push(ends.length / 2);
        }
        ends.push(v);
        ends.push(isExit ? hubs[0] : arcHead[arc]);
      }
    }
    const threats = [...edgesOf].filter(([, edges]) => edges.length > 1);
    this.operations += 10 * ends.length;
    if (threats.length === 0) return;
    const pieces = (this.pieces ??= new BlamedPieces(graph.vertexCount, [], Math.max));
    const groups = threats.map(([, edges]) => edges);
    failEachGroup({ ends: ends.view(), mask: new Uint8Array(ends.length / 2).fill(1) }, groups, pieces, (threat) => {
      const [risk, edges] = threats[threat];
      // Each piece that is cut off has an end of a failed edge.
      for (let i = 0; i < 2 * edges.length; i++) {
        const v = ends.items[2 * edges[i >> 1] + (i & 1)];
        const piece = pieces.rootOf(v);
        if (piece !== pieces.rootOf(hubs[0]) && !cases.isCutOff(v, risk)) pieces.blame[piece] = risk;
      }
      this.operations += 20 * edges.length * Math.log2(2 * threats.length);
    });
    for (const v of vertices.view()) {
      if (level[v] === SAFE && pieces.blame[v] >= 0) [level[v], blame[v]] = [REACHED, pieces.blame[v]];
      pieces.blame[v] = -1;
    }
  }

  private tick(): number {
    if (this.clock === 2 ** 31 - 1) this.seenAt.fill((this.clock = 0));
    return ++this.clock;
  }
}
