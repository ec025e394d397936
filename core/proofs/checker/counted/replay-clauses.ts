import { integers, list, refuse } from '../shape';

/** Checks that each clause follows from its hints, and that one is empty. */
export function replayClauses(degree: Int32Array, ends: number[], witness: Record<string, unknown>): void {
  const [n, m] = [degree.length, ends.length / 2];
  const cuts = list(witness.cuts, 'cuts').map((cut) => integers(cut, 'a cut', 0, n - 1));
  if (cuts.some((cut) => cut.length === 0 || cut.length >= n)) refuse('a cut must list from 1 to n - 1 vertices');
  if (cuts.some((cut) => new Set(cut).size < cut.length)) refuse('a cut names a vertex twice');
  const clauses = list(witness.clauses, 'clauses').map((clause) => integers(clause, 'a clause', -m, m));
  if (clauses.some((clause) => clause.includes(0))) refuse('0 is no literal');
  if (clauses.at(-1)?.length !== 0) refuse('the last clause must be empty');
  const hints = list(witness.hints, 'hints', clauses.length);

  const facts = new Facts(degree, ends);
  clauses.forEach((clause, index) => {
    const known = facts.count;
    const steps = integers(hints[index], 'a hint', -m, cuts.length + index - 1);
    if (facts.clash) return;
    for (const literal of clause) facts.add(-literal);
    for (const hint of steps) {
      if (facts.clash) break;
      if (hint < 0) facts.avoidSubcycle(-hint);
      else facts.use(hint < cuts.length ? facts.edgesLeaving(cuts[hint]) : clauses[hint - cuts.length]);
    }
    if (!facts.clash) refuse(`clause ${index} does not follow from its hints`);
    facts.forgetFrom(known);
    if (clause.length === 1) facts.add(clause[0]);
  });
}

/** Literals that hold, with all that follows from them because each vertex takes two edges. */
class Facts {
  clash = false;
  private readonly literals: number[] = [];
  /** By edge, from 1: 1 if it is taken, -1 if it is skipped. */
  private readonly signs: Int8Array;
  /** At 2v, how many more edges v may take, and at 2v + 1, how many more it may skip. */
  private readonly room: Int32Array;
  private readonly edgesAt: number[][];
  private readonly isInside: Uint8Array;

  constructor(
    degree: Int32Array,
    private readonly ends: number[],
  ) {
    this.signs = new Int8Array(ends.length / 2 + 1);
    this.room = new Int32Array(2 * degree.length).map((_, i) => (i % 2 === 0 ? 2 : degree[i >> 1] - 2));
    this.isInside = new Uint8Array(degree.length);
    this.edgesAt = Array.from(degree, () => []);
    ends.forEach((v, at) => this.edgesAt[v].push((at >> 1) + 1));
    for (const edges of this.edgesAt) if (edges.length === 2) edges.forEach((edge) => this.add(edge));
  }

  get count(): number {
    return this.literals.length;
  }

  add(literal: number): void {
    const { literals, room, signs } = this;
    if (this.truth(literal) < 0) this.clash = true;
    if (this.clash || this.truth(literal) > 0) return;
    this.set(literal);
    for (let next = literals.length - 1; next < literals.length && !this.clash; next++) {
      for (let end = 0; end < 2; end++) {
        const slot = this.slotOf(literals[next], end);
        if (room[slot] > 0 || room[slot ^ 1] === 0) continue;
        for (const edge of this.edgesAt[slot >> 1]) if (signs[edge] === 0) this.set(literals[next] > 0 ? -edge : edge);
      }
    }
  }

  /** One of these literals holds. */
  use(clause: number[]): void {
    let possible = 0;
    for (const literal of clause) {
      if (this.truth(literal) < 0) continue;
      if (possible !== 0) return;
      possible = literal;
    }
    if (possible === 0) this.clash = true;
    else this.add(possible);
  }

  /** Skips the edge if taken ones join its ends by a path that misses a vertex. */
  avoidSubcycle(edge: number): void {
    const { ends, edgesAt, signs } = this;
    const [from, to] = [ends[2 * edge - 2], ends[2 * edge - 1]];
    for (let v = from, last = edge, size = 2; size < edgesAt.length; size++) {
      const next = edgesAt[v].find((other) => other !== last && other !== edge && signs[other] > 0);
      if (next === undefined) return;
      v = ends[2 * next - 2] + ends[2 * next - 1] - v;
      last = next;
      if (v === to) return this.add(-edge);
      if (v === from) return;
    }
  }

  edgesLeaving(set: number[]): number[] {
    const { ends, isInside } = this;
    const leaving: number[] = [];
    for (const v of set) isInside[v] = 1;
    for (const v of set) {
      for (const edge of this.edgesAt[v])
        if (isInside[ends[2 * edge - 2]] !== isInside[ends[2 * edge - 1]]) leaving.push(edge);
    }
    for (const v of set) isInside[v] = 0;
    return leaving;
  }

  forgetFrom(count: number): void {
    for (const literal of this.literals.splice(count)) {
      this.signs[Math.abs(literal)] = 0;
      for (let end = 0; end < 2; end++) this.room[this.slotOf(literal, end)]++;
    }
    this.clash = false;
  }

  private truth(literal: number): number {
    return literal > 0 ? this.signs[literal] : -this.signs[-literal];
  }

  private set(literal: number): void {
    this.signs[Math.abs(literal)] = Math.sign(literal);
    this.literals.push(literal);
    for (let end = 0; end < 2; end++) if (--this.room[this.slotOf(literal, end)] < 0) this.clash = true;
  }

  private slotOf(literal: number, end: number): number {
    return 2 * this.ends[2 * Math.abs(literal) - 2 + end] + Number(literal < 0);
  }
}
