// A workbook's sheets as rows of text. The library that reads them holds everything in memory, so what it gets is
// unpacked and measured here first.
import { BiconnectError } from '../../base/errors';
import { plain } from '../../base/wording';
import type { Input } from '../input/input';
import type { Cells } from '../layers/grid';

export interface Grid {
  readonly name: string;
  readonly rows: readonly Cells[];
}

/** A part must fit into one string. */
export const MOST_BYTES: number = 400 * 2 ** 20;
/** Real sheets pack to a tenth or a twentieth. Small files may go further. */
const [MOST_RATIO, ALWAYS_ALLOWED] = [60, 2 ** 24];
const MOST_PARTS = 10_000;
const USED_PART = /^xl\/(_rels\/workbook\.xml\.rels|(worksheets\/)?[^/]+\.xml)$/;
const UNSOLVED_FORMULA = /<c r="(\w+)"(?: s="\d+")?><f>[^<>]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g;

export function isZip(start: Buffer): boolean {
  return start.length >= 4 && start.readUInt32BE(0) === 0x504b0304;
}

export async function readSheets(packed: Buffer, input: Input): Promise<Grid[]> {
  const { zipSync } = await import('fflate');
  const { default: readXlsxFile } = await import('read-excel-file/universal');
  try {
    const parts = await unpack(packed, input);
    const size = Object.values(parts).reduce((sum, part) => sum + part.length, 0);
    const stored = new Blob([zipSync(parts, { level: 0 })]);
    // A whole number keeps its digits. Others come with binary noise, such as 0.10000000000000001.
    const parseNumber = (text: string): string => (/^-?\d+$/.test(text) ? text : String(Number(text)));
    const sheets = await readXlsxFile(stored, { parseNumber, trim: false });
    // Cells share their texts, so a small file can stand for any amount of it.
    let room = ALWAYS_ALLOWED + MOST_RATIO * size;
    const textOf = (cell: unknown): string => {
      const text = cell instanceof Date ? cell.toISOString().replace(/(T00:00:00)?\.000Z$/, '') : String(cell ?? '');
      if ((room -= text.length) < 0) throw tooLarge(input, 'its cells hold far more text than a file of its size can');
      return text;
    };
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(textOf)) }));
  } catch (error) {
    if (error instanceof BiconnectError) throw error;
    const fault = plain(error instanceof Error ? error.message : String(error));
    throw input.malformed(`this spreadsheet workbook or zip archive is truncated or damaged (${fault}).`, 0);
  }
}

export function tooLarge(input: Input, reason: string): BiconnectError {
  return input.error('limit-exceeded', `this workbook is not read: ${reason}. Save the sheet of links as CSV.`, 0);
}

/** yauzl stops at a part that grows past the size that the archive states for it. */
async function unpack(packed: Buffer, input: Input): Promise<Record<string, Uint8Array>> {
  const zip = await (await import('yauzl')).fromBufferPromise(packed);
  if (zip.entryCount > MOST_PARTS) throw tooLarge(input, `it has over ${MOST_PARTS} parts`);
  const entries = [];
  for await (const entry of zip.eachEntry()) if (USED_PART.test(entry.fileName)) entries.push(entry);
  if (!entries.some(({ fileName }) => fileName === 'xl/workbook.xml')) {
    throw input.error(
      'unknown-format',
      'this is a zip archive, or a spreadsheet workbook that is not .xlsx. ' +
        'Unpack the archive first, or save the workbook as .xlsx.',
      0,
    );
  }
  const size = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  if (size > input.limits.bytes) throw input.tooMuch('bytes', 0);
  if (size > Math.min(MOST_BYTES, ALWAYS_ALLOWED + MOST_RATIO * packed.length)) {
    const [before, after] = [packed.length, size].map((bytes) => bytes.toLocaleString('en-US'));
    throw tooLarge(input, `its ${before} bytes would unpack to ${after}`);
  }
  const parts: Record<string, Uint8Array> = {};
  let room = 2 ** 22 + size / 2;
  for (const entry of entries) {
    const bytes = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray());
    const sheet = bytes.includes('sheetData') ? tidied(bytes.toString('latin1')) : undefined;
    if (sheet && !((room -= cellsSpanned(sheet)) >= 0)) throw tooLarge(input, 'a few cells lie very far from the rest');
    parts[entry.fileName] = sheet ? Buffer.from(sheet, 'latin1') : bytes;
    if (input.options.signal?.aborted) throw input.error('cancelled', 'reading was cancelled.', 0);
  }
  return parts;
}

/**
 * Without the cells and rows that only have a style. An error such as #N/A becomes text, or it would vanish. So does a
 * formula that a script wrote, and that no spreadsheet has worked out yet.
 */
function tidied(sheet: string): string {
  return sheet
    .replace(/<(\w+:)?c\s[^<>]*\/>/g, '')
    .replace(/<(\w+:)?row\s[^<>]*(\/>|><\/(\w+:)?row>)/g, '')
    .replace(UNSOLVED_FORMULA, '<c r="$1" t="str"><v>#N/A</v></c>')
    .replaceAll(' t="e"', ' t="str"');
}

/** The library fills in every cell up to the last row and column. An empty row weighs as much as several cells. */
function cellsSpanned(sheet: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of sheet.matchAll(/(?<!xmlns)[\s:"']r\s*=\s*["']([A-Z]*)([^"'<]*)/g)) {
    rows = Math.max(rows, Number(digits));
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
    columns = Math.max(columns, column);
  }
  return rows * (columns + 4);
}
