import { BiconnectError } from '../../base/errors';
import { buildGraph } from '../../graph/graph';
import { IntList, listAt, listCount, type PackedLists } from '../../graph/int-list';
import { firstOfEachPair, joinEnds } from '../../graph/repeats';
import { type Design, DROPPED, EXISTING } from '../../network/design';
import type { Network } from '../../network/network';
import { linkOfRow, rowEnds } from '../../network/rows';
import type { Solution } from '../../problem/result';
import { type DecodedProof, decodeProof } from '../witness/packed';
import { plain, spellWitness, tabulate } from '../witness/spell-witness';
import type { BlockProof } from '../witness/witness';
import { type Certificate, CERTIFICATE_FORMAT, CERTIFICATE_VERSION, type CertifiedBlock } from './format';
import { openEars } from './open-ears';

const BRIDGE = -1;

/** Spells out a solution of the network as plain JSON data, which `verify` checks. Linear time. */
export function createCertificate(network: Network, solution: Solution): Certificate {
  const { result, keptEdges } = solution;
  const { vertexCount, ends } = network.graph;
  if (result.input.vertices !== vertexCount || 2 * keptEdges.length !== ends.length) throw notItsSolution(network);
  const proof = decodeProof(solution.proof);
  const { hasSites, ...statement } = proof.statement ?? {};
  // An answer that was stored with neither is of the time when only nodes failed by default.
  const failure = proof.statement === undefined ? 'nodes' : (proof.statement.options.survive ?? 'both');
  const { survive = failure, pricing = 'count', add, existing = 0, decimals = 0 } = result.problem ?? {};
  const loops = countExistingLoops(network, solution);
  return {
    format: CERTIFICATE_FORMAT,
    version: CERTIFICATE_VERSION,
    reading: network.readWith ?? {},
    ...statement,
    problem: { survive, pricing, ...(add && { add }), existing: existing - loops, decimals },
    vertices: vertexCount,
    edges: keptEdges.length,
    kept: result.kept - loops,
    cost: result.cost,
    certifiedBound: result.certifiedBound,
    ids: tabulate(vertexCount, (v) => network.ids.get(v)),
    ...(hasSites ? spellSites(network, solution.design!, proof) : spellBlocks(network, solution, proof)),
    ...(proof.budget && { budget: proof.budget }),
  };
}

type Spelling = Pick<Certificate, 'bridges' | 'links' | 'blocks'>;

function spellBlocks(network: Network, solution: Solution, { vertices, proofs }: DecodedProof): Spelling {
  const { vertexCount } = network.graph;
  const answer = answerEnds(network, solution);
  const { edges, bridges } = sortIntoBlocks(answer, vertices, vertexCount);
  const placeInBlock = new Int32Array(vertexCount);
  const blocks = proofs.map((blockProof, index): CertifiedBlock => {
    const members = listAt(vertices, index);
    const own = listAt(edges, index);
    if (own.length < members.length) throw notItsSolution(network);
    members.forEach((v, place) => (placeInBlock[v] = place));
    const localEnds = new Int32Array(2 * own.length).map((_, i) => placeInBlock[answer[2 * own[i >> 1] + (i & 1)]]);
    const ears = openEars(buildGraph({ vertexCount: members.length, ends: localEnds }));
    return { vertices: plain(members), ears, ...(blockProof && spellProof(blockProof, members.length)) };
  });
  return { bridges, blocks };
}

function spellSites(
  network: Network,
  { fates, newEnds, copies }: Design,
  { vertices, proofs }: DecodedProof,
): Spelling {
  const ends = joinEnds(rowEnds(network), newEnds);
  const copied = new Set(copies);
  const first = firstOfEachPair({ vertexCount: network.graph.vertexCount, ends });
  const linksSoFar = new Int32Array(fates.length);
  const links: number[] = [];
  fates.forEach((fate, row) => {
    if (first[row] < 0 || linkOfRow(network, row) !== row || copied.has(row)) return;
    const before = linksSoFar[first[row]]++;
    if (fate !== DROPPED && fate !== EXISTING) links.push(ends[2 * row], ends[2 * row + 1], before);
  });
  const blocks = proofs.map((blockProof, index): CertifiedBlock => {
    const members = listAt(vertices, index);
    return { vertices: plain(members), ...(blockProof && spellProof(blockProof, members.length)) };
  });
  return { bridges: [], links, blocks };
}

