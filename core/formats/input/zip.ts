import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';

/** yauzl stops at a part that grows past the size that the archive states for it, but leaves the checksum to us. */
export async function unzipped(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const bytes = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray());
  if (crc32(bytes) !== entry.crc32) throw new Error(`wrong checksum of ${entry.fileName}`);
  return bytes;
}
