import { findRoot, makeSingletons } from '../../graph/union-find';
import type { Work } from '../../strategy/work';
import type { Arena } from './arena';
import { isFractional } from './vertex-lp';

const CHECK_MICROSECONDS = 20;
const CHECK_MICROSECONDS_PER_EDGE = 0.08;
const MOST_SINGLE_TRIES = 8;

/** Columns where a solution differs from the best answer, and that hang together. */
interface Change {
  readonly columns: number[];
  saving: number;
}

/** Estimated microseconds for `Arena.offerOrCutOff`. */
export function checkWork({ model }: Arena): number {
  return CHECK_MICROSECONDS + CHECK_MICROSECONDS_PER_EDGE * (model.graph.edgeCount + model.graph.vertexCount);
}

/**
 * Tries on the best answer each change towards x that is whole and saves cost: all at once, or else the best few
 * singly.
 */
export function* adopt(arena: Arena, x: Float64Array): Work {
  const changes = savingChanges(arena, x);
  const tryOut = (chosen: Change[]): boolean => {
    const edges = arena.bestAnswer();
    for (const { columns } of chosen) {
      for (const column of columns) edges[arena.model.edgeOfColumn[column]] = Math.round(x[column]);
    }
    return arena.offerOrCutOff(edges);
  };
  yield checkWork(arena);
  if (changes.length === 0 || tryOut(changes) || changes.length === 1) return;
  for (const change of changes.sort((a, b) => b.saving - a.saving).slice(0, MOST_SINGLE_TRIES)) {
    tryOut([change]);
    yield checkWork(arena);
  }
}

function savingChanges(arena: Arena, x: Float64Array): Change[] {
  const {
    graph: { vertexCount, ends },
    edgeOfColumn,
    costs,
  } = arena.model;
  const answer = arena.bestAnswer();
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
