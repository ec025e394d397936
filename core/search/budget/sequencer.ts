// Sequences of steps that build a plan. A greedy one cannot see what a step leads to, so its steps are put in order again.
import type { Greedy, Step } from './greedy';
import { type Job, orderJobs } from './precedence';
import type { ORDER } from './tuning';

export type Sequence = (Step & Job)[];

/** The sum of each site's weight times the money that is spent before it is served. The less, the better. */
export function delayOf(sequence: Sequence): number {
  let spent = 0;
  return sequence.reduce((delay, { price, weight }) => delay + weight * (spent += price), 0);
}

/** Each method leaves the greedy's plan with nothing built. */
export class Sequencer {
  private readonly sites: number[];

  constructor(
    private readonly greedy: Greedy,
    private readonly tuning: typeof ORDER,
  ) {
    this.sites = greedy.openSites();
  }

  /** Takes the best step for as long as `comparingWork` lasts, and then goes outwards from site to site. */
  start(comparingWork: number): Sequence {
    const { greedy } = this;
    const steps: number[][] = [];
    greedy.plan.begin();
    const comparesUntil = greedy.operations + comparingWork;
    for (const step of greedy.fill(this.sites, Infinity)) {
      if (step !== undefined) steps.push(step.edges);
      if (greedy.operations > comparesUntil) break;
    }
    const hasWork = this.startPass();
    for (const site of greedy.openSites()) {
      if (greedy.plan.isOpen(site) && hasWork())
        steps.push(greedy.take(() => greedy.ways.serve(site, Infinity))[0].edges);
    }
    const rest = [...greedy.plan.has.keys()].filter((e) => greedy.plan.has[e] === 0);
    greedy.plan.undo();
    return this.replay([...steps, rest]);
  }

  improve(sequence: Sequence): Sequence {
    for (let round = 0; round < this.tuning.reorderings && sequence.length > 2; round++) {
      const reordered = this.replay(orderJobs(sequence).map((step) => sequence[step].edges));
      if (!(delayOf(reordered) < delayOf(sequence))) break;
      sequence = reordered;
    }
    return sequence;
  }

  /** Finds whom each step really serves. One that serves no one goes into the next, as do all once the work is used up. */
  private replay(steps: number[][]): Sequence {
    const { greedy } = this;
    const { plan } = greedy;
    const { graph, prices, weights } = plan.instance;
    const lastStepAt = new Int32Array(graph.vertexCount).fill(-1);
    const sequence: Sequence = [];
    const hasWork = this.startPass();
    let [edges, touched]: number[][] = [[], []];
    plan.begin();
    for (let from = 0, to = 0; from < steps.length; from = to) {
      to = hasWork() ? from + 1 : steps.length;
      const [step, changed] = greedy.take(() => plan.add(steps.slice(from, to).flat()));
      for (const e of step.edges) edges.push(e);
      for (const v of changed) touched.push(v);
      if (step.sites.length === 0) continue;
      const needs = new Set<number>();
      for (const v of touched) {
        for (let arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++)
          if (plan.has[graph.arcEdge[arc]] === 1) needs.add(lastStepAt[graph.arcHead[arc]]);
      }
      needs.delete(-1);
      for (const v of touched) lastStepAt[v] = sequence.length;
      const weight = step.sites.reduce((sum, site) => sum + weights[site], 0);
      const price = edges.reduce((sum, e) => sum + prices[e], 0);
      sequence.push({ edges, sites: step.sites, weight, price, needs: [...needs] });
      [edges, touched] = [[], []];
    }
    plan.undo();
    return sequence;
  }

  /** Returns whether the pass still has work left. */
  private startPass(): () => boolean {
    const { greedy, tuning } = this;
    const until = greedy.operations + tuning.workPerEdge * greedy.plan.has.length;
    return () => greedy.operations < until;
  }
}
