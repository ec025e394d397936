// How far a job has come: its figures, and the report's charts.
import type { JSX } from 'preact';
import type { Stage } from '../../core/base/events';
import { lemmaChart } from '../../core/output/report/charts/bar-charts';
import type { RunHistory } from '../../core/output/report/charts/history';
import { progressChart } from '../../core/output/report/charts/progress-chart';
import { siteFigures } from '../../core/output/report/page/exposure-cards';
import { amount, costOf, figure, hasPrices } from '../../core/output/words/amounts';
import { duration, grouped } from '../../core/output/words/numbers';
import { gapOfBudget, type Result } from '../../core/problem/result';
import type { JobView } from '../../server/views';
import { gapWords } from '../components/job-parts';
import { Card, Figures, Shared } from '../components/notices';
import type { Followed } from './history';

const STAGE_WORDS: Partial<Record<Stage, string>> = {
  improve: 'Looking for a better answer…',
  bound: 'Raising the bound…',
  exact: 'Searching for a proof…',
};

/** The saved answer's summary, brought up to the latest events, which run ahead of it. */
export function standingOf(saved: Result, { history, best }: Followed, { state, startedAt }: JobView): Result {
  const last = ({ steps }: RunHistory['lowerBound']): number | undefined => steps.at(-1)?.value;
  const isAhead = best && (saved.budget ? (best.covered ?? 0) > saved.budget.covered : best.cost < costOf(saved));
  const { cost, kept, covered } = isAhead ? best : { cost: costOf(saved), kept: saved.kept, covered: undefined };
  const lowerBound = Math.max(saved.lowerBound, last(history.lowerBound) ?? 0);
  const certifiedBound = Math.max(saved.certifiedBound, last(history.certifiedBound) ?? 0);
  const budget = saved.budget && {
    ...saved.budget,
    covered: covered ?? saved.budget.covered,
    bound: Math.min(saved.budget.bound, last(history.budget.bound) ?? Infinity),
    certifiedBound: Math.min(saved.budget.certifiedBound, last(history.budget.certifiedBound) ?? Infinity),
  };
  const running = state === 'active' && startedAt !== undefined ? (Date.now() - Date.parse(startedAt)) / 1000 : 0;
  const seconds = { ...saved.seconds, total: Math.max(saved.seconds.total, running) };
  return {
    ...saved,
    cost,
    kept,
    added: saved.added + kept - saved.kept,
    lowerBound,
    certifiedBound,
    budget,
    seconds,
    gap: budget ? gapOfBudget(budget) : cost === lowerBound ? 0 : cost / lowerBound - 1,
  };
}

export function StandingFigures({ job, standing }: { job: JobView; standing: Result | undefined }): JSX.Element {
  if (standing === undefined) return <Figures figures={[['Nodes', grouped(job.vertices)]]} />;
  const { sites, budget, lowerBound, gap } = standing;
  const bounds = budget
    ? [
        ['Served', figure(budget.covered)],
        ['Upper bound', figure(budget.bound, gap === 0 ? undefined : 'up')],
      ]
    : [['Lower bound', amount(standing, lowerBound, gap === 0 ? undefined : 'down')]];
  return (
    <Figures
      figures={[
        ...(sites ? siteFigures(sites, standing) : [['Nodes', grouped(job.vertices)]]),
        [hasPrices(standing) ? 'Cost' : 'Answer', amount(standing, costOf(standing))],
        ...bounds,
        ['Gap', gapWords(gap)],
        ['Time', duration(standing.seconds.total)],
      ]}
    />
  );
}

export function ProgressCard({
  job,
  standing,
  history,
}: {
  job: JobView;
  standing: Result;
  history: RunHistory;
}): JSX.Element | null {
  if (history.kept.steps.length === 0) return null;
  const doing = job.state === 'active' && job.progress !== undefined ? STAGE_WORDS[job.progress.stage] : undefined;
  return (
    <Card title="Answer and bound over time" kind="progress">
      <Shared kind="chart" markup={progressChart(standing, history)} />
      {doing && <p class="caption">{doing}</p>}
    </Card>
  );
}

/** The lemmas belong to the paper's algorithm, which runs only where links are counted. */
export function LemmaCard({ result, history }: { result: Result; history: RunHistory }): JSX.Element | null {
  return result.paper === undefined ? null : (
    <Card title="Gains by lemma">
      <Shared markup={lemmaChart(history.latest)} />
    </Card>
  );
}
