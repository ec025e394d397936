// An .xls file has no checksum, and the library reads on past damage to its structure, or runs round it without end.

const [BEGIN, END, SHEET] = [0x809, 0x0a, 0x85];
const LONGEST_RECORD = 8224;
const DIRECTORY_ENTRY_BYTES = 128;

/** Throws unless the file's chains of sectors, its directory and its records are whole. See Microsoft's [MS-CFB] and [MS-XLS]. */
export function checkXls(file: Buffer, { CFB }: typeof import('@e965/xlsx')): void {
  checkSectors(file);
  const container = CFB.read(file, { type: 'buffer' });
  const stream = CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book');
  if (stream) checkRecords(Buffer.from(stream.content));
}

function checkSectors(file: Buffer): void {
  const size = file.readUInt16LE(30) === 12 ? 4096 : 512;
  const count = Math.ceil(file.length / size) - 1;
  const numbersAt = (start: number, length: number): number[] => {
    if (start + 4 * length > file.length) throw new Error('a sector is missing');
    return Array.from({ length }, (_, i) => file.readInt32LE(start + 4 * i));
  };
  const numbersIn = (sector: number): number[] => (sector < 0 ? [] : numbersAt((sector + 1) * size, size / 4));
  // The header lists the sectors that hold each sector's successor. In a large file, that list goes on in a chain.
  const [tables, needed] = [numbersAt(76, 109), Math.ceil((4 * count) / size)];
  for (let more = file.readInt32LE(68); more >= 0 && tables.length < needed; more = tables.pop()!)
    tables.push(...numbersIn(more));
  const next = tables.slice(0, needed).flatMap(numbersIn).slice(0, count);
  checkChains(next);

  const parents: number[] = [];
  for (let sector = file.readInt32LE(48), entry = 0; sector >= 0; sector = next[sector]) {
    for (let at = (sector + 1) * size; at < (sector + 2) * size; at += DIRECTORY_ENTRY_BYTES, entry++)
      for (const child of numbersAt(at + 68, 3)) if (child > 0) parents[Math.min(child, 32 * count)] = entry;
  }
  checkChains(parents);
}

/** Each chain must end, at a negative number or at none. */
function checkChains(next: readonly number[]): void {
  const reachedFrom = new Int32Array(next.length).fill(-1);
  for (let start = 0; start < next.length; start++) {
    let at = start;
    for (; reachedFrom[at] < 0; at = next[at]) reachedFrom[at] = start;
    if (at >= next.length || reachedFrom[at] === start) throw new Error('its sectors do not fit together');
  }
}

/** Each record has a type and a length. The workbook lists its sheets, and it and each of them has a beginning and an end. */
function checkRecords(stream: Buffer): void {
  for (let at = 0, depth = 0, unread = 1; unread > 0; at += 4 + stream.readUInt16LE(at + 2)) {
    if (at + 4 > stream.length) throw new Error('its records break off');
    const type = stream.readUInt16LE(at);
    if ((type === 0 && depth > 0) || stream.readUInt16LE(at + 2) > LONGEST_RECORD)
      throw new Error('a record is overwritten');
    if (type === SHEET) unread++;
    else if (type === BEGIN) depth++;
    else if (type === END && --depth === 0) unread--;
  }
}
