import type { Attribute, Network, TextColumn } from './network';

export interface Coordinates {
  /** NaN in both for a vertex that has no place. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The attributes' names say that x is longitude and y is latitude, and the values are within range. */
  readonly geographic: boolean;
  /** How many vertices have a place. */
  readonly placed: number;
}

type Point = readonly [x: unknown, y: unknown];

/** The attribute of one of these names, in any case; earlier names first. */
function named(network: Network, ...names: string[]): Attribute | undefined {
  return names.map((name) => network.vertexAttributes.find((attribute) => attribute.name.toLowerCase() === name)).find(Boolean);
}

/** Where the input puts its vertices, if it puts them anywhere. */
export function coordinatesOf(network: Network): Coordinates | undefined {
  const fromPair = (x?: Attribute, y?: Attribute): Coordinates | undefined => x && y && collect(network, (v) => [x.get(v), y.get(v)]);
  const onEarth = fromPair(named(network, 'longitude', 'lon', 'lng', 'long'), named(network, 'latitude', 'lat'));
  if (onEarth) return { ...onEarth, geographic: withinDegrees(onEarth) };
  const flat = fromPair(named(network, 'x'), named(network, 'y'));
  if (flat) return flat;
  for (const name of ['pos', 'position', 'coordinates', 'coords', 'graphics']) {
    const attribute = named(network, name);
    const found = attribute && collect(network, (v) => pointIn(attribute.get(v) ?? ''));
    if (found) return found;
  }
  return undefined;
}

/** What to call each vertex in a drawing: its label or name, or else its id. Labels may repeat. */
export function labelsOf(network: Network): TextColumn {
  const labels = named(network, 'label', 'name');
  return { length: network.ids.length, get: (v) => labels?.get(v) || network.ids.get(v) };
}

/** Reads `{"x": 1, "y": 2}`, `[1, 2]`, `(1, 2)` and Graphviz's `1,2!`. */
function pointIn(text: string): Point {
  if (text.startsWith('{')) return [/"x":\s*"?([^,}"]+)/.exec(text)?.[1], /"y":\s*"?([^,}"]+)/.exec(text)?.[1]];
  const [x, y] = text.match(/[^\s,;!()[\]]+/g) ?? [];
  return [x, y];
}

/** Undefined unless the vertices lie in two places or more. */
function collect({ graph }: Network, pointOf: (v: number) => Point): Coordinates | undefined {
  const x = new Float64Array(graph.vertexCount).fill(NaN);
  const y = x.slice();
  let placed = 0;
  let previous = -1;
  let spread = false;
  for (let v = 0; v < graph.vertexCount; v++) {
    const [east, north] = pointOf(v).map((value) => (typeof value === 'string' && value.trim() !== '' ? Number(value) : NaN));
    if (!Number.isFinite(east) || !Number.isFinite(north)) continue;
    [x[v], y[v]] = [east, north];
    spread ||= previous >= 0 && (x[previous] !== east || y[previous] !== north);
    previous = v;
    placed++;
  }
  return spread ? { x, y, geographic: false, placed } : undefined;
}

function withinDegrees({ x, y }: Coordinates): boolean {
  return !x.some((value) => Math.abs(value) > 360) && !y.some((value) => Math.abs(value) > 90);
}
