import { createCycleStrategy } from '../../bounds/cycle/strategy';
import type { RegionEpochs } from '../../bounds/regions/epochs';
import { createBoundStrategy } from '../../bounds/strategy';
import { createImproveStrategy } from '../../search/strategy';
import type { Settings } from '../options';
import type { Progress } from '../run/progress';
import type { BlockState } from './block-state';
import type { Strategy } from '../../strategy/strategy';

/** How many times over work counts once a strategy has gone as long without progress as it took to get there. */
const STALE_PENALTY = 3;

interface Account {
  readonly strategy: Strategy;
  work: number;
  workAtLastGain: number;
}

/** Shares one block's time between improving and bounding, in favour of whichever still narrows the gap. */
export class BlockSearch {
  finished = false;
  work = 0;
  /** Opened at the first step and closed at the last, as a network may have a million blocks. */
  private accounts: Account[] | undefined;

  constructor(
    readonly block: BlockState,
    private readonly settings: Settings,
    private readonly progress: Progress,
    private readonly early?: RegionEpochs,
  ) {
    this.finished = block.cost === block.lowerBound;
  }

  async step(): Promise<void> {
    const { block, progress } = this;
    const accounts = (this.accounts ??= this.openAccounts());
    const running = accounts.filter(({ strategy }) => !strategy.finished);
    if (running.length > 0) {
      const account = running.reduce((best, other) => (debt(other) < debt(best) ? other : best));
      const gapBefore = block.cost - block.lowerBound;
      progress.enter(account.strategy.stage);
      const work = Math.max(1, await account.strategy.step(progress));
      this.work += work;
      account.work += work;
      if (block.cost - block.lowerBound < gapBefore) account.workAtLastGain = account.work;
    }
    if (running.length === 0 || block.cost === block.lowerBound) this.dispose();
  }

  /** Lets the strategies offer what they have in hand, before the search ends early. */
  async windUp(): Promise<void> {
    for (const { strategy } of this.accounts ?? []) await strategy.windUp?.();
  }

  dispose(): void {
    for (const { strategy } of this.accounts ?? []) strategy.dispose?.();
    this.accounts = undefined;
    if (this.block.cost === this.block.lowerBound) this.block.hint = undefined;
    this.finished = true;
  }

  private openAccounts(): Account[] {
    const { until, seed, rounds } = this.settings;
    const exact = until === 'exact';
    const strategies = [
      createImproveStrategy(this.block, { seed, rounds, patient: exact }),
      createBoundStrategy(this.block, { exact, seed, early: this.early }),
    ];
    if (exact) strategies.push(createCycleStrategy(this.block, seed));
    return strategies.map((strategy) => ({ strategy, work: strategy.delay ?? 0, workAtLastGain: 0 }));
  }
}

function debt({ strategy, work, workAtLastGain }: Account): number {
  return strategy.isWaiting ? work : work + (STALE_PENALTY - 1) * Math.max(0, work - 2 * workAtLastGain);
}
