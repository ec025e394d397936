import { counted, shown } from '../../base/wording';
import { IntList } from '../../graph/int-list';
import { findSurplus } from '../../graph/surplus';
import { AttributeTable, MOST_ATTRIBUTES } from '../../network/attributes';
import { graphValue, WEIGHT_NAME } from '../../network/columns';
import { unusualIn, type Dialect } from '../../network/dialect';
import { withCrs } from '../../network/geo/crs';
import { crsOfShapes } from '../../network/geo/routes';
import { coordinateIn } from '../../network/geo/shapes';
import { IdTable } from '../../network/ids';
import type { Network, TextColumn } from '../../network/network';
import { rowCount } from '../../network/rows';
import type { Input } from '../input/input';
import { copyValues } from '../layers/layer';
import { squashed } from '../table/names';
import type { Value } from '../values';
import { refuseSharedIds } from './networks';
import { firstRows, hasEveryPairBothWays, splitRows, type SplitRows } from './repeats';
import { DRAWN_TWICE, SameLinks } from './same-links';

const [FREE_DEFAULTS, DEFAULTS_EACH] = [2_000_000, 50];
/** Squashed. A shapefile cuts `num_parallel` to ten letters. */
const CIRCUITS = /^((n|no|nr|num|number)(of)?)?(parallel|(parallel)?circuits)$|^circuitcount$|^numparall$/;
const MOST_CIRCUITS = 100;
/** A table with such a column lists streets, often once for each direction. */
const OF_STREETS = /^(osm_?id|oneway|highway)$/i;

/** The listed rows once it is settled which are links of their own. */
interface SettledRows extends Partial<SplitRows> {
  readonly ends: Int32Array;
  readonly warnings: (string | false)[];
  readonly directed?: true;
}

/** Collects what a reader finds, and makes a network of it: a simple undirected graph, and the rows that it lacks. */
export class NetworkBuilder {
  ids: IdTable = new IdTable();
  readonly ends: IntList = new IntList();
  readonly vertexAttributes: AttributeTable = new AttributeTable();
  readonly edgeAttributes: AttributeTable = new AttributeTable();
  /** Their owner is 0. */
  readonly graphAttributes: AttributeTable = new AttributeTable();
  matrix: Float64Array | undefined;
  dialect: Dialect = {};
  readonly warnings: string[] = [];
  directedEdges = 0;
  /** The format lists each link from both of its ends, or may. */
  listsBothDirections = false;
  /** Other directions that the format calls for and that say nothing new. They are no rows, and get no warning. */
  mirrored = 0;
  quotedIds = false;
  /** The rows are lines that give no ids for their ends. */
  isDrawn = false;
  /** Each row is a link of its own, as a model's elements are, whichever way it points. */
  rowsAreLinks = false;
  /** For each of the last rows, which `addCircuits` made, its number among its line's circuits. */
  private readonly circuits = new IntList();
  /** For each vertex: -1 once it is declared, else the line that first named it. */
  private readonly mentions = new IntList();
  private readonly groups = new Map<string, Iterable<[string, Value]>>();
  private defaults = 0;
  private retracted = 0;
  private readonly rowLines = new IntList();
  /** The line that `rowLines` implies for the next row. */
  private nextLine = 0;

  constructor(private readonly input: Input) {}

  get edgeCount(): number {
    return this.ends.length >> 1;
  }

  /** Returns the index under which to set the edge's attributes. `line` is for messages about it. */
  addEdge(u: number, v: number, line: number = 0): number {
    const { input, ends } = this;
    if (ends.length >= 2 * input.limits.edges) throw input.tooMuch('edges');
    if (this.ids.size > input.limits.vertices) throw input.tooMuch('vertices');
    this.noteLine(line);
    ends.push(u);
    ends.push(v);
    return (ends.length >> 1) - 1;
  }

  /** Edges without attributes, two ends each. */
  addEdges(ends: Int32Array): void {
    this.input.checkSize(this.ids.size, this.edgeCount + (ends.length >> 1));
    this.noteLine(0);
    this.ends.append(ends);
  }

  private noteLine(line: number): void {
    if (line !== this.nextLine) {
      this.rowLines.push(this.edgeCount);
      this.rowLines.push(line);
    }
    this.nextLine = line && line + 1;
  }

  /** Forgets the first edge, which was a size line, and any id that only it named. It is a loop until the end. */
  retractFirstEdge(): void {
    const old = this.ids.column();
    const ends = this.ends.view().fill(0, 0, 2);
    const renumbered = new Int32Array(old.length).fill(-1);
    this.ids = new IdTable();
    for (let i = 2; i < ends.length; i++) {
      if (renumbered[ends[i]] < 0) renumbered[ends[i]] = this.ids.ofText(old.get(ends[i]));
      ends[i] = renumbered[ends[i]];
    }
    this.retracted = 1;
    for (let i = 0; i < this.rowLines.length; i += 2) this.rowLines.items[i]--;
  }

