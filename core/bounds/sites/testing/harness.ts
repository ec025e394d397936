import { buildGraph } from '../../../graph/graph';
import { withPairs } from '../../../graph/repeats';
import { costOf } from '../../../problem/instance';
import { servesSites, targetsAfter } from '../../../problem/sites/serves';
import { checkSiteWitness } from '../../../proofs/checker/sites/site-witness';
import { spellWitness } from '../../../proofs/witness/spell-witness';
import { createSiteBoundStrategy } from '../strategy';

/** Runs the bound alone, from the answer that has every edge. Returns the block, with each bound that it was offered. */
export async function raiseBound(instance, afterStep?: (block) => void) {
  const answer = new Uint8Array(instance.graph.edgeCount).fill(1);
  const block = {
    ...instance,
    answer,
    cost: costOf(instance, answer),
    lowerBound: 0,
    certifiedBound: 0,
    offers: [],
    offerAnswer(offered) {
      if (!servesSites(block, offered)) throw new Error('an invalid answer was offered');
      Object.assign(block, { answer: offered, cost: costOf(block, offered) });
    },
    addPairs(pairs) {
      const { ends, vertexCount } = withPairs(block.graph, pairs);
      const byEdge = (old, Values, fresh) =>
        old && Values.from({ length: ends.length / 2 }, (_, e) => old[e] ?? fresh(e));
      block.costs = byEdge(block.costs, Float64Array, (e) => instance.pairs.distance(ends[2 * e], ends[2 * e + 1]));
      block.answer = byEdge(block.answer, Uint8Array, () => 0);
      block.hint = byEdge(block.hint, Float32Array, () => 0);
      block.graph = buildGraph({ vertexCount, ends });
    },
    offerBound(bound, witness) {
      block.offers.push({ bound, witness });
      block.lowerBound = block.certifiedBound = bound;
    },
  };
  const strategy = createSiteBoundStrategy(block, { exact: true, seed: 1 });
  while (!strategy.finished && block.lowerBound < block.cost) {
    await strategy.step({ expired: () => false, warn() {} });
    afterStep?.(block);
  }
  return block;
}

export function spelt(witness) {
  return JSON.parse(JSON.stringify(spellWitness(witness, 0)));
}

/** What the checker makes of a witness for this instance. */
export function checkedBound(instance, witness): number {
  const { graph, costs, ways, hubs, survive, pairs } = instance;
  const risks = instance.risks.map((risk) => ({
    ...risk,
    classes() {
      const labels = targetsAfter(instance, risk, new Int32Array(graph.vertexCount));
      for (const target of labels.slice()) if (target >= 0) labels[target] = target;
      return labels;
    },
  }));
  const terms = { costs, ways, pairs, risks, rootFails: hubs === undefined, nodesFail: survive === 'nodes' };
  return checkSiteWitness({ vertexCount: graph.vertexCount, ends: graph.ends, ...terms }, witness);
}
