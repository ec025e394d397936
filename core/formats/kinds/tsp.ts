// TSPLIB's symmetric travelling salesman problems: nodes, no links, and a rule or a table for the distances.
import { shown } from '../../base/wording';
import { decimalDegrees, TSPLIB_DISTANCES } from '../../network/geo/tsplib-metric';
import { CountingIds } from '../../network/ids';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';

/** For each layout of the table, the columns from and below which a row has entries. */
const LAYOUTS: Record<string, (row: number, size: number) => [from: number, below: number]> = {
  FULL_MATRIX: (_, size) => [0, size],
  UPPER_ROW: (row, size) => [row + 1, size],
  LOWER_ROW: (row) => [0, row],
  UPPER_DIAG_ROW: (row, size) => [row, size],
  LOWER_DIAG_ROW: (row) => [0, row + 1],
};

/** The table is symmetric, so the columns of one triangle are the rows of the other. */
function byRows(layout: string): string {
  if (!layout.endsWith('_COL')) return layout;
  return layout.replace(/^(UPPER|LOWER)/, (side) => (side === 'UPPER' ? 'LOWER' : 'UPPER')).replace(/COL$/, 'ROW');
}

/** Takes a table's numbers one by one, and keeps the triangle below the diagonal. */
class MatrixReader {
  readonly values: Float64Array;
  private row = -1;
  private column = 0;
  private below = 0;

  constructor(
    private readonly input: Input,
    private readonly layout: string,
    private readonly size: number,
  ) {
    input.checkSize(size, (size * (size - 1)) / 2);
    this.values = new Float64Array((size * (size - 1)) / 2);
    this.nextRow();
  }

  get complete(): boolean {
    return this.row >= this.size;
  }

  add(value: number): void {
    const { row, column, input } = this;
    if (this.complete) {
      throw input.malformed(`there are more distances than ${this.size} nodes have in ${this.layout}.`);
    }
    if (row !== column) {
      const pair = `between nodes ${row + 1} and ${column + 1}`;
      if (value < 0) throw input.malformed(`the distance ${pair} is negative.`);
      const at = row > column ? (row * (row - 1)) / 2 + column : (column * (column - 1)) / 2 + row;
      if (this.layout === 'FULL_MATRIX' && row > column && this.values[at] !== value) {
        throw input.malformed(`the distance ${pair} is ${this.values[at]} one way and ${value} the other.`);
      }
      this.values[at] = value;
    }
    this.column++;
    this.nextRow();
  }

  private nextRow(): void {
    while (this.column >= this.below && ++this.row < this.size) {
      [this.column, this.below] = LAYOUTS[byRows(this.layout)](this.row, this.size);
    }
  }
}

class TspReader implements LineReader {
  private readonly builder: NetworkBuilder;
  private readonly header = new Map<string, string>();
  private section: string | undefined;
  private matrix: MatrixReader | undefined;
  /** The section that gives the nodes their places, and 1 for each node that it has listed. */
  private places: { section: string; listed: Uint8Array } | undefined;

  constructor(private readonly input: Input) {
    this.builder = new NetworkBuilder(input);
  }

  line(fields: Fields): void {
    if (!fields.dropComment()) return;
    if (fields.numbers[0] < 0 && !/^[-+.\d]/.test(fields.text(0))) return this.keyword(fields.line().trim());
    if (this.section === 'EDGE_WEIGHT_SECTION') {
      for (let i = 0; i < fields.count; i++) this.matrix!.add(this.number(fields, i));
    } else if (this.section === undefined) {
      throw this.input.malformed('numbers stand outside a section such as NODE_COORD_SECTION.');
    } else if (this.section === this.places?.section) {
      this.place(fields, this.places.listed);
    }
  }

  finish(): void {
    const { builder, input, matrix, places } = this;
    const size = this.dimension();
    if (this.type() === 'EXPLICIT') {
      if (!matrix?.complete) throw input.truncated('before its EDGE_WEIGHT_SECTION has all the distances');
    } else if (places?.section !== 'NODE_COORD_SECTION') {
      throw input.truncated('before its NODE_COORD_SECTION');
    } else if (places.listed.includes(0)) {
      throw input.truncated(`with no coordinates for node ${places.listed.indexOf(0) + 1} of ${size}`);
    }
    for (const [key, value] of this.header) builder.graphAttributes.set(0, key, value, 'string');
    builder.matrix = matrix?.values;
    input.emit(builder.finish(new CountingIds(size, 1)));
  }

