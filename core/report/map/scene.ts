import { labelsOf } from '../../network/geometry';
import type { Network } from '../../network/network';
import { findBlocks } from '../../graph/blocks';
import { buildGraph, degree, type EdgeMask, type Graph } from '../../graph/graph';
import { FRAME_WIDTH, type Points, widestGap } from './frame';
import type { Spot } from './marks';
import { printable } from '../markup';
import { counted, grouped, rounded } from '../numbers';
import { type Placement, placeVertices } from './placement';

export type LinkKind = 'kept' | 'dropped' | 'bridge';
export type NodeKind = 'node' | 'estimated' | 'cut';

export interface NodeSpot extends Spot {
  /** A line to show under the name. */
  readonly details: string;
}

/** Everything that a drawing shows. */
export interface Scene extends Placement {
  readonly graph: Graph;
  readonly linkKinds: readonly LinkKind[];
  readonly nodeKinds: readonly NodeKind[];
  /** One for each vertex. */
  readonly spots: readonly NodeSpot[];
  /** The typical distance between neighbouring nodes. */
  readonly spacing: number;
}

const MAX_NAME_LENGTH = 200;

export async function buildScene(network: Network, keptEdges: EdgeMask): Promise<Scene> {
  const graph = buildGraph(network.graph);
  const placement = await placeVertices(network, graph);
  const { bridges, cutVertices } = findBlocks(graph);
  const linkKinds = Array.from(keptEdges, (kept): LinkKind => (kept ? 'kept' : 'dropped'));
  for (const edge of bridges) linkKinds[edge] = 'bridge';
  const nodeKinds = new Array<NodeKind>(graph.vertexCount).fill('node');
  for (const v of placement.estimated) nodeKinds[v] = 'estimated';
  for (const v of cutVertices) nodeKinds[v] = 'cut';

  const labels = labelsOf(network);
  const estimated = new Set(placement.estimated);
  const { x, y } = placement.frame;
  const spots = nodeKinds.map((kind, v): NodeSpot => {
    const id = network.ids.get(v);
    const facts = [
      labels.get(v) !== id && `id ${shortened(id)}`,
      linksAt(graph, keptEdges, v),
      kind === 'cut' && 'cut vertex',
      estimated.has(v) && 'position estimated',
    ];
    const open = rounded(widestOpening(graph, placement.frame, v));
    return { x: rounded(x[v]), y: rounded(y[v]), name: shortened(labels.get(v)), open, details: facts.filter(Boolean).join(' · ') };
  });
  return { ...placement, graph, linkKinds, nodeKinds, spots, spacing: typicalSpacing(graph, placement) };
}

function shortened(text: string): string {
  return printable(text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH)}…` : text);
}

function linksAt(graph: Graph, keptEdges: EdgeMask, v: number): string {
  if (degree(graph, v) === 0) return 'no links';
  const kept = graph.arcEdge.subarray(graph.firstArc[v], graph.firstArc[v + 1]).reduce((sum, edge) => sum + keptEdges[edge], 0);
  return `${grouped(kept)} of ${counted(degree(graph, v), 'link')} kept`;
}

/** The middle of the widest angle between two links of v. */
function widestOpening({ firstArc, arcHead }: Graph, { x, y }: Points, v: number): number {
  const angles = Float64Array.from(arcHead.subarray(firstArc[v], firstArc[v + 1]), (w) => Math.atan2(y[w] - y[v], x[w] - x[v]));
  return widestGap(angles, 2 * Math.PI).middle;
}

/** The median link's length, or what each node has of the frame where links are long. */
function typicalSpacing({ vertexCount, edgeCount, ends }: Graph, { frame: { x, y, height } }: Placement): number {
  const lengths = new Float64Array(edgeCount).map((_, e) => Math.hypot(x[ends[2 * e]] - x[ends[2 * e + 1]], y[ends[2 * e]] - y[ends[2 * e + 1]]));
  const share = Math.sqrt((FRAME_WIDTH * height) / Math.max(vertexCount, 1)) / 1.5;
  return Math.max(share / 5, Math.min(share, lengths.sort()[edgeCount >> 1] ?? share));
}
