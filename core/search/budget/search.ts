import type { Random } from '../../graph/random';
import { Plan } from '../../problem/budget/plan';
import type { BudgetHint, OpenBudget, Purchase } from '../../strategy/open-budget';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import { type Aim, Greedy } from './greedy';
import { neededEdges } from './prune-plan';
import { Trimmer } from './trimmer';
import { GREEDY, MICROSECONDS_PER_OPERATION, SEARCH } from './tuning';

/** Sums of prices differ in their last digits with the order of adding. */
const SUMMING_ERROR = 1e-14;
/** A move draws new lengths for at most so many edges. */
const DRAWN_LENGTHS = 300;

/** A task that can pause at each of its yields. */
type Task = Generator<unknown>;

/** Annealing on plans within a budget. A move forces a site in or takes links out, and then spends what is left greedily. */
export class BudgetSearch {
  private plan!: Plan;
  private greedy!: Greedy;
  private trimmer!: Trimmer;
  /** The sites that the existing links do not serve, and the edges that could help them. */
  private readonly sites: number[];
  private edges!: number[];
  private readonly limit: number;
  /** The operations that have been reported as work. */
  private reported = 0;
  private followedHint: BudgetHint | undefined;
  /** The best plan as the search last saw it. If the LP has found another, the search goes on from that. */
  private knownBest: Purchase | undefined;

  constructor(
    private readonly open: OpenBudget,
    private readonly random: Random,
  ) {
    this.limit = open.limit * (1 + SUMMING_ERROR);
    this.setUp();
    this.sites = this.greedy.openSites();
  }

  /** Offers the greedy plan. False if that was cut short. */
  findFirstAnswer(poll: () => void): boolean {
    const isWhole = this.runUpTo(GREEDY.mostFirstAnswerWork, this.spendAll(), poll);
    this.offer();
    return isWhole;
  }

  /** Offers what is left of these edges within the limit, with the rest of the money spent. */
  startFrom(edges: Int32Array, poll: () => void): void {
    this.open.offerPlan(edges);
    this.runUpTo(GREEDY.mostFirstAnswerWork, this.fit(edges), poll);
    this.offer();
  }

  /** Leaves no edge in the best plan that could be dropped. */
  pruneBest(): void {
    const plan = new Plan(this.open.instance);
    plan.add(this.open.best.edges);
    this.open.offerPlan(neededEdges(plan));
  }

  /** The least price that it finds for serving any one more site. */
  priceOfFirstStep(): number {
    this.setUp();
    const { plan, greedy, trimmer } = this;
    let least = Infinity;
    for (const site of this.sites) {
      if (least < Infinity && this.operations > GREEDY.mostFirstAnswerWork) break;
      plan.begin();
      if (greedy.serve(site, least)) {
        Array.from(trimmer.prune([...plan.built.view()]));
        least = Math.min(least, this.exactPrice());
        this.offer();
      }
      plan.undo();
    }
    return least;
  }

  /** It ends after so many moves, or so many fruitless returns to the best plan. */
  *run(mostMoves: number, mostReturns: number): Work {
    const { open } = this;
    const patience = SEARCH.patiencePerSite * this.sites.length;
    this.setUp();
    for (let [moves, idle, isStuck] = [0, 0, false]; moves < mostMoves && idle < mostReturns * patience; moves++) {
      const { best } = open;
      if (open.instance !== this.plan.instance) this.setUp();
      if (best !== this.knownBest || idle % patience === patience - 1) this.load(best.edges);
      // A large plan would drift far below its best if it were heated while it still gains.
      isStuck ||= idle >= patience;
      const heat = isStuck ? 1 - (idle % patience) / patience : 0;
      const task = open.hint !== this.followedHint && moves % 2 === 0 ? this.follow(open.hint!) : this.move(heat);
      while (!task.next().done) if (this.operations > this.reported + OPERATIONS_PER_PAUSE) yield this.takeWork();
      this.knownBest = best;
      const before = open.best;
      this.offer();
      if (open.best !== before) this.knownBest = open.best;
      idle = open.best === best ? idle + 1 : 0;
      yield this.takeWork();
    }
  }

