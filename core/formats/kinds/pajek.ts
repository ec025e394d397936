import { shown } from '../../base/wording';
import { CountingIds } from '../../network/ids';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { regroupWords, splitWords } from '../input/words';
import { NetworkBuilder } from '../store/builder';
import { MatrixEntries } from '../store/matrix-entries';
import { NUMBER } from '../table/cells';

const STAR = 42;
const VERTICES = /^\*\s*vertices\b/i;
/** Parts of a project file that say something of each vertex. Each has a *Vertices line of its own. */
const NOT_A_NETWORK = /^(partition|vector|permutation|cluster|hierarchy)$/;

/** A label such as #a, or a colour such as #ff0000. Inside a line, only a mark that stands alone starts a comment. */
const MARKED_WORD = /"[^"]*"|(?<=\s)(?:#|%|\/\/)[^\s"]+/g;

function quoteMarked(word: string): string {
  return word.startsWith('"') ? word : JSON.stringify(word);
}

function hasMarkedWord(fields: Fields): boolean {
  for (let i = 1; i < fields.count; i++) if (fields.numbers[i] < 0 && fields.startsComment(i)) return true;
  return false;
}

/** One network, from its *Vertices line on. */
class PajekNetwork {
  private readonly builder: NetworkBuilder;
  private matrix: MatrixEntries | undefined;
  private section = 'vertices';
  private matrixRows = 0;
  private listedVertices = 0;
  private hasEdgeSection = false;
  /** Some programs number the vertices from 0. */
  private firstNumber = 1;
  private promised: { edges: number; line: number } | undefined;

  /** `firstMode`: how many of the vertices are a two-mode network's rows, or 0. */
  constructor(
    private readonly input: Input,
    private readonly order: number,
    private readonly firstMode: number,
  ) {
    input.checkSize(order);
    if (firstMode > order) throw input.malformed('the first mode has more vertices than the network.');
    this.builder = new NetworkBuilder(input);
  }

  /** Whether this section's lines can have labels. */
  get hasWords(): boolean {
    return /^(vertices|arcs|edges)$/.test(this.section);
  }

  open(section: string, fields: Fields): void {
    if (!/^((arcs|edges)(list)?|matrix)$/.test(section))
      throw this.input.malformed(`${shown(fields.text(0))} is not a section of a Pajek network.`);
    this.closeSection();
    this.builder.listsBothDirections ||= section.endsWith('list');
    [this.section, this.matrixRows, this.hasEdgeSection] = [section, 0, true];
    const counts = fields.count === 2 && fields.numbers[1] >= 0 && /^(arcs|edges)$/.test(section);
    this.promised = counts ? { edges: this.builder.edgeCount + fields.numbers[1], line: this.input.line } : undefined;
  }

  row(fields: Fields): void {
    const { builder, section } = this;
    const before = builder.edgeCount;
    if (section === 'vertices') this.readVertex(fields);
    else if (section === 'matrix') this.readMatrixRow(fields);
    else if (section.endsWith('list'))
      for (let i = 1; i < fields.count; i++) builder.addEdge(this.vertex(fields, 0), this.vertex(fields, i));
    else this.readEdge(fields);
    if (section.startsWith('arcs')) builder.directedEdges += builder.edgeCount - before;
  }

  finish(): void {
    const { builder, input, order } = this;
    this.closeSection();
    if (!this.hasEdgeSection && this.listedVertices > 0 && this.listedVertices < order) {
      throw input.truncated(`after ${this.listedVertices} of its ${order} vertices`);
    }
    if (!this.hasEdgeSection && order > 1)
      builder.warnings.push(`no *Edges or *Arcs follow the vertices by line ${input.line}: the file may be truncated`);
    const ids = new CountingIds(order, this.firstNumber);
    input.emit(this.matrix?.finish(ids) ?? builder.finish(ids));
  }

  private closeSection(): void {
    const { input, promised, builder } = this;
    const rows = this.firstMode || this.order;
    if (this.section === 'matrix' && this.matrixRows < rows) {
      throw input.malformed(`the matrix has ${this.matrixRows} of its ${rows} rows. The file may be truncated.`);
    }
    if (promised && builder.edgeCount < promised.edges) {
      throw input.malformed(
        `the section lacks ${promised.edges - builder.edgeCount} of the edges that line ${promised.line} promises. The file may be truncated.`,
      );
    }
  }

  private vertex(fields: Fields, i: number): number {
    if (this.firstNumber === 1) return fields.vertex(i, this.order);
    return fields.whole(i, 'one end of an edge') === 0 ? 0 : fields.vertex(i, this.order - 1) + 1;
  }

