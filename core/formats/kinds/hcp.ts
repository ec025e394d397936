import { counted, shown } from '../../base/wording';
import { CountingIds } from '../../network/ids';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';

// TSPLIB's Hamiltonian cycle problems.

const KEYWORD = /^(NAME|TYPE|COMMENT|DIMENSION|EDGE_DATA_FORMAT)\s*:/i;

class HcpReader implements LineReader {
  private readonly builder: NetworkBuilder;
  private dimension: number | undefined;
  private adjacencyLists = false;
  private section: 'edges' | 'fixed' | 'places' | undefined;
  private hasEdges = false;
  /** The first end of the edge or the list being read, or -1. Line breaks mean nothing inside a list of neighbours. */
  private from = -1;
  private fixedEnds = 0;

  constructor(private readonly input: Input) {
    this.builder = new NetworkBuilder(input);
  }

  line(fields: Fields): void {
    if (!fields.dropComment()) return;
    if (fields.numbers[0] < 0 && !/^[-+\d]/.test(fields.text(0))) return this.keyword(fields.line().trim());
    const { dimension, input } = this;
    if (this.section === undefined || dimension === undefined)
      throw input.malformed('numbers stand outside a section such as EDGE_DATA_SECTION.');
    if (this.section === 'places') {
      for (const i of [1, 2])
        this.builder.vertexAttributes.set(fields.vertex(0, dimension), i === 1 ? 'x' : 'y', fields.text(i));
      return;
    }
    for (let i = 0; i < fields.count && this.section; i++)
      this.number(fields.numbers[i] < 0 && fields.text(i) === '-1' ? -1 : fields.vertex(i, dimension));
    if (this.from >= 0 && !this.adjacencyLists) throw input.malformed('one end of an edge is missing.');
  }

  finish(): void {
    const { builder, input, dimension } = this;
    if (dimension === undefined || !this.hasEdges) throw input.truncated('before its EDGE_DATA_SECTION');
    if (this.section === 'edges' || this.section === 'fixed')
      throw input.truncated('without the -1 that closes its list of edges');
    if (this.fixedEnds > 0)
      builder.warnings.push(
        `ignored ${counted(this.fixedEnds >> 1, 'fixed edge')}: fixed edges are not forced into the answer`,
      );
    input.emit(builder.finish(new CountingIds(dimension, 1)));
  }

  private number(vertex: number): void {
    const { from } = this;
    if (vertex < 0 && from >= 0 && !this.adjacencyLists) throw this.input.malformed('one end of an edge is missing.');
    if (vertex < 0 && from < 0) this.section = undefined;
    else if (this.section === 'fixed') this.fixedEnds++;
    else if (vertex < 0 || from < 0) this.from = vertex;
    else {
      this.builder.addEdge(from, vertex);
      if (!this.adjacencyLists) this.from = -1;
    }
  }

  private keyword(text: string): void {
    const { input } = this;
    const [, word = '', value = ''] = /^(\w*)\s*:?\s*(.*)$/s.exec(text) ?? [];
    const key = word.toUpperCase();
    if (this.section === 'edges' && !/^(EOF|\w+_SECTION|FIXED_EDGES)$/.test(key))
      throw input.malformed(`expected an edge, but found ${shown(text)}.`);
    this.section = undefined;
    if (key === 'DIMENSION') {
      if (!/^\d+$/.test(value) || this.dimension !== undefined)
        throw input.malformed(`expected one DIMENSION, a whole number, but found ${shown(value)}.`);
      input.checkSize((this.dimension = Number(value)));
    } else if (key === 'EDGE_DATA_FORMAT') {
      this.adjacencyLists = /^ADJ_LIST/i.test(value);
    } else if (key === 'EDGE_DATA_SECTION') {
      if (this.dimension === undefined) throw input.malformed('the edges come before any DIMENSION.');
      [this.section, this.hasEdges] = ['edges', true];
    } else if (key.startsWith('FIXED_EDGES')) {
      this.section = 'fixed';
    } else if (key === 'NODE_COORD_SECTION' || key === 'DISPLAY_DATA_SECTION') {
      this.section = 'places';
    } else if (key === 'TYPE' && !/^HCP/i.test(value)) {
      const read = 'Only HCP is read, and TSP with an EDGE_WEIGHT_TYPE.';
      throw input.error('unknown-format', `this TSPLIB file has the type ${shown(value)}. ${read}`);
    }
  }
}

export const hcp: Format = {
  name: 'hcp',
  aliases: ['tsplib'],
  extensions: ['hcp'],
  recognises: (head, hinted) =>
    KEYWORD.test(head.first) &&
    (hinted || head.content.slice(0, 50).some(({ text }) => /^(DIMENSION\s*:?\s*\d|TYPE\s*:\s*HCP)/i.test(text))),
  open: (input) => lineParser(input, new HcpReader(input)),
};
