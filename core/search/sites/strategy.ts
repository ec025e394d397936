import { type Instance, type SiteInstance, snapshotOf } from '../../problem/instance';
import type { SearchKind } from '../improver';
import { LpConstruction, LOCAL_MOVES, PairShortcuts } from './moves';
import { RegionSearch } from './parts';
import { SiteSearch } from './search';
import { SITE_TUNING } from './tuning';

export const SITE_SEARCH: SearchKind<SiteSearch> = {
  minShare: SITE_TUNING.minShare,
  start(block, random, poll, earlier) {
    const instance = snapshotOf(block as Instance as SiteInstance);
    const search = new SiteSearch({ instance, answer: block.answer, hint: block.hint }, random, poll);
    search.operations = earlier?.operations ?? 0;
    return search.isOptimal ? undefined : search;
  },
  chooseMoves(search, context) {
    const regions = RegionSearch.of(search, context);
    return [
      new LpConstruction(context.block),
      new PairShortcuts(context.block),
      ...(regions ? [regions] : LOCAL_MOVES),
    ];
  },
};
