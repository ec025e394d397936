// Names of coordinate reference systems. A network has its own in the graph attribute "crs".

/** What GeoJSON means where it names no system. */
export const DEGREES: string = 'OGC:CRS84';

/** EPSG's systems in degrees from outside its usual range for them, 4001 to 4999. */
const OTHERS_IN_DEGREES = new Set([3824, 3889, 3906, 5593, 6318, 6365, 6668, 6706, 7844, 8252, 9057]);
/** Projected systems inside that range. */
const PROJECTED = [
  [4026, 4026],
  [4037, 4038],
  [4048, 4063],
  [4071, 4071],
  [4082, 4100],
  [4390, 4462],
  [4467, 4467],
  [4471, 4471],
  [4484, 4489],
  [4491, 4554],
  [4559, 4559],
  [4568, 4589],
  [4647, 4647],
  [4652, 4656],
  [4766, 4800],
  [4826, 4826],
  [4839, 4839],
  [4855, 4880],
];

/** The number in "EPSG:2193", "urn:ogc:def:crs:EPSG::2193" and the like. */
export function epsgCode(crs: string): number | undefined {
  const digits = /^(?:.*EPSG.{0,9}[:/,"])?(\d{4,6})\W{0,4}$/i.exec(crs.trim().slice(-200))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function isGeographicCrs(crs: string): boolean {
  const code = epsgCode(crs);
  if (code === undefined) {
    return /^(degrees|wgs ?84)$|CRS:?(84|83|27)h?$|^\+proj=longlat|^GEOGC(RS|S)\[/i.test(crs.trim());
  }
  if (code <= 4000 || code >= 5000) return OTHERS_IN_DEGREES.has(code);
  return !PROJECTED.some(([from, to]) => from <= code && code <= to);
}

/** The web's Mercator projection, whose metres are true only at the equator. */
export function isWebMercator(crs: string): boolean {
  return [3857, 3785, 900913, 102100].includes(epsgCode(crs) ?? 0);
}
