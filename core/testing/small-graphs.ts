import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildGraph, type EdgeList, type EdgeMask, type Graph } from '../graph/graph';

export type Pair = [number, number];

export function graphOf(vertexCount: number, pairs: number[][]): Graph {
  return buildGraph({ vertexCount, ends: Int32Array.from(pairs.flat()) });
}

/** The edges as pairs: all of them, or those in the mask. */
export function pairsOf({ ends }: EdgeList, mask?: EdgeMask): Pair[] {
  const pairs: Pair[] = [];
  for (let e = 0; 2 * e < ends.length; e++) if (!mask || mask[e]) pairs.push([ends[2 * e], ends[2 * e + 1]]);
  return pairs;
}

/** One line of graph6, for up to 62 vertices. */
export function decodeGraph6(line: string): Graph {
  const n = line.charCodeAt(0) - 63;
  const pairs: Pair[] = [];
  for (let v = 1, bit = 0; v < n; v++) {
    for (let u = 0; u < v; u++, bit++)
      if ((line.charCodeAt(1 + Math.floor(bit / 6)) - 63) & (32 >> (bit % 6))) pairs.push([u, v]);
  }
  return graphOf(n, pairs);
}

/** Every 2-connected graph of 3 to 8 vertices, 7,661 in all, as `nauty-geng -C` lists them. */
export function smallTwoConnectedGraphs(maxVertices = 8): Graph[] {
  const lines = readFileSync(join(__dirname, 'two-connected.g6'), 'ascii').trim().split(/\r?\n/);
  return lines.map(decodeGraph6).filter((graph) => graph.vertexCount <= maxVertices);
}
