// The network as a budget sees it: whole, since all blocks draw on the same money.
import { buildGraph, type EdgeList, type Graph } from '../../graph/graph';
import { listAt, type PackedLists } from '../../graph/int-list';
import { joinEnds } from '../../graph/repeats';
import { JUNCTION, nodesFail, PROTECTED, type Requirement, type Risk, waysOf } from '../requirement';
import { Cases } from './cases';
import { joinChains } from './chains';

/** Links, of which some exist and the others can be bought. */
export interface BudgetNetwork extends EdgeList {
  /** It has hubs. */
  readonly requirement: Requirement;
  /** For each vertex. Without them, each site counts 1. */
  readonly weights?: Float64Array;
  /** Shrinks no dead end or chain, as any junction may get a new link. */
  readonly keepsJunctions?: boolean;
  exists(link: number): boolean;
  priceOf(link: number): number;
}

export interface BudgetInstance {
  /** On the network's own vertices. Any number of edges may join a pair. */
  readonly graph: Graph;
  /** The network's links in each edge. Pairs that are added later have no list. */
  readonly chains: PackedLists;
  readonly exists: Uint8Array;
  /** In the user's unit, and 0 for an edge that exists. */
  readonly prices: Float64Array;
  /** JUNCTION also for a site that weighs nothing, or that no links reach. */
  readonly ways: Uint8Array;
  readonly weights: Float64Array;
  readonly hubs: Int32Array;
  readonly nodesFail: boolean;
  readonly hasProtected: boolean;
  readonly risks: readonly Risk[];
  /** By edge: the places of its risks, if it has any. */
  readonly risksOf: readonly (number[] | undefined)[];
  readonly cases: Cases;
}

/** O(n + m). */
export function poseBudget(network: BudgetNetwork): BudgetInstance {
  const { vertexCount, requirement, keepsJunctions } = network;
  const hubs = requirement.hubs!;
  const weights = new Float64Array(vertexCount).map((_, v) =>
    waysOf(requirement, v) === JUNCTION ? 0 : (network.weights?.[v] ?? 1),
  );
  const isHub = new Set(hubs);
  const { ends, chains } = joinChains(network, (v) => !keepsJunctions && weights[v] === 0 && !isHub.has(v));
  const graph = buildGraph({ vertexCount, ends });
  const exists = new Uint8Array(graph.edgeCount).fill(1);
  const prices = new Float64Array(graph.edgeCount);
  const edgeOf = new Int32Array(network.ends.length / 2).fill(-1);
  for (let e = 0; e < graph.edgeCount; e++) {
    for (const link of listAt(chains, e)) {
      edgeOf[link] = e;
      if (network.exists(link)) continue;
      exists[e] = 0;
      prices[e] += network.priceOf(link);
    }
  }

  const risks = (requirement.risks ?? []).map(({ name, edges }) => ({
    name,
    edges: Int32Array.from(new Set(edges.map((link) => edgeOf[link]).filter((e) => e >= 0))),
  }));
  const risksOf = new Array<number[] | undefined>(graph.edgeCount).fill(undefined);
  risks.forEach(({ edges }, risk) => edges.forEach((e) => (risksOf[e] ??= []).push(risk)));
  const cases = new Cases(graph, { ...requirement, risks });
  for (let v = 0; v < vertexCount; v++) weights[v] *= cases.isReachable[v];
  const ways = new Uint8Array(vertexCount).map((_, v) => (weights[v] > 0 ? waysOf(requirement, v) : JUNCTION));
  const failures = { nodesFail: nodesFail(requirement), risks, risksOf, cases };
  return { graph, chains, exists, prices, ways, weights, hubs, hasProtected: ways.includes(PROTECTED), ...failures };
}

/** With an edge for each of these pairs, after the others. They must not change which failures a vertex can survive. */
export function withMorePairs(instance: BudgetInstance, pairs: Int32Array, prices: number[]): BudgetInstance {
  const graph = buildGraph({ vertexCount: instance.graph.vertexCount, ends: joinEnds(instance.graph.ends, pairs) });
  const [exists, allPrices] = [new Uint8Array(graph.edgeCount), new Float64Array(graph.edgeCount)];
  exists.set(instance.exists);
  allPrices.set(instance.prices);
  allPrices.set(prices, instance.prices.length);
  return { ...instance, graph, exists, prices: allPrices };
}
