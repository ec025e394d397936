import { countEdges, type EdgeMask } from '../../graph/graph';
import { type Metric, metricAmong } from '../../graph/metric';
import { costOf, hasSites, ROOT } from '../../problem/instance';
import { priceOfRow, type Problem } from '../../problem/problem';
import { waysOf } from '../../problem/requirement';
import { chooseScale, MOST_UNITS, type Scale } from '../../problem/scale';
import { firstAnswer } from '../../search/first-answer';
import type { Progress } from '../run/progress';
import type { Totals } from '../run/totals';
import { type BlockStart, BlockState } from '../schedule/block-state';
import { type PricedBlock, decomposeProblem } from './decompose';
import { type InitialSolution, sumOverRows } from './plan';

const NO_DELETIONS = new Int32Array(0);

/** The plan for every problem but the paper's: a greedy answer for each block, from whose cost the scale follows. */
export function planWithCosts(problem: Problem, progress: Progress): InitialSolution {
  const { links, nearPairs } = problem;
  const { poll, totals } = progress;
  progress.enter('improve');
  const isNew = (row: number): boolean => links.exists?.[row] !== 1;
  const priceOf = (row: number): number => priceOfRow(problem, row);
  const decomposed = decomposeProblem(problem, poll);
  const bridges = decomposed.bridges.filter(isNew);
  const priced = decomposed.blocks.map((atCosts) => atCosts(priceOf));
  const answers = priced.map((block) => {
    poll();
    return firstAnswer(block, poll);
  });
  const scale = setScale(totals, problem, { bridges, blocks: priced, answers });

  const settledRows = new Uint8Array((links.ends.length + nearPairs.length) / 2);
  for (const row of bridges) {
    settledRows[row] = 1;
    totals.cost += scale.unitsOf(priceOf(row));
    totals.remainder += scale.remainderOf(priceOf(row));
  }
  let bound = totals.cost;
  totals.kept = bridges.length + (links.exists ? countEdges(links.exists) : 0);
  const openBlocks = decomposed.blocks.map((atCosts, index) => {
    poll();
    const block = inUnits(
      problem,
      atCosts((row) => scale.unitsOf(priceOf(row))),
      answers[index],
      scale,
    );
    const state = new BlockState(index, block, totals);
    bound += state.lowerBound;
    totals.cost += state.cost;
    totals.kept += state.added;
    return state;
  });
  let linkCount = 0;
  for (let row = 0; 2 * row < links.ends.length; row++) linkCount += Number(links.isLink(row));
  totals.announceAnswer(linkCount - totals.kept);
  totals.boundsRaised(bound, bound);
  return { settledRows, vertices: decomposed.vertices, proofs: [], openBlocks };
}

/** Leaves no new link that could be dropped, even a free one. */
export function pruneAnswers(blocks: BlockState[]): void {
  for (const block of blocks) {
    const isCycle = !hasSites(block) && countEdges(block.answer) === block.graph.vertexCount;
    if (!isCycle) block.offerAnswer(block.pruned(block.answer));
  }
}

interface FirstAnswer {
  readonly bridges: Int32Array;
  readonly blocks: PricedBlock[];
  readonly answers: EdgeMask[];
}

