// The links that a reader makes itself: the pieces of a cut line, and the last links to sites beside it.
import type { Attribute, Network } from '../network';

/** The attribute that holds a piece's share of its line's length. */
export const SHARE: string = 'share_of_line';
/** The attribute that is true for a link that `attach` made. */
export const LAST_LINK: string = 'last_link';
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

/** Tells for each row whether it is a site's own link to the nearest line. */
export function lastLinksOf({ edgeAttributes }: Network): (row: number) => boolean {
  const marks = edgeAttributes.find(({ name }) => name === LAST_LINK);
  return (row) => /^(true|1)$/i.test(marks?.get(row) ?? '');
}
