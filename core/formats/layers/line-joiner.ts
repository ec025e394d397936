// Finds the nodes of lines that do not all name their ends.
import { counted, plain, shown } from '../../base/wording';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { TRANSFORM_ERROR } from '../../network/geo/align';
import { isGeographicCrs, withCrs } from '../../network/geo/crs';
import { coordinatesOf, type Coordinates } from '../../network/geo/geometry';
import { isAmount } from '../../network/geo/pieces';
import { describeFault } from '../../network/geo/routes';
import { metresAlong, nearestOf, placeFinder, scaleOf, type Scale } from '../../network/geo/scale';
import { isEmptyShape, positionName, wktOf, type Line } from '../../network/geo/shapes';
import { numberedNetwork } from '../../network/network';
import { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { describePart, unbroken } from './cut';
import { copyValues, layerInSystemOf, placesIn, type NodeLayer } from './layer';
import { endId, type Drawing, type EndAttributes } from './line-ends';
import { matchingColumn, ownIdColumn } from './nodes';
import { Places } from './places';
import { snapLines, type Piece } from './snap';

/** An unbroken line between two places: all of a feature, or this share of its length. */
interface Strand {
  readonly feature: number;
  readonly points?: Line;
  readonly places: readonly number[];
  readonly share: number;
}

export class LineJoiner {
  private readonly places: Places;
  private readonly scale: Scale;
  private readonly axes: readonly string[];
  /** How many parts of lines end at each position. */
  private partEnds: Map<string, number> | undefined;

  constructor(
    private readonly drawing: Drawing & { readonly ends?: EndAttributes },
    private readonly builder: NetworkBuilder,
    private readonly input: Input,
  ) {
    const { lines, routes, tips } = drawing;
    const inRange = !tips.some((value, i) => Math.abs(value) > (i % 2 ? 90 : 360));
    const stated = lines.crs === undefined ? routes?.geographic || undefined : isGeographicCrs(lines.crs);
    this.places = new Places(stated ?? inRange);
    this.scale = scaleOf(stated ?? inRange, lines.crs);
    this.axes = stated ? ['longitude', 'latitude'] : ['x', 'y'];
  }

  /** Fills the builder, and returns the layers of nodes that have no places and are left to join by id. */
  join(nodes: readonly NodeLayer[]): NodeLayer[] {
    const { builder, places, drawing } = this;
    const { lines, ends } = drawing;
    const { snap } = this.input.options;
    builder.isDrawn = !ends;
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
            this.scale,
          );
    const attributes = lines.attributes.filter((attribute) => !ends?.includes(attribute));
    for (const { line, from, to, part } of pieces) {
      const { feature, points, share } = strands[line];
      const row = builder.addEdge(this.vertexAt(from), this.vertexAt(to));
      copyValues(attributes, feature, builder.edgeAttributes, row);
      if (!part && share === 1) continue;
      const stretch = { points: part?.points ?? points!, share: share * (part?.share ?? 1) };
      describePart({ attributes, routes: drawing.routes, index: feature }, stretch, builder.edgeAttributes, row);
    }
    const reached = builder.ids.size;
    for (const copyPoints of placed) copyPoints?.();
    this.warn(pieces.length - lines.count, builder.ids.size - reached);
    if (snap === undefined) this.warnOfJunctions(strands);
    return nodes.filter((_, i) => !placed[i]);
  }

  private vertexAt(place: number): number {
    const { ids, vertexAttributes } = this.builder;
    const { places } = this;
    const known = ids.size;
    const v = ids.ofText(places.idOf(place));
    if (v === known && !Number.isNaN(places.x[place])) {
      [places.x, places.y].forEach((values, axis) => vertexAttributes.set(v, this.axes[axis], String(values[place])));
    }
    return v;
  }

  /** Returns what gives the points' attributes to their nodes, or undefined if the layer has no coordinates. */
  private addPoints(listed: NodeLayer): (() => void) | undefined {
    const { places, drawing } = this;
    const { lines, ends } = drawing;
    const tips = numberedNetwork(this.input.name, {
      vertexCount: 2 * lines.count,
      ends: new Int32Array(2 * lines.count).map((_, i) => i),
    });
    const layer = layerInSystemOf(withCrs({ ...tips, edgeAttributes: lines.attributes }, lines.crs), listed);
    const own = placesIn(layer);
    if (!own) return undefined;
    if (layer !== listed) this.moveToTips(own);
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

  /** A point that was transformed no longer lies exactly at the end of its line. */
  private moveToTips(points: Coordinates): void {
    const [x, y] = [0, 1].map((axis) => this.drawing.tips.filter((_, i) => i % 2 === axis));
    const near = placeFinder({ x, y }, TRANSFORM_ERROR, this.scale);
    points.x.forEach((east, row) => {
      const tip = nearestOf(near(east, points.y[row]));
      if (tip !== undefined) [points.x[row], points.y[row]] = [x[tip], y[tip]];
    });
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
    const { places, scale } = this;
    const { routes, ends, tips } = this.drawing;
    const named = [0, 1].map((side) => ends && places.named(endId(ends[side], feature)));
    const parts = routes?.get(feature);
    if (!parts && named.includes(undefined)) throw this.unplaced(feature);
    if (parts && named.every((place) => place === undefined)) {
      const runs = unbroken(parts, scale, (x, y) => this.isNode(x, y));
      const lengthOf = (run: Line): number => metresAlong(run, scale).at(-1)!;
      const total = runs.length === 1 ? 0 : runs.reduce((sum, run) => sum + lengthOf(run), 0);
      return runs.map((points) => ({
        feature,
        points,
        places: [places.at(points[0], points[1]), places.at(points.at(-2)!, points.at(-1)!)],
        share: total === 0 ? 1 : lengthOf(points) / total,
      }));
    }
    const tip = (side: number): [number, number] => [tips[4 * feature + 2 * side], tips[4 * feature + 2 * side + 1]];
    const gap = (place: number | undefined, [x, y]: number[]): number =>
      place === undefined ? 0 : Math.hypot(places.x[place] - x, places.y[place] - y);
    if (gap(named[0], tip(1)) + gap(named[1], tip(0)) < gap(named[0], tip(0)) + gap(named[1], tip(1))) named.reverse();
    const points = parts?.length === 1 ? unbroken(parts, scale)[0] : undefined;
    return [{ feature, points, places: named.map((place, side) => place ?? places.at(...tip(side))), share: 1 }];
  }

  /** Where two parts of a line meet, a point or a third part makes a node. A GIS's "dissolve" puts a whole network into one line. */
  private isNode(x: number, y: number): boolean {
    const { lines, routes } = this.drawing;
    if (!this.partEnds) {
      this.partEnds = new Map();
      for (let feature = 0; feature < lines.count; feature++) {
        const ends = routes?.get(feature)?.flatMap((part) => [part.subarray(0, 2), part.subarray(-2)]) ?? [];
        for (const name of ends.map((end) => positionName(end[0], end[1])))
          this.partEnds.set(name, (this.partEnds.get(name) ?? 0) + 1);
      }
    }
    return this.partEnds.get(positionName(x, y))! > 2 || this.places.find(x, y) !== undefined;
  }

  private unplaced(feature: number): Error {
    const text = this.drawing.routes?.attributes.map((attribute) => attribute.get(feature) ?? '').join(' ') ?? '';
    const fault = isEmptyShape(text)
      ? ' has no geometry, and nothing else names its ends.'
      : `: ${describeFault(text)}`;
    return this.input.malformed(`link ${feature + 1}${fault}`, 0);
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
    const { builder } = this;
    const { snap, attach } = this.input.options;
    const shared = this.drawing.lines.attributes.filter(isAmount).map(({ name }) => name);
    const advice = snap ? ` with --snap ${snap}` : ': to join ends that nearly meet, use --snap METRES';
    const amounts = shared.length === 0 ? '' : `, and shared out ${plain(shared.join(', '))} by length`;
    const parts = countParts(builder.ends.view(), builder.ids.size);
    builder.warnings.push(
      ...[
        moreLinks > 0 && `made ${counted(moreLinks, 'more link')} by cutting lines into pieces${amounts}`,
        lonePoints > 0 &&
          attach === undefined &&
          `found no line at ${counted(lonePoints, 'point')}${advice}; for sites beside the lines, use --attach METRES`,
        parts > 1 && `the lines fall into ${parts} separate parts${advice}`,
      ].filter((warning) => warning !== false),
    );
  }
}

/** Nodes with no link do not count. */
function countParts(ends: Int32Array, vertexCount: number): number {
  const parent = makeSingletons(new Int32Array(vertexCount));
  for (let i = 0; i < ends.length; i += 2) parent[findRoot(parent, ends[i])] = findRoot(parent, ends[i + 1]);
  return new Set(ends.map((v) => findRoot(parent, v))).size;
}
