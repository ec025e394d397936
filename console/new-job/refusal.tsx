import type { JSX } from 'preact';
import type { ApiError } from '../api';
import { Card, Problem } from '../parts/notices';
import { CHOICES, type Mention, mentionsIn, settingWords } from '../parts/words';
import { READING_NAMES, ReadingFields, type ReadingProps } from './reading-fields';

/** Why a file was not read, with the fields that its message names, and a button for each value that it suggests. */
export function Refusal({ error, ...props }: ReadingProps & { error: ApiError }): JSX.Element {
  const mentions = mentionsIn(error.message);
  const isSettable = ({ option, value }: Mention): boolean =>
    READING_NAMES.includes(option) || (option === 'add' && value === 'any');
  const suggestions = mentions.filter((mention) => isSettable(mention) && mention.value !== undefined);
  return (
    <Card
      title={error.isPassing ? 'The file could not be read just now' : 'This file was not read'}
      kind="fields refused"
    >
      <Problem error={error} />
      <div class="buttons">
        {suggestions.map(({ option, value = '' }) => (
          <button type="button" class="primary" onClick={() => props.onReading({ [option]: value })}>
            {caption(option, value)}
          </button>
        ))}
        {props.files.add && (
          <button type="button" onClick={() => props.onFiles({ add: undefined })}>
            Take away the candidates
          </button>
        )}
      </div>
      <ReadingFields messages={[error.message]} {...props} />
      <div class="buttons">
        <button type="button" onClick={() => props.onReading({})}>
          Read it again
        </button>
      </div>
    </Card>
  );
}

function caption(option: string, value: string): string {
  if (option === 'add') return 'Read it as sites to connect';
  return CHOICES[option] === undefined ? `Try ${option} ${value}` : settingWords(option, value);
}
