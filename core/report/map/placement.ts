import type { Network } from '../../network/network';
import type { Graph } from '../../graph/graph';
import { lieOnEarth } from './atlas';
import { ownPoints } from './drawable';
import { fitFrame } from './frame';
import { type MapView, projectOnMap } from './geography';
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

  const geographic = own.geographic || lieOnEarth(own);
  const view = geographic ? projectOnMap(own) : { frame: fitFrame({ x: own.x, y: own.y.map((y) => -y) }) };
  const estimated = [...own.x.keys()].filter((v) => Number.isNaN(own.x[v]));
  placeNearNeighbours(graph, view.frame);
  separateCoinciding(view.frame);
  return { ...view, basis: geographic ? 'map' : 'coordinates', estimated };
}
