import type { Stage } from '../base/events';
import type { Graph } from '../graph/graph';
import { type Deadline, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import type { Work } from '../strategy/work';
import { MOST_SIMPLEX_EDGES, branchAndCut, suitsSimplex, type WarmStart } from './branch-and-cut/branch-and-cut';
import { CuttingPlanes } from './first-order/cutting-planes';
import { degreeBound } from './first-order/degree-bound';
import { buildModel } from './lp/model';
import { hasCuts } from './lp/warm-start';
import { planEpochs, type RegionEpochs } from './regions/epochs';
import { FIRST_ORDER } from './tuning';

const HEAD_START_MICROSECONDS = 100;
/** Beyond this, a block that has gone through its regions is not worth a model of the whole. */
const MOST_EDGES_AFTER_REGIONS = 400_000;
/** Costs can put much weight on a cut that is larger than any region. */
const MOST_COSTED_EDGES_AFTER_REGIONS = 1_500_000;

export interface BoundOptions {
  /** Whether to go on after the degree bound. */
  readonly exact: boolean;
  readonly seed: number;
  /** From `startBoundEarly`, with the same seed. */
  readonly early?: RegionEpochs;
}

/**
 * Lets other threads begin on the bound of a large block with counted links, before it has an answer. The strategy would take
 * the same first step.
 */
export function startBoundEarly(graph: Graph, seed: number, deadline: Deadline): RegionEpochs | undefined {
  const instance = { graph, survive: 'nodes' } as const;
  const epochs = graph.edgeCount > MOST_SIMPLEX_EDGES ? planEpochs(instance, seed, deadline) : undefined;
  epochs?.startEarly(instance);
  return epochs;
}

/** Raises a block's bound: by degree rows, then by cut, split and parity rows, and last by branching. */
export function createBoundStrategy(block: OpenBlock, options: BoundOptions): Strategy {
  return new Bounder(block, options);
}

class Bounder implements Strategy {
  stage: Stage = 'bound';
  finished = false;
  private steps: AsyncGenerator<number, void, void> | undefined;
  private epochs: RegionEpochs | undefined;

  constructor(
    private readonly block: OpenBlock,
    private readonly options: BoundOptions,
  ) {}

  async step(deadline: Deadline): Promise<number> {
    const next = await (this.steps ??= this.run(deadline)).next();
    this.finished = next.done === true;
    return next.value ?? 0;
  }

  async windUp(): Promise<void> {
    await this.epochs?.finish(this.block);
  }

  dispose(): void {
    this.epochs?.abandon();
    // Gives back the exact stage's memory.
    void this.steps?.return();
  }

  private async *run(deadline: Deadline): AsyncGenerator<number, void, void> {
    const { block } = this;
    const { exact, seed, early } = this.options;
    const poll = pollOf(deadline);
    const isResumed = hasCuts(block.witness);
    const isSmall = exact && suitsSimplex(block);
    const needsFlow = block.costs === undefined && !isResumed;
    const needsLp = exact || (block.costs !== undefined && !isResumed);
    const epochs = (this.epochs = early ?? (needsLp && !isSmall ? planEpochs(block, seed, deadline) : undefined));
    // A first epoch takes little longer than the flow, and proves more. The flow may still add a last unit.
    if (epochs !== undefined) yield* epochs.run(block, exact);
    this.epochs = undefined;
    if (needsFlow) {
      const { bound, witness } = yield* degreeBound(block.graph, poll);
      block.offerBound(bound, witness);
    }
    if (!needsLp || (epochs !== undefined && !(exact && isWorthWholeModel(block)))) return;
    // Most small blocks close here, and never pay for a model.
    yield HEAD_START_MICROSECONDS;
    if (isSmall) return yield* this.prove(deadline);

    const planes = new CuttingPlanes(block, yield* buildModel(block), seed, poll);
    if (!exact) return yield* planes.runWithoutSeparation();
    if (!hasCuts(block.witness)) yield* planes.run(false, FIRST_ORDER.roundsWithoutParity);
    yield* planes.run(true);
    const { denominator, weights } = planes.dual;
    yield* this.prove(deadline, { model: planes.model, weights: weights.map((weight) => weight / denominator) });
  }

  private prove(deadline: Deadline, start?: WarmStart): Work {
    return branchAndCut(
      this.block,
      { seed: this.options.seed, deadline, onBranching: () => (this.stage = 'exact') },
      start,
    );
  }
}

function isWorthWholeModel({ graph, costs }: OpenBlock): boolean {
  return graph.edgeCount <= (costs === undefined ? MOST_EDGES_AFTER_REGIONS : MOST_COSTED_EDGES_AFTER_REGIONS);
}
