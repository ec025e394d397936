import { blockCount } from '../../graph/blocks';
import { buildGraph, type EdgeMask } from '../../graph/graph';
import { listAt } from '../../graph/int-list';
import type { Metric } from '../../graph/metric';
import type { Poll } from '../../graph/pacer';
import { joinEnds } from '../../graph/repeats';
import { firstAnswer } from '../../search/first-answer';
import { dropNeedless } from '../../search/prune';
import type { Problem } from '../../problem/problem';
import { chooseScale, type Estimate, type Scale } from '../../problem/scale';
import type { Progress } from '../run/progress';
import { BlockState, type PosedBlock } from '../schedule/block-state';
import type { Opening } from '../state/solve-state';
import { bridgeRows } from './bridges';

const NO_DELETIONS = new Int32Array(0);

type PricedBlock = PosedBlock & { readonly costs: Float64Array };

/** The plan for every problem but the paper's: a greedy answer for each block, from whose cost the scale follows. */
export function openWithCosts(problem: Problem, progress: Progress): Opening {
  const { network, links, blocks } = problem;
  const { poll, totals } = progress;
  progress.enter('improve');
  const posed = Array.from({ length: blockCount(blocks) }, (_, index) => poseBlock(problem, index, poll));
  const answers = posed.map((block) => {
    poll();
    return firstAnswer(block, poll);
  });

  const bridges = bridgeRows(problem).filter((row) => links.exists?.[row] !== 1);
  const bridgePrices = Float64Array.from(bridges, (row) => links.prices?.[row] ?? 1);
  const prices = links.metric === undefined ? (links.prices ?? bridgePrices) : (network.matrix ?? posed[0].costs);
  const areMeasured = links.terms.pricing === 'distance' && prices !== network.matrix;
  const firstCost = estimate(posed, answers, bridgePrices);
  const scale = (totals.scale = chooseScale(prices, firstCost, areMeasured));
  const choices = prices === network.matrix ? [prices] : posed.map(({ costs }) => costs);
  const isBlurred = (price: number): boolean => price <= firstCost.total && scale.blurs(price);
  totals.isBlurred = !areMeasured && firstCost.total > 0 && choices.some((each) => each.some(isBlurred));
  totals.remainder = bridgePrices.reduce((sum, price) => sum + scale.remainderOf(price), 0);

  const settledRows = new Uint8Array(links.ends.length / 2);
  for (const row of bridges) settledRows[row] = 1;
  let bound = (totals.cost = bridgePrices.reduce((sum, price) => sum + scale.unitsOf(price), 0));
  let linkCount = 0;
  totals.kept = bridges.length;
  for (let row = 0; row < settledRows.length; row++) {
    if (links.linkOf(row) !== row) continue;
    linkCount++;
    totals.kept += links.exists?.[row] ?? 0;
  }
  const openBlocks = posed.map((block, index) => {
    poll();
    const { metric } = links;
    const members = listAt(blocks.vertices, index);
    const remainders = block.costs.map((price) => scale.remainderOf(price));
    const rounding = metric
      ? {
          remainders,
          remainderOfPair: (u: number, v: number) => scale.remainderOf(metric.distance(members[u], members[v])),
        }
      : remainders.some(Boolean) && { remainders };
    for (let e = 0; e < block.costs.length; e++) block.costs[e] = scale.unitsOf(block.costs[e]);
    const pairs = metric && scaledMetric(metric, members, scale);
    const start = { ...block, ...rounding, pairs, answer: answers[index], bound: pairs ? 0 : cheapestTwoBound(block) };
    const state = new BlockState(index, { ...start, proof: { deletions: NO_DELETIONS } }, totals);
    bound += state.lowerBound;
    totals.cost += state.cost;
    totals.kept += state.kept - (block.existing?.reduce((count, exists) => count + exists, 0) ?? 0);
    return state;
  });
  totals.announceAnswer(linkCount - totals.kept);
  totals.boundsRaised(bound, bound);
  return { settledRows, proofs: [], openBlocks };
}

/** Leaves no new link that could be dropped, even a free one. */
export function pruneAnswers(blocks: BlockState[]): void {
  for (const block of blocks) {
    if (block.kept === block.graph.vertexCount) continue;
    block.offerAnswer(dropNeedless(block, block.answer, block.existing ?? new Uint8Array(block.graph.edgeCount)));
  }
}

/** Each pair by its cheapest link, and against link failures by its next cheapest too. Costs are still in the user's unit. */
function poseBlock({ links, graph, blocks, cheapest, spare }: Problem, index: number, poll: Poll): PricedBlock {
  const survive = links.terms.survive === 'links' ? 'links' : 'nodes';
  const edges = listAt(blocks.edges, index);
  const ends = blocks.localEnds.subarray(2 * blocks.edges.starts[index], 2 * blocks.edges.starts[index + 1]);
  const twins =
    survive === 'links' && spare ? edges.map((_, e) => e).filter((e) => spare[edges[e]] >= 0) : new Int32Array(0);
  const twinEnds = new Int32Array(2 * twins.length).map((_, i) => ends[2 * twins[i >> 1] + (i & 1)]);
  const rows = joinEnds(
    edges.map((edge) => cheapest[edge]),
    twins.map((e) => spare![edges[e]]),
  );
  const costs = new Float64Array(rows.length).map((_, e) => {
    if (rows[e] >= 0) return links.prices?.[rows[e]] ?? 1;
    return links.metric!.distance(graph.ends[2 * edges[e]], graph.ends[2 * edges[e] + 1]);
  });
  return {
    graph: buildGraph({ vertexCount: listAt(blocks.vertices, index).length, ends: joinEnds(ends, twinEnds) }, poll),
    costs,
    survive,
    rows,
    ...(twins.length > 0 && { twins }),
    ...(links.exists && { existing: new Uint8Array(rows.length).map((_, e) => links.exists![rows[e]] ?? 0) }),
  };
}

function estimate(blocks: PricedBlock[], answers: EdgeMask[], bridgePrices: Float64Array): Estimate {
  let [inBlocks, paidLinks] = [0, 0];
  blocks.forEach(({ costs }, index) => {
    for (let e = 0; e < costs.length; e++) {
      if (answers[index][e] === 0 || costs[e] === 0) continue;
      inBlocks += costs[e];
      paidLinks++;
    }
  });
  return {
    total: bridgePrices.reduce((sum, price) => sum + price, inBlocks),
    meanPrice: inBlocks / Math.max(1, paidLinks),
  };
}

function scaledMetric(metric: Metric, members: Int32Array, scale: Scale): Metric {
  const distance = (u: number, v: number): number => scale.unitsOf(metric.distance(members[u], members[v]));
  if (metric.space === undefined) return { distance };
  const { points, slack } = metric.space;
  const scaled = points.map((_, i) => scale.stretch(points[3 * members[Math.floor(i / 3)] + (i % 3)]));
  const reach = scaled.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Distances are rounded down, and the points have errors of their own.
  return { distance, space: { points: scaled, slack: scale.stretch(slack) + 1 + 2 ** -48 * reach } };
}

/** Every vertex has two edges, and every edge two ends. It needs no witness, and is exact for a cycle. */
function cheapestTwoBound({ graph: { vertexCount, firstArc, arcEdge }, costs }: PricedBlock): number {
  let twice = 0;
  for (let v = 0; v < vertexCount; v++) {
    let [least, next] = [Infinity, Infinity];
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const cost = costs[arcEdge[arc]];
      next = Math.min(next, Math.max(least, cost));
      least = Math.min(least, cost);
    }
    twice += least + next;
  }
  return Math.ceil(twice / 2);
}
