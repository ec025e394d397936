import { counted, shown } from '../../base/wording';
import { IntList } from '../../graph/int-list';
import { CountingIds } from '../../network/ids';
import { TextList } from '../../network/texts';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { saysOnlyLinksFollow } from '../table/sample';

function notMetis(input: Input, fault: string, line?: number): Error {
  return input.malformed(`${fault}. If this is not a METIS file, name its --format.`, line, { option: 'format' });
}

interface Header {
  readonly vertices: number;
  readonly edges: number;
  /** How many numbers of a row (the vertex's size and weights) come before its neighbours. */
  readonly leading: number;
  /** 2 if a weight follows each neighbour, else 1. */
  readonly stride: number;
}

/** Reads "n m [fmt [ncon]]". */
function parseHeader(words: string[]): Header | undefined {
  if (!/^\d+ \d+( 0?[01]{1,3}( \d+)?)?$/.test(words.join(' '))) return undefined;
  const [size, vertexWeights, edgeWeights] = [...(words[2] ?? '').padStart(3, '0').slice(-3)].map(Number);
  return {
    vertices: Number(words[0]),
    edges: Number(words[1]),
    leading: size + vertexWeights * Number(words[3] ?? 1),
    stride: 1 + edgeWeights,
  };
}

class MetisReader implements LineReader {
  private header: Header | undefined;
  private headerLine = 0;
  /** Rows so far, blank ones included. */
  private rowCount = 0;
  /** For each row that is not blank: its place among all rows, its line, and where its neighbours end. */
  private readonly places = new IntList();
  private readonly lines = new IntList();
  private readonly rowEnds = new IntList();
  private readonly neighbours = new IntList();
  private readonly weights = new TextList();

  constructor(private readonly input: Input) {}

  line(fields: Fields): void {
    if (fields.count === 0) this.rowCount++;
    else if (!fields.dropComment()) return;
    else if (this.header) this.row(fields, this.header);
    else this.start(fields);
  }

  finish(): void {
    const { header, input } = this;
    if (!header) throw input.truncated('before its METIS header');
    const owners = this.rowOwners(header);
    const builder = new NetworkBuilder(input);
    const { items } = this.neighbours;
    let loops = 0;
    this.checkSymmetry(header, owners);
    for (let row = 0, at = 0; row < owners.length; row++) {
      for (const u = owners[row]; at < this.rowEnds.items[row]; at++) {
        if (items[at] < u) continue;
        if (items[at] === u) loops++;
        const edge = builder.addEdge(u, items[at]);
        const { bytes, starts } = this.weights;
        if (header.stride === 2)
          builder.edgeAttributes.column('weight')?.setBytes(edge, bytes, starts.items[at], starts.items[at + 1]);
      }
    }
    // Writers differ on whether a loop counts, and some count both directions of an edge.
    if (
      ![builder.edgeCount, builder.edgeCount - loops, this.neighbours.length >> 1, this.neighbours.length].includes(
        header.edges,
      )
    ) {
      throw notMetis(
        input,
        `the header promises ${header.edges} edges, but the rows list ${builder.edgeCount}`,
        this.headerLine,
      );
    }
    if (this.rowCount < header.vertices) {
      const missing = counted(header.vertices - this.rowCount, 'vertex', 'vertices');
      builder.warnings.push(
        `the file ends on line ${input.line} without rows for the last ${missing}, which were taken to be isolated`,
      );
    }
    input.emit(builder.finish(new CountingIds(header.vertices, 1)));
  }

  private start(fields: Fields): void {
    this.header = parseHeader(Array.from({ length: Math.min(fields.count, 5) }, (_, i) => fields.text(i)));
    if (!this.header)
      throw notMetis(this.input, `expected a METIS header such as "10 15", but found ${shown(fields.line())}`);
    this.input.checkSize(this.header.vertices, this.header.edges);
    this.headerLine = this.input.line;
    this.rowCount = 0;
  }

  private row(fields: Fields, { vertices, leading, stride }: Header): void {
    const { input } = this;
    if (this.places.length === vertices)
      throw notMetis(input, `there are more rows than the header's ${vertices} vertices`);
    if (fields.count < leading || (fields.count - leading) % stride !== 0)
      throw input.malformed('the row lacks a weight that the header promises.');
    for (let i = leading; i < fields.count; i += stride) {
      this.neighbours.push(fields.vertex(i, vertices));
      if (stride === 2) this.weights.pushBytes(fields.bytes, fields.starts[i + 1], fields.ends[i + 1]);
    }
    if (this.neighbours.length > 2 * input.limits.edges) throw input.tooMuch('edges');
    this.places.push(this.rowCount++);
    this.lines.push(input.line);
    this.rowEnds.push(this.neighbours.length);
  }

