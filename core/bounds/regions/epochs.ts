import { Random } from '../../graph/random';
import type { Instance } from '../../problem/instance';
import { nodesFail } from '../../problem/requirement';
import { startEpoch } from '../../strategy/epoch';
import type { Epoch } from '../../strategy/executor';
import { type Runtime, type OpenBlock, pollOf } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { StallDetector } from '../first-order/stall-detector';
import { boundOf, denominatorFor } from '../lp/dual';
import { buildModel } from '../lp/model';
import { loadRows, hasCuts } from '../lp/warm-start';
import { witnessOf } from '../lp/witness';
import { REGIONS } from '../tuning';
import { Division } from './division';
import { type Effort, effortAt } from './effort';
import { type Assignment, MasterDual } from './master-dual';
import { REGION_PART, type RegionOutcome } from './region-part';

const UPKEEP_MICROSECONDS_PER_EDGE = 0.15;

/** Nothing for a block that is small, has `pairs`, or has no small regions with short borders. */
export function planEpochs(
  block: Instance,
  seed: number,
  runtime: Runtime,
  limits: Record<'edges' | 'borderShare', number> = REGIONS,
): RegionEpochs | undefined {
  const { graph } = block;
  const count = Math.min(graph.vertexCount, Math.floor(graph.edgeCount / limits.edges));
  if (count < REGIONS.leastCount || block.pairs !== undefined) return undefined;
  const random = new Random(seed);
  const division = new Division(graph, count, random, pollOf(runtime));
  return division.borderShare > limits.borderShare ? undefined : new RegionEpochs(division, random, runtime);
}

/** Raises a large block's bound in epochs. Each divides it into regions anew, and gives those to the executor. */
export class RegionEpochs {
  private open: { master: MasterDual; assignment: Assignment; epoch: Epoch<RegionOutcome> } | undefined;

  constructor(
    private division: Division,
    private readonly random: Random,
    private readonly runtime: Runtime,
  ) {}

  /** Starts the first epoch of `run` for counted links, which needs no answer yet. */
  startEarly(instance: Instance): void {
    const master = new MasterDual(instance, denominatorFor(instance.graph.edgeCount));
    this.start(master, effortAt(REGIONS.firstCountedEpoch, 0, false));
  }

  /** Until the bound stalls. */
  async *run(block: OpenBlock): AsyncGenerator<number, void, void> {
    const { graph } = block;
    const { random, runtime } = this;
    const poll = pollOf(runtime);
    const master = this.open?.master ?? (yield* createMaster(block));
    const stall = new StallDetector(master);
    const isResumed = hasCuts(block.witness);
    let unreported = block.costs === undefined ? searchHeadStart(block) : 0;
    const first = block.costs === undefined ? REGIONS.firstCountedEpoch : 0;
    for (let number = first, fruitless = 0; fruitless < REGIONS.patience; number++) {
      if (this.open === undefined) this.start(master, effortAt(number, fruitless, isResumed));
      // Each epoch reports the work of the one before, so the improver overlaps it.
      yield unreported;
      const boundBefore = block.lowerBound;
      unreported = (await this.finish(block)) + graph.edgeCount * UPKEEP_MICROSECONDS_PER_EDGE;
      if (block.lowerBound - boundBefore < REGIONS.smallGain * (block.cost - block.lowerBound))
        unreported *= REGIONS.smallGainFactor;
      const value = Number(master.exactValue) / master.denominator;
      // On a block that is Hamiltonian or nearly so, no row helps.
      if (block.costs === undefined && value <= graph.vertexCount) break;
      fruitless = stall.record(value) ? 0 : fruitless + 1;
      this.division = new Division(graph, this.division.count, random, poll);
    }
    yield unreported;
  }

  /** Takes in what the open epoch has come to, and returns the parts' work. */
  async finish(block: OpenBlock): Promise<number> {
    const { open } = this;
    if (open === undefined) return 0;
    const { master, assignment, epoch } = open;
    const outcomes = await epoch.finish();
    this.open = undefined;
    if (outcomes.every((outcome) => outcome === undefined)) return 0;
    master.merge(assignment, outcomes);
    const bound = boundOf(master.exactValue, master.denominator);
    if (bound > block.certifiedBound) block.offerBound(bound, witnessOf(master, master));
    block.hint = master.x;
    return outcomes.reduce((work, outcome) => work + (outcome?.work ?? 0), 0);
  }

  abandon(): void {
    this.open?.epoch.abandon();
    this.open = undefined;
  }

  private start(master: MasterDual, effort: Effort): void {
    const { random, runtime } = this;
    const assignment = master.assign(this.division, pollOf(runtime));
    const linksFail = Number(!nodesFail(master.requirement));
    const inputs = assignment.regions.map((region) => ({ ...region, ...effort, linksFail, seed: random.bits() }));
    this.open = { master, assignment, epoch: startEpoch(runtime, REGION_PART, inputs) };
  }
}

/** With counted links. The further an earlier attempt has raised the bound, the more of the gap is the answer's. */
function searchHeadStart({ graph, cost, lowerBound }: OpenBlock): number {
  const gapsRaised = (lowerBound - graph.vertexCount) / Math.max(1, cost - lowerBound);
  const factor = Math.min(REGIONS.mostDelayFactor, 1 + REGIONS.delayFactorPerGap * gapsRaised);
  return factor * REGIONS.delayPerEdge * graph.edgeCount;
}

function* createMaster(block: OpenBlock): Work<MasterDual> {
  const { witness, hint } = block;
  const master = new MasterDual(block, denominatorFor(block.cost));
  if (hasCuts(witness)) {
    const model = yield* buildModel(block);
    master.startFrom(model, loadRows(model, witness), hint);
  }
  return master;
}
