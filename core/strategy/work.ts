/** Work that can pause. It yields what it has done since its last pause, in estimated microseconds. */
export type Work<Result = void> = Generator<number, Result, void>;

/** Loops pause after about this many inner operations: a few milliseconds. */
export const OPERATIONS_PER_PAUSE = 200_000;

/** Runs a task within another, and returns all its work. */
export function* measureWork(task: Work): Work<number> {
  let total = 0;
  for (const work of task) {
    total += work;
    yield work;
  }
  return total;
}
