import { degree } from '../../../graph/graph';
import { DROPPED } from '../../../network/design';
import { JUNCTION, waysOf } from '../../../problem/requirement';
import { namesOf } from '../../facts/names';
import { grouped, rounded } from '../../words/numbers';
import { PLACE } from '../../words/sites';
import { type Markup, markup } from '../markup';
import { FRAME_WIDTH } from './frame';
import { markScale, placeLabels } from './marks';
import { LINK_KINDS, type LinkKind, type NodeKind, type Scene } from './scene';

/** A junction that no link of the answer ends at gets no mark. A risk's lies under those of its links. */
export type MarkKind = LinkKind | 'risk' | Exclude<NodeKind, 'unseen'>;

/** The colours stay apart in colour blindness, and dashes, outlines, widths and shapes repeat what they say. */
export const COLOURS = {
  kept: '#0b5fa5',
  dropped: '#d55e00',
  weak: '#ffcf33',
  existing: '#6f7f90',
  added: '#00a06b',
  hub: '#6a3fb5',
  exposed: '#d81b2a',
  ink: '#17222e',
  paper: '#ffffff',
  sea: '#e9f0f6',
  land: '#fdfdfb',
  border: '#d3d9df',
};

interface Stroke {
  readonly colour: string;
  readonly width: number;
  /** In a crowd, marks shrink to no less than this share of their size. It keeps links visible between the nodes. */
  readonly least?: number;
  readonly dash?: number;
  readonly cap?: 'butt' | 'square';
}

/** From the bottom up. Each kind is one path, stroked once or twice; a node is a line of no length, so its cap is its shape. */
const MARKS: Record<MarkKind, { legend: string; strokes: Stroke[] }> = {
  risk: { legend: 'In a shared risk', strokes: [{ colour: '#f3cfe6', width: 13, least: 0.5 }] },
  unused: { legend: 'Not used', strokes: [{ colour: '#c3cbd4', width: 1.2, least: 0.6 }] },
  dropped: {
    legend: 'Dropped link',
    strokes: [{ colour: COLOURS.dropped, width: 1.7, least: 0.7, dash: 4, cap: 'butt' }],
  },
  existing: { legend: 'Existing link', strokes: [{ colour: COLOURS.existing, width: 2.2, least: 0.45 }] },
  kept: { legend: 'Kept link', strokes: [{ colour: COLOURS.kept, width: 2.6, least: 0.4 }] },
  bridge: {
    legend: 'Weak link, always kept',
    strokes: [
      { colour: '#6b5200', width: 4.2 },
      { colour: COLOURS.weak, width: 2.4 },
    ],
  },
  added: {
    legend: 'New link',
    strokes: [
      { colour: '#003d29', width: 4.6, least: 0.6 },
      { colour: COLOURS.added, width: 3.2, least: 0.6 },
    ],
  },
  junction: { legend: 'Junction', strokes: [{ colour: COLOURS.ink, width: 3.6 }] },
  node: {
    legend: 'Node',
    strokes: [
      { colour: COLOURS.paper, width: 9 },
      { colour: COLOURS.ink, width: 6.8 },
    ],
  },
  estimated: {
    legend: 'No coordinates',
    strokes: [
      { colour: COLOURS.ink, width: 7.6 },
      { colour: COLOURS.paper, width: 5 },
    ],
  },
  cut: {
    legend: 'Weak node',
    strokes: [
      { colour: COLOURS.ink, width: 9.4, cap: 'square' },
      { colour: COLOURS.weak, width: 6.4, cap: 'square' },
    ],
  },
  connected: { legend: 'Connected site', strokes: outlined(COLOURS.kept, COLOURS.paper, 11) },
  protected: { legend: 'Protected site', strokes: outlined(COLOURS.ink, COLOURS.kept, 13) },
  exposed: { legend: 'Exposed site', strokes: outlined(COLOURS.exposed, '#ffd9db', 11) },
  unreachable: { legend: 'Unreachable site', strokes: outlined(COLOURS.exposed, COLOURS.paper, 11, 'square') },
  unfunded: { legend: 'Beyond the budget', strokes: outlined('#8a5a00', '#fdeec4', 10) },
  hub: { legend: 'Hub', strokes: outlined(COLOURS.ink, COLOURS.hub, 15, 'square', 0.8) },
};
const LEGEND_ORDER: MarkKind[] = [
  ...(['hub', 'unreachable', 'exposed', 'unfunded', 'protected', 'connected', 'junction'] as const),
  ...(['added', 'existing', 'kept', 'dropped', 'unused', 'bridge', 'risk', 'node', 'cut', 'estimated'] as const),
];
/** Where more of the links are in some risk, marking them all would say nothing. */
const MOST_AT_RISK = 1 / 4;
const LEGEND_LINE = 22;