  /**
   * The vertex of each row. A blank line may be an isolated vertex or a stray, but in a sound file the rows that are not blank
   * belong to exactly the vertices that some row names.
   */
  private rowOwners({ vertices, edges, leading }: Header): Int32Array {
    const rows = this.places.length;
    if (rows === vertices) return this.places.view().map((_, row) => row);
    const named = new Uint8Array(vertices);
    for (const v of this.neighbours.view()) named[v] = 1;
    const owners = new IntList();
    for (let v = 0; v < vertices; v++) if (named[v] === 1) owners.push(v);
    if (leading === 0 && owners.length === rows && this.neighbours.length >= edges) return owners.view();
    if (this.rowCount < vertices || leading > 0) {
      throw this.input.truncated(
        `after ${counted(leading > 0 ? rows : this.rowCount, 'row')}, where its METIS header promises ${vertices}`,
      );
    }
    const surplus = this.places.view().findIndex((place) => place >= vertices);
    if (surplus >= 0)
      throw notMetis(
        this.input,
        `there are more rows than the header's ${vertices} vertices`,
        this.lines.items[surplus],
      );
    return this.places.view();
  }

  /** Each vertex must be named by the vertices that it names. Compares a hash of the two lists. */
  private checkSymmetry({ vertices }: Header, owners: Int32Array): void {
    const { items } = this.neighbours;
    const balance = new Int32Array(vertices);
    for (let row = 0, at = 0; row < owners.length; row++) {
      for (const u = owners[row]; at < this.rowEnds.items[row]; at++) {
        balance[u] += scramble(items[at]);
        balance[items[at]] -= scramble(u);
      }
    }
    const odd = balance.findIndex((sum) => sum !== 0);
    if (odd < 0) return;
    const line =
      this.lines.items[
        Math.max(
          0,
          owners.findLastIndex((owner) => owner <= odd),
        )
      ];
    throw notMetis(this.input, `the neighbours of vertex ${odd + 1} are not the vertices whose rows list it`, line);
  }
}

function scramble(v: number): number {
  const product = Math.imul(v + 1, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b);
}

/** How the pairs of vertices whose rows are both in sight bear out that every edge is listed twice. */
function mutualPairs(lists: Map<number, Set<number>>, lastRow: number): { mutual: number; oneSided: number } {
  const tally = { mutual: 0, oneSided: 0 };
  for (const [u, list] of lists)
    for (const v of list) if (v !== u && v <= lastRow) tally[lists.get(v)?.has(u) ? 'mutual' : 'oneSided']++;
  return tally;
}

/** METIS has no signature, and a file of it can pass for an edge list. So this checks how well the rows fit the header. */
function recognises(head: Head, hinted: boolean): boolean {
  const wordsOf = (text: string): string[] => text.replace(/\s[%#].*/, '').split(/\s+/);
  const first = wordsOf(head.first);
  const header = parseHeader(first);
  if (!header || saysOnlyLinksFollow(head)) return false;
  const rows = head.content.slice(1).map(({ text }) => wordsOf(text));
  const { vertices, edges, leading, stride } = header;
  const lists = rows.map((row) => row.filter((_, i) => i >= leading && (i - leading) % stride === 0).map(Number));
  const inRange =
    rows.length <= vertices && lists.every((list) => list.every((v) => Number.isInteger(v) && v >= 1 && v <= vertices));
  const width = rows[0]?.length ?? 0;
  const even = rows.every((row) => row.length === width);
  const addsUp = lists.length > 0 && lists[0].length * vertices === 2 * edges;

  const comments = new Set(head.lines.map(({ number }) => number));
  for (const { number } of head.content) comments.delete(number);
  const byLine = new Map<number, Set<number>>();
  let place = 0;
  head.content.slice(1).forEach(({ number }, i) => {
    for (let line = head.content[i].number + 1; line <= number; line++) if (!comments.has(line)) place++;
    byLine.set(place, new Set(lists[i]));
  });
  const readings = [
    mutualPairs(byLine, place),
    mutualPairs(new Map(lists.map((list, i) => [i + 1, new Set(list)])), lists.length),
  ];
  const sound = inRange ? readings.find(({ oneSided }) => oneSided === 0) : undefined;

  if (hinted) return sound !== undefined || !even || addsUp || (width !== 2 && width !== 3);
  if (!even)
    return (
      sound !== undefined || (rows.length <= vertices && readings.some(({ mutual, oneSided }) => mutual > 2 * oneSided))
    );
  return sound !== undefined && (sound.mutual > 0 ? addsUp || width !== first.length : addsUp && !head.complete);
}

export const metis: Format = {
  name: 'metis',
  aliases: ['chaco'],
  extensions: ['graph', 'metis', 'mgraph', 'chaco'],
  recognises,
  open: (input) => lineParser(input, new MetisReader(input)),
};
