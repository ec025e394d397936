// Follows a job's events. An EventSource could not send the token, so this reads the stream itself.
import { useMemo, useState } from 'preact/hooks';
import type { SolveEvent } from '../../core/base/events';
import { RunHistory } from '../../core/output/report/charts/history';
import { isOutcome } from '../../queue/job';
import type { JobView } from '../../server/views';
import { jobPath, request } from '../api';
import { pause, useWork } from '../loading';

const RETRY_SECONDS = 1;

export interface Followed {
  readonly history: RunHistory;
  /** The best answer that the events have told of: the cheapest, or with a budget the one that serves the most. */
  best?: Answer;
}

interface Answer {
  readonly cost: number;
  readonly kept: number;
  readonly covered?: number;
}

interface Reader extends Followed {
  lastId: string;
  latest?: Answer;
}

/** The history grows in place, and the component is drawn again when it does. */
export function useHistory(job: JobView, onEnd: () => void): Followed {
  const reader = useMemo((): Reader => ({ history: new RunHistory(), lastId: '' }), [job.createdAt]);
  const [, setLastId] = useState('');
  useWork(
    async (signal) => {
      while (!signal.aborted) {
        const hasEnded = await follow(job.id, reader, signal, () => setLastId(reader.lastId)).catch(() => false);
        if (hasEnded) return onEnd();
        await pause(RETRY_SECONDS, signal);
      }
      // A retry gives a job that was over more events.
    },
    [reader, job.submittedAt, isOutcome(job.state)],
  );
  return reader;
}

/** With a budget, an answer's event is followed by one that says what it serves. */
function noteAnswer(reader: Reader, event: SolveEvent): void {
  const { cost = Infinity, covered } = reader.best ?? {};
  if (event.type === 'incumbent') {
    reader.latest = event;
    if (covered === undefined && event.cost <= cost) reader.best = event;
  } else if (event.type === 'budget' && reader.latest && event.covered >= (covered ?? 0)) {
    reader.best = { ...reader.latest, covered: event.covered };
  }
}

/** Returns whether the events have ended, and not merely the connection. */
async function follow(id: string, reader: Reader, signal: AbortSignal, onNews: () => void): Promise<boolean> {
  const response = await request(jobPath(id, '/events'), { signal, headers: { 'last-event-id': reader.lastId } });
  if (response.status === 204) return true;
  const chunks = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let unfinished = ''; ;) {
    const { done, value } = await chunks.read();
    if (done || signal.aborted) return false;
    const messages = (unfinished + value).split('\n\n');
    unfinished = messages.pop()!;
    for (const message of messages) {
      const [, eventId, data] = /^id: (.*)\ndata: (.*)$/.exec(message) ?? [];
      if (data === undefined) continue;
      // The job was made anew under its old id. Its status will say so, and start another history.
      if (reader.lastId !== '' && eventId.split('-')[0] !== reader.lastId.split('-')[0]) return true;
      const event = JSON.parse(data) as SolveEvent;
      reader.history.add(event);
      noteAnswer(reader, event);
      reader.lastId = eventId;
    }
    onNews();
    if (messages.at(-1)?.startsWith('event: end')) return true;
  }
}
