// What one failure does to a network, before the answer and after it.
import { findRoot, makeSingletons } from '../../core/graph/union-find';

/** A link goes by its ends, since the links of a live answer come and go. Of parallel links, one fails. */
export type Failure = { readonly node: number } | { readonly link: readonly [number, number] };

/** The nodes that lose their way to the largest piece that is left of their component. */
export function cutOff(
  nodeCount: number,
  ends: readonly number[],
  isThere: readonly number[],
  failure: Failure,
): number[] {
  const links = [...isThere.keys()].filter((link) => isThere[link] === 1);
  const failedLink = 'link' in failure ? links.find((link) => joins(ends, link, failure.link)) : undefined;
  const failedNode = 'node' in failure ? failure.node : -1;
  const survives = (link: number): boolean =>
    link !== failedLink && ends[2 * link] !== failedNode && ends[2 * link + 1] !== failedNode;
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
