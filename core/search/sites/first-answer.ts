import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { Random } from '../../graph/random';
import type { SiteInstance } from '../../problem/instance';
import { CONNECTED } from '../../problem/requirement';
import { Editor } from './editor';
import { liftAnswer, type Solved, subproblemOf } from './subproblem';

/** So few key paths are tried one by one. */
const MOST_TRIED = 40;

/**
 * A tree, in which each site in turn takes the cheapest path to those before it, and then what the protected sites still lack.
 * Pairs of paths from the start would cost a tenth more. It is minimal, and has every edge of cost 0.
 */
export function joinSites(instance: SiteInstance, poll?: Poll): EdgeMask {
  const random = new Random(1);
  const oneWay = { ...instance, ways: instance.ways.map((ways) => Math.min(ways, CONNECTED)), risks: [] };
  const tree = new Editor(oneWay, undefined, poll);
  tree.repair(random);
  const editor = new Editor(instance, tree.answer.mask, poll);
  editor.repair(random);
  pruneAll({ instance, answer: editor.answer.mask }, poll);
  return editor.answer.mask;
}

/** `dropNeedless` for sites. */
export function dropNeedlessPaths(instance: SiteInstance, answer: EdgeMask, mustStay: EdgeMask, poll?: Poll): EdgeMask {
  // Only edges of cost 0 are never dropped.
  const costs = instance.costs.map((cost, e) => (answer[e] & mustStay[e] ? 0 : cost || Number.MIN_VALUE));
  const pruned = answer.slice();
  pruneAll({ instance: { ...instance, costs }, answer: pruned }, poll);
  return pruned;
}

/** Drops in place each paid edge that is not needed, dearest key path first. */
export function pruneAll(solved: Solved, poll: Poll | undefined): void {
  pruneAmong(solved, paidEdges(solved), poll);
}

/** Decides the dearer half of the doubtful key paths among these edges and then the rest, each in a subproblem. Calls nest only log k deep. */
function pruneAmong(parent: Solved, edges: Int32Array, poll: Poll | undefined): void {
  poll?.();
  const sub = subproblemOf(parent, edges, poll);
  const editor = new Editor(sub.instance, sub.answer, poll);
  const { answer } = editor;
  const doubtful = editor.findDoubtful();
  if (doubtful.length <= MOST_TRIED) editor.prune(Infinity, doubtful);
  else {
    const middle = doubtful.length >> 1;
    const halves = [doubtful.slice(0, middle), doubtful.slice(middle)].map((paths) =>
      Int32Array.from(paths.flatMap(({ edge }) => [...answer.keyPath(edge).view()])),
    );
    for (const half of halves) pruneAmong({ instance: sub.instance, answer: answer.mask }, half, poll);
  }
  liftAnswer(sub, answer.mask, (e, value) => (parent.answer[e] = value));
}

function paidEdges({ instance: { costs }, answer }: Solved): Int32Array {
  const edges = new IntList();
  for (let e = 0; e < answer.length; e++) if (answer[e] === 1 && costs[e] > 0) edges.push(e);
  return edges.view();
}
