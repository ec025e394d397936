// What the pieces of a cut line cost.
import type { Attribute, Network } from '../network';

/** The attribute that holds a piece's share of its line's length. */
export const SHARE: string = 'share_of_line';
const AMOUNT =
  /^(?!.*(per|unit|rate|\/))(.*(cost|price|capex|leng|dist(?!ri)|weight).*|(.*_)?(len|km|miles)|share_of_line)$/i;

/** Such an attribute is shared out when the line is cut. Any other stays the whole line's, until it is used as a price. */
export function isAmount({ name, type }: Attribute): boolean {
  return (type === 'number' || type === 'integer') && AMOUNT.test(name);
}

/** How much of the attribute's value each row costs. */
export function shareReader({ edgeAttributes }: Network, price: Attribute): (row: number) => number {
  const shares = isAmount(price) ? undefined : edgeAttributes.find(({ name }) => name === SHARE);
  return (row) => Number(shares?.get(row) ?? 1);
}
