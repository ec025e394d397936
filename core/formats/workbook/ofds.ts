// The Open Fibre Data Standard's sheets, whose headings are paths such as spans/0/route/coordinates.
import type { Grid } from './read';

const PATH = /^(nodes|spans)\/0\//;
const HEADINGS = new Map([
  ['id', 'network'],
  ['spans/0/start', 'source'],
  ['spans/0/end', 'target'],
  ['spans/0/route/coordinates', 'route'],
  ['nodes/0/location/coordinates', 'location'],
]);

/** With plain headings, and geometry as WKT. Any other sheet stays as it is. */
export function fromOfds(sheet: Grid): Grid {
  const paths = sheet.rows[0] ?? [];
  if (!paths.some((path) => /^(nodes\/0\/id|spans\/0\/start)$/.test(path))) return sheet;
  const header = paths.map((path) => HEADINGS.get(path) ?? path.replace(PATH, ''));
  const valueOf = (cell: string, column: number): string => {
    if (!/^[-\d]/.test(cell)) return cell;
    if (header[column] === 'location') return `POINT (${cell.replace(/[;,]/g, ' ')})`;
    return header[column] === 'route' ? `LINESTRING (${cell.replaceAll(',', ' ').replaceAll(';', ',')})` : cell;
  };
  // The standard's template explains each column in rows that start with #.
  const rows = sheet.rows.slice(1).map((cells) => (cells[0]?.startsWith('#') ? [] : cells.map(valueOf)));
  return { ...sheet, rows: [header, ...rows], crs: 'EPSG:4326' };
}