function setScale(totals: Totals, problem: Problem, { bridges, blocks, answers }: FirstAnswer): Scale {
  const { network, links } = problem;
  const priceOf = (row: number): number => priceOfRow(problem, row);
  let [inBlocks, paidLinks] = [0, 0];
  blocks.forEach((block, index) => {
    inBlocks += costOf(block, answers[index]);
    paidLinks += costOf({ costs: sumOverRows(block, (row) => Number(priceOf(row) > 0)) }, answers[index]);
  });
  const total = Float64Array.from(bridges, priceOf).reduce((sum, price) => sum + price, inBlocks);
  const matrix = links.anyPair && !links.areMeasured ? network.matrix : undefined;
  const ofPairs = (): Float64Array =>
    Float64Array.from(
      [bridges, ...blocks.map(({ rows }) => rows)].flatMap((rows) => [...rows]),
      priceOf,
    );
  const prices = matrix ?? (links.anyPair ? ofPairs() : (links.prices ?? new Float64Array(0)));
  const scale = chooseScale(prices, { total, meanPrice: inBlocks / Math.max(1, paidLinks) }, links.areMeasured);
  // A bridge is in every answer, so how its price is rounded hides nothing.
  const isBlurred = (price: number): boolean => price <= total && scale.blurs(price);
  const blursChoice = matrix?.some(isBlurred) ?? blocks.some(({ rows }) => rows.some((row) => isBlurred(priceOf(row))));
  totals.isBlurred = !links.areMeasured && blursChoice;
  return (totals.scale = scale);
}

function inUnits(problem: Problem, block: PricedBlock, answer: EdgeMask, scale: Scale): BlockStart {
  const { exists, anyPair } = problem.links;
  const { graph, costs, vertices, firstRow } = block;
  for (let e = 0; e < costs.length; e++) costs[e] = Math.min(MOST_UNITS, costs[e]);
  const newLinks = sumOverRows(block, (row) => 1 - (exists?.[row] ?? 0));
  const remainders = sumOverRows(block, (row) => scale.remainderOf(priceOfRow(problem, row)));
  const start = {
    ...block,
    ...((exists ?? firstRow) && { newLinks, existing: Uint8Array.from(newLinks, (count) => Number(count === 0)) }),
    answer,
    proof: { deletions: NO_DELETIONS },
  };
  if (anyPair === undefined || graph.vertexCount === 2) {
    return { ...start, ...(remainders.some(Boolean) && { remainders }), bound: degreeBound(block) };
  }
  // The root has no place of its own, and takes that of the next vertex.
  const prices = metricAmong(anyPair.prices, vertices[ROOT] < 0 ? vertices.with(ROOT, vertices[ROOT + 1]) : vertices);
  const priceOf = (u: number, v: number): number =>
    vertices[u] < 0 || vertices[v] < 0 ? Infinity : prices.distance(u, v);
  // The strategies without sites need a finite cost for each pair. One above the first answer's forbids it just as well.
  const forbidden = hasSites(block) ? Infinity : costOf(block, answer) + 1;
  const distance = (u: number, v: number): number => {
    const price = priceOf(u, v);
    return price === Infinity ? forbidden : scale.unitsOf(price);
  };
  const remainderOfPair = (u: number, v: number): number =>
    scale.remainderOf(priceOf(u, v) === Infinity ? 0 : priceOf(u, v));
  return { ...start, pairs: { distance, space: scaledSpace(prices, scale) }, remainders, remainderOfPair, bound: 0 };
}

function scaledSpace({ space }: Metric, scale: Scale): Metric['space'] {
  if (space === undefined) return undefined;
  const points = space.points.map((value) => scale.stretch(value));
  const reach = points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Distances are rounded down, and the points have errors of their own.
  return { points, slack: scale.stretch(space.slack) + 1 + 2 ** -48 * reach };
}

/** Each vertex has an edge for each of its ways, and each edge two ends. It needs no witness, and is exact for a cycle. */
function degreeBound(block: PricedBlock): number {
  const {
    graph: { vertexCount, firstArc, arcEdge },
    costs,
  } = block;
  const mostWays = block.ways?.reduce((most, need) => Math.max(most, need));
  let twice = 0;
  for (let v = 0; v < vertexCount; v++) {
    let [least, next] = [Infinity, Infinity];
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const cost = costs[arcEdge[arc]];
      next = Math.min(next, Math.max(least, cost));
      least = Math.min(least, cost);
    }
    const ways = v === ROOT && mostWays !== undefined ? mostWays : waysOf(block, v);
    twice += (ways > 0 ? least : 0) + (ways > 1 ? next : 0);
  }
  return Math.ceil(twice / 2);
}
