import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { buildsOn } from '../../core/output/words/amounts';
import type { Result } from '../../core/problem/result';
import type { AnswerView } from '../../server/views';
import { jobPath, type Query, withQuery } from '../api';
import { DownloadButton, WORKBOOK } from '../components/download-button';
import { SelectField } from '../components/fields';
import { Card, Problem } from '../components/notices';
import { useAction } from '../loading';
import type { Choice } from '../options/words';

const FORMATS: Choice[] = [
  ['', 'Automatic'],
  ['csv', 'CSV'],
  ['xlsx', 'Excel'],
  ['geojson', 'GeoJSON'],
  ['gpkg', 'GeoPackage'],
  ['graphml', 'GraphML'],
  ['gml', 'GML'],
  ['json', 'JSON'],
];

export function Downloads({ id, result, view }: { id: string; result: Result; view?: AnswerView }): JSX.Element {
  const isDrawn = view !== undefined && !('excuse' in view.map);
  const { formats = [] } = view ?? {};
  const choices = FORMATS.filter(([each]) => formats.includes(each) || (each !== 'geojson' && each !== 'gpkg'));
  const [format, setFormat] = useState('');
  const action = useAction();
  const button = (text: string, output: string, query: Query = {}): JSX.Element => (
    <DownloadButton
      key={text}
      text={text}
      path={withQuery(jobPath(id, `/${output}`), { partial: true, ...query })}
      action={action}
    />
  );
  return (
    <Card title={result.stoppedBy === 'running' ? 'Download the best so far' : 'Download'} kind="fields">
      <div class="buttons">
        {buildsOn(result) && button('Links to build', 'added', { format })}
        {button('Answer', 'answer', { format })}
        {result.problem?.add !== 'any' && button('Dropped links', 'dropped', { format })}
        {button('All links with their fate', 'links', { format })}
      </div>
      <SelectField label="Format of these" choices={choices} value={format} onChange={setFormat} />
      <div class="buttons">
        <DownloadButton text="Workbook" path={jobPath(id, WORKBOOK)} action={action} />
        {formats.includes('inp') && button('EPANET model', 'answer', { format: 'inp' })}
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
