// The head of a job's page. As in a report, what is still exposed comes before the plan.
import type { ComponentChildren, JSX } from 'preact';
import type { Assessment } from '../../core/output/facts/assessment';
import { printable } from '../../core/output/report/markup';
import type { Setting } from '../../core/output/words/advice';
import { headlineOf } from '../../core/output/words/headline';
import type { Result } from '../../core/problem/result';
import type { Submission } from '../../producer';
import type { JobView } from '../../server/views';
import { goToJob } from '../address';
import { request } from '../api';
import { StateBadge } from '../components/job-parts';
import type { Action } from '../loading';
import { changeAndSolveAgain } from '../new-job/what-if';
import { defaultOf, goalWords, settingWords, valueWords, wordingOf } from '../options/words';
import { StandingFigures } from './progress';

interface Props {
  job: JobView;
  standing: Result | undefined;
  assessment: Assessment | undefined;
  /** The buttons. */
  children: ComponentChildren;
}

export function JobHeader({ job, standing, assessment, children }: Props): JSX.Element {
  const name = printable(job.name);
  const { exposure, plan = name, verdict, balance } = standing ? headlineOf(standing, assessment) : {};
  return (
    <header>
      <div>
        <p class="name">
          {standing && name} <StateBadge state={job.state} />
        </p>
        {exposure && <h1 class="exposed">{exposure.title}</h1>}
        {exposure && (
          <p class="balance">{printable([exposure.detail, ...exposure.remedies.map(({ text }) => text)].join(' '))}</p>
        )}
        {exposure && <Remedies job={job} settings={exposure.remedies.flatMap(({ settings }) => settings)} />}
        <div class="title">
          {exposure ? <h2 class="plan">{plan}</h2> : <h1>{plan}</h1>}
          {verdict && <p class={`verdict ${standing!.optimal ? 'proven' : ''}`}>{verdict}</p>}
        </div>
        {balance && <p class="balance">{balance}</p>}
        <small>{goalWords(job)}</small>
      </div>
      <div class="header-side">
        <StandingFigures job={job} standing={standing} />
        {children}
      </div>
    </header>
  );
}

function Remedies({ job, settings }: { job: JobView; settings: Setting[] }): JSX.Element {
  const words = ({ option, suggestedValue = option === 'add' ? 'file' : undefined }: Setting): string =>
    suggestedValue === undefined
      ? `Change “${wordingOf(option).label}”`
      : `Try “${settingWords(option, suggestedValue)}”`;
  return (
    <div class="buttons remedies">
      {settings.map((setting) => (
        <button type="button" onClick={() => changeAndSolveAgain(job, setting)}>
          {words(setting)}
        </button>
      ))}
    </div>
  );
}

/** A new job that starts from this one's answer, with twice the time and no other reason to stop early. */
export function GoOnButton({ job: { id, options }, action }: { job: JobView; action: Action }): JSX.Element {
  const usual = Number(defaultOf('timeLimit'));
  const timeLimit = Math.max(usual, 2 * (options?.timeLimit ?? usual));
  const goOn = async (): Promise<void> => {
    const query = new URLSearchParams({
      from: id,
      resume: 'true',
      timeLimit: `${timeLimit}`,
      gap: '',
      until: '',
      rounds: '',
    });
    goToJob((await (await request(`v1/jobs?${query}`, { method: 'POST' })).json()) as Submission, id);
  };
  return (
    <button type="button" aria-busy={action.busy.has('go on')} onClick={() => action.run('go on', goOn)}>
      Go on for {valueWords('timeLimit', timeLimit)}
    </button>
  );
}