  private place(fields: Fields, listed: Uint8Array): void {
    const node = fields.whole(0, "a node's number") - 1;
    const axes = this.type().endsWith('3D') ? ['x', 'y', 'z'] : ['x', 'y'];
    if (listed[node] !== 0) {
      const fault = listed[node] ? 'is listed twice' : `is outside the range of 1 to ${listed.length}`;
      throw this.input.malformed(`node ${node + 1} ${fault}.`);
    }
    if (fields.count !== axes.length + 1) {
      throw this.input.malformed(`expected a node and ${axes.length} coordinates, but found ${shown(fields.line())}.`);
    }
    listed[node] = 1;
    axes.forEach((axis, i) => {
      const value = this.number(fields, i + 1);
      this.builder.vertexAttributes.set(node, axis, String(value));
      if (this.type() !== 'GEO') return;
      this.builder.vertexAttributes.set(node, i === 0 ? 'latitude' : 'longitude', decimalDegrees(value).toFixed(6));
    });
  }

  private number(fields: Fields, i: number): number {
    const value = fields.numbers[i] >= 0 ? fields.numbers[i] : Number(fields.text(i));
    if (!Number.isFinite(value)) throw this.input.malformed(`expected a number, but found ${shown(fields.text(i))}.`);
    return value;
  }

  private keyword(text: string): void {
    const { input, header } = this;
    const [, word, value] = /^(\w*)\s*:?\s*(.*)$/s.exec(text)!;
    const key = word.toUpperCase();
    this.section = undefined;
    if (key === 'EOF') return;
    if (key.endsWith('_SECTION') || key.startsWith('FIXED_EDGES')) return this.openSection(key, value);
    if (key === 'TYPE' && !/^TSP\b/i.test(value)) {
      const why = /^ATSP/i.test(value) ? 'A link costs the same both ways here, so only' : 'Only';
      throw input.error('unknown-format', `this TSPLIB file is of type ${shown(value)}. ${why} TSP and HCP are read.`);
    }
    if (key === '' || (header.has(key) && key !== 'COMMENT')) throw input.malformed(`did not expect ${shown(text)}.`);
    const spelled = key.startsWith('EDGE_WEIGHT') ? value.toUpperCase() : value;
    header.set(key, header.has(key) ? `${header.get(key)} ${value}`.slice(0, 10_000) : spelled);
  }

  private openSection(section: string, rest: string): void {
    const { input } = this;
    if (section.startsWith('FIXED_EDGES') || section === 'EDGE_DATA_SECTION') {
      throw input.error(
        'unknown-format',
        `a TSP with a ${section} is not read: all pairs of nodes must be free to ` +
          'choose. Remove the section, or give the links as a table, with --existing for the fixed ones.',
      );
    }
    if (rest !== '') throw input.malformed(`${section} must stand on a line of its own.`);
    const size = this.dimension();
    const explicit = this.type() === 'EXPLICIT';
    this.section = section;
    if (section === 'EDGE_WEIGHT_SECTION' && explicit && !this.matrix) {
      const layout = this.header.get('EDGE_WEIGHT_FORMAT') ?? '';
      if (!Object.hasOwn(LAYOUTS, byRows(layout))) {
        throw input.malformed(`expected an EDGE_WEIGHT_FORMAT such as FULL_MATRIX, but found ${shown(layout)}.`);
      }
      this.matrix = new MatrixReader(input, layout, size);
    } else if (section === 'NODE_COORD_SECTION' || section === 'DISPLAY_DATA_SECTION') {
      if (explicit || section === 'NODE_COORD_SECTION') this.places ??= { section, listed: new Uint8Array(size) };
    } else {
      throw input.malformed(`did not expect ${shown(section)} in a TSP with ${this.type()} distances.`);
    }
  }

  private dimension(): number {
    const text = this.header.get('DIMENSION') ?? '';
    if (!/^\d+$/.test(text)) {
      throw this.input.malformed(`expected a DIMENSION, a whole number, but found ${shown(text)}.`);
    }
    this.input.checkSize(Number(text));
    return Number(text);
  }

  private type(): string {
    const type = this.header.get('EDGE_WEIGHT_TYPE') ?? '';
    if (TSPLIB_DISTANCES.includes(type)) return type;
    const found = type === '' ? 'there is no EDGE_WEIGHT_TYPE' : `the EDGE_WEIGHT_TYPE ${shown(type)} is not known`;
    throw this.input.error('unknown-format', `${found}. The types are ${TSPLIB_DISTANCES.join(', ')}.`);
  }
}

export const tsp: Format = {
  name: 'tsp',
  extensions: ['tsp'],
  recognises({ first, content }) {
    const has = (pattern: RegExp): boolean => content.slice(0, 50).some(({ text }) => pattern.test(text));
    return /^[A-Z_]+\s*:/i.test(first) && has(/^EDGE_WEIGHT_TYPE\s*:/i) && !has(/^TYPE\s*:\s*HCP/i);
  },
  open: (input) => lineParser(input, new TspReader(input)),
};
