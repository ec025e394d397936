// Numbers as people write them: 1234.5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5.
import { BiconnectError } from '../base/errors';
import { shown } from '../base/wording';
import { describeRow } from './columns';
import type { Attribute, Network } from './network';
import { rowCount } from './rows';

type Mark = '.' | ',';

const SPELLINGS: Record<Mark, RegExp> = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}([,'’\s]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?|,\d+)(e[-+]?\d+)?$/i,
};
/** Most values, which need no second look. */
const EVIDENT = /^-?\d+(\.(\d\d?|\d{4,}))?$/;
/** In the countries that separate cells so, a point groups thousands. */
const OPEN_DELIMITER = ';';

/** What a workbook's formula without a saved value reads as. */
export const UNCALCULATED = '#N/A (a formula that was never calculated)';

const CURRENCY = `[A-Z]{0,3}\\p{Sc}|${Intl.supportedValuesOf('currency').join('|')}|[Ee]uros?|K[Ss]h|Rp|RM|kr\\.?|zł|Kč|Ft|S?Fr\\.?|Rs\\.?|R|円|元`;
const PRICE = new RegExp(`^(${CURRENCY})?\\s*([-+]?[\\d.,'’\\s]*?\\d)(?:[.,][-–]+)?\\s*(${CURRENCY})?$`, 'u');
/** One such as cost_usd has been converted, whatever a column of currencies says. */
const PRICE_NAME = /^((total|unit|build)[ _]?)?(costs?|price|capex|opex|amount|kosten|preis|prix|precio)$/i;

/** "$950" and "950 EUR" as their figure and their currency. Any other text is all figure. */
export function splitPrice(text: string): [figure: string, currency?: string] {
  const [, before, figure = text, after] = (text.length < 50 && PRICE.exec(text)) || [];
  return [figure, after ?? before];
}

/** NaN if the text is no number with this decimal mark. */
export function valueWith(mark: Mark, text: string): number {
  if (!SPELLINGS[mark].test(text)) return NaN;
  return Number(mark === '.' ? text.replace(/[,'’\s]/g, '') : text.replace(/[.'’\s]/g, '').replace(',', '.'));
}

/** The decimal mark that this text can only have, if it shows one. */
export function decimalMarkOf(text: string): Mark | undefined {
  const point = SPELLINGS['.'].test(text);
  if (point === SPELLINGS[','].test(text)) return undefined;
  return point ? '.' : ',';
}

/**
 * Reads an attribute of the network's rows or vertices as numbers: NaN where there is no value, or it is no number.
 * A currency is passed over. A value such as 1,234 is settled by the others in its column, and refused if they don't settle it.
 */
export function numberReader(network: Network, attribute: Attribute, of: 'rows' | 'vertices'): (i: number) => number {
  let style: ColumnStyle | undefined;
  const currencies = of === 'rows' && PRICE_NAME.test(attribute.name) ? currencyChecker(network) : undefined;
  return (i) => {
    currencies?.(i);
    const written = attribute.get(i)?.trim() ?? '';
    if (EVIDENT.test(written)) return Number(written);
    const [text, currency] = splitPrice(written);
    const [withPoint, withComma] = [valueWith('.', text), valueWith(',', text)];
    if (Number.isNaN(withPoint)) return withComma;
    if (Number.isNaN(withComma) || withComma === withPoint) return withPoint;
    style ??= styleOf(network, attribute, of === 'rows' ? rowCount(network) : network.ids.length);
    const { marks, pointMayGroup } = style;
    if (marks.size === 1) return marks.has('.') ? withPoint : withComma;
    // Money seldom has three decimals.
    if (marks.size === 0 && currency && text.includes(',')) return withPoint;
    if (marks.size === 0 && !currency && !pointMayGroup && text.includes('.')) return withPoint;
    if (marks.size === 0 && /€|eur/i.test(currency ?? '')) return withComma;
    const place = of === 'rows' ? describeRow(network, i) : `node ${shown(network.ids.get(i))}`;
    const [small, large] = [Math.min(withPoint, withComma), Math.max(withPoint, withComma)];
    const doubt = `${shown(text)} under ${shown(attribute.name)} may be ${small} or ${large}`;
    const advice = `Write ${text}0 for the one, or ${large} for the other.`;
    throw new BiconnectError('ambiguous-input', `${network.name}, ${place}: ${doubt}. ${advice}`);
  };
}

/** Throws for a row whose currency, in a column of its own, is not that of the rows that were priced before. */
function currencyChecker(network: Network): ((row: number) => void) | undefined {
  const column = network.edgeAttributes.find(({ name }) => /^(currency|währung|devise|moneda)$/i.test(name));
  let first: string | undefined;
  return (
    column &&
    ((row) => {
      const currency = column.get(row)?.toUpperCase();
      if (!currency || currency === (first ??= currency)) return;
      const fault = `its cost is in ${shown(currency)}, and others are in ${shown(first)}. Give all in one currency.`;
      throw new BiconnectError('malformed-input', `${network.name}, ${describeRow(network, row)}: ${fault}`);
    })
  );
}

interface ColumnStyle {
  /** The decimal marks that its values show. */
  readonly marks: Set<Mark>;
  readonly pointMayGroup: boolean;
}

/** A program that writes 12.500 for a fraction writes 950.000 too, so beside 950 the point may group thousands. */
function styleOf({ dialect, endColumns }: Network, attribute: Attribute, count: number): ColumnStyle {
  const marks = new Set<Mark>();
  let [hasPadded, hasWhole, hasHundreds] = [false, false, false];
  for (let i = 0; i < count && marks.size < 2; i++) {
    const [text] = splitPrice(attribute.get(i)?.trim() ?? '');
    const mark = decimalMarkOf(text);
    if (mark) marks.add(mark);
    hasPadded ||= /\.\d\d0$/.test(text);
    hasWhole ||= /^[1-9]\d*$/.test(text);
    hasHundreds ||= /^[1-9]\d\d$/.test(text);
  }
  const isTyped = endColumns !== undefined && dialect?.decimal !== '.';
  const isUneven = (hasPadded && hasWhole) || (isTyped && hasHundreds);
  return { marks, pointMayGroup: isUneven || dialect?.delimiter === OPEN_DELIMITER || dialect?.decimal === ',' };
}
