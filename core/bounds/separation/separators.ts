import type { Work } from '../../strategy/work';
import { AVERAGED_PARITY } from './averaged-parity';
import { CUTS } from './cuts';
import { DOMINOES } from './dominoes';
import { PARITY } from './parity';
import { buildSupport, type SeparationRound, type Separator } from './separator';
import { SPLITS } from './splits';

/**
 * The families of cuts that separate a fractional solution, in the order in which they run. Parity rows are sums of the rows found
 * before them. Rows have two other sources: cluster-cuts.ts seeds the first-order method, and lazy-rows.ts checks integral solutions.
 */
const SEPARATORS: readonly Separator[] = [DOMINOES, CUTS, SPLITS, PARITY, AVERAGED_PARITY];

/** One round of separation, for the first-order method, its regions, the root's cut loop and the trees alike. */
export function* separate(round: SeparationRound): Work {
  const support = buildSupport(round);
  for (const separator of SEPARATORS) if (separator.isWanted(round)) yield* separator.separate(round, support);
}
