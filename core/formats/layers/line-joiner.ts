// Finds the nodes of lines that do not all name their ends.
import { findRoot, makeSingletons } from '../../graph/union-find';
import { isGeographicCrs, isWebMercator } from '../../network/geo/crs';
import { EARTH_RADIUS_KM, RADIANS } from '../../network/geo/earth';
import { coordinatesOf } from '../../network/geo/geometry';
import { coordinateIn, isEmptyShape, wktOf, type Line } from '../../network/geo/shapes';
import { counted, plain, shown } from '../../base/wording';
import { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { copyValues, placesIn, type NodeLayer } from './layer';
import { endId, type Drawing, type EndAttributes } from './line-ends';
import { matchingColumn, ownIdColumn } from './nodes';
import { Places, positionName } from './places';
import { snapLines, type Piece, type Scale } from './snap';

/** An amount for the whole line, which its pieces must share. */
const AMOUNT = /^(?!.*(per|unit|rate|\/))(.*(cost|price|capex|leng|dist(?!ri)|weight).*|(.*_)?(len|km|miles))$/i;
const METRES_PER_DEGREE = 1000 * EARTH_RADIUS_KM * RADIANS;

/** An unbroken line between two places: all of a feature, or this share of its length. */
interface Strand {
  readonly feature: number;
  readonly points?: Line;
  readonly places: readonly number[];
  readonly share: number;
}

export class LineJoiner {
  private readonly places = new Places();
  /** The names of the amounts that were shared out. */
  private readonly shared = new Set<string>();
  private readonly onEarth: boolean;
  private readonly axes: readonly string[];

  constructor(
    private readonly drawing: Drawing & { readonly ends?: EndAttributes },
    private readonly builder: NetworkBuilder,
    private readonly input: Input,
  ) {
    const {
      lines: { crs },
      routes,
      tips,
    } = drawing;
    const inRange = !tips.some((value, i) => Math.abs(value) > (i % 2 ? 90 : 360));
    const stated = crs === undefined ? routes?.geographic || undefined : isGeographicCrs(crs);
    this.onEarth = stated ?? inRange;
    this.axes = stated ? ['longitude', 'latitude'] : ['x', 'y'];
  }

  /** Fills the builder, and returns the layers of nodes that have no places and are left to join by id. */
  join(nodes: readonly NodeLayer[]): NodeLayer[] {
    const {
      drawing: { lines, ends },
      builder,
      places,
      input: {
        options: { snap },
      },
    } = this;
    const placed = nodes.map((layer) => this.addPoints(layer));
    this.placeNamedEnds();
    const strands = Array.from({ length: lines.count }, (_, feature) => this.strandsOf(feature)).flat();
    const pieces: Piece[] =
      snap === undefined
        ? strands.map(({ places: [from, to] }, line) => ({ line, from, to }))
        : snapLines(
            strands.map(({ points }) => points),
            Int32Array.from(strands.flatMap((strand) => strand.places)),
            places,
            snap,
            scaleOf(this.onEarth, lines.crs),
          );
    const attributes = lines.attributes.filter((attribute) => !ends?.includes(attribute));
    for (const { line, from, to, part } of pieces) {
      const { feature, points, share } = strands[line];
      const row = builder.addEdge(this.vertexAt(from), this.vertexAt(to));
      copyValues(attributes, feature, builder.edgeAttributes, row);
      if (part || share < 1) this.describePart(row, feature, part?.points ?? points!, share * (part?.share ?? 1));
    }
    const reached = builder.ids.size;
    for (const copyPoints of placed) copyPoints?.();
    this.warn(pieces.length - lines.count, builder.ids.size - reached);
    if (snap === undefined) this.warnOfJunctions(strands);
    return nodes.filter((_, i) => !placed[i]);
  }

  private vertexAt(place: number): number {
    const {
      builder: { ids, vertexAttributes },
      places,
    } = this;
    const known = ids.size;
    const v = ids.ofText(places.idOf(place));
    if (v === known && !Number.isNaN(places.x[place])) {
      [places.x, places.y].forEach((values, axis) => vertexAttributes.set(v, this.axes[axis], String(values[place])));
    }
    return v;
  }

  /** Returns what gives the points' attributes to their nodes, or undefined if the layer has no coordinates. */
  private addPoints(layer: NodeLayer): (() => void) | undefined {
    const {
      drawing: { lines, ends },
      places,
    } = this;
    const own = placesIn(layer);
    if (!own) return undefined;
    const written = ends && { length: 2 * lines.count, get: (i: number): string => endId(ends[i & 1], i >> 1) ?? '' };
    const column = (written && matchingColumn(layer, written)?.column) ?? ownIdColumn(layer);
    const idAt = (row: number): string => column?.get(row) ?? positionName(own.x[row], own.y[row]);
    for (let row = 0; row < layer.count; row++) places.addNamed(idAt(row), own.x[row], own.y[row]);
    const others = layer.attributes.filter(({ name }) => name !== column?.name);
    return () => {
      for (let row = 0; row < layer.count; row++) {
        copyValues(others, row, this.builder.vertexAttributes, this.vertexAt(places.named(idAt(row))!));
      }
    };
  }

  /** Lines may run against the order of their ends, which `coordinatesOf` sees through. */
  private placeNamedEnds(): void {
    const { lines, ends, tips } = this.drawing;
    if (!ends) return;
    const draft = new NetworkBuilder(new Input('', {}));
    const idAt = (line: number, side: number): string => endId(ends[side], line) ?? `\0${line} ${side}`;
    for (let line = 0; line < lines.count; line++) {
      const row = draft.addEdge(draft.ids.ofText(idAt(line, 0)), draft.ids.ofText(idAt(line, 1)));
      if (Number.isNaN(tips[4 * line])) continue;
      draft.edgeAttributes.set(row, 'geometry', wktOf([tips.subarray(4 * line, 4 * line + 4)]), 'string');
    }
    const network = draft.finish();
    const found = coordinatesOf(network);
    for (let v = 0; v < network.ids.length; v++) {
      const id = network.ids.get(v);
      if (!id.startsWith('\0')) this.places.addNamed(id, found?.x[v] ?? NaN, found?.y[v] ?? NaN);
    }
  }

  private strandsOf(feature: number): Strand[] {
    const {
      drawing: { routes, ends, tips },
      places,
    } = this;
    const named = [0, 1].map((side) => ends && places.named(endId(ends[side], feature)));
    const parts = routes?.get(feature);
    if (!parts && named.includes(undefined)) throw this.unplaced(feature);
    if (parts && named.every((place) => place === undefined)) {
      const runs = unbroken(parts);
      const total = runs.length === 1 ? 0 : runs.reduce((sum, run) => sum + roughLength(run), 0);
      return runs.map((points) => ({
        feature,
        points,
        places: [places.at(points[0], points[1]), places.at(points.at(-2)!, points.at(-1)!)],
        share: total === 0 ? 1 : roughLength(points) / total,
      }));
    }
    const tip = (side: number): [number, number] => [tips[4 * feature + 2 * side], tips[4 * feature + 2 * side + 1]];
    const gap = (place: number | undefined, [x, y]: number[]): number =>
      place === undefined ? 0 : Math.hypot(places.x[place] - x, places.y[place] - y);
    if (gap(named[0], tip(1)) + gap(named[1], tip(0)) < gap(named[0], tip(0)) + gap(named[1], tip(1))) named.reverse();
    const points = parts?.length === 1 ? parts[0] : undefined;
    return [{ feature, points, places: named.map((place, side) => place ?? places.at(...tip(side))), share: 1 }];
  }

  private unplaced(feature: number): Error {
    const text = this.drawing.routes?.attributes.map((attribute) => attribute.get(feature) ?? '').join(' ') ?? '';
    const fault = isEmptyShape(text) ? 'has no geometry' : `has the damaged geometry ${shown(text)}`;
    return this.input.malformed(`link ${feature + 1} ${fault}, and nothing else names its ends.`, 0);
  }

  private describePart(row: number, feature: number, points: Line, share: number): void {
    const { edgeAttributes } = this.builder;
    const geometry = this.drawing.routes!.attributes;
    geometry.forEach(({ name }, i) => {
      if (geometry.length === 1) edgeAttributes.set(row, name, wktOf([points]), 'string');
      else edgeAttributes.set(row, name, String(points.at(i < 2 ? i : i - 4)));
    });
    for (const attribute of this.drawing.lines.attributes) {
      const amount = AMOUNT.test(attribute.name) ? coordinateIn(attribute.get(feature)) : NaN;
      if (!Number.isFinite(amount)) continue;
      edgeAttributes.set(row, attribute.name, String(Number((amount * share).toPrecision(10))));
      this.shared.add(attribute.name);
    }
  }

  /** Maps such as OpenStreetMap let a line run through a junction. The network may be in one part without it. */
  private warnOfJunctions(strands: readonly Strand[]): void {
    const { places } = this;
    const eastings = new Set(places.x);
    const passed = new Set<number>();
    for (const { points = [], places: own } of strands) {
      for (let i = 2; i + 2 < points.length; i += 2) {
        const place = eastings.has(points[i]) ? places.find(points[i], points[i + 1]) : undefined;
        if (place !== undefined && !own.includes(place)) passed.add(place);
      }
    }
    if (passed.size === 0) return;
    const where = `${counted(passed.size, 'node')}, first ${shown(places.idOf([...passed][0]))}`;
    this.builder.warnings.push(`lines run through ${where}, without ending there: to join them, use --snap 0`);
  }

  private warn(moreLinks: number, lonePoints: number): void {
    const {
      builder,
      shared,
      input: {
        options: { snap },
      },
    } = this;
    const advice = snap === undefined ? ': to join ends that nearly meet, use --snap METRES' : ` with --snap ${snap}`;
    const amounts = shared.size === 0 ? '' : `, and shared out ${plain([...shared].join(', '))} by length`;
    const parts = countParts(builder.ends.view(), builder.ids.size);
    builder.warnings.push(
      ...[
        moreLinks > 0 && `made ${counted(moreLinks, 'more link')} by cutting lines into pieces${amounts}`,
        lonePoints > 0 && `found no line at ${counted(lonePoints, 'point')}${advice}`,
        parts > 1 && `the lines fall into ${parts} separate parts${advice}`,
      ].filter((warning) => warning !== false),
    );
  }
}

/** The parts of a MultiLineString, with those that go on from the one before joined to it. */
function unbroken(parts: readonly Line[]): Line[] {
  if (parts.length === 1) return [parts[0]];
  const runs: number[][] = [];
  for (const part of parts) {
    const goesOn = runs.at(-1)?.at(-2) === part[0] && runs.at(-1)?.at(-1) === part[1];
    if (!goesOn) runs.push([]);
    for (const value of part.subarray(goesOn ? 2 : 0)) runs.at(-1)!.push(value);
  }
  return runs.map((run) => Float64Array.from(run));
}

function roughLength(line: Line): number {
  let sum = 0;
  for (let i = 2; i < line.length; i += 2) sum += Math.hypot(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
  return sum;
}

function scaleOf(onEarth: boolean, crs: string | undefined): Scale {
  if (onEarth) return (y) => [METRES_PER_DEGREE * Math.max(1e-6, Math.cos(y * RADIANS)), METRES_PER_DEGREE];
  if (!isWebMercator(crs ?? '')) return () => [1, 1];
  return (y) => [1 / Math.cosh(y / 6_378_137), 1 / Math.cosh(y / 6_378_137)];
}

/** Nodes with no link do not count. */
function countParts(ends: Int32Array, vertexCount: number): number {
  const parent = makeSingletons(new Int32Array(vertexCount));
  for (let i = 0; i < ends.length; i += 2) parent[findRoot(parent, ends[i])] = findRoot(parent, ends[i + 1]);
  return new Set(ends.map((v) => findRoot(parent, v))).size;
}
