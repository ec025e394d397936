import { BiconnectError } from '../../../base/errors';
import { type Coordinates, coordinatesOf } from '../../../network/geo/geometry';
import type { Network } from '../../../network/network';
import { counted, grouped } from '../../words/numbers';
import { span } from './frame';

// A layout takes some seconds at its limit, and a browser pans slowly past the other.
const LAYOUT_LIMITS = { vertices: 20_000, edges: 60_000 };
export const MOST_DRAWN_LINKS = 100_000;
const DRAWING_LIMITS = { vertices: 50_000, edges: MOST_DRAWN_LINKS };

/** The file's own coordinates, if at least half of the vertices have them. */
export function ownPoints(network: Network): Coordinates | undefined {
  const points = coordinatesOf(network);
  if (points === undefined || 2 * points.placed < network.graph.vertexCount) return undefined;
  return Number.isFinite(span(points.x).size + span(points.y).size) ? points : undefined;
}

/** Why the network gets no drawing, or undefined if it gets one. */
export function tooLargeToDraw(network: Network): string | undefined {
  const vertices = network.graph.vertexCount;
  const edges = network.graph.ends.length / 2;
  const within = (limits: typeof LAYOUT_LIMITS): boolean => vertices <= limits.vertices && edges <= limits.edges;
  if (within(LAYOUT_LIMITS) || (within(DRAWING_LIMITS) && ownPoints(network) !== undefined)) return undefined;
  return (
    `${counted(vertices, 'node')} and ${counted(edges, 'link')} are too many to draw. The limit is ${grouped(LAYOUT_LIMITS.vertices)} ` +
    `nodes and ${grouped(LAYOUT_LIMITS.edges)} links, or ${grouped(DRAWING_LIMITS.vertices)} and ${grouped(DRAWING_LIMITS.edges)} ` +
    'where the file has coordinates.'
  );
}

export function whyNotDrawn(network: Network): string | undefined {
  return network.graph.vertexCount === 0 ? 'There are no nodes to draw.' : tooLargeToDraw(network);
}

/** How long a page's lists may be. With no map to look their entries up on, they are short. */
export function mostListed(network: Network): number {
  return tooLargeToDraw(network) === undefined ? 5000 : 150;
}

/** Throws what `renderSvg` would, so that a caller can refuse before it solves. */
export function assertDrawable(network: Network): void {
  const reason = tooLargeToDraw(network);
  if (reason !== undefined)
    throw new BiconnectError('limit-exceeded', `${network.name}: ${reason} A report still shows its charts.`);
}
