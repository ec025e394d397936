import { IntList } from '../../graph/int-list';
import type { Input } from '../input/input';
import type { Network, TextColumn } from '../../network/network';
import { counted, shown } from '../../wording';
import { AttributeTable, MOST_ATTRIBUTES } from '../../network/attributes';
import { IdTable } from '../../network/ids';
import { findSurplus, withoutSurplus } from '../../network/simplify';

/** Names of edge attributes that a user might expect to be minimised. */
export const WEIGHT_NAME: RegExp = /^(.*(weight|cost|length|distance|capacity).*|w|wt|value|dist|len|km|miles|latency|delay|price)$/i;

/** Collects what a reader finds, and makes a simple undirected network of it, with a warning for each thing set aside. */
export class NetworkBuilder {
  ids: IdTable = new IdTable();
  readonly ends: IntList = new IntList();
  readonly vertexAttributes: AttributeTable = new AttributeTable();
  readonly edgeAttributes: AttributeTable = new AttributeTable();
  readonly warnings: string[] = [];
  directedEdges = 0;
  /** Repeats that the format calls for, which no warning counts. */
  mirrored = 0;
  quotedIds = false;
  /** For each vertex: -1 once it is declared, else the line that first named it. */
  private readonly mentions = new IntList();
  private retracted = 0;

  constructor(private readonly input: Input) {}

  get edgeCount(): number {
    return this.ends.length >> 1;
  }

  /** Returns the index under which to set the edge's attributes. */
  addEdge(u: number, v: number): number {
    const { input, ends } = this;
    if (ends.length >= 2 * input.limits.edges) throw input.tooMuch('edges');
    if (this.ids.size > input.limits.vertices) throw input.tooMuch('vertices');
    ends.push(u);
    ends.push(v);
    return (ends.length >> 1) - 1;
  }

  /** Edges without attributes, two ends each. */
  addEdges(ends: Int32Array): void {
    this.input.checkSize(this.ids.size, this.edgeCount + (ends.length >> 1));
    this.ends.append(ends);
  }

  /** Forgets the first edge, which turned out to be a size line, and any id that only it named. It becomes a loop that no warning counts. */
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
    const listed = { vertexCount: ids.length, ends: this.ends.view() };
    const surplus = findSurplus(listed);
    const { ends, renumbered } =
      surplus.loops + surplus.repeats > 0 ? withoutSurplus(listed.ends, surplus) : { ends: this.ends.toArray(), renumbered: undefined };
    return {
      name: this.input.name,
      graph: { vertexCount: ids.length, ends },
      ids,
      quotedIds: this.quotedIds,
      vertexAttributes: this.vertexAttributes.finish(),
      edgeAttributes: this.edgeAttributes.finish(renumbered),
      warnings: [...this.warnings, ...this.describeUndeclared(), ...this.describeSetAside(surplus.loops - this.retracted, surplus.repeats - this.mirrored)],
    };
  }

  private describeUndeclared(): string[] {
    const lines = this.mentions.view();
    const count = lines.reduce((sum, line) => sum + (line >= 0 ? 1 : 0), 0);
    if (count === 0 || count === lines.length) return [];
    const { id, line } = this.firstUndeclared()!;
    return [`added ${counted(count, 'vertex', 'vertices')} missing from the list of nodes, first ${shown(id)} on line ${line}`];
  }

  private describeSetAside(loops: number, repeats: number): string[] {
    const weighted = Math.max(0, ...[...this.edgeAttributes.columns.values()].map(({ name, size }) => (WEIGHT_NAME.test(name) ? Math.min(size, this.edgeCount - this.retracted - this.mirrored) : 0)));
    const overflowed = this.vertexAttributes.overflowed || this.edgeAttributes.overflowed;
    return [
      this.directedEdges > 0 && `ignored the direction of ${counted(this.directedEdges, 'edge')}`,
      loops > 0 && `dropped ${counted(loops, 'loop')}`,
      repeats > 0 && `merged ${counted(repeats, 'repeated edge')}`,
      weighted > 0 && `ignored the weights of ${counted(weighted, 'edge')}: weights are not optimised, only the number of edges is`,
      overflowed && `kept only the first ${MOST_ATTRIBUTES} attribute names`,
    ].filter((warning) => warning !== false);
  }
}
