// Whether a network's coordinates are longitudes and latitudes. Distances, maps and GeoJSON all ask here.
import { plain } from '../../base/wording';
import { graphValue } from '../columns';
import type { Network } from '../network';
import { epsgCode, systemOf } from './crs';
import { greatCircleKm, lieOnEarth } from './earth';
import { withinDegrees, type Coordinates } from './geometry';
import { routesOf } from './routes';
import { coordinateIn } from './shapes';

export interface Surface {
  readonly onEarth: boolean;
  /** A warning for the user, where the input does not say and both answers are possible. */
  readonly note?: string;
}

const SAMPLED_LINKS = 200;

export function surfaceOf(network: Network, coordinates: Coordinates): Surface {
  if (coordinates.geographic) return { onEarth: true };
  if (!withinDegrees(coordinates) || graphValue(network, 'EDGE_WEIGHT_TYPE') !== undefined) return { onEarth: false };
  // A code that the register has dropped, or does not have yet, says nothing.
  const crs = graphValue(network, 'crs');
  if (crs !== undefined && (!epsgCode(crs) || systemOf(crs))) return { onEarth: false };
  const evidence = evidenceOfDegrees(network, coordinates);
  const note = evidence
    ? `took the coordinates for longitudes and latitudes, as ${evidence}. If they are not, give --crs plane`
    : 'took the coordinates for points in a plane. If they are longitudes and latitudes, give --crs degrees';
  return { onEarth: evidence !== undefined, note };
}

function evidenceOfDegrees(network: Network, coordinates: Coordinates): string | undefined {
  const lengths = attributeOfTrueLengths(network, coordinates);
  if (lengths !== undefined) return `the links' ${plain(lengths)} agrees with that`;
  const fractional = (values: Float64Array): boolean => values.some((value) => Math.abs(value % 1) > 0);
  const fromGis = routesOf(network)?.attributes.length === 1 && [coordinates.x, coordinates.y].some(fractional);
  if (fromGis) return 'the geometry is within their range';
  return lieOnEarth(coordinates) ? 'they fall on land' : undefined;
}

/** An attribute that is, for most links, the great circle's km or metres or somewhat more. */
function attributeOfTrueLengths({ graph, edgeAttributes }: Network, { x, y }: Coordinates): string | undefined {
  const sample: { edge: number; km: number }[] = [];
  const edgeCount = graph.ends.length / 2;
  for (let edge = 0; edge < edgeCount; edge += Math.ceil(edgeCount / SAMPLED_LINKS)) {
    const [u, v] = graph.ends.subarray(2 * edge, 2 * edge + 2);
    const km = greatCircleKm(x[u], y[u], x[v], y[v]);
    if (km > 0) sample.push({ edge, km });
  }
  const lengths = edgeAttributes.filter(({ name }) => /len|dist|km/i.test(name));
  return lengths.find((attribute) =>
    [1, 1000].some((perKm) => {
      const ratios = sample.map(({ edge, km }) => coordinateIn(attribute.get(edge)) / perKm / km);
      return ratios.filter((ratio) => ratio > 0.95 && ratio < 1.6).length > 0.7 * sample.length;
    }),
  )?.name;
}
