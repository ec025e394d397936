import type { JSX } from 'preact';
import { request } from '../api';
import type { Action } from '../loading';

/** What follows a job's path, for its workbook. */
export const WORKBOOK = '/links?partial=true&format=xlsx';

/** Long enough for the browser to have taken the file over. */
const KEEP_MILLISECONDS = 60_000;

interface Props {
  text: string;
  /** For a screen reader, where there are several buttons of one text. */
  whose?: string;
  path: string;
  action: Action;
}

export function DownloadButton({ text, whose, path, action }: Props): JSX.Element {
  return (
    <button
      type="button"
      aria-label={whose && `${text} of ${whose}`}
      aria-busy={action.busy.has(path)}
      onClick={() => action.run(path, () => save(path))}
    >
      {text}
    </button>
  );
}

/** A plain link could not send the token. */
async function save(path: string): Promise<void> {
  const response = await request(path, { headers: { accept: 'application/x-ndjson, */*' } });
  const name = /filename\*=UTF-8''(.*)$/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
  // Under its own type, a report that was opened and not saved would run as a page of this origin.
  const href = URL.createObjectURL(new Blob([await response.blob()], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
