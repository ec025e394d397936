import type { EdgeMask, Graph } from '../graph/graph';
import { Random } from '../graph/random';
import { costOf, type Deadline, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import { Cooling } from './methods/cooling';
import { kernelOfInstance } from './kernels/condense';
import { restrictAnswer, writeBack } from './kernels/kernel';
import { Mixing } from './methods/mixing';
import { Shares } from './shares';
import { type Method, type Rounds, Workbench } from './workbench';
import { Narrowing } from './methods/narrowing';
import { Zooming } from './methods/zooming';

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

/** Lowers a block's answer by re-ordering. The block holds a valid answer at every moment. */
export function createImproveStrategy(block: OpenBlock, options: ImproveOptions): Strategy {
  return new Improver(block, options);
}

interface Running {
  readonly graph: Graph;
  readonly bench: Workbench;
  readonly task: Rounds;
  /** The block's answer but for the kernel's free edges, and what that part costs. */
  readonly frame: EdgeMask;
  readonly fixedCost: number;
}

class Improver implements Strategy {
  readonly stage = 'improve';
  finished: boolean;
  private running: Running | undefined;
  private readonly random: Random;
  private roundsAtLastGain = 0;

  constructor(private readonly block: OpenBlock, private readonly options: ImproveOptions) {
    this.finished = options.rounds === 0;
    this.random = new Random(options.seed);
  }

  step(deadline: Deadline): number {
    const { block, running } = this;
    if (running?.graph !== block.graph) return this.start(deadline);
    const { bench, task } = running;
    if (block.cost < running.fixedCost + bench.bestCost) bench.offer(restrictAnswer(bench.kernel, block.answer));
    const before = bench.operations;
    // Early steps are short, as a small block's bound often meets its answer at once.
    const until = before + Math.min(before / 2, LONGEST_STEP_OPERATIONS);
    try {
      do {
        task.next();
        this.finished = this.isExhausted(bench);
      } while (bench.operations < until && !this.finished && this.gap() > 0);
    } finally {
      this.publish(running);
    }
    return (bench.operations - before) / OPERATIONS_PER_MICROSECOND;
  }

  private start(deadline: Deadline): number {
    const { block } = this;
    const { graph } = block;
    const frame = block.answer.slice();
    const kernel = kernelOfInstance(block, frame, pollOf(deadline));
    block.offerAnswer(frame);
    if (kernel === undefined) {
      this.finished = true;
      return 0;
    }
    const bench = new Workbench(kernel, restrictAnswer(kernel, frame), this.random);
    bench.rounds = this.running?.bench.rounds ?? 0;
    const whole = bench.counts ? new Cooling(bench, () => this.gap()) : new Mixing(bench);
    const task = takeTurns(bench, [whole, new Zooming(bench), new Narrowing(bench, () => block.hint)]);
    this.running = { graph, bench, task, frame, fixedCost: costOf(block, frame) - bench.bestCost };
    return (4 * graph.edgeCount) / OPERATIONS_PER_MICROSECOND;
  }

  private gap(): number {
    const { fixedCost, bench } = this.running!;
    return fixedCost + bench.bestCost - this.block.lowerBound;
  }

  private isExhausted(bench: Workbench): boolean {
    const { rounds, patient } = this.options;
    if (rounds !== undefined) return bench.rounds >= rounds;
    return !patient && bench.rounds - this.roundsAtLastGain > FRUITLESS_ROUNDS_PER_EDGE * bench.kernel.freeCount;
  }

  private publish({ bench, frame, fixedCost }: Running): void {
    if (fixedCost + bench.bestCost >= this.block.cost) return;
    const answer = frame.slice();
    writeBack(bench.kernel, bench.best, answer);
    this.block.offerAnswer(answer);
    this.roundsAtLastGain = bench.rounds;
  }
}

function* takeTurns(bench: Workbench, methods: Method[]): Rounds {
  for (const shares = new Shares(); ; ) {
    const next = shares.next(methods);
    const { operations, bestCost } = bench;
    yield* methods[next].turn();
    shares.book(next, methods[next].leastShare, bestCost - bench.bestCost, bench.operations - operations);
  }
}
