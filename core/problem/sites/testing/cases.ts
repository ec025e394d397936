// Small random networks with sites, and the definition of an answer, written out.
import { listAt } from '../../../graph/int-list';
import { Random } from '../../../graph/random';
import { decomposeSites } from '../decompose';

export function randomCase(seed: number, { mostVertices = 7, mostEdges = 11, leastRisks = 0, riskSizes = 3 } = {}) {
  const random = new Random(seed);
  const vertexCount = 2 + random.below(mostVertices - 1);
  const edgeCount = Math.min(mostEdges, vertexCount + random.below(mostEdges - 3));
  const ends = new Int32Array(2 * edgeCount).map(() => random.below(vertexCount));
  const roles = [[0, 1, 2], [0, 2], [0, 1], [2], [0, 0, 1, 2, 2]][random.below(5)];
  const ways = new Uint8Array(vertexCount).map(() => roles[random.below(roles.length)]);
  const hubs = Int32Array.from(new Set(Array.from({ length: random.below(4) }, () => random.below(vertexCount))));
  for (const hub of hubs) ways[hub] = 0;
  const risks = Array.from({ length: leastRisks + random.below(2) * random.below(5) }, (_, i) => ({
    name: `duct ${i}`,
    edges: Int32Array.from(new Set(Array.from({ length: 2 + random.below(riskSizes) }, () => random.below(edgeCount)))),
  }));
  const survive = random.below(2) === 0 ? ('links' as const) : ('both' as const);
  const costs = new Float64Array(edgeCount).map(() => (random.below(6) === 0 ? 0 : 1 + random.below(20)));
  const requirement = { survive, ways, ...(hubs.length > 0 && { hubs }), risks };
  return { network: { vertexCount, ends }, requirement, costs };
}

/** The case's blocks as instances. */
export function instancesOf({ network, requirement, costs }) {
  return decomposeSites(network, requirement).blocks.map((block) => ({
    ...block,
    costs: new Float64Array(block.graph.edgeCount).map((_, e) =>
      listAt(block.chains, e).reduce((sum, link) => sum + costs[link], 0),
    ),
  }));
}

/** Whether the kept edges join, after each failure, all that have to be joined and that all edges would join. */
export function servesByDefinition({ network, requirement }, kept: ArrayLike<number>): boolean {
  const { vertexCount, ends } = network;
  const { ways, hubs, risks, survive } = requirement;
  const vertices = [...Array(vertexCount).keys()];
  const edges = [...Array(ends.length / 2).keys()];
  const failures = [
    { least: 1, node: -1, edges: [] },
    ...edges.map((e) => ({ least: 2, node: -1, edges: [e] })),
    ...risks.map((risk) => ({ least: 2, node: -1, edges: [...risk.edges] })),
    ...(survive === 'links' ? [] : vertices).map((node) => ({ least: 2, node, edges: [] })),
  ];
  return failures.every((failure) => {
    const left = edges.filter(
      (e) => ![ends[2 * e], ends[2 * e + 1]].includes(failure.node) && !failure.edges.includes(e),
    );
    const joins = (links: number[]) => {
      let part = vertices;
      for (const e of links) part = part.map((p) => (p === part[ends[2 * e]] ? part[ends[2 * e + 1]] : p));
      const sites = vertices.filter((v) => ways[v] >= failure.least && v !== failure.node);
      if (hubs) return sites.map((site) => hubs.some((hub) => part[hub] === part[site])).join();
      return sites.flatMap((site) => sites.map((other) => part[other] === part[site])).join();
    };
    return joins(left) === joins(left.filter((e) => kept[e] === 1));
  });
}
