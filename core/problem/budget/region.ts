// Who is served by a plan, worked out for one region at a time.
import { IntList } from '../../graph/int-list';
import type { BudgetInstance } from './instance';

/**
 * What a plan does for a vertex. A safe one reaches a hub in each case in which it would with all the links. So does a
 * vertex that reaches safe ones in each of its cases, which therefore stand in for the hubs. A site is served at the
 * level that equals its ways.
 */
export const [CUT_OFF, REACHED, SAFE] = [0, 1, 2];

/** A region is a piece that the plan's edges hold together without passing a vertex that is known to be safe. */
export class Region {
  operations = 0;
  /** Of the latest region, with each one's level. */
  readonly vertices = new IntList();
  readonly level: Uint8Array;
  /** For a vertex that only a risk keeps from being safe: that risk. Else -1. */
  readonly blame: Int32Array;
  /** The edges to safe vertices, each as the vertex in the region and its arc. */
  private readonly exits = new IntList();
  private readonly queue = new IntList();
  private readonly seenAt: Int32Array;
  private clock = 0;
  /** The risks that take edges of the region, and how many ends of edges each takes. */
  private readonly threats = new IntList();
  private readonly endsTaken: Int32Array;
  private readonly hasFailed: Uint8Array;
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
    const { vertexCount, edgeCount } = instance.graph;
    this.level = new Uint8Array(vertexCount);
    [this.blame, this.seenAt, this.rank, this.low, this.parent, this.cameBy, this.nextArc] = Array.from(
      { length: 7 },
      () => new Int32Array(vertexCount),
    );
    this.endsTaken = new Int32Array(instance.risks.length);
    this.hasFailed = new Uint8Array(edgeCount);
  }

  /** Linear in the size of the region around `seed`, and as much for each risk that takes two of its edges. */
  judge(seed: number, known: Uint8Array): void {
    const { vertices, level, blame, exits, threats, endsTaken } = this;
    this.collect(seed, known);
    const start = exits.length === 0 ? CUT_OFF : SAFE;
    for (let i = 0; i < vertices.length; i++) {
      level[vertices.items[i]] = start;
      blame[vertices.items[i]] = -1;
    }
    let safeCount = start === SAFE && this.instance.hasProtected ? this.failSingly(known) : 0;
    while (threats.length > 0) {
      const risk = threats.pop();
      if (safeCount > 0 && endsTaken[risk] > 2) safeCount -= this.failRisk(risk, known);
      endsTaken[risk] = 0;
    }
  }

  private collect(seed: number, known: Uint8Array): void {
    const { vertices, exits, seenAt, has, threats, endsTaken } = this;
    const { risksOf, graph } = this.instance;
    const { firstArc, arcHead, arcEdge } = graph;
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
        const risks = risksOf[arcEdge[arc]];
        if (risks === undefined) continue;
        for (const risk of risks) {
          if (endsTaken[risk] === 0) threats.push(risk);
          endsTaken[risk] += known[w] === SAFE ? 2 : 1;
        }
      }
    }
  }

  /**
   * Hopcroft and Tarjan's search, from the safe vertex at the first exit. That one has the rank 1, and all others 0. A
   * vertex is safe if its parent is, and each cut vertex or bridge between them is one of all the links too. Counts those.
   */
  private failSingly(known: Uint8Array): number {
    const { exits, queue: order, seenAt, has, level, rank, low, parent, cameBy, nextArc } = this;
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

  /** Counts the vertices that it takes off the safe ones. */
  private failRisk(risk: number, known: Uint8Array): number {
    const { vertices, exits, queue, seenAt, has, hasFailed, level } = this;
    const { cases, risks, graph } = this.instance;
    const { firstArc, arcHead, arcEdge } = graph;
    const { edges } = risks[risk];
    const now = this.tick();
    for (let i = 0; i < edges.length; i++) hasFailed[edges[i]] = 1;
    queue.length = 0;
    for (let i = 0; i < exits.length; i += 2) {
      const v = exits.items[i];
      if (hasFailed[arcEdge[exits.items[i + 1]]] === 1 || seenAt[v] === now) continue;
      seenAt[v] = now;
      queue.push(v);
    }
    for (let i = 0; i < queue.length; i++) {
      const v = queue.items[i];
      this.operations += 2 + firstArc[v + 1] - firstArc[v];
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        const w = arcHead[arc];
        if (has[arcEdge[arc]] === 0 || hasFailed[arcEdge[arc]] === 1 || seenAt[w] === now || known[w] === SAFE)
          continue;
        seenAt[w] = now;
        queue.push(w);
      }
    }
    for (let i = 0; i < edges.length; i++) hasFailed[edges[i]] = 0;
    this.operations += edges.length;
    let lost = 0;
    for (let i = 0; queue.length < vertices.length && i < vertices.length; i++) {
      const v = vertices.items[i];
      if (seenAt[v] === now || level[v] !== SAFE || cases.isCutOff(v, risk)) continue;
      level[v] = REACHED;
      this.blame[v] = risk;
      lost++;
    }
    return lost;
  }

  private tick(): number {
    if (this.clock === 2 ** 31 - 1) this.seenAt.fill((this.clock = 0));
    return ++this.clock;
  }
}
