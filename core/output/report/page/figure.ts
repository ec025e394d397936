// The drawing with its controls and legend, for the report and the console.
import { hasSiteGoal } from '../../../problem/goal/roles';
import { drawLayers, legendEntries } from '../map/drawing';
import { FRAME_WIDTH } from '../map/frame';
import type { Scene } from '../map/scene';
import { type Markup, markup } from '../markup';

const BASIS_NOTES: Record<Scene['basis'], string> = {
  map: 'The file’s coordinates, read as longitude and latitude.',
  coordinates: 'Placed at the file’s coordinates.',
  layout: 'Laid out automatically: positions have no meaning.',
};

/** `description` is for those who cannot see it. */
export function figureOf(scene: Scene, description: string): Markup {
  const legend = legendEntries(scene).map(
    ({ kind, text, count, sample }) =>
      markup`<label><input type="checkbox" name="${kind}" checked autocomplete="off">
<svg width="26" height="16">${sample}</svg><span>${text} <b>${count}</b></span></label>`,
  );
  return markup`<figure class="card">
<div class="window">
<div id="stage" class="${scene.basemap && 'sea'}">
<svg id="drawing" role="img" aria-label="The network. ${description}." viewBox="0 0 ${FRAME_WIDTH} ${scene.frame.height}">
<g id="layers"><g id="network">${drawLayers(scene)}</g><g id="marks"></g></g><g id="labels"></g><circle id="ring" r="9" display="none"/>
</svg>
</div>
<div id="tip" role="tooltip" hidden><b></b><span></span></div>
<div class="over"><div id="outcome" role="status"></div></div>
<div class="zoom"><button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-fit">Fit</button></div>
</div>
<figcaption><div class="legend">${legend}</div>
<p class="caption">${BASIS_NOTES[scene.basis]} Click ${hasSiteGoal(scene.inventory.goal) ? 'a site for its ways, or a link' : 'a node or a link'} to let it fail. Zoom, drag, or click the legend.</p></figcaption>
</figure>`;
}
