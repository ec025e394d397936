import type { EdgeMask } from '../graph/graph';
import type { Random } from '../graph/random';
import { costOf, hasSites } from '../problem/instance';
import { exactStageBytes } from '../strategy/memory';
import type { OpenBlock, Strategy } from '../strategy/strategy';
import { type BlockSearchState, type ImproveOptions, Improver, type MoveContext, type SearchKind } from './improver';
import { kernelOfInstance } from './kernels/condense';
import { type Kernel, restrictAnswer, writeBack } from './kernels/kernel';
import { Annealing } from './moves/annealing';
import { GuidedAnnealing, LpGuide } from './moves/guided-annealing';
import { IteratedAnnealing } from './moves/iterated-annealing';
import type { Move } from './moves/move';
import { PartitionSearch } from './moves/partition-search';
import { TourSearch } from './moves/tour-search';
import { TreewidthSearch } from './moves/treewidth-search';
import { WindowSearch } from './moves/window-search';
import { SearchState } from './search-state';
import { SITE_SEARCH } from './sites/strategy';
import { TUNING } from './tuning';

/** Lowers a block's answer by local search. The block holds a valid answer at every moment. */
export function createImproveStrategy(block: OpenBlock, options: ImproveOptions): Strategy {
  return hasSites(block) ? new Improver(block, options, SITE_SEARCH) : new Improver(block, options, KERNEL_SEARCH);
}

/** The search on a block's whole kernel. */
class KernelState extends SearchState implements BlockSearchState {
  readonly patience = TUNING.work.fruitlessRoundsPerEdge * this.kernel.freeCount;
  private readonly fixedCost: number;

  /** `baseAnswer` is the block's, and gives the edges that are not free in the kernel. */
  constructor(
    block: OpenBlock,
    kernel: Kernel,
    private readonly baseAnswer: EdgeMask,
    random: Random,
  ) {
    // Costs that are all equal may not stay so once pairs are added.
    super(kernel, restrictAnswer(kernel, baseAnswer), random, block.pairs === undefined);
    this.fixedCost = costOf(block, baseAnswer) - this.bestCost;
  }

  get blockCost(): number {
    return this.fixedCost + this.bestCost;
  }

  blockAnswer(): EdgeMask {
    const answer = this.baseAnswer.slice();
    writeBack(this.kernel, this.best, answer);
    return answer;
  }

  adopt(blockAnswer: EdgeMask): void {
    this.offer(restrictAnswer(this.kernel, blockAnswer));
  }
}

const KERNEL_SEARCH: SearchKind<KernelState> = {
  start(block, random, poll, earlier) {
    const baseAnswer = block.answer.slice();
    const kernel = kernelOfInstance(block, baseAnswer, poll);
    block.offerAnswer(baseAnswer);
    const state = kernel && new KernelState(block, kernel, baseAnswer, random);
    if (state !== undefined && earlier !== undefined) {
      ({ rounds: state.rounds, operations: state.operations } = earlier);
      state.countRestriction(state.kernel);
    }
    return state;
  },
  chooseMoves,
};

function chooseMoves({ kernel, hasUnitCosts }: KernelState, context: MoveContext): Move<KernelState>[] {
  const { block, schedule } = context;
  const { vertexCount, edgeCount } = kernel.graph;
  const guide = new LpGuide(() => block.hint);
  const partition = vertexCount >= TUNING.partition.smallestKernel && new PartitionSearch(context, guide);
  // An answer that is nearly a Hamiltonian cycle gains nothing in parts. The first descent shows whether it is, or the bound does sooner.
  const isFarFromCycle = (): boolean => block.lowerBound > (1 + TUNING.nearCycle.boundExcess) * block.graph.vertexCount;
  const mayPartition = (): boolean =>
    !hasUnitCosts || schedule.scale > 0 || (schedule.coolingRounds > 0 && isFarFromCycle());
  const isWhole = (state: SearchState): boolean =>
    !(mayPartition() && partition && partition.suits && partition.isReady(state));
  const mayIterate = (state: SearchState): boolean => !hasUnitCosts || (state.crosses(kernel) && schedule.scale > 0);
  const moves = [
    TourSearch.of(block),
    hasUnitCosts && onlyIf(isWhole, new Annealing(context, partition && isFarFromCycle())),
    partition && onlyIf(mayPartition, partition),
    hasUnitCosts && onlyIf(isWhole, new GuidedAnnealing(schedule, guide)),
    onlyIf((state) => isWhole(state) && mayIterate(state), new IteratedAnnealing(guide)),
    onlyIf(isWhole, new WindowSearch()),
    block.pairs === undefined && new TreewidthSearch(vertexCount, schedule, exactStageBytes(vertexCount + edgeCount)),
  ];
  return moves.filter((move) => typeof move === 'object');
}

function onlyIf(condition: (state: KernelState) => boolean, move: Move<KernelState>): Move<KernelState> {
  return {
    get minShare(): number {
      return move.minShare;
    },
    isReady: (state) => condition(state) && move.isReady(state),
    run: (state) => move.run(state),
  };
}
