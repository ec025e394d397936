import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Submission } from '../../producer';
import { goToJob } from '../address';
import { type Fault, upload } from '../api';
import { Problem } from '../components/notices';
import { useAction } from '../loading';
import { changeDraft } from './draft';
import { jobRequest, settled } from './goal';
import { type FieldsProps, GoalFields } from './goal-fields';
import { progressWords } from './inspection';
import type { Picking } from './site-fields';

interface Props extends FieldsProps {
  picking: Picking;
  isReading: boolean;
  /** Of the latest reading, where a field of this card is to blame. */
  fault: Fault | undefined;
}

export function GoalCard({ inspection, form, picking, isReading, fault: readingFault }: Props): JSX.Element {
  const goal = settled(form.values, inspection);
  const action = useAction();
  const [progress, setProgress] = useState(0);
  const [leaving] = useState(() => new AbortController());
  useEffect(() => () => leaving.abort(), []);
  useEffect(action.clear, [form.values, form.files]);
  // The field that the user came to change is brought into view as a faulty one is. Then it only keeps the focus.
  const card = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (goal.toChange === undefined) return;
    card.current!.querySelector<HTMLElement>('[aria-invalid]')?.focus();
    form.setValues({ toChange: undefined });
  }, []);

  const submit = async (): Promise<void> => {
    const { search, files } = jobRequest(goal, form.files);
    const job = await upload<Submission>(`v1/jobs${search}`, files, leaving.signal, setProgress);
    changeDraft({ isSubmitted: true });
    goToJob(job, goal.from);
  };
  // A click on Solve leaves a field, which may start a reading. The click then waits for its end.
  const [isAsked, setAsked] = useState(false);
  useEffect(() => {
    if (!isAsked || isReading) return;
    setAsked(false);
    if (readingFault === undefined) action.run('submit', submit);
  }, [isAsked, isReading]);
  const ask = (event: Event): void => {
    event.preventDefault();
    setAsked(true);
  };

  const fault = readingFault ?? action.error?.fault;
  const isSubmitting = action.busy.size > 0;
  return (
    <form ref={card} class="card fields goal" onSubmit={ask}>
      <h2>What do you want?</h2>
      <GoalFields
        inspection={inspection}
        picking={picking}
        form={{ ...form, values: goal, blamed: fault?.option ?? fault?.part ?? goal.toChange }}
      />
      <div class="fields solve">
        <Problem fault={fault} onAccept={form.accept} />
        {/* Leaving a field may move the button, so the field keeps the focus until the click is complete. */}
        <button
          class="primary"
          aria-busy={isAsked || isSubmitting}
          onMouseDown={(event) => event.preventDefault()}
          onMouseUp={(event) => event.currentTarget.focus()}
        >
          {isSubmitting ? progressWords(progress, 'Submitting…') : 'Solve'}
        </button>
      </div>
    </form>
  );
}
