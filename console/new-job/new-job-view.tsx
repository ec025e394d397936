import type { JSX } from 'preact';
import type { JobView } from '../../server/views';
import { goTo, useTitle } from '../address';
import { getJson, jobPath, request, withQuery } from '../api';
import { namesOf } from '../components/fields';
import { Problem } from '../components/notices';
import { withShapefilesPacked } from '../components/shapefiles';
import { usePolled } from '../loading';
import { useObserved } from '../observable';
import { currentDraft, type DraftContent, startDraft } from './draft';
import { DraftView } from './draft-view';
import { exampleDraft } from './examples';
import { FileRoles } from './file-roles';
import { DraftHeader, StartPage } from './start-page';
import { draftFrom } from './what-if';

export function NewJobView({ query }: { query: URLSearchParams }): JSX.Element | null {
  const address = withQuery('#/', Object.fromEntries(query));
  const current = useObserved(currentDraft);
  const draft = current?.address === address ? current : undefined;
  useTitle('New job');
  // It also tells whether a token is needed before a file is chosen, and when a lost connection is back.
  const { error } = usePolled(
    address,
    2,
    async (signal) => {
      await request('v1/queue', { signal });
      if (currentDraft.value === null || currentDraft.value?.address === address) return;
      const made = await draftAt(query, signal);
      if (made !== undefined && !signal.aborted) startDraft({ ...made, address });
    },
    [current === null],
  );

  if (error !== undefined) return <Problem fault={error.fault} />;
  if (draft !== undefined) {
    const {
      id,
      files: { file: chosen = [] },
    } = draft;
    return (
      <>
        <DraftHeader draft={draft} onFiles={takeFiles} />
        {chosen.length > 1 ? (
          <FileRoles key={id} files={chosen} address={address} />
        ) : (
          <DraftView key={id} draft={draft} />
        )}
      </>
    );
  }
  if (current === null || query.has('example') || query.has('from')) return <p class="working">Loading…</p>;
  return <StartPage waiting={current?.isSubmitted ? undefined : current} onFiles={takeFiles} />;
}

/** The draft that an address makes by itself, with no file of the user's. */
async function draftAt(query: URLSearchParams, signal: AbortSignal): Promise<DraftContent | undefined> {
  const [example, from] = [query.get('example'), query.get('from')];
  if (from !== null) return draftFrom(await getJson<JobView>(jobPath(from), signal));
  return example === null ? undefined : exampleDraft(example, signal);
}

async function takeFiles(chosen: File[]): Promise<void> {
  const files = await withShapefilesPacked(chosen);
  const name = namesOf(files);
  const address = withQuery('#/', { file: name });
  goTo(address);
  startDraft({ name, address, files: { file: files }, values: {} });
}
