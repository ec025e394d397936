// The checker. It takes nothing from the solver, and docs/certificates.md says why each step is sound.
import { BiconnectError } from '../../errors';
import type { Network } from '../../network/network';
import { CERTIFICATE_FORMAT, CERTIFICATE_VERSION } from '../format';
import { applyDeletions, checkEars } from './block';
import { Edges } from './edges';
import { boundFromPockets } from './pockets';
import { boundFromRows } from './rows';
import { integer, integers, list, MAX_INTEGER, object, optionalList, refuse } from './shape';

/** What a certificate was found to prove. */
export interface Verdict {
  vertices: number;
  edges: number;
  blocks: number;
  bridges: number;
  kept: number;
  certifiedBound: number;
  /** Whether the certificate alone shows that no answer has fewer edges. */
  optimal: boolean;
  /** The answer: 1 for each edge of the network that is kept, 0 for each that is dropped. */
  keptEdges: Uint8Array;
}

/**
 * Confirms that the certificate's answer keeps every block of the network 2-connected and every bridge, that no such
 * answer has fewer than `certifiedBound` edges, and that this one has at most 10/7 of that.
 * Throws `invalid-certificate` or `unsupported-version` otherwise, whatever JSON value it is given.
 */
export function verify(network: Network, certificate: unknown): Verdict {
  const claims = openCertificate(certificate);
  const vertices = network.graph.vertexCount;
  const edges = network.graph.ends.length / 2;
  demandCount(claims.vertices, 'vertices', vertices, 'the input has');
  demandCount(claims.edges, 'edges', edges, 'the input has');
  const cover = new Cover(renumber(network, list(claims.ids, 'ids', vertices)));
  const keptEdges = new Uint8Array(edges);

  const bridgeEnds = integers(claims.bridges, 'bridges', 0, vertices - 1);
  for (let i = 0; i < bridgeEnds.length; i += 2) {
    const inside = cover.take(bridgeEnds.slice(i, i + 2));
    if (inside.length === 0) refuse(`bridge ${i / 2} is not an edge of the input`);
    keptEdges[inside[2]] = 1;
  }
  const bridges = bridgeEnds.length / 2;
  const blocks = list(claims.blocks, 'blocks');
  let proven = bridges;
  for (const [index, block] of blocks.entries()) {
    try {
      proven += checkBlock(block, cover, keptEdges);
    } catch (error) {
      if (error instanceof BiconnectError) refuse(`block ${index}: ${error.message}`);
      throw error;
    }
  }
  if (cover.edgesTaken !== edges) refuse(`${edges - cover.edgesTaken} of the input's edges lie in no block and are no bridge`);

  const kept = keptEdges.reduce((sum, isKept) => sum + isKept, 0);
  demandCount(claims.kept, 'kept', kept, 'its ears and bridges have');
  const certifiedBound = integer(claims.certifiedBound, 'certifiedBound', 0, MAX_INTEGER);
  if (certifiedBound > proven) refuse(`the certificate claims the bound ${certifiedBound}, but proves only ${proven}`);
  if (7 * kept > 10 * certifiedBound) refuse(`${kept} edges are more than 10/7 of the bound ${certifiedBound}`);
  return { vertices, edges, blocks: blocks.length, bridges, kept, certifiedBound, optimal: kept === certifiedBound, keptEdges };
}

function openCertificate(certificate: unknown): Record<string, unknown> {
  const { format, version } = Object(certificate) as Record<string, unknown>;
  if (format !== CERTIFICATE_FORMAT) refuse('this is not a biconnect certificate');
  if (integer(version, 'version', 1, MAX_INTEGER) !== CERTIFICATE_VERSION) {
    throw new BiconnectError('unsupported-version', `the certificate has version ${version}, which this biconnect cannot check. Upgrade it.`);
  }
  return object(certificate, 'the certificate', ['format', 'version', 'vertices', 'edges', 'kept', 'certifiedBound', 'ids', 'bridges', 'blocks']);
}

function demandCount(claimed: unknown, field: string, actual: number, source: string): void {
  if (integer(claimed, field, 0, MAX_INTEGER) !== actual) refuse(`the certificate says "${field}": ${claimed}, but ${source} ${actual}`);
}

