import type { EdgeMask } from '../../graph/graph';
import { IntList, listAt } from '../../graph/int-list';
import { countsLinks, type Problem, summarise } from '../../problem/problem';
import { resolveGoal } from '../../problem/options';
import { designWith } from '../../problem/validity';
import { encodeProof, type Statement } from '../../proofs/witness/packed';
import type { BlockProof } from '../../proofs/witness/witness';
import { type PaperSummary, type Result, RESULT_VERSION, type Solution, type StopReason } from '../../problem/result';
import type { Progress } from '../run/progress';
import type { BlockState } from '../schedule/block-state';
import { describeInput, warningsAbout, warnOfRounding } from './describe';
import { encodeMomentum } from './momentum';

/** The search gives up on a gap that is a smaller share of the cost, as sums of doubles cannot close it. */
const RESOLUTION = 2 ** -44;

/** Where a plan leaves a problem: a first answer and bound for all of it. */
export interface Opening {
  /** The rows that are chosen for good: at bridges, and in the blocks that are not open. */
  readonly settledRows: Uint8Array;
  readonly proofs: (BlockProof | undefined)[];
  readonly openBlocks: BlockState[];
  readonly paper?: PaperSummary;
}

/**
 * All that a solve knows: each block's best answer, its bounds, and the witness with its rows and weights.
 * `save` makes plain data of it, as a result or a checkpoint, and restore.ts takes that back.
 */
export class SolveState {
  readonly openBlocks: BlockState[];
  private readonly input: Result['input'];
  private readonly summary: Result['problem'];
  private readonly warnings: string[];

  constructor(
    readonly problem: Problem,
    private readonly opening: Opening,
    readonly progress: Progress,
  ) {
    this.openBlocks = opening.openBlocks;
    this.input = describeInput(problem);
    this.summary = summarise(problem, progress.totals.scale.decimals);
    this.warnings = warningsAbout(problem);
  }

  /** Checks each answer that has changed since the last time. */
  save(stoppedBy: StopReason): Solution {
    const {
      problem,
      openBlocks,
      opening: { settledRows, proofs },
    } = this;
    const chosenRows = settledRows.slice();
    const pairs = new IntList();
    for (const block of openBlocks) {
      block.checkAnswer();
      writeAnswer(block, listAt(problem.blocks.vertices, block.index), chosenRows, pairs);
      proofs[block.index] = block.proof;
    }
    const design = this.summary && designWith(problem, chosenRows, pairs.toArray());
    const mayGoOn = stoppedBy === 'running' || stoppedBy === 'cancelled';
    return {
      keptEdges: this.keptEdges(chosenRows),
      proof: encodeProof({ vertices: problem.blocks.vertices, proofs, statement: statementOf(problem) }),
      ...(design && { design }),
      ...(mayGoOn && { state: encodeMomentum(openBlocks) }),
      result: this.result(stoppedBy),
    };
  }

  /** The network's edges of which some link is in the answer. Its cheapest one then is. */
  private keptEdges(chosenRows: Uint8Array): EdgeMask {
    const {
      cheapest,
      links: { exists },
    } = this.problem;
    if (countsLinks(this.problem))
      return chosenRows.length === this.input.edges ? chosenRows : chosenRows.slice(0, this.input.edges);
    return new Uint8Array(this.input.edges).map(
      (_, edge) => chosenRows[cheapest[edge]] | (exists?.[cheapest[edge]] ?? 0),
    );
  }

  private result(stoppedBy: StopReason): Result {
    const { totals, clock, warnings } = this.progress;
    const { cost, certifiedBound, optimal, ...bounded } = totals.figures();
    // A plan pays only where free links do not suffice, so the optimum is then above 0, and the gap is finite.
    const lowerBound =
      optimal || bounded.lowerBound > 0 ? bounded.lowerBound : Math.min(cost / 2, totals.scale.priceOf(1));
    const isFinished = stoppedBy === 'optimal' || stoppedBy === 'until';
    const isUnresolved = !optimal && isFinished && totals.cost - totals.lowerBound <= RESOLUTION * totals.cost;
    const { kept } = totals;
    return {
      version: RESULT_VERSION,
      name: this.problem.network.name,
      input: this.input,
      kept,
      added: kept - (this.summary?.existing ?? 0),
      cost,
      ...(this.summary && { problem: this.summary }),
      lowerBound,
      certifiedBound,
      gap: optimal ? 0 : (cost - lowerBound) / lowerBound,
      optimal,
      stoppedBy: isUnresolved ? 'gap' : stoppedBy,
      ...((this.opening.paper && { paper: this.opening.paper }) as Pick<Result, 'paper'>),
      seconds: clock.seconds(),
      warnings: [...this.warnings, ...warnings, ...(isUnresolved ? [warnOfRounding(totals.scale)] : [])],
    };
  }
}

function statementOf({ links, candidates }: Problem): Statement {
  const file = candidates && { name: candidates.name, reading: candidates.readWith ?? {} };
  return { options: resolveGoal(links.goal), ...(file && { candidates: file }) };
}

function writeAnswer(
  { answer, rows, graph }: BlockState,
  members: Int32Array,
  chosenRows: Uint8Array,
  pairs: IntList,
): void {
  for (let e = 0; e < answer.length; e++) {
    if (e < rows.length && rows[e] >= 0) chosenRows[rows[e]] = answer[e];
    else if (answer[e] === 1) pairs.append([members[graph.ends[2 * e]], members[graph.ends[2 * e + 1]]]);
  }
}
