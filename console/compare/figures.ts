// The figures by which answers are compared.
import { amount, buildsOn, hasPrices } from '../../core/output/words/amounts';
import { duration, grouped } from '../../core/output/words/numbers';
import type { Result } from '../../core/problem/result';
import { gapWords } from '../parts/job-parts';

interface Figure {
  readonly title: string;
  readonly better?: 'less' | 'more';
  /** Missing where it does not apply. */
  valueOf(result: Result): number | undefined;
  words?(value: number, result: Result): string;
}

const FIGURES: Figure[] = [
  {
    title: 'Cost',
    better: 'less',
    valueOf: (result) => (hasPrices(result) ? result.cost : undefined),
    words: (cost, result) => amount(result, cost),
  },
  { title: 'New links', valueOf: (result) => (buildsOn(result) ? result.added : undefined) },
  { title: 'Links in all', valueOf: ({ kept }) => kept },
  { title: 'Sites still exposed', better: 'less', valueOf: ({ sites }) => sites?.exposed },
  { title: 'Sites out of reach', better: 'less', valueOf: ({ sites }) => sites?.unreachable },
  {
    title: 'Gap',
    valueOf: ({ gap }) => gap,
    words: (gap, { optimal }) => (optimal ? 'optimal' : (gapWords(gap) ?? '–')),
  },
  { title: 'Time', valueOf: ({ seconds }) => seconds.total, words: duration },
];

export function figuresOf(results: Result[]): { title: string; texts: string[]; best: boolean[] }[] {
  // Costs in two units have no best.
  const isOneUnit = new Set(results.map(({ problem }) => problem?.unit)).size === 1;
  return FIGURES.flatMap(({ title, better, valueOf, words = grouped }) => {
    const values = results.map(valueOf);
    if (values.every((value) => value === undefined)) return [];
    const hasBest = better !== undefined && new Set(values).size > 1 && (title !== 'Cost' || isOneUnit);
    const best = (better === 'less' ? Math.min : Math.max)(...values.map((value) => value ?? NaN));
    return {
      title,
      texts: values.map((value, place) => (value === undefined ? '–' : words(value, results[place]))),
      best: values.map((value) => hasBest && value === best),
    };
  });
}
