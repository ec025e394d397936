import { Random } from '../../graph/random';
import type { Epoch } from '../../strategy/crew';
import { startEpoch } from '../../strategy/epoch';
import { type Deadline, type OpenBlock, pollOf } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { boundOf, denominatorFor } from '../lp/dual';
import { Gains } from '../lp/gains';
import { buildModel } from '../lp/model';
import { adoptRows, hasLaterRows } from '../lp/warm-start';
import { witnessOf } from '../lp/witness';
import { Division } from './division';
import { type Handout, Ledger } from './ledger';
import { type Effort, REGION_PART, type RegionOutcome } from './region-part';

/** A region of this many edges works within the processor's cache. */
const EDGES_PER_REGION = 10_000;
const LEAST_REGIONS = 4;
/** Where more edges than this lie on borders, too few rows would lie within a region. */
const MOST_BORDER_SHARE = 0.08;
const UPKEEP_MICROSECONDS_PER_EDGE = 0.15;
const FIRST_MICROSECONDS_PER_EDGE = 2;
const FIRST_SWEEPS = 16;
const SWEEP_GROWTH = 1.3;
const MOST_SWEEPS = 50;
const MOST_ROUNDS = 4;
const FIRST_TOLERANCE = 0.15;
const TOLERANCE = 0.1;
const LAST_TOLERANCE = 0.05;
const FAR_EVERY = 4;
/** Epochs end after this many without progress. */
const PATIENCE = 3;

/** Raises a large block's bound in epochs. Each divides it into regions anew, and gives those to the crew. */
export class RegionEpochs {
  /** Whether the block turned out to have no small regions with short borders. */
  unsuited = false;
  private readonly random: Random;
  private ledger: Ledger | undefined;
  private open: { handout: Handout; epoch: Epoch<RegionOutcome> } | undefined;

  constructor(private readonly block: OpenBlock, seed: number, private readonly deadline: Deadline, private readonly regionEdges: number = EDGES_PER_REGION) {
    this.random = new Random(seed);
  }

  /** With `searches`, until the bound stalls. Without, one epoch on the rows that there are. */
  async *run(searches: boolean): AsyncGenerator<number, void, void> {
    const { block, random, deadline } = this;
    const { edgeCount, vertexCount } = block.graph;
    const poll = pollOf(deadline);
    const count = Math.min(vertexCount, Math.floor(edgeCount / this.regionEdges));
    let division = count < LEAST_REGIONS || block.pairs !== undefined ? undefined : new Division(block.graph, count, random, poll);
    this.unsuited = division === undefined || division.borderShare > MOST_BORDER_SHARE;
    if (division === undefined || this.unsuited) return;
    const ledger = (this.ledger = yield* this.openLedger());
    const gains = new Gains(ledger);
    let expected = edgeCount * FIRST_MICROSECONDS_PER_EDGE;
    let unreported = 0;
    for (let age = hasLaterRows(block.witness) ? 2 : 0, fruitless = 0; fruitless < PATIENCE; age++) {
      const handout = ledger.handOut(division, poll);
      const effort = { ...effortAt(age, fruitless), linksFail: Number(block.survive === 'links') };
      const inputs = handout.regions.map((region) => ({ ...region, ...effort, ...(!searches && { rounds: 0 }), seed: random.bits() }));
      this.open = { handout, epoch: startEpoch(deadline, REGION_PART, inputs) };
      // What the parts will take is not known yet, so the next report makes up for the error.
      const reported = Math.max(0, expected + unreported);
      yield reported;
      expected = await this.finish();
      unreported += expected - reported;
      yield edgeCount * UPKEEP_MICROSECONDS_PER_EDGE;
      if (!searches) return;
      fruitless = gains.record(Number(ledger.exactValue) / ledger.denominator) ? 0 : fruitless + 1;
      division = new Division(block.graph, count, random, poll);
    }
  }

  /** Takes in what the open epoch has come to, and returns the parts' work. */
  async finish(): Promise<number> {
    const { block, ledger, open } = this;
    if (open === undefined || ledger === undefined) return 0;
    const outcomes = await open.epoch.finish();
    this.open = undefined;
    if (outcomes.every((outcome) => outcome === undefined)) return 0;
    ledger.takeBack(open.handout, outcomes);
    const bound = boundOf(ledger.exactValue, ledger.denominator);
    if (bound > block.certifiedBound) block.offerBound(bound, witnessOf(ledger, ledger));
    block.hint = ledger.x;
    return outcomes.reduce((work, outcome) => work + (outcome?.work ?? 0), 0);
  }

  abandon(): void {
    this.open?.epoch.abandon();
    this.open = undefined;
  }

  private *openLedger(): Work<Ledger> {
    const { block, block: { witness, hint } } = this;
    const ledger = new Ledger(block, denominatorFor(block.cost));
    if (hasLaterRows(witness)) {
      const model = yield* buildModel(block);
      ledger.startFrom(model, adoptRows(model, witness), hint);
    }
    return ledger;
  }
}

function effortAt(age: number, fruitless: number): Omit<Effort, 'seed' | 'linksFail'> {
  return {
    sweeps: Math.min(MOST_SWEEPS, Math.round(FIRST_SWEEPS * SWEEP_GROWTH ** age)),
    rounds: Math.min(MOST_ROUNDS, age + 1),
    parity: Number(age > 0),
    tolerance: age < 2 ? FIRST_TOLERANCE : fruitless > 0 ? LAST_TOLERANCE : TOLERANCE,
    far: Number(fruitless > 0 || age % FAR_EVERY === FAR_EVERY - 1),
  };
}
