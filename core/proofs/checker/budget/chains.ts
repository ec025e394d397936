import type { WholeNetwork } from '../requirement/whole';

/**
 * Groups the listed links. Vertices that count for nothing may form dead ends, which no plan needs, and paths, of which a
 * plan needs all or nothing. Link e has the arcs 2e and 2e + 1, and a group goes by its first link. Returns for each arc
 * the arc of that link which has the same direction along the path.
 */
export function groupIntoChains({ graph, links, sources }: WholeNetwork, weights: Float64Array): Int32Array {
  const { ends, firstArc, arcs, root } = graph;
  const groupOf = new Int32Array(links.ends.length).map((_, arc) => arc);
  // Any vertex may then get a link.
  if (links.anyPair !== undefined) return groupOf;
  const isHub = new Set(sources);
  const isIdle = (v: number): boolean => weights[v] === 0 && !isHub.has(v);
  const isLeft = new Uint8Array(graph.linkCount).map((_, e) => Number(ends[2 * e] !== ends[2 * e + 1]));
  const arcsLeft = (v: number): Int32Array =>
    arcs.subarray(firstArc[v], firstArc[v + 1]).filter((arc) => isLeft[arc >> 1]);
  const degree = new Int32Array(root);
  for (let arc = 0; arc < groupOf.length; arc++) degree[ends[arc]] += isLeft[arc >> 1];
  const tips = [...degree.keys()].filter((v) => degree[v] === 1 && isIdle(v));
  for (const tip of tips) {
    for (const arc of arcsLeft(tip)) {
      const next = ends[arc ^ 1];
      isLeft[arc >> 1] = degree[tip] = 0;
      if (--degree[next] === 1 && isIdle(next)) tips.push(next);
    }
  }
  const isInner = (v: number): boolean => degree[v] === 2 && isIdle(v);
  for (let first = 0; first < groupOf.length; first++) {
    if (isInner(ends[first])) continue;
    for (let arc = first; arc !== undefined && isLeft[arc >> 1] === 1;) {
      [groupOf[arc], groupOf[arc ^ 1], isLeft[arc >> 1]] = [first, first ^ 1, 0];
      if (isInner(ends[arc ^ 1])) [arc] = arcsLeft(ends[arc ^ 1]);
    }
  }
  return groupOf;
}
