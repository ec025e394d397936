import { internalError } from '../../base/errors';
import { caseCode, LEMMA_CASES } from '../../base/events';
import { blockCount, blockGraph } from '../../graph/blocks';
import { countEdges, type Graph } from '../../graph/graph';
import { IntList, listAt, listCount } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { assess, decompose, deleteRedundantEdges, type Reduction, repairThreeEars } from '../../paper/paper';
import type { Problem } from '../../problem/problem';
import type { PaperSummary } from '../../problem/result';
import type { Progress } from '../run/progress';
import type { Totals } from '../run/totals';
import { type BlockStart, BlockState } from '../schedule/block-state';
import { bridgeRows, type InitialSolution } from './plan';

const REDUNDANT_EDGE = caseCode('redundant');

/** A block after Lemma 4, with a valid answer and a certified bound. */
export type SolvedBlock = Pick<BlockStart, 'graph' | 'rows' | 'answer' | 'bound' | 'proof'>;

/**
 * The plan for counted links: Heeger and Vygen's algorithm on every block, whose reduced graph the search then takes over.
 * Each step runs over all blocks before the next starts, so that every lemma event can say how many edges the network keeps.
 */
export function planWithPaper(
  problem: Problem,
  progress: Progress,
  onReduced?: (graph: Graph) => void,
): InitialSolution {
  const { poll, totals } = progress;
  const summary = summaryOfBridges(bridgeRows(problem).length);

  progress.enter('reduce');
  const reductions = reduceBlocks(problem, poll);
  for (const { graph } of reductions) onReduced?.(graph);

  progress.enter('ears');
  const decompositions = reductions.map(({ graph }) => {
    poll();
    const decomposition = decompose(graph, poll);
    summary.initialKept += graph.vertexCount - 1 + listCount(decomposition.ears);
    summary.evenEars += decomposition.evenEars;
    return decomposition;
  });
  announceEars(problem, summary, totals);

  progress.enter('repair');
  const lemmas = new IntList();
  const solved = reductions.map(({ graph, edgeOf, deletions }, block): SolvedBlock => {
    poll();
    const onLemma = (code: number, gain: number): void => {
      summary.applications[LEMMA_CASES[code].lemma]++;
      lemmas.push(code);
      lemmas.push(block);
      lemmas.push(gain);
      totals.lemmaApplied(code, block, gain);
    };
    for (let at = 0; at < deletions.length; at += 5) onLemma(REDUNDANT_EDGE, 0);
    const repaired = repairThreeEars(graph, decompositions[block].ears, onLemma, poll);
    const { answer, witness, ...lemmaBounds } = assess(graph, decompositions[block], repaired, poll);
    const bound = Math.max(graph.vertexCount, addBounds(summary.bounds, lemmaBounds));
    summary.kept += countEdges(answer);
    return { graph, rows: rowsOfBlock(problem, block, edgeOf), answer, bound, proof: { deletions, witness } };
  });
  summary.redundantEdges = summary.applications.lemma4;
  if (summary.kept !== totals.kept)
    throw internalError(`the lemmas' gains leave ${totals.kept} edges, and the answer has ${summary.kept}`);
  if (summary.kept < summary.initialKept) totals.announceAnswer(summary.initialKept - summary.kept);
  return { paper: summary, lemmas: lemmas.view(), ...planOfBlocks(problem, solved, totals) };
}

/** Lemma 4, on every block. */
export function reduceBlocks({ blocks }: Problem, poll: Poll): Reduction[] {
  return Array.from({ length: blockCount(blocks) }, (_, block) => {
    poll();
    return deleteRedundantEdges(blockGraph(blocks, block, poll), poll);
  });
}

/** With equal costs, an edge's first row stands for it, and has its number. */
export function rowsOfBlock({ blocks }: Problem, block: number, edgeOf: Reduction['edgeOf']): Int32Array {
  const blockEdges = listAt(blocks.edges, block);
  return edgeOf?.map((e) => blockEdges[e]) ?? blockEdges;
}

/** The first answer: the ears before any repair. */
export function announceEars(problem: Problem, { initialKept }: PaperSummary, totals: Totals): void {
  totals.kept = totals.cost = initialKept;
  totals.announceAnswer(bridgeRows(problem).length + problem.blocks.edges.items.length - initialKept);
}

/** Settles the bridges and each block that meets its bound, leaves the others open, and announces the bound. */
export function planOfBlocks(problem: Problem, solved: SolvedBlock[], totals: Totals): InitialSolution {
  const { vertices } = problem.blocks;
  const settledRows = new Uint8Array(problem.links.ends.length / 2);
  const bridges = bridgeRows(problem);
  for (let i = 0; i < bridges.length; i++) settledRows[bridges[i]] = 1;
  const openBlocks: BlockState[] = [];
  let totalBound = bridges.length;
  solved.forEach((start, block) => {
    const { rows, answer, bound } = start;
    totalBound += bound;
    if (countEdges(answer) === bound) for (let e = 0; e < rows.length; e++) settledRows[rows[e]] = answer[e];
    else
      openBlocks.push(new BlockState(block, { survive: 'nodes', vertices: listAt(vertices, block), ...start }, totals));
  });
  totals.boundsRaised(totalBound, totalBound);
  return { settledRows, vertices, proofs: solved.map(({ proof }) => proof), openBlocks };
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
