// Tables that are not lists of pairs: of nodes, or of lines that only their geometry joins.
import { shown } from '../../base/wording';
import { findLinkAxes, findNodeAxes } from '../../network/geo/axes';
import { crsOfShapes } from '../../network/geo/routes';
import { kindOfShape } from '../../network/geo/shapes';
import type { Input } from '../input/input';
import { NUMBER, unguarded } from '../table/cells';
import { namedPairs, namesNodes, type NamedPair } from '../table/names';
import { LayerBuilder, type Layer } from './layer';

export type Cells = readonly string[];

/** Titles may stand above a header, but not more than these. */
export const TOP_ROWS: number = 30;
const MOST_NAMES = 200;
const SAMPLED_ROWS = 500;
/** Of a coordinate, in a second row of headings. */
const UNIT = /^[([]?(°[NE]?|(decimal )?deg(rees)?|dd|m|met(re|er)s|ft|feet|wgs ?84)[)\]]?$/i;

/** What a table holds, going by its first rows. `links` have ends with names, and `lines` have only geometry. */
export interface GridKind {
  readonly holds: 'links' | 'lines' | 'places' | 'other';
  /** The header's place among the rows. */
  readonly header: number;
  /** Its rows have lines, whether or not they name their ends. */
  readonly drawn?: boolean;
}

export function kindOfGrid(rows: readonly Cells[]): GridKind {
  const top = rows.slice(0, TOP_ROWS).map((cells) => cells.slice(0, MOST_NAMES));
  const kindAt = (i: number): Omit<GridKind, 'header'> => kindUnder(top[i], rows.slice(i + 1, i + SAMPLED_ROWS));
  const telling = top.findIndex((_, i) => kindAt(i).holds !== 'other');
  const filled = top.map((cells) => cells.filter(Boolean).length);
  // Under a whole header that starts with "id", nodes that are called "from" and "to" are only rows.
  const withId = top.findIndex((cells, i) => /^id$/i.test(cells[0]) && filled[i] === Math.max(...filled));
  if (withId >= 0 && (telling < 0 || withId < telling)) return { holds: 'other', header: withId };
  if (telling >= 0) return { ...kindAt(telling), header: telling };
  const belowTitles = filled.findIndex((count) => count >= Math.min(2, Math.max(...filled)));
  return { holds: 'other', header: Math.max(0, belowTitles) };
}

function kindUnder(header: Cells, below: readonly Cells[]): Omit<GridKind, 'header'> {
  const isValue = (cell: string): boolean => cell.length > 100 || !!kindOfShape(cell) || /^-?\d+[.,]\d+$/.test(cell);
  if (!header.some((cell) => /\p{L}/u.test(cell)) || header.some(isValue)) return { holds: 'other' };
  const axes = findLinkAxes(header);
  const pairs = namedPairs(header.map((name, i) => (axes?.positions.includes(i) ? '' : name)));
  // The first rows may lack their geometry, or hold units. But a title has fewer cells than the header under it.
  const isTitle = below[0]?.filter(Boolean).length > header.filter(Boolean).length;
  const shapes = below
    .slice(0, isTitle ? 1 : TOP_ROWS)
    .flatMap((cells) => header.map((name, i) => name && kindOfShape(cells[i] ?? '')));
  const drawn = axes !== undefined || shapes.includes('line');
  const placed = findNodeAxes(header).length > 0 || shapes.includes('point');
  // Sites have pairs of columns too, such as address1 and address2.
  const mayBeEnds = (pair: NamedPair): boolean => {
    const [a, b] = pair.columns;
    const firsts = new Set(below.map((cells) => cells[a]).filter(Boolean));
    const recurs = (cells: Cells): boolean => firsts.has(cells[b]) && cells[a] !== cells[b];
    return pair.certainty > 0 || namesNodes(pair) || below.some(recurs);
  };
  if (pairs.some((pair) => !placed || mayBeEnds(pair))) return { holds: 'links', drawn };
  return { holds: drawn ? 'lines' : placed ? 'places' : 'other', drawn };
}

/** Takes the rows under a header. Columns keep the header's order. */
export class GridLayer {
  private readonly builder = new LayerBuilder();
  private readonly names: string[];

  constructor(
    private readonly header: Cells,
    private readonly input: Input,
  ) {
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
    const holdsUnits =
      builder.count === 0 &&
      cells.filter((cell) => UNIT.test(cell)).length > 1 &&
      !cells.some((cell) => NUMBER.test(cell));
    if (repeatsHeader || holdsUnits || !cells.some(Boolean)) return;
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
    const layer = builder.finish();
    const { crs, defaultCrs } = this.input.options;
    return { ...layer, crs: crs ?? crsOfShapes(layer.attributes, layer.count) ?? defaultCrs };
  }
}
