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
 * A value such as 1,234 is settled by the others in its column, and refused if they don't settle it.
 */
export function numberReader(network: Network, attribute: Attribute, of: 'rows' | 'vertices'): (i: number) => number {
  const pointIsDecimal = network.dialect?.delimiter !== OPEN_DELIMITER && network.dialect?.decimal === undefined;
  let marks: Mark[] | undefined;
  return (i) => {
    const text = attribute.get(i)?.trim() ?? '';
    if (EVIDENT.test(text)) return Number(text);
    const [withPoint, withComma] = [valueWith('.', text), valueWith(',', text)];
    if (Number.isNaN(withPoint)) return withComma;
    if (Number.isNaN(withComma) || withComma === withPoint) return withPoint;
    marks ??= marksIn(attribute, of === 'rows' ? rowCount(network) : network.ids.length);
    if (marks.length === 1) return marks[0] === '.' ? withPoint : withComma;
    if (marks.length === 0 && pointIsDecimal && text.includes('.')) return withPoint;
    const place = of === 'rows' ? describeRow(network, i) : `node ${shown(network.ids.get(i))}`;
    const [small, large] = [Math.min(withPoint, withComma), Math.max(withPoint, withComma)];
    const doubt = `${shown(text)} under ${shown(attribute.name)} may be ${small} or ${large}`;
    const advice = `Write ${text}0 for the one, or ${large} for the other.`;
    throw new BiconnectError('ambiguous-input', `${network.name}, ${place}: ${doubt}. ${advice}`);
  };
}

function marksIn(attribute: Attribute, count: number): Mark[] {
  const marks = new Set<Mark>();
  for (let i = 0; i < count && marks.size < 2; i++) {
    const mark = decimalMarkOf(attribute.get(i)?.trim() ?? '');
    if (mark) marks.add(mark);
  }
  return [...marks];
}
