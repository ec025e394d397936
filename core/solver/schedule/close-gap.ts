import { setImmediate } from 'node:timers/promises';
import type { StopReason } from '../../problem/result';
import { ignoreExpiry } from '../../strategy/strategy';
import type { Settings } from '../options';
import type { Progress } from '../run/progress';
import { BlockSearch } from './block-search';
import type { BlockState } from './block-state';
import type { EarlyBounds } from './early-bounds';
import { SCHEDULE_TUNING } from './tuning';

const { firstAllowance, allowanceGrowth, smallBlockBonus } = SCHEDULE_TUNING;
const YIELD_MILLISECONDS = 50;

/**
 * Improves and bounds the open blocks until there is a reason to stop. Blocks take turns, largest first, with work in
 * proportion to their size. The clock only ever ends the search, so a seed fixes everything that happens before.
 */
export async function closeGap(
  blocks: BlockState[],
  settings: Settings,
  progress: Progress,
  afterStep: () => void,
  early?: EarlyBounds,
): Promise<StopReason> {
  const searches = blocks
    .filter((block) => block.cost > block.lowerBound)
    .map((block) => new BlockSearch(block, settings, progress, early?.take(block.graph)));
  early?.abandonRest();
  searches.sort((a, b) => b.block.graph.edgeCount - a.block.graph.edgeCount);
  try {
    await takeTurns(searches, settings, progress, afterStep).catch(ignoreExpiry);
    const reason = goalReached(settings, progress) ?? interruption(progress);
    if (reason === undefined) return settings.rounds === undefined ? 'until' : 'rounds';
    if (reason === 'optimal' || reason === 'gap') return reason;
    for (const search of searches) await search.windUp().catch(ignoreExpiry);
    return reason;
  } finally {
    for (const search of searches) search.dispose();
  }
}

async function takeTurns(
  all: BlockSearch[],
  settings: Settings,
  progress: Progress,
  afterStep: () => void,
): Promise<void> {
  let yieldedAt = performance.now();
  for (let allowance = firstAllowance, open = all; open.length > 0; allowance *= allowanceGrowth) {
    for (const search of open) {
      while (!search.finished && search.work < allowance * (search.block.graph.edgeCount + smallBlockBonus)) {
        if (goalReached(settings, progress) !== undefined || progress.expired()) return;
        await search.step();
        afterStep();
        if (performance.now() - yieldedAt < YIELD_MILLISECONDS) continue;
        // Lets a caller on this thread see its abort signal, and the executor its new helpers.
        await setImmediate();
        yieldedAt = performance.now();
      }
    }
    open = open.filter((search) => !search.finished);
  }
}

export function goalReached(settings: Settings, { totals }: Progress): StopReason | undefined {
  if (totals.cost === totals.lowerBound) return 'optimal';
  return totals.gap <= settings.gap ? 'gap' : undefined;
}

function interruption(progress: Progress): StopReason | undefined {
  if (!progress.expired()) return undefined;
  return progress.cancelled ? 'cancelled' : 'time-limit';
}
