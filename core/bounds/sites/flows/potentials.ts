import type { Graph } from '../../../graph/graph';
import type { Potential } from '../../../proofs/witness/sites';

/** Turns potentials into loads on the arcs of one graph. */
export class PotentialLoads {
  /** By vertex, for the potential at hand. An arc into it bears only the fall down to this. */
  private readonly heightWithToll: Float64Array;

  constructor(
    private readonly graph: Graph,
    private readonly arcs: Int32Array,
  ) {
    this.heightWithToll = new Float64Array(graph.vertexCount);
  }

  /** Adds its loads, or with the sign -1 takes them off. */
  add({ way, vertices, heights, tolled, tolls }: Potential, sign: number, loads: Float64Array): void {
    const { heightWithToll, arcs } = this;
    const { firstArc, arcHead } = this.graph;
    for (let i = 0; i < vertices.length; i++) heightWithToll[vertices[i]] = heights[i];
    for (let i = 0; i < tolled.length; i++) heightWithToll[tolled[i]] += tolls[i];
    const [outward, inward] = [way === 'in' ? 0 : sign, way === 'out' ? 0 : sign];
    for (let i = 0; i < vertices.length; i++) {
      for (let at = firstArc[vertices[i]], end = firstArc[vertices[i] + 1]; at < end; at++) {
        const fall = heights[i] - heightWithToll[arcHead[at]];
        if (fall <= 0) continue;
        loads[arcs[at]] += outward * fall;
        loads[arcs[at] ^ 1] += inward * fall;
      }
    }
    for (let i = 0; i < vertices.length; i++) heightWithToll[vertices[i]] = 0;
    for (let i = 0; i < tolled.length; i++) heightWithToll[tolled[i]] = 0;
  }
}

/** The least load that its site's ways meet. */
export function demandOf({ way, site, vertices, heights, tolls }: Potential): bigint {
  const height = BigInt(heights[vertices.indexOf(site)] ?? 0);
  return tolls.reduce((sum, toll) => sum - BigInt(toll), way === 'both' ? 2n * height : height);
}
