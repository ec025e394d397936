// Weak points from their definition: remove one thing, and see who is left where.
import type { Random } from '../../../graph/random';
import type { Requirement } from '../../requirement';
import type { Subgraph } from '../supply';

export function randomCase(random: Random): { subgraph: Subgraph; requirement: Requirement } {
  const vertexCount = 2 + random.below(9);
  const edges = [...Array(1 + random.below(vertexCount + 5)).keys()];
  const vertices = [...Array(vertexCount).keys()];
  const sometimes = <Value>(value: Value) => (random.below(3) > 0 ? value : undefined);
  const hubs = sometimes(random.shuffle(Int32Array.from(vertices)).slice(0, 1 + random.below(2)));
  const risks = Array.from({ length: random.below(6) }, (_, i) => ({
    name: `risk ${i}`,
    edges: Int32Array.from(edges.filter(() => random.below(3) === 0)),
  }));
  return {
    subgraph: {
      vertexCount,
      ends: new Int32Array(2 * edges.length).map(() => random.below(vertexCount)),
      mask: sometimes(Uint8Array.from(edges, () => Number(random.below(6) > 0))),
      weights: sometimes(Float64Array.from(vertices, () => random.below(30) / 10)),
    },
    requirement: {
      survive: random.below(4) === 0 ? 'links' : 'both',
      ways: sometimes(Uint8Array.from(vertices, (v) => (hubs?.includes(v) ? 0 : random.below(3)))),
      hubs,
      risks,
    },
  };
}

/** Each vertex's piece, as the least vertex in it. */
export function piecesLeft({ vertexCount, ends, mask }: Subgraph, { risks }: Requirement, failure: number): number[] {
  const risk = risks?.[failure - vertexCount - ends.length / 2];
  const least = [...Array(vertexCount).keys()];
  for (let round = 0; round < vertexCount; round++) {
    for (let e = 0; 2 * e < ends.length; e++) {
      const [u, v] = [ends[2 * e], ends[2 * e + 1]];
      if (mask?.[e] === 0 || [u, v, vertexCount + e].includes(failure) || risk?.edges.includes(e)) continue;
      least[u] = least[v] = Math.min(least[u], least[v]);
    }
  }
  return least;
}

export function sitesCutOff(subgraph: Subgraph, requirement: Requirement, failure: number): number[] {
  const { survive, ways, hubs } = requirement;
  if (survive === 'links' && failure < subgraph.vertexCount) return [];
  const [whole, left] = [-1, failure].map((each) => piecesLeft(subgraph, requirement, each));
  const sites = [...whole.keys()].filter((v) => v !== failure && ways?.[v] !== 0 && !hubs?.includes(v));
  const reachesHub = (pieces: number[], v: number) => hubs!.some((hub) => pieces[hub] === pieces[v]);
  if (hubs !== undefined) return sites.filter((v) => reachesHub(whole, v) && !reachesHub(left, v));
  const sizeAt = (v: number) =>
    sites.filter((w) => left[w] === left[v]).reduce((sum, w) => sum + 1000 + (subgraph.weights?.[w] ?? 1), 0);
  const largestBeside = (v: number) => sites.filter((w) => whole[w] === whole[v]).sort((a, b) => sizeAt(b) - sizeAt(a));
  return sites.filter((v) => left[v] !== left[largestBeside(v)[0]]);
}
