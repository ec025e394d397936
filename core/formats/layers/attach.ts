// Joins the points that lie beside a network to the nearest place on a line, each by a last link of its own.
import { counted } from '../../base/wording';
import { AttributeTable, packAttribute } from '../../network/attributes';
import { withPlaces } from '../../network/geo/align';
import { coordinatesOf, type Coordinates } from '../../network/geo/geometry';
import { LAST_LINK } from '../../network/geo/pieces';
import { assertWholeRoutes, routesOf } from '../../network/geo/routes';
import { approachOf, metresAlong, scaleIn, type Scale } from '../../network/geo/scale';
import { positionName, wktOf, type Line } from '../../network/geo/shapes';
import { IdTable } from '../../network/ids';
import { nodeNamer, verticesNamed } from '../../network/names';
import type { Attribute, Network } from '../../network/network';
import { linkOfRow, rowCount, rowEnds, rowsInInputOrder } from '../../network/rows';
import type { Input } from '../input/input';
import { firstRows, splitRows } from '../store/repeats';
import { describePart, distanceTo, partBetween, pointAt, reversed, type Station } from './cut';
import { copyValues } from './layer';
import { linesOf, nearestLineFinder, roundedUp, type Foot } from './nearest-line';

/** Places within a centimetre are one. */
const SAME_PLACE_METRES = 0.01;
/** A node's own point may lie this far from where its lines end. */
const SAME_NODE_METRES = 50;

type Stop = Station & { readonly node: number };

/** Attaches each node that has a place and no link. */
export function withLastLinks(network: Network, input: Input): Network {
  const places = coordinatesOf(network);
  const isLinked = new Uint8Array(network.ids.length);
  for (const v of rowEnds(network)) isLinked[v] = 1;
  const sites = [...isLinked.keys()].filter((v) => !isLinked[v] && Number.isFinite(places?.x[v]));
  if (!places || sites.length === 0) return network;
  const lost = isLinked.findIndex((linked, v) => !linked && Number.isNaN(places.x[v]));
  if (lost >= 0)
    throw input.malformed(`${nodeNamer(network)(lost)} has no coordinates, so --attach cannot join it to a line.`, 0);
  assertWholeRoutes(network);
  const scale = scaleIn(network, places);
  const lines = linesOf(network, places, scale);
  const nearest = nearestLineFinder(lines, scale);
  if (!nearest)
    throw input.malformed('--attach needs links with a geometry, or with coordinates for their ends.', 0, {
      option: 'attach',
    });
  const feet = new Map(sites.map((v) => [v, nearest(places.x[v], places.y[v])!]));
  const far = sites.filter((v) => feet.get(v)!.gap > input.options.attach! + SAME_PLACE_METRES);
  if (far.length > 0) {
    const gaps = far.map((v) => feet.get(v)!.gap);
    const names = far.slice(0, 5).map((v, i) => `${nodeNamer(network)(v)} at ${Math.ceil(gaps[i])} m`);
    const fault = `no line is within ${input.options.attach} m of ${counted(far.length, 'point')}`;
    const advice = { option: 'attach', suggestedValue: roundedUp(gaps.reduce((a, b) => Math.max(a, b))) };
    throw input.malformed(`${fault}: ${names.join(', ')}${far.length > 5 ? ' and more' : ''}.`, 0, advice);
  }
  input.checkSize(network.ids.length + sites.length, rowCount(network) + 2 * sites.length);
  return new Attacher(network, places, lines, scale).attach(feet);
}

class Attacher {
  private readonly ids = new IdTable();
  private readonly x: number[];
  private readonly y: number[];
  private readonly oldEnds: Int32Array;
  /** For each link that is cut, the nodes along it, its ends included. */
  private readonly stops = new Map<number, Stop[]>();
  /** The new rows, in their order. */
  private readonly ends: number[] = [];
  private readonly sameAs: number[] = [];
  private readonly table = new AttributeTable();

  constructor(
    private readonly network: Network,
    private readonly places: Coordinates,
    private readonly lines: readonly (Line | undefined)[],
    private readonly scale: Scale,
  ) {
    for (let v = 0; v < network.ids.length; v++) this.ids.ofText(network.ids.get(v));
    for (const { name } of network.edgeAttributes) this.table.column(name);
    [this.x, this.y, this.oldEnds] = [[...places.x], [...places.y], rowEnds(network)];
  }

  attach(feet: Map<number, Foot>): Network {
    const { network, x, y } = this;
    const lastLinks = this.placeStops(feet);
    this.addOldRows();
    const copies = this.sameAs.filter((row) => row >= 0).length;
    // A list that has every link in both directions must stay one, or it would read back with each link doubled.
    const hasWaysBack = 2 * copies === this.sameAs.length;
    const shapes = routesOf(network)?.attributes;
    for (const [site, node] of lastLinks) {
      const addLastLink = (u: number, v: number, sameAs: number): number => {
        const row = this.addRow(u, v, sameAs);
        this.table.set(row, LAST_LINK, 'true');
        if (shapes?.length === 1) this.table.set(row, shapes[0].name, wktOf([Float64Array.of(x[u], y[u], x[v], y[v])]));
        return row;
      };
      const row = addLastLink(node, site, -1);
      if (hasWaysBack) addLastLink(site, node, row);
    }
    const listed = { vertexCount: x.length, ends: Int32Array.from(this.ends) };
    const omitted = new Uint8Array(this.sameAs.length);
    const { ends, extras, renumbered } = splitRows(
      listed.ends,
      firstRows(listed),
      Int32Array.from(this.sameAs),
      omitted,
    );
    const rows = {
      graph: { ...listed, ends },
      extras,
      edgeAttributes: this.table.finish(renumbered),
      rowLines: undefined,
    };
    const vertexAttributes = network.vertexAttributes.map((attribute) => packAttribute(attribute, network.ids.length));
    return withPlaces(
      { ...network, ...rows, ids: this.ids.column(), vertexAttributes },
      (v) => [x[v], y[v]],
      this.places.geographic,
    );
  }

