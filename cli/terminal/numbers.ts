// The report's numbers, with the plain spaces that grep and every terminal expect.
import * as numbers from '../../core/report/numbers';

export { counted, grouped } from '../../core/report/numbers';

export function percentAtMost(fraction: number): string {
  return numbers.percentAtMost(fraction).replace('\u00a0', ' ');
}

export function duration(seconds: number): string {
  return numbers.duration(seconds).replace('\u00a0', ' ');
}
