// A spreadsheet's rows of totals, which are no links.
import { shown } from '../../base/wording';
import { describeRow } from '../../network/columns';
import type { Attribute, Network } from '../../network/network';
import { splitPrice, valueWith } from '../../network/numbers';
import { rowCount, rowEnds } from '../../network/rows';
import type { Input } from '../input/input';

const WORD = '((grand |sub[- ]?)?tota+l[es]?|sum(m?[ae]|)|somme|gesamt|(zwischen|gesamt)summe|razem|итого|合计|合計)';
export const TOTAL: RegExp = new RegExp(`(^|[ -])${WORD}($|[ :])`, 'i');

/** Fewer rows may add up to the next by chance. */
const FEWEST_ADDED = 3;

/** Such a row may fill both ends, as in "Total,6 links". A site can be called Total too, but it lies among the others. */
export function refuseTotals(network: Network, suspects: readonly number[], input: Input): void {
  if (network.edgeAttributes.length === 0 || network.graph.ends.length === 0) return;
  const ends = rowEnds(network);
  const degrees = new Int32Array(network.ids.length);
  for (let i = 0; i < ends.length; i++) degrees[ends[i]]++;
  const isAlone = (row: number): boolean => degrees[ends[2 * row]] === 1 && degrees[ends[2 * row + 1]] === 1;
  const refusal = (row: number, otherwise: string): Error =>
    input.ambiguous(`${describeRow(network, row)} may be a row of totals. Remove it, or ${otherwise}.`, 0);
  if (suspects.length > 0) {
    const joined = new Set(ends.filter((v, i) => ends[i ^ 1] !== v && degrees[ends[i ^ 1]] > 1));
    const alone = suspects.find((v) => !joined.has(v));
    if (alone !== undefined)
      throw refusal(ends.indexOf(alone) >> 1, `give ${shown(network.ids.get(alone))} another name`);
  }
  const last = network.graph.ends.length / 2 - 1;
  const sum = [0, last].find(
    (row) => isAlone(row) && network.edgeAttributes.some((column) => addsUp(network, column, row)),
  );
  if (sum !== undefined) throw refusal(sum, 'move it among the others if it is a link');
}

/** Whatever its words, a row that holds the sum of all the others. Spreadsheets save rounded figures. */
function addsUp(network: Network, column: Attribute, sumRow: number): boolean {
  return (['.', ','] as const).some((mark) => {
    const values = Array.from({ length: rowCount(network) }, (_, row) =>
      valueWith(mark, splitPrice(column.get(row) ?? '0')[0]),
    );
    const added = values.filter((value, row) => row !== sumRow && value > 0);
    return (
      added.length >= FEWEST_ADDED && Math.abs(added.reduce((sum, value) => sum + value) / values[sumRow] - 1) < 1e-3
    );
  });
}
