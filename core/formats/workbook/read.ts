// A workbook's sheets as rows of text.
import type { CellObject, WorkSheet } from '@e965/xlsx';
import { BiconnectError } from '../../base/errors';
import { counted, plain } from '../../base/wording';
import { splitPrice, UNCALCULATED } from '../../network/numbers';
import type { Input } from '../input/input';
import type { Cells } from '../layers/grid';
import { tidiedOds } from './ods';
import { fromOfds } from './ofds';
import { isOldWorkbook, roomFor, tooLarge, unpack } from './unpack';
import { checkXls } from './xls';

export interface Grid {
  readonly name: string;
  readonly rows: readonly Cells[];
  readonly warnings: string[];
  readonly crs?: string;
  readonly hidden?: boolean;
  /** Some cell holds a figure such as 1.234 as text, so its point need not be a decimal one. */
  readonly hasTypedFigures: boolean;
}

/** Cells that only have a style, and the columns' widths. Either may reach to the sheet's far end. */
const LAYOUT = /<(\w+:)?(c|col)\s[^<>]*\/>/g;
/** A cell with a formula, and with no value or 0. */
const FORMULA = /<c\b( r="\w+")?[^<>]*><f\b[^<>]*(?:\/>|>[^<>]*<\/f>)(?:<v ?\/>|<v>(0?)<\/v>)?<\/c>/g;
const OPTIONS = { dense: true, cellDates: true, cellStyles: true, cellFormula: false, cellHTML: false };

export async function readSheets(packed: Buffer, input: Input): Promise<Grid[]> {
  const library = await import('@e965/xlsx');
  try {
    if (isOldWorkbook(packed)) checkXls(packed, library);
    const stored = isOldWorkbook(packed) ? packed : await repacked(packed, input);
    const { SheetNames, Sheets, Workbook } = library.read(stored, { ...OPTIONS, cellText: false });
    // Cells share their texts, and need not be near each other, so a small file can stand for any amount.
    let room = roomFor(stored.length);
    const spend = (amount: number): void => {
      if ((room -= amount) < 0) throw tooLarge(input, 'its cells lie very far apart, or repeat very long texts');
    };
    return SheetNames.map((name, i) => ({
      ...fromOfds(gridOf(name, Sheets[name] ?? {}, spend)),
      hidden: Boolean(Workbook?.Sheets?.[i]?.Hidden),
    }));
  } catch (error) {
    if (error instanceof BiconnectError) throw error;
    const fault = plain(error instanceof Error ? error.message : String(error));
    throw input.malformed(`this spreadsheet workbook or zip archive is truncated or damaged (${fault}).`, 0);
  }
}

async function repacked(packed: Buffer, input: Input): Promise<Uint8Array> {
  const parts = await unpack(packed, input);
  const isStale = /fullCalcOnLoad="(1|true)"/.test(String(parts['xl/workbook.xml']));
  for (const name in parts) if (name.includes('worksheets/')) parts[name] = tidied(parts[name], isStale);
  if (parts['content.xml']) parts['content.xml'] = tidiedOds(parts['content.xml'], roomFor(packed.length) / 32, input);
  return (await import('fflate')).zipSync(parts, { level: 0 });
}

/** A script saves no value for a formula, or saves 0 and marks the workbook as stale. The library would give 0. */
function tidied(sheet: Buffer, isStale: boolean): Buffer {
  const marked = (cell: string, place: string = '', zero?: string): string =>
    (zero ? isStale : !cell.includes('t="str"')) ? `<c${place} t="str"><v>${UNCALCULATED}</v></c>` : cell;
  return Buffer.from(sheet.toString('latin1').replace(LAYOUT, '').replace(FORMULA, marked), 'latin1');
}

function gridOf(name: string, sheet: WorkSheet, spend: (amount: number) => void): Grid {
  const data = sheet['!data'] ?? [];
  const width = data.reduce((most, cells) => Math.max(most, cells.length), 0);
  spend(32 * data.length * (width + 1));
  const mixed = columnsOfMixedCurrencies(data);
  const rows = Array.from(data, (cells = []) =>
    Array.from({ length: width }, (_, i) => (mixed.has(i) ? currencyOf(cells[i]) : '') + textOf(cells[i])),
  );
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    spend(width);
    // A merged cell that is alone in its row and spans three columns is a title, as over a group of rows.
    if (last.c - first.c >= 2 && rows[first.r]?.every((text, i) => !text || i === first.c)) rows[first.r].fill('');
    // Any other's value holds for each of its rows that has others.
    for (const cells of rows.slice(first.r + 1, last.r + 1)) {
      spend(width);
      if (first.c < width && cells.some(Boolean)) cells[first.c] = rows[first.r][first.c];
    }
  }
  for (const cells of rows) spend(cells.reduce((sum, text) => sum + text.length, 0));
  const hidden = rows.filter((cells, row) => sheet['!rows']?.[row]?.hidden && cells.some(Boolean)).length;
  const warnings = [
    hidden > 0 &&
      `read ${counted(hidden, 'row')} that a filter hides, or that are hidden: delete any that are not meant`,
    rows.some((cells) => cells.includes(UNCALCULATED)) &&
      'some formulas were never calculated: open the workbook in a spreadsheet, and save it',
  ].filter((warning) => warning !== false);
  const hasTypedFigures = data.some((cells) =>
    cells.some((cell) => cell?.t === 's' && /^\d{1,3}\.\d{3}$/.test(String(cell.v))),
  );
  return { name, rows, warnings, hasTypedFigures };
}

/** A price's currency is in its number format, such as [$€-407]#,##0 or "$"0.00. */
function currencyOf(cell: CellObject | undefined): string {
  if (cell?.t !== 'n' || typeof cell.z !== 'string') return '';
  const quoted = /"([^"]+)"/.exec(cell.z)?.[1];
  return (quoted && splitPrice(`1${quoted.trim()}`)[1]) || (/(?<=\[\$)[^-\]]+|(?<!\[)\p{Sc}/u.exec(cell.z)?.[0] ?? '');
}

function columnsOfMixedCurrencies(data: CellObject[][]): Set<number> {
  const [first, mixed]: [string[], Set<number>] = [[], new Set()];
  data.forEach((cells) =>
    cells.forEach((cell, column) => {
      const currency = currencyOf(cell);
      if (currency && currency !== (first[column] ??= currency)) mixed.add(column);
    }),
  );
  return mixed;
}

function textOf(cell: CellObject | undefined): string {
  if (cell?.t === 'e') return '#N/A';
  if (cell?.v instanceof Date) return cell.v.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
  const [text, xml] = [String(cell?.v ?? ''), String(cell?.r ?? '')];
  if (!xml.includes('_x')) return text.trim();
  // The library drops the CR of a CRLF. And our writer spells out the outer spaces that are meant.
  const whole = xml.includes('_x000D_\n') ? text.replaceAll('\n', '\r\n') : text;
  return /_x(?!000D)/.test(xml) ? whole : whole.trim();
}
