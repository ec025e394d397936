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
import { DEGREE_ROWS_ONLY, effortAt } from './effort';
import { type Handout, Ledger } from './ledger';
import { REGION_PART, type RegionOutcome } from './region-part';

const LEAST_REGIONS = 4;
const UPKEEP_MICROSECONDS_PER_EDGE = 0.15;
/** An epoch that closes less than this share of the gap counts several times over, to the improver's benefit. */
const SMALL_GAIN = 0.15;
const SMALL_GAIN_FACTOR = 4;
/** Epochs end after this many without progress. */
const PATIENCE = 3;

export interface RegionLimits {
  readonly edges: number;
  /** Where more edges than this share lie on borders, too few rows would lie within a region. */
  readonly borderShare: number;
}

/** A region of this size works within the processor's cache. */
const REGION_LIMITS: RegionLimits = { edges: 10_000, borderShare: 0.08 };

/** Nothing for a block that is small, has `pairs`, or has no small regions with short borders. */
export function planEpochs(
  block: OpenBlock, seed: number, deadline: Deadline, limits: RegionLimits = REGION_LIMITS,
): RegionEpochs | undefined {
  const { graph } = block;
  const count = Math.min(graph.vertexCount, Math.floor(graph.edgeCount / limits.edges));
  if (count < LEAST_REGIONS || block.pairs !== undefined) return undefined;
  const random = new Random(seed);
  const division = new Division(graph, count, random, pollOf(deadline));
  return division.borderShare > limits.borderShare ? undefined : new RegionEpochs(block, division, random, deadline);
}

/** Raises a large block's bound in epochs. Each divides it into regions anew, and gives those to the crew. */
export class RegionEpochs {
  private open: { ledger: Ledger; handout: Handout; epoch: Epoch<RegionOutcome> } | undefined;

  constructor(
    private readonly block: OpenBlock, private division: Division,
    private readonly random: Random, private readonly deadline: Deadline,
  ) {}

  /** With `searches`, until the bound stalls. Without, one epoch on the degree rows. */
  async *run(searches: boolean): AsyncGenerator<number, void, void> {
    const { block, block: { graph }, random, deadline } = this;
    const poll = pollOf(deadline);
    const ledger = yield* this.openLedger();
    const gains = new Gains(ledger);
    const linksFail = Number(block.survive === 'links');
    const isResumed = hasLaterRows(block.witness);
    let owed = 0;
    for (let age = 0, fruitless = 0; fruitless < PATIENCE; age++) {
      const handout = ledger.handOut(this.division, poll);
      const effort = searches ? effortAt(age, fruitless, isResumed) : DEGREE_ROWS_ONLY;
      const inputs = handout.regions.map((region) => ({ ...region, ...effort, linksFail, seed: random.bits() }));
      this.open = { ledger, handout, epoch: startEpoch(deadline, REGION_PART, inputs) };
      // Each epoch reports the work of the one before. So the first is done at once, and the improver overlaps the rest.
      yield owed;
      const boundBefore = block.lowerBound;
      owed = (await this.finish()) + graph.edgeCount * UPKEEP_MICROSECONDS_PER_EDGE;
      if (block.lowerBound - boundBefore < SMALL_GAIN * (block.cost - block.lowerBound)) owed *= SMALL_GAIN_FACTOR;
      const value = Number(ledger.exactValue) / ledger.denominator;
      // On a block that is Hamiltonian or nearly so, no row helps.
      if (!searches || (block.costs === undefined && age > 0 && value <= graph.vertexCount)) break;
      fruitless = gains.record(value) ? 0 : fruitless + 1;
      this.division = new Division(graph, this.division.count, random, poll);
    }
    yield owed;
  }

  /** Takes in what the open epoch has come to, and returns the parts' work. */
  async finish(): Promise<number> {
    const { block, open } = this;
    if (open === undefined) return 0;
    const { ledger, handout, epoch } = open;
    const outcomes = await epoch.finish();
    this.open = undefined;
    if (outcomes.every((outcome) => outcome === undefined)) return 0;
    ledger.takeBack(handout, outcomes);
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