/** The input's edges, with each vertex numbered by its place in the certificate's ids. */
function renumber({ graph, ids: inputIds }: Network, ids: unknown[]): Edges {
  const place = new Int32Array(ids.length).map((_, v) => v);
  if (place.some((v) => ids[v] !== inputIds.get(v))) {
    if (place.some((v) => typeof ids[v] !== 'string')) refuse('ids must be a list of strings');
    const ours = Array.from(place, (v) => inputIds.get(v));
    const byId = (names: string[]): Int32Array => place.toSorted((u, v) => Number(names[u] > names[v]) - Number(names[u] < names[v]));
    const theirOrder = byId(ids as string[]);
    byId(ours).forEach((v, rank) => {
      if (ours[v] !== ids[theirOrder[rank]]) refuse("the certificate's vertex ids are not those of the input");
      place[v] = theirOrder[rank];
    });
  }
  const triples = new Int32Array((3 * graph.ends.length) / 2);
  for (let edge = 0; 2 * edge < graph.ends.length; edge++) {
    triples[3 * edge] = place[graph.ends[2 * edge]];
    triples[3 * edge + 1] = place[graph.ends[2 * edge + 1]];
    triples[3 * edge + 2] = edge;
  }
  return new Edges(ids.length, triples);
}

/** Returns the block's proven bound. */
function checkBlock(entry: unknown, cover: Cover, keptEdges: Uint8Array): number {
  const block = object(entry, 'a block', ['vertices', 'ears', 'deletions', 'witness']);
  const vertices = integers(block.vertices, 'vertices', 0, cover.input.vertexCount - 1);
  const n = vertices.length;
  if (n < 3) refuse('a block has three vertices or more');
  const reduced = applyDeletions(new Edges(n, cover.take(vertices)), optionalList(block.deletions, 'deletions'));
  checkEars(reduced, block.ears, keptEdges);
  if (block.witness === undefined) return n;
  const { kind } = Object(block.witness) as Record<string, unknown>;
  if (kind === 'rows') return Math.max(n, boundFromRows(reduced, block.witness));
  return kind === 'pockets' ? boundFromPockets(reduced, block.witness) : refuse('the witness is of no known kind');
}

/** 2-connected pieces and single edges that hang together like a forest, and hold every edge, are the input's blocks and bridges. */
class Cover {
  edgesTaken = 0;
  /** A union-find of the vertices that the pieces so far connect. */
  private readonly leader: Int32Array;
  /** Each vertex's number in the piece at hand, or -1. */
  private readonly local: Int32Array;
  private readonly triples: Int32Array;

  constructor(readonly input: Edges) {
    this.leader = new Int32Array(input.vertexCount).map((_, v) => v);
    this.local = new Int32Array(input.vertexCount).fill(-1);
    this.triples = new Int32Array(3 * input.head.length);
  }

  /** Adds a piece. Returns all the input's edges inside it, as triples for `Edges`, valid until the next call. */
  take(vertices: number[]): Int32Array {
    const { input, local, triples } = this;
    for (let i = 0; i < vertices.length; i++) {
      if (i > 0 && !this.join(vertices[0], vertices[i])) refuse(`the blocks and bridges close a cycle at vertex ${vertices[i]}`);
      local[vertices[i]] = i;
    }
    let length = 0;
    for (const u of vertices) {
      for (let place = input.first[u]; place < input.first[u + 1]; place++) {
        if (local[input.head[place]] < 0) continue;
        triples[length++] = local[u];
        triples[length++] = local[input.head[place]];
        triples[length++] = input.inputEdge[place];
      }
    }
    for (const u of vertices) local[u] = -1;
    this.edgesTaken += length / 3;
    return triples.subarray(0, length);
  }

  private join(u: number, v: number): boolean {
    const { leader } = this;
    while (leader[u] !== u) u = leader[u] = leader[leader[u]];
    while (leader[v] !== v) v = leader[v] = leader[leader[v]];
    leader[v] = u;
    return u !== v;
  }
}
