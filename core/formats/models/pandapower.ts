// What pandapower's to_json writes: a pandas table for each kind of element, as JSON inside JSON.
import { counted, plain } from '../../base/wording';
import type { Network } from '../../network/network';
import type { Parser } from '../format';
import type { Input } from '../input/input';
import type { NetworkBuilder } from '../store/builder';
import { areInDegrees, LeftOut, lineString, modelBuilder, modelParser, rounded, setValues } from './model';
import type { MeasuredLine, Point } from './model';

type Element = Record<string, unknown>;

/** The tables of elements that join two buses, and the columns of their ends. */
const BRANCHES = {
  line: ['from_bus', 'to_bus'],
  trafo: ['hv_bus', 'lv_bus'],
  impedance: ['from_bus', 'to_bus'],
  dcline: ['from_bus', 'to_bus'],
  tcsc: ['from_bus', 'to_bus'],
  switch: ['bus', 'element'],
};
const WINDINGS = ['hv', 'mv', 'lv'];
/** Python writes these, and JSON does not have them. */
const NO_NUMBER = /([:,[]\s*)(?:NaN|nan|-?Infinity)(?=\s*[,\]}])/g;

class PandapowerReader {
  private readonly builder: NetworkBuilder;
  private readonly leftOut = new LeftOut();
  private readonly net: Element;
  private readonly buses: Map<string, Element>;
  private readonly points = new Map<string, Point | undefined>();
  private readonly lines: MeasuredLine[] = [];

  constructor(
    text: string,
    private readonly input: Input,
  ) {
    this.builder = modelBuilder(input);
    this.net = this.unwrapped(text);
    this.buses = this.table('bus');
    if (this.buses.size === 0) throw input.malformed('this pandapower network has no table of buses.', 0);
    input.checkSize(this.buses.size);
  }

  read(): Network {
    const { builder } = this;
    const hasHubs = this.addBuses();
    for (const [kind, ends] of Object.entries(BRANCHES)) this.addBranches(kind, ends);
    this.addThreeWindings();
    if (areInDegrees(this.lines, 1)) builder.graphAttributes.set(0, 'crs', 'degrees');
    const direct = this.table('bus_dc').size;
    if (direct > 0)
      builder.warnings.push(`left out ${counted(direct, 'DC bus', 'DC buses')}, with their lines and converters`);
    if (!hasHubs) builder.warnings.push('the network has no external grid in service, so it has no hubs');
    builder.warnings.push(...this.leftOut.warnings);
    return { ...builder.finish(), defaults: { ...(hasHubs && { hubs: 'slack' }), weight: 'load_mw', same: 'vn_kv' } };
  }

  /** Tells whether any is a hub. */
  private addBuses(): boolean {
    const { builder } = this;
    const generators = this.inService('gen', ['bus']).filter(([, { slack }]) => slack === true);
    const hubs = new Set([...this.inService('ext_grid', ['bus']), ...generators].map(([, { bus }]) => String(bus)));
    const loads = new Map<string, number>();
    for (const [, load] of ['load', 'asymmetric_load'].flatMap((kind) => this.inService(kind, ['bus']))) {
      const parts = [load.p_mw, load.p_a_mw, load.p_b_mw, load.p_c_mw, Number(load.p_kw) / 1000];
      const megawatts = parts.reduce((sum: number, part) => sum + (Number(part) || 0), 0);
      loads.set(String(load.bus), (loads.get(String(load.bus)) ?? 0) + megawatts);
    }
    const places = this.table('bus_geodata');
    for (const [id, bus] of this.inService('bus', [])) {
      const place = places.get(id);
      const [point] = pointsIn([this.coordinatesIn(bus.geo ?? place?.geo) ?? [place?.x, place?.y]]);
      this.points.set(id, point);
      const own = {
        slack: hubs.has(id),
        load_mw: rounded(Math.max(0, loads.get(id) ?? 0)),
        x: point?.[0],
        y: point?.[1],
      };
      setValues(builder.vertexAttributes, builder.declare(id), { ...without(bus, []), ...own });
    }
    return hubs.size > 0;
  }

  private addBranches(kind: string, ends: string[]): void {
    const routes = this.table(`${kind}_geodata`);
    for (const [index, branch] of this.inService(kind, ends)) {
      const buses = ends.map((end) => String(branch[end]));
      const drawn = routes.get(index);
      const route = pointsIn(this.coordinatesIn(branch.geo ?? drawn?.geo) ?? drawn?.coords);
      const points = route.length > 1 ? route : pointsIn(buses.map((bus) => this.points.get(bus)));
      if (kind === 'line') this.lines.push({ length: Number(branch.length_km), points });
      this.addLink(kind, index, buses, { ...without(branch, ends), geometry: lineString(route) });
    }
  }

