// What makes an answer valid, and what it is worth.
import { isTwoConnected } from '../graph/block-labels';
import { blockCount, type Blocks, findBlocks } from '../graph/blocks';
import { buildGraph, type EdgeMask } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { firstOfEachPair, joinEnds } from '../graph/repeats';
import { findRoot, makeSingletons } from '../graph/union-find';
import { ADDED, type Design, DROPPED, EXISTING, KEPT } from '../network/design';
import { nodeNamer } from '../network/names';
import type { Instance } from './instance';
import type { Problem } from './problem';

/** Whether these edges of one block survive its kind of failure. O(n + m). */
export function survives({ graph, survive }: Pick<Instance, 'graph' | 'survive'>, answer: EdgeMask): boolean {
  return isTwoConnected(graph, answer, survive);
}

/** The answer that has the existing links, the chosen rows, and with a metric the pairs. */
export function designWith({ links }: Problem, chosenRows: Uint8Array, pairs: Int32Array): Design {
  const { ends, inputRows, linkOf, exists, prices, metric, terms } = links;
  const fateOfChosen = exists === undefined ? KEPT : ADDED;
  const fates = new Uint8Array(chosenRows.length + pairs.length / 2).fill(ADDED, chosenRows.length);
  const costs = terms.pricing === 'count' ? undefined : new Float64Array(fates.length);
  for (let row = 0; row < chosenRows.length; row++) {
    const link = linkOf(row);
    fates[row] = exists?.[link] === 1 ? EXISTING : chosenRows[link] === 1 ? fateOfChosen : DROPPED;
    if (costs !== undefined) costs[row] = prices![link];
  }
  for (let i = 0; i < pairs.length; i += 2)
    costs![chosenRows.length + i / 2] = metric!.distance(pairs[i], pairs[i + 1]);
  const copies = new Int32Array(chosenRows.length - inputRows)
    .map((_, i) => inputRows + i)
    .filter((row) => linkOf(row) !== row);
  return {
    newEnds: joinEnds(ends.slice(2 * inputRows), pairs),
    fates,
    ...(costs && { costs }),
    ...(copies.length > 0 && { copies }),
  };
}

/** The answer's links, and the price of each. An existing link costs 0. */
export function linksOf(
  { links }: Problem,
  { fates, newEnds }: Design,
): { ends: Int32Array; prices: Float64Array; added: number } {
  const listed = links.ends.length / 2;
  const allEnds = links.metric === undefined ? links.ends : joinEnds(links.ends, newEnds);
  const ends = new IntList();
  const prices = new Float64Array(fates.length);
  let added = 0;
  for (let row = 0; row < fates.length; row++) {
    const exists = links.exists?.[row] === 1;
    if ((fates[row] === DROPPED && !exists) || (row < listed && links.linkOf(row) !== row)) continue;
    const [u, v] = [allEnds[2 * row], allEnds[2 * row + 1]];
    prices[ends.length / 2] = row < listed ? (links.prices?.[row] ?? 1) : links.metric!.distance(u, v);
    if (!exists) added++;
    ends.push(u);
    ends.push(v);
  }
  return { ends: ends.view(), prices: prices.subarray(0, ends.length / 2), added };
}

/** Names a failure that cuts these links, and not all of the problem's. Nothing if there is none. O(n + m). */
export function describeFault(problem: Problem, ends: Int32Array): string | undefined {
  const {
    network,
    graph,
    blocks,
    links: {
      vertexCount,
      terms: { survive },
    },
  } = problem;
  const name = nodeNamer(network);
  const own = findBlocks(buildGraph({ vertexCount, ends }));
  if (own.componentRoots.length > blocks.componentRoots.length) {
    const leader = makeSingletons(new Int32Array(vertexCount));
    for (let i = 0; i < ends.length; i += 2) leader[findRoot(leader, ends[i])] = findRoot(leader, ends[i + 1]);
    const at = graph.ends.findIndex((v, i) => findRoot(leader, v) !== findRoot(leader, graph.ends[i ^ 1]));
    return `no path joins ${name(graph.ends[at])} and ${name(graph.ends[at ^ 1])}`;
  }
  if (survive !== 'links' && pieceCount(own) > pieceCount(blocks)) {
    const allowed = piecesAtEachVertex(blocks, graph.ends, vertexCount);
    const v = piecesAtEachVertex(own, ends, vertexCount).findIndex((pieces, v) => pieces > allowed[v]);
    return `the failure of the node ${name(v)} cuts it`;
  }
  if (survive === 'nodes') return undefined;
  const lone = blocks.bridges.filter((edge) => (problem.spare?.[edge] ?? -1) < 0);
  if (own.bridges.length === lone.length) return undefined;
  const bridgeEnds = joinEnds(endsOf(lone, graph.ends), endsOf(own.bridges, ends));
  const at = 2 * firstOfEachPair({ vertexCount, ends: bridgeEnds }).find((first) => first >= lone.length)!;
  return `the failure of the link between ${name(bridgeEnds[at])} and ${name(bridgeEnds[at + 1])} cuts it`;
}

function pieceCount(blocks: Blocks): number {
  return blockCount(blocks) + blocks.bridges.length;
}

function piecesAtEachVertex({ vertices, bridges }: Blocks, ends: Int32Array, vertexCount: number): Int32Array {
  const pieces = new Int32Array(vertexCount);
  for (const v of joinEnds(vertices.items, endsOf(bridges, ends))) pieces[v]++;
  return pieces;
}

function endsOf(edges: Int32Array, ends: Int32Array): Int32Array {
  return new Int32Array(2 * edges.length).map((_, i) => ends[2 * edges[i >> 1] + (i & 1)]);
}
