import type { Graph } from '../../../graph/graph';
import { type Ground, groundOf } from '../../../network/geo/metric';
import type { Network } from '../../../network/network';
import { ownPoints } from './drawable';
import { fitFrame, type Points } from './frame';
import { type MapView, pathThrough, projectOnMap } from './geography';
import { layOut } from './layout';
import { placeNearNeighbours, separateCoinciding } from './missing-points';

/** Where each vertex is drawn. */
export interface Placement extends MapView {
  readonly basis: 'map' | 'coordinates' | 'layout';
  /** The vertices that the file gives no coordinates for, although it does for most. */
  readonly estimated: readonly number[];
}

export async function placeVertices(network: Network, graph: Graph): Promise<Placement> {
  const own = ownPoints(network);
  if (own === undefined) return { frame: fitFrame(await layOut(graph)), basis: 'layout', estimated: [] };

  // Degrees that are out of range give no distances, but they can be drawn.
  const ground: Ground =
    own.claimsDegrees && !own.geographic ? { ...own, unproject: (line) => line } : groundOf(network);
  const isOnEarth = ground.perKm !== undefined;
  const { trace, ...view } = isOnEarth ? projectOnMap(ground) : inPlane(ground);
  const estimated = [...own.x.keys()].filter((v) => Number.isNaN(own.x[v]));
  placeNearNeighbours(graph, view.frame);
  separateCoinciding(view.frame);
  return {
    ...view,
    trace: (line) => trace!(ground.unproject(line)),
    basis: isOnEarth ? 'map' : 'coordinates',
    estimated,
  };
}

function inPlane({ x, y }: Points): MapView {
  const frame = fitFrame({ x, y: y.map((north) => -north) });
  const { scale, shiftX, shiftY } = frame;
  return {
    frame,
    trace: (line) => pathThrough(line, (east, north) => [scale * east + shiftX, shiftY - scale * north]),
  };
}
