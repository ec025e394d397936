import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Drawn, MapView } from '../../server/views';
import { cutOff, type Failure } from './failure';
import { FailureCard } from './failure-card';
import { type Damage, Figure } from './figure';

/** `waiting` stands in until there is a map. */
export function MapPanel({ map, waiting }: { map: MapView | undefined; waiting: string }): JSX.Element {
  if (map === undefined) return <p class="card placeholder">{waiting}</p>;
  return 'excuse' in map ? <p class="card caption">{map.excuse}</p> : <LiveMap map={map} />;
}

function LiveMap({ map }: { map: Drawn }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const figure = useRef<Figure | undefined>(undefined);
  const [failure, setFailure] = useState<Failure>();
  const damage = useMemo(() => failure && damageOf(map, failure), [map, failure]);
  useLayoutEffect(() => {
    figure.current = new Figure(box.current!, map, setFailure);
    return () => figure.current?.close();
  }, []);
  useLayoutEffect(() => figure.current?.show(map, damage), [map, damage]);
  return (
    <>
      <div ref={box} class="map" />
      <FailureCard map={map} damage={damage} onFail={setFailure} />
    </>
  );
}

function damageOf({ viewer, ends, before, after }: Drawn, failure: Failure): Damage {
  const among = (links: number[]): number[] => cutOff(viewer.nodes.length, ends, links, failure);
  return { failure, before: among(before), after: after && among(after) };
}
