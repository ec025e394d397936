import type { JSX } from 'preact';
import { printable } from '../../core/output/report/markup';
import { amount, figure, unitOf } from '../../core/output/words/amounts';
import { counted, grouped } from '../../core/output/words/numbers';
import type { JobView } from '../../server/views';
import { jobAddress } from '../address';
import { gapWords, JobButtons, StateBadge } from '../components/job-parts';
import type { Action } from '../loading';
import { goalWords, withLabels } from '../options/words';

const MOST_COMPARED = 5;

const AGE_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
] as const;

interface Props {
  jobs: JobView[];
  action: Action;
  /** Those that are ticked for a comparison. They may be on other pages. */
  ticked: JobView[];
  onTick(ticked: JobView[]): void;
  onDone(): void;
}

export function JobTable({ jobs, action, ticked, onTick, onDone }: Props): JSX.Element {
  return (
    <table class="jobs">
      <thead>
        <tr>
          <th>
            <span class="unseen">Compare</span>
          </th>
          <th>Network</th>
          <th>State</th>
          <th class="number size">Nodes</th>
          <th class="number size">Links kept</th>
          <th class="number">Cost</th>
          <th class="number">Gap</th>
          <th class="number">Submitted</th>
          <th>
            <span class="unseen">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {jobs.map((job) => (
          <tr key={job.id}>
            <td class="tick">
              <Tick job={job} ticked={ticked} onTick={onTick} />
            </td>
            <th scope="row">
              <a href={jobAddress(job.id)}>{printable(job.name)}</a>
              {job.names && <small>Also submitted as {printable(job.names.join(', '))}</small>}
              <small>{goalWords(job)}</small>
              {job.state === 'failed' && job.error && (
                <small>{withLabels(job.error.reason.replace(`${job.name}: `, ''))}</small>
              )}
            </th>
            <td>
              <StateBadge state={job.state} />
            </td>
            <td class="number size">{grouped(job.vertices)}</td>
            <td class="number size">{job.hasAnswer && job.progress && grouped(job.progress.kept)}</td>
            <td class="number">
              {costWords(job)}
              {job.hasAnswer && job.progress?.budget && <small>serves {figure(job.progress.budget.covered)}</small>}
            </td>
            <td class="number">
              {(job.progress?.optimal ?? job.progress?.gap === 0) ? 'optimal' : gapWords(job.progress?.gap)}
            </td>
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

function Tick({ job, ticked, onTick }: { job: JobView } & Pick<Props, 'ticked' | 'onTick'>): JSX.Element {
  const others = ticked.filter(({ id }) => id !== job.id);
  const isTicked = others.length < ticked.length;
  // A job of an earlier release does not say which its network is, and is left to the comparison to judge.
  const isAlike = others.every(({ network }) => !network || !job.network || network === job.network);
  return (
    <input
      type="checkbox"
      aria-label={`Compare ${printable(job.name)} ${goalWords(job)}`}
      checked={isTicked}
      disabled={!isTicked && (!job.hasAnswer || !isAlike || others.length >= MOST_COMPARED)}
      onChange={() => onTick(isTicked ? others : [...others, job])}
    />
  );
}

/** Where links are counted, the cost is their number. */
function costWords({ hasAnswer, progress, options = {}, hasCandidates }: JobView): string | undefined {
  if (!hasAnswer || progress?.cost === undefined) return undefined;
  const { cost, unit } = progress;
  const isRate = options.rate !== undefined || options.perLink !== undefined;
  const isLength = !isRate && (options.distance || options.add === 'any');
  if (!isRate && !isLength && options.cost === undefined)
    return counted(cost, options.existing || hasCandidates ? 'new link' : 'link');
  const priced = { problem: { pricing: isLength ? 'distance' : 'attribute', unit } } as const;
  return (
    amount(priced, cost) + (unit === undefined || unitOf(priced.problem) !== undefined ? '' : ` (${printable(unit)})`)
  );
}

function ageOf({ submittedAt }: JobView): string {
  const seconds = Math.max(0, (Date.now() - Date.parse(submittedAt)) / 1000) || 0;
  const [unit, size] = AGE_UNITS.find(([, each]) => seconds >= each) ?? AGE_UNITS[3];
  return `${Math.floor(seconds / size)}\u00a0${unit} ago`;
}
