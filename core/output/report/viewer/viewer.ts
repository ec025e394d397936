// Zooming, labels and choosing on the map, in a report and in the console.
import { pointer, select, selectAll } from 'd3-selection';
import { zoom as zoomBehaviour, zoomIdentity, type ZoomTransform, zoomTransform } from 'd3-zoom';
import { type Label, markScale, placeLabels } from '../map/marks';
import type { ViewerData } from '../map/viewer-data';
import { type Choice, linkChoice, nodeChoice } from './choice';
import { outcomeOf } from './outcome';
import { linkAt, nodeAt } from './pick';

export interface Viewer {
  /** Marks the choice, also once the layers have been drawn anew. The reader's zoom stays. */
  show(data: ViewerData, choice: Choice | undefined): void;
  stop(): void;
}

/** How near the pointer must be, in pixels. */
const REACH = { hover: 20, node: 10, link: 12 };

const CORNERS = ['left', 'right', 'left low', 'right low'];

/** How the drawing lies in its window: a point p is shown at pixel scale · p + (left, top). */
interface View {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The arrow keys move the view by this many pixels, and + and - zoom. */
function onKey(
  event: KeyboardEvent,
  move: (right: number, down: number) => void,
  scale: (factor: number) => void,
): void {
  const step = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] }[event.key];
  const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || (step ?? factor) === undefined) return;
  event.preventDefault();
  if (step !== undefined) move(step[0], step[1]);
  else scale(factor!);
}

/** Brings the page's figure to life. A click shows nothing until `onChoose` passes it to `show`. */
export function startViewer(data: ViewerData, onChoose: (choice: Choice | undefined) => void): Viewer {
  const stage = select<HTMLElement, unknown>('#stage').attr('tabindex', 0).attr('role', 'group');
  stage.attr('aria-label', 'The map. Arrow keys move it, and plus and minus zoom.');
  const box = stage.node()!;
  const zoomLevel = (): number => zoomTransform(box).k;
  const view = (): View => viewOf(data, box, zoomTransform(box));
  const zoom = zoomBehaviour<HTMLElement, unknown>()
    .scaleExtent([1, 200])
    .clickDistance(4)
    .duration(0)
    // Until the reader has zoomed in, one finger scrolls the page.
    .filter(
      (event: MouseEvent & TouchEvent) =>
        !event.button && (event.type !== 'touchstart' || event.touches.length !== 1 || zoomLevel() > 1),
    )
    .on('zoom.tip', hideTip)
    .on('zoom', () => paint(data, view()));
  const move = (right: number, down: number): void =>
    zoom.translateBy(stage, -right / zoomLevel(), -down / zoomLevel());
  const pointOf = (event: Event): [number, number] => {
    const [[x, y], { scale, left, top }] = [pointer(event, box), view()];
    return [(x - left) / scale, (y - top) / scale];
  };
  // A label stands for its own node, though another node or a link may be nearer.
  const nodeUnder = (event: Event, pixels: number): number => {
    const label = (event.target as Element).closest('#labels text');
    if (label !== null) return data.labelOrder[select<Element, Label>(label).datum().spot];
    return nodeAt(data, ...pointOf(event), pixels / view().scale);
  };

  stage.call(zoom);
  stage.on('pointermove pointerdown', (event) => showTip(data, view(), nodeUnder(event, REACH.hover)));
  stage.on('mouseleave', hideTip);
  stage.on('keydown', (event) => onKey(event, move, (factor) => zoom.scaleBy(stage, factor)));
  stage.on('click', (event) => {
    const v = nodeUnder(event, REACH.node);
    if (v >= 0) return onChoose(nodeChoice(data, v));
    const place = linkAt(data, ...pointOf(event), REACH.link / view().scale);
    onChoose(place < 0 ? undefined : linkChoice(data, place));
  });
  select('#outcome').on('click', ({ target }) => {
    const button = (target as Element).closest('button');
    if (button !== null) onChoose(button.value === '' ? undefined : JSON.parse(button.value));
  });
  select('#zoom-in').on('click', () => zoom.scaleBy(stage, 2));
  select('#zoom-out').on('click', () => zoom.scaleBy(stage, 0.5));
  select('#zoom-fit').on('click', () => zoom.transform(stage, zoomIdentity));
  select('.legend').on('change', () => paint(data, view()));
  // From here on the drawing's units are pixels.
  select('#drawing').attr('viewBox', null);
  paint(data, view());
  const observer = new ResizeObserver(() => {
    zoom
      .translateExtent([
        [0, 0],
        [box.clientWidth, box.clientHeight],
      ])
      .translateBy(stage, 0, 0);
  });
  observer.observe(box);
  const show = (next: ViewerData, choice: Choice | undefined): void => {
    showOutcome((data = next), view(), choice);
    paint(data, view());
  };
  return { show, stop: () => observer.disconnect() };
}

