import { Scale } from '../../problem/scale';
import type { EventLog } from './event-log';

/** The whole network's answer and bounds, in the scale's units. Each change is an event. */
export class Totals {
  kept = 0;
  cost = 0;
  lowerBound = 0;
  certifiedBound = 0;
  scale: Scale = new Scale(0);

  constructor(private readonly events: EventLog) {}

  get gap(): number {
    return this.cost === this.lowerBound ? 0 : (this.cost - this.lowerBound) / this.lowerBound;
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
  }

  announceAnswer(removed: number): void {
    this.events.incumbent(removed, this.kept, this.scale.priceOf(this.cost));
  }

  boundsRaised(lowerBy: number, certifiedBy: number): void {
    this.lowerBound += lowerBy;
    this.certifiedBound += certifiedBy;
    this.events.bound(this.scale.priceOf(this.certifiedBound), this.scale.priceOf(this.lowerBound));
  }
}
