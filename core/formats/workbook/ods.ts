import { UNCALCULATED } from '../../network/numbers';
import type { Input } from '../input/input';
import { tooLarge } from './unpack';

const ROW_OR_CELL = /<((?:\w+:)?(?:covered-)?table-(row|cell))\b([^<>]*?)(\/?)>/g;

/**
 * Prepares an .ods file's cells for the library. That repeats rows and cells without bound, skips a value that has no
 * text beside it, as GDAL writes them, and takes a formula without a value for an empty cell.
 */
export function tidiedOds(content: Buffer, mostCells: number, input: Input): Buffer {
  let [cells, rows] = [0, 1];
  const tidy = (tag: string, name: string, kind: string, attributes: string, slash: string): string => {
    const times = Math.abs(Number(/-repeated\s*=\s*["']([^"']*)/.exec(attributes)?.[1] ?? 1));
    if (kind === 'row') rows = times;
    if (kind === 'row' || (slash && !/value|formula/.test(attributes))) return tag;
    if (!((cells += rows * times) <= mostCells)) throw tooLarge(input, 'it repeats very many cells');
    const isUncalculated = attributes.includes('formula=') && !attributes.includes('value');
    return `<${name}${attributes}>${isUncalculated ? `<text:p>${UNCALCULATED}</text:p>` : ''}${slash && `</${name}>`}`;
  };
  return Buffer.from(content.toString('latin1').replace(ROW_OR_CELL, tidy), 'latin1');
}
