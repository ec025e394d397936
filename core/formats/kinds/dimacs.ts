import { shown } from '../../base/wording';
import { CountingIds, runsFromOne } from '../../network/ids';
import type { Network, TextColumn } from '../../network/network';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import type { PairSink } from '../input/pairs';
import { NetworkBuilder } from '../store/builder';

/** DIMACS numbers its vertices 1 … n. Other ids travel in comments after this one, a line `c id 1 "Oslo"` for each vertex. */
const IDS_FOLLOW = 'c biconnect ids 1';
const [ARC, COMMENT, EDGE, PROBLEM] = ['a', 'c', 'e', 'p'].map((letter) => letter.charCodeAt(0));
/** Lines that describe vertices or the generator, and hold no edge. */
const OTHER_LINES = /^[ndvxst]$/i;

class DimacsReader implements LineReader {
  pairs: PairSink | undefined;
  private readonly builder: NetworkBuilder;
  private header: { vertices: number; edges: number; line: number } | undefined;
  private hasIds = false;

  constructor(private readonly input: Input) {
    this.builder = new NetworkBuilder(input);
  }

  line(fields: Fields): void {
    if (!fields.dropComment()) return;
    if (fields.numbers[0] >= 0) return this.edge(fields, 0);
    const letter = fields.initial(0) | 32;
    const alone = fields.ends[0] - fields.starts[0] === 1;
    if (letter === COMMENT) this.comment(fields.line().trim());
    else if (alone && letter === PROBLEM) this.problem(fields);
    else if (alone && (letter === EDGE || letter === ARC)) this.edge(fields, 1, letter === ARC);
    else if (/^\d/.test(fields.text(0))) this.edge(fields, 0);
    else if (!OTHER_LINES.test(fields.text(0)))
      throw this.input.malformed(`a DIMACS line cannot start with ${shown(fields.text(0))}.`);
  }

  finish(): void {
    const { header, builder, input } = this;
    if (!header) throw input.truncated('without a problem line such as "p edge 10 15"');
    const listed = builder.edgeCount;
    const claim = `the header on line ${header.line} promises ${header.edges} edges, but the file lists ${listed}`;
    // Some published instances count each edge twice and list it once; others do the reverse.
    if (listed > 0 && header.edges === 2 * listed)
      builder.warnings.push(`${claim}: either it counts each edge twice, or half of the file is missing`);
    else if (listed < header.edges) throw input.malformed(`${claim}. It may be truncated.`);
    const network = builder.finish(this.ids(header.vertices));
    if (listed > header.edges && network.graph.ends.length !== 2 * header.edges) throw input.malformed(`${claim}.`);
    input.emit(network);
  }

  private ids(vertices: number): TextColumn {
    if (!this.hasIds) return new CountingIds(vertices, 1);
    const ids = this.builder.ids.column();
    if (ids.length !== vertices)
      throw this.input.malformed(`the "c id" lines name ${ids.length} vertices, but the header promises ${vertices}.`);
    return ids;
  }

  private problem(fields: Fields): void {
    if (this.header) throw this.input.malformed(`a second problem line follows the one on line ${this.header.line}.`);
    const at = /^\d/.test(fields.text(1)) ? 1 : 2;
    if (/^w?cnf$/i.test(fields.text(1)))
      throw this.input.error('unknown-format', 'this is a DIMACS formula, not a graph.');
    // PACE's two-layer graphs give the size of each layer.
    const layers = fields.text(1) === 'ocr' ? 2 : 1;
    const vertices =
      fields.whole(at, 'the number of vertices') + (layers === 2 ? fields.whole(at + 1, 'the number of vertices') : 0);
    this.header = { vertices, edges: fields.whole(at + layers, 'the number of edges'), line: this.input.line };
    this.input.checkSize(vertices, this.header.edges);
    const take = (numbers: Int32Array): void => {
      for (let i = 0; i < numbers.length; i++) numbers[i]--;
      this.builder.addEdges(numbers);
    };
    this.pairs = { least: 1, most: vertices, take };
  }

