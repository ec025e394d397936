// A spreadsheet's rows of totals, which are no links.
import { shown } from '../../base/wording';
import { describeRow } from '../../network/columns';
import type { Network } from '../../network/network';
import { rowEnds } from '../../network/rows';
import type { Input } from '../input/input';

const WORD = '((grand |sub[- ]?)?tota+l[es]?|sum(m?[ae]|)|somme|gesamt|(zwischen|gesamt)summe|razem|итого|合计|合計)';
export const TOTAL: RegExp = new RegExp(`(^|[ -])${WORD}($|[ :])`, 'i');

/** Such a row may fill both ends, as in "Total,6 links". A site can be called Total too, but it lies among the others. */
export function refuseTotals(network: Network, suspects: readonly number[], input: Input): void {
  if (suspects.length === 0 || network.edgeAttributes.length === 0) return;
  const ends = rowEnds(network);
  const degrees = new Int32Array(network.ids.length);
  for (const v of ends) degrees[v]++;
  const joined = new Set(ends.filter((v, i) => ends[i ^ 1] !== v && degrees[ends[i ^ 1]] > 1));
  const alone = suspects.find((v) => !joined.has(v));
  if (alone === undefined) return;
  const row = `${describeRow(network, ends.indexOf(alone) >> 1)} may be a row of totals`;
  throw input.ambiguous(`${row}. Remove it, or give ${shown(network.ids.get(alone))} another name.`, 0);
}
