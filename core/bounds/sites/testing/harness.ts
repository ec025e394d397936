import { costOf } from '../../../problem/instance';
import { servesSites, targetsAfter } from '../../../problem/sites/serves';
import { checkSiteWitness } from '../../../proofs/checker/sites/site-witness';
import { spellWitness } from '../../../proofs/witness/spell-witness';
import { createSiteBoundStrategy } from '../strategy';

/** Runs the bound alone, from the answer that has every edge. Returns the block, with each bound that it was offered. */
export async function raiseBound(instance, seed = 1) {
  const answer = new Uint8Array(instance.graph.edgeCount).fill(1);
  const block = {
    ...instance,
    answer,
    cost: costOf(instance, answer),
    lowerBound: 0,
    certifiedBound: 0,
    offers: [],
    offerAnswer(offered) {
      if (!servesSites(instance, offered)) throw new Error('an invalid answer was offered');
      Object.assign(block, { answer: offered, cost: costOf(instance, offered) });
    },
    offerBound(bound, witness) {
      block.offers.push({ bound, witness });
      block.lowerBound = block.certifiedBound = bound;
    },
  };
  const strategy = createSiteBoundStrategy(block, { exact: true, seed });
  while (!strategy.finished && block.lowerBound < block.cost) await strategy.step({ expired: () => false, warn() {} });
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
