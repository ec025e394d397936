import { assess, decompose, deleteRedundantEdges, repairThreeEars } from '../../paper/paper';
import { internalError } from '../../base/errors';
import { caseCode, LEMMA_CASES } from '../../base/events';
import { blockCount, blockGraph } from '../../graph/blocks';
import type { Graph } from '../../graph/graph';
import { listAt, listCount } from '../../graph/int-list';
import type { Problem } from '../../problem/problem';
import type { Progress } from '../run/progress';
import type { PaperSummary } from '../../problem/result';
import { BlockState } from '../schedule/block-state';
import { bridgeRows, type InitialSolution } from './plan';

const REDUNDANT_EDGE = caseCode('redundant');

/**
 * The plan for counted links: Heeger and Vygen's algorithm on every block, whose reduced graph the search then takes over.
 * Each step runs over all blocks before the next starts, so that every lemma event can say how many edges the network keeps.
 */
export function planWithPaper(
  problem: Problem,
  progress: Progress,
  onReduced?: (graph: Graph) => void,
): InitialSolution {
  const { blocks } = problem;
  const { poll, totals } = progress;
  const bridges = bridgeRows(problem);
  const summary = summaryOfBridges(bridges.length);
  const initial: InitialSolution = {
    settledRows: new Uint8Array(problem.links.ends.length / 2),
    vertices: blocks.vertices,
    proofs: [],
    openBlocks: [],
    paper: summary,
  };
  for (let i = 0; i < bridges.length; i++) initial.settledRows[bridges[i]] = 1;

  progress.enter('reduce');
  const reductions = Array.from({ length: blockCount(blocks) }, (_, block) => {
    poll();
    return deleteRedundantEdges(blockGraph(blocks, block, poll), poll);
  });
  for (const { graph } of reductions) onReduced?.(graph);

  progress.enter('ears');
  const decompositions = reductions.map(({ graph }) => {
    poll();
    const decomposition = decompose(graph, poll);
    summary.initialKept += graph.vertexCount - 1 + listCount(decomposition.ears);
    summary.evenEars += decomposition.evenEars;
    return decomposition;
  });
  totals.kept = totals.cost = summary.initialKept;
  totals.announceAnswer(bridges.length + blocks.edges.items.length - summary.initialKept);

  progress.enter('repair');
  let bound = bridges.length;
  reductions.forEach(({ graph, edgeOf, deletions }, block) => {
    poll();
    const onLemma = (code: number, gain: number): void => {
      summary.applications[LEMMA_CASES[code].lemma]++;
      totals.lemmaApplied(code, block, gain);
    };
    for (let at = 0; at < deletions.length; at += 5) onLemma(REDUNDANT_EDGE, 0);
    const repaired = repairThreeEars(graph, decompositions[block].ears, onLemma, poll);
    const { answer, witness, ...lemmaBounds } = assess(graph, decompositions[block], repaired, poll);
    const blockBound = Math.max(graph.vertexCount, addBounds(summary.bounds, lemmaBounds));
    const blockEdges = listAt(blocks.edges, block);
    // With equal costs, an edge's first row stands for it, and has its number.
    const rows = edgeOf?.map((e) => blockEdges[e]) ?? blockEdges;
    const proof = { deletions, witness };
    const vertices = listAt(blocks.vertices, block);
    const state = new BlockState(
      block,
      { graph, survive: 'nodes', vertices, rows, answer, bound: blockBound, proof },
      totals,
    );
    bound += blockBound;
    summary.kept += state.cost;
    initial.proofs.push(proof);
    if (state.cost > blockBound) initial.openBlocks.push(state);
    else for (let e = 0; e < rows.length; e++) initial.settledRows[rows[e]] = answer[e];
  });
  summary.redundantEdges = summary.applications.lemma4;
  if (summary.kept !== totals.kept)
    throw internalError(`the lemmas' gains leave ${totals.kept} edges, and the answer has ${summary.kept}`);
  if (summary.kept < summary.initialKept) totals.announceAnswer(summary.initialKept - summary.kept);
  totals.boundsRaised(bound, bound);
  return initial;
}

/** A bridge adds 1 to every count and bound. */
function summaryOfBridges(count: number): PaperSummary {
  return {
    initialKept: count,
    kept: count,
    evenEars: 0,
    redundantEdges: 0,
    bounds: { lemma11: count, lemma12: count, lemma13: count, best: count },
    applications: { lemma4: 0, lemma6: 0, lemma7: 0, lemma8: 0, lemma9: 0 },
  };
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
