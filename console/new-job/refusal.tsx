import type { JSX } from 'preact';
import type { ApiError } from '../api';
import { Card, Problem } from '../parts/notices';
import { FIELD_LABELS, type Mention, mentionsIn } from '../parts/words';
import { CHOICES, READING_NAMES, ReadingFields, type ReadingProps } from './reading-fields';

/** Why a file was not read, with the fields that its message names, and a button for each value that it suggests. */
export function Refusal({ error, ...props }: ReadingProps & { error: ApiError }): JSX.Element {
  const mentions = mentionsIn(error.message);
  const isSettable = ({ option, value }: Mention): boolean => READING_NAMES.includes(option) || (option === 'add' && value === 'any');
  const suggestions = mentions.filter((mention) => isSettable(mention) && mention.value !== undefined);
  // A field that is filled in may be the cause itself.
  const isInPlay = (name: string): boolean => mentions.some(({ option }) => option === name) || !!(props.reading[name] || props.files[name]);
  const others = READING_NAMES.filter((name) => !isInPlay(name));
  return (
    <Card title={error.isPassing ? 'The file could not be read just now' : 'This file was not read'} kind="fields refused">
      <Problem error={error} />
      <div class="buttons">
        {suggestions.map(({ option, value = '' }) => (
          <button type="button" class="primary" onClick={() => props.onReading({ [option]: value })}>{caption(option, value)}</button>
        ))}
        {props.files.add && <button type="button" onClick={() => props.onFiles({ add: undefined })}>Take away the candidates</button>}
      </div>
      <ReadingFields names={READING_NAMES.filter(isInPlay)} {...props} />
      <details>
        <summary>Other ways to read it</summary>
        <ReadingFields names={others} {...props} />
      </details>
      <div class="buttons"><button type="button" onClick={() => props.onReading({})}>Read it again</button></div>
    </Card>
  );
}

function caption(option: string, value: string): string {
  if (option === 'add') return 'Read it as sites to connect';
  const choice = CHOICES[option]?.find(([each]) => each === value)?.[1];
  return choice === undefined ? `Try ${option} ${value}` : `${FIELD_LABELS[option]}: ${choice.toLowerCase()}`;
}
