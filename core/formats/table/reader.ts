import type { BiconnectError } from '../../base/errors';
import { counted, shown, Tally } from '../../base/wording';
import type { AttributeColumn } from '../../network/attributes';
import { unusualIn } from '../../network/dialect';
import type { Parser } from '../format';
import type { Fields } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import type { PairSink } from '../input/pairs';
import { isEmptyDictionary } from '../input/words';
import { NetworkBuilder } from '../store/builder';
import { INTEGER, isRule, mayBeGuarded, NUMBER, unguarded } from './cells';
import { dialectOf, edgeListStyleOf, placesOf } from './dialect';
import { describeHash, IdChecker } from './id-watch';
import { withLabelsOnNodes } from './labels';
import { refuseSecondTable, refuseSplitNumbers } from './layout/doubts';
import { layoutOf, type Layout } from './layout/index';
import { dictionaryEntries } from './python';
import { MOST_COLUMNS, rowParser, SPACES, type RowReader } from './rows';
import { isMarkedRow, MARKED_ID, sampleOf, valuesIn, type Sample } from './sample';
import { checkCommentedSize, checkSizeLine, settleFirstRow } from './sizes';
import { refuseTotals, TOTAL } from './totals';

const [COLON, DASH, EQUALS, LETTER_T, OPEN_BRACE, ZERO] = [...':-=t{0'].map((character) => character.charCodeAt(0));

/** Reads a table with an edge in each row, however its cells are separated. */
export function openTable(input: Input, head: Head): Parser {
  const sample = sampleOf(head, input);
  return rowParser(input, sample.separators, new TableReader(input, sample, layoutOf(sample, input)));
}

class TableReader implements RowReader {
  pairs: PairSink | undefined;
  readonly mostCells: number = MOST_COLUMNS;
  private readonly builder: NetworkBuilder;
  private readonly checker: IdChecker;
  private readonly source: number;
  private readonly target: number;
  private readonly width: number;
  private readonly spaced: boolean;
  /** KONECT numbers each side of a bipartite graph from 1. */
  private readonly bipartite: boolean;
  /** Where each column's cells go, once it has had one. */
  private readonly columns: (AttributeColumn | undefined)[] = [];
  /** Some of the sampled ids start like comments. */
  private readonly markedIds: boolean;
  /** The vertices that are called Total or the like. */
  private readonly totals: number[] = [];
  private readonly targetName: Buffer;
  /** The column in which PyPSA or pandapower says whether a link between two buses is in service, or -1. */
  private readonly service: number;
  private lastShortLine = -1;
  private lastLine = Infinity;
  private lastGap = 1;
  private hasDictionaries = false;
  private readonly uneven = new Tally(
    (count, line) => `read ${counted(count, 'row')} with more or fewer cells than the rest, first on line ${line}`,
  );
  private readonly endless = new Tally(
    (count, line) => `skipped ${counted(count, 'row')} of totals or without ends, first on line ${line}`,
  );
  private readonly outOfService = new Tally(
    (count, line) =>
      `left out ${counted(count, 'row')} out of service, first on line ${line}: ` +
      `to keep such rows, rename the column ${shown(this.layout.names[this.service])}`,
  );
  private readonly commentedOut = new Tally(
    (count, line) =>
      `skipped ${counted(count, 'comment')} that could be an edge, first on line ${line}: an id that starts so needs quotes`,
  );

  constructor(
    private readonly input: Input,
    private readonly sample: Sample,
    private readonly layout: Layout,
  ) {
    this.builder = new NetworkBuilder(input);
    this.checker = new IdChecker(input, layout);
    [this.source, this.target] = layout.ends;
    this.width = layout.names.length;
    this.targetName = Buffer.from(layout.names[this.target]);
    const joinsBuses = /^(bus0|from_bus|hv_bus)$/.test(layout.names[this.source]);
    this.service = joinsBuses ? layout.names.findIndex((name) => name === 'active' || name === 'in_service') : -1;
    this.spaced = sample.separators.delimiter === SPACES;
    this.bipartite = sample.comments.some(({ text }) => /^%\s*bip\b/.test(text));
    this.markedIds = [...valuesIn(layout.body, ...layout.ends)].some((id) => MARKED_ID.test(id));
    // Named columns keep their order, even those that start empty.
    layout.headings?.forEach((name, i) => name && this.columnAt(i));
    if (layout.size) input.checkSize(Math.min(...layout.size.numbers), Math.max(...layout.size.numbers));
  }

