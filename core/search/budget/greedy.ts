import FlatQueue from 'flatqueue';
import { IntList } from '../../graph/int-list';
import { Pacer } from '../../graph/pacer';
import { CUT_OFF, SAFE } from '../../problem/budget/levels';
import type { Plan } from '../../problem/budget/plan';
import { CONNECTED } from '../../problem/requirement';
import { PathFinder, type Sharing } from '../sites/paths';
import { GREEDY } from './tuning';

/** Links that are of use once they are all built. */
export interface Step {
  readonly edges: number[];
  /** The sites that it serves. */
  readonly sites: number[];
}

/** What a step is for: the site that it is to serve, or ~edge for a step that builds just that edge. */
export type Aim = number;

/** Takes steps by the most weight for the money. The weight is all that a step serves, and not just its aim's. */
export class Greedy {
  /** What each edge that the plan lacks counts for on a path. The caller may change them between steps. */
  readonly lengths: Float64Array;
  private readonly paths: PathFinder;
  /** A site's two ways may share the cut vertices and bridges that all the links have. */
  private readonly sharing: Sharing;
  private walked = 0;
  private readonly queue = new FlatQueue<Aim>();
  /** What each aim in the queue was last found to be worth. Its other entries are out of date. */
  private readonly worthOf = new Map<Aim, number>();
  private readonly near = new IntList();
  private readonly isNear: Uint8Array;

  constructor(readonly plan: Plan) {
    const { graph, prices, cases, nodesFail } = plan.instance;
    this.lengths = prices.slice();
    this.paths = new PathFinder({ graph, isFree: plan.has, weights: this.lengths }, new Pacer());
    this.sharing = { nodesFail, nextShared: (v) => cases.top[v], sharesEdge: (v, w) => cases.isBridgeUp(v, w) };
    this.isNear = new Uint8Array(plan.level.length);
  }

  get operations(): number {
    return this.walked + 13 * this.paths.settledVertices + 3 * this.paths.scannedArcs + this.plan.component.operations;
  }

  /** The open sites, by how few edges lie between them and what is safe. */
  openSites(): number[] {
    const { level } = this.plan;
    return this.sitesAround(
      [...level.keys()].filter((v) => level[v] === SAFE),
      Infinity,
      true,
    );
  }

  /** Takes steps until none fits the limit. It yields each step that it takes, and undefined between two trials. */
  *fill(aims: readonly Aim[], limit: number, neighbours: number = GREEDY.neighbours): Generator<Step | undefined> {
    const { plan, queue, worthOf } = this;
    queue.clear();
    worthOf.clear();
    let [tried, dueAt] = [0, this.operations + GREEDY.firstWork];
    for (; ; yield) {
      if (tried < aims.length && (queue.length === 0 || this.operations < dueAt)) {
        this.rate(aims[tried++], limit);
        continue;
      }
      if (queue.length === 0) return;
      const [listed, aim] = [-queue.peekValue()!, queue.pop()!];
      if (listed !== worthOf.get(aim)) continue;
      worthOf.delete(aim);
      plan.begin();
      const worth = this.attempt(aim, limit);
      if (worth === 0 || worth < GREEDY.keptWorth * -(queue.peekValue() ?? 0)) {
        plan.undo();
        this.list(aim, worth);
        continue;
      }
      const [step, changed] = this.describeTrial();
      plan.keep();
      yield step;
      dueAt = this.operations + GREEDY.laterWork;
      for (const site of this.sitesAround(changed, neighbours)) if (this.operations < dueAt) this.rate(site, limit);
      dueAt += GREEDY.laterWork;
    }
  }

  /** Adds the cheapest paths until the site is served. False, with some added perhaps, if one would be longer than `most`. */
  serve(site: number, most: number): boolean {
    const { plan, paths } = this;
    const { ways, risksOf } = plan.instance;
    const isTarget = (v: number): boolean => plan.level[v] >= ways[site];
    for (let risk = -1; plan.isOpen(site); risk = plan.component.blame[site]) {
      const hasFailed = risk < 0 ? undefined : (e: number): boolean => risksOf[e]?.includes(risk) === true;
      const isFound =
        ways[site] === CONNECTED || hasFailed
          ? paths.findPath(site, isTarget, most, hasFailed)
          : paths.findPair(site, plan.level, this.sharing, most);
      if (!isFound) return false;
      plan.add(paths.edges.view());
    }
    return true;
  }

  /** Makes a change whatever it is worth. Returns it as a step, with the vertices whose level it changed. */
  take(change: () => void): [Step, changed: number[]] {
    this.plan.begin();
    change();
    const trial = this.describeTrial();
    this.plan.keep();
    return trial;
  }

  /** Takes the step, and returns its weight for the money. If it fails, that is 0, and the caller has to undo what was built. */
  attempt(aim: Aim, limit: number): number {
    const { plan } = this;
    const { graph, prices } = plan.instance;
    const { price, gain, level } = plan;
    this.walked += 30;
    if (aim >= 0) {
      if (!plan.isOpen(aim) || !this.serve(aim, limit - price)) return 0;
    } else {
      const [one, other] = [level[graph.ends[2 * ~aim]], level[graph.ends[2 * ~aim + 1]]];
      if (one + other === CUT_OFF || one + other === 2 * SAFE || price + prices[~aim] > limit) return 0;
      plan.add([~aim]);
    }
    if (plan.price > limit || (aim < 0 && plan.gain === gain)) return 0;
    // Beside a far larger sum, a step's weight or price may not show.
    return Math.min(Number.MAX_VALUE, Math.max(Number.MIN_VALUE, (plan.gain - gain) / (plan.price - price) || 0));
  }

  /** Up to `most` open sites, the fewest edges away first. Unless it `goesFar`, it gives up early where sites are rare. */
  sitesAround(seeds: readonly number[], most: number, goesFar: boolean = false): number[] {
    const { plan, near, isNear } = this;
    const { firstArc, arcHead } = plan.instance.graph;
    const sites: number[] = [];
    const visit = (v: number): void => {
      if (isNear[v] === 1) return;
      isNear[v] = 1;
      near.push(v);
    };
    seeds.forEach(visit);
    const mostVisits = goesFar ? Infinity : seeds.length + 30 * most;
    for (let i = 0; i < near.length && i < mostVisits && sites.length < most; i++) {
      const v = near.items[i];
      if (plan.isOpen(v)) sites.push(v);
      this.walked += 2 + firstArc[v + 1] - firstArc[v];
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++)
        if (plan.level[arcHead[arc]] !== SAFE) visit(arcHead[arc]);
    }
    while (near.length > 0) isNear[near.pop()] = 0;
    return sites;
  }

  private rate(aim: Aim, limit: number): void {
    this.plan.begin();
    const worth = this.attempt(aim, limit);
    this.plan.undo();
    this.list(aim, worth);
  }

  private list(aim: Aim, worth: number): void {
    if (worth === 0) return;
    this.worthOf.set(aim, worth);
    this.queue.push(aim, -worth);
  }

  private describeTrial(): [Step, changed: number[]] {
    const { plan } = this;
    const { ways } = plan.instance;
    const changed: number[] = [];
    const served = new Set<number>();
    plan.forEachChangedLevel((v, old) => {
      changed.push(v);
      if (old < ways[v] && !plan.isOpen(v)) served.add(v);
    });
    return [{ edges: plan.changedEdges(), sites: [...served] }, changed];
  }
}
