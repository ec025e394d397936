// Tables that are not lists of pairs: of nodes, or of lines that only their geometry joins.
import { withoutUnit } from '../../network/geo/geometry';
import { findCoordinatePairs, LATITUDE, LONGITUDE } from '../../network/geo/routes';
import { kindOfShape } from '../../network/geo/shapes';
import { shown } from '../../wording';
import type { Input } from '../input/input';
import { unguarded } from '../table/cells';
import { namedPairs } from '../table/names';
import { LayerBuilder, type Layer } from './layer';

export type Cells = readonly string[];

/** Titles may stand above a header, but not more than these. */
export const TOP_ROWS: number = 30;
const MOST_NAMES = 200;

/** What a table holds, going by its first rows. `links` have ends with names, and `lines` have only geometry. */
export interface GridKind {
  readonly holds: 'links' | 'lines' | 'places' | 'other';
  /** The header's place among the rows. */
  readonly header: number;
}

export function kindOfGrid(rows: readonly Cells[]): GridKind {
  const top = rows.slice(0, TOP_ROWS).map((cells) => cells.slice(0, MOST_NAMES));
  const telling = top.findIndex((cells, i) => kindUnder(cells, rows[i + 1]) !== 'other');
  const filled = top.map((cells) => cells.filter(Boolean).length);
  // Under a whole header that starts with "id", nodes that are called "from" and "to" are only rows.
  const withId = top.findIndex((cells, i) => /^id$/i.test(cells[0]) && filled[i] === Math.max(...filled));
  if (withId >= 0 && (telling < 0 || withId < telling)) return { holds: 'other', header: withId };
  if (telling >= 0) return { holds: kindUnder(top[telling], rows[telling + 1]), header: telling };
  const belowTitles = filled.findIndex((count) => count >= Math.min(2, Math.max(...filled)));
  return { holds: 'other', header: Math.max(0, belowTitles) };
}

function kindUnder(header: Cells, next: Cells | undefined): GridKind['holds'] {
  if (!header.some((cell) => /\p{L}/u.test(cell))) return 'other';
  if (header.some((cell) => cell.length > 100 || kindOfShape(cell) || /^-?\d+[.,]\d+$/.test(cell))) return 'other';
  const pairs = findCoordinatePairs(header);
  const names = header.map((name, i) => (pairs?.positions.includes(i) ? '' : name));
  if (namedPairs(names).length > 0) return 'links';
  const shapes = next?.filter((_, i) => header[i]).map(kindOfShape) ?? [];
  if (pairs || shapes.includes('line')) return 'lines';
  const has = (words: readonly string[]): boolean => header.some((name) => words.includes(withoutUnit(name)));
  const placed = (has(LONGITUDE) && has(LATITUDE))
    || (has(['x']) && has(['y'])) || (has(['easting']) && has(['northing']));
  return placed || shapes.includes('point') ? 'places' : 'other';
}

/** Takes the rows under a header. Columns keep the header's order. */
export class GridLayer {
  private readonly builder = new LayerBuilder();
  private readonly names: string[];

  constructor(private readonly header: Cells, private readonly input: Input) {
    const taken = new Set<string>();
    this.names = header.map((cell, i) => {
      let name = unguarded(cell) || `column ${i + 1}`;
      while (taken.has(name)) name += '_2';
      taken.add(name);
      return name;
    });
    for (const name of this.names) this.builder.table.column(name);
  }

  add(cells: Cells): void {
    const { builder, names, input } = this;
    const repeatsHeader = names.length > 1 && this.header.every((name, i) => name === cells[i]);
    if (repeatsHeader || !cells.some(Boolean)) return;
    if (cells.slice(names.length).some(Boolean)) {
      throw input.malformed(`the row that starts ${shown(cells[0])} has more cells than the header's ${names.length}.`);
    }
    cells.forEach((cell, i) => cell !== '' && builder.set(names[i], unguarded(cell)));
    builder.next();
    input.checkSize(builder.count);
  }

  finish(): Layer {
    const { builder } = this;
    for (const [name, column] of builder.table.columns) if (column.size === 0) builder.table.columns.delete(name);
    return builder.finish(this.input.options.crs);
  }
}