  /** For formats that list their vertices: an entry of that list. */
  declare(id: string, line: number = this.input.line): number {
    const vertex = this.mention(id, line);
    if (this.isDeclared(vertex)) throw this.input.malformed(`two nodes have the id ${shown(id)}.`, line);
    this.mentions.items[vertex] = -1;
    return vertex;
  }

  /** For formats that list their vertices: an edge's end, which may come before its entry. */
  mention(id: string, line: number = this.input.line): number {
    const vertex = this.ids.ofText(id);
    if (vertex === this.mentions.length) this.mentions.push(line);
    if (vertex >= this.input.limits.vertices) throw this.input.tooMuch('vertices');
    return vertex;
  }

  /** A box that a drawing has around some nodes. It is a vertex only if an edge ends at it. */
  declareGroup(id: string, values: Iterable<[string, Value]>): void {
    this.groups.set(id, values);
  }

  private settleGroups(): void {
    if (this.groups.size === 0) return;
    const ids = this.ids.column();
    for (let v = 0; v < ids.length; v++) {
      const values = this.groups.get(ids.get(v));
      if (!values) continue;
      this.groups.delete(ids.get(v));
      this.declare(ids.get(v));
      for (const [name, { text, type }] of values) this.vertexAttributes.set(v, name, text, type);
    }
    if (this.groups.size > 0)
      this.warnings.push(`left out ${counted(this.groups.size, 'group')}, at which no edge ends`);
  }

  /** Each default becomes a value of every node or edge, so a small file can stand for billions. */
  countDefaults(count: number): void {
    this.defaults += count;
    if (this.defaults <= FREE_DEFAULTS + DEFAULTS_EACH * (this.ids.size + this.edgeCount)) return;
    const excess = `its nodes and edges take more than ${DEFAULTS_EACH} default values each`;
    throw this.input.error('limit-exceeded', `${excess}. Remove the defaults that are not needed.`);
  }

  isDeclared(vertex: number): boolean {
    return this.mentions.items[vertex] < 0;
  }

  /** The first vertex that only an edge has named. */
  firstUndeclared(): { id: string; line: number } | undefined {
    const vertex = this.mentions.view().findIndex((line) => line >= 0);
    return vertex < 0 ? undefined : { id: this.ids.column().get(vertex), line: this.mentions.items[vertex] };
  }

  /** `ids` is for readers that number the vertices themselves. */
  finish(ids: TextColumn = this.ids.column()): Network {
    if (ids.length > this.input.limits.vertices) throw this.input.tooMuch('vertices');
    this.settleGroups();
    this.addCircuits();
    const { ends, extras, renumbered, directed, warnings } = this.settleRows(ids.length);
    const network: Network = {
      name: this.input.name,
      graph: { vertexCount: ids.length, ends },
      extras,
      ids,
      quotedIds: this.quotedIds,
      vertexAttributes: this.vertexAttributes.finish(),
      edgeAttributes: this.edgeAttributes.finish(renumbered),
      graphAttributes: this.graphAttributes.columns.size > 0 ? this.graphAttributes.finish() : undefined,
      matrix: this.matrix,
      dialect: unusualIn({ ...this.dialect, directed }),
      rowLines: this.rowLines.length > 0 ? this.rowLines.toArray() : undefined,
      warnings: [...this.warnings, ...this.describeUndeclared(), ...this.describeSetAside(warnings)],
    };
    refuseSharedIds(network, this.input);
    const { crs, defaultCrs } = this.input.options;
    const inShapes =
      crsOfShapes(network.edgeAttributes, rowCount(network)) ?? crsOfShapes(network.vertexAttributes, ids.length);
    return withCrs(network, crs ?? (graphValue(network, 'crs') ? undefined : (inShapes ?? defaultCrs)));
  }

  /** Each circuit of a row becomes a row, and counts 1, so that what we write reads back the same. */
  private addCircuits(): void {
    const { edgeAttributes: table, edgeCount, circuits, input } = this;
    const name = [...table.columns.keys()].find((other) => CIRCUITS.test(squashed(other)));
    if (name === undefined || input.options.repeats === 'merge') return;
    const attributes = table.finish();
    const counts = attributes.find((attribute) => attribute.name === name)!;
    for (let row = 0; row < edgeCount; row++) {
      const stated = coordinateIn(counts.get(row));
      // It may be a line that is not built, or a candidate that has no circuit yet. A bare "parallel" may be a flag.
      if (stated === 0 && squashed(name) !== 'parallel' && input.options.repeats === undefined) {
        const fault = `link ${row + 1} has 0 under ${shown(name)}. Remove the rows that are no links.`;
        throw input.ambiguous(`${fault} If each is one all the same, give --repeats parallel.`, 0, {
          option: 'repeats',
        });
      }
      const count = Math.floor(stated);
      if (count > MOST_CIRCUITS) {
        const fault = `a row has ${count} under ${shown(name)}, too many to be links that fail apart.`;
        throw input.ambiguous(`${fault} Rename that column, or make one link of each pair.`, 0, {
          option: 'repeats',
          suggestedValue: 'merge',
        });
      }
      if (count > 1) table.set(row, name, '1');
      for (let circuit = 1; circuit < count; circuit++) {
        const copy = this.addEdge(this.ends.items[2 * row], this.ends.items[2 * row + 1]);
        copyValues(attributes, row, table, copy);
        table.set(copy, name, '1');
        circuits.push(circuit);
      }
    }
    if (circuits.length > 0)
      this.warnings.push(`made ${counted(circuits.length, 'more link')}, as ${shown(name)} counts circuits`);
  }