export interface LegendEntry {
  readonly kind: MarkKind;
  readonly text: string;
  readonly count: string | undefined;
  /** Fits in 26 by 16. */
  readonly sample: Markup;
}

function outlined(outer: string, inner: string, width: number, cap?: 'square', least: number = 0.5): Stroke[] {
  return [
    { colour: outer, width, cap, least },
    { colour: inner, width: width - 4.4, cap, least },
  ];
}

function isLink(kind: MarkKind): kind is LinkKind | 'risk' {
  return kind === 'risk' || (LINK_KINDS as readonly string[]).includes(kind);
}

function members(scene: Scene, kind: MarkKind): number[] {
  if (kind === 'risk') {
    const atRisk = new Set(scene.inventory.requirement.risks?.flatMap(({ edges }) => [...edges]));
    const links = [...scene.rows.keys()].filter((link) => atRisk.has(scene.rows[link]));
    return links.length > MOST_AT_RISK * scene.rows.length ? [] : links;
  }
  const kinds: readonly string[] = isLink(kind) ? scene.linkKinds : scene.nodeKinds;
  return [...kinds.keys()].filter((i) => kinds[i] === kind);
}

function pathOf(scene: Scene, kind: MarkKind): string {
  const {
    frame,
    graph: { ends },
  } = scene;
  const point = (v: number): string => `${rounded(frame.x[v])} ${rounded(frame.y[v])}`;
  return members(scene, kind)
    .map((i) =>
      isLink(kind) ? (scene.curve(i) ?? `M${point(ends[2 * i])} ${point(ends[2 * i + 1])}`) : `M${point(i)}h0`,
    )
    .join('');
}

/** The page's script sizes the strokes anew, from their `data-` attributes, as the reader zooms. */
function stroked(kind: MarkKind, path: string, scale: number): Markup[] {
  return MARKS[kind].strokes.map(({ colour, width, least = 0, dash, cap = 'round' }) => {
    const share = Math.max(scale, least);
    const dashes = dash !== undefined && markup` data-dash="${dash}" stroke-dasharray="${rounded(dash * share)}"`;
    return markup`<path fill="none" stroke="${colour}" stroke-linecap="${cap}"
 data-width="${width}" data-least="${least}" stroke-width="${rounded(width * share)}"${dashes} d="${path}"/>`;
  });
}

/** The map, if there is one, and the network on it. */
export function drawLayers(scene: Scene): Markup {
  const { basemap } = scene;
  const map =
    basemap &&
    markup`<g class="basemap" stroke="${COLOURS.border}" stroke-width="0.7" stroke-linejoin="round">
<path fill="${COLOURS.land}" d="${basemap.land}"/><path fill="none" d="${basemap.borders}"/><path fill="${COLOURS.sea}" d="${basemap.lakes}"/></g>`;
  const kinds = (Object.keys(MARKS) as MarkKind[]).filter((kind) => members(scene, kind).length > 0);
  return markup`${map}${kinds.map((kind) => markup`\n<g class="${kind}">${stroked(kind, pathOf(scene, kind), markScale(scene.spacing))}</g>`)}`;
}

/** A weak node may lack coordinates, or be a hub or an exposed site. It has one mark, but counts as both. */
function countOf(scene: Scene, kind: MarkKind): number {
  if (kind === 'estimated') return scene.estimated.length;
  if (kind === 'cut') return scene.weakNodes;
  return isLink(kind) && kind !== 'risk' ? scene.linkCounts[kind] : members(scene, kind).length;
}

