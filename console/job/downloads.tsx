import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { buildsOn } from '../../core/output/words/amounts';
import type { Result } from '../../core/problem/result';
import { jobPath, type Query, request, withQuery } from '../api';
import { useAction } from '../loading';
import type { Choice } from '../options/words';
import { SelectField } from '../parts/fields';
import { Card, Problem } from '../parts/notices';

const FORMATS: Choice[] = [
  ['', 'Automatic'],
  ['csv', 'CSV'],
  ['xlsx', 'Excel'],
  ['geojson', 'GeoJSON'],
  ['graphml', 'GraphML'],
  ['gml', 'GML'],
  ['json', 'JSON'],
];

/** Long enough for the browser to have taken the file over. */
const KEEP_MILLISECONDS = 60_000;

export function Downloads({ id, result, isDrawn }: { id: string; result: Result; isDrawn: boolean }): JSX.Element {
  const [format, setFormat] = useState('');
  const action = useAction();
  const button = (text: string, output: string, query: Query = {}): JSX.Element => (
    <button
      type="button"
      key={text}
      aria-busy={action.busy.has(text)}
      onClick={() => action.run(text, () => save(jobPath(id, `/${output}`), query))}
    >
      {text}
    </button>
  );
  return (
    <Card title={result.stoppedBy === 'running' ? 'Download the best so far' : 'Download'} kind="fields">
      <div class="buttons">
        {buildsOn(result) && button('Links to build', 'added', { format })}
        {button('Answer', 'answer', { format })}
        {result.problem?.add !== 'any' && button('Dropped links', 'dropped', { format })}
        {button('All links with their fate', 'links', { format })}
      </div>
      <SelectField label="Format of these" choices={FORMATS} value={format} onChange={setFormat} />
      <div class="buttons">
        {button('Report', 'report')}
        {isDrawn && button('Drawing', 'answer', { format: 'svg' })}
        {button('Certificate', 'certificate')}
        {result.paper && button('Trace of the ears', 'trace')}
        {button('Events', 'events', { follow: false, partial: undefined })}
      </div>
      <Problem fault={action.error?.fault} />
    </Card>
  );
}

/** A plain link could not send the token. */
async function save(path: string, query: Query): Promise<void> {
  const response = await request(withQuery(path, { partial: true, ...query }), {
    headers: { accept: 'application/x-ndjson, */*' },
  });
  const name = /filename\*=UTF-8''(.*)$/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
  // Under its own type, a report that was opened and not saved would run as a page of this origin.
  const href = URL.createObjectURL(new Blob([await response.blob()], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