  private get operations(): number {
    return this.greedy.operations + this.trimmer.operations;
  }

  private setUp(): void {
    const { instance } = this.open;
    this.plan = new Plan(instance);
    this.greedy = new Greedy(this.plan);
    this.trimmer = new Trimmer(this.plan, this.random);
    this.edges = [...instance.exists.keys()].filter((e) => this.open.isOfUse(e));
    this.reported = -40 * instance.graph.edgeCount;
    this.knownBest = undefined;
  }

  private *spendAll(): Task {
    yield* this.greedy.fill(this.sites.concat(this.edges.map((e) => ~e)), this.limit);
    const { price } = this.plan;
    yield* this.pruneAll();
    if (this.plan.price < price) yield* this.spendAll();
  }

  private *fit(edges: Int32Array): Task {
    this.load(edges.filter((e) => this.open.units.costs[e] < Infinity));
    yield* this.pruneAll();
    yield* this.trimmer.trim(this.limit);
    yield* this.spendAll();
  }

  /** `heat` is from 0 to 1. */
  private *move(heat: number): Task {
    const { plan, trimmer, random, limit } = this;
    const before = this.worth();
    const temperature = (heat * SEARCH.temperature * plan.gain) / Math.max(1, plan.built.length);
    const rate = plan.price > 0 ? (SEARCH.worthOfSavings * plan.gain) / plan.price : 0;
    this.drawLengths();
    plan.begin();
    const forced = new Set(random.below(2) === 0 ? this.force() : []);
    if (forced.size > 0) yield* this.pruneChanges();
    if (forced.size === 0 || (plan.price > limit && random.below(2) === 0)) this.ruin();
    if (random.below(3) === 0) yield* this.pruneChanges();
    yield* trimmer.trim(limit, forced);
    yield* this.refill();
    const rise = plan.gain - before.gain - rate * (plan.price - before.price);
    const isBest = plan.gain > before.gain && plan.price <= limit;
    if (isBest || rise >= temperature * Math.log(1 - random.fraction())) plan.keep();
    else {
      this.offer();
      plan.undo();
    }
  }

  /** Rounds the relaxation at a random threshold, and mends that along the edges that it favours. */
  private *follow(hint: BudgetHint): Task {
    const { plan, greedy, random, limit } = this;
    const { prices } = plan.instance;
    const [kept, { gain }] = [plan.built.toArray(), plan];
    const threshold = 0.1 + 0.8 * random.fraction();
    this.followedHint = hint;
    this.load(Int32Array.from(this.edges.filter((e) => hint.edges[e] > threshold)));
    for (const e of this.edges) greedy.lengths[e] = prices[e] * (1 - 0.95 * (hint.edges[e] ?? 0));
    this.trimmer.operations += 5 * this.edges.length;
    for (const site of this.sites) {
      if (hint.sites[site] <= threshold || !plan.isOpen(site)) continue;
      greedy.serve(site, limit);
      yield;
    }
    yield* this.pruneAll();
    yield* this.trimmer.trim(limit);
    plan.begin();
    yield* this.refill(this.sites.filter((site) => hint.sites[site] > 0 && plan.isOpen(site)));
    plan.keep();
    greedy.lengths.set(prices);
    if (plan.gain >= gain) return;
    this.offer();
    this.load(kept);
  }

  /** Takes a random step, whatever it costs. Returns its edges. */
  private force(): number[] {
    const { plan } = this;
    for (let trials = 0; trials < SEARCH.farSites; trials++) {
      plan.begin();
      if (this.greedy.attempt(this.randomAim(), plan.price + this.limit) > 0) {
        const edges = plan.changedEdges();
        plan.keep();
        return edges;
      }
      plan.undo();
    }
    return [];
  }

