import { IntList } from '../../graph/int-list';
import { ListPacker } from '../../proofs/witness/pack-lists';
import { MOST_REFUTATION_NUMBERS, type Refutation } from '../../proofs/witness/refutation';
import { STEP } from './clauses';
import { NONE, SUBCYCLE, type Trail } from './trail';

const NO_LITERALS = new IntList();

/** How the search came by each cut and clause. Steps are numbered in their order, and the hint ~e is a subcycle at edge e. */
export class ProofRecord {
  /** By step: a cut's vertices, or a clause's literals. */
  private readonly bodies = new ListPacker();
  private readonly hints = new ListPacker();
  private readonly isCut = new IntList();
  /** By edge: the last step that has accounted for it. */
  private readonly seen: Int32Array;
  private readonly pending = new IntList();
  private settled = 0;

  constructor(private readonly trail: Trail) {
    this.seen = new Int32Array(trail.graph.edgeCount).fill(-1);
  }

  get size(): number {
    return this.bodies.size + this.hints.size;
  }

  addCut(vertices: IntList): number {
    this.bodies.items.append(vertices.view());
    return this.endStep(1);
  }

  /** While the conflict stands. `conflictStep` is the cut or clause that fails, or NONE for a degree. */
  addClause(clause: IntList, conflict: IntList, conflictStep: number): number {
    const { trail, seen, pending } = this;
    const step = this.isCut.length;
    for (let i = 0; i < clause.length; i++) {
      this.bodies.items.push(clause.items[i]);
      seen[clause.items[i] >> 1] = step;
    }
    // Depth first, so that each hint comes after those that it needs. ~l means that l's causes lie above it.
    pending.append(conflict.view());
    while (pending.length > 0) {
      const literal = pending.pop();
      const edge = literal >> 1;
      trail.operations += 2;
      if (literal < 0) this.hintAt(~edge);
      else if (seen[edge] !== step && trail.levels[edge] > 0) {
        seen[edge] = step;
        pending.push(~literal);
        trail.explain(trail.reasons[edge], literal ^ 1, pending);
      }
    }
    if (conflictStep !== NONE) this.hints.items.push(conflictStep);
    return this.endStep(0);
  }

  /** At level 0: makes a clause of each new literal that the degrees do not give, so that later steps need no hint for it. */
  addFacts(): void {
    const { literals, reasons, length } = this.trail;
    for (; this.settled < length; this.settled++) {
      const literal = literals[this.settled];
      if (reasons[literal >> 1] < 0 && reasons[literal >> 1] !== SUBCYCLE) continue;
      this.bodies.items.push(literal);
      this.hintAt(literal >> 1);
      this.endStep(0);
    }
  }

  /** After a conflict at level 0. Keeps the steps that it rests on. Undefined if they are too many. */
  finish(conflictStep: number): Refutation | undefined {
    this.addFacts();
    const last = this.addClause(NO_LITERALS, NO_LITERALS, conflictStep);
    const isCut = this.isCut.view();
    const isNeeded = new Uint8Array(last + 1);
    let cutCount = 0;
    for (let step = last; step >= 0; step--) {
      if (isCut[step] === 0 && this.bodies.at(step).length <= 1) isNeeded[step] = 1;
      if (isNeeded[step] === 0) continue;
      cutCount += isCut[step];
      for (const hint of this.hints.at(step)) if (hint >= 0) isNeeded[hint] = 1;
    }
    const [cuts, clauses, hints] = [new ListPacker(), new ListPacker(), new ListPacker()];
    const numbers = new Int32Array(last + 1);
    for (let step = 0; step <= last; step++) {
      if (isNeeded[step] === 0) continue;
      numbers[step] = isCut[step] === 1 ? cuts.count : cutCount + clauses.count;
      if (isCut[step] === 1) cuts.add(this.bodies.at(step));
      else {
        clauses.add(this.bodies.at(step).map((literal) => (literal % 2 === 0 ? (literal >> 1) + 1 : ~(literal >> 1))));
        hints.add(this.hints.at(step).map((hint) => (hint < 0 ? hint : numbers[hint])));
      }
    }
    const edges = this.trail.graph.ends;
    if (edges.length + cuts.size + clauses.size + hints.size > MOST_REFUTATION_NUMBERS) return undefined;
    return { kind: 'clauses', edges, cuts: cuts.toLists(), clauses: clauses.toLists(), hints: hints.toLists() };
  }

  private hintAt(edge: number): void {
    const reason = this.trail.reasons[edge];
    if (reason >= 0) this.hints.items.push(this.trail.clauses.store.items[reason + STEP]);
    else if (reason === SUBCYCLE) this.hints.items.push(~edge);
  }

  private endStep(isCut: number): number {
    this.bodies.close();
    this.hints.close();
    this.isCut.push(isCut);
    return this.isCut.length - 1;
  }
}
