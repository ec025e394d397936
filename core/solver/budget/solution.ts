import { joinEnds } from '../../graph/repeats';
import { type Design, DROPPED, keptEdgesOf, UNFUNDED } from '../../network/design';
import { designWith } from '../../problem/answer';
import { poseBudget } from '../../problem/budget/instance';
import { Plan } from '../../problem/budget/plan';
import { graphOfLinks } from '../../problem/goal/links';
import { type Problem, summarise } from '../../problem/problem';
import { gapOfBudget, RESULT_VERSION, type Result, type Solution, type StopReason } from '../../problem/result';
import { pricesOf } from '../../proofs/checker/verify';
import { packLists } from '../../proofs/witness/pack-lists';
import { encodeProof } from '../../proofs/witness/packed';
import type { Progress } from '../run/progress';
import { describeInput, warningsAbout } from '../state/describe';
import { SiteReport } from '../state/site-report';
import { statementOf } from '../state/solve-state';
import type { BudgetState } from './state';

/** Makes plain data of a budget's state, as a result or a checkpoint. */
export class BudgetSaver {
  private readonly input: Result['input'];
  private readonly sites: SiteReport;

  constructor(
    private readonly state: BudgetState,
    readonly progress: Progress,
  ) {
    this.input = describeInput(state.catalogue.problem);
    this.sites = new SiteReport(state.catalogue.problem);
  }

  save(stoppedBy: StopReason, firstStep?: number): Solution {
    const { catalogue, instance, best, units, summary, witness, added, leastPrice } = this.state;
    const { problem } = catalogue;
    const { ofMoney } = units;
    const answer = catalogue.answerWith(instance, best.edges);
    const design = designWith(problem.links, answer);
    const prices = pricesOf(problem.links, answer);
    // Prices such as 0.1 add up exactly in units, and not as they stand.
    const remainder = prices.reduce((sum, price) => sum + ofMoney.remainderOf(price), 0);
    const cost = Math.min(summary.limit, ofMoney.priceOf(best.cost) + remainder);
    const { covered, certifiedBound } = summary;
    const budget = { covered, certifiedBound, ...(witness && { witness }) };
    return {
      keptEdges: keptEdgesOf(problem.network, design),
      proof: encodeProof({ vertices: packLists([]), proofs: [], statement: statementOf(problem), budget }),
      design: { ...design, stepOfSite: markUnfunded(problem, design) },
      result: {
        version: RESULT_VERSION,
        name: problem.network.name,
        input: this.input,
        kept: catalogue.existing + added,
        added,
        cost,
        problem: summarise(problem, ofMoney.decimals),
        sites: this.sites.summarise(answer),
        budget: { ...summary, ...(firstStep !== undefined && { firstStep }) },
        lowerBound: Math.min(cost, leastPrice),
        certifiedBound: 0,
        gap: gapOfBudget(summary),
        optimal: summary.bound === covered,
        stoppedBy,
        seconds: this.progress.clock.seconds(),
        warnings: [...warningsAbout(problem), ...this.sites.warnings, ...this.progress.warnings],
      },
    };
  }
}

/** UNFUNDED for each site, of any weight, that all the links would serve better than the plan does. O(n + m). */
function markUnfunded({ links, requirement, nearPairs }: Problem, { newEnds, fates }: Design): Int32Array {
  const all = graphOfLinks(links, links.anyPair ? joinEnds(newEnds, nearPairs) : nearPairs);
  const exists = (row: number): boolean => (fates[row] ?? DROPPED) !== DROPPED;
  const plan = new Plan(poseBudget({ ...all, requirement, exists, priceOf: () => 1 }));
  return new Int32Array(links.vertexCount).map((_, v) => (plan.isOpen(v) ? UNFUNDED : 0));
}
