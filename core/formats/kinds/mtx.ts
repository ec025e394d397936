import { shown } from '../../base/wording';
import { CountingIds } from '../../network/ids';
import type { TextColumn } from '../../network/network';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { MatrixEntries } from '../store/matrix-entries';
import { NUMBER } from '../table/cells';

// Matrix Market. A square matrix is an adjacency matrix; any other joins its rows to its columns.

/** The Network Repository's files often have a single %. */
const BANNER = /^\s*%+\s*MatrixMarket\b/i;

interface Size {
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  readonly line: number;
}

class MatrixMarketReader implements LineReader {
  private readonly builder: NetworkBuilder;
  private readonly denseEntries: MatrixEntries | undefined;
  private readonly symmetric: boolean;
  private readonly needsValues: boolean;
  private size: Size | undefined;
  private listed = 0;
  /** The place of a dense matrix's next entry. */
  private row = 0;
  private column = 0;
  private valued = 0;

  constructor(
    private readonly input: Input,
    private readonly banner: string,
  ) {
    this.builder = new NetworkBuilder(input);
    this.denseEntries = /\barray\b/i.test(banner) ? new MatrixEntries(this.builder) : undefined;
    this.symmetric = /symmetric|hermitian/i.test(banner);
    // Some programs write both triangles all the same.
    this.builder.listsBothDirections = true;
    this.needsValues = /\b(real|double|integer|complex)\b/i.test(banner);
  }

  line(fields: Fields): void {
    if (!fields.dropComment()) return;
    const { size, input } = this;
    if (!size) return this.readSize(fields);
    if (++this.listed > size.entries)
      throw input.malformed(`there are more entries than the ${size.entries} that line ${size.line} promises.`);
    if (this.denseEntries) this.readDense(fields, size, this.denseEntries);
    else this.readEntry(fields, size);
  }

  finish(): void {
    const { size, input, builder } = this;
    if (!size) throw input.truncated('before its size line');
    if (this.listed < size.entries)
      throw input.truncated(`after ${this.listed} of the ${size.entries} entries that line ${size.line} promises`);
    const { rows, columns } = size;
    let ids: TextColumn = new CountingIds(rows, 1);
    if (rows !== columns) {
      ids = { length: rows + columns, get: (v) => (v < rows ? `r${v + 1}` : `c${v - rows + 1}`) };
      builder.warnings.push(
        `the matrix is not square, so it was read as a bipartite graph of rows r1 to r${rows} and columns c1 to c${columns}`,
      );
    } else if (/\bgeneral\b/i.test(this.banner) && !this.denseEntries) {
      builder.directedEdges = builder.edgeCount;
    }
    input.emit(this.denseEntries?.finish(ids) ?? builder.finish(ids));
  }

  private get skipsDiagonal(): number {
    return /skew/i.test(this.banner) ? 1 : 0;
  }

  private readSize(fields: Fields): void {
    const [rows, columns] = [fields.whole(0, 'the number of rows'), fields.whole(1, 'the number of columns')];
    const dense = this.symmetric ? (rows * (rows + 1)) / 2 - rows * this.skipsDiagonal : rows * columns;
    const entries = this.denseEntries ? dense : fields.whole(2, 'the number of entries');
    this.input.checkSize(rows === columns ? rows : rows + columns, this.denseEntries ? 0 : entries);
    if (this.symmetric && rows !== columns) throw this.input.malformed('a symmetric matrix must be square.');
    this.size = { rows, columns, entries, line: this.input.line };
    this.row = this.skipsDiagonal;
  }

  private readEntry(fields: Fields, { rows, columns }: Size): void {
    const edge = this.builder.addEdge(
      fields.vertex(0, rows),
      fields.vertex(1, columns) + (rows === columns ? 0 : rows),
      this.input.line,
    );
    if (fields.count > 2) {
      this.valued++;
      this.builder.edgeAttributes.column('weight')?.setBytes(edge, fields.bytes, fields.starts[2], fields.ends[2]);
    } else if (this.needsValues && this.valued > 0) {
      throw this.input.malformed('the entry lacks its value or one of its indices. The file may be truncated.');
    }
  }

  /** Entries come column by column; of a symmetric matrix, only the lower triangle. */
  private readDense(fields: Fields, { rows, columns }: Size, entries: MatrixEntries): void {
    const values = fields.texts();
    if (!values.every((value) => NUMBER.test(value)))
      throw this.input.malformed(`expected a number, but found ${shown(fields.line())}.`);
    if (values.some((value) => Number(value) !== 0))
      entries.add(this.row, this.column + (rows === columns ? 0 : rows), values[0]);
    if (++this.row < rows) return;
    this.column++;
    this.row = this.symmetric ? this.column + this.skipsDiagonal : 0;
  }
}

function bannerOf(head: Head): string {
  return (
    head.lines.find(({ text, number }) => number < (head.content[0]?.number ?? Infinity) && BANNER.test(text))?.text ??
    ''
  );
}

/** With its size line commented out, the file is a plain list of edges. */
function recognises(head: Head, hinted: boolean): boolean {
  const banner = bannerOf(head);
  if (banner === '') return hinted && /^(\d+)\s+\1\s+\d+$/.test(head.first);
  const commentedSize = head.lines.some(
    ({ text, number }) => number < head.content[0]?.number && /^%\s*\d+\s+\d+\s+\d+\s*$/.test(text),
  );
  return !commentedSize || /^(\d+)\s+\1\s+\d+$/.test(head.first) || startsWithSize(head);
}

/** A comment of three numbers may be a date. The first line is the size if the entries in sight keep within it. */
function startsWithSize({ content }: Head): boolean {
  const [size = [], ...entries] = content.map(({ text }) => text.split(/\s+/, 4).map(Number));
  if (size.length !== 3 || !size.every(Number.isInteger) || entries.length > size[2]) return false;
  return entries.every(([row, column]) => row <= size[0] && column <= size[1]);
}

export const mtx: Format = {
  name: 'mtx',
  aliases: ['matrix-market', 'matrixmarket', 'mm'],
  extensions: ['mtx', 'mm'],
  recognises,
  open: (input, head) => lineParser(input, new MatrixMarketReader(input, bannerOf(head))),
};
