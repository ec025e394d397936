// A last link is in no file, so it has no price of its own.
import { lengthOfRow } from '../../network/geo/metric';
import { LAST_LINK, lastLinksOf } from '../../network/geo/pieces';
import type { Attribute, Network } from '../../network/network';
import { rowCount } from '../../network/rows';

const SAMPLED_LINKS = 1000;

/** Prices each last link that has no value by its length, at the median rate of the links that cost something. */
export function withLastLinkPrices(
  network: Network,
  attribute: Attribute,
  read: (row: number) => number,
): { read: (row: number) => number; note?: string } {
  const isLast = lastLinksOf(network);
  const isUnpriced = (row: number): boolean => isLast(row) && !attribute.get(row)?.trim();
  if (!network.edgeAttributes.some(({ name }) => name === LAST_LINK)) return { read };
  const lengthOf = lengthOfRow(network);
  const priced = Array.from({ length: rowCount(network) }, (_, row) => row).filter((row) => read(row) > 0);
  const sample = priced.filter((_, i) => i % Math.ceil(priced.length / SAMPLED_LINKS) === 0);
  const rates = sample.map((row) => read(row) / lengthOf(row)).filter(Number.isFinite);
  const rate = rates.sort((a, b) => a - b)[rates.length >> 1] ?? 0;
  const shownRate = `${Number(rate.toPrecision(4))} per ${lengthOf.unit ?? 'unit of length'}`;
  return {
    read: (row) => (isUnpriced(row) ? rate * lengthOf(row) : read(row)),
    note: `priced the last links by their length, at the other links' median rate of ${shownRate}`,
  };
}
