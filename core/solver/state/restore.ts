// Takes earlier work into a state. Nothing is taken on trust: an answer must be valid, and a bound is what its witness proves.
import { BiconnectError } from '../../base/errors';
import { buildGraph, type EdgeMask, type Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Answer } from '../../problem/answer';
import { hasSites, type Instance, ROOT, type SiteInstance } from '../../problem/instance';
import { nodesFail } from '../../problem/requirement';
import type { PaperSummary } from '../../problem/result';
import { targetsAfter } from '../../problem/sites/serves';
import { isFeasible } from '../../problem/validity';
import { Edges } from '../../proofs/checker/edges';
import type { CheckedSiteBlock } from '../../proofs/checker/sites/site-block';
import { checkSiteWitness } from '../../proofs/checker/sites/site-witness';
import { boundFromWitness } from '../../proofs/checker/witness';
import { decodeProof } from '../../proofs/witness/packed';
import { spellWitness } from '../../proofs/witness/spell-witness';
import type { Witness } from '../../proofs/witness/witness';
import { firstAnswer } from '../../search/first-answer';
import { dropNeedless } from '../../search/prune';
import type { BlockState } from '../schedule/block-state';
import { decodeSearchState } from './saved-state';
import type { SolveState } from './solve-state';

export interface EarlierWork {
  readonly answer?: Answer;
  readonly proof?: Int32Array;
  readonly state?: Int32Array;
  readonly paper?: PaperSummary;
  /** Whether the answer is known to be valid for the whole problem. */
  readonly isValid?: boolean;
}

/** Each block takes what is sound and better than its own. Earlier work only saves time, so a damaged part costs no more. */
export function restore(
  { problem, openBlocks }: SolveState,
  { answer, proof, state, isValid = false }: EarlierWork,
): void {
  const { vertexCount, exists, anyPair } = problem.links;
  const searches = state && unlessDamaged(() => decodeSearchState(state).searches);
  const proofs = proof && unlessDamaged(() => decodeProof(proof));
  const pairs = anyPair && answer && buildGraph({ vertexCount, ends: answer.pairs });
  const isThere = (row: number): boolean => answer!.rows[row] === 1 || exists?.[row] === 1;
  for (const block of openBlocks) {
    const saved = searches?.get(block.index);
    if (saved !== undefined) {
      if (mayJoin(block, saved.addedPairs)) block.addPairs(saved.addedPairs);
      block.hint = saved.hintFor(block.graph.edgeCount);
      block.schedule = saved.schedule;
    }
    if (answer !== undefined) {
      const pairEdges = pairs === undefined ? [] : edgesOfPairs(block, pairs);
      const edges = block.edgesAmong(isThere);
      for (const e of pairEdges) edges[e] = 1;
      restoreAnswer(block, edges, isValid);
    }
    // The checker judges it on this block, so the witness of another one would just prove little.
    const witness = proofs?.proofs[block.index]?.witness;
    if (witness !== undefined) unlessDamaged(() => block.offerBound(boundOf(block, witness), witness));
  }
}

export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError || (error instanceof BiconnectError && error.code !== 'internal')) return undefined;
    throw error;
  }
}

function mayJoin({ graph, pairs }: BlockState, ends: Int32Array): boolean {
  const areVertices = ends.every((v, i) => v >= 0 && v < graph.vertexCount && v !== ends[i ^ 1]);
  return pairs !== undefined && areVertices && ends.every((v, i) => pairs.distance(v, ends[i ^ 1]) < Infinity);
}

/** The block's edges for those of the pairs that lie in it. It gains any that it lacks. */
function edgesOfPairs(block: BlockState, { firstArc, arcHead }: Graph): Iterable<number> {
  if (block.pairs === undefined) return [];
  const placeOf = new Map(Array.from(block.vertices, (v, place) => [v, place]));
  const own = new IntList();
  for (const [v, place] of placeOf) {
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      if ((placeOf.get(arcHead[arc]) ?? -1) > place) own.append([place, placeOf.get(arcHead[arc])!]);
    }
  }
  return block.addPairs(own.view());
}

function restoreAnswer(block: BlockState, answer: EdgeMask, isValid: boolean): void {
  if (isFeasible(block, answer)) return block.offerAnswer(hasSites(block) ? block.pruned(answer) : answer);
  if (!isValid || hasSites(block)) return;
  // It has links that the block does without, as Lemma 4 deleted them or a cheaper one joins the pair. Others can stand in.
  const instance = { graph: block.graph, survive: block.survive, costs: Float64Array.from(answer, (kept) => 1 - kept) };
  block.offerAnswer(dropNeedless(instance, firstAnswer(instance), new Uint8Array(answer.length)));
}

/** What the checker makes of a witness. */
export function boundOf(block: Instance, witness: Witness): number {
  const { graph, costs, survive, pairs } = block;
  const spelled = spellWitness(witness, graph.vertexCount);
  if (hasSites(block)) return checkSiteWitness(asChecked(block), spelled);
  const edges = Edges.between(graph.vertexCount, graph.ends);
  return boundFromWitness(
    { edges, survive, pairs, costs: costs?.map((_, place) => costs[edges.inputEdge[place]]) },
    spelled,
  );
}

function asChecked(block: SiteInstance): CheckedSiteBlock {
  const {
    graph: { vertexCount, ends },
    costs,
    ways,
    hubs,
    pairs,
  } = block;
  const risks = block.risks.map((risk) => ({
    ...risk,
    classes(): Int32Array {
      if (risk.edges.length === 1) return new Int32Array(vertexCount).fill(-1);
      // A site and the one that it must reach both get the latter's number.
      const targets = targetsAfter(block, risk, new Int32Array(vertexCount));
      for (const target of targets.slice()) if (target >= ROOT) targets[target] = target;
      return targets;
    },
  }));
  return { vertexCount, ends, costs, ways, pairs, risks, rootFails: hubs === undefined, nodesFail: nodesFail(block) };
}
