// The results of many graphs as one CSV table.
import type { Result } from '../problem/result';
import { csvOf } from './sheets';
import { hasPrices, linkCountOf } from './words/amounts';

/** Programs read these by position, so a column is only ever appended. */
const COLUMNS = [
  'name',
  'vertices',
  'edges',
  'twoConnected',
  'kept',
  'dropped',
  'lowerBound',
  'certifiedBound',
  'gap',
  'optimal',
  'stoppedBy',
  'seconds',
  'errorCode',
  'errorMessage',
  'cost',
  'unit',
  'added',
  'paperKept',
  'phi',
  'lemma4',
  'lemma6',
  'lemma7',
  'lemma8',
  'lemma9',
  'lemma11',
  'lemma12',
  'lemma13',
  'initialKept',
  'exposed',
  'unreachable',
  'budget',
  'servedBefore',
  'served',
  'servedByAll',
  'servedBound',
  'servedCertifiedBound',
  'steps',
] as const;

type Cells = Partial<Record<(typeof COLUMNS)[number], string | number | boolean>>;
type Shown = Pick<
  Result & Result['input'],
  'vertices' | 'edges' | 'kept' | 'cost' | 'lowerBound' | 'gap' | 'optimal' | 'stoppedBy'
>;

/** All that is kept of an outcome until the end, when there may be hundreds of thousands. */
export type Row = Cells & { name: string } & (SolvedRow | { errorCode: string });
export type SolvedRow = Shown & { seconds: number; links: number; hasCost: boolean; errorCode?: undefined };

export function rowOf(
  outcome: { name: string; result: Result } | { name: string; error: { code: string; message: string } },
): Row {
  const { name } = outcome;
  if ('error' in outcome) return { name, errorCode: outcome.error.code, errorMessage: outcome.error.message };
  const { input, problem, paper, sites, budget, buildOrder, seconds, ...result } = outcome.result;
  const links = linkCountOf(outcome.result);
  const ofPaper = paper && { ...paper.applications, ...paper.bounds, paperKept: paper.kept, phi: paper.evenEars };
  return {
    ...result,
    ...input,
    ...ofPaper,
    ...sites,
    ...(budget && {
      budget: budget.limit,
      servedBefore: budget.before,
      served: budget.covered,
      servedByAll: budget.total,
      servedBound: budget.bound,
      servedCertifiedBound: budget.certifiedBound,
    }),
    steps: buildOrder?.steps.length,
    name,
    links,
    dropped: links - result.kept,
    seconds: seconds.total,
    unit: problem?.unit,
    initialKept: paper?.initialKept,
    hasCost: hasPrices({ problem }) || budget !== undefined || result.added < result.kept,
  };
}

export function csvLines(rows: Row[]): Iterable<string> {
  // With a budget, nothing is proven of the cost.
  const withoutCostBounds = (row: Row): Cells => ({ ...row, lowerBound: undefined, certifiedBound: undefined });
  return csvOf(
    COLUMNS,
    rows.map((row) => (row.budget === undefined ? row : withoutCostBounds(row))),
  );
}
