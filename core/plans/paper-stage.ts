import type { BlockProof } from '../proof/witness';
import { assess, decompose, deleteRedundantEdges, repairThreeEars } from '../ears/paper';
import { internalError } from '../errors';
import { caseCode, LEMMA_CASES } from '../events';
import { blockCount, blockGraph, type Blocks } from '../graph/blocks';
import type { EdgeMask } from '../graph/graph';
import { listAt, listCount } from '../graph/int-list';
import type { Progress } from '../run/progress';
import type { Result } from '../result';
import { BlockState } from '../search/block-state';

const REDUNDANT_EDGE = caseCode('redundant');

type PaperSummary = NonNullable<Result['paper']>;

export interface PaperOutcome {
  readonly summary: PaperSummary;
  /** The bridges, and the answers of the blocks that are proven optimal already. */
  readonly settledEdges: EdgeMask;
  readonly proofs: BlockProof[];
  readonly openBlocks: BlockState[];
}

/**
 * Heeger and Vygen's algorithm on every block. Each step runs over all blocks before the next starts, so that every lemma
 * event can say how many edges the whole network keeps.
 */
export function runPaperStage(blocks: Blocks, progress: Progress): PaperOutcome {
  const { poll } = progress;
  const edgeCount = progress.kept;
  const outcome = startWithBridges(blocks.bridges, edgeCount);
  const { summary } = outcome;

  progress.enter('reduce');
  const reductions = Array.from({ length: blockCount(blocks) }, (_, block) => {
    poll();
    return deleteRedundantEdges(blockGraph(blocks, block, poll), poll);
  });

  progress.enter('ears');
  const decompositions = reductions.map(({ graph }) => {
    poll();
    const decomposition = decompose(graph, poll);
    summary.initialKept += graph.vertexCount - 1 + listCount(decomposition.ears);
    summary.evenEars += decomposition.evenEars;
    return decomposition;
  });
  progress.edgesRemoved(edgeCount - summary.initialKept);

  progress.enter('repair');
  let bound = blocks.bridges.length;
  reductions.forEach(({ graph, edgeOf, deletions }, block) => {
    poll();
    const onLemma = (code: number, gain: number): void => {
      summary.applications[LEMMA_CASES[code].lemma]++;
      progress.lemmaApplied(code, block, gain);
    };
    for (let at = 0; at < deletions.length; at += 5) onLemma(REDUNDANT_EDGE, 0);
    const repaired = repairThreeEars(graph, decompositions[block].ears, onLemma, poll);
    const { answer, witness, ...lemmaBounds } = assess(graph, decompositions[block], repaired, poll);
    const blockBound = Math.max(graph.vertexCount, addBounds(summary.bounds, lemmaBounds));
    const blockEdges = listAt(blocks.edges, block);
    const networkEdges = edgeOf?.map((e) => blockEdges[e]) ?? blockEdges;
    const state = new BlockState(block, { graph, networkEdges, answer, bound: blockBound, proof: { deletions, witness } }, progress);
    bound += blockBound;
    summary.kept += state.cost;
    outcome.proofs.push(state.proof);
    if (state.cost > blockBound) outcome.openBlocks.push(state);
    else state.writeInto(outcome.settledEdges);
  });
  summary.redundantEdges = summary.applications.lemma4;
  if (summary.kept !== progress.kept) throw internalError(`the lemmas' gains leave ${progress.kept} edges, and the answer has ${summary.kept}`);
  if (summary.kept < summary.initialKept) progress.announceAnswer(summary.initialKept - summary.kept);
  progress.boundsRaised(bound, bound);
  return outcome;
}

/** A bridge adds 1 to every count and bound. */
function startWithBridges(bridges: Int32Array, edgeCount: number): PaperOutcome {
  const settledEdges = new Uint8Array(edgeCount);
  for (let i = 0; i < bridges.length; i++) settledEdges[bridges[i]] = 1;
  const count = bridges.length;
  const summary: PaperSummary = {
    initialKept: count,
    kept: count,
    evenEars: 0,
    redundantEdges: 0,
    bounds: { lemma11: count, lemma12: count, lemma13: count, best: count },
    applications: { lemma4: 0, lemma6: 0, lemma7: 0, lemma8: 0, lemma9: 0 },
  };
  return { summary, settledEdges, proofs: [], openBlocks: [] };
}

type PaperBounds = PaperSummary['bounds'];

/** Returns the block's largest. */
function addBounds(totals: PaperBounds, { lemma11, lemma12, lemma13 }: Omit<PaperBounds, 'best'>): number {
  const best = Math.max(lemma11, lemma12, lemma13);
  totals.lemma11 += lemma11;
  totals.lemma12 += lemma12;
  totals.lemma13 += lemma13;
  totals.best += best;
  return best;
}
