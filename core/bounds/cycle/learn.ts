import { IntList } from '../../graph/int-list';
import type { Activity } from './activity';
import { USED } from './clauses';
import { NONE, type Trail } from './trail';

const [UNSEEN, IMPLIED, NEEDED] = [0, 1, 2];

/** Turns a conflict into a clause that has one literal of the last level (the first unique implication point). */
export class Learner {
  /** That literal comes first, and one of the next highest level second. */
  readonly clause = new IntList();
  glue = 0;
  private readonly marks: Uint8Array;
  private readonly marked = new IntList();
  /** By level: the last conflict whose clause had a literal of it. */
  private readonly levelSeen: Int32Array;
  private readonly pending = new IntList();

  constructor(
    private readonly trail: Trail,
    private readonly activity: Activity,
  ) {
    this.marks = new Uint8Array(trail.graph.edgeCount);
    this.levelSeen = new Int32Array(trail.graph.edgeCount + 1);
  }

  /** `conflict` has false literals, one or more of them of the last level. `now` counts conflicts from 1. */
  learn(conflict: IntList, now: number): void {
    const { clause, marks, marked, levelSeen } = this;
    const { levels } = this.trail;
    this.resolve(conflict, now);
    this.glue = 1;
    for (let i = 1; i < clause.length; i++) {
      if (levelSeen[levels[clause.items[i] >> 1]] !== now) this.glue++;
      levelSeen[levels[clause.items[i] >> 1]] = now;
    }
    let kept = 1;
    for (let i = 1; i < clause.length; i++)
      if (!this.isRedundant(clause.items[i], now)) clause.items[kept++] = clause.items[i];
    clause.length = kept;
    moveHighestTo(1, clause, levels);
    while (marked.length > 0) marks[marked.pop()] = UNSEEN;
    this.activity.decay();
  }

  private resolve(conflict: IntList, now: number): void {
    const { trail, clause, marks, pending } = this;
    const { levels, literals, reasons, level } = trail;
    clause.length = 1;
    for (let at = trail.length, open = 0, causes = conflict; ; causes = pending) {
      for (let i = 0; i < causes.length; i++) {
        const edge = causes.items[i] >> 1;
        if (marks[edge] !== UNSEEN || levels[edge] === 0) continue;
        marks[edge] = IMPLIED;
        this.marked.push(edge);
        this.activity.bump(edge);
        if (levels[edge] === level) open++;
        else clause.push(causes.items[i]);
      }
      trail.operations += 8 + causes.length;
      do at--;
      while (marks[literals[at] >> 1] === UNSEEN);
      clause.items[0] = literals[at] ^ 1;
      if (--open === 0) return;
      const reason = reasons[literals[at] >> 1];
      if (reason >= 0) trail.clauses.store.items[reason + USED] = now;
      pending.length = 0;
      trail.explain(reason, literals[at], pending);
    }
  }

  /** Whether the clause's other literals imply this one. Depth first: ~l on the stack means that l's causes lie above it. */
  private isRedundant(start: number, now: number): boolean {
    const { trail, marks, marked, pending } = this;
    const { levels, reasons } = trail;
    if (reasons[start >> 1] === NONE) return false;
    pending.length = 0;
    trail.explain(reasons[start >> 1], start ^ 1, pending);
    let holds = true;
    while (pending.length > 0) {
      const literal = pending.pop();
      const edge = literal >> 1;
      trail.operations++;
      if (literal < 0) {
        marks[~edge] = holds ? IMPLIED : NEEDED;
        marked.push(~edge);
      } else if (holds && marks[edge] !== IMPLIED && levels[edge] > 0) {
        holds = marks[edge] === UNSEEN && reasons[edge] !== NONE && this.levelSeen[levels[edge]] === now;
        if (!holds) continue;
        pending.push(~literal);
        trail.explain(reasons[edge], literal ^ 1, pending);
      }
    }
    return holds;
  }
}

/** Swaps the literal of the highest level from `place` on into that place. */
export function moveHighestTo(place: number, { items, length }: IntList, levels: Int32Array): void {
  for (let i = place + 1; i < length; i++) {
    const literal = items[i];
    if (levels[literal >> 1] <= levels[items[place] >> 1]) continue;
    items[i] = items[place];
    items[place] = literal;
  }
}
