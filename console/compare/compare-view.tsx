// Jobs on one network side by side: their differing options, their figures, and the links that differ.
import type { JSX } from 'preact';
import { printable } from '../../core/output/report/markup';
import { costFigure } from '../../core/output/words/amounts';
import { servedCaveat } from '../../core/output/words/budget';
import { counted, grouped } from '../../core/output/words/numbers';
import { isOutcome } from '../../queue/job';
import type { ComparisonView } from '../../server/views';
import { jobAddress, useTitle } from '../address';
import { getJson, jobPath, withQuery } from '../api';
import { DownloadButton, WORKBOOK } from '../components/download-button';
import { StateBadge } from '../components/job-parts';
import { Card, Nothing, Problem } from '../components/notices';
import { useAction, usePolled } from '../loading';
import { changeAndSolveAgain } from '../new-job/what-if';
import { defaultOf, type Value, valueWords, wordingOf } from '../options/words';
import { DifferenceMap, letterOf } from './difference-map';
import { figuresOf } from './figures';

export function CompareView({ ids }: { ids: string }): JSX.Element {
  useTitle('Compare jobs');
  const { value: comparison, error } = usePolled<ComparisonView>(ids, 2, async (signal, before) => {
    if (before?.jobs.every(({ state }) => isOutcome(state))) return before;
    return getJson(withQuery('v1/comparison', { jobs: ids, map: true }), signal);
  });
  if (error !== undefined) {
    return (
      <Nothing title="These jobs cannot be compared">
        <Problem fault={error.fault} />
      </Nothing>
    );
  }
  if (comparison === undefined) return <p class="working">Loading…</p>;
  return (
    <>
      <header>
        <div>
          <p class="name">{printable(comparison.jobs[0].name)}</p>
          <h1>{counted(comparison.jobs.length, 'job')} side by side</h1>
        </div>
      </header>
      <SideBySide comparison={comparison} />
      <div class="columns">
        <DifferenceMap comparison={comparison} />
        <DifferingLinks comparison={comparison} />
      </div>
    </>
  );
}

function optionWords(name: string, value: Value | undefined): string {
  return value === undefined ? 'not set' : valueWords(name, value);
}

function Letter({ place }: { place: number }): JSX.Element {
  return <span class={`letter job-${place}`}>{letterOf(place)}</span>;
}

function SideBySide({ comparison: { jobs, results, options } }: { comparison: ComparisonView }): JSX.Element {
  const action = useAction();
  const row = (title: string, cells: (JSX.Element | string)[], best?: boolean[]): JSX.Element => (
    <tr>
      <th scope="row">{title}</th>
      {cells.map((cell, place) => (
        <td>{best?.[place] ? <strong class="best">{cell}</strong> : cell}</td>
      ))}
    </tr>
  );
  const buttons = (job: (typeof jobs)[number], place: number): JSX.Element => (
    <div class="buttons">
      <DownloadButton text="Workbook" whose={letterOf(place)} path={jobPath(job.id, WORKBOOK)} action={action} />
      <button type="button" aria-label={`Change ${letterOf(place)}`} onClick={() => changeAndSolveAgain(job)}>
        Change
      </button>
    </div>
  );
  return (
    <section class="card fields" aria-label="Options and figures">
      <div class="wide" role="region" aria-label="The jobs" tabIndex={0}>
        <table class="compared">
          <thead>
            <tr>
              <td />
              {jobs.map(({ id, name }, place) => (
                <th>
                  <Letter place={place} /> <a href={jobAddress(id)}>{printable(name)}</a>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Object.entries(options).map(([name, values]) =>
              row(
                wordingOf(name).label,
                values.map((value) => optionWords(name, value ?? defaultOf(name))),
              ),
            )}
            {jobs.some(({ state }) => state !== 'completed') &&
              row(
                'State',
                jobs.map(({ state }) => <StateBadge state={state} />),
              )}
          </tbody>
          <tbody>
            {figuresOf(results).map(({ title, texts, best }) => row(title, texts, best))}
            {row('Next', jobs.map(buttons))}
          </tbody>
        </table>
      </div>
      <p class="caption">
        Only the options that differ are listed. A tick marks the best of a row.{' '}
        {results.map(servedCaveat).find(Boolean)}
      </p>
      <Problem fault={action.error?.fault} />
    </section>
  );
}

function DifferingLinks({
  comparison: { jobs, results, options, links, differing },
}: {
  comparison: ComparisonView;
}): JSX.Element {
  if (differing === 0) return <Card title="No link differs">These jobs have the same answer.</Card>;
  // Jobs that price links differently would mix their units in one column.
  const hasCosts =
    !['cost', 'distance', 'rate', 'perLink'].some((name) => name in options) &&
    links.some(({ cost }) => cost !== undefined);
  return (
    <Card title={counted(differing, 'link differs', 'links differ')} kind="differing">
      <div class="scroll" role="region" aria-label="The links that differ" tabIndex={0}>
        <table class="list">
          <thead>
            <tr>
              <th>Between</th>
              {hasCosts && <th>Cost</th>}
              <th>In</th>
            </tr>
          </thead>
          <tbody>
            {links.map(({ name, cost, chosenBy }) => (
              <tr>
                <td>{printable(name)}</td>
                {hasCosts && <td>{cost !== undefined && costFigure(results[chosenBy.indexOf(true)], cost)}</td>}
                <td>
                  {jobs.map((_, place) => (chosenBy[place] ? <Letter place={place} /> : <span class="letter" />))}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {links.length < differing && <p class="caption">These and the map's are the first {grouped(links.length)}.</p>}
    </Card>
  );
}
