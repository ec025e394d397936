import { isAscii } from 'node:buffer';
import { CsvError, parse, type Options } from 'csv-parse/sync';
import type { Parser } from '../format';
import { Fields, wholeLines } from '../input/fields';
import { countLineBreaks } from '../input/head';
import type { Input } from '../input/input';
import type { PairSink } from '../input/pairs';
import { regroupWords, unquote } from '../input/words';
import { NUMBER } from './cells';

/** As a delimiter: any run of spaces and tabs. */
export const SPACES = ' ';
/** As a delimiter: pairs as they are typed or printed, such as `a -> b;` and `(1, 2),`. */
export const NOTATION = 'notation';
export const ARROW: RegExp = /<?-{1,3}>|<--?|--|[→↔]|(?<=\s)[-–—](?=\s)/;

/** Of a table of links. A spreadsheet has 16,384. */
export const MOST_COLUMNS = 20_000;

export interface Separators {
  readonly delimiter: string;
  readonly quote: '"' | "'";
  /** Columns are lined up with several tabs, so there are no empty cells. */
  readonly aligned?: boolean;
}

export interface RowReader {
  /** Set once a row of two numbers can only be an edge. */
  readonly pairs?: PairSink;
  /** In one row. Default: as many as the limit on a line's length allows. */
  readonly mostCells?: number;
  /** Gets each row that is not blank, comments too. `commented`: a comment behind a number was cut off. */
  row(fields: Fields, commented: boolean): void;
  /** `midLine`: no line break follows the last row. */
  finish(midLine: boolean): void;
}

type Visit = (cells: string[], text: string, commented: boolean) => void;

const [LF, CR] = [10, 13];
const WIDE_SPACE = /[^\S\0-\x7f]/;
const TRAILING_COMMENT = /\s#\s+\p{L}.*/su;
/** The first and last pairs of a printed list have the list's brackets too. */
const IN_BRACKETS = /^(?:\[\(|[([{])(.*?)(?:\)\]|[)\]}])$/s;

/** Splits a table into rows. Stretches without quotes are split in place, byte by byte, and the rest by csv-parse. */
export function rowParser(input: Input, separators: Separators, reader: RowReader): Parser {
  const { delimiter, quote } = separators;
  const delimited = delimiter !== SPACES && delimiter !== NOTATION;
  const fields = new Fields(input, delimited ? delimiter.charCodeAt(0) : undefined, reader.mostCells);
  let wideSpaces = false;

  function visit(_: Fields, commented: boolean = false): void {
    if (delimited) {
      if (separators.aligned) fields.load(fields.texts().filter(Boolean), fields.line());
    } else if (!fields.isComment()) {
      if (delimiter === SPACES) regroupWords(fields, input, wideSpaces);
      else fields.load(splitNotation(fields.line(), fields.mostCells + 1), fields.line());
    }
    let filled = 0;
    while (filled < fields.count && fields.isEmpty(filled)) filled++;
    if (filled < fields.count) reader.row(fields, commented);
  }

  return (bytes, last) => {
    let lines = bytes.subarray(0, wholeLines(bytes, last));
    wideSpaces = !isAscii(lines) && WIDE_SPACE.test(lines.toString());
    if (delimited && (wideSpaces || lines.includes(quote) || hasTrailingComment(lines))) {
      checkWidths(lines, separators, fields.mostCells, input);
      const take: Visit = (cells, text, commented) => visit(fields.load(cells, text), commented);
      lines = lines.subarray(0, eachRecord(lines, last, input, separators, take));
    } else {
      fields.eachLine(lines, lines.length, visit, reader);
    }
    if (last) reader.finish(bytes.length > 0 && wholeLines(bytes, false) < bytes.length && bytes.at(-1) !== 13);
    return lines.length;
  };
}

function hasTrailingComment(lines: Buffer): boolean {
  return lines.includes('#') && /\d[ \t]+#[ \t]/.test(lines.toString('latin1'));
}

/** csv-parse builds a whole record before it hands it on, so a row of millions of cells has to be stopped earlier. */
function checkWidths(lines: Buffer, separators: Separators, mostCells: number, input: Input): void {
  if (lines.length < Math.max(mostCells, 2 ** 18)) return;
  const [delimiter, quote] = [separators.delimiter.charCodeAt(0), separators.quote.charCodeAt(0)];
  let [cells, line, quoted, mayOpen] = [1, input.line + 1, false, true];
  for (let at = 0; at < lines.length; at++) {
    const byte = lines[at];
    if (byte === LF) line++;
    if (byte === quote && mayOpen) quoted = !quoted;
    else if (quoted) continue;
    else if (byte === LF || byte === CR) [cells, mayOpen] = [1, true];
    else if (byte !== delimiter) mayOpen &&= byte <= 32;
    else if (++cells > mostCells) throw input.tooManyCells(mostCells, line);
    else mayOpen = true;
  }
}

/** The cells before a comment. Behind a word, as in "Pump # A", the mark may be part of a name, so there it stays. */
function cellsBeforeComment(text: string, { delimiter, quote }: Separators): string[] | undefined {
  if (delimiter === '#' || text.includes(quote) || !TRAILING_COMMENT.test(text)) return undefined;
  const cells = text
    .replace(TRAILING_COMMENT, '')
    .split(delimiter)
    .map((cell) => cell.trim());
  return NUMBER.test(cells.at(-1)!) ? cells : undefined;
}

function splitNotation(line: string, most: number): string[] {
  const bare = line.replace(TRAILING_COMMENT, '').trim().replace(/[,;]$/, '').replace(IN_BRACKETS, '$1');
  return bare
    .split(ARROW.test(bare) ? ARROW : bare.includes(',') ? ',' : /\s+/, most)
    .map((cell) => unquote(cell.trim()));
}

/** Returns how many bytes were whole records. */
function eachRecord(lines: Buffer, last: boolean, input: Input, separators: Separators, visit: Visit): number {
  const { delimiter, quote } = separators;
  const strict: Options = {
    delimiter,
    quote,
    escape: quote,
    trim: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
  };
  let used = 0;
  const take = (cells: string[], { bytes }: { bytes: number }): null => {
    const text = lines.toString('utf8', used, bytes).replace(/\r?\n$|\r$/, '');
    const breaks = countLineBreaks(text);
    input.line++;
    if (bytes - used > input.limits.lineLength + 2) throw input.tooMuch('lineLength');
    if (text.includes('\0')) throw input.zeroBytes();
    // A stray quote inside a cell is forgiven, but not one that swallows the rows after it.
    if (breaks > 0 && failure(text, strict)) throw input.malformed('a quote is not closed.');
    const uncommented = cellsBeforeComment(text, separators);
    visit(uncommented ?? cells, text, uncommented !== undefined);
    input.line += breaks;
    used = bytes;
    return null;
  };
  const error = failure(lines, { ...strict, relax_quotes: true, on_record: take });
  if (!error) return lines.length;
  if (error.code !== 'CSV_QUOTE_NOT_CLOSED')
    throw input.malformed('text follows a closing quote. Write a quote inside quotes twice.', input.line + 1);
  if (last) throw input.truncated('inside the quotes that open on this line', input.line + 1);
  return used;
}

function failure(text: Buffer | string, options: Options): CsvError | undefined {
  try {
    parse(text, options);
    return undefined;
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}
