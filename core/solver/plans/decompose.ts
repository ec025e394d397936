// Takes a problem with costs apart into bridges, which every answer has, and blocks that are solved one by one.
import { blockCount } from '../../graph/blocks';
import { buildGraph } from '../../graph/graph';
import { listAt, type PackedLists } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { joinEnds } from '../../graph/repeats';
import { graphOfLinks } from '../../problem/goal/links';
import type { Problem } from '../../problem/problem';
import { hasRoles } from '../../problem/requirement';
import { decomposeSites } from '../../problem/sites/decompose';
import { packLists } from '../../proofs/witness/pack-lists';
import { bridgeRows, type PosedBlock, sumOverRows } from './plan';
import { hasRingForm, inRingForm } from './ring-form';

export type PricedBlock = PosedBlock & { readonly costs: Float64Array };

/** Gives a block at these costs of the rows. Its graph is the same at any, though an edge may stand for other rows. */
export type BlockAtCosts = (costOf: (row: number) => number) => PricedBlock;

export interface Decomposed {
  readonly bridges: Int32Array;
  readonly vertices: PackedLists;
  readonly blocks: BlockAtCosts[];
}

export function decomposeProblem(problem: Problem, poll: Poll): Decomposed {
  const { links, requirement, nearPairs, blocks } = problem;
  if (!hasRoles(requirement)) {
    const posed = Array.from({ length: blockCount(blocks) }, (_, index) => priced(poseBlock(problem, index, poll)));
    return { bridges: bridgeRows(problem), vertices: blocks.vertices, blocks: posed };
  }
  const keepsJunctions = links.anyPair !== undefined;
  const decomposed = decomposeSites(graphOfLinks(links, nearPairs), requirement, { keepsJunctions, poll });
  const posed = decomposed.blocks.map(({ chains, ...block }): BlockAtCosts => {
    const withSites = priced({ ...block, rows: chains.items, firstRow: chains.starts });
    return hasRingForm(block, keepsJunctions)
      ? (costOf) => inRingForm(withSites(costOf), links.exists, poll)
      : withSites;
  });
  return {
    bridges: decomposed.bridges,
    vertices: packLists(decomposed.blocks.map(({ vertices }) => vertices)),
    blocks: posed,
  };
}

function priced(block: PosedBlock): BlockAtCosts {
  return (costOf) => ({ ...block, costs: sumOverRows(block, costOf) });
}

/** Each pair by its cheapest link, and against link failures by its next cheapest too. */
function poseBlock({ requirement, blocks, cheapest, spare }: Problem, index: number, poll: Poll): PosedBlock {
  const survive = requirement.survive === 'links' ? 'links' : 'nodes';
  const [vertices, edges] = [listAt(blocks.vertices, index), listAt(blocks.edges, index)];
  const ends = blocks.localEnds.subarray(2 * blocks.edges.starts[index], 2 * blocks.edges.starts[index + 1]);
  const twins =
    survive === 'links' && spare ? edges.map((_, e) => e).filter((e) => spare[edges[e]] >= 0) : new Int32Array(0);
  const twinEnds = new Int32Array(2 * twins.length).map((_, i) => ends[2 * twins[i >> 1] + (i & 1)]);
  return {
    graph: buildGraph({ vertexCount: vertices.length, ends: joinEnds(ends, twinEnds) }, poll),
    survive,
    vertices,
    rows: joinEnds(
      edges.map((edge) => cheapest[edge]),
      twins.map((e) => spare![edges[e]]),
    ),
    ...(twins.length > 0 && { twins }),
  };
}
