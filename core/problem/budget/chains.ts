import { buildGraph, type EdgeList } from '../../graph/graph';
import { IntList, type PackedLists } from '../../graph/int-list';

export interface ChainGraph extends EdgeList {
  /** The old edges of each new one, from its first end to its second. */
  readonly chains: PackedLists;
}

/**
 * Drops loops and the dead ends of vertices that may vanish, and makes one edge of each path through such vertices: a
 * plan needs all of such a path or none. The vertices keep their numbers. O(n + m).
 */
export function joinChains(network: EdgeList, mayVanish: (v: number) => boolean): ChainGraph {
  const { vertexCount, edgeCount, firstArc, arcHead, arcEdge } = buildGraph(network);
  const isTaken = new Uint8Array(edgeCount).map((_, e) => Number(network.ends[2 * e] === network.ends[2 * e + 1]));
  const degree = new Int32Array(vertexCount);
  network.ends.forEach((v, i) => (degree[v] += 1 - isTaken[i >> 1]));
  const takeArc = (v: number): number => {
    let arc = firstArc[v];
    while (isTaken[arcEdge[arc]] === 1) arc++;
    isTaken[arcEdge[arc]] = 1;
    return arc;
  };
  for (let tip = 0; tip < vertexCount; tip++) {
    for (let v = tip; degree[v] === 1 && mayVanish(v); degree[v]--) {
      degree[v] = 0;
      v = arcHead[takeArc(v)];
    }
  }

  const isInner = (v: number): boolean => degree[v] === 2 && mayVanish(v);
  const [ends, starts, items] = [new IntList(), new IntList(), new IntList()];
  starts.push(0);
  for (let from = 0; from < vertexCount; from++) {
    for (let first = firstArc[from]; first < firstArc[from + 1] && !isInner(from); first++) {
      if (isTaken[arcEdge[first]] === 1) continue;
      isTaken[arcEdge[first]] = 1;
      let arc = first;
      for (items.push(arcEdge[arc]); isInner(arcHead[arc]); items.push(arcEdge[arc])) arc = takeArc(arcHead[arc]);
      if (arcHead[arc] === from) items.length = starts.items[starts.length - 1];
      else {
        ends.push(from);
        ends.push(arcHead[arc]);
        starts.push(items.length);
      }
    }
  }
  return { vertexCount, ends: ends.toArray(), chains: { starts: starts.toArray(), items: items.toArray() } };
}
