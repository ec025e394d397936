import { buildGraph, type EdgeList } from '../../graph/graph';
import { graphOfRows, type Inventory, isInAnswer, linksWhere } from './inventory';
import { namerOf } from './names';

/** How many nodes each failure parts from the largest piece that is left of their component. 0 for a harmless one. */
export interface Damage {
  readonly ofNode: Int32Array;
  /** By the inventory's rows. */
  readonly ofLink: Int32Array;
  /** Connected components, with no failure. */
  readonly parts: number;
}

export interface WeakPoint {
  readonly kind: 'node' | 'link';
  /** The node's name, or those of the link's two ends. */
  readonly name: string;
  /** The node's id, or those of the link's two ends. */
  readonly ids: string[];
  readonly cutsOff: number;
}

export interface WeakPoints {
  readonly nodes: number;
  readonly links: number;
  readonly parts: number;
  /** Those that cut off most, first. */
  readonly worst: WeakPoint[];
}

/** Of the answer, unless other links are given. O(n + m). */
export function damageOf(inventory: Inventory, links: Int32Array = linksWhere(inventory, isInAnswer)): Damage {
  const { parent, parentEdge, size, isSplit, isBridge, order } = searchDepthFirst(graphOfRows(inventory, links));
  const ofNode = new Int32Array(order.length);
  const ofLink = new Int32Array(inventory.fates.length);
  // Of the subtrees that a node's failure sets loose.
  const [loose, largestLoose] = [new Int32Array(order.length), new Int32Array(order.length)];
  for (let v = 0; v < order.length; v++) {
    if (!isSplit[v]) continue;
    loose[parent[v]] += size[v];
    largestLoose[parent[v]] = Math.max(largestLoose[parent[v]], size[v]);
  }
  let [parts, componentSize] = [0, 0];
  for (const v of order) {
    if (parent[v] < 0) [parts, componentSize] = [parts + 1, size[v]];
    ofNode[v] = componentSize - 1 - Math.max(largestLoose[v], componentSize - 1 - loose[v]);
    if (isBridge[v]) ofLink[links[parentEdge[v]]] = Math.min(size[v], componentSize - size[v]);
  }
  return { ofNode, ofLink, parts };
}

/** Each array but `order` goes by vertex. */
interface Forest {
  readonly order: Int32Array;
  readonly parent: Int32Array;
  readonly parentEdge: Int32Array;
  readonly size: Int32Array;
  /** The vertex's subtree hangs on its parent alone, or even on the edge to it alone. */
  readonly isSplit: Uint8Array;
  readonly isBridge: Uint8Array;
}

/** Hopcroft and Tarjan's low points. */
function searchDepthFirst(edges: EdgeList): Forest {
  const { vertexCount, firstArc, arcHead, arcEdge } = buildGraph(edges);
  const ints = (fill: number): Int32Array => new Int32Array(vertexCount).fill(fill);
  const [order, place, low, parent, parentEdge, size] = [ints(0), ints(-1), ints(0), ints(-1), ints(-1), ints(1)];
  const [isSplit, isBridge] = [new Uint8Array(vertexCount), new Uint8Array(vertexCount)];
  const nextArc = firstArc.slice();
  let reached = 0;
  for (let root = 0; root < vertexCount; root++) {
    for (let v = place[root] < 0 ? root : -1; v >= 0;) {
      if (place[v] < 0) order[(low[v] = place[v] = reached++)] = v;
      if (nextArc[v] < firstArc[v + 1]) {
        const arc = nextArc[v]++;
        const w = arcHead[arc];
        if (place[w] < 0) {
          parent[w] = v;
          parentEdge[w] = arcEdge[arc];
          v = w;
        } else if (arcEdge[arc] !== parentEdge[v]) low[v] = Math.min(low[v], place[w]);
        continue;
      }
      const above = parent[v];
      if (above >= 0) {
        low[above] = Math.min(low[above], low[v]);
        size[above] += size[v];
        isSplit[v] = Number(low[v] >= place[above]);
        isBridge[v] = Number(low[v] > place[above]);
      }
      v = above;
    }
  }
  return { order, parent, parentEdge, size, isSplit, isBridge };
}

/** The nodes and links whose failure cuts the answer apart, of which at most `limit` are named. */
export function weakPointsOf(inventory: Inventory, limit: number, damage: Damage = damageOf(inventory)): WeakPoints {
  const { network, ends } = inventory;
  const nameOf = namerOf(network);
  const [nodes, links] = [damage.ofNode, damage.ofLink].map((cutsOff) =>
    cutsOff
      .map((_, i) => i)
      .filter((i) => cutsOff[i] > 0)
      .sort((i, j) => cutsOff[j] - cutsOff[i] || i - j),
  );
  const point = (kind: WeakPoint['kind'], vertices: number[], cutsOff: number): WeakPoint => ({
    kind,
    name: nameOf(...vertices),
    ids: vertices.map((v) => network.ids.get(v)),
    cutsOff,
  });
  const worst = [
    ...Array.from(nodes.subarray(0, limit), (v) => point('node', [v], damage.ofNode[v])),
    ...Array.from(links.subarray(0, limit), (i) => point('link', [ends[2 * i], ends[2 * i + 1]], damage.ofLink[i])),
  ];
  worst.sort((one, other) => other.cutsOff - one.cutsOff);
  return { nodes: nodes.length, links: links.length, parts: damage.parts, worst: worst.slice(0, limit) };
}
