import type { EdgeMask, Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { MOST_REFUTATION_NUMBERS, type Refutation } from '../../proofs/witness/refutation';
import type { MemoryBudget } from '../../strategy/memory';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import { MemoryReservation } from '../memory-reservation';
import { CYCLES } from '../tuning';
import { Activity } from './activity';
import { STEP, USED } from './clauses';
import { Learner, moveHighestTo } from './learn';
import { ProofRecord } from './record';
import { NONE, SUBCYCLE, Trail } from './trail';

const MICROSECONDS_PER_OPERATION = 0.016;
const OPERATIONS_PER_DECISION = 10;

const GLUE_OF_CUT = 2;
/** Most steps turn out not to be needed, so the record may be larger than a proof. */
const MOST_RECORDED = 2 * MOST_REFUTATION_NUMBERS;
const BYTES_PER_RECORDED = 8;

/** A Hamiltonian cycle, or a proof that there is none. With `no-cycle` the proof was too large to keep. */
export type SearchOutcome = EdgeMask | Refutation | 'no-cycle' | 'no-memory';

/**
 * Decides whether a graph is Hamiltonian, by conflict-driven clause learning with a variable for each edge. Degrees and paths
 * are propagated directly, and a subcycle that closes all the same yields the clause that some edge leaves its vertices.
 */
export class CycleSearch {
  private conflicts = 0;
  private restarts = 0;
  private nextRestart = 0;
  private mostClauses = CYCLES.firstClauseLimit;
  private record: ProofRecord | undefined;
  private readonly memory: MemoryReservation;
  private readonly activity: Activity;
  private readonly trail: Trail;
  private readonly learner: Learner;
  private readonly conflict = new IntList();
  private readonly subcycle = new IntList();
  private readonly isInSubcycle: Uint8Array;

  /** Each vertex needs two edges or more. The search first tries the edges of `guess`, and to skip the others. */
  constructor(
    private readonly graph: Graph,
    guess: EdgeMask,
    memory?: MemoryBudget,
  ) {
    this.memory = new MemoryReservation(memory, 0);
    this.activity = new Activity(new Int32Array(graph.edgeCount).map((_, edge) => edge));
    this.trail = new Trail(graph, this.activity);
    this.trail.phases.set(guess);
    this.learner = new Learner(this.trail, this.activity);
    this.record = new ProofRecord(this.trail);
    this.isInSubcycle = new Uint8Array(graph.vertexCount);
  }

  *run(): Work<SearchOutcome> {
    const { trail } = this;
    for (;;) {
      const outcome = this.advance();
      yield trail.operations * MICROSECONDS_PER_OPERATION;
      trail.operations = 0;
      if (outcome !== undefined) return outcome;
      if (!this.holdMemory()) return 'no-memory';
    }
  }

  dispose(): void {
    this.memory.hold(0);
  }

  private advance(): SearchOutcome | undefined {
    const { trail } = this;
    const { edgeCount } = this.graph;
    while (trail.operations < OPERATIONS_PER_PAUSE) {
      const reason = trail.propagate();
      if (reason !== NONE) {
        const step = reason === SUBCYCLE ? this.cutSubcycle() : this.explainConflict(reason);
        if (trail.level === 0) return this.record?.finish(step) ?? 'no-cycle';
        this.learnFromConflict(step);
      } else if (trail.length === edgeCount)
        return new Uint8Array(edgeCount).map((_, edge) => Number(trail.truth[2 * edge] > 0));
      else if (trail.level > 0 && this.conflicts >= this.nextRestart) trail.backtrack(0);
      else this.decide();
    }
    return undefined;
  }

  private decide(): void {
    const { trail, activity } = this;
    if (trail.level === 0) this.tidy();
    let edge: number;
    do {
      edge = activity.pop();
      trail.operations += OPERATIONS_PER_DECISION;
    } while (trail.truth[2 * edge] !== 0);
    trail.decide(2 * edge + 1 - trail.phases[edge]);
  }

  /** At level 0, with all consequences drawn. */
  private tidy(): void {
    const { trail } = this;
    const { clauses } = trail;
    this.record?.addFacts();
    if (this.conflicts >= this.nextRestart)
      this.nextRestart = this.conflicts + CYCLES.conflictsPerRestart * luby(++this.restarts);
    if (clauses.count <= this.mostClauses) return;
    trail.operations += clauses.store.length + this.graph.edgeCount;
    clauses.reduce(trail.truth, this.conflicts);
    this.mostClauses += CYCLES.clauseLimitStep;
  }

  /** Fills `conflict`, and returns its step in the proof. */
  private explainConflict(reason: number): number {
    const { trail, conflict } = this;
    conflict.length = 0;
    trail.explain(reason, reason >= 0 ? -1 : trail.culprit ^ 1, conflict);
    if (reason < 0) return NONE;
    trail.clauses.store.items[reason + USED] = this.conflicts;
    return trail.clauses.store.items[reason + STEP];
  }

  /** The same for a subcycle. It also goes back to the level at which the last edge out of the subcycle was skipped. */
  private cutSubcycle(): number {
    const { trail, conflict, subcycle, isInSubcycle } = this;
    const { ends, firstArc, arcHead, arcEdge } = this.graph;
    trail.cycleThrough(ends[trail.culprit], subcycle);
    const vertices = subcycle.view();
    conflict.length = 0;
    for (const v of vertices) isInSubcycle[v] = 1;
    for (const v of vertices) {
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        if (isInSubcycle[arcHead[arc]] === 0 && trail.levels[arcEdge[arc]] > 0) conflict.push(2 * arcEdge[arc]);
      }
      trail.operations += 2 * (firstArc[v + 1] - firstArc[v]);
    }
    for (const v of vertices) isInSubcycle[v] = 0;
    moveHighestTo(0, conflict, trail.levels);
    moveHighestTo(1, conflict, trail.levels);
    trail.backtrack(conflict.length > 0 ? trail.levels[conflict.items[0] >> 1] : 0);
    const step = this.record?.addCut(subcycle) ?? NONE;
    if (conflict.length > 1) trail.clauses.add(conflict, step, GLUE_OF_CUT, this.conflicts);
    return step;
  }

  private learnFromConflict(conflictStep: number): void {
    const { trail, learner } = this;
    const { clause } = learner;
    learner.learn(this.conflict, ++this.conflicts);
    const step = this.record?.addClause(clause, this.conflict, conflictStep) ?? NONE;
    const isFact = clause.length === 1;
    trail.backtrack(isFact ? 0 : trail.levels[clause.items[1] >> 1]);
    trail.assign(clause.items[0], isFact ? NONE : trail.clauses.add(clause, step, learner.glue, this.conflicts));
  }

  /** Short of memory, it gives up the proof, then clauses, and only then the search. */
  private holdMemory(): boolean {
    const { clauses } = this.trail;
    if (this.record !== undefined) {
      const { size } = this.record;
      if (size <= MOST_RECORDED && this.memory.hold(clauses.bytes + BYTES_PER_RECORDED * size)) return true;
      this.record = undefined;
    }
    if (this.memory.hold(clauses.bytes)) return true;
    this.mostClauses = clauses.count >> 1;
    this.nextRestart = 0;
    return this.mostClauses > CYCLES.clauseLimitStep;
  }
}

/** 1, 1, 2, 1, 1, 2, 4, … from index 1. */
function luby(index: number): number {
  for (;;) {
    const power = 2 ** (31 - Math.clz32(index));
    if (index === 2 * power - 1) return power;
    index -= power - 1;
  }
}
