// Brings what a second file draws into the coordinates of the first.
import { BiconnectError } from '../../base/errors';
import { plain } from '../../base/wording';
import { graphValue } from '../columns';
import { verticesNamed } from '../names';
import type { Attribute, Network } from '../network';
import { DEGREES, isGeographicCrs, isSameCrs, systemOf, transformBetween, withCrs } from './crs';
import { coordinatesOf, withinDegrees, type Coordinates } from './geometry';
import { routesOf } from './routes';
import { nearestOf, placeFinder, scaleIn } from './scale';
import { isPositionName, wktOf, type Line } from './shapes';

/** Programs that transform between two systems differ by up to about this many metres. */
export const TRANSFORM_ERROR: number = 2;
const SAMPLED_ENDS = 200;

function sampledPlaces(network: Network): Coordinates | undefined {
  const graph = { ...network.graph, ends: network.graph.ends.subarray(0, SAMPLED_ENDS) };
  return coordinatesOf({ ...network, graph, extras: undefined }, false);
}

/** `other` itself if it needs no transform. Throws if both draw lines or points, and one's system is missing for it. */
export function inSystemOf(main: Network, other: Network): Network {
  const own = sampledPlaces(main);
  const theirs = own && sampledPlaces(other);
  if (!own || !theirs) return other;
  const [to, from] = [main, other].map((network, i) => {
    const [places, beside] = i === 0 ? [own, theirs] : [theirs, own];
    const [crs, besideCrs] = [network, i === 0 ? other : main].map((one) => graphValue(one, 'crs'));
    if (places.geographic) return [crs, besideCrs].find((name) => name && isGeographicCrs(name)) ?? DEGREES;
    // Beside a projection's large numbers, small ones are degrees.
    return crs ?? (withinDegrees(places) && !withinDegrees(beside) && systemOf(besideCrs) ? DEGREES : undefined);
  });
  const transform = transformBetween(from, to);
  if (!transform) {
    const areNamed = [to, from].every((crs) => crs && crs !== 'plane');
    const differ =
      own.geographic === theirs.geographic
        ? areNamed && !own.geographic && !isSameCrs(to!, from!)
        : (to && from) || !withinDegrees(own) || !withinDegrees(theirs);
    if (!differ || !routesOf(main)) return other;
    const [first, second] = [to, from].map((crs) => plain(crs ?? 'no stated system'));
    const reason = `${plain(main.name)}: its coordinates are in ${first}, and those of ${plain(other.name)} in ${second}. Export both in one system, or name the missing one with --crs.`;
    throw new BiconnectError('ambiguous-input', reason, { option: 'crs' });
  }
  const { x, y } = coordinatesOf(other, false)!;
  const placeOf = (v: number): Line => transform(Float64Array.of(x[v], y[v]));
  const { vertexAttributes } = withPlaces(other, placeOf, isGeographicCrs(to!));
  const routes = routesOf(other);
  const edgeAttributes = other.edgeAttributes.filter((attribute) => !routes?.attributes.includes(attribute));
  const get = (row: number): string | undefined => {
    const lines = routes!.get(row);
    return lines ? wktOf(lines.map(transform)) : routes!.attributes[0].get(row);
  };
  if (routes) edgeAttributes.push({ name: 'geometry', type: 'string', get });
  return withCrs({ ...other, vertexAttributes, edgeAttributes }, to);
}

/** Gives the nodes these coordinates, under the names that count before any others. */
export function withPlaces(network: Network, placeOf: (v: number) => ArrayLike<number>, inDegrees: boolean): Network {
  const names = inDegrees ? ['longitude', 'latitude'] : ['x', 'y'];
  const text = (value: number): string | undefined => (Number.isNaN(value) ? undefined : String(value));
  const axes = names.map((name, axis): Attribute => ({ name, type: 'number', get: (v) => text(placeOf(v)[axis]) }));
  const others = network.vertexAttributes.filter(({ name }) => !names.includes(name.toLowerCase()));
  return { ...network, vertexAttributes: [...others, ...axes] };
}

/**
 * The candidates, or a further table, in the network's system. An end gets the id of the node at its place if it, or that
 * node, has only its position for an id.
 */
export function alignedWith(network: Network, candidates: Network): Network {
  const moved = inSystemOf(network, candidates);
  const { ids, readWith } = candidates;
  const known = verticesNamed(network, ids);
  const isDrawn = (v: number): boolean => isPositionName(ids.get(v));
  const mayMove = known.some((twin, v) => twin < 0 || isDrawn(v));
  const [own, theirs] = mayMove ? [network, moved].map((one) => coordinatesOf(one, false)) : [];
  if (!own || !theirs) return moved;
  const scale = scaleIn(network, own);
  const reach = Math.max(Number(readWith?.snap) || 0, moved === candidates ? 0.02 : TRANSFORM_ERROR);
  const near = placeFinder(own, reach, scale);
  const nodes = Array.from(known, (twin, v) => {
    const node = twin < 0 || isDrawn(v) ? nearestOf(near(theirs.x[v], theirs.y[v])) : undefined;
    return node !== undefined && (isDrawn(v) || isPositionName(network.ids.get(node))) ? node : undefined;
  });
  const get = (v: number): string => (nodes[v] === undefined ? ids.get(v) : network.ids.get(nodes[v]));
  return { ...moved, ids: { length: ids.length, get } };
}