  private edge(fields: Fields, at: number, directed: boolean = false): void {
    const { header, builder } = this;
    if (!header) throw this.input.malformed('an edge comes before the problem line, such as "p edge 10 15".');
    const edge = builder.addEdge(
      fields.vertex(at, header.vertices),
      fields.vertex(at + 1, header.vertices),
      this.input.line,
    );
    if (directed) builder.directedEdges++;
    const last = fields.count - 1;
    if (last > at + 1)
      builder.edgeAttributes.column('weight')?.setBytes(edge, fields.bytes, fields.starts[last], fields.ends[last]);
  }

  private comment(text: string): void {
    if (text.startsWith('c biconnect ids ')) {
      if (text !== IDS_FOLLOW)
        throw this.input.error('unsupported-version', 'the ids were written by a later release. Upgrade biconnect.');
      this.hasIds = true;
    } else if (this.hasIds && text.startsWith('c id ')) {
      const [, number, id] = /^c id (\d+) (".*")$/s.exec(text) ?? [];
      const vertex = this.builder.ids.size;
      if (Number(number) !== vertex + 1)
        throw this.input.malformed(`expected the id of vertex ${vertex + 1}, in quotes.`);
      this.builder.declare(this.unquote(id));
    }
  }

  private unquote(quoted: string): string {
    try {
      return JSON.parse(quoted) as string;
    } catch {
      throw this.input.malformed(`${shown(quoted)} is not a quoted id.`);
    }
  }
}

function recognises(head: Head, hinted: boolean): boolean {
  const [first, second] = head.content.filter(({ text }) => !/^c/i.test(text)).map(({ text }) => text);
  if (first === undefined)
    return (
      head.content.length > 0 && (hinted || !head.complete) && head.content.every(({ text }) => /^c(\s|$)/.test(text))
    );
  if (/^p\s+[a-z][\w-]*\s+\d+\s+\d+/i.test(first))
    return second === undefined || /^([a-z]\s+)?\d/i.test(second) || hinted || !/^\S+\s+[a-z]/i.test(second);
  if (/^p\s+\d+\s+\d+$/i.test(first)) return second === undefined || /^([aen]\s+)?\d/i.test(second);
  // A damaged header is reported as such, not read as an edge between "p" and "edge".
  return /^p\s+(edges?|col|sp|tw|max)\b/i.test(first)
    ? /^([ae]\s+)?\d+\s+\d/.test(second ?? '1 1')
    : hinted && /^[ae]\s+\d+\s+\d/.test(first);
}

function* write({ graph, ids, edgeAttributes, dialect }: Network, edges: Int32Array): Iterable<string> {
  const ownNumbers = runsFromOne(ids);
  const numberOf = (v: number): string | number => (ownNumbers ? ids.get(v) : v + 1);
  const weights = edgeAttributes.find(
    ({ name, type }) => name.toLowerCase() === 'weight' && (type === 'integer' || type === 'number'),
  );
  const [problem, letter] = dialect?.directed ? ['sp', 'a'] : ['edge', 'e'];
  yield `p ${problem} ${graph.vertexCount} ${edges.length}\n`;
  if (!ownNumbers) {
    yield `${IDS_FOLLOW}\n`;
    for (let v = 0; v < graph.vertexCount; v++) yield `c id ${v + 1} ${JSON.stringify(ids.get(v))}\n`;
  }
  for (const e of edges) {
    const weight = weights?.get(e);
    const ends = `${numberOf(graph.ends[2 * e])} ${numberOf(graph.ends[2 * e + 1])}`;
    yield `${letter} ${ends}${weight === undefined ? '' : ` ${weight}`}\n`;
  }
}

export const dimacs: Format = {
  name: 'dimacs',
  aliases: ['pace', 'col', 'gr'],
  extensions: ['dimacs', 'col', 'gr', 'clq', 'dmf', 'dim'],
  recognises,
  open: (input) => lineParser(input, new DimacsReader(input)),
  write,
};
