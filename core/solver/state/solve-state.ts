import { IntList } from '../../graph/int-list';
import { keptEdgesOf } from '../../network/design';
import { type Answer, designWith } from '../../problem/answer';
import { resolveGoal } from '../../problem/goal/options';
import { type Problem, summarise } from '../../problem/problem';
import { hasRoles } from '../../problem/requirement';
import { type Result, RESULT_VERSION, type Solution, type StopReason } from '../../problem/result';
import { encodeProof, type Statement } from '../../proofs/witness/packed';
import type { InitialSolution } from '../plans/plan';
import type { Progress } from '../run/progress';
import type { BlockState } from '../schedule/block-state';
import { describeInput, warningsAbout, warnOfRounding } from './describe';
import { encodeSearchState } from './saved-state';
import { SiteReport } from './site-report';

/** The search gives up on a gap that is a smaller share of the cost, as sums of doubles cannot close it. */
const RESOLUTION = 2 ** -44;

/**
 * All that a solve knows: each block's best answer, its bounds, and the witness with its rows and weights.
 * `save` makes plain data of it, as a result or a checkpoint, and restore.ts takes that back.
 */
export class SolveState {
  readonly openBlocks: BlockState[];
  private readonly input: Result['input'];
  private readonly summary: Result['problem'];
  private readonly sites: SiteReport;
  private readonly warnings: string[];

  constructor(
    readonly problem: Problem,
    private readonly initial: InitialSolution,
    readonly progress: Progress,
  ) {
    this.openBlocks = initial.openBlocks;
    this.input = describeInput(problem);
    this.summary = summarise(problem, progress.totals.scale.decimals);
    this.sites = new SiteReport(problem, () => answerOf(this.problem, this.initial));
    this.warnings = [...warningsAbout(problem), ...this.sites.warnings];
  }

  save(stoppedBy: StopReason): Solution {
    const { problem, openBlocks } = this;
    const { vertices, proofs } = this.initial;
    const answer = answerOf(this.problem, this.initial);
    for (const { index, proof } of openBlocks) proofs[index] = proof;
    const design = this.summary && designWith(problem.links, answer);
    const mayGoOn = stoppedBy === 'running' || stoppedBy === 'cancelled';
    return {
      // In the paper's problem, an edge's first row stands for it.
      keptEdges: design ? keptEdgesOf(problem.network, design) : answer.rows.slice(0, this.input.edges),
      proof: encodeProof({ vertices, proofs, statement: statementOf(problem) }),
      ...(design && { design }),
      ...(mayGoOn && { state: encodeSearchState(openBlocks, this.initial.lemmas) }),
      result: this.result(stoppedBy, answer),
    };
  }

  private result(stoppedBy: StopReason, answer: Answer): Result {
    const { totals, clock, warnings } = this.progress;
    const { kept, scale } = totals;
    const { cost, lowerBound: proven, certifiedBound, optimal } = totals.figures();
    // A plan pays only where free links do not suffice, so the optimum is then above 0, and the gap is finite.
    const lowerBound = optimal || proven > 0 ? proven : Math.min(cost / 2, scale.priceOf(1));
    const isFinished = stoppedBy === 'optimal' || stoppedBy === 'until';
    const isUnresolved = !optimal && isFinished && totals.cost - totals.lowerBound <= RESOLUTION * totals.cost;
    const sites = this.sites.summarise(answer);
    return {
      version: RESULT_VERSION,
      name: this.problem.network.name,
      input: this.input,
      kept,
      added: kept - (this.summary?.existing ?? 0),
      cost,
      ...(this.summary && { problem: this.summary }),
      ...(sites && { sites }),
      lowerBound,
      certifiedBound,
      gap: optimal ? 0 : (cost - lowerBound) / lowerBound,
      optimal,
      stoppedBy: isUnresolved ? 'gap' : stoppedBy,
      ...(this.initial.paper && { paper: this.initial.paper }),
      seconds: clock.seconds(),
      warnings: [...this.warnings, ...warnings, ...(isUnresolved ? [warnOfRounding(scale)] : [])],
    };
  }
}

/** The blocks' best answers together. */
export function answerOf({ links, nearPairs }: Problem, initial: InitialSolution): Answer {
  const chosen = initial.settledRows.slice();
  const pairs = new IntList();
  for (const block of initial.openBlocks) block.writeAnswer(chosen, pairs);
  const rows = chosen.subarray(0, links.ends.length / 2);
  for (let row = 0; links.exists !== undefined && row < rows.length; row++) rows[row] &= 1 - links.exists[row];
  pairs.append(nearPairs.filter((_, i) => chosen[rows.length + (i >> 1)] === 1));
  return { rows, pairs: pairs.toArray() };
}

export function statementOf({ links, requirement, candidates }: Problem): Statement {
  return {
    options: resolveGoal(links.goal),
    ...(hasRoles(requirement) && { hasSites: true }),
    ...(candidates && { candidates: { name: candidates.name, reading: candidates.readWith ?? {} } }),
  };
}
