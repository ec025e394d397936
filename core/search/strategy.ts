import type { EdgeMask, Graph } from '../graph/graph';
import { Random } from '../graph/random';
import { costOf } from '../problem/instance';
import { exactStageBytes } from '../strategy/memory';
import { Scheduler } from '../strategy/scheduler';
import { type Deadline, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import { kernelOfInstance } from './kernels/condense';
import { restrictAnswer, writeBack } from './kernels/kernel';
import { TreewidthSearch } from './moves/treewidth-search';
import { Annealing } from './moves/annealing';
import { PartitionSearch } from './moves/partition-search';
import { IteratedAnnealing } from './moves/iterated-annealing';
import { GuidedAnnealing, LpGuide } from './moves/guided-annealing';
import type { Move, Rounds } from './moves/move';
import { TourSearch } from './moves/tour-search';
import { WindowSearch } from './moves/window-search';
import { readSchedule, type Schedule, writeSchedule } from './schedule';
import { SearchState } from './search-state';
import { TUNING } from './tuning';

export interface ImproveOptions {
  readonly seed: number;
  readonly rounds: number | undefined;
  /** Whether to go on when there has long been no gain. */
  readonly patient: boolean;
}

const { operationsPerMicrosecond, longestStep, fruitlessRoundsPerEdge } = TUNING.work;

/** Lowers a block's answer by local search. The block holds a valid answer at every moment. */
export function createImproveStrategy(block: OpenBlock, options: ImproveOptions): Strategy {
  return new Improver(block, options);
}

/** The search on the block's kernel, and how its answers become the block's. It stays valid when the block gains pairs. */
interface KernelSearch {
  readonly graph: Graph;
  readonly state: SearchState;
  /** The block's answer but for the kernel's free edges, and what that much costs. */
  readonly baseAnswer: EdgeMask;
  readonly fixedCost: number;
}

class Improver implements Strategy {
  readonly stage = 'improve';
  finished: boolean;
  private search: KernelSearch | undefined;
  private turns: Rounds | undefined;
  private partition: PartitionSearch | undefined;
  private readonly schedule: Schedule;
  private readonly earlierRounds: number;
  private roundsAtLastGain = 0;

  constructor(
    private readonly block: OpenBlock,
    private readonly options: ImproveOptions,
  ) {
    this.finished = options.rounds === 0;
    this.schedule = readSchedule(block.schedule);
    this.earlierRounds = this.schedule.rounds;
  }

  get isWaiting(): boolean {
    return this.partition?.isWaiting ?? false;
  }

  step(deadline: Deadline): number | Promise<number> {
    if (this.isWaiting) return this.windUp().then(() => 0);
    if (this.turns === undefined) {
      this.turns = this.takeTurns(deadline);
      this.startSearch(deadline);
      return (4 * this.block.graph.edgeCount) / operationsPerMicrosecond;
    }
    const before = this.search!.state.operations;
    // Early steps are short, as a small block's bound often meets its answer at once.
    this.advance(before + Math.min(before / 2, longestStep));
    return (this.search!.state.operations - before) / operationsPerMicrosecond;
  }

  /** Takes what the parts of an open epoch have given. */
  async windUp(): Promise<void> {
    if (!this.isWaiting) return;
    await this.partition!.collect();
    this.advance(0);
  }

  dispose(): void {
    this.partition?.abandon();
  }

  private advance(untilOperations: number): void {
    try {
      do {
        this.turns!.next();
        if (this.isWaiting) return;
        this.finished ||= this.isExhausted();
      } while (this.search!.state.operations < untilOperations && !this.finished && this.gap() > 0);
    } finally {
      this.publish();
    }
  }

  private *takeTurns(deadline: Deadline): Rounds {
    const { block } = this;
    const moves = this.chooseMoves(this.search!.state, deadline);
    for (const scheduler = new Scheduler(moves.map(() => 0)); ; yield) {
      if (this.search!.graph !== block.graph) this.startSearch(deadline);
      if (this.finished) return;
      const { state, fixedCost } = this.search!;
      if (block.cost < fixedCost + state.bestCost) state.offer(restrictAnswer(state.kernel, block.answer));
      const next = scheduler.next(moves.map((move) => move.isReady(state)));
      const [cost, operations] = [block.cost, state.operations];
      yield* moves[next].run(state);
      this.publish();
      scheduler.record(next, moves[next].minShare, cost - block.cost, state.operations - operations);
    }
  }

  /** Of those that are ready at the start, the first goes first. */
  private chooseMoves({ kernel, hasUnitCosts }: SearchState, deadline: Deadline): Move<SearchState>[] {
    const { block, schedule } = this;
    const { vertexCount, edgeCount } = kernel.graph;
    const guide = new LpGuide(() => block.hint);
    if (vertexCount >= TUNING.partition.smallestKernel)
      this.partition = new PartitionSearch(schedule, guide, deadline, this.options.rounds);
    const { partition } = this;
    // A descent on the whole kernel shows whether it is nearly a cycle, unless the bound has ruled that out.
    const partsFollow =
      partition !== undefined && block.lowerBound > (1 + TUNING.nearCycle.boundExcess) * block.graph.vertexCount;
    const hasBegun = (): boolean => !hasUnitCosts || schedule.coolingRounds > 0 || schedule.scale > 0;
    const isWhole = (state: SearchState): boolean => !(hasBegun() && partition?.suits && partition.isReady(state));
    const mayIterate = (state: SearchState): boolean => !hasUnitCosts || (state.crosses(kernel) && schedule.scale > 0);
    const moves = [
      TourSearch.of(block),
      hasUnitCosts && onlyIf(isWhole, new Annealing(schedule, () => this.gap(), partsFollow)),
      partition && onlyIf(hasBegun, partition),
      hasUnitCosts && onlyIf(isWhole, new GuidedAnnealing(schedule, guide)),
      onlyIf((state) => isWhole(state) && mayIterate(state), new IteratedAnnealing(guide)),
      onlyIf(isWhole, new WindowSearch()),
      block.pairs === undefined && new TreewidthSearch(vertexCount, schedule, exactStageBytes(vertexCount + edgeCount)),
    ];
    return moves.filter((move) => typeof move === 'object');
  }

  private startSearch(deadline: Deadline): void {
    const { block, search } = this;
    const baseAnswer = block.answer.slice();
    const kernel = kernelOfInstance(block, baseAnswer, pollOf(deadline));
    block.offerAnswer(baseAnswer);
    if (kernel === undefined) {
      this.finished = true;
      return;
    }
    const random = search?.state.random ?? new Random(this.options.seed + Math.floor(this.earlierRounds));
    // Costs that are all equal may not stay so once pairs are added.
    const state = new SearchState(kernel, restrictAnswer(kernel, baseAnswer), random, block.pairs === undefined);
    if (search !== undefined) {
      ({ rounds: state.rounds, operations: state.operations } = search.state);
      state.countCut(kernel);
    }
    this.search = { graph: block.graph, state, baseAnswer, fixedCost: costOf(block, baseAnswer) - state.bestCost };
  }

  private gap(): number {
    const { fixedCost, state } = this.search!;
    return Math.min(this.block.cost, fixedCost + state.bestCost) - this.block.lowerBound;
  }

  private isExhausted(): boolean {
    const { rounds, patient } = this.options;
    const { state } = this.search!;
    if (state.isOptimal) return true;
    if (rounds !== undefined) return state.rounds >= rounds;
    return !patient && state.rounds - this.roundsAtLastGain > fruitlessRoundsPerEdge * state.kernel.freeCount;
  }

  private publish(): void {
    const { state, baseAnswer, fixedCost } = this.search!;
    this.schedule.rounds = this.earlierRounds + state.rounds;
    this.block.schedule = writeSchedule(this.schedule);
    if (fixedCost + state.bestCost >= this.block.cost) return;
    const answer = baseAnswer.slice();
    writeBack(state.kernel, state.best, answer);
    this.block.offerAnswer(answer);
    this.roundsAtLastGain = state.rounds;
  }
}

function onlyIf(condition: (state: SearchState) => boolean, move: Move<SearchState>): Move<SearchState> {
  return {
    get minShare(): number {
      return move.minShare;
    },
    isReady: (state) => condition(state) && move.isReady(state),
    run: (state) => move.run(state),
  };
}
