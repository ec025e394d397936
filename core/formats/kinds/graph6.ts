import { BiconnectError } from '../../base/errors';
import { counted } from '../../base/wording';
import { IntList } from '../../graph/int-list';
import { CountingIds } from '../../network/ids';
import { numberedNetwork, type Network } from '../../network/network';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';

// Brendan McKay's graph6, sparse6 and digraph6: a graph a line, six bits a character.

const BANNER = /^>>(graph|sparse|digraph)6<</;
const [SPARSE, DIRECTED, INCREMENTAL, BANNER_START] = [':', '&', ';', '>'].map((mark) => mark.charCodeAt(0));
const [LOWEST, HIGHEST] = [63, 126];

/** The vertex count, and where the bits after it start. The count is NaN if the line ends inside it. */
function readOrder(bytes: Uint8Array, at: number, end: number): [order: number, next: number] {
  const marks = bytes[at] !== HIGHEST ? 0 : bytes[at + 1] !== HIGHEST ? 1 : 2;
  const next = at + marks + [1, 3, 6][marks];
  let order = 0;
  for (let i = at + marks; i < next; i++) order = order * 64 + bytes[i] - LOWEST;
  return [next <= end ? order : NaN, next];
}

function matrixCharacters(order: number, directed: boolean): number {
  return Math.ceil((directed ? order * order : (order * (order - 1)) / 2) / 6);
}

class Graph6Reader implements LineReader {
  private readonly ends = new IntList();

  /** `alone`: the file is known to hold one graph, which then has the file's name. Otherwise each is called name#line. */
  constructor(
    private readonly input: Input,
    private readonly alone: boolean,
  ) {}

  line(fields: Fields): void {
    if (!fields.dropComment()) return;
    const { input } = this;
    const banner = fields.initial(0) === BANNER_START ? (BANNER.exec(fields.text(0))?.[0].length ?? 0) : 0;
    if (fields.count === 1 && fields.starts[0] + banner === fields.ends[0]) return;
    const name = this.alone ? input.name : `${input.name}#${input.line}`;
    try {
      if (fields.count > 1) throw input.malformed('a graph6 or sparse6 line cannot hold spaces.');
      input.found.push(this.decode(name, fields.bytes, fields.starts[0] + banner, fields.ends[0]));
    } catch (error) {
      if (!(error instanceof BiconnectError)) throw error;
      input.found.push({ name, error });
    }
  }

  finish(): void {}

  private decode(name: string, bytes: Buffer, start: number, end: number): Network {
    const { input, ends } = this;
    const kind = bytes[start];
    if (kind === INCREMENTAL)
      throw input.malformed('incremental sparse6 is not supported. Convert it with nauty-copyg -s.');
    const from = kind === SPARSE || kind === DIRECTED ? start + 1 : start;
    for (let i = from; i < end; i++) {
      if (bytes[i] < LOWEST || bytes[i] > HIGHEST)
        throw input.malformed(`character ${i - start + 1} is not one that graph6 or sparse6 uses.`);
    }
    const [order, at] = readOrder(bytes, from, end);
    if (Number.isNaN(order)) throw input.malformed('the line ends inside its vertex count. It may be truncated.');
    input.checkSize(order);
    ends.length = 0;
    if (kind === SPARSE) this.readSparse(order, bytes, at, end);
    else this.readMatrix(order, bytes, at, end, kind === DIRECTED);
    if (from === start) return numberedNetwork(name, { vertexCount: order, ends: ends.toArray() });
    const builder = new NetworkBuilder(input);
    builder.ends.append(ends.view());
    if (kind === DIRECTED) builder.directedEdges = builder.edgeCount;
    return { ...builder.finish(new CountingIds(order, 0)), name };
  }

  private readMatrix(order: number, bytes: Buffer, at: number, end: number, directed: boolean): void {
    const needed = matrixCharacters(order, directed);
    if (end - at !== needed) {
      throw this.input.malformed(
        `a graph of ${order} vertices takes ${counted(needed, 'character')} after its size, but the line has ${end - at}.`,
      );
    }
    for (let v = 0, bit = 0; v < order; v++) {
      for (let u = 0; u < (directed ? order : v); u++, bit++) {
        if (bitAt(bytes, at, bit) === 1) this.add(u, v);
      }
    }
  }

  private readSparse(order: number, bytes: Buffer, at: number, end: number): void {
    const width = order <= 1 ? 0 : 32 - Math.clz32(order - 1);
    const bits = 6 * (end - at);
    let bit = 0;
    for (let v = 0; bit + width < bits;) {
      const before = bit;
      v += bitAt(bytes, at, bit++);
      let x = 0;
      for (let i = 0; i < width; i++) x = 2 * x + bitAt(bytes, at, bit++);
      if (v >= order || x >= order) {
        bit = before;
        break;
      }
      if (x > v) v = x;
      else this.add(x, v);
    }
    // What is left must be padding: at most a character, and all ones but perhaps the first.
    let padding = bits - bit <= 6;
    for (let i = bit + 1; padding && i < bits; i++) padding = bitAt(bytes, at, i) === 1;
    if (!padding)
      throw this.input.malformed(
        'the sparse6 line ends in the middle of an edge, or names a vertex that it does not have.',
      );
  }

  private add(u: number, v: number): void {
    if (this.ends.length >= 2 * this.input.limits.edges) throw this.input.tooMuch('edges');
    this.ends.push(u);
    this.ends.push(v);
  }
}

function bitAt(bytes: Buffer, start: number, bit: number): number {
  return ((bytes[start + Math.floor(bit / 6)] - LOWEST) >> (5 - (bit % 6))) & 1;
}

function isGraph6(line: string, cutShort: boolean): boolean {
  if (BANNER.test(line) || /^:[?-~]+$/.test(line)) return true;
  if (!/^&?[?-~]+$/.test(line)) return false;
  const directed = line.startsWith('&');
  const [order, at] = readOrder(Buffer.from(line.slice(0, 10)), directed ? 1 : 0, line.length);
  const length = at + matrixCharacters(order, directed);
  return line.length === length || (cutShort && line.startsWith('~') && line.length < length);
}

/** Whether the first line alone settles it. One with a bar could be a table's row. */
export function startsWithGraph6(head: Head): boolean {
  return (
    isGraph6(head.first, false) &&
    (!head.first.includes('|') || head.content.filter(({ text }) => isGraph6(text, false)).length > 8)
  );
}

function recognises(head: Head, hinted: boolean): boolean {
  const sample = head.content.slice(0, 50);
  const cutShort = !head.complete && sample.length === 1;
  const fitting = sample.filter(({ text }) => isGraph6(text, cutShort)).length;
  if (hinted) return fitting > 0 || sample.every(({ text }) => !/[\s,]/.test(text));
  return fitting > sample.length / 2 || (fitting > 0 && sample.every(({ text }) => !/[\s,;|]/.test(text)));
}

export const graph6: Format = {
  name: 'graph6',
  aliases: ['sparse6', 'digraph6', 'g6', 's6'],
  extensions: ['g6', 's6', 'd6', 'graph6', 'sparse6'],
  recognises,
  open: (input, head) => lineParser(input, new Graph6Reader(input, head.complete && head.content.length === 1)),
};
