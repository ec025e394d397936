import type { Stage } from '../base/events';
import { degree, type Graph } from '../graph/graph';
import { type Runtime, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import type { Work } from '../strategy/work';
import { branchAndCut, seeksCycle } from './branch-and-cut/branch-and-cut';
import { CuttingPlanes } from './first-order/cutting-planes';
import { buildModel } from './lp/model';
import { hasCuts } from './lp/warm-start';
import { MemoryReservation } from './memory-reservation';
import { planEpochs, type RegionEpochs } from './regions/epochs';
import { BRANCH_AND_CUT, FIRST_ORDER, METHODS } from './tuning';

type Steps = AsyncGenerator<number, void, void>;

export interface BoundOptions {
  /** Whether to go on after the degree rows. */
  readonly exact: boolean;
  readonly seed: number;
  /** From `startBoundEarly`, with the same seed. */
  readonly early?: RegionEpochs;
}

/**
 * Lets other threads begin on the bound of a large block with counted links, before it has an answer. The strategy would take
 * the same first step.
 */
export function startBoundEarly(graph: Graph, seed: number, runtime: Runtime): RegionEpochs | undefined {
  const instance = { graph, survive: 'nodes' } as const;
  if (sizeOf(graph) < METHODS.simplexSize.counted) return undefined;
  const epochs = planEpochs(instance, seed, runtime);
  epochs?.startEarly(instance);
  return epochs;
}

/** Raises a block's bound: by the first-order method, in regions and then as a whole, and last by branch and cut. */
export function createBoundStrategy(block: OpenBlock, options: BoundOptions): Strategy {
  return new Bounder(block, options);
}

class Bounder implements Strategy {
  stage: Stage = 'bound';
  finished = false;
  delay = 0;
  private work = 0;
  private steps: Steps | undefined;
  private epochs: RegionEpochs | undefined;
  private readonly size: number;

  constructor(
    private readonly block: OpenBlock,
    private readonly options: BoundOptions,
  ) {
    this.size = sizeOf(block.graph);
    if (options.exact && seeksCycle(block) && !this.isSimplexDue)
      this.delay = METHODS.cycleDelayPerEdge * block.graph.edgeCount;
  }

  async step(runtime: Runtime): Promise<number> {
    const { done, value = 0 } = await (this.steps ??= this.run(runtime)).next();
    this.finished = done === true;
    this.work += value;
    return value;
  }

  async windUp(): Promise<void> {
    await this.epochs?.finish(this.block);
  }

  dispose(): void {
    (this.epochs ?? this.options.early)?.abandon();
    // Gives back the memory that was reserved.
    void this.steps?.return();
  }

  /**
   * The first-order method takes linear time, and the simplex method far more. So the simplex method waits for a
   * share of the time that it will need. A short run never pays for it, and a long one loses little.
   */
  private get simplexDelay(): number {
    const { block } = this;
    const kind = block.pairs !== undefined || seeksCycle(block) ? 'dense' : block.costs ? 'costs' : 'counted';
    return METHODS.leastDelay * (this.size / METHODS.simplexSize[kind]) ** 3;
  }

  private get isSimplexDue(): boolean {
    return this.simplexDelay < Math.max(this.work, METHODS.leastDelay);
  }

  private async *run(runtime: Runtime): Steps {
    const { block } = this;
    const { exact, seed } = this.options;
    if (!exact && !hasCuts(block.witness)) yield* (yield* this.cuttingPlanes(runtime)).runWithoutSeparation();
    if (!exact) return;
    if (!this.isSimplexDue) yield* this.runFirstOrder(runtime);
    if (!this.isSimplexDue) this.delay += this.simplexDelay - this.work;
    // Even a small block lets the others have a turn, as most close in it and never pay for a model.
    yield METHODS.pause;
    yield* branchAndCut(block, { seed, runtime, onBranching: () => (this.stage = 'exact') });
  }

  private async *runFirstOrder(runtime: Runtime): Steps {
    const { block } = this;
    const { seed, early } = this.options;
    // An early epoch knows nothing of the witness's rows, and a resumed job must not draw the same regions again.
    if (hasCuts(block.witness)) early?.abandon();
    const epochs = (this.epochs = hasCuts(block.witness)
      ? planEpochs(block, seed + block.certifiedBound, runtime)
      : (early ?? planEpochs(block, seed, runtime)));
    if (epochs !== undefined) {
      yield* this.untilSimplexIsDue(epochs.run(block));
      yield await epochs.finish(block);
      this.epochs = undefined;
      if (this.isSimplexDue) return;
    }
    // After regions, a model of the whole only adds the rows that are larger than a region, so it may be done without.
    const memory = new MemoryReservation(runtime.memory, 0);
    if (epochs !== undefined && !memory.hold(METHODS.modelBytesPerEdge * block.graph.edgeCount)) return;
    try {
      yield* this.untilSimplexIsDue(this.solveWhole(runtime));
    } finally {
      memory.hold(0);
    }
  }

  private *cuttingPlanes(runtime: Runtime): Work<CuttingPlanes> {
    return new CuttingPlanes(this.block, yield* buildModel(this.block), this.options.seed, pollOf(runtime));
  }

  private *solveWhole(runtime: Runtime): Work {
    const planes = yield* this.cuttingPlanes(runtime);
    if (!hasCuts(this.block.witness)) yield* planes.run(false, FIRST_ORDER.roundsWithoutParity);
    yield* planes.run(true);
  }

  private async *untilSimplexIsDue(task: Steps | Work): Steps {
    for await (const work of task) {
      yield seeksCycle(this.block) ? work * BRANCH_AND_CUT.lowPriorityFactor : work;
      if (this.isSimplexDue) return;
    }
  }
}

/** Only the vertices with a choice of edges count, as the others have no row in the LP. */
function sizeOf(graph: Graph): number {
  let size = 0;
  for (let v = 0; v < graph.vertexCount; v++) if (degree(graph, v) > 2) size++;
  return size;
}