  row(fields: Fields, commented: boolean): void {
    const { input, source, target } = this;
    if (input.line < this.layout.firstLine) return;
    if (input.line > this.lastLine + 1 || commented) this.checkOddRow(fields, commented);
    else this.lastGap = 1;
    this.lastLine = input.line;
    const dictionary =
      fields.count > 2 && fields.initial(fields.count - 1) === OPEN_BRACE ? this.takeDictionary(fields) : undefined;
    const plain =
      fields.count === this.width &&
      fields.numbers[source] >= 0 &&
      fields.numbers[target] >= 0 &&
      fields.numbers[0] >= 0;
    if (!plain && !this.isEdge(fields)) return;
    const from = this.vertex(fields, source);
    const to = this.vertex(fields, target);
    if (this.service >= 0 && /^(false|0(\.0)?)$/i.test(fields.text(this.service)))
      return this.outOfService.add(input.line);
    const edge = this.builder.addEdge(from, to, input.line);
    if (fields.count > 2) this.keepCells(fields, edge);
    if (edge === 0 && this.width === 2 && source === 0 && !this.bipartite)
      this.pairs = { least: 0, most: 1e9, take: (run) => this.addPairs(run) };
    if (dictionary) this.hasDictionaries = true;
    if (dictionary)
      for (const [name, { text, type }] of dictionaryEntries(dictionary))
        this.builder.edgeAttributes.set(edge, name, text, type);
  }

