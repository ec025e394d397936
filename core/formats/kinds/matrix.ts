import { counted, shown } from '../../base/wording';
import { CountingIds } from '../../network/ids';
import type { Format } from '../format';
import type { Fields } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { MatrixEntries } from '../store/matrix-entries';
import { NUMBER, unguarded } from '../table/cells';
import { rowParser, type RowReader } from '../table/rows';
import { sampleOf, saysOnlyLinksFollow, type Row, type Sample } from '../table/sample';

// An adjacency matrix as a table, with or without names along its top and its side.

interface Shape {
  readonly order: number;
  readonly firstLine: number;
  /** The names along the top. */
  readonly names?: string[];
  /** 1 if each row starts with its name. */
  readonly leading: number;
}

const NO_EDGE = /^(|-|\.|false|no|na|nan|null|inf|infinity|∞)$/i;
const AN_EDGE = /^(x|true|yes)$/i;

function isEntry(cell: string): boolean {
  return NUMBER.test(cell) || NO_EDGE.test(cell) || AN_EDGE.test(cell);
}

function isEdge(cell: string): boolean {
  return !NO_EDGE.test(cell) && Number(cell.replace(',', '.')) !== 0;
}

/** R's read.csv turns the name "1" into "X1", and "a b" into "a.b". */
function sameName(top: string, side: string): boolean {
  const tidy = (name: string): string => name.replace(/^[XV](?=\d)/, '').replace(/[^\p{L}\p{N}]/gu, '.');
  return tidy(top) === tidy(side);
}

function shapeOf({ rows, width }: Sample): { shape: Shape; body: Row[] } {
  const [first, ...rest] = rows.slice(
    Math.max(
      0,
      rows.findIndex(({ cells }) => cells.filter(Boolean).length > 1 || width === 2),
    ),
  );
  if (!first) return { shape: { order: 0, firstLine: 1, leading: 0 }, body: [] };
  const top = first.cells;
  const sideNames = top.slice(top.length - width + 1);
  const cornered = top.length < width || !NUMBER.test(top[0]);
  const below = { firstLine: first.line + 1 };
  const named =
    rest.length > 0 && rest.every(({ cells }) => cells[0] !== '' && sideNames.some((name) => sameName(name, cells[0])));
  if (cornered && named) return { shape: { order: width - 1, names: sideNames, leading: 1, ...below }, body: rest };
  const numbered = rest.length === width && top.every((cell, i) => Number(cell) === Number(top[0]) + i);
  if (numbered || !top.slice(1).every(isEntry))
    return { shape: { order: top.length, names: top, leading: 0, ...below }, body: rest };
  const leading = isEntry(top[0]) ? 0 : 1;
  return { shape: { order: top.length - leading, firstLine: first.line, leading }, body: [first, ...rest] };
}

class MatrixReader implements RowReader {
  private readonly builder: NetworkBuilder;
  private readonly seen: Uint8Array;
  private rows = 0;
  private readonly entries: MatrixEntries;

  constructor(
    private readonly input: Input,
    private readonly shape: Shape,
  ) {
    input.checkSize(shape.order);
    this.builder = new NetworkBuilder(input);
    this.entries = new MatrixEntries(this.builder);
    this.seen = new Uint8Array(shape.order);
    for (const name of shape.names ?? []) this.builder.declare(unguarded(name), shape.firstLine - 1);
  }

  row(fields: Fields): void {
    const {
      input,
      shape: { order, leading, firstLine },
    } = this;
    if (input.line < firstLine || fields.isComment()) return;
    while (fields.count > leading + order && fields.isEmpty(fields.count - 1)) fields.count--;
    if (this.rows === order)
      throw input.malformed(
        `an adjacency matrix is square, but this one has more rows than its ${counted(order, 'column')}.`,
      );
    if (fields.count !== leading + order)
      throw input.malformed(`the row has ${fields.count - leading} entries, where the matrix has ${order} columns.`);
    const u = leading === 0 ? this.rows : this.vertexNamed(fields.text(0));
    this.rows++;
    for (let v = 0; v < order; v++) {
      if (fields.numbers[leading + v] === 0) continue;
      const cell = fields.text(leading + v);
      if (!isEntry(cell)) throw input.malformed(`expected a number in the matrix, but found ${shown(cell)}.`);
      if (isEdge(cell)) this.entries.add(u, v, AN_EDGE.test(cell) ? '1' : cell);
    }
  }

  finish(): void {
    const {
      input,
      builder,
      shape: { order, names, leading },
    } = this;
    if (this.rows < order)
      throw input.truncated(`after ${counted(this.rows, 'row')} of an adjacency matrix with ${order} columns`);
    input.emit(this.entries.finish(names || leading > 0 ? builder.ids.column() : new CountingIds(order, 0)));
  }

  /** Rows may come in another order than the columns. */
  private vertexNamed(name: string): number {
    const { names } = this.shape;
    if (!names) return this.builder.declare(unguarded(name));
    const vertex =
      names[this.rows] === name
        ? this.rows
        : names.includes(name)
          ? names.indexOf(name)
          : names.findIndex((top) => sameName(top, name));
    if (vertex < 0 || this.seen[vertex]++ > 0)
      throw this.input.malformed(`the row ${shown(name)} is repeated, or no column has that name.`);
    return vertex;
  }
}

/** Without names, it takes four rows and an empty diagonal to rule out a list of edges. */
function recognises(head: Head, hinted: boolean, input: Input): boolean {
  if (input.options.columns !== undefined || saysOnlyLinksFollow(head)) return false;
  const {
    shape: { order, names, leading },
    body,
  } = shapeOf(sampleOf(head, input));
  if (body.length < 2 || body.length > order || !body.every(({ cells }) => cells.slice(leading).every(isEntry)))
    return false;
  if (hinted || (names && leading === 1)) return true;
  const emptyDiagonal = body.every(({ cells }, i) => !isEdge(cells[leading + i] ?? ''));
  const even = body.slice(0, -1).every(({ cells }) => cells.length === leading + order);
  const binary =
    body.length === order && body.every(({ cells }) => cells.slice(leading).every((cell) => /^[01]$/.test(cell)));
  return order > 3 && even && (binary || (emptyDiagonal && (body.length > 3 || !head.complete)));
}

export const matrix: Format = {
  name: 'matrix',
  aliases: ['adjacency'],
  extensions: ['matrix'],
  recognises,
  open(input, head) {
    const sample = sampleOf(head, input);
    return rowParser(input, sample.separators, new MatrixReader(input, shapeOf(sample).shape));
  },
};