  /** Returns each site that needs a last link, with the node at which that meets the line. */
  private placeStops(feet: Map<number, Foot>): [site: number, node: number][] {
    const lastLinks: [number, number][] = [];
    const inOrder = [...feet].sort(
      ([, a], [, b]) => a.line - b.line || a.at + 2 * a.fraction - b.at - 2 * b.fraction || a.gap - b.gap,
    );
    let along: number[] = [];
    for (const [site, foot] of inOrder) {
      const line = this.lines[foot.line]!;
      if (!this.stops.has(foot.line)) {
        const [u, v] = this.oldEnds.subarray(2 * foot.line, 2 * foot.line + 2);
        this.stops.set(foot.line, [
          { node: u, at: 0, fraction: 0 },
          { node: v, at: line.length - 4, fraction: 1 },
        ]);
        along = metresAlong(line, this.scale);
      }
      const stops = this.stops.get(foot.line)!;
      const isThere = (stop: Stop): boolean =>
        Math.abs(distanceTo(along, stop) - distanceTo(along, foot)) <= SAME_PLACE_METRES;
      let node = stops.slice(-2).find(isThere)?.node;
      if (node === undefined) {
        node = foot.gap <= SAME_PLACE_METRES ? site : this.addJunction(pointAt(line, foot));
        stops.splice(-1, 0, { ...foot, node });
      }
      if (node !== site) lastLinks.push([site, node]);
    }
    return lastLinks.sort(([a], [b]) => a - b);
  }

  private addJunction([east, north]: number[]): number {
    // Where lines cross without meeting, another node may have this position.
    for (let id = positionName(east, north); this.ids.ofText(id) < this.x.length;) id += "'";
    this.y.push(north);
    return this.x.push(east) - 1;
  }

  /** A link's other direction is cut with it. */
  private addOldRows(): void {
    const { network, oldEnds, table } = this;
    const whole = { attributes: network.edgeAttributes, routes: routesOf(network) };
    const firstPiece = new Int32Array(rowCount(network));
    for (const row of rowsInInputOrder(network)) {
      const link = linkOfRow(network, row);
      const [stops = [], line] = [this.stops.get(link), this.lines[link]!];
      const sameAs = (piece: number): number => (link === row ? -1 : firstPiece[link] + piece);
      firstPiece[row] = this.sameAs.length;
      if (stops.length <= 2) {
        copyValues(whole.attributes, row, table, this.addRow(oldEnds[2 * row], oldEnds[2 * row + 1], sameAs(0)));
        continue;
      }
      const [along, isBack] = [metresAlong(line, this.scale), oldEnds[2 * row] !== oldEnds[2 * link]];
      stops.slice(1).forEach((end, i) => {
        const [u, v] = isBack ? [end.node, stops[i].node] : [stops[i].node, end.node];
        const piece = this.addRow(u, v, sameAs(i));
        const { points, share } = partBetween(line, along, stops[i], end);
        copyValues(whole.attributes, row, table, piece);
        describePart({ ...whole, index: row }, { points: isBack ? reversed(points) : points, share }, table, piece);
      });
    }
  }

  private addRow(u: number, v: number, sameAs: number): number {
    this.ends.push(u, v);
    return this.sameAs.push(sameAs) - 1;
  }
}

/** Sites that are numbered from 1 have the ids of some junctions, and yet lie elsewhere. */
export function liesAtItsNodes(column: Attribute, points: Coordinates, network: Network, input: Input): boolean {
  const nodes = coordinatesOf(network);
  if (!nodes) return true;
  const scale = scaleIn(network, nodes);
  let balance = 0;
  verticesNamed(network, { length: points.x.length, get: (row) => column.get(row) ?? '' }).forEach((v, row) => {
    const { gap } = approachOf(
      v,
      points.x[row],
      points.y[row],
      [nodes.x[v], nodes.y[v], nodes.x[v], nodes.y[v]],
      scale,
    );
    if (v >= 0) balance += gap > Math.min(input.options.attach!, SAME_NODE_METRES) ? -1 : 1;
  });
  return balance > 0;
}

/** Ids for points that are none of the network's nodes. */
export function newIds(own: Attribute | undefined, count: number, network: Network): Attribute {
  const isFree = own && verticesNamed(network, { length: count, get: (row) => own.get(row)! }).every((v) => v < 0);
  return isFree ? own : { name: '', type: 'string', get: (row) => `site ${own?.get(row) ?? row + 1}` };
}
