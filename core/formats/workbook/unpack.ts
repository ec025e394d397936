// The parts of a workbook. The library that reads them holds everything in memory, so they are measured here first.
import type { BiconnectError } from '../../base/errors';
import type { Input } from '../input/input';
import { unzipped } from '../input/zip';

/** A part must fit into one string. */
export const MOST_BYTES: number = 400 * 2 ** 20;
const MOST_PARTS = 10_000;
const USED_PART =
  /^((content|styles)\.xml|META-INF\/manifest\.xml|\[Content_Types\]\.xml|xl\/(_rels\/workbook\.xml\.rels|(worksheets\/)?[^/]+\.xml))$/;

export function isZip(start: Buffer): boolean {
  return start.length >= 4 && start.readUInt32BE(0) === 0x504b0304;
}

/** An .xls file, or a newer one with a password. */
export function isOldWorkbook(start: Buffer): boolean {
  return start.length >= 4 && start.readUInt32BE(0) === 0xd0cf11e0;
}

/** How much a packed file may stand for. Real sheets pack to a tenth or a twentieth, and small files go further. */
export function roomFor(bytes: number): number {
  return 2 ** 24 + 60 * bytes;
}

export function tooLarge(input: Input, reason: string): BiconnectError {
  return input.error('limit-exceeded', `this workbook is not read: ${reason}. Save the sheet of links as CSV.`, 0);
}

export async function unpack(packed: Buffer, input: Input): Promise<Record<string, Buffer>> {
  const zip = await (await import('yauzl')).fromBufferPromise(packed);
  if (zip.entryCount > MOST_PARTS) throw tooLarge(input, `it has over ${MOST_PARTS} parts`);
  const entries = [];
  for await (const entry of zip.eachEntry()) if (USED_PART.test(entry.fileName)) entries.push(entry);
  if (!entries.some(({ fileName }) => fileName === 'xl/workbook.xml' || fileName === 'content.xml')) {
    throw input.error(
      'unknown-format',
      'this is a zip archive with no GIS file that is read, or a spreadsheet workbook of another kind. ' +
        'Unpack the archive, convert a geodatabase with ogr2ogr, or save the workbook as .xlsx.',
      0,
    );
  }
  const size = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  if (size > input.limits.bytes) throw input.tooMuch('bytes', 0);
  if (size > Math.min(MOST_BYTES, roomFor(packed.length))) {
    const [before, after] = [packed.length, size].map((bytes) => bytes.toLocaleString('en-US'));
    throw tooLarge(input, `its ${before} bytes would unpack to ${after}`);
  }
  const parts: Record<string, Buffer> = {};
  for (const entry of entries) {
    parts[entry.fileName] = await unzipped(zip, entry);
    if (input.options.signal?.aborted) throw input.cancelled();
  }
  return parts;
}
