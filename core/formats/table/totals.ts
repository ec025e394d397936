// A spreadsheet's rows of totals, which are no links.
import { shown } from '../../base/wording';
import { describeRow } from '../../network/columns';
import type { Attribute, Network } from '../../network/network';
import { splitPrice, valueWith } from '../../network/numbers';
import { rowCount, rowEnds } from '../../network/rows';
import type { Input } from '../input/input';

const WORD =
  '((grand |sub[- ]?)?tota+l[es]?|sum(m?[ae]|)|somme|gesamt|(zwischen|gesamt)summe|razem|итого|合计|合計|' +
  '(gesamt)?ergebnis|average|durchschnitt|mittelwert|moyenne|promedio)';
export const TOTAL: RegExp = new RegExp(`(^|[ -])${WORD}($|[ :])`, 'i');
export const ONLY_TOTAL: RegExp = new RegExp(`^${WORD}:?$`, 'i');

/** Fewer rows may add up to the next by chance. */
const FEWEST_ADDED = 3;

/** Such a row may fill both ends, as in "Total,6 links". A site can be called Total too, but it lies among the others. */
export function refuseTotals(network: Network, suspects: readonly number[], input: Input): void {
  if (network.edgeAttributes.length === 0 || network.graph.ends.length === 0) return;
  const ends = rowEnds(network);
  const degrees = new Int32Array(network.ids.length);
  for (let i = 0; i < ends.length; i++) degrees[ends[i]]++;
  const besideJunction = new Uint8Array(degrees.length);
  for (let i = 0; i < ends.length; i++)
    if (ends[i ^ 1] !== ends[i] && degrees[ends[i ^ 1]] > 1) besideJunction[ends[i]] = 1;
  // "Total,all" and "Average,all" make a star of their own, with "all" as its centre.
  const centreOf = (row: number): number => ends[2 * row + Number(degrees[ends[2 * row]] === 1)];
  const isApart = (row: number): boolean =>
    !besideJunction[centreOf(row)] && degrees[centreOf(row)] < rowCount(network);
  const refusal = (row: number, otherwise: string): Error =>
    input.ambiguous(`${describeRow(network, row)} may be a row of totals. Remove it, or ${otherwise}.`, 0);
  const named = new Set(suspects);
  for (let i = 0; named.size > 0 && i < ends.length; i++) {
    if (named.has(ends[i]) && (!besideJunction[ends[i]] || isApart(i >> 1)))
      throw refusal(i >> 1, `give ${shown(network.ids.get(ends[i]))} another name`);
  }
  const count = network.graph.ends.length / 2;
  for (const row of [0, count - 1, count - 2]) {
    if (row < 0 || !isApart(row)) continue;
    const isAdded = (other: number): boolean => centreOf(other) !== centreOf(row);
    if (network.edgeAttributes.some((column) => addsUp(network, column, row, isAdded)))
      throw refusal(row, 'move it among the others if it is a link');
  }
}

/** Whatever its words, a row that holds the sum of all the others. Spreadsheets save rounded figures. */
function addsUp(network: Network, column: Attribute, sumRow: number, isAdded: (row: number) => boolean): boolean {
  return (['.', ','] as const).some((mark) => {
    const values = Array.from({ length: rowCount(network) }, (_, row) =>
      valueWith(mark, splitPrice(column.get(row) ?? '0')[0]),
    );
    const added = values.filter((value, row) => isAdded(row) && value > 0);
    return (
      added.length >= FEWEST_ADDED && Math.abs(added.reduce((sum, value) => sum + value) / values[sumRow] - 1) < 1e-3
    );
  });
}
