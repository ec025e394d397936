import type { Instance, SiteInstance } from '../../problem/instance';
import type { SearchKind } from '../improver';
import { LpConstruction, LOCAL_MOVES, PairShortcuts } from './moves';
import { RegionSearch } from './parts';
import { SiteSearch } from './search';
import { SITE_TUNING } from './tuning';

export const SITE_SEARCH: SearchKind<SiteSearch> = {
  minShare: SITE_TUNING.minShare,
  start(block, random, poll, earlier) {
    // The block replaces its graph and costs when it gains pairs, and the search must not see that part-way.
    const { graph, costs, ways, hubs, risks, survive } = block as Instance as SiteInstance;
    const instance = { graph, costs, ways, hubs, risks, survive };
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
