import {
  geoAzimuthalEqualArea,
  geoCentroid,
  geoDistance,
  geoNaturalEarth1,
  geoPath,
  type GeoPermissibleObjects,
  type GeoProjection,
} from 'd3-geo';
import { rounded } from '../../words/numbers';
import { knownPositions, type Position, readAtlas } from './atlas';
import { fitFrame, type Frame, FRAME_WIDTH, type Points, widestGap } from './frame';

/** Path data of the land, and of the borders and lakes on it. */
export interface Basemap {
  readonly land: string;
  readonly borders: string;
  readonly lakes: string;
}

export interface MapView {
  readonly frame: Frame;
  readonly basemap?: Basemap;
  /** Path data for a link that cannot be drawn as a straight line. */
  route?(u: number, v: number): string | undefined;
  /** Path data for a line in the file's coordinates: x, y, x, y and so on. */
  trace?(this: void, line: Float64Array): string;
}

const DEGREE = Math.PI / 180;
/** A network that reaches further from its centre gets a map of the whole world. */
const REGION_RADIUS = 55 * DEGREE;
/** Below this the atlas is too coarse: it would put a town's nodes in the sea. */
const BASEMAP_RADIUS = 0.7 * DEGREE;
/** The map goes on this far past the frame, for windows of another shape. */
const BLEED = 450;
/** A link's bends that are closer than this are left out. */
const TRACE_TOLERANCE = 0.3;

/** Projects longitudes (x) and latitudes (y), centred on the network, also where it spans the date line. */
export function projectOnMap(degrees: Points): MapView {
  const known = knownPositions(degrees);
  const centre = geoCentroid({ type: 'MultiPoint', coordinates: known });
  const radius = known.reduce((largest, position) => Math.max(largest, geoDistance(centre, position)), 0);
  const regional = radius <= REGION_RADIUS;
  const projection = regional
    ? geoAzimuthalEqualArea().rotate([-centre[0], -centre[1]]).clipAngle(120)
    : geoNaturalEarth1().rotate([180 - emptiestLongitude(known), 0]);

  projection.scale(1).translate([0, 0]);
  const flat = Array.from(degrees.x, (longitude, v) => projection([longitude, degrees.y[v]]) ?? [NaN, NaN]);
  const frame = fitFrame({ x: Float64Array.from(flat, ([x]) => x), y: Float64Array.from(flat, ([, y]) => y) });
  projection.scale(frame.scale).translate([frame.shiftX, frame.shiftY]);
  projection.clipExtent([
    [-BLEED, -BLEED],
    [FRAME_WIDTH + BLEED, frame.height + BLEED],
  ]);
  return {
    frame,
    basemap: radius < BASEMAP_RADIUS ? undefined : drawBasemap(projection, regional),
    route: regional ? undefined : (u, v) => greatCircle(projection, frame, u, v),
    trace: (line) => pathThrough(line, (longitude, latitude) => projection([longitude, latitude])!),
  };
}

/** A jump across most of the frame is where a map of the world is cut open. */
export function pathThrough(line: Float64Array, project: (x: number, y: number) => Position): string {
  let [path, lastX, lastY] = ['', NaN, NaN];
  for (let i = 0; i < line.length; i += 2) {
    const [x, y] = project(line[i], line[i + 1]);
    const step = Math.hypot(x - lastX, y - lastY);
    if (!Number.isFinite(x + y) || (step < TRACE_TOLERANCE && i + 2 < line.length)) continue;
    path += `${path === '' || Math.abs(x - lastX) > 0.75 * FRAME_WIDTH ? 'M' : ' '}${rounded(x)} ${rounded(y)}`;
    [lastX, lastY] = [x, y];
  }
  return path;
}

/** Where to cut the world open: at the date line, unless the network leaves a wide gap elsewhere. */
function emptiestLongitude(positions: Position[]): number {
  const gap = widestGap(
    Float64Array.from(positions, ([longitude]) => (longitude + 360) % 360),
    360,
  );
  return gap.size > 40 ? gap.middle : 180;
}

/** On a world map a long link curves, and may leave at one side to come back at the other. */
function greatCircle(projection: GeoProjection, { x, y }: Frame, u: number, v: number): string | undefined {
  if (Math.hypot(x[u] - x[v], y[u] - y[v]) < FRAME_WIDTH / 20) return undefined;
  const coordinates = [u, v].map((end) => projection.invert?.([x[end], y[end]]) ?? [NaN, NaN]);
  return coordinates.flat().every(Number.isFinite)
    ? pathData(projection, { type: 'LineString', coordinates }, 0)
    : undefined;
}

function drawBasemap(projection: GeoProjection, withStates: boolean): Basemap {
  const { land, borders, states, lakes } = readAtlas();
  const draw = (shape: GeoPermissibleObjects): string => pathData(projection, shape, 1);
  return { land: draw(land), borders: draw(borders) + (withStates ? draw(states) : ''), lakes: draw(lakes) };
}

/** Leaves out points within `tolerance` of the one before, which keeps a coastline small. */
function pathData(projection: GeoProjection, shape: GeoPermissibleObjects, tolerance: number): string {
  const commands: string[] = [];
  let last: Position = [0, 0];
  const add = (command: string, x: number, y: number): void => {
    last = [x, y];
    commands.push(`${command}${rounded(x)} ${rounded(y)}`);
  };
  geoPath(projection, {
    moveTo: (x, y) => add('M', x, y),
    lineTo: (x, y) => Math.hypot(x - last[0], y - last[1]) >= tolerance && add(' ', x, y),
    closePath: () => commands.push('Z'),
    beginPath: () => undefined,
    arc: () => undefined,
  })(shape);
  return commands.join('');
}
