import { findRoot, makeSingletons } from '../../graph/union-find';
import type { Work } from '../../strategy/work';
import { BRANCH_AND_CUT } from '../tuning';
import { isFractional } from './lp-relaxation';
import type { Subproblem } from './subproblem';

const CHECK_MICROSECONDS = 20;
const CHECK_MICROSECONDS_PER_EDGE = 0.08;

/** Columns where a solution differs from the best answer, and that hang together. */
interface Change {
  readonly columns: number[];
  saving: number;
}

/** Estimated microseconds for `Subproblem.offerOrAddLazyRows`. */
export function checkWork({ model }: Subproblem): number {
  return CHECK_MICROSECONDS + CHECK_MICROSECONDS_PER_EDGE * (model.graph.edgeCount + model.graph.vertexCount);
}

/**
 * The primal heuristic. Where x differs from the incumbent falls into connected changes. It tries those that are whole and
 * save cost: all at once, or else the best few singly.
 */
export function* improveIncumbent(subproblem: Subproblem, x: Float64Array): Work {
  const changes = savingChanges(subproblem, x);
  const tryOut = (chosen: Change[]): boolean => {
    const edges = subproblem.incumbent();
    for (const { columns } of chosen) {
      for (const column of columns) edges[subproblem.model.edgeOfColumn[column]] = Math.round(x[column]);
    }
    return subproblem.offerOrAddLazyRows(edges);
  };
  yield checkWork(subproblem);
  if (changes.length === 0 || tryOut(changes) || changes.length === 1) return;
  for (const change of changes.sort((a, b) => b.saving - a.saving).slice(0, BRANCH_AND_CUT.mostSingleChanges)) {
    tryOut([change]);
    yield checkWork(subproblem);
  }
}

function savingChanges(subproblem: Subproblem, x: Float64Array): Change[] {
  const { graph, edgeOfColumn, costs } = subproblem.model;
  const { vertexCount, ends } = graph;
  const answer = subproblem.incumbent();
  const parent = makeSingletons(new Int32Array(vertexCount));
  const differing: number[] = [];
  for (let column = 0; column < x.length; column++) {
    const e = edgeOfColumn[column];
    if (!isFractional(x[column]) && Math.round(x[column]) === answer[e]) continue;
    differing.push(column);
    parent[findRoot(parent, ends[2 * e])] = findRoot(parent, ends[2 * e + 1]);
  }
  const changes = new Map<number, Change>();
  for (const column of differing) {
    const root = findRoot(parent, ends[2 * edgeOfColumn[column]]);
    const change = changes.get(root) ?? { columns: [], saving: 0 };
    change.columns.push(column);
    change.saving += isFractional(x[column]) ? -Infinity : x[column] > 0.5 ? -costs[column] : costs[column];
    changes.set(root, change);
  }
  return [...changes.values()].filter(({ saving }) => saving > 0);
}
