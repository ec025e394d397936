import { shown } from '../../base/wording';
import type { Format } from '../format';
import { lineParser, type Fields, type LineReader } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { required, rootElement, xmlParser, type XmlAttributes, type XmlReader } from '../input/xml';
import { NetworkBuilder } from '../store/builder';

// SNDlib's networks, as XML and in its native format. Demands look much like links, and are not read.

const LONGEST_LINE = 2 ** 20;
const GEOGRAPHIC = ['longitude', 'latitude'];
/** The numbers after a link's ends, in the native format. */
const LINK_NUMBERS = ['preInstalledCapacity', 'preInstalledCapacityCost', 'routingCost', 'setupCost'];

class SndlibXmlReader implements XmlReader {
  private readonly builder: NetworkBuilder;
  private axes = GEOGRAPHIC;
  private vertex = 0;
  private link = new Map<string, string | undefined>();
  private hasLinks = false;

  constructor(private readonly input: Input) {
    this.builder = new NetworkBuilder(input);
  }

  open(name: string, attributes: XmlAttributes, path: readonly string[]): void {
    if (name === 'nodes' && attributes.coordinatesType === 'pixel') this.axes = ['x', 'y'];
    else if (name === 'node' && path.at(-1) === 'nodes')
      this.vertex = this.builder.declare(required(this.input, name, attributes, 'id'));
    else if (name === 'links') this.hasLinks = true;
    else if (name === 'link') this.link = new Map([['id', attributes.id]]);
  }

  close(name: string, text: string, path: readonly string[]): void {
    const parent = path.at(-1);
    if (parent === 'coordinates' && path.at(-2) === 'node')
      this.builder.vertexAttributes.set(this.vertex, this.axes[name === 'x' ? 0 : 1], text.trim());
    else if (parent === 'link')
      this.link.set(LINK_NUMBERS.find((known) => known.toLowerCase() === name) ?? name, text.trim());
    else if (parent === 'preinstalledmodule') this.link.set(LINK_NUMBERS[name === 'capacity' ? 0 : 1], text.trim());
    else if (parent === 'links' && name === 'link') this.closeLink();
  }

  finish(): void {
    if (!this.hasLinks) throw this.input.malformed('the file holds no <links>, so it is not an SNDlib network.');
    this.input.emit(this.builder.finish());
  }

  private closeLink(): void {
    const { builder, link } = this;
    const [source, target] = [link.get('source'), link.get('target')];
    if (!source || !target) throw this.input.malformed('this <link> lacks its source or its target.');
    const edge = builder.addEdge(builder.mention(source), builder.mention(target));
    for (const [name, text] of link)
      if (text && name !== 'source' && name !== 'target') builder.edgeAttributes.set(edge, name, text);
  }
}

class SndlibNativeReader implements LineReader {
  private readonly builder: NetworkBuilder;
  private section = '';
  private depth = 0;
  private hasLinks = false;

  constructor(private readonly input: Input) {
    this.builder = new NetworkBuilder(input);
  }

  line(fields: Fields): void {
    const { input } = this;
    if (!fields.dropComment() || (this.depth === 0 && fields.text(0).startsWith('?'))) return;
    if (fields.line().length > LONGEST_LINE)
      throw input.error('limit-exceeded', `a line can have at most ${LONGEST_LINE} characters here.`);
    const words =
      fields
        .texts()
        .join(' ')
        .match(/[()]|[^\s()]+/g) ?? [];
    const change = words.filter((word) => word === '(').length - words.filter((word) => word === ')').length;
    if (this.depth === 0) {
      if (words[1] !== '(' || words.length > (change === 0 ? 3 : 2)) {
        throw input.malformed(`expected a section such as "LINKS (", but found ${shown(fields.line())}.`);
      }
      this.section = words[0]!.toUpperCase();
      this.hasLinks ||= this.section === 'LINKS';
    } else if (words.join() !== ')' && (this.section === 'NODES' || this.section === 'LINKS')) {
      if (change !== 0) throw input.malformed('the brackets on this line do not match. The file may be truncated.');
      if (this.section === 'NODES') this.readNode(words);
      else this.readLink(words);
    }
    this.depth += change;
    if (this.depth < 0) throw input.malformed('a ")" closes nothing.');
  }

  finish(): void {
    if (this.depth > 0) throw this.input.truncated(`inside the section ${shown(this.section)}`);
    if (!this.hasLinks) throw this.input.truncated('without a section of LINKS');
    this.input.emit(this.builder.finish());
  }

  private readNode([id, , ...place]: string[]): void {
    const vertex = this.builder.declare(id);
    if (place.length === 3) GEOGRAPHIC.forEach((axis, i) => this.builder.vertexAttributes.set(vertex, axis, place[i]));
  }

  private readLink([id, opening, source, target, closing, ...numbers]: string[]): void {
    const { builder } = this;
    if (opening !== '(' || closing !== ')' || /[()]/.test(source + target))
      throw this.input.malformed('expected a link such as "L1 ( A B )": one end may be missing.');
    const edge = builder.addEdge(builder.mention(source), builder.mention(target));
    builder.edgeAttributes.set(edge, 'id', id);
    for (let i = 0; i < LINK_NUMBERS.length && i < numbers.length && numbers[i] !== '('; i++)
      builder.edgeAttributes.set(edge, LINK_NUMBERS[i], numbers[i]);
  }
}

function recognises(head: Head): boolean {
  return (
    /^(\?SNDlib|(META|NODES)\s*\($)/i.test(head.first) ||
    (rootElement(head) === 'network' && /sndlib|networkStructure/i.test(head.text))
  );
}

export const sndlib: Format = {
  name: 'sndlib',
  extensions: [],
  recognises,
  open: (input, head) =>
    head.first.startsWith('<')
      ? xmlParser(input, new SndlibXmlReader(input))
      : lineParser(input, new SndlibNativeReader(input)),
};
