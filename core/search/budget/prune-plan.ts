import { IntList, listAt } from '../../graph/int-list';
import type { Plan } from '../../problem/budget/plan';
import { JUNCTION } from '../../problem/requirement';
import { decomposeSites } from '../../problem/sites/decompose';
import { dropNeedlessPaths } from '../sites/first-answer';

/**
 * The built edges that the plan cannot do without. A served site survives the same failures in the plan as with all the
 * links, so the plan by itself poses a problem with those sites, whose blocks are pruned in near-linear time.
 */
export function neededEdges(plan: Plan): Int32Array {
  const { has, instance } = plan;
  const { graph, exists, prices, hubs, nodesFail } = instance;
  // An edge that the plan lacks becomes a loop, so that all keep their numbers.
  const ends = graph.ends.map((v, i) => (has[i >> 1] === 1 ? v : graph.ends[i & ~1]));
  const ways = instance.ways.map((own, v) => (plan.isGained(v) ? own : JUNCTION));
  const risks = instance.risks
    .map(({ name, edges }) => ({ name, edges: edges.filter((e) => has[e] === 1) }))
    .filter(({ edges }) => edges.length > 1);
  const requirement = { survive: nodesFail ? 'both' : 'links', ways, hubs, risks } as const;
  const { bridges, blocks } = decomposeSites({ vertexCount: graph.vertexCount, ends }, requirement);
  const needed = new IntList();
  needed.append(bridges);
  for (const { chains, ...block } of blocks) {
    const all = new Uint8Array(block.graph.edgeCount).fill(1);
    const costs = Float64Array.from(all, (_, e) => listAt(chains, e).reduce((sum, link) => sum + prices[link], 0));
    const mustStay = all.map((_, e) => Number(listAt(chains, e).every((link) => exists[link] === 1)));
    const kept = dropNeedlessPaths({ ...block, costs }, all, mustStay);
    for (let e = 0; e < kept.length; e++) if (kept[e] === 1) needed.append(listAt(chains, e));
  }
  return needed.toArray().filter((e) => exists[e] === 0);
}
