import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { EdgeList } from '../../../graph/graph';
import { type Network, numberedNetwork } from '../../../network/network';
import { graphOf, pairsOf } from '../../../testing/small-graphs';
import { Edges } from '../../checker/edges';

/** A graph from edges written as two base-36 digits each: `'01 12 20'` is a triangle. */
export function networkOf(edges: string, vertexCount?: number): Network {
  const pairs = edges
    .split(' ')
    .filter(Boolean)
    .map((edge) => [...edge].map((digit) => parseInt(digit, 36)));
  return numberedNetwork('test', graphOf(vertexCount ?? Math.max(-1, ...pairs.flat()) + 1, pairs));
}

/**
 * Three copies of K(2,3), a 6-cycle with a redundant chord, a triangle, a bridge and an isolated vertex. Its stored
 * certificate and proof use every part of their formats, with no slack in any.
 */
export const SAMPLE_EDGES = '02 03 04 12 13 14 46 47 48 56 57 58 89 9b 9c 9d ab ac ad de ef fg gh hi id fh 0j jk k0';
export const sampleNetwork = (): Network => networkOf(SAMPLE_EDGES, 22);

export const readFixture = (name: string) => JSON.parse(readFileSync(join(__dirname, name), 'utf8'));

export function edgesOf(graph: EdgeList): Edges {
  return new Edges(graph.vertexCount, Int32Array.from(pairsOf(graph).flatMap(([u, v], edge) => [u, v, edge])));
}
