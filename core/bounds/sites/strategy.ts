import type { Stage } from '../../base/events';
import { Random } from '../../graph/random';
import { UNUSED, USED } from '../../proofs/witness/sites';
import type { MemoryBudget } from '../../strategy/memory';
import type { Runtime, Strategy } from '../../strategy/strategy';
import { measureWork, type Work } from '../../strategy/work';
import { MemoryReservation } from '../memory-reservation';
import type { OpenSiteBlock } from './exact/site-lp';
import { choicesIn, SiteProof, witnessOf } from './exact/site-proof';
import { type FlowDual, FlowRelaxation } from './flows/flow-relaxation';
import { type PairPricing, type PricedPairs, priceSitePairs } from './flows/price-pairs';
import { roomBelow, statesWithin, valueOf, wholeBound } from './pricing';
import { FLOWS, PROOF } from './tuning';

export interface SiteBoundOptions {
  /** Whether to go on after the first few sweeps. */
  readonly exact: boolean;
  readonly seed: number;
}

/** Raises the bound of a block with sites: by flows, and then by branch and cut on what their reduced costs leave. */
export function createSiteBoundStrategy(block: OpenSiteBlock, options: SiteBoundOptions): Strategy {
  return new SiteBounder(block, options);
}

/** A dual, and its value for all edges and pairs. */
interface FlowBound {
  readonly dual: FlowDual;
  readonly value: bigint;
  readonly bound: number;
}

class SiteBounder implements Strategy {
  stage: Stage = 'bound';
  finished = false;
  private steps: Work | undefined;
  private proof: SiteProof | undefined;
  private readonly random: Random;

  constructor(
    private readonly block: OpenSiteBlock,
    private readonly options: SiteBoundOptions,
  ) {
    this.random = new Random(options.seed);
  }

  step({ memory }: Runtime): number {
    const next = (this.steps ??= this.run(memory)).next();
    this.finished = next.done === true;
    return next.value ?? 0;
  }

  async windUp(): Promise<void> {
    this.proof?.offerTree();
  }

  dispose(): void {
    // Gives back the memory that was reserved.
    this.steps?.return();
  }

  private *run(memoryBudget: MemoryBudget | undefined): Work {
    const { block } = this;
    const { exact } = this.options;
    const flows = new FlowRelaxation(block, this.random);
    // With no sweep before it, this is a plain dual ascent, which gives some bound soon.
    let best = yield* this.settle(flows);
    for (let idle = 0, work = PROOF.startWork, nextTry = 0; idle < FLOWS.patience;) {
      const sweeps = Math.max(FLOWS.sweepsPerBound, Math.floor(FLOWS.sweepShare * flows.sweeps));
      for (let left = sweeps; left > 0; left--) work += yield* measureWork(flows.sweep());
      block.hint = flows.hint();
      const latest = yield* this.settle(flows);
      const gain = latest.bound - best.bound;
      if (gain >= 0) best = latest;
      const isEarly = flows.sweeps <= FLOWS.leastSweeps;
      if (!exact && !isEarly) return;
      idle = isEarly || gain > FLOWS.leastGain * (block.cost - best.bound) ? 0 : idle + 1;
      const edgesLeft = choicesIn(this.statesLeft(flows, best)) / 2;
      // Nothing else can raise this bound.
      if (edgesLeft > PROOF.mostEdges && flows.sweeps < FLOWS.mostSweeps) idle = 0;
      if (!exact || idle === FLOWS.patience || work < Math.max(nextTry, PROOF.workPerSquaredEdge * edgesLeft ** 2))
        continue;
      nextTry = PROOF.trialGrowth * work;
      if (yield* this.prove(flows, best, memoryBudget, PROOF.trialShare * work)) return;
    }
    if (exact) yield* this.prove(flows, best, memoryBudget, Infinity);
  }