  private readVertex(fields: Fields): void {
    if (this.listedVertices++ === 0 && fields.numbers[0] === 0 && this.order > 0) this.firstNumber = 0;
    const vertex = this.vertex(fields, 0);
    const attributes = this.builder.vertexAttributes;
    const [, label, ...rest] = fields.texts();
    if (label !== undefined) attributes.set(vertex, 'label', label, 'string');
    for (const axis of ['x', 'y', 'z']) if (NUMBER.test(rest[0] ?? '')) attributes.set(vertex, axis, rest.shift()!);
    if (rest.length % 2 === 1) attributes.set(vertex, 'shape', rest.shift()!);
    for (let i = 0; i < rest.length; i += 2) attributes.set(vertex, rest[i], rest[i + 1]);
  }

  private readEdge(fields: Fields): void {
    const { builder } = this;
    // In a network of several relations, a line may start with its relation's number and a colon.
    const at = fields.numbers[0] < 0 && /^\d+:$/.test(fields.text(0)) ? 1 : 0;
    const edge = builder.addEdge(this.vertex(fields, at), this.vertex(fields, at + 1), this.input.line);
    if (fields.count === at + 2) return;
    const rest = fields.texts().slice(at + 2);
    if (NUMBER.test(rest[0])) builder.edgeAttributes.set(edge, 'weight', rest.shift()!);
    for (let i = 0; i + 1 < rest.length; i += 2)
      builder.edgeAttributes.set(edge, rest[i] === 'l' ? 'label' : rest[i] === 'w' ? 'width' : rest[i], rest[i + 1]);
  }

  private readMatrixRow(fields: Fields): void {
    const { input, order, firstMode } = this;
    const columns = order - firstMode;
    if (this.matrixRows === (firstMode || order))
      throw input.malformed('the matrix has more rows than the network has vertices.');
    if (fields.count < columns)
      throw input.malformed(`the row has ${fields.count} entries, where the matrix has ${columns} columns.`);
    if (fields.count > columns && this.matrixRows === 0) {
      this.builder.warnings.push(
        `ignored the entries after the matrix's ${columns} columns, first on line ${input.line}`,
      );
    }
    this.matrix ??= new MatrixEntries(this.builder);
    for (let column = 0; column < columns; column++) {
      if (fields.numbers[column] === 0) continue;
      const value = fields.text(column);
      if (!NUMBER.test(value)) throw input.malformed(`expected a number in the matrix, but found ${shown(value)}.`);
      if (Number(value) !== 0) this.matrix.add(this.matrixRows, firstMode + column, value);
    }
    this.matrixRows++;
  }
}

class PajekReader implements LineReader {
  private network: PajekNetwork | undefined;
  private skipping = false;

  constructor(private readonly input: Input) {}

  line(fields: Fields): void {
    const { input, network } = this;
    if (fields.count === 0 || fields.isComment()) return;
    if (fields.initial(0) === STAR) return this.heading(fields);
    if (!network) return;
    if (network.hasWords && hasMarkedWord(fields))
      fields.load(splitWords(fields.line().replace(MARKED_WORD, quoteMarked), input), fields.line());
    else regroupWords(fields, input);
    network.row(fields);
  }

  finish(): void {
    this.network?.finish();
    if (this.input.emitted === 0) throw this.input.truncated('without a *Vertices line');
  }

  private heading(fields: Fields): void {
    const text = fields.line();
    fields
      .load(
        text
          .trim()
          .replace(/^\*\s*/, '*')
          .split(/\s+/, 100),
        text,
      )
      .dropComment();
    const section = fields.text(0).slice(1).toLowerCase();
    if (section === 'network' || section === 'vertices' || NOT_A_NETWORK.test(section)) {
      this.network?.finish();
      this.network = undefined;
      const firstMode = fields.count > 2 ? Math.max(0, fields.numbers[2]) : 0;
      if (section !== 'vertices') this.skipping = section !== 'network';
      else if (!this.skipping)
        this.network = new PajekNetwork(this.input, fields.whole(1, 'the number of vertices'), firstMode);
    } else if (this.network) {
      this.network.open(section, fields);
    } else if (/^(arcs|edges|matrix)/.test(section)) {
      throw this.input.malformed('the edges come before the *Vertices line of their network.');
    }
  }
}

function recognises({ content }: Head): boolean {
  return content
    .slice(0, 30)
    .some(({ text }, i) => VERTICES.test(text) || (i === 0 && /^\*(network|arcs|edges)\b/i.test(text)));
}

export const pajek: Format = {
  name: 'pajek',
  aliases: ['net'],
  extensions: ['net', 'paj', 'pajek'],
  recognises,
  open: (input) => lineParser(input, new PajekReader(input)),
};
