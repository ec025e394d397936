// The server draws the links that differ as new ones. Here they become one layer for each job, in its colour.
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { type Markup, markup } from '../../core/output/report/markup';
import { grouped } from '../../core/output/words/numbers';
import type { ComparisonView, Drawn } from '../../server/views';
import { Figure } from '../map/figure';

export function letterOf(place: number): string {
  return String.fromCharCode(65 + place);
}

export function DifferenceMap({ comparison }: { comparison: ComparisonView }): JSX.Element {
  const { map } = comparison;
  if (map === undefined || 'excuse' in map) return <p class="card caption">{map?.excuse}</p>;
  return <Drawing map={map} comparison={comparison} />;
}

function Drawing({ map, comparison }: { map: Drawn; comparison: ComparisonView }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const figure = useRef<Figure | undefined>(undefined);
  const coloured = useMemo(() => ({ ...map, figure: withJobLayers(map, comparison) }), [comparison]);
  useLayoutEffect(() => {
    // No failure can be tried here, as the links of all the answers together are no plan.
    figure.current = new Figure(box.current!, coloured, () => undefined);
    return () => figure.current?.close();
  }, []);
  useLayoutEffect(() => figure.current?.show(coloured, undefined), [coloured]);
  return <div ref={box} class="map" />;
}

function withJobLayers({ figure, viewer: { nodes } }: Drawn, { jobs, links }: ComparisonView): string {
  const layers = jobs.map((_, place) => {
    const own = links.filter(({ chosenBy }) => chosenBy[place]);
    // Each later job's stroke is narrower, so a link of several jobs shows all their colours.
    const strokes = jobs.map((_, above) => {
      const some = own.filter(({ chosenBy }) => chosenBy.slice(place + 1).filter(Boolean).length === above);
      const path = some.map(
        ({ ends, path }) => path ?? `M${ends!.map((v) => `${nodes[v].x} ${nodes[v].y}`).join(' ')}`,
      );
      return some.length > 0 && stroke(path.join(''), 4 + 5 * above);
    });
    const title = jobs.length === 2 ? `Only in ${letterOf(place)}` : `In ${letterOf(place)} (not in all)`;
    const entry = markup`<label><input type="checkbox" name="job-${place}" checked autocomplete="off">
<svg width="26" height="16" class="job-${place}">${stroke('M3 8H23', 4)}</svg>
<span>${title} <b>${grouped(own.length)}</b></span></label>`;
    return { drawing: markup`<g class="job-${place}">${strokes}</g>`, entry };
  });

  const template = document.createElement('template');
  template.innerHTML = figure;
  const find = (selector: string): Element | null => template.content.querySelector(selector);
  find('#network .added')!.innerHTML = markup`${layers.map(({ drawing }) => drawing)}`.source;
  find('.legend [name=added]')?.parentElement!.remove();
  find('.legend [name=existing] ~ span')?.firstChild!.replaceWith('In every answer ');
  find('.legend')!.insertAdjacentHTML('afterbegin', markup`${layers.map(({ entry }) => entry)}`.source);
  find('figcaption .caption')!.textContent =
    'Weak points are those that all these links together would leave. Zoom, drag, or click the legend to hide a job’s links.';
  return template.innerHTML;
}

/** The viewer sizes it anew from its `data-` attributes. */
function stroke(path: string, width: number): Markup {
  return markup`<path fill="none" stroke="currentColor" stroke-linecap="round" stroke-width="${width}"
 data-width="${width}" data-least="0.6" d="${path}"/>`;
}
