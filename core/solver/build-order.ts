// Gives a finished plan with hubs the order in which to build it.
import { IntList } from '../graph/int-list';
import { joinEnds } from '../graph/repeats';
import { findRoot, makeSingletons } from '../graph/union-find';
import { type Design, DROPPED, EXISTING, UNFUNDED } from '../network/design';
import type { BudgetNetwork } from '../problem/budget/instance';
import type { Problem } from '../problem/problem';
import { JUNCTION, waysOf } from '../problem/requirement';
import type { BuildOrder, Solution } from '../problem/result';
import { buildSteps } from '../search/budget/steps';
import type { Clock } from './run/clock';

/** A plan's own links and the vertices at which they end, numbered anew: most of a town's streets are not among them. */
interface PlanNetwork extends BudgetNetwork {
  readonly rowOf: Int32Array;
  readonly vertexOf: Int32Array;
}

/** Any other solution comes back as it is. */
export function withBuildOrder(problem: Problem, solution: Solution, clock: Clock): Solution {
  const { links, requirement } = problem;
  const { design, result } = solution;
  if (requirement.hubs === undefined || design === undefined) return solution;
  const stepOfSite = design.stepOfSite?.slice() ?? new Int32Array(links.vertexCount);
  const stepOfLink = new Int32Array(design.fates.length);
  const network = networkOf(problem, design, (v) => stepOfSite[v] !== UNFUNDED);
  const weightOf = (v: number): number => (waysOf(requirement, v) === JUNCTION ? 0 : (links.weights?.[v] ?? 1));
  const steps = buildSteps(network).map((step, i) => {
    for (const link of step.links) stepOfLink[network.rowOf[link]] = i + 1;
    for (const site of step.sites) stepOfSite[network.vertexOf[site]] = i + 1;
    const cost = sumOf(step.links, (link) => network.priceOf(link));
    const weight = sumOf(step.sites, (site) => weightOf(network.vertexOf[site]));
    return { links: step.links.length, cost, sites: step.sites.length, weight };
  });
  // A link's other direction is built with it.
  for (let row = 0; 2 * row < links.ends.length; row++) stepOfLink[row] = stepOfLink[links.linkOf(row)];
  const buildOrder: BuildOrder = {
    before: sumOf(reachedBy(network), (v) => (stepOfSite[v] === 0 ? weightOf(v) : 0)),
    steps,
    ...(result.budget && { unfunded: sumOf(stepOfSite, (step) => Number(step === UNFUNDED)) }),
  };
  return {
    ...solution,
    design: { ...design, stepOfLink, stepOfSite },
    result: { ...result, buildOrder, seconds: clock.seconds() },
  };
}

/** The vertices that the plan joins to a hub. A site that no links reach has no step either, but is not served. */
function reachedBy({ vertexCount, ends, requirement, vertexOf }: PlanNetwork): Int32Array {
  const leader = makeSingletons(new Int32Array(vertexCount));
  for (let at = 0; at < ends.length; at += 2) leader[findRoot(leader, ends[at])] = findRoot(leader, ends[at + 1]);
  const supplied = new Set(requirement.hubs!.map((hub) => findRoot(leader, hub)));
  return vertexOf.filter((_, v) => supplied.has(findRoot(leader, v)));
}

function sumOf(items: Iterable<number>, valueOf: (item: number) => number): number {
  let sum = 0;
  for (const item of items) sum += valueOf(item);
  // The last digits of a long sum are noise.
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(14));
}

/** A site that the plan serves has the same cases in it as with all the links, so the other links are not needed. */
function networkOf({ links, requirement }: Problem, design: Design, isServed: (v: number) => boolean): PlanNetwork {
  const { fates, costs } = design;
  const allEnds = joinEnds(links.ends.subarray(0, 2 * links.inputRows), design.newEnds);
  const isInPlan = (row: number): boolean =>
    fates[row] !== DROPPED && (2 * row >= links.ends.length || links.isLink(row));
  const linkOfRow = new Int32Array(fates.length).fill(-1);
  const placeOf = new Int32Array(links.vertexCount).fill(-1);
  const [rows, vertices, ends] = [new IntList(), new IntList(), new IntList()];
  const place = (v: number): number => {
    if (placeOf[v] >= 0) return placeOf[v];
    vertices.push(v);
    return (placeOf[v] = vertices.length - 1);
  };
  const hubs = requirement.hubs!.map(place);
  for (let row = 0; row < fates.length; row++) {
    if (!isInPlan(row)) continue;
    linkOfRow[row] = rows.length;
    rows.push(row);
    ends.push(place(allEnds[2 * row]));
    ends.push(place(allEnds[2 * row + 1]));
  }
  const [rowOf, vertexOf] = [rows.toArray(), vertices.toArray()];
  const ways = Uint8Array.from(vertexOf, (v) => (isServed(v) ? waysOf(requirement, v) : JUNCTION));
  const risks = requirement.risks?.map(({ name, edges }) => ({
    name,
    edges: edges.map((row) => linkOfRow[row]).filter((link) => link >= 0),
  }));
  return {
    vertexCount: vertexOf.length,
    ends: ends.toArray(),
    requirement: { survive: requirement.survive, hubs, ways, risks },
    weights: links.weights && Float64Array.from(vertexOf, (v) => links.weights![v]),
    exists: (link) => fates[rowOf[link]] === EXISTING,
    priceOf: (link) => costs?.[rowOf[link]] ?? 1,
    rowOf,
    vertexOf,
  };
}
