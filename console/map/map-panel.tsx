import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Choice, choiceOfRow } from '../../core/output/report/viewer/choice';
import type { Drawn, MapView } from '../../server/views';
import { FailureCard } from './failure-card';
import { Figure } from './figure';

/** With `onChoose`, the caller keeps what is chosen. Otherwise the map does. */
interface Choosing {
  chosen?: Choice;
  onChoose?(this: void, choice: Choice | undefined): void;
}

/** `waiting` stands in until there is a map. */
export function MapPanel({
  map,
  waiting,
  ...choosing
}: { map: MapView | undefined; waiting: string } & Choosing): JSX.Element {
  if (map === undefined) return <p class="card placeholder">{waiting}</p>;
  return 'excuse' in map ? <p class="card caption">{map.excuse}</p> : <LiveMap map={map} {...choosing} />;
}

/** For a choice that was made in a list. */
export function scrollToMap(): void {
  document.getElementById('stage')?.scrollIntoView({ block: 'nearest' });
}

function LiveMap({ map, chosen, onChoose }: { map: Drawn } & Choosing): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const figure = useRef<Figure | undefined>(undefined);
  const [own, setOwn] = useState<Choice>();
  const choice = onChoose ? chosen : own;
  // The figure outlives the handler that it began with.
  const choose = useRef(onChoose ?? setOwn);
  choose.current = onChoose ?? setOwn;
  useLayoutEffect(() => {
    figure.current = new Figure(box.current!, map, (clicked) => choose.current(clicked));
    return () => figure.current?.close();
  }, []);
  useLayoutEffect(() => figure.current?.show(map, choice), [map, choice]);
  return (
    <>
      <div ref={box} class="map" />
      <FailureCard data={map.viewer} choice={choice} onChoose={choose.current} />
    </>
  );
}

/** Around the report's own lists: a click on a row shows its site, failure or step on the map. */
export function ClickableRows({
  map,
  onChoose,
  children,
}: { map: MapView | undefined; children: ComponentChildren } & Required<Pick<Choosing, 'onChoose'>>): JSX.Element {
  const showRow = ({ target }: MouseEvent): void => {
    const row = (target as Element).closest<HTMLTableRowElement>('.failures tbody tr');
    if (row === null || map === undefined || 'excuse' in map) return;
    onChoose(choiceOfRow(map.viewer, row));
    scrollToMap();
  };
  return (
    <div class="contents" onClick={showRow}>
      {children}
    </div>
  );
}
