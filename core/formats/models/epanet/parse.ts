// EPANET's input file, as far as it describes the network and its map.
import { shown } from '../../../base/wording';
import { LINE_BREAK } from '../../input/head';
import type { Input } from '../../input/input';
import { areInDegrees, mayBeInDegrees, type MeasuredLine, type Point } from '../model';

export interface WaterNode {
  readonly type: 'junction' | 'reservoir' | 'tank';
  readonly elevation?: number;
  /** The base demand, which is negative for an inflow. */
  demand: number;
  point?: Point;
  tag?: string;
}

export interface WaterLink {
  readonly type: 'pipe' | 'pump' | 'valve';
  readonly ends: readonly [string, string];
  readonly line: number;
  readonly length?: number;
  readonly diameter?: number;
  readonly roughness?: number;
  /** `open`, `closed`, or `cv` for a pipe with a check valve. */
  status: string;
  readonly vertices: Point[];
  tag?: string;
}

export interface WaterModel {
  readonly nodes: Map<string, WaterNode>;
  readonly links: Map<string, WaterLink>;
  readonly flowUnit: string;
  readonly lengthUnit: keyof typeof METRES;
  /** Missing where the map is only a sketch, or does not say. */
  readonly mapUnit?: keyof typeof METRES | 'degrees';
  readonly headloss: string;
  /** For each section, the last line that is not blank. */
  readonly lastLines: Map<string, number>;
}

interface Entry {
  readonly words: string[];
  readonly line: number;
}

export const METRES = { m: 1, ft: 0.3048 } as const;
const US_FLOWS = ['CFS', 'GPM', 'MGD', 'IMGD', 'AFD'];
const METRIC_FLOWS = ['LPS', 'LPM', 'MLD', 'CMH', 'CMD', 'CMS', 'SI'];
const MAP_UNITS = new Map<string, WaterModel['mapUnit']>([
  ['FEET', 'ft'],
  ['METERS', 'm'],
]);

class Sections {
  readonly lastLines = new Map<string, number>();
  private readonly entries = new Map<string, Entry[]>();

  constructor(
    text: string,
    private readonly input: Input,
  ) {
    let section = '';
    for (const [i, written] of text.split(LINE_BREAK).entries()) {
      const words = (written.split(';', 1)[0].match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));
      const heading = /^\s*\[(\w+)\]/.exec(written)?.[1].toUpperCase();
      if (heading) this.entries.set((section = heading), this.of(heading));
      else if (words.length > 0) this.of(section).push({ words, line: i + 1 });
      if (written.trim() !== '') this.lastLines.set(section, i + 1);
      if (section === 'END') break;
    }
  }

  of(section: string): Entry[] {
    return this.entries.get(section) ?? [];
  }

  /** The value after a keyword, in capitals. */
  setting(section: string, keyword: string): string | undefined {
    return this.of(section)
      .findLast(({ words }) => words[0].toUpperCase().startsWith(keyword))
      ?.words[1]?.toUpperCase();
  }

  /** Undefined where the line has ended. */
  optional({ words, line }: Entry, at: number, what: string): number | undefined {
    if (at >= words.length) return undefined;
    if (words[at] !== '' && Number.isFinite(Number(words[at]))) return Number(words[at]);
    throw this.input.malformed(
      `expected a number for the ${what} of ${shown(words[0])}, but found ${shown(words[at])}.`,
      line,
    );
  }

  required(entry: Entry, at: number, what: string): number {
    const value = this.optional(entry, at, what);
    if (value !== undefined) return value;
    throw this.input.malformed(
      `the ${what} of ${shown(entry.words[0])} is missing. The file may be truncated.`,
      entry.line,
    );
  }

  point(entry: Entry): Point {
    return [this.required(entry, 1, 'x'), this.required(entry, 2, 'y')];
  }
}

export function parseWaterModel(text: string, input: Input): WaterModel {
  const sections = new Sections(text, input);
  const nodes = readNodes(sections, input);
  const links = readLinks(sections, nodes, input);
  for (const {
    words: [kind, id, tag],
  } of sections.of('TAGS')) {
    const tagged = (/^node/i.test(kind) ? nodes : links).get(id);
    if (tagged) tagged.tag = tag;
  }
  const flowUnit = sections.setting('OPTIONS', 'UNIT') ?? 'GPM';
  if (![...US_FLOWS, ...METRIC_FLOWS].includes(flowUnit)) {
    throw input.malformed(`the flow unit ${shown(flowUnit)} under [OPTIONS] is not one of EPANET's.`, 0);
  }
  const lengthUnit = US_FLOWS.includes(flowUnit) ? 'ft' : 'm';
  const [pipes, stated] = [measuredPipes({ nodes, links }), sections.setting('BACKDROP', 'UNIT') ?? ''];
  const inDegrees = stated === 'DEGREES' ? mayBeInDegrees(pipes) : areInDegrees(pipes, 1000 / METRES[lengthUnit]);
  const mapUnit = inDegrees ? 'degrees' : MAP_UNITS.get(stated);
  const headloss = sections.setting('OPTIONS', 'HEADL') ?? 'H-W';
  return { nodes, links, flowUnit, lengthUnit, mapUnit, headloss, lastLines: sections.lastLines };
}

