// Takes earlier work into a state. Nothing is taken on trust: an answer must be valid, and a bound is what its witness proves.
import { Edges } from '../../proofs/checker/edges';
import { boundFromWitness } from '../../proofs/checker/witness';
import { spellWitness } from '../../proofs/witness/spell-witness';
import { BiconnectError } from '../../base/errors';
import type { EdgeMask } from '../../graph/graph';
import { listAt } from '../../graph/int-list';
import { firstAnswer } from '../../search/first-answer';
import { dropNeedless } from '../../search/prune';
import { type Design, DROPPED } from '../../network/design';
import { survives } from '../../problem/validity';
import { decodeProof } from '../../proofs/witness/packed';
import type { Witness } from '../../proofs/witness/witness';
import type { BlockState } from '../schedule/block-state';
import { decodeMomentum } from './momentum';
import type { SolveState } from './solve-state';

export interface EarlierWork {
  readonly design?: Pick<Design, 'fates' | 'newEnds'>;
  readonly proof?: Int32Array;
  readonly state?: Int32Array;
  /** Whether the design is known to be valid for the whole problem. */
  readonly isValid?: boolean;
}

/** Each block takes what is sound and better than its own. Earlier work only saves time, so a damaged part costs no more. */
export function restore(state: SolveState, { design, proof, state: momentum, isValid = false }: EarlierWork): void {
  const { problem, openBlocks } = state;
  const momenta = momentum && unlessDamaged(() => decodeMomentum(momentum));
  const proofs = proof && unlessDamaged(() => decodeProof(proof));
  for (const block of openBlocks) {
    const members = listAt(problem.blocks.vertices, block.index);
    const saved = momenta?.get(block.index);
    if (saved !== undefined) {
      if (block.pairs !== undefined && arePairsOf(block, saved.addedPairs)) block.addPairs(saved.addedPairs);
      block.hint = saved.hintFor(block.graph.edgeCount);
      block.schedule = saved.schedule;
    }
    if (design !== undefined) restoreAnswer(block, shareOf(block, members, design), isValid);
    // The checker judges it on this block, so the witness of another one would just prove little.
    const witness = proofs?.proofs[block.index]?.witness;
    if (witness !== undefined) unlessDamaged(() => restoreBound(block, witness));
  }
}

function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError || (error instanceof BiconnectError && error.code !== 'internal')) return undefined;
    throw error;
  }
}

function arePairsOf({ graph }: BlockState, ends: Int32Array): boolean {
  return ends.length % 2 === 0 && ends.every((v, i) => v >= 0 && v < graph.vertexCount && v !== ends[i ^ 1]);
}

/** A block with all pairs is the only one, and holds every vertex. */
function shareOf(
  block: BlockState,
  members: Int32Array,
  { fates, newEnds }: NonNullable<EarlierWork['design']>,
): EdgeMask {
  let pairEdges: Int32Array = new Int32Array(0);
  if (block.pairs !== undefined && arePairsOf(block, newEnds)) {
    const placeOf = new Int32Array(members.length);
    members.forEach((v, place) => (placeOf[v] = place));
    pairEdges = block.addPairs(newEnds.map((v) => placeOf[v]));
  }
  const answer = new Uint8Array(block.graph.edgeCount);
  block.rows.forEach((row, e) => (answer[e] = Number((fates[row] ?? DROPPED) !== DROPPED)));
  for (const e of pairEdges) answer[e] = 1;
  return answer;
}

function restoreAnswer(block: BlockState, answer: EdgeMask, isValid: boolean): void {
  if (survives(block, answer)) return block.offerAnswer(answer);
  if (!isValid) return;
  // It has edges that Lemma 4 deleted, and another edge can stand in for each.
  const instance = { graph: block.graph, survive: block.survive, costs: Float64Array.from(answer, (kept) => 1 - kept) };
  block.offerAnswer(dropNeedless(instance, firstAnswer(instance), new Uint8Array(answer.length)));
}

function restoreBound(block: BlockState, witness: Witness): void {
  const {
    graph: { vertexCount, edgeCount, ends },
    costs,
    survive,
    pairs,
  } = block;
  const triples = new Int32Array(3 * edgeCount);
  for (let e = 0; e < edgeCount; e++) {
    triples[3 * e] = ends[2 * e];
    triples[3 * e + 1] = ends[2 * e + 1];
    triples[3 * e + 2] = e;
  }
  const edges = new Edges(vertexCount, triples);
  const checked = { edges, survive, pairs, costs: costs?.map((_, place) => costs[edges.inputEdge[place]]) };
  block.offerBound(boundFromWitness(checked, spellWitness(witness, vertexCount)), witness);
}