/** Answers that were stored without a statement count them as links. */
function countExistingLoops({ graph, extras }: Network, { design }: Solution): number {
  const isCounted = (edge: number, i: number): boolean =>
    edge < 0 && design?.fates[graph.ends.length / 2 + i] === EXISTING;
  return extras?.edge.filter(isCounted).length ?? 0;
}

/** The answer's pairs. Against link failures, one that it joins by several links is there twice. */
function answerEnds(network: Network, { result, keptEdges, design }: Solution): Int32Array {
  const { vertexCount, ends } = network.graph;
  if (design === undefined) return ends.filter((_, i) => keptEdges[i >> 1] === 1);
  const copies = new Set(design.copies);
  const isLink = (row: number): boolean => linkOfRow(network, row) === row && !copies.has(row);
  const links = joinEnds(rowEnds(network), design.newEnds).filter(
    (_, i) => design.fates[i >> 1] !== DROPPED && isLink(i >> 1),
  );
  const most = result.problem?.survive === 'links' ? 2 : 1;
  const uses = new Uint8Array(links.length / 2);
  const counts = firstOfEachPair({ vertexCount, ends: links }).map((first) =>
    Number(first >= 0 && uses[first] < most && ++uses[first] > 0),
  );
  return links.filter((_, i) => counts[i >> 1] === 1);
}

/** A vertex comes first in all but at most one of its blocks, so an edge is in that block of one of its ends, or in none. */
function sortIntoBlocks(
  ends: Int32Array,
  vertices: PackedLists,
  vertexCount: number,
): { edges: PackedLists; bridges: number[] } {
  const owner = new Int32Array(vertexCount).fill(BRIDGE);
  for (let block = 0; block < listCount(vertices); block++) {
    for (const v of listAt(vertices, block).subarray(1)) owner[v] = block;
  }
  const holds = (block: number, v: number): boolean =>
    block !== BRIDGE && (owner[v] === block || vertices.items[vertices.starts[block]] === v);
  const starts = new Int32Array(listCount(vertices) + 1);
  const outside = new IntList();
  const blockOf = new Int32Array(ends.length / 2).map((_, e) => {
    const [u, v] = [ends[2 * e], ends[2 * e + 1]];
    const block = holds(owner[u], v) ? owner[u] : holds(owner[v], u) ? owner[v] : BRIDGE;
    if (block === BRIDGE) outside.append([u, v]);
    else starts[block]++;
    return block;
  });
  for (let block = 1; block < starts.length; block++) starts[block] += starts[block - 1];
  const items = new Int32Array(starts[starts.length - 1]);
  for (let e = blockOf.length - 1; e >= 0; e--) if (blockOf[e] !== BRIDGE) items[--starts[blockOf[e]]] = e;
  const first = firstOfEachPair({ vertexCount, ends: outside.view() });
  return { edges: { starts, items }, bridges: plain(outside.view().filter((_, i) => first[i >> 1] === i >> 1)) };
}

function spellProof(
  { deletions, witness }: BlockProof,
  vertexCount: number,
): Pick<CertifiedBlock, 'deletions' | 'witness'> {
  return {
    ...(deletions.length > 0 && {
      deletions: tabulate(deletions.length / 5, (i) => plain(deletions.subarray(5 * i, 5 * i + 5))),
    }),
    ...(witness && { witness: spellWitness(witness, vertexCount) }),
  };
}

function notItsSolution(network: Network): BiconnectError {
  return new BiconnectError(
    'invalid-option',
    `${network.name}: the solution is not one of this network, so it has no certificate.`,
  );
}
