import { otherEnd } from '../../graph/graph';
import type { Random } from '../../graph/random';
import { SAFE } from '../../problem/budget/levels';
import type { Plan } from '../../problem/budget/plan';
import { SEARCH } from './tuning';

/** Takes edges out of a plan. It goes by runs: paths whose inner vertices have no other edge and need none. */
export class Trimmer {
  operations = 0;

  constructor(
    private readonly plan: Plan,
    private readonly random: Random,
  ) {}

  /** The built edges of the run through this one. */
  runOf(edge: number): number[] {
    const { plan } = this;
    const { graph, exists } = plan.instance;
    const run = [edge];
    for (let v of graph.ends.subarray(2 * edge, 2 * edge + 2)) {
      for (
        let e = edge;
        plan.degree[v] === 2 && plan.base[v] !== SAFE && !plan.isGained(v);
        v = otherEnd(graph, e, v)
      ) {
        let arc = graph.firstArc[v];
        while (plan.has[graph.arcEdge[arc]] === 0 || graph.arcEdge[arc] === e) arc++;
        e = graph.arcEdge[arc];
        this.operations += 10;
        if (e === edge) return run;
        if (exists[e] === 0) run.push(e);
      }
    }
    return run;
  }

  /** Up to `most` built edges in the components of these vertices, the nearest first. */
  builtAround(seeds: readonly number[], most: number): number[] {
    const { has, base, instance } = this.plan;
    const { firstArc, arcHead, arcEdge } = instance.graph;
    const [seen, found] = [new Set(seeds), new Set<number>()];
    for (const v of seen) {
      if (found.size >= most) break;
      if (base[v] === SAFE) continue;
      this.operations += 20 + firstArc[v + 1] - firstArc[v];
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        if (has[arcEdge[arc]] === 0) continue;
        seen.add(arcHead[arc]);
        if (instance.exists[arcEdge[arc]] === 0) found.add(arcEdge[arc]);
      }
    }
    return [...found];
  }

  /** Removes those of the edges, and of the ones around each that goes, that no served site needs. The dearest go first. */
  *prune(edges: readonly number[]): Generator<void> {
    const { plan } = this;
    const isNeeded = new Set<number>();
    for (let suspects = edges; suspects.length > 0;) {
      const runs = this.runsAmong(suspects.filter((e) => !isNeeded.has(e)));
      const ends: number[] = [];
      for (const { run } of runs) {
        if (run.some((e) => plan.has[e] === 0)) continue;
        if (run.some((e) => this.isLastWay(e)) || !this.removeIfNeedless(run)) for (const e of run) isNeeded.add(e);
        else for (const v of this.endsOf(run)) ends.push(v);
        yield;
      }
      suspects = this.builtAround(ends, SEARCH.prunedEdges);
    }
  }

  /** Removes what gains least for its price until the plan fits. What is `spared` goes last. */
  *trim(limit: number, spared?: Set<number>): Generator<void> {
    const { plan, random } = this;
    const { built } = plan;
    while (plan.price > limit && built.length > 0) {
      const sample = Array.from({ length: SEARCH.comparedRuns }, () => built.items[random.below(built.length)]);
      let [worst, least]: [number[], number] = [[], Infinity];
      for (const { run } of this.runsAmong(sample)) {
        const worth = spared?.has(run[0]) ? Infinity : this.worthOf(run);
        if (!(worth > least)) [worst, least] = [run, worth];
        yield;
      }
      plan.remove(worst);
      yield* this.prune(this.builtAround(this.endsOf(worst), SEARCH.prunedEdges));
    }
  }

  endsOf(edges: readonly number[]): number[] {
    const { ends } = this.plan.instance.graph;
    return edges.flatMap((e) => [ends[2 * e], ends[2 * e + 1]]);
  }

  private runsAmong(edges: readonly number[]): { run: number[]; price: number }[] {
    const { prices } = this.plan.instance;
    const isListed = new Set<number>();
    const runs = [];
    for (const edge of edges) {
      this.operations += 40;
      if (isListed.has(edge) || this.plan.has[edge] === 0) continue;
      const run = this.runOf(edge);
      for (const e of run) isListed.add(e);
      runs.push({ run, price: run.reduce((sum, e) => sum + prices[e], 0) });
    }
    return runs.sort((a, b) => b.price - a.price);
  }

  /** Whether a site at one of its ends has no edge to spare. */
  private isLastWay(e: number): boolean {
    const { plan } = this;
    const { graph, ways, cases } = plan.instance;
    const hasNoSpare = (v: number): boolean =>
      plan.isGained(v) && plan.degree[v] <= (cases.hangsOnBridge[v] === 1 ? 1 : ways[v]);
    return hasNoSpare(graph.ends[2 * e]) || hasNoSpare(graph.ends[2 * e + 1]);
  }

  private removeIfNeedless(run: number[]): boolean {
    const { plan } = this;
    plan.begin();
    plan.remove(run);
    const isNeedless = !plan.hasLostSite;
    if (isNeedless) plan.keep();
    else plan.undo();
    return isNeedless;
  }

  /** The weight that goes with it, for the money that comes free. Half of each edge at a vertex whose level falls counts as free too. */
  private worthOf(run: number[]): number {
    const { plan } = this;
    const { graph, prices } = plan.instance;
    const { gain, price } = plan;
    plan.begin();
    plan.remove(run);
    let freed = price - plan.price;
    plan.forEachChangedLevel((v) => {
      if (plan.isGained(v)) return;
      for (let arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        freed += (plan.has[graph.arcEdge[arc]] * prices[graph.arcEdge[arc]]) / 2;
      }
    });
    const lost = gain - plan.gain;
    plan.undo();
    return freed > 0 ? lost / freed : Infinity;
  }
}
