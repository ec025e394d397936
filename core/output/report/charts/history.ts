import { caseCode, LEMMA_CASES, type SolveEvent } from '../../../base/events';

export interface Step {
  readonly seconds: number;
  readonly value: number;
}

/** A figure over time, in a few thousand steps at most. */
class Timeline {
  readonly steps: Step[] = [];

  constructor(private readonly direction: 'falls' | 'rises') {}

  /** Only what is better counts: a resumed job passes through its first answers and bounds again. */
  add(seconds: number, value: number): void {
    const { steps } = this;
    const best = steps.at(-1)?.value;
    if (best !== undefined && (this.direction === 'falls' ? value >= best : value <= best)) return;
    // The newest step stands in for the one before it while they are within a hundredth of the time so far.
    if (steps.length >= 2 && seconds - steps[steps.length - 2].seconds <= seconds / 100) steps.pop();
    steps.push({ seconds, value });
  }
}

/** What one attempt's lemmas add up to. */
export class AttemptSummary {
  /** Indexed like LEMMA_CASES. */
  readonly applications: number[] = LEMMA_CASES.map(() => 0);
  readonly gains: number[] = LEMMA_CASES.map(() => 0);

  constructor(readonly attempt: number) {}
}

/** Folds a run's events, however many, into the little that a report shows. */
export class RunHistory {
  /** What the answer costs, which is its number of links where they are counted. */
  readonly kept = new Timeline('falls');
  readonly lowerBound = new Timeline('rises');
  readonly certifiedBound = new Timeline('rises');
  /** With a budget, the weight that is served, and its two upper bounds. */
  readonly budget = {
    covered: new Timeline('rises'),
    bound: new Timeline('falls'),
    certifiedBound: new Timeline('falls'),
  };
  /** Every attempt applies the lemmas anew, unless it ends before it gets to them. */
  latest = new AttemptSummary(1);
  /** Each attempt's clock starts at 0, so its times are counted from the last event before it. */
  private attemptStart = 0;
  private attempt = 1;
  private now = 0;

  static of(events: Iterable<SolveEvent>): RunHistory {
    const history = new RunHistory();
    for (const event of events) history.add(event);
    return history;
  }

  add(event: SolveEvent): void {
    if (event.attempt !== this.attempt) [this.attempt, this.attemptStart] = [event.attempt, this.now];
    if (event.type !== 'lemma') this.now = this.attemptStart + event.seconds;
    switch (event.type) {
      case 'lemma':
        if (event.attempt !== this.latest.attempt) this.latest = new AttemptSummary(event.attempt);
        this.latest.applications[caseCode(event.case)]++;
        this.latest.gains[caseCode(event.case)] += event.gain;
        break;
      case 'incumbent':
        this.kept.add(this.now, event.cost ?? event.kept);
        break;
      case 'budget':
        for (const name of ['covered', 'bound', 'certifiedBound'] as const)
          this.budget[name].add(this.now, event[name]);
        break;
      case 'bound':
        this.lowerBound.add(this.now, event.lowerBound);
        this.certifiedBound.add(this.now, event.certifiedBound);
    }
  }
}
