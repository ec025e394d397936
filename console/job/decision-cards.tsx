// The lists under a job's map. A click on a row shows its site, failure or step there.
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { WeakPoints } from '../../core/output/facts/weak-points';
import { markup } from '../../core/output/report/markup';
import { stepsCard } from '../../core/output/report/page/build-order';
import { changesCard, lostDoublesCard, routesCard } from '../../core/output/report/page/decision';
import { risksCard, sitesCard } from '../../core/output/report/page/exposure-cards';
import type { Choice } from '../../core/output/report/viewer/choice';
import type { AnswerView } from '../../server/views';
import { Card, Shared } from '../components/notices';
import { WeakPointList } from '../components/weak-points';
import { ClickableRows } from '../map/map-panel';

export function DecisionCards({
  view,
  onChoose,
}: {
  view: AnswerView;
  onChoose(this: void, choice?: Choice): void;
}): JSX.Element {
  const { result, assessment, detours, map } = view;
  const { sites, risks, weakPoints, weakPointsToday } = assessment;
  const [first, last] = useMemo(
    () => [
      markup`${[stepsCard(result, assessment), sitesCard(sites, result.problem)]}`,
      markup`${[risksCard(risks), changesCard(result, assessment), lostDoublesCard(assessment), routesCard(result, detours)]}`,
    ],
    [view],
  );
  const weak = (title: string, points: WeakPoints | undefined): JSX.Element | null =>
    points?.worst.length ? (
      <Card title={title} kind="fields">
        <WeakPointList
          title={title}
          points={points}
          goal={result.problem ?? {}}
          onChoose={'excuse' in map ? undefined : onChoose}
        />
      </Card>
    ) : null;
  return (
    <ClickableRows map={map} onChoose={onChoose}>
      <Shared kind="contents" markup={first} />
      {weak('Weak points that remain', weakPoints)}
      {result.added > 0 && weak('Weak points before', weakPointsToday)}
      <Shared kind="contents" markup={last} />
    </ClickableRows>
  );
}
