import { BiconnectError } from '../errors';
import type { Network } from '../network/network';
import { blockCount, blockGraph, type Blocks, findBlocks } from '../graph/blocks';
import { buildGraph, selectEdges } from '../graph/graph';
import { listAt, listCount } from '../graph/int-list';
import type { Solution } from '../result';
import { findPockets } from './find-pockets';
import { type Certificate, CERTIFICATE_FORMAT, CERTIFICATE_VERSION, type CertifiedBlock, type CertifiedRows } from './format';
import { openEars } from './open-ears';
import { decodeProof } from '../proof/packed';
import type { BlockProof, RowWitness } from '../proof/witness';

/** Spells out a solution of the network as plain JSON data, which `verify` checks. Linear time. */
export function createCertificate(network: Network, { result, keptEdges, proof }: Solution): Certificate {
  const { vertexCount, ends } = network.graph;
  if (result.input.vertices !== vertexCount || 2 * keptEdges.length !== ends.length) throw notItsSolution(network);
  const { vertices, proofs } = decodeProof(proof);
  const answer = selectEdges(network.graph, keptEdges);
  const answerBlocks = findBlocks(buildGraph(answer));
  if (blockCount(answerBlocks) !== proofs.length) throw notItsSolution(network);

  const findAnswerBlock = blockFinder(answerBlocks, vertexCount);
  const placeInBlock = new Int32Array(vertexCount);
  const blocks = proofs.map((blockProof, index): CertifiedBlock => {
    const members = listAt(vertices, index);
    members.forEach((v, place) => (placeInBlock[v] = place));
    const answerBlock = findAnswerBlock(members);
    const answerMembers = listAt(answerBlocks.vertices, answerBlock);
    if (answerMembers.length !== members.length) throw notItsSolution(network);
    const ears = openEars(blockGraph(answerBlocks, answerBlock), (v) => placeInBlock[answerMembers[v]]);
    return { vertices: plain(members), ears, ...(blockProof && spellProof(blockProof, members.length)) };
  });
  return {
    format: CERTIFICATE_FORMAT,
    version: CERTIFICATE_VERSION,
    vertices: vertexCount,
    edges: keptEdges.length,
    kept: result.kept,
    certifiedBound: result.certifiedBound,
    ids: tabulate(vertexCount, (v) => network.ids.get(v)),
    bridges: tabulate(2 * answerBlocks.bridges.length, (i) => answer.ends[2 * answerBlocks.bridges[i >> 1] + (i & 1)]),
    blocks,
  };
}

/** Finds a block by its vertices. A vertex comes first in all but at most one of its blocks, so two of any three name the right one. */
function blockFinder(blocks: Blocks, vertexCount: number): (members: Int32Array) => number {
  const owner = new Int32Array(vertexCount);
  for (let block = 0; block < blockCount(blocks); block++) {
    for (const v of listAt(blocks.vertices, block).subarray(1)) owner[v] = block;
  }
  return ([a, b, c]) => (owner[a] === owner[b] ? owner[a] : owner[c]);
}

function spellProof({ deletions, witness }: BlockProof, vertexCount: number): Pick<CertifiedBlock, 'deletions' | 'witness'> {
  return {
    ...(deletions.length > 0 && { deletions: tabulate(deletions.length / 5, (i) => plain(deletions.subarray(5 * i, 5 * i + 5))) }),
    ...(witness && { witness: witness.kind === 'rows' ? spellRows(witness) : findPockets(vertexCount, witness.ears) }),
  };
}

function spellRows({ denominator, vertexWeights, nested, cuts, splits }: RowWitness): CertifiedRows {
  const rows: CertifiedRows = { kind: 'rows', denominator };
  if (vertexWeights.length > 0) rows.vertexWeights = plain(vertexWeights);
  if (nested) rows.nested = { setOfVertex: plain(nested.setOfVertex), parent: plain(nested.parent), weights: plain(nested.weights) };
  if (cuts) rows.cuts = tabulate(listCount(cuts.sets), (row) => ({ weight: cuts.weights[row], set: plain(listAt(cuts.sets, row)) }));
  if (splits) {
    const { weights, centres, firstSet, sets } = splits;
    rows.splits = tabulate(centres.length, (row) => ({
      weight: weights[row],
      centre: centres[row],
      sets: tabulate(firstSet[row + 1] - firstSet[row], (i) => plain(listAt(sets, firstSet[row] + i))),
    }));
  }
  return rows;
}

// Array.from is several times slower, and these lists run to millions.
function tabulate<T>(length: number, entry: (index: number) => T): T[] {
  const entries = new Array<T>(length);
  for (let i = 0; i < length; i++) entries[i] = entry(i);
  return entries;
}

function plain(values: ArrayLike<number>): number[] {
  return tabulate(values.length, (i) => values[i]);
}

function notItsSolution(network: Network): BiconnectError {
  return new BiconnectError('invalid-option', `${network.name}: the solution is not one of this network, so it has no certificate.`);
}
