import type { Result } from '../../problem/result';
import { MOST_ROUNDING, Scale } from '../../problem/scale';
import type { EventLog } from './event-log';

type Figures = Pick<Result, 'cost' | 'lowerBound' | 'certifiedBound' | 'gap' | 'optimal'>;

/** The whole network's answer and bounds, in the scale's units. Each change is an event. */
export class Totals {
  kept = 0;
  cost = 0;
  lowerBound = 0;
  certifiedBound = 0;
  scale: Scale = new Scale(0);
  /** What the scale rounds off the answer's prices, in the user's unit. */
  remainder = 0;
  /** The scale blurs prices between which the search chooses, so that meeting the bound proves nothing. */
  isBlurred = false;

  constructor(private readonly events: EventLog) {}

  get gap(): number {
    return this.figures().gap;
  }

  /** In the user's unit. */
  figures(): Figures {
    const cost = this.scale.priceOf(this.cost) + this.remainder;
    const isPrecise = !this.isBlurred && this.remainder <= MOST_ROUNDING * cost;
    const priceOfBound = (units: number): number => {
      if (units === this.cost && isPrecise) return cost;
      // What was rounded off may be too little to show in a sum.
      return Math.min(this.scale.priceOf(units), cost * (1 - Number.EPSILON));
    };
    const [lowerBound, certifiedBound] = [priceOfBound(this.lowerBound), priceOfBound(this.certifiedBound)];
    const optimal = cost === lowerBound;
    return { cost, lowerBound, certifiedBound, gap: optimal ? 0 : (cost - lowerBound) / lowerBound, optimal };
  }

  lemmaApplied(caseCode: number, block: number, gain: number): void {
    this.kept -= gain;
    this.cost -= gain;
    this.events.lemma(caseCode, block, gain, this.kept);
  }

  answerImproved(removed: number, saved: number): void {
    this.kept -= removed;
    this.cost -= saved;
    this.announceAnswer(removed);
    if (this.remainder > 0 && this.cost === this.lowerBound) this.boundsRaised(0, 0);
  }

  announceAnswer(removed: number): void {
    this.events.incumbent(removed, this.kept, this.figures().cost);
  }

  boundsRaised(lowerBy: number, certifiedBy: number): void {
    this.lowerBound += lowerBy;
    this.certifiedBound += certifiedBy;
    const { certifiedBound, lowerBound } = this.figures();
    this.events.bound(certifiedBound, lowerBound);
  }
}
