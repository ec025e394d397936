import { Random } from '../graph/random';
import { type Deadline, type OpenBlock, pollOf, type Strategy } from '../strategy/strategy';
import { Cooling } from './cooling';
import { kernelOfBlock, restrictAnswer, writeBack } from './kernel';
import { type Method, type Rounds, Workbench } from './workbench';
import { Narrowing } from './narrowing';
import { Zooming } from './zooming';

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
/** The share of the work for the method that gains fastest. */
const LEADER_SHARE = 2;

interface Account {
  readonly method: Method;
  /** Work done, weighted by how little the method deserved it. The least goes next. */
  debt: number;
  /** Both fade with each turn. */
  recentGain: number;
  recentWork: number;
}

/** Lowers a block's answer by re-ordering. The block holds a valid answer at every moment. */
export function createImproveStrategy(block: OpenBlock, options: ImproveOptions): Strategy {
  return new Improver(block, options);
}

class Improver implements Strategy {
  readonly stage = 'improve';
  finished: boolean;
  private running: { bench: Workbench; task: Rounds } | undefined;
  /** The edges of any answer that are not free edges of the kernel. */
  private fixedCount = 0;
  private roundsAtLastGain = 0;

  constructor(private readonly block: OpenBlock, private readonly options: ImproveOptions) {
    this.finished = options.rounds === 0;
  }

  step(deadline: Deadline): number {
    if (this.running === undefined) return this.start(deadline);
    const { bench, task } = this.running;
    const { block } = this;
    if (block.cost < this.fixedCount + bench.bestCount) bench.offer(restrictAnswer(bench.kernel, block.answer));
    const before = bench.operations;
    // Early steps are short, as a small block's bound often meets its answer at once.
    const until = before + Math.min(before / 2, LONGEST_STEP_OPERATIONS);
    try {
      do {
        task.next();
        this.finished = this.isExhausted(bench);
      } while (bench.operations < until && !this.finished && this.gap(bench) > 0);
    } finally {
      this.publish(bench);
    }
    return (bench.operations - before) / OPERATIONS_PER_MICROSECOND;
  }

  private start(deadline: Deadline): number {
    const { graph, answer, cost } = this.block;
    const kernel = kernelOfBlock(graph, pollOf(deadline));
    if (kernel === undefined) {
      this.finished = true;
      return 0;
    }
    const bench = new Workbench(kernel, restrictAnswer(kernel, answer), new Random(this.options.seed));
    this.fixedCount = cost - bench.bestCount;
    const methods = [new Cooling(bench, () => this.gap(bench)), new Zooming(bench), new Narrowing(bench, () => this.block.hint)];
    this.running = { bench, task: takeTurns(bench, methods) };
    return (4 * graph.edgeCount) / OPERATIONS_PER_MICROSECOND;
  }

  private gap(bench: Workbench): number {
    return this.fixedCount + bench.bestCount - this.block.lowerBound;
  }

  private isExhausted(bench: Workbench): boolean {
    const { rounds, patient } = this.options;
    if (rounds !== undefined) return bench.rounds >= rounds;
    return !patient && bench.rounds - this.roundsAtLastGain > FRUITLESS_ROUNDS_PER_EDGE * bench.kernel.freeCount;
  }

  private publish(bench: Workbench): void {
    if (this.fixedCount + bench.bestCount >= this.block.cost) return;
    const answer = this.block.answer.slice();
    writeBack(bench.kernel, bench.best, answer);
    this.block.offerAnswer(answer);
    this.roundsAtLastGain = bench.rounds;
  }
}

/** Gives the methods turns for ever, and most work to the one that has lately gained fastest. */
function* takeTurns(bench: Workbench, methods: Method[]): Rounds {
  const accounts: Account[] = methods.map((method) => ({ method, debt: 0, recentGain: 0, recentWork: 1 }));
  const pace = ({ recentGain, recentWork }: Account): number => recentGain / recentWork;
  for (;;) {
    const account = accounts.filter(({ method }) => method.isReady()).reduce((least, other) => (other.debt < least.debt ? other : least));
    // A method that is not ready saves nothing up.
    for (const other of accounts) other.debt = Math.max(other.debt, account.debt);
    const { operations, bestCount } = bench;
    yield* account.method.turn();
    const work = bench.operations - operations;
    const fading = 0.5 ** ((8 * work) / bench.operations);
    account.recentGain = fading * account.recentGain + bestCount - bench.bestCount;
    account.recentWork = fading * account.recentWork + work;
    const fastest = Math.max(...accounts.map(pace), 1 / bench.operations);
    account.debt += work / Math.max(account.method.leastShare, (LEADER_SHARE * pace(account)) / fastest);
  }
}
