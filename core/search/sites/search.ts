import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import { makeSingletons } from '../../graph/union-find';
import type { SiteInstance } from '../../problem/instance';
import type { BlockSearchState } from '../improver';
import type { Rounds } from '../moves/move';
import { Annealer } from './anneal';
import { SiteAnswer } from './answer';
import { liftAnswer, type Solved, type Subproblem, subproblemOf } from './subproblem';
import { SITE_TUNING } from './tuning';

const P = SITE_TUNING;

/** What the moves on a block with sites, or on a subproblem of one, share. Its answer is always valid, and never gets dearer. */
export class SiteSearch implements BlockSearchState {
  readonly instance: SiteInstance;
  readonly answer: SiteAnswer;
  readonly patience = P.fruitlessRounds;
  hint: Float32Array | undefined;
  operations = 0;

  constructor(
    { instance, answer, hint }: Solved,
    readonly random: Random,
    readonly poll: Poll | undefined,
  ) {
    this.instance = instance;
    this.answer = new SiteAnswer(instance, answer);
    this.hint = hint;
  }

  get rounds(): number {
    return this.operations / (P.operationsPerEdge * this.instance.graph.edgeCount);
  }

  get isOptimal(): boolean {
    return this.answer.cost === 0;
  }

  get blockCost(): number {
    return this.answer.cost;
  }

  blockAnswer(): EdgeMask {
    return this.answer.mask.slice();
  }

  adopt(mask: EdgeMask): void {
    const { costs } = this.instance;
    for (let e = 0; e < costs.length; e++) if (costs[e] > 0) this.answer.set(e, mask[e]);
    this.answer.commit();
  }

  subproblem(freeEdges: Int32Array): Subproblem {
    const { instance, answer, hint } = this;
    this.operations += instance.graph.edgeCount + 30 * freeEdges.length + 2000;
    return subproblemOf({ instance, answer: answer.mask, hint }, freeEdges, this.poll);
  }

  /** Takes a valid answer of the latest subproblem that is no dearer. */
  lift(sub: Subproblem, own: EdgeMask): void {
    liftAnswer(sub, own, (e, value) => this.answer.set(e, value));
    this.answer.commit();
  }

  /** A search on a subproblem. */
  nested(solved: Solved): SiteSearch {
    return new SiteSearch(solved, this.random, this.poll);
  }

  /** Runs the work of a nested search, and counts it as this one's. */
  *drive(nested: SiteSearch, work: Rounds): Rounds {
    for (let counted = 0, isDone = false; !isDone; counted = nested.operations) {
      isDone = work.next().done === true;
      this.operations += nested.operations - counted;
      yield;
    }
  }

  /** Anneals windows until they have covered the answer a few times. */
  *descend(): Rounds {
    for (let left = P.descentPasses * this.answer.keyPaths().length; left > 0 && !this.isOptimal;) {
      left -= yield* this.anneal(this.subproblem(this.drawWindow(P.descentWindow)), P.descentSteps);
    }
  }

  /** All edges that cost more than 0. */
  paidChoices(): Int32Array {
    const { costs } = this.instance;
    return makeSingletons(new Int32Array(costs.length)).filter((e) => costs[e] > 0);
  }

  /** One cooling. Returns the number of key paths, and at least 1. */
  *anneal(sub: Subproblem, stepsPerPath: number): Rounds<number> {
    const annealer = new Annealer(sub, this.random, this.poll);
    const steps = Math.ceil(stepsPerPath * annealer.pathCount);
    const temperature = P.temperature * this.random.fraction();
    for (let step = 0; step < steps; step++) {
      const before = annealer.operations;
      annealer.step(temperature * (1 - step / steps));
      this.operations += annealer.operations - before;
      yield;
    }
    this.lift(sub, annealer.best);
    return Math.max(1, annealer.pathCount);
  }

  /** The edges around a random place on the answer, out to so many ends of key paths, and all of each key path among them. */
  drawWindow(size: number): Int32Array {
    const { answer, random } = this;
    const { graph, costs } = this.instance;
    const { vertexCount, edgeCount, ends, firstArc, arcHead, arcEdge } = graph;
    let keyVertices = size * P.windowRange ** random.fraction();
    const [queue, free] = [new IntList(), new IntList()];
    const [isQueued, isInside, isFree] = [
      new Uint8Array(vertexCount),
      new Uint8Array(vertexCount),
      new Uint8Array(edgeCount),
    ];
    queue.push(ends[2 * answer.drawPaidEdge(random)]);
    isQueued[queue.items[0]] = 1;
    for (let head = 0; head < queue.length && keyVertices > 0; head++) {
      const u = queue.items[head];
      let paid = 0;
      isInside[u] = 1;
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        const v = arcHead[arc];
        const e = arcEdge[arc];
        if (isQueued[v] === 0) queue.push(v);
        isQueued[v] = 1;
        if (!answer.paysFor(e)) {
          if (isInside[v] === 1 && costs[e] > 0 && u !== v) free.push(e);
          continue;
        }
        paid++;
        if (isFree[e] === 1) continue;
        for (const own of answer.keyPath(e).view()) {
          isFree[own] = 1;
          free.push(own);
        }
      }
      if (paid > 0 && (paid !== 2 || answer.degrees[u] !== 2 || !answer.isJunction(u))) keyVertices--;
    }
    return free.view();
  }
}