  /** Branch and cut. False if too much is left for it, or if it has not passed the flows' bound after `trialWork`. */
  private *prove(
    flows: FlowRelaxation,
    best: FlowBound,
    memoryBudget: MemoryBudget | undefined,
    trialWork: number,
  ): Work<boolean> {
    const { block } = this;
    if (best.bound >= block.cost) return true;
    if (!(yield* this.addPairsLeft(best))) return false;
    const states = this.statesLeft(flows, best);
    if (choicesIn(states) / 2 > PROOF.mostEdges) return false;
    const proof = (this.proof = new SiteProof(block, best.dual, best.bound, this.random));
    const memory = new MemoryReservation(memoryBudget, PROOF.freeBytesPerEdge * block.graph.edgeCount);
    try {
      for (const work of proof.run(states, () => (this.stage = 'exact'))) {
        yield work;
        if (!memory.hold(proof.bytes)) break;
        if ((trialWork -= work) < 0 && !proof.hasPassedFlows) return false;
      }
      proof.offerTree();
      return true;
    } finally {
      memory.hold(0);
      this.proof = undefined;
    }
  }

  /** Offers the flows' bound. With pairs, the block takes those that lower it most. */
  private *settle(flows: FlowRelaxation): Work<FlowBound> {
    const { block } = this;
    const settled = yield* flows.settle();
    const { dual, value } = block.pairs ? yield* this.weighWithPairs(flows, settled) : this.weigh(flows, settled);
    const bound = Math.min(block.cost, wholeBound(value, dual.denominator));
    if (bound > block.certifiedBound) block.offerBound(bound, witnessOf(dual, block.cost));
    return { dual, value, bound };
  }

  /** A dual's value for all edges. */
  private weigh(flows: FlowRelaxation, earlier: FlowDual): Omit<FlowBound, 'bound'> {
    const { costs, graph } = this.block;
    const dual = flows.onAllEdges(earlier);
    return { dual, value: valueOf(dual, costs, new Uint8Array(graph.edgeCount).fill(UNUSED | USED)) };
  }

  /**
   * Flows zigzag along the near pairs, so they overload very many direct ones a little, which can take the whole bound. So
   * the dual is scaled down first, by the factor that a sample of the pairs shows to be best.
   */
  private *weighWithPairs(flows: FlowRelaxation, settled: FlowDual): Work<Omit<FlowBound, 'bound'>> {
    const { block } = this;
    const stride = Math.ceil(block.graph.vertexCount / FLOWS.sampledVertices);
    const sample = yield* this.pricePairs(settled, { room: -1, most: FLOWS.pairsPerVertex, stride });
    block.addPairs?.(sample.ends);
    const share = sample.bestShare(Number(settled.demand));
    const { dual, value } = this.weigh(flows, share < 1 ? yield* flows.scaled(settled, share) : settled);
    const priced = yield* this.pricePairs(dual, { room: -1, most: stride > 1 ? FLOWS.pairsPerVertex : 0 });
    block.addPairs?.(priced.ends);
    return { dual, value: value - priced.overload };
  }

  /** Makes an edge of each pair that a better answer could have. False if they are too many. */
  private *addPairsLeft({ dual, value }: FlowBound): Work<boolean> {
    const { block } = this;
    if (block.pairs === undefined) return true;
    const most = Math.ceil((4 * PROOF.mostEdges) / block.graph.vertexCount);
    const { ends, isComplete } = yield* this.pricePairs(dual, {
      room: roomBelow(block.cost, value, dual.denominator),
      most,
    });
    if (!isComplete || ends.length / 2 > PROOF.mostEdges) return false;
    block.addPairs?.(ends);
    return true;
  }

  private pricePairs(
    { potentials, denominator }: FlowDual,
    wanted: Pick<PairPricing, 'room' | 'most' | 'stride'>,
  ): Work<PricedPairs> {
    const { graph, pairs } = this.block;
    return priceSitePairs({ graph, pairs: pairs!, potentials, denominator, ...wanted });
  }

  private statesLeft(flows: FlowRelaxation, { dual, value }: FlowBound): Uint8Array {
    const { graph, costs, cost } = this.block;
    const states = new Uint8Array(graph.edgeCount).fill(UNUSED | USED);
    return statesWithin(roomBelow(cost, value, dual.denominator), flows.onAllEdges(dual), costs, states);
  }
}
