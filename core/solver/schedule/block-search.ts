import { createCycleStrategy } from '../../bounds/cycle/strategy';
import type { RegionEpochs } from '../../bounds/regions/epochs';
import { createSiteBoundStrategy } from '../../bounds/sites/strategy';
import { createBoundStrategy } from '../../bounds/strategy';
import { hasSites } from '../../problem/instance';
import { createImproveStrategy } from '../../search/strategy';
import { Scheduler } from '../../strategy/scheduler';
import type { Strategy } from '../../strategy/strategy';
import type { Settings } from '../options';
import type { Progress } from '../run/progress';
import type { BlockState } from './block-state';
import { SCHEDULE_TUNING } from './tuning';

const { strategyMinShare, unresolvableGap, stallWork } = SCHEDULE_TUNING;

/** Shares one block's time between improving and bounding, in favour of whichever narrows the gap faster. */
export class BlockSearch {
  finished = false;
  work = 0;
  private workAtLastGain = 0;
  /** Made at the first step and let go at the last, as a network may have a million blocks. */
  private strategies: Strategy[] | undefined;
  private scheduler: Scheduler | undefined;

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
    const strategies = (this.strategies ??= this.createStrategies());
    const scheduler = (this.scheduler ??= new Scheduler(strategies.map(({ delay = 0 }) => delay / strategyMinShare)));
    const isReady = strategies.map(({ finished }) => !finished);
    if (!isReady.includes(true)) return this.dispose();
    const next = scheduler.next(isReady);
    const gapBefore = block.cost - block.lowerBound;
    progress.enter(strategies[next].stage);
    const delayBefore = strategies[next].delay ?? 0;
    const work = Math.max(1, await strategies[next].step(progress));
    scheduler.postpone(next, ((strategies[next].delay ?? 0) - delayBefore) / strategyMinShare);
    this.work += work;
    const gap = block.cost - block.lowerBound;
    if (gap < gapBefore) this.workAtLastGain = this.work;
    if (strategies[next].isWaiting) scheduler.defer(next, work);
    else scheduler.record(next, strategies[next].minShare ?? strategyMinShare, gapBefore - gap, work);
    const hasStalled = this.work - this.workAtLastGain > Math.max(stallWork, this.workAtLastGain);
    if (gap === 0 || (hasStalled && gap <= unresolvableGap * block.cost)) this.dispose();
  }

  /** Lets the strategies offer what they have in hand, before the search ends early. */
  async windUp(): Promise<void> {
    for (const strategy of this.strategies ?? []) await strategy.windUp?.();
  }

  dispose(): void {
    for (const strategy of this.strategies ?? []) strategy.dispose?.();
    this.strategies = this.scheduler = undefined;
    if (this.block.cost === this.block.lowerBound) this.block.hint = undefined;
    this.finished = true;
  }

  private createStrategies(): Strategy[] {
    const { until, seed, rounds } = this.settings;
    const exact = until === 'exact';
    const improver = createImproveStrategy(this.block, { seed, rounds, patient: exact });
    if (hasSites(this.block)) return [improver, createSiteBoundStrategy(this.block, { exact, seed })];
    const strategies = [improver, createBoundStrategy(this.block, { exact, seed, early: this.early })];
    if (exact) strategies.push(createCycleStrategy(this.block, seed));
    return strategies;
  }
}
