import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { earsCard } from '../../core/output/report/story/card';
import type { EarStory } from '../../core/output/report/story/story';
import { startStepper } from '../../core/output/report/viewer/stepper';

/** The report's stepper. A job's story never changes, so the reader keeps the step while the map is drawn anew. */
export function EarsCard({ story }: { story: EarStory }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    box.current!.innerHTML = earsCard(story).source;
    startStepper(story);
  }, []);
  return <div ref={box} />;
}