  finish(midLine: boolean): void {
    const { builder, input, layout, sample } = this;
    if (midLine && this.lastShortLine === input.line) throw input.truncated('in the middle of a row');
    this.checker.hashes.settle(builder.ids.column(), input);
    builder.warnings.push(
      ...layout.warnings,
      ...[this.uneven, this.endless, this.outOfService, this.commentedOut, this.checker].flatMap(
        ({ warnings }) => warnings,
      ),
    );
    const undecided = !layout.header && input.options.header === undefined && layout.body.length > 0;
    if (layout.size) checkSizeLine(layout.size, builder, input, this.bipartite);
    else if (undecided && !this.bipartite && this.source === 0 && this.target === 1)
      settleFirstRow(layout.body[0], builder, input);
    if (undecided) this.doubtLoneFirstEdge();
    if (builder.edgeCount === 0) builder.warnings.push('the file lists no edges');
    builder.warnings.push(...checkCommentedSize(sample.comments, builder.edgeCount));
    if (this.bipartite)
      builder.warnings.push(
        'the two sides of this bipartite graph are numbered separately, so their ids were given the prefixes L and R',
      );
    const saysDirected = sample.comments.some(({ text }) => /^(%\s*asym|#\s*directed graph)\b/i.test(text));
    if (saysDirected || layout.directed) builder.directedEdges = builder.edgeCount;
    const network = builder.finish();
    refuseTotals(network, this.totals, input);
    if (sample.separators.delimiter === ',' && layout.header && input.options.delimiter === undefined)
      refuseSplitNumbers(network, layout, this.lastShortLine >= 0, input);
    const { endColumns, ...places } = placesOf(
      layout,
      Array.from(this.columns, (column) => column?.name),
      network,
    );
    const own = this.spaced ? edgeListStyleOf(sample, layout, network, this.hasDictionaries) : undefined;
    const dialect = { ...network.dialect, ...dialectOf(sample, input, network.edgeAttributes), ...places, own };
    input.emit(withLabelsOnNodes({ ...network, endColumns, dialect: unusualIn(dialect) }));
  }

  /** One that follows an empty line, or has lost a comment. */
  private checkOddRow(fields: Fields, commented: boolean): void {
    const { input, layout } = this;
    if (fields.isComment()) return;
    const gap = input.line - this.lastLine;
    // Some files have an empty line after every row.
    if (gap > this.lastGap && layout.header && !layout.certain) refuseSecondTable(fields.texts(), input, input.line);
    this.lastGap = Math.max(1, gap);
    const cutAnEnd = commented && fields.count <= Math.max(...layout.ends) + 1;
    if (cutAnEnd && layout.integerShare < 0.7) throw input.ambiguous(describeHash(fields.line()));
  }

  private addPairs(numbers: Int32Array): void {
    const { ids } = this.builder;
    for (let i = 0; i < numbers.length; i++) numbers[i] = ids.ofNumber(numbers[i]);
    this.builder.addEdges(numbers);
  }

  private takeDictionary(fields: Fields): string | undefined {
    const last = fields.count - 1;
    if (this.layout.header && last < this.width) return undefined;
    const text = isEmptyDictionary(fields, last) ? '' : fields.text(last);
    if (text !== '' && !/^\{['"]/.test(text)) return undefined;
    if (text !== '' && !text.endsWith('}'))
      throw this.input.malformed('the attributes in braces are not closed. The file may be truncated.');
    fields.count--;
    return text;
  }

  /** Passes over what is no edge, and refuses what is half of one. */
  private isEdge(fields: Fields): boolean {
    const { input, source, target } = this;
    if (fields.isComment() && !this.isMarkedEdge(fields)) return false;
    const mayBeRule =
      fields.initial(source) < ZERO ||
      fields.initial(source) === EQUALS ||
      fields.count !== this.width ||
      fields.initial(source) === COLON;
    if ((mayBeRule && isRule(fields.line())) || this.repeatsHeader(fields)) return false;
    const missing = Number(fields.isEmpty(source)) + Number(fields.isEmpty(target));
    if ((missing === 2 && fields.count >= this.width) || this.isFiller(fields, missing)) {
      this.endless.add(input.line);
      return false;
    }
    if (missing > 0) throw this.missingEnd(fields);
    if (fields.count !== this.width) this.checkWidth(fields);
    return true;
  }

  /** A spreadsheet's row of totals, or of units under the header. */
  private isFiller(fields: Fields, missing: number): boolean {
    const { source, target } = this;
    if (fields.initial(source) === DASH && fields.initial(target) === DASH) {
      return (
        fields.text(source) === '-' && fields.text(target) === '-' && !(this.spaced && fields.line().includes('"-"'))
      );
    }
    if (missing > 0) return [0, source, target].some((i) => TOTAL.test(fields.text(i)));
    const mayBeTotal = source > 0 && target > 0 && (fields.initial(0) | 32) === LETTER_T;
    return mayBeTotal && /^totals?:?$/i.test(fields.text(0)) && this.exceedsIds(fields);
  }

  /** A link can be called Total too, but a sum of ids is larger than any of them. */
  private exceedsIds(fields: Fields): boolean {
    const { codes } = this.builder.ids.column();
    return (
      codes.length > 2 &&
      codes.every((code) => code >= 0 && code < Math.max(fields.numbers[this.source], fields.numbers[this.target]))
    );
  }

  private missingEnd(fields: Fields): BiconnectError {
    const fault = `one end of an edge is missing in ${shown(fields.line())}.`;
    if (this.sample.width > 1) return this.input.malformed(fault);
    const advice = 'If this is a list of edges, name what separates the ends with --delimiter.';
    return this.input.malformed(`${fault} ${advice}`, undefined, { option: 'delimiter' });
  }

  /** Whether a line that starts like a comment is a row whose first cell starts so. */
  private isMarkedEdge(fields: Fields): boolean {
    const cells = fields.texts();
    if (cells.length !== this.width || !MARKED_ID.test(cells[0])) return false;
    const startsWithId = this.source === 0 || this.target === 0;
    if (isMarkedRow(cells, this.sample.separators) || (!this.spaced && (!startsWithId || this.markedIds))) return true;
    this.commentedOut.add(this.input.line);
    return false;
  }

  /** As where several exports were joined end to end. */
  private repeatsHeader(fields: Fields): boolean {
    const {
      layout: { header },
      target,
    } = this;
    // Most rows are told apart without making a string.
    if (
      !header ||
      fields.ends[target] - fields.starts[target] !== this.targetName.length ||
      fields.initial(target) !== this.targetName[0]
    )
      return false;
    return fields.line().trim() === header.text.trim();
  }

  private checkWidth(fields: Fields): void {
    const { input, layout, width } = this;
    const cells = fields.texts();
    if (cells.length > width) {
      const splitsNumber = cells.length > this.sample.width && /\d,\d{3}\b/.test(fields.line());
      if (!splitsNumber && !cells.slice(width).some(Boolean)) return;
      if (splitsNumber || layout.header) {
        const counts = `the row has ${cells.length} cells, but the ${layout.header ? 'header has' : 'others have'} ${width}`;
        throw input.malformed(`${counts}. A name or a number that holds the delimiter needs quotes.`);
      }
    } else {
      // With an end left out, the weight slides into its place.
      const slid = cells[Math.max(this.source, this.target)];
      const unlikeIds = layout.integerShare >= 0.7 ? !INTEGER.test(slid) : layout.integerShare < 0.3;
      if (NUMBER.test(slid) && unlikeIds) throw this.missingEnd(fields);
      this.lastShortLine = input.line;
    }
    this.uneven.add(input.line);
  }

  private vertex(fields: Fields, column: number): number {
    const { ids } = this.builder;
    if (this.bipartite) return ids.ofText((column === this.source ? 'L' : 'R') + fields.text(column));
    if (fields.numbers[column] >= 0) return ids.ofNumber(fields.numbers[column]);
    const known = ids.size;
    const guarded = !this.spaced && mayBeGuarded(fields.initial(column)) ? unguarded(fields.text(column)) : undefined;
    const vertex =
      guarded === undefined
        ? ids.ofBytes(fields.bytes, fields.starts[column], fields.ends[column])
        : ids.ofText(guarded);
    if (vertex < known) return vertex;
    const id = guarded ?? fields.text(column);
    this.checker.check(id, () => fields.line());
    if (this.width > 2 && !this.spaced && TOTAL.test(id) && !this.isSingledOut(id, fields)) this.totals.push(vertex);
    return vertex;
  }

  /** In quotes, in a table that does not quote all its text. */
  private isSingledOut(id: string, fields: Fields): boolean {
    return fields.line().includes(`"${id}"`) && !/^"[^]*"$/.test(this.layout.header?.text ?? '');
  }

  private columnAt(i: number): AttributeColumn | undefined {
    if (i < 0 || i === this.source || i === this.target) return undefined;
    return (this.columns[i] ??= this.builder.edgeAttributes.column(
      this.layout.names[i] ?? (i === 2 && !this.layout.header ? 'weight' : `column${i + 1}`),
    ));
  }

  private keepCells(fields: Fields, edge: number): void {
    for (let i = 0; i < fields.count; i++) {
      const column = fields.isEmpty(i) ? undefined : this.columnAt(i);
      if (!column) continue;
      if (!this.spaced && mayBeGuarded(fields.initial(i))) column.set(edge, unguarded(fields.text(i)), 'string');
      else column.setBytes(edge, fields.bytes, fields.starts[i], fields.ends[i]);
      // Gephi's way to give a direction.
      if (column.name.length === 4 && /^type$/i.test(column.name) && /^directed$/i.test(fields.text(i)))
        this.builder.directedEdges++;
    }
  }

  /** A header with unknown names reads as an edge that touches no other. */
  private doubtLoneFirstEdge(): void {
    const { text, line, cells } = this.layout.body[0];
    const ends = this.builder.ends.view();
    if (ends.length < 6 || !/\p{L}{2}/u.test(cells.slice(0, 2).join(' ')) || ends.some((v, i) => i > 1 && v < 2))
      return;
    this.builder.warnings.push(
      `took ${shown(text)} on line ${line} for an edge, which touches no other: if it is a header or a title, use --header`,
    );
  }
}
