import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { earsCard } from '../../core/report/ears/card';
import { startStepper } from '../../core/report/ears/stepper';
import type { EarStory } from '../../core/report/ears/story';

/** The report's stepper. A job's story never changes, so the reader keeps the step while the map is drawn anew. */
export function EarsCard({ story }: { story: EarStory }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    box.current!.innerHTML = earsCard(story).source;
    startStepper(story);
  }, []);
  return <div ref={box} />;
}
