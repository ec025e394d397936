import { buildGraph, type EdgeList } from '../../graph/graph';
import { IntList, listAt, type PackedLists } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { ROOT, type SiteInstance } from '../instance';
import { JUNCTION, nodesFail, type Requirement } from '../requirement';
import { type BlockTree, findBlockTree } from './block-tree';
import { ChainShrinker, type ShrunkBlock } from './chains';
import { risksOfBlocks } from './risks';

/** An instance but for its costs, with its place in the network. */
export interface SiteBlock extends Omit<SiteInstance, 'costs'> {
  /** The network's number for each vertex. ROOT has -1 where it stands for all hubs at once. */
  readonly vertices: Int32Array;
  /** The network's edges that each edge stands for: a chain through junctions, or none between ROOT and a hub. */
  readonly chains: PackedLists;
}

export interface Decomposition {
  /** The network's edges that every answer has. */
  readonly bridges: Int32Array;
  readonly blocks: SiteBlock[];
}

export interface DecomposeOptions {
  /** Shrinks no chain, as any junction may get a new link. */
  readonly keepsJunctions?: boolean;
  readonly poll?: Poll;
}

/**
 * Divides a requirement among a network's blocks. A site asks for ways to the top of its block, which then is a site of the
 * next. Blocks with no site below them go. Any answers of the blocks, with the bridges, make an answer of the whole, and
 * each answer holds one such. The network may have loops and parallel edges. Near-linear.
 */
export function decomposeSites(
  network: EdgeList,
  requirement: Requirement,
  options: DecomposeOptions = {},
): Decomposition {
  const tree = findBlockTree(network, requirement, options.poll);
  const mayVanish = (v: number): boolean =>
    !options.keepsJunctions && tree.ways[v] === JUNCTION && tree.isSource[v] === 0;
  const shrinker = new ChainShrinker({ ...tree, mayVanish });
  const members = membersOfBlocks(tree);
  const bridges = new IntList();
  const shrunk = new Map<number, ShrunkBlock>();
  for (let block = 1; block < tree.graph.vertexCount; block++) {
    if (members.starts[block] === members.starts[block + 1]) continue;
    options.poll?.();
    const own = shrinker.shrink(block, tree.top[block], listAt(members, block));
    if (own.ends.length === 2) bridges.append(own.chains.items);
    else shrunk.set(block, own);
  }
  const { hasHubs } = tree;
  const { edgeInBlock, numberOf } = shrinker;
  const isSolved = (block: number): boolean => shrunk.has(block);
  const risks =
    requirement.risks && risksOfBlocks(tree, requirement.risks, { isSolved, edgeInBlock, numberOf }, options.poll);
  const blocks = Array.from(shrunk, ([block, { vertices, ends, chains }]): SiteBlock => {
    const ways = new Uint8Array(vertices.length).map((_, v) => (v === ROOT ? JUNCTION : tree.ways[vertices[v]]));
    if (!hasHubs) ways[ROOT] = ways.reduce((most, need) => Math.max(most, need));
    return {
      graph: buildGraph({ vertexCount: vertices.length, ends }, options.poll),
      survive: nodesFail(requirement) ? 'nodes' : 'links',
      ways,
      ...(hasHubs && { hubs: Int32Array.of(ROOT) }),
      risks: risks?.get(block) ?? [],
      vertices: vertices.map((v) => tree.vertexAt[v]),
      chains,
    };
  });
  return { bridges: bridges.toArray(), blocks };
}

/** Each block's vertices but its top. A block in which none needs a way gets none. */
function membersOfBlocks({ graph: { vertexCount }, blockOfVertex, ways }: BlockTree): PackedLists {
  const isNeeded = new Uint8Array(vertexCount);
  for (let v = 1; v < vertexCount; v++) if (ways[v] !== JUNCTION) isNeeded[blockOfVertex[v]] = 1;
  const starts = new Int32Array(vertexCount + 1);
  for (let v = 1; v < vertexCount; v++) starts[blockOfVertex[v]] += isNeeded[blockOfVertex[v]];
  for (let block = 0; block < vertexCount; block++) starts[block + 1] += starts[block];
  const items = new Int32Array(starts[vertexCount]);
  for (let v = vertexCount - 1; v > 0; v--) if (isNeeded[blockOfVertex[v]] === 1) items[--starts[blockOfVertex[v]]] = v;
  return { starts, items };
}