  /** Such a transformer fails as a whole, so it is a node with a link to each of its buses. */
  private addThreeWindings(): void {
    const { builder } = this;
    const ends = WINDINGS.map((winding) => `${winding}_bus`);
    // It goes on serving two buses while the third is out.
    for (const [index, trafo] of this.inService('trafo3w', [])) {
      const buses = ends.filter((end) => this.isLive(trafo, end, `trafo3w ${index}`)).map((end) => String(trafo[end]));
      const [id, point] = [`trafo3w ${index}`, this.points.get(buses[0])];
      setValues(builder.vertexAttributes, builder.declare(id), { name: trafo.name, x: point?.[0], y: point?.[1] });
      for (const bus of buses) this.addLink('trafo3w', `${index} to bus ${bus}`, [id, bus], {});
    }
  }

  private addLink(kind: string, index: string, [from, to]: string[], values: Element): void {
    const { builder } = this;
    const row = builder.addEdge(builder.mention(from), builder.mention(to));
    const own = { id: `${kind} ${index}`, element: kind };
    setValues(builder.edgeAttributes, row, { ...own, length_km: 0, ...values, ...own });
  }

  /** The elements that are in service, and whose buses are. */
  private inService(kind: string, busColumns: string[]): [string, Element][] {
    return [...this.table(kind)].filter(([index, element]) => {
      // A switch on a line or a transformer is no link, and can be closed.
      if (kind === 'switch' && element.et !== 'b') return false;
      const works = isOn(element) && busColumns.every((column) => this.isLive(element, column, `${kind} ${index}`));
      if (!works && kind !== 'gen') this.leftOut.add(kind);
      return works;
    });
  }

  private isLive(element: Element, column: string, name: string): boolean {
    const bus = this.buses.get(String(element[column]));
    if (bus) return isOn(bus);
    throw this.input.malformed(
      `the ${column} of ${plain(name)} is ${plain(JSON.stringify(element[column] ?? null))}, and there is no such bus.`,
      0,
    );
  }

  /** By index. pandas writes a table as rows beside their headings, or column by column, and GeoPandas as GeoJSON. */
  private table(kind: string): Map<string, Element> {
    const frame = this.unwrapped(this.net[kind] ?? {});
    const { columns, index, data, features } = frame;
    if (Array.isArray(features))
      return new Map(features.map((one) => [String(one?.id), { ...one?.properties, geo: one?.geometry }]));
    const elements = new Map<string, Element>();
    if (Array.isArray(columns) && Array.isArray(index)) {
      index.forEach((key, i) => {
        const cells: unknown = Array.isArray(data) && data[i];
        if (!Array.isArray(cells) || cells.length !== columns.length || elements.has(String(key))) {
          throw this.input.malformed(`row ${i + 1} of the table ${kind} is damaged, or repeats an index.`, 0);
        }
        elements.set(String(key), Object.fromEntries(cells.map((cell, at) => [columns[at], cell])));
      });
      return elements;
    }
    for (const [column, cells] of Object.entries(frame)) {
      for (const [key, cell] of Object.entries(Object(cells))) {
        if (!elements.has(key)) elements.set(key, Object.create(null));
        elements.get(key)![column] = cell;
      }
    }
    return elements;
  }

  private coordinatesIn(geometry: unknown): unknown {
    return geometry ? this.unwrapped(geometry).coordinates : undefined;
  }

  /** An object may be written as text, and inside a note of its Python class. */
  private unwrapped(value: unknown): Element {
    try {
      const parsed = typeof value === 'string' ? JSON.parse(value.replace(NO_NUMBER, '$1null')) : value;
      return parsed?._object === undefined ? Object(parsed) : this.unwrapped(parsed._object);
    } catch {
      throw this.input.malformed('this pandapower network is not valid JSON. The file is truncated or damaged.', 0);
    }
  }
}

function isOn({ in_service: flag }: Element): boolean {
  return flag !== false && flag !== 0;
}

function without(element: Element, columns: string[]): Element {
  return Object.fromEntries(
    Object.entries(element).filter(([name]) => !['geo', 'in_service', ...columns].includes(name)),
  );
}

function pointsIn(list: unknown): Point[] {
  const isPoint = (point: unknown): point is Point =>
    Array.isArray(point) && [point[0], point[1]].every(Number.isFinite);
  return Array.isArray(list) && list.every(isPoint) ? list.map(([x, y]) => [x, y]) : [];
}

export function open(input: Input): Parser {
  return modelParser(input, (text) => new PandapowerReader(text, input).read());
}
