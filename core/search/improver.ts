import type { EdgeMask, Graph } from '../graph/graph';
import type { Poll } from '../graph/pacer';
import { Random } from '../graph/random';
import { OpenEpoch } from '../strategy/epoch';
import { Scheduler } from '../strategy/scheduler';
import { type Runtime, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import type { Move, Rounds } from './moves/move';
import { readSchedule, type Schedule, writeSchedule } from './schedule';
import { TUNING } from './tuning';

const { operationsPerMicrosecond, longestStep } = TUNING.work;

export interface ImproveOptions {
  readonly seed: number;
  readonly rounds: number | undefined;
  /** Whether to go on when there has long been no gain. */
  readonly patient: boolean;
}

/** What the moves on a block share. Costs and answers are the whole block's. */
export interface BlockSearchState {
  operations: number;
  readonly rounds: number;
  /** After this many rounds without a gain, an impatient search ends. */
  readonly patience: number;
  readonly isOptimal?: boolean;
  readonly blockCost: number;
  blockAnswer(): EdgeMask;
  adopt(blockAnswer: EdgeMask): void;
}

export interface MoveContext {
  readonly block: OpenBlock;
  readonly schedule: Schedule;
  readonly epoch: OpenEpoch;
  readonly mostRounds: number;
}

/** The search for one kind of block. */
export interface SearchKind<State> extends Pick<Strategy, 'minShare'> {
  /** Also called when the block has gained pairs, with the state so far. Nothing if there is no choice to make. */
  start(block: OpenBlock, random: Random, poll: Poll, earlier?: State): State | undefined;
  /** Of those that are ready at the start, the first goes first. */
  chooseMoves(state: State, context: MoveContext): Move<State>[];
}

/** Gives the moves their turns, in steps, and hands their gains to the block. */
export class Improver<State extends BlockSearchState> implements Strategy {
  readonly stage = 'improve';
  finished: boolean;
  private state: State | undefined;
  /** The block's graph when the state was made. */
  private graph: Graph | undefined;
  private turns: Rounds | undefined;
  private epoch: OpenEpoch | undefined;
  private readonly random: Random;
  private readonly schedule: Schedule;
  private readonly earlierRounds: number;
  private roundsAtLastGain = 0;

  constructor(
    private readonly block: OpenBlock,
    private readonly options: ImproveOptions,
    private readonly kind: SearchKind<State>,
  ) {
    this.finished = options.rounds === 0;
    this.schedule = readSchedule(block.schedule);
    this.earlierRounds = this.schedule.rounds;
    this.random = new Random(options.seed + Math.floor(this.earlierRounds));
  }

  get minShare(): number | undefined {
    return this.kind.minShare;
  }

  get isWaiting(): boolean {
    return this.epoch?.isWaiting ?? false;
  }

  step(runtime: Runtime): number | Promise<number> {
    if (this.isWaiting) return this.windUp().then(() => 0);
    if (this.turns === undefined) {
      this.turns = this.takeTurns(runtime);
      this.start(runtime);
      return (4 * this.block.graph.edgeCount) / operationsPerMicrosecond;
    }
    const before = this.state!.operations;
    // Early steps are short, as a small block's bound often meets its answer at once.
    this.advance(before + Math.min(before / 2, longestStep));
    return (this.state!.operations - before) / operationsPerMicrosecond;
  }

  /** Takes what the parts of an open epoch have given. */
  async windUp(): Promise<void> {
    if (!this.isWaiting) return;
    await this.epoch!.collect();
    this.advance(0);
  }

  dispose(): void {
    this.epoch?.abandon();
  }

  private advance(untilOperations: number): void {
    const isOpen = (): boolean => Math.min(this.block.cost, this.state!.blockCost) > this.block.lowerBound;
    try {
      do {
        this.turns!.next();
        if (this.isWaiting) return;
        this.finished ||= this.isExhausted();
      } while (this.state!.operations < untilOperations && !this.finished && isOpen());
    } finally {
      this.publish();
    }
  }

  private *takeTurns(runtime: Runtime): Rounds {
    const { block, schedule } = this;
    const epoch = (this.epoch = new OpenEpoch(runtime));
    const moves = this.kind.chooseMoves(this.state!, {
      block,
      schedule,
      epoch,
      mostRounds: this.options.rounds ?? Infinity,
    });
    for (const scheduler = new Scheduler(moves.map(() => 0)); ; yield) {
      if (this.graph !== block.graph) this.start(runtime);
      if (this.finished) return;
      const state = this.state!;
      if (block.cost < state.blockCost) state.adopt(block.answer);
      const next = scheduler.next(moves.map((move) => move.isReady(state)));
      const [cost, operations] = [block.cost, state.operations];
      yield* moves[next].run(state);
      this.publish();
      scheduler.record(next, moves[next].minShare, cost - block.cost, state.operations - operations);
    }
  }

  private start(runtime: Runtime): void {
    this.graph = this.block.graph;
    const state = this.kind.start(this.block, this.random, pollOf(runtime), this.state);
    if (state === undefined) this.finished = true;
    else this.state = state;
  }

  private isExhausted(): boolean {
    const { rounds, patient } = this.options;
    const state = this.state!;
    if (state.isOptimal) return true;
    if (rounds !== undefined) return state.rounds >= rounds;
    return !patient && state.rounds - this.roundsAtLastGain > state.patience;
  }

  private publish(): void {
    const state = this.state!;
    this.schedule.rounds = this.earlierRounds + state.rounds;
    this.block.schedule = writeSchedule(this.schedule);
    if (state.blockCost >= this.block.cost) return;
    this.block.offerAnswer(state.blockAnswer());
    this.roundsAtLastGain = state.rounds;
  }
}
