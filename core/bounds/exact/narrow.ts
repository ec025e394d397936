import type { ModelData } from 'highs';
import { IntList } from '../../graph/int-list';
import { DENOMINATOR, type Dual } from '../lp/dual';
import type { Model } from '../lp/model';

const FIXED = -1;

/** A model narrowed so that it still has all its solutions of at most `target` edges. */
export interface NarrowModel {
  readonly target: number;
  /** The edges that all of those have, forced ones included. */
  readonly fixedCount: number;
  /** By the model's columns: 1 for those that are fixed to 1. */
  readonly fixed: Uint8Array;
  /** The model's column for each column that is left. */
  readonly freeColumns: Int32Array;
  readonly rows: Pick<ModelData, 'numRows' | 'rowLower' | 'rowUpper' | 'matrix'>;
  readonly entryCount: number;
}

/** What a search of a narrowed model came to. */
export interface Finding {
  /** Whether there is proven to be no solution within the target. */
  refuted: boolean;
  /** By the model's columns. It meets the model's rows, which does not make it 2-connected. */
  solution: Uint8Array | undefined;
  work: number;
}

/**
 * Reduced-cost fixing. A solution exceeds the dual's value by each row's weight times its slack, and by |load - 1| for each
 * column that goes against its load. Whatever would pass the target by itself is ruled out.
 */
export function narrow(model: Model, { weights, loads, value }: Dual, target: number): NarrowModel {
  const room = target * DENOMINATOR - value;
  const freeColumns = new IntList();
  const placeOf = new Int32Array(model.columnCount).fill(FIXED);
  const fixed = new Uint8Array(model.columnCount);
  let fixedCount = model.forcedCost;
  for (let column = 0; column < model.columnCount; column++) {
    if (loads[column] - DENOMINATOR > room) fixedCount += fixed[column] = 1;
    else if (DENOMINATOR - loads[column] <= room) {
      placeOf[column] = freeColumns.length;
      freeColumns.push(column);
    }
  }
  // Rows that are newer than the dual have no weight.
  const rows = narrowRows(model, placeOf, fixed, freeColumns.length, (row) => row < weights.length && weights[row] > room);
  return { target, fixedCount, fixed, freeColumns: freeColumns.view(), rows, entryCount: rows.matrix.indices.length };
}

function narrowRows(model: Model, placeOf: Int32Array, fixed: Uint8Array, numCols: number, isTight: (row: number) => boolean): NarrowModel['rows'] {
  const [starts, indices, values, rowLower, rowUpper]: number[][] = [[0], [], [], [], []];
  for (let row = 0; row < model.rowCount; row++) {
    const columns = model.columnsOf(row);
    const demand = columns.reduce((left, column) => left - fixed[column], model.demands.items[row]);
    if (demand <= 0 && !isTight(row)) continue;
    columns.forEach((column, i) => {
      if (placeOf[column] === FIXED) return;
      if (i > 0 && column === columns[i - 1]) values[values.length - 1]++;
      else {
        indices.push(placeOf[column]);
        values.push(1);
      }
    });
    starts.push(indices.length);
    rowLower.push(demand);
    rowUpper.push(isTight(row) ? demand : Infinity);
  }
  const numRows = rowLower.length;
  return { numRows, rowLower, rowUpper, matrix: { format: 'csr', numRows, numCols, starts, indices, values } };
}
