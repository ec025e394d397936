// GeoJSON for tests. Points are written as in WKT: '8 50, 9 50'.
const positions = (points: string) => points.split(',').map((point) => point.trim().split(' ').map(Number));

export const feature = (type: string, coordinates: unknown, properties: object = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
export const line = (points: string, properties?: object) => feature('LineString', positions(points), properties);
export const point = (place: string, properties?: object) => feature('Point', positions(place)[0], properties);
export const inSystem = (code: number) => ({
  crs: { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${code}` } },
});
export const collection = (features: object[], more: object = {}) =>
  JSON.stringify({ type: 'FeatureCollection', features, ...more });
