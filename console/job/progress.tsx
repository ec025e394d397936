// How far a job has come: its figures, and the report's charts.
import type { JSX } from 'preact';
import type { Stage } from '../../core/base/events';
import { amount, costOf, hasPrices } from '../../core/output/words/amounts';
import { lemmaChart } from '../../core/output/report/charts/bar-charts';
import type { RunHistory } from '../../core/output/report/charts/history';
import { siteFigures } from '../../core/output/report/page/exposure-cards';
import { progressChart } from '../../core/output/report/charts/progress-chart';
import { duration, grouped } from '../../core/output/words/numbers';
import type { Result } from '../../core/problem/result';
import type { JobView } from '../../server/views';
import { gapWords } from '../parts/job-parts';
import { Card, Figures, Shared } from '../parts/notices';
import type { Followed } from './history';

const STAGE_WORDS: Partial<Record<Stage, string>> = {
  improve: 'Looking for a better answer…',
  bound: 'Raising the bound…',
  exact: 'Searching for a proof…',
};

/** The saved answer's summary, brought up to the latest events, which run ahead of it. */
export function standingOf(saved: Result, { history, best }: Followed, { state, startedAt }: JobView): Result {
  const last = ({ steps }: RunHistory['lowerBound']): number | undefined => steps.at(-1)?.value;
  const { cost, kept } = best && best.cost < costOf(saved) ? best : { cost: costOf(saved), kept: saved.kept };
  const lowerBound = Math.max(saved.lowerBound, last(history.lowerBound) ?? 0);
  const certifiedBound = Math.max(saved.certifiedBound, last(history.certifiedBound) ?? 0);
  const running = state === 'active' && startedAt !== undefined ? (Date.now() - Date.parse(startedAt)) / 1000 : 0;
  const seconds = { ...saved.seconds, total: Math.max(saved.seconds.total, running) };
  return {
    ...saved,
    cost,
    kept,
    added: saved.added + kept - saved.kept,
    lowerBound,
    certifiedBound,
    seconds,
    gap: cost === lowerBound ? 0 : cost / lowerBound - 1,
  };
}

export function StandingFigures({ job, standing }: { job: JobView; standing: Result | undefined }): JSX.Element {
  if (standing === undefined) return <Figures figures={[['Nodes', grouped(job.vertices)]]} />;
  return (
    <Figures
      figures={[
        ...(standing.sites ? siteFigures(standing.sites) : [['Nodes', grouped(job.vertices)]]),
        [hasPrices(standing) ? 'Cost' : 'Answer', amount(standing, costOf(standing))],
        ['Lower bound', amount(standing, standing.lowerBound, standing.gap === 0 ? undefined : 'down')],
        ['Gap', gapWords(standing.gap)],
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
