// Sequences of steps that build a plan. A greedy one cannot see what a step leads to, so its steps are put in order again.
import type { Greedy, Step } from './greedy';
import { type PricedStep, orderSteps } from './precedence';
import type { ORDER } from './tuning';

export type Sequence = (Step & PricedStep)[];

/** The sum of each site's weight times the money that is spent before it is served. The less, the better. */
export function delayOf(sequence: Sequence): number {
  let spent = 0;
  return sequence.reduce((delay, { price, weight }) => delay + weight * (spent += price), 0);
}

/** At most `most` runs, none of them empty. */
export function evenRuns<Item>(items: Item[], most: number): Item[][] {
  const count = Math.min(most, items.length);
  const startOf = (run: number): number => Math.floor((run * items.length) / count);
  return Array.from({ length: count }, (_, run) => items.slice(startOf(run), startOf(run + 1)));
}

/** Each method leaves the greedy's plan with nothing built. The work is near-linear. */
export class Sequencer {
  private readonly sites: number[];

  constructor(
    private readonly greedy: Greedy,
    private readonly tuning: typeof ORDER,
  ) {
    this.sites = greedy.openSites();
  }

  /** The better of a greedy sequence and one that goes outwards from the hubs. */
  best(): Sequence {
    const greedy = this.improve(this.start(this.tuning.comparingWork));
    const outward = this.mayTryMore ? this.improve(this.start(0)) : greedy;
    return delayOf(outward) < delayOf(greedy) ? outward : greedy;
  }

  private get mayTryMore(): boolean {
    return this.greedy.operations < this.tuning.mostWork;
  }

  /** Takes the best step for as long as `comparingWork` lasts, and then goes outwards from site to site. */
  private start(comparingWork: number): Sequence {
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
      if (greedy.plan.isOpen(site) && hasWork()) steps.push(greedy.take(() => greedy.serve(site, Infinity))[0].edges);
    }
    const rest = evenRuns(this.missingEdges(), this.tuning.lateRuns);
    greedy.plan.undo();
    return this.replay(steps, rest);
  }

  /** Those that the plan lacks, breadth first from the hubs. */
  private missingEdges(): number[] {
    const { has, instance } = this.greedy.plan;
    const { vertexCount, firstArc, arcHead, arcEdge } = instance.graph;
    const [isListed, isSeen] = [has.slice(), new Uint8Array(vertexCount)];
    const [edges, queue]: number[][] = [[], [...instance.hubs]];
    for (const v of queue) {
      if (isSeen[v] === 1) continue;
      isSeen[v] = 1;
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        if (isSeen[arcHead[arc]] === 0) queue.push(arcHead[arc]);
        if (isListed[arcEdge[arc]] === 0) edges.push(arcEdge[arc]);
        isListed[arcEdge[arc]] = 1;
      }
    }
    return edges;
  }

  private improve(sequence: Sequence): Sequence {
    for (let round = 0; round < this.tuning.reorderings && sequence.length > 2 && this.mayTryMore; round++) {
      const reordered = this.replay(orderSteps(sequence).map((step) => sequence[step].edges));
      if (!(delayOf(reordered) < delayOf(sequence))) break;
      sequence = reordered;
    }
    return sequence;
  }

  /** Finds whom each step really serves. One that serves no one goes into the next. */
  private replay(steps: number[][], lastSteps: number[][] = []): Sequence {
    const { greedy } = this;
    const { plan } = greedy;
    const { graph, prices, weights } = plan.instance;
    const lastStepAt = new Int32Array(graph.vertexCount).fill(-1);
    const sequence: Sequence = [];
    let [edges, touched]: number[][] = [[], []];
    plan.begin();
    for (const added of this.paced(steps, lastSteps)) {
      const [step, changed] = greedy.take(() => plan.add(added));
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

  /** The steps one by one while the pass has work left, and the others in a few runs. */
  private *paced(steps: number[][], lastSteps: number[][]): Generator<number[]> {
    const hasWork = this.startPass();
    let next = 0;
    while (next < steps.length && hasWork()) yield steps[next++];
    for (const run of evenRuns(steps.slice(next), this.tuning.lateRuns)) yield run.flat();
    yield* lastSteps;
  }

  /** Returns whether the pass still has work left. */
  private startPass(): () => boolean {
    const { greedy, tuning } = this;
    const until = greedy.operations + tuning.passWork + tuning.passWorkPerEdge * greedy.plan.has.length;
    return () => greedy.operations < until;
  }
}