  /** Removes a few runs that lie near each other. */
  private ruin(): void {
    const { plan, trimmer, random } = this;
    if (plan.built.length === 0) return;
    let edge: number | undefined = plan.built.items[random.below(plan.built.length)];
    for (let left = 1 + random.below(SEARCH.mostRemoved); left > 0 && edge !== undefined; left--) {
      const run = trimmer.runOf(edge);
      plan.remove(run);
      // Else the same links would come back.
      for (const e of run) this.greedy.lengths[e] *= 1 + random.below(3);
      const near = trimmer.builtAround(trimmer.endsOf(run), 2 * left);
      edge = near.length > 0 ? near[random.below(near.length)] : plan.built.view()[random.below(plan.built.length)];
    }
  }

  /** Spends what is left, and then what that makes needless. */
  private *refill(more: Aim[] = []): Task {
    const { plan, greedy } = this;
    for (let passes = 0; passes < 3; passes++) {
      const near = greedy.sitesAround(this.changedVertices(), SEARCH.nearSites);
      const far = Array.from({ length: SEARCH.farSites }, () => this.randomAim());
      yield* greedy.fill([...new Set([...more, ...near, ...far])], this.limit, SEARCH.nearSites);
      const { price } = plan;
      yield* this.pruneChanges();
      if (plan.price === price) return;
    }
  }

  private pruneChanges(): Task {
    return this.trimmer.prune(this.trimmer.builtAround(this.changedVertices(), SEARCH.prunedEdges));
  }

  private pruneAll(): Task {
    return this.trimmer.prune([...this.plan.built.view()]);
  }

  /** The ends of the edges that the present trial has changed, the latest first. */
  private changedVertices(): number[] {
    return this.trimmer.endsOf(this.plan.changedEdges().reverse());
  }

  private randomAim(): Aim {
    const { sites, edges, random } = this;
    return edges.length > 0 && random.below(4) === 0
      ? ~edges[random.below(edges.length)]
      : sites[random.below(sites.length)];
  }

  private drawLengths(): void {
    const { edges, random } = this;
    const { prices } = this.plan.instance;
    const [first, count] = [random.below(edges.length), Math.min(edges.length, DRAWN_LENGTHS)];
    for (let i = 0; i < count; i++) {
      const e = edges[(first + i) % edges.length];
      this.greedy.lengths[e] = prices[e] * (1 - SEARCH.noise * random.fraction());
    }
    this.trimmer.operations += 500 + 2 * count;
  }

  private load(edges: Int32Array): void {
    const { plan } = this;
    plan.remove(plan.built.toArray());
    plan.gain = plan.price = 0;
    plan.add(edges);
  }

  private worth(): Pick<Plan, 'gain' | 'price'> {
    return { gain: this.plan.gain, price: (this.plan.price = this.exactPrice()) };
  }

  private exactPrice(): number {
    const { built, instance } = this.plan;
    return built.view().reduce((sum, e) => sum + instance.prices[e], 0);
  }

  private offer(): void {
    const { plan, open } = this;
    const { ofWeight } = open.units;
    const tolerance = open.units.toleranceAt(open.best.gain);
    // Only a plan that may be better is worth the judging. Rounding up gives each site at most one unit more than `plan.gain` has.
    const margin = ofWeight.decimals === 0 && tolerance === 0 ? 0.5 : Math.min(this.sites.length, tolerance) + 0.5;
    const lead = ofWeight.stretch(plan.gain) - open.best.gain;
    const mayBeBetter = lead > 0.5 || (lead > -margin && plan.price < open.best.price * (1 - SUMMING_ERROR));
    if (mayBeBetter || (lead > -margin && plan.built.length < open.best.edges.length))
      open.offerPlan(plan.built.toArray());
  }

  /** False if the task was broken off. */
  private runUpTo(operations: number, task: Task, poll: () => void): boolean {
    const start = this.operations;
    for (let nextPoll = start; !task.next().done;) {
      if (this.operations < nextPoll) continue;
      if (this.operations > start + operations) return false;
      poll();
      nextPoll = this.operations + OPERATIONS_PER_PAUSE;
    }
    return true;
  }

  private takeWork(): number {
    const work = (this.operations - this.reported) * MICROSECONDS_PER_OPERATION;
    this.reported = this.operations;
    return work;
  }
}
