// The cuts that a stage starts from, so that its first LP is close to its last.
import { IntList } from '../../../graph/int-list';
import type { Potential, SiteCut } from '../../../proofs/witness/sites';
import type { Work } from '../../../strategy/work';
import type { SiteModel } from './site-model';

const MICROSECONDS_PER_ENTRY = 0.05;

/** How a cut lists an arc that leads away from its site. */
export function crossingOf(way: SiteCut['way'], arc: number): number {
  return way === 'both' ? arc >> 1 : arc ^ Number(way === 'in');
}

/** Adds each potential's nested cuts: for each level, the vertices at least that high. A toll that spans the level is a failed node. */
export function* addLevelCuts(model: SiteModel, potentials: readonly Potential[]): Work {
  const { graph, numberOf } = model.block;
  const { firstArc, arcHead, ends } = graph;
  const heightWithToll = new Float64Array(graph.vertexCount);
  const height = new Float64Array(graph.vertexCount);
  for (const { way, site, vertices, heights, tolled, tolls } of potentials) {
    if (model.isFull) return;
    const inside = vertices.map((v) => numberOf[v]);
    inside.forEach((v, i) => v >= 0 && (height[v] = heightWithToll[v] = heights[i]));
    tolled.forEach((v, i) => numberOf[v] >= 0 && (heightWithToll[numberOf[v]] += tolls[i]));
    const tolledLeft = tolled.map((v) => numberOf[v]).filter((v) => v >= 0);
    const order = inside.filter((v) => v >= 0).sort((u, v) => height[v] - height[u]);
    const levels = Float64Array.from(
      [...order].map((v) => height[v]).concat([...tolledLeft].map((v) => heightWithToll[v])),
    ).sort();
    let [leaving, next, work] = [new IntList(), 0, levels.length];
    for (const level of new Set(levels.reverse())) {
      for (; next < order.length && height[order[next]] >= level; next++) {
        for (let at = firstArc[order[next]]; at < firstArc[order[next] + 1]; at++) {
          const arc = model.arcs[at];
          if (heightWithToll[arcHead[at]] < level && (way === 'both' || model.allows(crossingOf(way, arc))))
            leaving.push(arc);
        }
      }
      const left = new IntList(leaving.length);
      for (const arc of leaving.view()) if (heightWithToll[ends[arc ^ 1]] < level) left.push(arc);
      leaving = left;
      work += leaving.length + tolledLeft.length + 20;
      const failed = tolledLeft.filter((v) => height[v] < level && level <= heightWithToll[v]);
      if (failed.length > 1 || level > height[numberOf[site]]) continue;
      const crossing = leaving.view().map((arc) => crossingOf(way, arc));
      model.addCut({
        kind: 'cut',
        way,
        site: numberOf[site],
        crossing,
        ...(failed.length > 0 && { failedNode: failed[0] }),
      });
    }
    for (const v of [...order, ...tolledLeft]) height[v] = heightWithToll[v] = 0;
    yield (work + vertices.length) * MICROSECONDS_PER_ENTRY;
  }
}

/** Adds these cuts of an earlier stage, without the edges that are gone. */
export function* addEarlierCuts(model: SiteModel, earlier: SiteModel, rows: Iterable<number>): Work {
  const { block } = model;
  const renumber = (v: number): number => block.numberOf[earlier.block.vertices[v]];
  let work = 0;
  for (const row of rows) {
    const cut = earlier.rows[row];
    if (cut?.kind !== 'cut' || (cut.failedNode !== undefined && renumber(cut.failedNode) < 0)) continue;
    const { way, failedRisk } = cut;
    const arcs = cut.crossing.map((arc) => block.arcFrom(earlier.block, way === 'both' ? 2 * arc : arc));
    const left = arcs.filter((arc) => arc >= 0 && (way === 'both' || model.allows(arc)));
    model.addCut({
      kind: 'cut',
      way,
      site: renumber(cut.site),
      crossing: Int32Array.from(new Set(way === 'both' ? left.map((arc) => arc >> 1) : left)),
      ...(cut.failedNode !== undefined && { failedNode: renumber(cut.failedNode) }),
      ...(failedRisk !== undefined && { failedRisk }),
    });
    work += 40 + 2 * arcs.length;
  }
  yield work * MICROSECONDS_PER_ENTRY;
}
