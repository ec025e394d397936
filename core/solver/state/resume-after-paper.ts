import { LEMMA_CASES } from '../../base/events';
import { countEdges } from '../../graph/graph';
import type { Problem } from '../../problem/problem';
import type { PaperSummary } from '../../problem/result';
import { isFeasible } from '../../problem/validity';
import { decodeProof } from '../../proofs/witness/packed';
import { announceEars, planOfBlocks, reduceBlocks, rowsOfBlock, type SolvedBlock } from '../plans/paper-stage';
import { bridgeRows, type InitialSolution } from '../plans/plan';
import type { Progress } from '../run/progress';
import { boundOf, type EarlierWork, unlessDamaged } from './restore';
import { decodeSearchState } from './saved-state';

/**
 * In place of the paper's stage: a checkpoint's answer and bounds, with the lemma events that it has saved. Nothing, and no
 * event, unless they check out, are at least as good as the paper's figures, and keep the ratio 10/7 in every block.
 */
export function resumeAfterPaper(
  problem: Problem,
  saved: EarlierWork,
  progress: Progress,
): InitialSolution | undefined {
  const { paper, state } = saved;
  const lemmas = state && unlessDamaged(() => decodeSearchState(state).lemmas);
  if (paper === undefined || lemmas === undefined || !agree(lemmas, paper)) return undefined;
  const solved = unlessDamaged(() => checkBlocks(problem, saved, progress));
  if (solved === undefined) return undefined;
  const bridgeCount = bridgeRows(problem).length;
  const kept = solved.reduce((sum, { answer }) => sum + countEdges(answer), bridgeCount);
  const bound = solved.reduce((sum, block) => sum + block.bound, bridgeCount);
  if (kept > paper.kept || bound < paper.bounds.best) return undefined;

  const { totals } = progress;
  progress.enter('improve');
  announceEars(problem, paper, totals);
  for (let at = 0; at < lemmas.length; at += 3) totals.lemmaApplied(lemmas[at], lemmas[at + 1], lemmas[at + 2]);
  totals.kept = totals.cost = kept;
  if (kept < paper.initialKept) totals.announceAnswer(paper.initialKept - kept);
  return { ...planOfBlocks(problem, solved, totals), paper, lemmas };
}

/** Whether the lemmas have the summary's counts and gains. */
function agree(lemmas: Int32Array, { applications, initialKept, kept }: PaperSummary): boolean {
  const unseen = { ...applications };
  let gained = 0;
  for (let at = 0; at < lemmas.length; at += 3) {
    if (!(lemmas[at] in LEMMA_CASES)) return false;
    unseen[LEMMA_CASES[lemmas[at]].lemma]--;
    gained += lemmas[at + 2];
  }
  return gained === initialKept - kept && Object.values(unseen).every((count) => count === 0);
}

function checkBlocks(problem: Problem, saved: EarlierWork, { poll }: Progress): SolvedBlock[] | undefined {
  if (saved.answer === undefined || saved.proof === undefined) return undefined;
  const { proofs } = decodeProof(saved.proof);
  const solved: SolvedBlock[] = [];
  // Finding Lemma 4's deletions anew is as quick as checking the saved ones.
  for (const [block, { graph, edgeOf, deletions }] of reduceBlocks(problem, poll).entries()) {
    poll();
    const instance = { graph, survive: 'nodes' } as const;
    const rows = rowsOfBlock(problem, block, edgeOf);
    const answer = new Uint8Array(rows.length);
    for (let e = 0; e < rows.length; e++) answer[e] = saved.answer.rows[rows[e]];
    const witness = proofs[block]?.witness;
    const bound = Math.max(graph.vertexCount, witness === undefined ? 0 : boundOf(instance, witness));
    if (!isFeasible(instance, answer) || 7 * countEdges(answer) > 10 * bound) return undefined;
    solved.push({ graph, rows, answer, bound, proof: { deletions, witness } });
  }
  return solved;
}
