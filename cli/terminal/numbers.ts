// The report's numbers, with the plain spaces that grep and every terminal expect.
import * as numbers from '../../core/output/words/numbers';

export { figure } from '../../core/output/words/amounts';
export { counted, grouped } from '../../core/output/words/numbers';

export function spaced(text: string): string {
  return text.replaceAll('\u00a0', ' ');
}

export function percentAtMost(fraction: number): string {
  return spaced(numbers.percentAtMost(fraction));
}

export function duration(seconds: number): string {
  return spaced(numbers.duration(seconds));
}
