import { buildGraph, type EdgeList } from '../../graph/graph';
import { IntList, listAt, type PackedLists } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { type BlockRisk, ROOT, type SiteInstance } from '../instance';
import { JUNCTION, nodesFail, type Requirement, type Risk } from '../requirement';
import { type BlockTree, findBlockTree } from './block-tree';
import { ChainShrinker, type ShrunkBlock } from './chains';
import { RiskEffects } from './risks';

/** An instance but for its costs, with its place in the network. */
export interface SiteBlock extends Omit<SiteInstance, 'costs'> {
  /** The network's number for each vertex. ROOT has -1 where it stands for all hubs at once. */
  readonly vertices: Int32Array;
  /** The network's edges that each edge stands for: a chain through junctions, or none between ROOT and a hub. */
  readonly chains: PackedLists;
}

export interface SiteSplit {
  /** The network's edges that every answer has. */
  readonly bridges: Int32Array;
  readonly blocks: SiteBlock[];
}

export interface SplitOptions {
  /** Shrinks no chain, as any junction may get a new link. */
  readonly keepsJunctions?: boolean;
  readonly poll?: Poll;
}

/**
 * Splits a requirement over a network's blocks. A site asks for ways to the top of its block, which then is a site of the
 * next. Blocks with no site below them go. Any answers of the blocks, with the bridges, make an answer of the whole, and
 * each answer holds one such. The network may have loops and parallel edges. O(n + m), and as much for each risk that cuts it.
 */
export function splitSites(network: EdgeList, requirement: Requirement, options: SplitOptions = {}): SiteSplit {
  const tree = findBlockTree(network, requirement, options.poll);
  const mayVanish = (v: number): boolean =>
    !options.keepsJunctions && tree.ways[v] === JUNCTION && tree.isSource[v] === 0;
  const shrinker = new ChainShrinker({ ...tree, mayVanish });
  const members = membersOfBlocks(tree);
  const bridges = new IntList();
  const drafts = new Map<number, Draft>();
  for (let block = 1; block < tree.graph.vertexCount; block++) {
    if (members.starts[block] === members.starts[block + 1]) continue;
    options.poll?.();
    const draft = shrinker.shrink(block, tree.top[block], listAt(members, block));
    if (draft.ends.length === 2) bridges.append(draft.chains.items);
    else drafts.set(block, { ...draft, risks: [] });
  }
  const hasHubs = requirement.hubs !== undefined;
  if (requirement.risks !== undefined) {
    const effects = new RiskEffects(tree, hasHubs);
    for (const risk of requirement.risks) {
      options.poll?.();
      placeRisk(risk, { tree, drafts, effects, edgeInBlock: shrinker.edgeInBlock });
    }
  }
  const blocks = Array.from(drafts.values(), ({ vertices, ends, chains, risks }): SiteBlock => {
    const ways = new Uint8Array(vertices.length).map((_, v) => (v === ROOT ? JUNCTION : tree.ways[vertices[v]]));
    if (!hasHubs) ways[ROOT] = ways.reduce((most, need) => Math.max(most, need));
    return {
      graph: buildGraph({ vertexCount: vertices.length, ends }, options.poll),
      survive: nodesFail(requirement) ? 'nodes' : 'links',
      ways,
      ...(hasHubs && { hubs: Int32Array.of(ROOT) }),
      risks,
      vertices: vertices.map((v) => tree.vertexAt[v]),
      chains,
    };
  });
  return { bridges: bridges.toArray(), blocks };
}

/** A block whose vertices still have the tree's numbers. */
interface Draft extends ShrunkBlock {
  readonly risks: BlockRisk[];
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

interface RiskContext {
  readonly tree: BlockTree;
  readonly drafts: Map<number, Draft>;
  readonly effects: RiskEffects;
  readonly edgeInBlock: Int32Array;
}

/** Gives a risk to each block of which it takes two edges or more. With one, it is no worse than that edge's own failure. */
function placeRisk({ name, edges }: Risk, { tree, drafts, effects, edgeInBlock }: RiskContext): void {
  const edgesIn = new Map<Draft, Set<number>>();
  for (const e of edges) {
    const draft = drafts.get(tree.blockOfEdge[e]);
    if (draft !== undefined) edgesIn.set(draft, (edgesIn.get(draft) ?? new Set<number>()).add(edgeInBlock[e]));
  }
  const affected = [...edgesIn].filter(([, own]) => own.size > 1);
  if (affected.length > 0) effects.fail(edges);
  for (const [draft, own] of affected) {
    draft.risks.push({ name, edges: Int32Array.from(own).sort(), exceptions: effects.exceptionsIn(draft.vertices) });
  }
}
