import type { JSX } from 'preact';
import { bodyOf, type Files, request } from '../api';
import type { Action } from '../loading';

/** What follows a job's path, for its workbook. */
export const WORKBOOK = '/links?partial=true&format=xlsx';

/** Long enough for the browser to have taken the file over. */
const KEEP_MILLISECONDS = 60_000;

interface Props {
  text: string;
  /** For a screen reader, where there are several buttons of one text. */
  whose?: string;
  /** Without one, the button keeps its place but is disabled. */
  path: string | undefined;
  /** The upload that it is made from. */
  files?: Files;
  action: Action;
}

export function DownloadButton({ text, whose, path, files, action }: Props): JSX.Element {
  return (
    <button
      type="button"
      aria-label={whose && `${text} of ${whose}`}
      disabled={path === undefined}
      aria-busy={action.busy.has(path!)}
      onClick={() => action.run(path!, () => save(path!, files))}
    >
      {text}
    </button>
  );
}

/** A plain link could not send the token. */
async function save(path: string, files: Files | undefined): Promise<void> {
  const response = await request(path, {
    headers: { accept: 'application/x-ndjson, */*' },
    ...(files && { method: 'POST', body: bodyOf(files) }),
  });
  const disposition = response.headers.get('content-disposition') ?? '';
  const name = (/filename\*=UTF-8''(.*)$/.exec(disposition) ?? /filename="(.*)"/.exec(disposition))?.[1] ?? '';
  // Under its own type, a report that was opened and not saved would run as a page of this origin.
  const href = URL.createObjectURL(new Blob([await response.blob()], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
