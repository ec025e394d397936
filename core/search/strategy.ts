import type { EdgeMask, Graph } from '../graph/graph';
import { Random } from '../graph/random';
import { costOf } from '../problem/instance';
import { type Deadline, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import { kernelOfInstance } from './kernels/condense';
import { restrictAnswer, writeBack } from './kernels/kernel';
import { Climbing } from './methods/climbing';
import { Cooling } from './methods/cooling';
import { Dividing, SMALLEST_DIVIDED } from './methods/dividing';
import { Mixing } from './methods/mixing';
import { Guide, Narrowing } from './methods/narrowing';
import { Touring } from './methods/touring';
import { Zooming } from './methods/zooming';
import { readSchedule, type Schedule, writeSchedule } from './schedule';
import { Shares } from './shares';
import { type Method, type Rounds, Workbench } from './workbench';

export interface ImproveOptions {
  readonly seed: number;
  readonly rounds: number | undefined;
  /** Whether to go on when there has long been no gain. */
  readonly patient: boolean;
}

const OPERATIONS_PER_MICROSECOND = 70;
const LONGEST_STEP_OPERATIONS = 1_000_000;
/** An impatient search ends once it has gone this many rounds for each edge without a gain. */
const FRUITLESS_ROUNDS_PER_EDGE = 100;
/** A bound this far above the number of vertices is taken to mean that no answer comes near a ring. */
const NO_RING_EXCESS = 0.001;

/** Lowers a block's answer by re-ordering. The block holds a valid answer at every moment. */
export function createImproveStrategy(block: OpenBlock, options: ImproveOptions): Strategy {
  return new Improver(block, options);
}

/** A workbench, and how its answers become the block's. It stays valid when the block gains pairs. */
interface Site {
  readonly graph: Graph;
  readonly bench: Workbench;
  /** The block's answer but for the kernel's free edges, and what that much costs. */
  readonly frame: EdgeMask;
  readonly fixedCost: number;
}

class Improver implements Strategy {
  readonly stage = 'improve';
  finished: boolean;
  private site: Site | undefined;
  private turns: Rounds | undefined;
  private dividing: Dividing | undefined;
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
    return this.dividing?.isWaiting ?? false;
  }

  step(deadline: Deadline): number | Promise<number> {
    if (this.isWaiting) return this.windUp().then(() => 0);
    if (this.turns === undefined) {
      this.turns = this.takeTurns(deadline);
      this.openSite(deadline);
      return (4 * this.block.graph.edgeCount) / OPERATIONS_PER_MICROSECOND;
    }
    const before = this.site!.bench.operations;
    // Early steps are short, as a small block's bound often meets its answer at once.
    this.advance(before + Math.min(before / 2, LONGEST_STEP_OPERATIONS));
    return (this.site!.bench.operations - before) / OPERATIONS_PER_MICROSECOND;
  }

  /** Takes what the parts of an open epoch have given. */
  async windUp(): Promise<void> {
    if (!this.isWaiting) return;
    await this.dividing!.collect();
    this.advance(0);
  }

  dispose(): void {
    this.dividing?.abandon();
  }

  private advance(untilOperations: number): void {
    try {
      do {
        this.turns!.next();
        if (this.isWaiting) return;
        this.finished ||= this.isExhausted();
      } while (this.site!.bench.operations < untilOperations && !this.finished && this.gap() > 0);
    } finally {
      this.publish();
    }
  }

  private *takeTurns(deadline: Deadline): Rounds {
    const { block } = this;
    const methods = this.chooseMethods(this.site!.bench, deadline);
    for (const shares = new Shares(); ; yield) {
      if (this.site!.graph !== block.graph) this.openSite(deadline);
      if (this.finished) return;
      const { bench, fixedCost } = this.site!;
      if (block.cost < fixedCost + bench.bestCost) bench.offer(restrictAnswer(bench.kernel, block.answer));
      const next = shares.next(methods.map((method) => method.isReady(bench)));
      const [cost, operations] = [block.cost, bench.operations];
      yield* methods[next].turn(bench);
      this.publish();
      shares.book(next, methods[next].leastShare, cost - block.cost, bench.operations - operations);
    }
  }

  /** Of those that are ready at the start, the first goes first. */
  private chooseMethods({ kernel, counts }: Workbench, deadline: Deadline): Method[] {
    const { block, schedule } = this;
    const { vertexCount } = kernel.graph;
    const guide = new Guide(() => block.hint);
    if (vertexCount >= SMALLEST_DIVIDED) this.dividing = new Dividing(schedule, guide, deadline, this.options.rounds);
    const { dividing } = this;
    // Cold rounds on the whole kernel show whether it is nearly a ring, unless the bound has ruled that out.
    const partsFollow = dividing !== undefined && block.lowerBound > (1 + NO_RING_EXCESS) * block.graph.vertexCount;
    const hasBegun = (): boolean => !counts || schedule.coolingRounds > 0 || schedule.warmth > 0;
    const isWhole = (bench: Workbench): boolean => !(hasBegun() && dividing?.suits && dividing.isReady(bench));
    const mayMix = (bench: Workbench): boolean => !counts || (bench.crosses(kernel) && schedule.warmth > 0);
    const methods = [
      Touring.of(block),
      counts && onlyIf(isWhole, new Cooling(schedule, () => this.gap(), partsFollow)),
      dividing && onlyIf(hasBegun, dividing),
      counts && onlyIf(isWhole, new Narrowing(schedule, guide)),
      onlyIf((bench) => isWhole(bench) && mayMix(bench), new Mixing(guide)),
      onlyIf(isWhole, new Zooming()),
      block.pairs === undefined && new Climbing(vertexCount, schedule),
    ];
    return methods.filter((method) => typeof method === 'object');
  }

  private openSite(deadline: Deadline): void {
    const { block, site } = this;
    const frame = block.answer.slice();
    const kernel = kernelOfInstance(block, frame, pollOf(deadline));
    block.offerAnswer(frame);
    if (kernel === undefined) {
      this.finished = true;
      return;
    }
    const random = site?.bench.random ?? new Random(this.options.seed + Math.floor(this.earlierRounds));
    // Costs that are all equal may not stay so once pairs are added.
    const bench = new Workbench(kernel, restrictAnswer(kernel, frame), random, block.pairs === undefined);
    if (site !== undefined) {
      ({ rounds: bench.rounds, operations: bench.operations } = site.bench);
      bench.chargeCut(kernel);
    }
    this.site = { graph: block.graph, bench, frame, fixedCost: costOf(block, frame) - bench.bestCost };
  }

  private gap(): number {
    const { fixedCost, bench } = this.site!;
    return Math.min(this.block.cost, fixedCost + bench.bestCost) - this.block.lowerBound;
  }

  private isExhausted(): boolean {
    const { rounds, patient } = this.options;
    const { bench } = this.site!;
    if (bench.isOptimal) return true;
    if (rounds !== undefined) return bench.rounds >= rounds;
    return !patient && bench.rounds - this.roundsAtLastGain > FRUITLESS_ROUNDS_PER_EDGE * bench.kernel.freeCount;
  }

  private publish(): void {
    const { bench, frame, fixedCost } = this.site!;
    this.schedule.rounds = this.earlierRounds + bench.rounds;
    this.block.schedule = writeSchedule(this.schedule);
    if (fixedCost + bench.bestCost >= this.block.cost) return;
    const answer = frame.slice();
    writeBack(bench.kernel, bench.best, answer);
    this.block.offerAnswer(answer);
    this.roundsAtLastGain = bench.rounds;
  }
}

function onlyIf(condition: (bench: Workbench) => boolean, method: Method): Method {
  return {
    get leastShare(): number {
      return method.leastShare;
    },
    isReady: (bench) => condition(bench) && method.isReady(bench),
    turn: (bench) => method.turn(bench),
  };
}