  /** Two directions must never pass for two links, since that would promise a safety that is not there. */
  private settleRows(vertexCount: number): SettledRows {
    const ends = this.ends.view();
    const { loops, repeats } = findSurplus({ vertexCount, ends });
    if (loops + repeats === 0) return { ends: this.ends.toArray(), warnings: [] };
    const asked = this.input.options.repeats ?? (this.rowsAreLinks ? 'parallel' : undefined);
    const first = firstRows({ vertexCount, ends });
    const declared = this.directedEdges > 0 || this.listsBothDirections;
    const mayPair = declared || 2 * repeats + loops >= first.length;
    const merge = (other: number, row: number): number => (asked === 'merge' && other !== row ? other : -1);
    const [sameAs, guess] = asked ? [first.map(merge), ''] : this.findSameLinks(first, declared, mayPair);
    const omitted = new Uint8Array(first.length).fill(1, 0, this.retracted);
    let merged = 0;
    for (let row = 0; row < sameAs.length; row++) {
      if (sameAs[row] < 0) continue;
      merged++;
      if (this.mirrored > 0) omitted[row] = 1;
    }
    const parallel = repeats - merged - this.circuits.length;
    const doubt = asked ? '' : ': if they are copies, use --repeats merge';
    const warnings = [
      loops > this.retracted && `dropped ${counted(loops - this.retracted, 'loop')}`,
      merged > 0 && this.mirrored === 0 && `merged ${counted(merged, 'repeated edge')}${guess}`,
      parallel > 0 && !this.rowsAreLinks && `read ${counted(parallel, 'repeated edge')} as parallel${doubt}`,
    ];
    const directed = !asked && this.directedEdges > 0 && merged > 0 && this.mirrored === 0;
    return { ...splitRows(ends, first, sameAs, omitted), warnings, directed: directed || undefined };
  }

  /** For each row, the earlier one that is the same link, or -1. The text says why, where the file does not. */
  private findSameLinks(first: Int32Array, declared: boolean, mayPair: boolean): [Int32Array, string] {
    const attributes = this.edgeAttributes.finish();
    const [marks, osmid] = [DRAWN_TWICE, 'osmid'].map((wanted) => attributes.find(({ name }) => name === wanted));
    const links = new SameLinks(this.ends.view(), first, attributes);
    const advice = ': for two links, use --repeats parallel';
    if (this.isDrawn || marks) {
      const circuitOf = (row: number): number =>
        marks ? 0 : (this.circuits.view()[row - first.length + this.circuits.length] ?? 0);
      links.mergeCopies((row) => this.isDrawn || /^(true|1)$/i.test(marks!.get(row) ?? ''), circuitOf);
      links.sameAs.forEach((other, row) => other >= 0 && this.edgeAttributes.set(row, DRAWN_TWICE, 'true'));
    } else if (osmid || (!declared && attributes.some(({ name }) => OF_STREETS.test(name)))) links.pairStreets(osmid);
    const evident = links.sameAs.slice();
    if (mayPair && !osmid) links.pairAll();
    if (declared) return [links.sameAs, ''];
    return hasEveryPairBothWays(first, links.sameAs)
      ? [links.sameAs, ` as other directions, since every link has both${advice}`]
      : [evident, ` along the same way as another${advice}`];
  }

  private describeUndeclared(): string[] {
    const lines = this.mentions.view();
    const count = lines.reduce((sum, line) => sum + (line >= 0 ? 1 : 0), 0);
    if (count === 0 || count === lines.length) return [];
    const { id, line } = this.firstUndeclared()!;
    return [
      `added ${counted(count, 'vertex', 'vertices')} missing from the list of nodes, first ${shown(id)} on line ${line}`,
    ];
  }

  private describeSetAside(ofRows: SettledRows['warnings']): string[] {
    const weighted = Math.max(
      0,
      ...[...this.edgeAttributes.columns.values()].map(({ name, size }) =>
        WEIGHT_NAME.test(name) ? Math.min(size, this.edgeCount - this.retracted - this.mirrored) : 0,
      ),
    );
    const overflowed = this.vertexAttributes.overflowed || this.edgeAttributes.overflowed;
    return [
      this.directedEdges > 0 && `ignored the direction of ${counted(this.directedEdges, 'edge')}`,
      ...ofRows,
      weighted > 0 &&
        `ignored the weights of ${counted(weighted, 'edge')}: weights are not optimised, only the number of edges is`,
      overflowed && `kept only the first ${MOST_ATTRIBUTES} attribute names`,
    ].filter((warning) => warning !== false);
  }
}
