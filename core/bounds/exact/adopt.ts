import { spansTwoConnected } from '../../graph/blocks';
import type { EdgeMask, Graph } from '../../graph/graph';
import { findRoot, makeSingletons } from '../../graph/union-find';
import type { Deadline, OpenBlock } from '../../strategy/strategy';
import { findFaults } from '../separation/find-faults';
import type { Model } from '../lp/model';

const CHECK_MICROSECONDS = 30;
const CHECK_MICROSECONDS_PER_EDGE = 0.15;
/** The rows from one set of edges list at most about this many vertices for each vertex of the graph. */
const MOST_LISTINGS_PER_VERTEX = 10;

/**
 * Makes the most of a solution of the model. If it is 2-connected, it is an answer. If not, the model gets the rows that it
 * violates, and each connected change that saves edges is tried on the best answer by itself, as most do no harm alone.
 * Returns its work.
 */
export function adopt(solution: EdgeMask, block: OpenBlock, model: Model, deadline: Deadline): number {
  const changes = offerOrCutOff(solution, block, model) ? [] : savingChanges(block.graph, block.answer, solution);
  for (const change of changes) {
    if (deadline.expired()) break;
    const hybrid = block.answer.slice();
    for (const e of change) hybrid[e] = solution[e];
    offerOrCutOff(hybrid, block, model);
  }
  return (1 + changes.length) * (CHECK_MICROSECONDS + block.graph.edgeCount * CHECK_MICROSECONDS_PER_EDGE);
}

function offerOrCutOff(edges: EdgeMask, block: OpenBlock, model: Model): boolean {
  const { graph } = block;
  if (spansTwoConnected(graph, edges)) {
    block.offerAnswer(edges);
    return true;
  }
  const x = model.columnValues(edges);
  let listingsLeft = MOST_LISTINGS_PER_VERTEX * graph.vertexCount;
  for (const shape of findFaults(graph, edges)) {
    model.addShape(shape, x, 0);
    for (const set of shape.sets) listingsLeft -= set.length;
    if (listingsLeft < 0) break;
  }
  return false;
}

/** The connected components of the edges where the two differ, in which `to` has fewer. */
function savingChanges({ vertexCount, edgeCount, ends }: Graph, from: EdgeMask, to: EdgeMask): number[][] {
  const parent = makeSingletons(new Int32Array(vertexCount));
  const differing: number[] = [];
  for (let e = 0; e < edgeCount; e++) if (from[e] !== to[e]) differing.push(e);
  for (const e of differing) parent[findRoot(parent, ends[2 * e])] = findRoot(parent, ends[2 * e + 1]);
  const changes = new Map<number, number[]>();
  for (const e of differing) {
    const root = findRoot(parent, ends[2 * e]);
    const change = changes.get(root) ?? [];
    change.push(e);
    changes.set(root, change);
  }
  return [...changes.values()].filter((change) => change.reduce((saved, e) => saved + from[e] - to[e], 0) > 0);
}
