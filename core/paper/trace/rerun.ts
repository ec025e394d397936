// The paper's stage depends on nothing but the graph. So a solve records nothing, and a trace runs the stage again.
import { blockCount, blockGraph, findBlocks } from '../../graph/blocks';
import { buildGraph, type Graph } from '../../graph/graph';
import { listAt, listCount, type PackedLists } from '../../graph/int-list';
import type { Network } from '../../network/network';
import type { PaperSummary } from '../../problem/result';
import { decompose, deleteRedundantEdges, repairThreeEars } from '../paper';
import { Recorder, type Step } from './recorder';

export interface BlockTrace {
  /** The network's vertex for each of the block's. */
  readonly vertices: Int32Array;
  /** The first decomposition's nontrivial ears. */
  readonly ears: PackedLists;
  readonly steps: Step[];
}

export interface Trace {
  readonly blocks: BlockTrace[];
  /** They are in the answer, and in no block. */
  readonly bridges: Int32Array;
}

export function rerunPaper({ name, graph }: Network): Trace {
  const blocks = findBlocks(buildGraph(graph));
  const recorder = new Recorder(name);
  return {
    blocks: Array.from({ length: blockCount(blocks) }, (_, block) => ({
      vertices: listAt(blocks.vertices, block),
      ...rerunBlock(blockGraph(blocks, block), recorder),
    })),
    bridges: blocks.bridges,
  };
}

function rerunBlock(block: Graph, recorder: Recorder): Omit<BlockTrace, 'vertices'> {
  const poll = (): void => undefined;
  const { graph, deletions } = deleteRedundantEdges(block, poll);
  const steps: Step[] = [];
  for (let at = 0; at < deletions.length; at += 5) {
    const [c, a, d, e, b] = deletions.subarray(at, at + 5);
    const letters = { a, b, c, d, e };
    steps.push({ lemma: 'lemma4', case: 'redundant', gain: 0, before: [Int32Array.of(d, e)], after: [], letters });
  }
  const { ears } = decompose(graph, poll);
  repairThreeEars(graph, ears, (code, gain) => steps.push(recorder.closeStep(code, gain)), poll, recorder);
  return { ears, steps };
}

/** The edges of the first decompositions, and the bridges. */
function initiallyKept({ blocks, bridges }: Trace): number {
  return blocks.reduce((sum, { vertices, ears }) => sum + vertices.length - 1 + listCount(ears), bridges.length);
}

/** Whether it has the run's counts. Another version of biconnect may have chosen other ears. */
export function agreesWith(trace: Trace, paper: PaperSummary): boolean {
  const unseen = { ...paper.applications };
  let gained = 0;
  for (const { lemma, gain } of trace.blocks.flatMap(({ steps }) => steps)) {
    unseen[lemma]--;
    gained += gain;
  }
  return (
    initiallyKept(trace) === paper.initialKept &&
    gained === paper.initialKept - paper.kept &&
    Object.values(unseen).every((count) => count === 0)
  );
}