function readNodes(sections: Sections, input: Input): WaterModel['nodes'] {
  const nodes: WaterModel['nodes'] = new Map();
  for (const type of ['junction', 'reservoir', 'tank'] as const) {
    for (const entry of sections.of(`${type.toUpperCase()}S`)) {
      const [id] = entry.words;
      if (nodes.has(id)) throw input.malformed(`two nodes have the id ${shown(id)}.`, entry.line);
      const demand = type === 'junction' ? (sections.optional(entry, 2, 'demand') ?? 0) : 0;
      input.checkSize(nodes.set(id, { type, elevation: sections.optional(entry, 1, 'elevation'), demand }).size);
    }
  }
  // A junction's lines under [DEMANDS] add up, and replace its own demand. EPANET ignores those of a tank or reservoir.
  const demands = sections.of('DEMANDS').filter(({ words }) => nodes.has(words[0]) || !/^multiply/i.test(words[0]));
  const nodeOf = ({ words, line }: Entry): WaterNode => nodeNamed(words[0], nodes, input, line);
  for (const entry of demands) nodeOf(entry).demand = 0;
  for (const entry of demands)
    if (nodeOf(entry).type === 'junction') nodeOf(entry).demand += sections.required(entry, 1, 'demand');
  for (const entry of sections.of('COORDINATES')) {
    const node = nodes.get(entry.words[0]);
    if (node) node.point = sections.point(entry);
  }
  return nodes;
}

function readLinks(sections: Sections, nodes: WaterModel['nodes'], input: Input): WaterModel['links'] {
  const links: WaterModel['links'] = new Map();
  for (const type of ['pipe', 'pump', 'valve'] as const) {
    for (const entry of sections.of(`${type.toUpperCase()}S`)) {
      const { words, line } = entry;
      const [id, from, to] = words;
      if (to === undefined)
        throw input.malformed(`the ${type} ${shown(id)} lacks an end. The file may be truncated.`, line);
      if (links.has(id)) throw input.malformed(`two links have the id ${shown(id)}.`, line);
      for (const end of [from, to]) nodeNamed(end, nodes, input, line);
      const sizes = { pipe: ['length', 'diameter', 'roughness'], pump: [], valve: ['diameter'] }[type];
      const size = Object.fromEntries(sizes.map((name, i) => [name, sections.optional(entry, 3 + i, name)]));
      const status = words.slice(6).find((word) => type === 'pipe' && /^(closed|cv)$/i.test(word)) ?? 'open';
      links.set(id, { type, ends: [from, to], line, ...size, status: status.toLowerCase(), vertices: [] });
      input.checkSize(0, links.size);
    }
  }
  for (const {
    words: [id, status],
  } of sections.of('STATUS')) {
    const link = links.get(id);
    if (link && /^(open|closed)$/i.test(status)) link.status = status.toLowerCase();
  }
  for (const entry of sections.of('VERTICES')) links.get(entry.words[0])?.vertices.push(sections.point(entry));
  return links;
}

function nodeNamed(id: string, nodes: WaterModel['nodes'], input: Input, line: number): WaterNode {
  const node = nodes.get(id);
  if (node) return node;
  throw input.malformed(`there is no junction, reservoir or tank ${shown(id)}. The file may be truncated.`, line);
}

/** Empty unless both ends are on the map. */
export function pointsOf(
  { ends, vertices }: Pick<WaterLink, 'ends' | 'vertices'>,
  nodes: WaterModel['nodes'],
): Point[] {
  const [from, to] = ends.map((id) => nodes.get(id)?.point);
  return from && to ? [from, ...vertices, to] : [];
}

export function measuredPipes({ nodes, links }: Pick<WaterModel, 'nodes' | 'links'>): MeasuredLine[] {
  return Array.from(links.values(), (link) => ({ length: link.length ?? NaN, points: pointsOf(link, nodes) }));
}
