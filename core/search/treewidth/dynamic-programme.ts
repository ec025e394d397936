import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Work } from '../../strategy/work';
import type { Kernel } from '../kernels/kernel';
import { type Elimination, WIDTH } from './elimination';
import { INFEASIBLE, NO_EDGES, Patterns } from './patterns';

const OPERATIONS_PER_MISS = 100;
/** A larger table is worth thinning before it is joined with another. */
const LARGE_TABLE = 40;
const OPERATIONS_PER_VERTEX = 1000;
const NOTHING = 0;

/**
 * The cheapest edges that give a pattern. They are NOTHING, ~e for the one edge e, or a place in a list of pairs of
 * such.
 */
interface Choice {
  readonly pattern: number;
  cost: number;
  edges: number;
}

/**
 * The cheapest answer for a kernel of small treewidth, by dynamic programming. When a vertex is eliminated, all that
 * has gone through it meets the rest only at its border, so one cheapest choice for each pattern is enough. O(n).
 */
export class DynamicProgramme {
  private readonly patterns: Patterns;
  private readonly colour: Uint8Array;
  private readonly rank: Int32Array;
  /** Pairs of edge sets: those of the current vertex's choices, and those of choices that were kept. */
  private readonly trial = new IntList();
  private readonly kept = new IntList();
  /** By pattern: its place in the table that is being made, if that place holds it. */
  private readonly placeOf: number[] = [];
  private operations = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly elimination: Elimination,
  ) {
    const { order } = elimination;
    this.patterns = new Patterns(kernel.survive);
    this.colour = new Uint8Array(order.length);
    this.rank = new Int32Array(order.length);
    for (let i = order.length - 1; i >= 0; i--) {
      const taken = this.borderOf(order[i]).map((w) => this.colour[w]);
      while (taken.includes(this.colour[order[i]])) this.colour[order[i]]++;
      this.rank[order[i]] = i;
    }
    this.kept.append([NOTHING, NOTHING]);
  }

  /** Yields counts of operations, not microseconds. Nothing if its lists, which grow by doubling, would pass `bytes`. */
  *run(bytes: number): Work<EdgeMask | undefined> {
    const { patterns, rank } = this;
    const { order } = this.elimination;
    const waiting = new Map<number, Choice[][]>();
    for (let i = 0; 8 * (this.kept.length + this.trial.length) < bytes; i++) {
      const v = order[i];
      this.trial.length = 0;
      this.trial.append([NOTHING, NOTHING]);
      let table: Choice[] = [{ pattern: NO_EDGES, cost: 0, edges: NOTHING }];
      for (const other of [...(waiting.get(v) ?? []), ...this.edgeTables(v)]) {
        table = this.join(other.length > 2 && table.length > LARGE_TABLE ? this.undominated(table) : table, other);
        yield this.operations + OPERATIONS_PER_MISS * patterns.misses;
        this.operations = patterns.misses = 0;
      }
      waiting.delete(v);
      this.operations += OPERATIONS_PER_VERTEX;
      if (i === order.length - 2) return this.cheapestAnswer(table);
      const next = this.borderOf(v).reduce((first, w) => (rank[w] < rank[first] ? w : first));
      const tables = waiting.get(next) ?? [];
      tables.push(this.forget(table, v));
      waiting.set(next, tables);
    }
    return undefined;
  }

  private borderOf(v: number): number[] {
    const { border } = this.elimination;
    const vertices: number[] = [];
    for (let i = WIDTH * v; i < WIDTH * (v + 1) && border[i] >= 0; i++) vertices.push(border[i]);
    return vertices;
  }

  /** One for each edge to a vertex that goes later. */
  private edgeTables(v: number): Choice[][] {
    const { graph, freeCount, costs } = this.kernel;
    const tables: Choice[][] = [];
    for (let arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      const [w, e] = [graph.arcHead[arc], graph.arcEdge[arc]];
      if (this.rank[w] < this.rank[v]) continue;
      const pattern = this.patterns.edge(this.colour[v], this.colour[w]);
      if (e >= freeCount) tables.push([{ pattern, cost: 0, edges: NOTHING }]);
      else
        tables.push([
          { pattern: NO_EDGES, cost: 0, edges: NOTHING },
          { pattern, cost: costs?.[e] ?? 1, edges: ~e },
        ]);
    }
    return tables;
  }

  private join(table: Choice[], other: Choice[]): Choice[] {
    const { patterns, placeOf, trial } = this;
    const joined: Choice[] = [];
    for (const a of table) {
      for (const b of other) {
        const pattern = patterns.join(a.pattern, b.pattern);
        const cost = a.cost + b.cost;
        while (placeOf.length <= pattern) placeOf.push(0);
        if (placeOf[pattern] >= joined.length || joined[placeOf[pattern]].pattern !== pattern) {
          placeOf[pattern] = joined.push({ pattern, cost: Infinity, edges: trial.length }) - 1;
          trial.push(NOTHING);
          trial.push(NOTHING);
        }
        const choice = joined[placeOf[pattern]];
        if (cost >= choice.cost) continue;
        choice.cost = cost;
        trial.items[choice.edges] = a.edges;
        trial.items[choice.edges + 1] = b.edges;
      }
    }
    this.operations += 2 * table.length * other.length;
    return joined;
  }

  /** Cheapest first. */
  private undominated(table: Choice[]): Choice[] {
    const { patterns } = this;
    const left: Choice[] = [];
    table.sort((a, b) => a.cost - b.cost || patterns.strength(b.pattern) - patterns.strength(a.pattern));
    for (const choice of table) {
      if (left.some(({ pattern }) => patterns.isAsGood(pattern, choice.pattern))) continue;
      left.push(choice);
    }
    this.operations += table.length * (10 + (left.length >> 1));
    return left;
  }

  private forget(table: Choice[], v: number): Choice[] {
    const { patterns, colour } = this;
    const moved = table.map((choice) => ({ ...choice, pattern: patterns.forget(choice.pattern, colour[v]) }));
    const left = this.undominated(moved.filter(({ pattern }) => pattern !== INFEASIBLE));
    for (const choice of left) choice.edges = this.keep(choice.edges);
    return left;
  }

  private keep(edges: number): number {
    const { trial, kept } = this;
    let all = NOTHING;
    for (let at = edges; at !== NOTHING; at = trial.items[at]) {
      const more = trial.items[at + 1];
      if (more === NOTHING) continue;
      if (all !== NOTHING) {
        kept.push(all);
        kept.push(more);
      }
      all = all === NOTHING ? more : kept.length - 2;
    }
    return all;
  }

  private cheapestAnswer(table: Choice[]): EdgeMask {
    const { edges } = this.undominated(table).find(({ pattern }) => this.patterns.isComplete(pattern))!;
    const answer = new Uint8Array(this.kernel.freeCount);
    for (const stack = [this.keep(edges)]; stack.length > 0;) {
      const at = stack.pop()!;
      if (at < 0) answer[~at] = 1;
      else if (at !== NOTHING) stack.push(this.kept.items[at], this.kept.items[at + 1]);
    }
    return answer;
  }
}