function viewOf(
  data: ViewerData,
  { clientWidth: width, clientHeight: height }: HTMLElement,
  { k, x, y }: ZoomTransform,
): View {
  const fit = Math.min(width / data.width, height / data.height);
  return {
    scale: k * fit,
    left: x + (k * (width - fit * data.width)) / 2,
    top: y + (k * (height - fit * data.height)) / 2,
    width,
    height,
  };
}

function pixelOf({ x, y }: { x: number; y: number }, { scale, left, top }: View): { x: number; y: number } {
  return { x: scale * x + left, y: scale * y + top };
}

function showOutcome(data: ViewerData, view: View, choice: Choice | undefined): void {
  const outcome = choice && outcomeOf(data, choice);
  select('#layers').classed('staged', outcome !== undefined && 'step' in choice!);
  select('#marks').html(outcome?.marks.source ?? '');
  const panel = select<HTMLElement, unknown>('#outcome').html(outcome?.panel.source ?? '');
  if (outcome === undefined) return;
  // The panel goes to the corner in which it hides the least.
  const map = select<HTMLElement, unknown>('#stage').node()!.getBoundingClientRect();
  const spots = outcome.spots.map((spot) => ({ ...spot, ...pixelOf(spot, view) }));
  const hidden = CORNERS.map((corner) => {
    const { left, right, top, bottom } = panel.attr('class', corner).node()!.getBoundingClientRect();
    if (bottom > window.innerHeight) return Infinity;
    const isUnder = (x: number, y: number): boolean =>
      x > left - 12 && x < right + 12 && y > top - 12 && y < bottom + 12;
    return spots.reduce((sum, { x, y, weight }) => sum + (isUnder(map.left + x, map.top + y) ? weight : 0), 0);
  });
  panel.attr('class', CORNERS[hidden.indexOf(Math.min(...hidden))]);
}

function paint(data: ViewerData, view: View): void {
  const layers = select('#layers').attr('transform', `translate(${view.left} ${view.top}) scale(${view.scale})`);
  layers.select('.basemap').attr('stroke-width', 0.7 / view.scale);
  layers.selectAll('[data-width]').each(function () {
    const path = select(this);
    const unit = Math.max(markScale(data.spacing * view.scale), Number(path.attr('data-least'))) / view.scale;
    path.attr('stroke-width', unit * Number(path.attr('data-width')));
    if (path.attr('data-dash')) path.attr('stroke-dasharray', unit * Number(path.attr('data-dash')));
  });
  selectAll('.legend input').each(function () {
    const input = select(this);
    layers.select(`.${input.attr('name')}`).attr('display', input.property('checked') ? null : 'none');
  });
  const onScreen = data.labelOrder.map((v) => ({ ...data.nodes[v], ...pixelOf(data.nodes[v], view) }));
  select('#labels')
    .selectAll('text')
    .data(placeLabels(onScreen, view.width, view.height))
    .join('text')
    .attr('x', (label) => label.x)
    .attr('y', (label) => label.y)
    .text((label) => label.text);
}

function showTip(data: ViewerData, view: View, v: number): void {
  if (v < 0) return hideTip();
  const [{ x, y }, { name, details }] = [pixelOf(data.nodes[v], view), data.nodes[v]];
  select('#ring').attr('display', null).attr('cx', x).attr('cy', y);
  const tip = select<HTMLElement, unknown>('#tip').attr('hidden', null);
  tip.select('b').text(name);
  tip.select('span').text(details);
  const { clientWidth, clientHeight } = tip.node()!;
  tip.style('left', `${Math.max(4, Math.min(x - clientWidth / 2, view.width - clientWidth - 4))}px`);
  tip.style('top', `${y > clientHeight + 20 ? y - clientHeight - 16 : y + 16}px`);
}

function hideTip(): void {
  select('#ring').attr('display', 'none');
  select('#tip').attr('hidden', '');
}
