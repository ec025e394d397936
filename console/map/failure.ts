// What one failure does to a network, before the answer and after it.
import { findRoot, makeSingletons } from '../../core/graph/union-find';
import type { Drawn } from '../../server/views';

/** A link goes by its ends, since the links of a live answer come and go. Of parallel links, one fails. */
export type Failure = { readonly node: number } | { readonly link: readonly [number, number] };

/** The nodes that lose their way to the largest piece that is left of their component. */
export function cutOff(nodeCount: number, ends: readonly number[], isThere: readonly number[], failure: Failure): number[] {
  const links = [...isThere.keys()].filter((link) => isThere[link] === 1);
  const failedLink = 'link' in failure ? links.find((link) => joins(ends, link, failure.link)) : undefined;
  const failedNode = 'node' in failure ? failure.node : -1;
  const survives = (link: number): boolean => link !== failedLink && ends[2 * link] !== failedNode && ends[2 * link + 1] !== failedNode;
  const [whole, damaged] = [links, links.filter(survives)].map((some) => piecesOf(nodeCount, ends, some));

  const home = whole['node' in failure ? failure.node : failure.link[0]];
  const others = [...whole.keys()].filter((v) => whole[v] === home && v !== failedNode);
  const sizes = new Int32Array(nodeCount);
  for (const v of others) sizes[damaged[v]]++;
  const largest = sizes.reduce((best, size, piece) => (size > sizes[best] ? piece : best), 0);
  return others.filter((v) => damaged[v] !== largest);
}

export function joins(ends: readonly number[], link: number, [u, v]: readonly [number, number]): boolean {
  return (ends[2 * link] === u && ends[2 * link + 1] === v) || (ends[2 * link] === v && ends[2 * link + 1] === u);
}

function piecesOf(nodeCount: number, ends: readonly number[], links: number[]): Int32Array {
  const parent = makeSingletons(new Int32Array(nodeCount));
  for (const link of links) parent[findRoot(parent, ends[2 * link])] = findRoot(parent, ends[2 * link + 1]);
  return parent.map((_, v) => findRoot(parent, v));
}

const NODE_PIXELS = 10;
const LINK_PIXELS = 12;

/** The node at a point of the drawing, or else the nearest link. `pixel` is a pixel's size in the drawing's units. */
export function failureAt({ viewer: { nodes }, ends }: Pick<Drawn, 'viewer' | 'ends'>, x: number, y: number, pixel: number): Failure | undefined {
  const nearest = (count: number, distanceOf: (i: number) => number, reach: number): number | undefined => {
    let found: number | undefined;
    for (let i = 0; i < count; i++) {
      const distance = distanceOf(i);
      if (distance < reach) [found, reach] = [i, distance];
    }
    return found;
  };
  const node = nearest(nodes.length, (v) => Math.hypot(nodes[v].x - x, nodes[v].y - y), NODE_PIXELS * pixel);
  if (node !== undefined) return { node };
  const link = nearest(ends.length / 2, (i) => {
    const [from, to] = [nodes[ends[2 * i]], nodes[ends[2 * i + 1]]];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const along = Math.min(1, Math.max(0, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0));
    return Math.hypot(from.x + along * dx - x, from.y + along * dy - y);
  }, LINK_PIXELS * pixel);
  return link === undefined ? undefined : { link: [ends[2 * link], ends[2 * link + 1]] };
}
