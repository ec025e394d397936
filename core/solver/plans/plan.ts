import type { EdgeMask } from '../../graph/graph';
import type { PackedLists } from '../../graph/int-list';
import { joinEnds } from '../../graph/repeats';
import type { Instance } from '../../problem/instance';
import type { Problem } from '../../problem/problem';
import type { PaperSummary } from '../../problem/result';
import type { BlockProof } from '../../proofs/witness/witness';
import type { BlockState } from '../schedule/block-state';

/** What a plan gives: a first answer and bound for the whole problem, and the blocks in which the two have not met. */
export interface InitialSolution {
  /** The rows that are chosen for good: at bridges, and in the blocks that are not open. */
  readonly settledRows: Uint8Array;
  /** Each block's vertices, as the certificate lists them. */
  readonly vertices: PackedLists;
  readonly proofs: (BlockProof | undefined)[];
  readonly openBlocks: BlockState[];
  readonly paper?: PaperSummary;
  /** With `paper`: the case code, block and gain of each application of a lemma. */
  readonly lemmas?: Int32Array;
}

/** A block as an instance of its own, with its place in the problem. */
export interface PosedBlock extends Instance {
  /** The network's number for each vertex, or -1 for the root that stands for all hubs. */
  readonly vertices: Int32Array;
  /** The problem's rows that the edges stand for. Pairs that are added later have none. */
  readonly rows: Int32Array;
  /** Edge e has the rows from firstRow[e] up to firstRow[e + 1]. Missing where it has just rows[e]. */
  readonly firstRow?: Int32Array;
  /** The last edges each repeat a pair. This is the cheaper edge for each of them. */
  readonly twins?: Int32Array;
  /** The edges that have no new link. */
  readonly existing?: EdgeMask;
}

type RowsOfEdges = Pick<PosedBlock, 'rows' | 'firstRow'>;

/** For each edge, the sum over its rows. */
export function sumOverRows({ rows, firstRow }: RowsOfEdges, valueOf: (row: number) => number): Float64Array {
  const sums = new Float64Array(firstRow === undefined ? rows.length : firstRow.length - 1);
  for (let e = 0, at = 0; e < sums.length; e++) {
    for (const end = firstRow?.[e + 1] ?? e + 1; at < end; at++) sums[e] += valueOf(rows[at]);
  }
  return sums;
}

/** What every answer has between two nodes that no block holds: their cheapest link, and against link failures the next too. */
export function bridgeRows({ blocks: { bridges }, cheapest, spare, requirement }: Problem): Int32Array {
  const first = bridges.map((edge) => cheapest[edge]);
  if (spare === undefined || requirement.survive === 'nodes') return first;
  return joinEnds(
    first,
    bridges.map((edge) => spare[edge]).filter((row) => row >= 0),
  );
}
