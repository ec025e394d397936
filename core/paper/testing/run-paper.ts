import { LEMMA_CASES } from '../../base/events';
import { blockCount, blockGraph, findBlocks } from '../../graph/blocks';
import { buildGraph, type EdgeList, type Graph } from '../../graph/graph';
import type { PackedLists } from '../../graph/int-list';
import { isTwoConnected } from '../../testing/connectivity';
import { pairsOf } from '../../testing/small-graphs';
import { assess, decompose, deleteRedundantEdges, repairThreeEars } from '../paper';
import {
  countEven,
  decompositionViolations,
  earBounds,
  propertyPViolations,
  provenByRows,
  threeEarViolations,
  unpack,
} from './checkers';

export const neverCancel = () => undefined;

/** Repairs, and records each application as [case, gain]. */
export function repairAndRecord(graph: Graph, ears: PackedLists) {
  const steps: [string, number][] = [];
  const repaired = repairThreeEars(
    graph,
    ears,
    (code, gain) => steps.push([LEMMA_CASES[code].case, gain]),
    neverCancel,
  );
  return { repaired, steps };
}

export function runPaper(block: Graph) {
  const reduction = deleteRedundantEdges(block, neverCancel);
  const decomposition = decompose(reduction.graph, neverCancel);
  const { repaired, steps } = repairAndRecord(reduction.graph, decomposition.ears);
  const assessment = assess(reduction.graph, decomposition, repaired);
  const bound = Math.max(block.vertexCount, assessment.lemma11, assessment.lemma12, assessment.lemma13);
  return {
    block,
    ...reduction,
    decomposition,
    repaired,
    steps,
    ...assessment,
    bound,
    kept: pairsOf(reduction.graph, assessment.answer).length,
  };
}

/** All that can be checked without knowing the optimum. That includes φ, which Lemma 11's sets prove to be least. */
export function faultsOfRun(run: ReturnType<typeof runPaper>): string[] {
  const { block, graph, decomposition, witness, bound, kept } = run;
  const [initial, repaired] = [unpack(decomposition.ears), unpack(run.repaired)];
  const blockPairs = pairsOf(block);
  const byDefinition = earBounds(graph, repaired);
  const rowsProve = (rows) => (rows ? provenByRows(graph, rows) : graph.vertexCount);
  const holds = {
    'edges keep their numbers': pairsOf(graph).every((pair, e) => `${pair}` === `${blockPairs[run.edgeOf?.[e] ?? e]}`),
    'each deletion is listed': run.deletions.length === 5 * (block.edgeCount - graph.edgeCount),
    'the answer is 2-connected': isTwoConnected(graph, run.answer),
    'the answer is the ears': kept === graph.vertexCount - 1 + repaired.length,
    'φ ears are even': countEven(initial) === decomposition.evenEars && countEven(repaired) === decomposition.evenEars,
    'the gains add up': run.steps.reduce((sum, [, gain]) => sum + gain, 0) === initial.length - repaired.length,
    'Lemma 11 is proven':
      run.lemma11 === graph.vertexCount - 1 + countEven(initial) && rowsProve(decomposition.nestedSets) >= run.lemma11,
    'Lemmas 12 and 13 are as defined': run.lemma12 === byDefinition.lemma12 && run.lemma13 === byDefinition.lemma13,
    'the witness proves the bound':
      witness?.kind === 'ears'
        ? witness.ears === run.repaired && bound > Math.max(run.lemma11, run.lemma12)
        : rowsProve(witness) >= bound,
    'the answer is within 10/7': bound <= kept && 7 * kept <= 10 * bound,
  };
  const violations = [
    ...propertyPViolations(graph),
    ...decompositionViolations(graph, initial),
    ...decompositionViolations(graph, repaired),
    ...threeEarViolations(graph, repaired),
    ...Object.entries(holds).flatMap(([claim, ok]) => (ok ? [] : [`not true: ${claim}`])),
  ];
  return violations.map((fault) => `${fault}, on ${JSON.stringify(blockPairs)}`);
}

export function blocksOf(edgeList: EdgeList): Graph[] {
  const blocks = findBlocks(buildGraph(edgeList));
  return Array.from({ length: blockCount(blocks) }, (_, block) => blockGraph(blocks, block));
}
