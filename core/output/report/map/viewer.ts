// The map's script, in a report and in the console. A report gets these functions as source text, so they use nothing
// but each other and the names that are declared below.
import type * as Selections from 'd3-selection';
import type * as Zooming from 'd3-zoom';
import type { markScale as MarkScale, placeLabels as PlaceLabels } from './marks';
import type { NodeSpot } from './scene';

export interface ViewerData {
  readonly width: number;
  readonly height: number;
  readonly spacing: number;
  /** In the order in which they get a label. */
  readonly nodes: readonly NodeSpot[];
}

export interface Viewer {
  /** For when the layers have been drawn anew. The reader's zoom stays. */
  repaint(data: ViewerData): void;
  stop(): void;
}

/** What the script uses of an element. All but the console is compiled without the browser's types. */
interface Box extends Zooming.ZoomedElementBaseType {
  readonly clientWidth: number;
  readonly clientHeight: number;
}

interface Gesture {
  readonly type: string;
  readonly button?: number;
  readonly touches?: { readonly length: number };
}

interface KeyPress {
  readonly key: string;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
  preventDefault(): void;
}

/** How the drawing lies in its window: a point p is shown at pixel scale · p + (left, top). */
interface View {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

declare const d3: typeof Selections & typeof Zooming;
declare const markScale: typeof MarkScale;
declare const placeLabels: typeof PlaceLabels;
declare const ResizeObserver: new (onResize: () => void) => { observe(element: Box): void; disconnect(): void };

/** The arrow keys move the view by this many pixels, and + and - zoom. */
function onKey(event: KeyPress, move: (right: number, down: number) => void, scale: (factor: number) => void): void {
  const step = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] }[event.key];
  const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || (step ?? factor) === undefined) return;
  event.preventDefault();
  if (step !== undefined) move(step[0], step[1]);
  else scale(factor!);
}

/** Brings the page's figure to life. `onPick` is told where it is clicked, and a pixel's size, in the drawing's units. */
export function startViewer(data: ViewerData, onPick?: (x: number, y: number, pixel: number) => void): Viewer {
  const stage = d3.select<Box, unknown>('#stage').attr('tabindex', 0).attr('role', 'group');
  stage.attr('aria-label', 'The map. Arrow keys move it, and plus and minus zoom.');
  const box = stage.node() as Box;
  const zoomLevel = (): number => d3.zoomTransform(box).k;
  const view = (): View => viewOf(data, box, d3.zoomTransform(box));
  const zoom = d3
    .zoom<Box, unknown>()
    .scaleExtent([1, 200])
    .clickDistance(4)
    // Until the reader has zoomed in, one finger scrolls the page.
    .filter(
      (event: Gesture) =>
        !event.button && (event.type !== 'touchstart' || event.touches?.length !== 1 || zoomLevel() > 1),
    )
    .on('zoom', () => paint(data, view()));
  const move = (right: number, down: number): void =>
    zoom.translateBy(stage, -right / zoomLevel(), -down / zoomLevel());

  stage.call(zoom);
  stage.on('pointermove pointerdown', (event) => showNearest(data, view(), d3.pointer(event, box)));
  stage.on('mouseleave', hideTip);
  stage.on('keydown', (event) => onKey(event, move, (factor) => zoom.scaleBy(stage, factor)));
  stage.on('click', (event) => {
    const [[x, y], { scale, left, top }] = [d3.pointer(event, box), view()];
    onPick?.((x - left) / scale, (y - top) / scale, 1 / scale);
  });
  d3.select('#zoom-in').on('click', () => zoom.scaleBy(stage, 2));
  d3.select('#zoom-out').on('click', () => zoom.scaleBy(stage, 0.5));
  d3.select('#zoom-fit').on('click', () => zoom.transform(stage, d3.zoomIdentity));
  d3.select('.legend').on('change', () => paint(data, view()));
  // From here on the drawing's units are pixels.
  d3.select('#drawing').attr('viewBox', null);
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
  return { repaint: (next) => paint((data = next), view()), stop: () => observer.disconnect() };
}

function viewOf(
  data: ViewerData,
  { clientWidth: width, clientHeight: height }: Box,
  { k, x, y }: Zooming.ZoomTransform,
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

function onScreen(data: ViewerData, { scale, left, top }: View): NodeSpot[] {
  return data.nodes.map((node) => ({ ...node, x: scale * node.x + left, y: scale * node.y + top }));
}

function paint(data: ViewerData, view: View): void {
  const layers = d3.select('#layers').attr('transform', `translate(${view.left} ${view.top}) scale(${view.scale})`);
  layers.select('.basemap').attr('stroke-width', 0.7 / view.scale);
  layers.selectAll('[data-width]').each(function () {
    const path = d3.select(this);
    const unit = Math.max(markScale(data.spacing * view.scale), Number(path.attr('data-least'))) / view.scale;
    path.attr('stroke-width', unit * Number(path.attr('data-width')));
    if (path.attr('data-dash')) path.attr('stroke-dasharray', unit * Number(path.attr('data-dash')));
  });
  d3.selectAll('.legend input').each(function () {
    const input = d3.select(this);
    layers.select(`.${input.attr('name')}`).attr('display', input.property('checked') ? null : 'none');
  });
  d3.select('#labels')
    .selectAll('text')
    .data(placeLabels(onScreen(data, view), view.width, view.height))
    .join('text')
    .attr('x', (label) => label.x)
    .attr('y', (label) => label.y)
    .text((label) => label.text);
  hideTip();
}

function showNearest(data: ViewerData, view: View, [pointerX, pointerY]: [number, number]): void {
  let nearest: NodeSpot | undefined;
  let reach = 20;
  for (const node of onScreen(data, view)) {
    const distance = Math.hypot(node.x - pointerX, node.y - pointerY);
    if (distance < reach) [nearest, reach] = [node, distance];
  }
  if (nearest === undefined) return hideTip();
  const { x, y, name, details } = nearest;
  d3.select('#ring').attr('display', null).attr('cx', x).attr('cy', y);
  const tip = d3.select<Box, unknown>('#tip').attr('hidden', null);
  tip.select('b').text(name);
  tip.select('span').text(details);
  const { clientWidth, clientHeight } = tip.node() as Box;
  tip.style('left', `${Math.max(4, Math.min(x - clientWidth / 2, view.width - clientWidth - 4))}px`);
  tip.style('top', `${y > clientHeight + 20 ? y - clientHeight - 16 : y + 16}px`);
}

function hideTip(): void {
  d3.select('#ring').attr('display', 'none');
  d3.select('#tip').attr('hidden', '');
}

export function viewerSource(): string {
  const functions = [onKey, startViewer, viewOf, onScreen, paint, showNearest, hideTip];
  return `${functions.join('\n')}\nstartViewer(JSON.parse(d3.select('#nodes').text()));`;
}
