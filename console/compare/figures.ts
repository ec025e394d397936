// The figures by which answers are compared.
import { printable } from '../../core/output/report/markup';
import { amount, buildsOn, figure, hasPrices } from '../../core/output/words/amounts';
import { duration, grouped } from '../../core/output/words/numbers';
import type { Result } from '../../core/problem/result';
import { gapWords } from '../components/job-parts';
import { withoutNoise } from '../options/words';

interface Figure {
  readonly title: string;
  readonly better?: 'less' | 'more';
  /** It is left out where it is 0 for all. */
  readonly isRare?: boolean;
  /** Missing where it does not apply. */
  valueOf(result: Result): number | undefined;
  words?(value: number, result: Result): string;
  /** Values in two units have no best. */
  unitOf?(result: Result): string | undefined;
}

const FIGURES: Figure[] = [
  {
    title: 'Cost',
    better: 'less',
    valueOf: (result) => (hasPrices(result) ? result.cost : undefined),
    words: (cost, result) => amount(result, cost),
    unitOf: ({ problem }) => `${problem?.pricing === 'rate'} ${problem?.unit}`,
  },
  {
    title: 'Served',
    better: 'more',
    valueOf: servedBy,
    words: (served, { problem }) => `${figure(served)} (${printable(problem?.weight ?? 'sites')})`,
    unitOf: (result) => `${result.problem?.weight} ${beyondHelp(result)}`,
  },
  {
    title: 'Sites beyond the budget',
    better: 'less',
    valueOf: ({ budget, buildOrder }) => budget && buildOrder && (buildOrder.unfunded ?? 0),
    unitOf: beyondHelp,
  },
  { title: 'New links', valueOf: (result) => (buildsOn(result) ? result.added : undefined) },
  { title: 'Links in all', valueOf: ({ kept }) => kept },
  {
    title: 'Sites that no allowed link protects',
    better: 'less',
    isRare: true,
    valueOf: ({ sites }) => sites?.exposed,
  },
  { title: 'Sites out of reach', better: 'less', isRare: true, valueOf: ({ sites }) => sites?.unreachable },
  {
    title: 'Gap',
    valueOf: ({ gap }) => gap,
    words: (gap, { optimal }) => (optimal ? 'optimal' : (gapWords(gap) ?? '–')),
  },
  { title: 'Time', valueOf: ({ seconds }) => seconds.total, words: duration },
];

/** A site is served once it has all that its job's links could give it, so tighter rules would seem to serve more. */
function beyondHelp({ sites }: Result): string {
  return `${sites?.exposed} ${sites?.unreachable}`;
}

function servedBy({ budget, buildOrder }: Result): number | undefined {
  const served = budget?.covered ?? buildOrder?.steps.reduce((sum, { weight }) => sum + weight, buildOrder.before);
  return served && withoutNoise(served);
}

export function figuresOf(results: Result[]): { title: string; texts: string[]; best: boolean[] }[] {
  return FIGURES.flatMap(({ title, better, isRare, valueOf, words = grouped, unitOf = () => '' }) => {
    const values = results.map(valueOf);
    if (values.every((value) => value === undefined || (value === 0 && isRare))) return [];
    const hasBest = better !== undefined && new Set(values).size > 1 && new Set(results.map(unitOf)).size === 1;
    const best = (better === 'less' ? Math.min : Math.max)(...values.map((value) => value ?? NaN));
    return {
      title,
      texts: values.map((value, place) => (value === undefined ? '–' : words(value, results[place]))),
      best: values.map((value) => hasBest && value === best),
    };
  });
}
