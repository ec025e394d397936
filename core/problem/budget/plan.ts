import { IntList } from '../../graph/int-list';
import { JUNCTION } from '../requirement';
import type { BudgetInstance } from './instance';
import { Component, SAFE } from './levels';

/** The existing edges and some that are built, with who they serve. A change costs what its components do, and can be undone. */
export class Plan {
  /** The price of the built edges, and the weight that only they serve. Both drift by rounding as changes are kept. */
  price = 0;
  gain = 0;
  /** In no order. */
  readonly built = new IntList();
  readonly has: Uint8Array;
  readonly degree: Int32Array;
  /** Each vertex's level, now and with the existing edges alone. */
  readonly level: Uint8Array;
  readonly base: Uint8Array;
  readonly component: Component;
  private readonly placeOf: Int32Array;
  /** The changes that are not kept yet: a vertex and its old level, or ~edge and 0. */
  private readonly trail = new IntList();
  private readonly marks: [changes: number, price: number, gain: number][] = [];
  /** The vertices whose component a change has judged already. */
  private readonly isJudged: Uint8Array;
  private readonly judged = new IntList();

  constructor(readonly instance: BudgetInstance) {
    const { graph, exists, hubs } = instance;
    this.has = exists.slice();
    this.degree = new Int32Array(graph.vertexCount);
    graph.ends.forEach((v, i) => (this.degree[v] += exists[i >> 1]));
    this.level = new Uint8Array(graph.vertexCount);
    this.isJudged = new Uint8Array(graph.vertexCount);
    this.placeOf = new Int32Array(graph.edgeCount);
    this.component = new Component(instance, this.has);
    for (const hub of hubs) this.level[hub] = SAFE;
    for (let v = 0; v < graph.vertexCount; v++) this.judgeAround(v, this.level);
    this.endChange();
    this.base = this.level.slice();
    this.gain = 0;
  }

  /** Whether it is a site that is still to be served. */
  isOpen(v: number): boolean {
    return this.level[v] < this.instance.ways[v];
  }

  /** Whether it is a site that only the built edges serve. */
  isGained(v: number): boolean {
    return this.base[v] < this.instance.ways[v] && !this.isOpen(v);
  }

  /** Skips those that it has. */
  add(edges: ArrayLike<number>): void {
    for (let i = 0; i < edges.length; i++) if (this.has[edges[i]] === 0) this.change(edges[i]);
    this.judgeEnds(edges, this.level);
  }

  /** They must all be built. */
  remove(edges: ArrayLike<number>): void {
    for (let i = 0; i < edges.length; i++) this.change(edges[i]);
    this.judgeEnds(edges, this.base);
  }

  /** Starts a trial, which `keep` or `undo` ends. Trials nest. */
  begin(): void {
    this.marks.push([this.trail.length, this.price, this.gain]);
  }

  keep(): void {
    this.marks.pop();
    if (this.marks.length === 0) this.trail.length = 0;
  }

  undo(): void {
    const { trail, level } = this;
    const [changes, price, gain] = this.marks.pop()!;
    while (trail.length > changes) {
      const old = trail.pop();
      const item = trail.pop();
      if (item < 0) this.toggle(~item);
      else level[item] = old;
    }
    this.price = price;
    this.gain = gain;
  }

  /** Visits each vertex whose level has changed in the present trial, with its old one. */
  forEachChangedLevel(visit: (v: number, old: number) => void): void {
    const { items, length } = this.trail;
    for (let at = this.marks.at(-1)![0]; at < length; at += 2) if (items[at] >= 0) visit(items[at], items[at + 1]);
  }

  /** Those that have come or gone in the present trial, in order. */
  changedEdges(): number[] {
    const { items, length } = this.trail;
    const edges: number[] = [];
    for (let at = this.marks.at(-1)![0]; at < length; at += 2) if (items[at] < 0) edges.push(~items[at]);
    return edges;
  }

  /** Whether some site is no longer served in the present trial, which must have only removed edges. */
  get hasLostSite(): boolean {
    let hasLost = false;
    this.forEachChangedLevel((v, old) => (hasLost ||= old >= this.instance.ways[v] && this.isOpen(v)));
    return hasLost;
  }

  private change(e: number): void {
    this.toggle(e);
    this.record(~e, 0);
    this.price += this.has[e] === 1 ? this.instance.prices[e] : -this.instance.prices[e];
  }

  private toggle(e: number): void {
    const { built, placeOf, degree } = this;
    const { ends } = this.instance.graph;
    const step = (this.has[e] ^= 1) === 1 ? 1 : -1;
    degree[ends[2 * e]] += step;
    degree[ends[2 * e + 1]] += step;
    if (step === 1) {
      placeOf[e] = built.length;
      built.push(e);
    } else {
      const last = built.pop();
      built.items[placeOf[e]] = last;
      placeOf[last] = placeOf[e];
    }
  }

  private judgeEnds(edges: ArrayLike<number>, known: Uint8Array): void {
    const { ends } = this.instance.graph;
    for (let i = 0; i < 2 * edges.length; i++) this.judgeAround(ends[2 * edges[i >> 1] + (i & 1)], known);
    this.endChange();
  }

  private judgeAround(seed: number, known: Uint8Array): void {
    const { component, level, isJudged } = this;
    if (known[seed] === SAFE || isJudged[seed] === 1) return;
    const { ways, weights } = this.instance;
    component.judge(seed, known);
    for (let i = 0; i < component.vertices.length; i++) {
      const v = component.vertices.items[i];
      isJudged[v] = 1;
      this.judged.push(v);
      const now = component.level[v];
      if (now === level[v]) continue;
      if (ways[v] !== JUNCTION) this.gain += weights[v] * (Number(now >= ways[v]) - Number(level[v] >= ways[v]));
      this.record(v, level[v]);
      level[v] = now;
    }
  }

  private endChange(): void {
    while (this.judged.length > 0) this.isJudged[this.judged.pop()] = 0;
  }

  private record(item: number, old: number): void {
    if (this.marks.length === 0) return;
    this.trail.push(item);
    this.trail.push(old);
  }
}