export function legendEntries(scene: Scene): LegendEntry[] {
  const builds = scene.linkCounts.existing + scene.linkCounts.added + scene.linkCounts.unused > 0;
  // Where new links are added, all the input's exist, so one that is dropped is to be retired.
  const { firstNew, fates } = scene.inventory;
  const retires = fates.length > firstNew && fates.subarray(0, firstNew).includes(DROPPED);
  const dropped = retires ? 'Left out or not built' : 'Not built';
  const forBuilding: Partial<Record<MarkKind, string>> = { dropped, bridge: 'Weak link' };
  return LEGEND_ORDER.map((kind) => ({ kind, count: countOf(scene, kind) }))
    .filter(({ kind, count }) => count > 0 || (!builds && (kind === 'kept' || kind === 'dropped')))
    .map(({ kind, count }) => ({
      kind,
      text: (builds ? forBuilding[kind] : undefined) ?? MARKS[kind].legend,
      count: kind === 'node' || kind === 'junction' ? undefined : grouped(count),
      sample: markup`${stroked(kind, isLink(kind) ? 'M3 8H23' : 'M16 8h0', 1)}`,
    }));
}

/** Hubs first, then what is weak, then the best connected. Where only some nodes matter, junctions get no label. */
export function labelOrder({ graph, nodeKinds, inventory }: Scene): number[] {
  const names = namesOf(inventory);
  // Coordinates say nothing that the map does not.
  const showsPlace = (v: number, id = inventory.network.ids.get(v)): boolean =>
    PLACE.test(id) && names.node(v).includes(id);
  const isLabelled = (v: number): boolean => waysOf(inventory.requirement, v) !== JUNCTION && !showsPlace(v);
  const rank = (v: number): number => ['cut', 'unfunded', 'exposed', 'unreachable', 'hub'].indexOf(nodeKinds[v]);
  return [...nodeKinds.keys()]
    .filter((v) => nodeKinds[v] === 'hub' || isLabelled(v))
    .sort((u, v) => rank(v) - rank(u) || degree(graph, v) - degree(graph, u));
}

/** The drawing as a file of its own: with labels, a legend, and names on hover, but no script. */
export function standaloneSvg(scene: Scene, title: string): string {
  const {
    frame: { height },
    spots,
  } = scene;
  const labels = placeLabels(
    labelOrder(scene).map((v) => spots[v]),
    FRAME_WIDTH,
    height,
  ).map((label) => markup`<text x="${rounded(label.x)}" y="${rounded(label.y)}">${label.text}</text>`);
  const radius = rounded(8 * markScale(scene.spacing));
  const targets = spots.map(
    ({ x, y, name, details }) =>
      markup`\n<circle cx="${x}" cy="${y}" r="${radius}"><title>${name} (${details})</title></circle>`,
  );
  const legend = legendRows(scene);
  const fullHeight = height + legend.height;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${FRAME_WIDTH}" height="${fullHeight}" viewBox="0 0 ${FRAME_WIDTH} ${fullHeight}"
 font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${COLOURS.ink}">
<title>${title}</title>
<svg width="${FRAME_WIDTH}" height="${height}"><rect width="100%" height="100%" fill="${scene.basemap ? COLOURS.sea : COLOURS.paper}"/>${drawLayers(scene)}</svg>
<g text-anchor="middle"><g stroke="${COLOURS.paper}" stroke-width="3" stroke-linejoin="round" aria-hidden="true">${labels}</g>${labels}</g>
<g fill-opacity="0">${targets}</g>
<g transform="translate(0 ${height})"><rect width="${FRAME_WIDTH}" height="${legend.height}" fill="${COLOURS.paper}"/>${legend.entries}</g>
</svg>
`.source;
}

function legendRows(scene: Scene): { entries: Markup[]; height: number } {
  let [right, top] = [12, 14];
  const entries = legendEntries(scene).map(({ text, count, sample }) => {
    const caption = count === undefined ? text : `${text} (${count})`;
    const width = 44 + 6 * caption.length;
    if (right + width > FRAME_WIDTH) [right, top] = [12, top + LEGEND_LINE];
    right += width;
    return markup`<g transform="translate(${right - width} ${top})">${sample}<text x="31" y="12">${caption}</text></g>`;
  });
  return { entries, height: top + LEGEND_LINE + 8 };
}
