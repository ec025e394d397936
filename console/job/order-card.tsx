import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { markup } from '../../core/output/report/markup';
import { orderChartCard } from '../../core/output/report/page/build-order';
import type { Choice } from '../../core/output/report/viewer/choice';
import { startOrderChart } from '../../core/output/report/viewer/order-chart';
import type { Result } from '../../core/problem/result';
import { Shared } from '../components/notices';

interface Props {
  result: Result;
  chosen: Choice | undefined;
  onChoose(this: void, choice: Choice): void;
}

/** The report's chart of the build order. Moving along it chooses the stage that the map shows. */
export function OrderCard({ result, chosen, onChoose }: Props): JSX.Element {
  const card = useMemo(() => markup`${orderChartCard(result)}`, [result]);
  const moveTo = useRef<(choice: Choice | undefined) => void>(undefined);
  useLayoutEffect(() => void (moveTo.current = startOrderChart(onChoose)), [card.source]);
  useLayoutEffect(() => moveTo.current?.(chosen), [card.source, chosen]);
  return <Shared kind="contents" markup={card} />;
}
