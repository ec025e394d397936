import { generate } from '../../graph/generators/generators';
import { buildGraph } from '../../graph/graph';
import { costOf } from '../../problem/instance';
import { componentLabels, isTwoConnected, neighbourLists } from '../../testing/connectivity';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import { firstAnswer } from '../first-answer';
import { createImproveStrategy } from '../strategy';

/** Random ears and chords. For link failures, ears may close and a pair may be joined twice. Some costs are 0. */
export function randomInstance(random, vertexCount, chords, survive, dearest = 20) {
  const pairs = [
    [0, 1],
    [1, 2],
    [2, 0],
  ];
  const join = (u, v) => {
    const repeats = pairs.filter(([a, b]) => (a === u && b === v) || (a === v && b === u)).length;
    if (u !== v && repeats < (survive === 'links' ? 2 : 1)) pairs.push([u, v]);
  };
  for (let count = 3; count < vertexCount;) {
    let from = random.below(count);
    const to = survive === 'links' && random.below(3) === 0 ? from : (from + 1 + random.below(count - 1)) % count;
    for (let left = 1 + random.below(3); left > 0 && count < vertexCount; left--) join(from, (from = count++));
    join(from, to);
  }
  for (let i = 0; i < chords; i++) {
    const u = random.below(vertexCount);
    join(u, (u + 1 + random.below(random.below(2) ? 4 : vertexCount)) % vertexCount);
  }
  const freeShare = [0, 0, 0.2, 0.6][random.below(4)];
  const costs = Float64Array.from(pairs, () => (random.fraction() < freeShare ? 0 : 1 + random.below(dearest)));
  return { graph: graphOf(vertexCount, pairs), costs, survive };
}

/** By the definitions. */
export function isValid({ graph, survive }, answer) {
  if (survive === 'nodes') return isTwoConnected(graph, answer);
  const isConnected = (mask) => componentLabels(neighbourLists(graph, mask)).every((label) => label === 0);
  return isConnected(answer) && answer.every((kept, e) => kept === 0 || isConnected(answer.with(e, 0)));
}

/** Tries every answer that has all edges of cost 0. */
export function cheapestCost(instance, accepts = isValid) {
  const { graph, costs } = instance;
  const answer = new Uint8Array(graph.edgeCount).fill(1);
  const dropFrom = (first, cost) => {
    let least = cost;
    for (let e = first; e < graph.edgeCount; e++) {
      if (costs?.[e] === 0) continue;
      answer[e] = 0;
      if (accepts(instance, answer)) least = Math.min(least, dropFrom(e + 1, cost - (costs?.[e] ?? 1)));
      answer[e] = 1;
    }
    return least;
  };
  return dropFrom(
    0,
    pairsOf(graph).reduce((sum, _, e) => sum + (costs?.[e] ?? 1), 0),
  );
}

/** Runs the improver alone, on a block that is no more than the contract asks. */
export async function improve(instance, { rounds, seed = 1, executor = undefined, ...start }) {
  const answer = start.answer ?? firstAnswer(instance);
  const block = {
    ...instance,
    answer,
    cost: costOf(instance, answer),
    lowerBound: 0,
    certifiedBound: 0,
    hint: undefined,
    ...start,
    offerBound: () => undefined,
    offerAnswer(offered) {
      if (costOf(block, offered) <= block.cost) Object.assign(block, { answer: offered, cost: costOf(block, offered) });
    },
  };
  const strategy = createImproveStrategy(block, { seed, rounds, patient: true });
  while (!strategy.finished && block.cost > block.lowerBound)
    await strategy.step({ expired: () => false, warn: () => undefined, executor });
  return block;
}

export function weightedGrid(random, vertexCount, survive) {
  const graph = buildGraph(generate('grid', vertexCount, 1));
  return { graph, costs: Float64Array.from({ length: graph.edgeCount }, () => 1 + random.below(100)), survive };
}
