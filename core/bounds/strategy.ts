import type { Stage } from '../events';
import type { Poll } from '../graph/pacer';
import { type Deadline, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import { CuttingPlanes } from './lp/cutting-planes';
import { degreeBound } from './lp/degree-bound';
import { buildModel } from './lp/model';
import { prove } from './exact/prove';
import type { Work } from '../strategy/work';

const HEAD_START_MICROSECONDS = 100;

export interface BoundOptions {
  /** Whether to go on after the degree bound. */
  readonly exact: boolean;
  readonly seed: number;
}

/** Raises a block's bound: by degree rows, then cut and split rows, and last by means that give no witness. */
export function createBoundStrategy(block: OpenBlock, options: BoundOptions): Strategy {
  return new Bounder(block, options);
}

class Bounder implements Strategy {
  stage: Stage = 'bound';
  finished = false;
  private certifying: Work<CuttingPlanes | undefined> | undefined;
  private proving: AsyncGenerator<number, void, void> | undefined;

  constructor(private readonly block: OpenBlock, private readonly options: BoundOptions) {}

  step(deadline: Deadline): number | Promise<number> {
    if (this.proving !== undefined) return this.stepProof(this.proving);
    const next = (this.certifying ??= certify(this.block, this.options, pollOf(deadline))).next();
    if (!next.done) return next.value;
    if (next.value === undefined || !provable(this.block)) this.finished = true;
    else {
      this.stage = 'exact';
      this.proving = prove(this.block, next.value, this.options.seed, deadline);
    }
    return 0;
  }

  private async stepProof(proving: AsyncGenerator<number, void, void>): Promise<number> {
    const next = await proving.next();
    if (!next.done) return next.value;
    this.finished = true;
    return 0;
  }
}

function provable(block: OpenBlock): boolean {
  return block.costs === undefined && block.survive === 'nodes';
}

function* certify(block: OpenBlock, { exact, seed }: BoundOptions, poll: Poll): Work<CuttingPlanes | undefined> {
  if (block.costs === undefined) {
    const { bound, witness } = yield* degreeBound(block.graph, poll);
    block.offerBound(bound, witness);
  }
  if (!exact || block.pairs !== undefined) return undefined;
  // Most small blocks close here, and never pay for a model.
  yield HEAD_START_MICROSECONDS;
  const planes = new CuttingPlanes(block, yield* buildModel(block), seed, poll);
  yield* planes.certify();
  return planes;
}
