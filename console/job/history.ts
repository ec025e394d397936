// Follows a job's events. An EventSource could not send the token, so this reads the stream itself.
import { useMemo, useState } from 'preact/hooks';
import type { SolveEvent } from '../../core/base/events';
import { RunHistory } from '../../core/output/report/charts/history';
import type { JobView } from '../../server/views';
import { isOutcome } from '../../queue/job';
import { jobPath, request } from '../api';
import { pause, useWork } from '../loading';

const RETRY_SECONDS = 1;

export interface Followed {
  readonly history: RunHistory;
  /** The cheapest answer that the events have told of. */
  best?: { readonly cost: number; readonly kept: number };
}

interface Reader extends Followed {
  lastId: string;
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
      if (event.type === 'incumbent' && event.cost <= (reader.best?.cost ?? Infinity)) reader.best = event;
      reader.lastId = eventId;
    }
    onNews();
    if (messages.at(-1)?.startsWith('event: end')) return true;
  }
}
