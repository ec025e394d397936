import type { NarrowModel, Finding } from './narrow';

const MOST_COLUMNS = 64;
const MOST_OPERATIONS = 200_000;
const MICROSECONDS_PER_OPERATION = 0.02;
const SETUP_OPERATIONS = 1000;

/**
 * Settles a tiny model by trying each column both ways, which is far quicker than starting HiGHS.
 * Returns nothing if the model is not that tiny.
 */
export function enumerate({ target, fixed, fixedCount, freeColumns, rows: { matrix, rowLower, rowUpper } }: NarrowModel): Finding | undefined {
  if (freeColumns.length > MOST_COLUMNS) return undefined;
  const rowsOfColumn = Array.from(freeColumns, (): { row: number; value: number }[] => []);
  // How much more each row can take, and how much more it can do without.
  const room = Array.from(rowUpper);
  const spare = Array.from(rowLower, (lower) => -lower);
  for (let row = 0; row < matrix.numRows; row++) {
    for (let i = matrix.starts[row]; i < matrix.starts[row + 1]; i++) {
      rowsOfColumn[matrix.indices[i]].push({ row, value: matrix.values[i] });
      spare[row] += matrix.values[i];
    }
  }
  const solution = fixed.slice();
  let operations = SETUP_OPERATIONS;

  const extend = (place: number, count: number): boolean => {
    if (count > target || operations > MOST_OPERATIONS) return false;
    if (place === freeColumns.length) return true;
    for (let taken = 0; taken <= 1; taken++) {
      const left = taken ? room : spare;
      let holds = true;
      operations += 1 + rowsOfColumn[place].length;
      solution[freeColumns[place]] = taken;
      for (const { row, value } of rowsOfColumn[place]) if ((left[row] -= value) < 0) holds = false;
      if (holds && extend(place + 1, count + taken)) return true;
      for (const { row, value } of rowsOfColumn[place]) left[row] += value;
    }
    return false;
  };

  const found = room.every((left, row) => left >= 0 && spare[row] >= 0) && extend(0, fixedCount);
  if (!found && operations > MOST_OPERATIONS) return undefined;
  return { refuted: !found, solution: found ? solution : undefined, work: operations * MICROSECONDS_PER_OPERATION };
}
