import type { JSX } from 'preact';
import { printable } from '../../core/output/report/markup';
import { grouped } from '../../core/output/words/numbers';
import type { JobView } from '../../server/views';
import { jobAddress } from '../address';
import type { Action } from '../loading';
import { goalWords, withLabels } from '../options/words';
import { gapWords, JobButtons, StateBadge } from '../parts/job-parts';

const AGE_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
] as const;

export function JobTable({ jobs, action, onDone }: { jobs: JobView[]; action: Action; onDone(): void }): JSX.Element {
  return (
    <table class="jobs">
      <thead>
        <tr>
          <th>Network</th>
          <th>State</th>
          <th class="number size">Nodes</th>
          <th class="number size">Links kept</th>
          <th class="number">Gap</th>
          <th class="number">Age</th>
          <th>
            <span class="unseen">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {jobs.map((job) => (
          <tr key={job.id}>
            <th scope="row">
              <a href={jobAddress(job.id)}>{printable(job.name)}</a>
              <small>{goalWords(job.options)}</small>
              {job.state === 'failed' && job.error && (
                <small>{withLabels(job.error.reason.replace(`${job.name}: `, ''))}</small>
              )}
            </th>
            <td>
              <StateBadge state={job.state} />
            </td>
            <td class="number size">{grouped(job.vertices)}</td>
            <td class="number size">{job.hasAnswer && job.progress && grouped(job.progress.kept)}</td>
            <td class="number gap-cell">{job.progress?.gap === 0 ? 'optimal' : gapWords(job.progress?.gap)}</td>
            <td class="number">
              <time dateTime={job.submittedAt} title={new Date(job.submittedAt).toLocaleString()}>
                {ageOf(job)}
              </time>
            </td>
            <td>
              <JobButtons job={job} action={action} inList onDone={onDone} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function ageOf({ submittedAt }: JobView): string {
  const seconds = Math.max(0, (Date.now() - Date.parse(submittedAt)) / 1000) || 0;
  const [unit, size] = AGE_UNITS.find(([, each]) => seconds >= each) ?? AGE_UNITS[3];
  return `${Math.floor(seconds / size)}\u00a0${unit}`;
}
