import { type Markup, markup } from '../markup';
import { card } from '../page/decision';
import type { EarStory } from './story';

/** The frame that `startStepper` fills, in the report and in the console. */
export function earsCard({ steps }: EarStory): Markup {
  const panel = (side: number): Markup => markup`<div><p class="caption" id="ear-caption-${side}"></p>
<svg id="ear-panel-${side}" role="img" aria-labelledby="ear-caption-${side}" viewBox="0 0 600 420"></svg></div>`;
  return card(
    'The paper’s ears, step by step',
    markup`<div class="ear-controls">
<button type="button" id="ear-back">Back</button><button type="button" id="ear-next">Next</button>
<input type="range" id="ear-step" aria-label="Step" min="0" max="${steps.length - 1}" value="0" autocomplete="off">
<span id="ear-count"></span>
<label><input type="checkbox" id="ear-zoom" checked autocomplete="off">Zoom to the letters</label>
</div>
<p id="ear-words" aria-live="polite"><b></b><span></span></p>
<div class="row ear-panels">${panel(0)}${panel(1)}</div>
<p class="caption" id="ear-key"></p>
<p class="caption">Each colour is one ear, and those that a step changes are bold. Dashed links are not kept, and black
ones are bridges. A 3-ear has three links. It is pendant if no other ear ends inside it. The arrow keys step too.</p>`,
    'ears',
  );
}
