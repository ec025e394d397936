import type { Sheet as LibrarySheet } from 'write-excel-file/node';
import { BiconnectError } from '../../base/errors';
import type { Content } from '../files';

/** Text is never taken for a formula or a number. */
export type Cell = string | number | boolean | undefined;

export interface Sheet {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: Iterable<readonly Cell[]>;
}

/** Excel's own limits. It calls a file that passes them damaged. */
const [MOST_ROWS, MOST_CHARACTERS] = [1_048_576, 32_767];
const [NARROWEST, WIDEST, ROWS_MEASURED] = [9, 48, 200];
const HEADER_STYLE = { fontWeight: 'bold', backgroundColor: '#E8EDF2' } as const;

export function writeWorkbook(sheets: readonly Sheet[]): Content {
  return (async function* () {
    const { default: writeXlsxFile } = await import('write-excel-file/node');
    yield await writeXlsxFile(sheets.map(laidOut)).toBuffer();
  })();
}

export function assertFitsSheet(name: string, rows: number): void {
  if (rows < MOST_ROWS) return;
  const fault = `a workbook's sheet holds ${(MOST_ROWS - 1).toLocaleString('en-US')} rows, and ${name} has more.`;
  throw new BiconnectError('unwritable-output', `${fault} Write CSV instead.`);
}

function laidOut({ name, header, rows }: Sheet): LibrarySheet<Buffer> {
  const body: Cell[][] = [];
  for (const row of rows) assertFitsSheet(name, body.push(row.map(storable)));
  const columns = header.map((title, i) => {
    const lengths = body.slice(0, ROWS_MEASURED).map((row) => String(row[i] ?? '').length);
    return { width: Math.min(WIDEST, 2 + Math.max(NARROWEST, title.length, ...lengths)) };
  });
  const titles = header.map((title) => ({ value: storable(title), ...HEADER_STYLE }));
  return { sheet: name, data: [titles, ...body], columns, stickyRowsCount: 1 };
}

/** What XML cannot hold, or reading would change, is spelled _x0007_, and so is an underscore that would read that way. */
function storable(cell: Cell): Cell {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : String(cell);
  if (typeof cell !== 'string') return cell;
  const text = cell.length > MOST_CHARACTERS ? `${cell.slice(0, MOST_CHARACTERS - 1)}…` : cell;
  const spelled = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  // The library keeps texts as the keys of a plain object, where "constructor" is taken already.
  if (text in Object.prototype) return spelled(text[0]) + text.slice(1);
  return text.replace(
    /^\s|\s$|(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\uFFFD]|_(?=x[\dA-Fa-f]{4})/gu,
    (found) => found.replace(/[^]/g, spelled),
  );
}
