import { adjacencyOf } from '../adjacency';
import { ExactSum } from '../exact-sum';
import { forEachNearPair } from '../rows/near-pairs';
import { integer, integers, list, object, refuse } from '../shape';
import type { CheckedSiteBlock } from './site-block';
import { MOST_LOAD, checkedLoad } from './states';

export type Way = 'in' | 'out' | 'both';

interface Potential {
  readonly way: Way;
  readonly site: number;
  readonly vertices: number[];
  readonly heights: number[];
  readonly tolled: number[];
  readonly tolls: number[];
}

/** A way `in` leads from the root to any site. The others need a protected one. */
export function checkWay(way: unknown, needed: number): Way {
  if (way !== 'in' && way !== 'out' && way !== 'both') refuse('a way must be in, out or both');
  if (needed < (way === 'in' ? 1 : 2)) refuse(`a vertex that needs ${needed} ways is given the way "${way}"`);
  return way;
}

/** Heights on the vertices. A way from a site down to height 0 meets loads that add up to its height, less the tolls. */
export class Potentials {
  readonly demand: bigint;
  /** By arc. */
  readonly loads: Float64Array;
  private readonly all: Potential[];

  constructor(
    private readonly block: CheckedSiteBlock,
    value: unknown,
  ) {
    const { vertexCount, ends, ways } = block;
    const { firstArc, arcs } = adjacencyOf(vertexCount, ends);
    const [height, toll] = [new Float64Array(vertexCount), new Float64Array(vertexCount)];
    let protectedCount = 0;
    for (let v = 1; v < vertexCount; v++) protectedCount += Number(ways[v] === 2);
    const demand = new ExactSum();
    const loads = (this.loads = new Float64Array(ends.length));
    this.all = list(value, 'potentials').map((entry) => readPotential(block, entry));
    for (const { way, site, vertices, heights, tolled, tolls } of this.all) {
      spread(vertices, heights, height);
      spread(tolled, tolls, toll);
      if (height[0] > 0) refuse('the root has a height');
      // Where the root can fail, one way may end there and the other at a protected site of height 0.
      if (toll[0] > 0 && !(block.rootFails && vertices.filter((v) => ways[v] === 2).length < protectedCount)) {
        refuse('the root has a toll, though both ways may end there');
      }
      demand.add(height[site], way === 'both' ? 2 : 1);
      for (const amount of tolls) demand.add(amount, -1);
      for (const v of vertices) {
        for (let at = firstArc[v]; at < firstArc[v + 1]; at++) {
          const arc = arcs[at];
          const fall = height[v] - height[ends[arc ^ 1]] - toll[ends[arc ^ 1]];
          if (fall > 0 && way !== 'in') loads[arc] = checkedLoad(loads[arc] + fall);
          if (fall > 0 && way !== 'out') loads[arc ^ 1] = checkedLoad(loads[arc ^ 1] + fall);
        }
      }
      for (const v of vertices) height[v] = 0;
      for (const v of tolled) toll[v] = 0;
    }
    this.demand = demand.value;
  }

  /** Visits each pair without an edge whose cost, times the denominator, is at most `room` above a load of its own. */
  forEachPair(
    denominator: number,
    room: number,
    visit: (u: number, v: number, cost: number, loads: [there: number, back: number]) => void,
  ): void {
    const { vertexCount, ends, pairs } = this.block;
    if (pairs === undefined) return;
    const joined = new Set<number>();
    for (let arc = 0; arc < ends.length; arc++) joined.add(ends[arc] * vertexCount + ends[arc ^ 1]);
    const radius = new Float64Array(vertexCount).fill(room / 2 / denominator);
    const heightsAt = Array.from(radius, () => new Map<Potential, number>());
    const tollsAt = Array.from(radius, () => new Map<Potential, number>());
    for (const potential of this.all) {
      potential.vertices.forEach((v, i) => {
        heightsAt[v].set(potential, potential.heights[i]);
        radius[v] += potential.heights[i] / denominator;
      });
      potential.tolled.forEach((v, i) => tollsAt[v].set(potential, potential.tolls[i]));
    }
    const addFalls = (from: number, to: number, loads: number[], down: number): void => {
      for (const [potential, height] of heightsAt[from]) {
        const fall = height - (heightsAt[to].get(potential) ?? 0) - (tollsAt[to].get(potential) ?? 0);
        if (fall > 0 && potential.way !== 'in') loads[down] = checkedLoad(loads[down] + fall);
        if (fall > 0 && potential.way !== 'out') loads[1 - down] = checkedLoad(loads[1 - down] + fall);
      }
    };
    forEachNearPair(pairs, radius, [], (u, v, cost) => {
      if (cost === Infinity || joined.has(u * vertexCount + v)) return;
      const loads: [number, number] = [0, 0];
      addFalls(u, v, loads, 0);
      addFalls(v, u, loads, 1);
      if (Math.min(MOST_LOAD, cost * denominator) - Math.max(...loads) <= room) visit(u, v, cost, loads);
    });
  }
}

function readPotential({ vertexCount, ways, nodesFail }: CheckedSiteBlock, value: unknown): Potential {
  const fields = object(value, 'a potential', ['way', 'site', 'vertices', 'heights', 'tolled', 'tolls']);
  const site = integer(fields.site, "a potential's site", 1, vertexCount - 1);
  const way = checkWay(fields.way, ways[site]);
  const vertices = integers(fields.vertices, "a potential's vertices", 0, vertexCount - 1);
  const tolled = integers(fields.tolled, 'tolled vertices', 0, vertexCount - 1);
  if (tolled.length > 0 && !(way === 'both' && nodesFail)) refuse('a vertex has a toll, though it cannot fail');
  const heights = integers(fields.heights, 'heights', 1, MOST_LOAD, vertices.length);
  return { way, site, vertices, heights, tolled, tolls: integers(fields.tolls, 'tolls', 1, MOST_LOAD, tolled.length) };
}

function spread(vertices: number[], amounts: number[], byVertex: Float64Array): void {
  for (let i = 0; i < vertices.length; i++) {
    if (byVertex[vertices[i]] > 0) refuse('a potential names a vertex twice');
    byVertex[vertices[i]] = amounts[i];
  }
}
