import type { Random } from '../../graph/random';
import { findRoot, makeSingletons } from '../../graph/union-find';
import type { Work } from '../../strategy/work';
import { fingerprint, type Model } from '../lp/model';
import { cutAround, demandOf } from '../lp/rows';
import { SEPARATION } from '../tuning';
import type { SeparationRound, Separator } from './separator';

const WHOLE = 0.999;
/** A tolerance that admits rows which are not violated. */
const ANY_SLACK = -1;
const MICROSECONDS_PER_OPERATION = 0.02;

/**
 * Dominoes (Letchford 2000): half the sum of the cuts around A, B and A ∪ B, where all three are nearly tight. None is ever
 * violated. But its demand is odd, and with dominoes among their sources, parity rows include the comb inequalities. The sets
 * come from merging neighbours, starting with single vertices, for as long as their cuts stay nearly tight.
 */
export const DOMINOES: Separator = {
  // With counted links they mostly get in the way of other rows.
  isWanted: ({ model, parity, isBasic = false }) => parity && isBasic && !model.isCounted,
  separate: addDominoes,
};

function* addDominoes({ model, x, random }: SeparationRound): Work {
  const clusters = new Clusters(model, x);
  for (let pass = 0; pass < SEPARATION.dominoPasses && !model.isFull && clusters.mergeOnce(random); pass++);
  yield clusters.operations * MICROSECONDS_PER_OPERATION;
}

class Clusters {
  operations = 0;
  private readonly parent: Int32Array;
  /** By a cluster's root: how much of x leaves it, and its size. Its members form a ring. */
  private readonly cut: Float64Array;
  private readonly size: Int32Array;
  private readonly next: Int32Array;
  private readonly values: Float32Array;
  /** The edges that x uses between clusters. */
  private between: number[] = [];
  /** The model's cuts by their columns, since it takes no row twice. */
  private readonly rowOfKey = new Map<number, number>();

  constructor(
    private readonly model: Model,
    private readonly x: ArrayLike<number>,
  ) {
    const { vertexCount, edgeCount, ends } = model.graph;
    this.parent = makeSingletons(new Int32Array(vertexCount));
    this.next = this.parent.slice();
    this.cut = new Float64Array(vertexCount);
    this.size = new Int32Array(vertexCount).fill(1);
    this.values = model.spread(x);
    for (let e = 0; e < edgeCount; e++) {
      if (this.values[e] < 1e-6) continue;
      this.between.push(e);
      this.cut[ends[2 * e]] += this.values[e];
      this.cut[ends[2 * e + 1]] += this.values[e];
    }
    for (let row = vertexCount; row < model.rowCount; row++) {
      if (model.pool.kindOf(row) === 'cut') {
        this.rowOfKey.set(model.keyOf(row), row);
      }
    }
    this.operations += 2 * edgeCount + 4 * model.rowCount;
  }

  /** False if nothing can merge. */
  mergeOnce(random: Random): boolean {
    const { parent, cut, size } = this;
    const { vertexCount } = this.model.graph;
    this.mergeAlongWholeEdges();
    const merges: { a: number; b: number; joint: number; rank: number }[] = [];
    for (const [pair, joint] of this.joints()) {
      const [a, b] = [Math.floor(pair / vertexCount), pair % vertexCount];
      const slack = cut[a] + cut[b] - joint - 3;
      if (slack > SEPARATION.dominoSlack || size[a] + size[b] > Math.min(SEPARATION.dominoVertices, vertexCount - 2))
        continue;
      merges.push({ a, b, joint, rank: slack + (SEPARATION.dominoSlack * random.fraction()) / 2 });
      if (size[a] + size[b] > 2) this.addDomino(a, b);
    }
    const hasMerged = new Set<number>();
    for (const { a, b, joint } of merges.sort((one, other) => one.rank - other.rank)) {
      if (hasMerged.has(a) || hasMerged.has(b) || parent[a] !== a) continue;
      hasMerged.add(a).add(b);
      this.merge(a, b, joint);
    }
    return merges.length > 0;
  }

  /** Capping such an edge does all that a domino would. */
  private mergeAlongWholeEdges(): void {
    const { parent, cut, size, values } = this;
    const { ends } = this.model.graph;
    this.between = this.between.filter((e) => {
      const [a, b] = [findRoot(parent, ends[2 * e]), findRoot(parent, ends[2 * e + 1])];
      if (a === b) return false;
      if (values[e] < WHOLE || cut[a] + cut[b] > 4.001 || size[a] + size[b] > SEPARATION.dominoVertices) return true;
      this.merge(a, b, 1);
      return false;
    });
    this.operations += this.between.length;
  }

  /** How much of x joins each two clusters that are nearly tight. */
  private joints(): Map<number, number> {
    const { parent, cut, values } = this;
    const { ends, vertexCount } = this.model.graph;
    const joints = new Map<number, number>();
    for (const e of this.between) {
      const [a, b] = [findRoot(parent, ends[2 * e]), findRoot(parent, ends[2 * e + 1])];
      if (a === b || cut[a] + cut[b] > 4 + 2 * SEPARATION.dominoSlack) continue;
      const pair = Math.min(a, b) * vertexCount + Math.max(a, b);
      joints.set(pair, (joints.get(pair) ?? 0) + values[e]);
    }
    this.operations += this.between.length + 4 * joints.size;
    return joints;
  }

  private merge(a: number, b: number, joint: number): void {
    const { parent, cut, size, next } = this;
    parent[b] = a;
    cut[a] += cut[b] - 2 * joint;
    size[a] += size[b];
    [next[a], next[b]] = [next[b], next[a]];
  }

  private addDomino(a: number, b: number): void {
    const sets = [this.members(a), this.members(b)];
    const rows = [...sets, sets.flat()].map((set) => this.rowAround(set));
    if (!rows.includes(-1)) this.model.addParity(rows, this.x, -SEPARATION.dominoSlack);
    this.operations += 100 + 10 * (sets[0].length + sets[1].length);
  }

  private members(root: number): number[] {
    const members = [root];
    for (let v = this.next[root]; v !== root; v = this.next[v]) members.push(v);
    return members;
  }

  /** -1 if the model will not take it. */
  private rowAround(set: number[]): number {
    const { model, rowOfKey } = this;
    if (set.length === 1) return set[0];
    const all = Array.from(model.rowEdges.of(cutAround(set)).view(), (e) => model.columnOfEdge[e]);
    const columns = all.filter((column) => column >= 0);
    const key = fingerprint(
      columns,
      0,
      columns.length,
      demandOf(cutAround(set), model.requirement) - all.length + columns.length,
    );
    if (!rowOfKey.has(key) && model.addIfViolated(cutAround(set), this.x, ANY_SLACK))
      rowOfKey.set(key, model.rowCount - 1);
    return rowOfKey.get(key) ?? -1;
  }
}
