import type { ComponentChildren, JSX } from 'preact';
import type { Advice } from '../../core/base/errors';
import type { Markup } from '../../core/output/report/markup';
import { useTitle } from '../address';
import type { Fault } from '../api';
import { settingWords, type Value, valueWords, withLabels } from '../options/words';

export function Card({
  title,
  kind = '',
  children,
}: {
  title: string;
  kind?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class={`card ${kind}`}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** What the report's own code wrote. Markup can only be made by escaping, so it holds no user's text as HTML. */
export function Shared({ markup, kind }: { markup: Markup; kind?: string }): JSX.Element {
  return <div class={kind} dangerouslySetInnerHTML={{ __html: markup.source }} />;
}

type Accept = (option: string, value: Value) => void;

/** With `onAccept`, a value that the error suggests is one click away. */
export function Problem({ fault, onAccept }: { fault: Fault | undefined; onAccept?: Accept }): JSX.Element | null {
  return fault === undefined ? null : (
    <div role="alert" class="problem">
      <p>{withLabels(fault.reason)}</p>
      {onAccept && <Suggestion advice={fault} onAccept={onAccept} />}
    </div>
  );
}

const MOST_CHOICES = 20;

export function Suggestion({ advice, onAccept }: { advice: Advice; onAccept: Accept }): JSX.Element | null {
  const { option, suggestedValue, choices = [] } = advice;
  if (option === undefined) return null;
  const button = (value: Value, text: string): JSX.Element => (
    <button type="button" onClick={() => onAccept(option, value)}>
      {text}
    </button>
  );
  if (suggestedValue !== undefined) return button(suggestedValue, `Try “${settingWords(option, suggestedValue)}”`);
  return <>{choices.slice(0, MOST_CHOICES).map((choice) => button(choice, `Use “${valueWords(option, choice)}”`))}</>;
}

export function Warnings({ warnings }: { warnings: readonly string[] }): JSX.Element {
  return (
    <ul class="warnings">
      {warnings.map((warning) => (
        <li>{withLabels(warning)}</li>
      ))}
    </ul>
  );
}

/** Each is a name and a value. One with no value is left out. */
export function Figures({ figures }: { figures: (string | false | undefined)[][] }): JSX.Element {
  return (
    <dl class="figures">
      {figures.map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function Nothing({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  useTitle(title);
  return (
    <div class="card narrow fields">
      <h1>{title}</h1>
      {children}
      <p>
        <a href="#/jobs">See all jobs</a>
      </p>
    </div>
  );
}
