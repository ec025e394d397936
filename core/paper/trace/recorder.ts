import { BiconnectError } from '../../base/errors';
import { type Lemma, LEMMA_CASES, type LemmaCase } from '../../base/events';
import type { EarWatcher, Letters } from '../paper';

/** One application of a lemma, in its block's vertex numbers. */
export interface Step {
  readonly lemma: Lemma;
  readonly case: LemmaCase;
  readonly gain: number;
  /** The nontrivial ears that it took away, and those that it put in. For Lemma 4, the deleted edge and nothing. */
  readonly before: Int32Array[];
  readonly after: Int32Array[];
  readonly letters: Letters;
}

/** An ear that grows a little at each step is listed whole each time, so a trace can be quadratic in size. */
const MOST_LISTED_VERTICES = 100_000_000;

/** Gathers what a repair does to the ears into steps. */
export class Recorder implements EarWatcher {
  /** By their second vertex. It is inner, and so names one ear at any moment. */
  private readonly before = new Map<number, Int32Array>();
  private readonly after = new Map<number, Int32Array>();
  private letters: Letters = {};
  private listed = 0;

  constructor(
    private readonly name: string,
    private readonly limit: number = MOST_LISTED_VERTICES,
  ) {}

  lifted(ear: Int32Array): void {
    if (!this.after.delete(ear[1])) this.before.set(ear[1], ear);
    this.count(ear);
  }

  placed(ear: Int32Array): void {
    this.after.set(ear[1], ear);
    this.count(ear);
  }

  lettered(letters: Letters): void {
    this.letters = letters;
  }

  /** An ear that only moved in the order is left out, unless moving ears is all that the step does. */
  closeStep(code: number, gain: number): Step {
    const { before, after, letters } = this;
    const applied = LEMMA_CASES[code];
    for (const [key, ear] of applied.case === 'postpone' ? [] : before) {
      const other = after.get(key);
      if (other?.length !== ear.length || other.some((v, i) => v !== ear[i])) continue;
      before.delete(key);
      after.delete(key);
    }
    const step = { ...applied, gain, before: [...before.values()], after: [...after.values()], letters };
    before.clear();
    after.clear();
    return step;
  }

  private count(ear: Int32Array): void {
    if ((this.listed += ear.length) <= this.limit) return;
    const limit = this.limit.toLocaleString('en-US');
    throw new BiconnectError('limit-exceeded', `${this.name}: the trace would list more than ${limit} vertices.`);
  }
}
