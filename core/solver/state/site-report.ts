// What a result says about its sites. Every valid answer serves the same ones, so that is worked out once.
import { asFlags } from '../../base/flags';
import { counted } from '../../base/wording';
import { joinEnds } from '../../graph/repeats';
import { nodeNamer } from '../../network/names';
import type { Answer } from '../../problem/answer';
import { EXPOSED, SERVED, statusOfSites, UNREACHABLE } from '../../problem/exposure/sites';
import { graphOfLinks } from '../../problem/goal/links';
import { hasSiteGoal } from '../../problem/goal/roles';
import { LIMITS } from '../../problem/goal/rules';
import { poseProblem } from '../../problem/pose';
import type { Problem } from '../../problem/problem';
import { CONNECTED, JUNCTION, PROTECTED, waysOf } from '../../problem/requirement';
import type { SiteSummary } from '../../problem/result';

const MOST_NAMED = 5;

type Limit = (typeof LIMITS)[number];

export class SiteReport {
  readonly warnings: string[] = [];
  private readonly summary?: SiteSummary;

  constructor(
    private readonly problem: Problem,
    firstAnswer?: () => Answer,
  ) {
    const { links, requirement } = problem;
    const limits = LIMITS.filter((rule) => (links.goal[rule] ?? 'none') !== 'none');
    if (!hasSiteGoal(links.goal) && limits.length === 0) return;
    const status = statusIn(problem, firstAnswer?.());
    const heldBackBy = status.some((each) => each !== SERVED) ? this.blame(limits, status) : {};
    if (!hasSiteGoal(links.goal)) return;
    const count = (holds: (v: number) => boolean): number => status.reduce((sum, _, v) => sum + Number(holds(v)), 0);
    this.summary = {
      hubs: requirement.hubs?.length ?? 0,
      protected: count((v) => waysOf(requirement, v) === PROTECTED),
      connected: count((v) => waysOf(requirement, v) === CONNECTED),
      junctionsUsed: 0,
      exposed: count((v) => status[v] === EXPOSED),
      unreachable: count((v) => status[v] === UNREACHABLE),
      ...(Object.keys(heldBackBy).length > 0 && { heldBackBy }),
    };
  }

  summarise({ rows, pairs }: Answer): SiteSummary | undefined {
    if (this.summary === undefined) return undefined;
    const {
      links: { vertexCount, ends, exists },
      requirement,
    } = this.problem;
    const isUsed = new Uint8Array(vertexCount);
    for (const v of joinEnds(
      ends.filter((_, i) => rows[i >> 1] === 1 || exists?.[i >> 1] === 1),
      pairs,
    ))
      isUsed[v] = 1;
    for (const hub of requirement.hubs ?? []) isUsed[hub] = 0;
    const junctionsUsed = isUsed.reduce((sum, used, v) => sum + (waysOf(requirement, v) === JUNCTION ? used : 0), 0);
    return { ...this.summary, junctionsUsed };
  }

  /** A rule holds a site back if the site fares better without it. If only lifting all rules helps, they all do. */
  private blame(limits: Limit[], status: Uint8Array): SiteSummary['heldBackBy'] & object {
    const { network, candidates, links } = this.problem;
    const helpedWithout = (lifted: Limit[]): Uint8Array => {
      // Prices make no difference to who can be served, and a link that was left out may have none.
      const unpriced = { ...links.goal, cost: undefined, distance: undefined };
      const goal = {
        ...unpriced,
        rate: undefined,
        perLink: undefined,
        ...Object.fromEntries(lifted.map((rule) => [rule, undefined])),
      };
      const freer = statusIn(poseProblem({ ...network, defaults: undefined }, goal, { candidates }));
      return freer.map((better, v) => Number(better < status[v]));
    };
    const helped = limits.map((rule) => helpedWithout([rule]));
    if (limits.length > 1) {
      helpedWithout(limits).forEach((isHelped, v) => {
        if (isHelped === 1 && helped.every((each) => each[v] === 0)) for (const each of helped) each[v] = 1;
      });
    }
    const counts: SiteSummary['heldBackBy'] = {};
    limits.forEach((rule, i) => {
      const sites = new Int32Array(status.length).map((_, v) => v).filter((v) => helped[i][v] === 1);
      if (sites.length === 0) return;
      counts[rule] = sites.length;
      const names = Array.from(sites.subarray(0, MOST_NAMED), nodeNamer(network)).join(', ');
      const more = sites.length > MOST_NAMED ? ` and ${sites.length - MOST_NAMED} more` : '';
      const who = counted(sites.length, hasSiteGoal(links.goal) ? 'site' : 'node');
      this.warnings.push(
        `${asFlags({ [rule]: links.goal[rule] })} leaves ${who} exposed or unreachable: ${names}${more}`,
      );
    });
    return counts;
  }
}

/** In an answer, or else with all the links. */
export function statusIn({ links, requirement, nearPairs }: Problem, answer?: Answer): Uint8Array {
  const graph = graphOfLinks(links, answer?.pairs ?? nearPairs);
  const mask =
    answer &&
    new Uint8Array(graph.ends.length / 2).map((_, row) => (answer.rows[row] ?? 1) | (links.exists?.[row] ?? 0));
  return statusOfSites({ ...graph, mask, weights: links.weights }, requirement).status;
}
