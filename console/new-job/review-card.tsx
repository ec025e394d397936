// Where the network is exposed today, with nothing solved.
import type { JSX } from 'preact';
import { markup } from '../../core/output/report/markup';
import { sitesCard } from '../../core/output/report/page/exposure-cards';
import type { Choice } from '../../core/output/report/viewer/choice';
import type { SiteGoal } from '../../core/problem/goal/goal';
import type { Inspection } from '../../server/views';
import { DownloadButton } from '../components/download-button';
import { Card, Problem, Shared } from '../components/notices';
import { WeakPointList } from '../components/weak-points';
import { useAction } from '../loading';
import type { Values } from '../options/values';
import { isUnfinished } from '../options/which';
import type { Draft } from './draft';
import { pathOf, readingRequest, SITE_OPTIONS } from './goal';

interface Props {
  draft: Draft;
  inspection: Inspection;
  /** Whether the draft's fields are ones that could be read. */
  isRead: boolean;
  onChoose?(this: void, choice: Choice): void;
}

const OUTPUTS = { xlsx: 'Excel', csv: 'CSV', geojson: 'GeoJSON', html: 'Report' };

export function ReviewCard({ draft: { values, files }, inspection, isRead, onChoose }: Props): JSX.Element {
  const { weakPoints, sites, hasLengths } = inspection;
  const action = useAction();
  const request = isRead ? readingRequest(values, files) : undefined;
  return (
    <Card title="Weak points" kind="fields">
      <WeakPointList points={weakPoints} goal={goalOf(values, inspection)} sites={sites} onChoose={onChoose} />
      {(weakPoints.worst.length > 0 || !!sites?.unreachable) && (
        <div class="buttons small" role="group" aria-label="Download the weak points">
          <small>Download</small>
          {Object.entries(OUTPUTS).map(
            ([output, text]) =>
              (hasLengths || output !== 'geojson') && (
                <DownloadButton
                  text={text}
                  path={request && pathOf('v1/weak-points', request, `output=${output}`)}
                  files={request?.files}
                  action={action}
                />
              ),
          )}
        </div>
      )}
      <Problem fault={action.error?.fault} />
    </Card>
  );
}

export function ExposedSites({ draft, inspection }: Pick<Props, 'draft' | 'inspection'>): JSX.Element | null {
  const { sites, exposedSites: first } = inspection;
  if (!sites || !first?.length) return null;
  const list = { first, count: sites.unreachable + sites.exposed, byHub: 0, byLastLink: 0 };
  const title = `${sites.unreachable === 0 ? 'Exposed' : sites.exposed === 0 ? 'Unreachable' : 'Unreachable and exposed'} sites`;
  return <Shared kind="contents" markup={markup`${sitesCard(list, goalOf(draft.values, inspection), title)}`} />;
}

/** The roles that were inspected: the form's, or else the file's own. */
function goalOf(values: Values, { defaults }: Inspection): SiteGoal {
  const given = SITE_OPTIONS.filter((name) => values[name] && !isUnfinished(values[name]));
  return { ...(values.hubs !== 'none' && defaults), ...Object.fromEntries(given.map((name) => [name, values[name]])) };
}
