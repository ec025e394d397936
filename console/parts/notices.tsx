import type { ComponentChildren, JSX } from 'preact';
import type { Markup } from '../../core/output/report/markup';
import { useTitle } from '../address';
import { asSentence, inWords } from './words';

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

export function Problem({ error }: { error: { message: string } | undefined }): JSX.Element | null {
  return error === undefined ? null : (
    <p role="alert" class="problem">
      {asSentence(inWords(error.message))}
    </p>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): JSX.Element {
  return (
    <ul class="warnings">
      {warnings.map((warning) => (
        <li>{asSentence(inWords(warning))}</li>
      ))}
    </ul>
  );
}

export function Figures({ figures }: { figures: [name: string, value: string | false | undefined][] }): JSX.Element {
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
