import { Random } from '../../graph/random';
import type { Epoch } from '../../strategy/executor';
import { startEpoch } from '../../strategy/epoch';
import type { Instance } from '../../problem/instance';
import { type Deadline, type OpenBlock, pollOf } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { boundOf, denominatorFor } from '../lp/dual';
import { Gains } from '../lp/gains';
import { buildModel } from '../lp/model';
import { adoptRows, hasLaterRows } from '../lp/warm-start';
import { witnessOf } from '../lp/witness';
import { Division } from './division';
import { DEGREE_ROWS_ONLY, type Effort, effortAt } from './effort';
import { type Handout, Ledger } from './ledger';
import { REGION_PART, type RegionOutcome } from './region-part';

const LEAST_REGIONS = 4;
const UPKEEP_MICROSECONDS_PER_EDGE = 0.15;
/** With counted links, the improver's first rounds gain faster than the first epoch, and get this much before it. */
const DESCENT_MICROSECONDS_PER_EDGE = 0.2;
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
  block: Instance,
  seed: number,
  deadline: Deadline,
  limits: RegionLimits = REGION_LIMITS,
): RegionEpochs | undefined {
  const { graph } = block;
  const count = Math.min(graph.vertexCount, Math.floor(graph.edgeCount / limits.edges));
  if (count < LEAST_REGIONS || block.pairs !== undefined) return undefined;
  const random = new Random(seed);
  const division = new Division(graph, count, random, pollOf(deadline));
  return division.borderShare > limits.borderShare ? undefined : new RegionEpochs(division, random, deadline);
}

/** Raises a large block's bound in epochs. Each divides it into regions anew, and gives those to the executor. */
export class RegionEpochs {
  private open: { ledger: Ledger; handout: Handout; epoch: Epoch<RegionOutcome> } | undefined;

  constructor(
    private division: Division,
    private readonly random: Random,
    private readonly deadline: Deadline,
  ) {}

  /** Starts the first epoch of `run(block, true)` for counted links, which needs no answer yet. */
  startEarly(instance: Instance): void {
    this.start(new Ledger(instance, denominatorFor(instance.graph.edgeCount)), effortAt(0, 0, false));
  }

  /** With `searches`, until the bound stalls. Without, one epoch on the degree rows. */
  async *run(block: OpenBlock, searches: boolean): AsyncGenerator<number, void, void> {
    const { graph } = block;
    const { random, deadline } = this;
    const poll = pollOf(deadline);
    const ledger = this.open?.ledger ?? (yield* openLedger(block));
    const gains = new Gains(ledger);
    const isResumed = hasLaterRows(block.witness);
    let owed = block.costs === undefined && !isResumed ? graph.edgeCount * DESCENT_MICROSECONDS_PER_EDGE : 0;
    for (let age = 0, fruitless = 0; fruitless < PATIENCE; age++) {
      if (this.open === undefined)
        this.start(ledger, searches ? effortAt(age, fruitless, isResumed) : DEGREE_ROWS_ONLY);
      // Each epoch reports the work of the one before, so the improver overlaps it.
      yield owed;
      const boundBefore = block.lowerBound;
      owed = (await this.finish(block)) + graph.edgeCount * UPKEEP_MICROSECONDS_PER_EDGE;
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
  async finish(block: OpenBlock): Promise<number> {
    const { open } = this;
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

  private start(ledger: Ledger, effort: Effort): void {
    const { random, deadline } = this;
    const handout = ledger.handOut(this.division, pollOf(deadline));
    const linksFail = Number(ledger.survive === 'links');
    const inputs = handout.regions.map((region) => ({ ...region, ...effort, linksFail, seed: random.bits() }));
    this.open = { ledger, handout, epoch: startEpoch(deadline, REGION_PART, inputs) };
  }
}

function* openLedger(block: OpenBlock): Work<Ledger> {
  const { witness, hint } = block;
  const ledger = new Ledger(block, denominatorFor(block.cost));
  if (hasLaterRows(witness)) {
    const model = yield* buildModel(block);
    ledger.startFrom(model, adoptRows(model, witness), hint);
  }
  return ledger;
}
