import type { EdgeMask } from '../../graph/graph';
import type { OpenBlock } from '../../strategy/strategy';
import { gather, restrictAnswer } from '../kernels/kernel';
import { Cities } from '../tours/cities';
import { greedyTour } from '../tours/greedy-tour';
import { LinKernighan } from '../tours/lin-kernighan';
import { Neighbours } from '../tours/neighbours';
import type { Method, Rounds, Workbench } from '../workbench';

const FEWEST_CITIES = 8;
/** With more existing links than this for each vertex, a good answer is far from a tour. */
const MOST_EXISTING = 0.25;
/** A turn's work: this much for each vertex, or this share of the turns so far. */
const OPERATIONS_PER_VERTEX = 600;
const TURN_SHARE = 0.1;
const OPERATIONS_PER_PAUSE = 20_000;

/**
 * Where any pair may be joined, the best answer is a tour or close to one, and st-orders are weak on long rings. This
 * keeps a tour of its own, and crosses it with the block's answer, so that what rounds have gained on an earlier tour
 * stays.
 */
export class Touring implements Method {
  readonly leastShare = 1;
  private search: LinKernighan | undefined;
  private hint: Float32Array | undefined;

  /** Nothing where tours are of no use. */
  static of(block: OpenBlock): Touring | undefined {
    const { graph, costs, pairs } = block;
    if (pairs === undefined || costs === undefined) return undefined;
    const { ends } = graph;
    const existing = costs.filter((cost, e) => cost === 0 && pairs.distance(ends[2 * e], ends[2 * e + 1]) > 0);
    if (existing.length > MOST_EXISTING * graph.vertexCount) return undefined;
    const cities = new Cities(graph, costs, pairs);
    return cities.count < FEWEST_CITIES ? undefined : new Touring(block, cities);
  }

  private constructor(
    private readonly block: OpenBlock,
    private readonly cities: Cities,
  ) {}

  isReady(): boolean {
    return true;
  }

  *turn(bench: Workbench): Rounds {
    const { vertexCount } = this.block.graph;
    const isFirst = this.search === undefined;
    const search = this.prepare(bench);
    const { saved } = search;
    const allowance = Math.max(OPERATIONS_PER_VERTEX * vertexCount, TURN_SHARE * search.operations);
    const until = isFirst ? 0 : search.operations + allowance;
    for (let isDescending = isFirst; isDescending || search.operations < until; yield) {
      const before = search.operations;
      do {
        if (isDescending) isDescending = search.descend();
        else search.kick();
      } while (search.operations < before + Math.min(OPERATIONS_PER_PAUSE, 10 * vertexCount));
      bench.charge(search.operations - before);
    }
    if (isFirst || search.saved > saved) yield* this.offer(bench, search.tour.vertexAt);
  }

  private prepare(bench: Workbench): LinKernighan {
    const { answer, hint } = this.block;
    if (this.search !== undefined && hint === this.hint) return this.search;
    this.hint = hint;
    const { poll } = bench.kernel;
    const { graph, edges } = this.cities.roads(this.block.graph, poll);
    const costs = gather(this.block.costs!, edges);
    const neighbours = new Neighbours(graph, costs, this.cities, hint && gather(hint, edges), poll);
    bench.charge(20 * graph.edgeCount);
    const kept = restrictAnswer({ freeCount: edges.length, parentEdge: edges }, answer);
    this.search ??= new LinKernighan(greedyTour(graph, costs, kept, poll), neighbours, bench.random);
    this.search.neighbours = neighbours;
    return this.search;
  }

  private *offer(bench: Workbench, order: Int32Array): Rounds {
    const { block } = this;
    const edges = block.addPairs!(this.cities.pairsAlong(order));
    const { graph, costs, survive, answer } = block;
    const tour: EdgeMask = Uint8Array.from(costs!, (cost) => Number(cost === 0));
    for (const e of edges) tour[e] = 1;
    block.offerAnswer(tour);
    const whole = { graph, freeCount: graph.edgeCount, costs, survive, poll: bench.kernel.poll };
    block.offerAnswer(yield* bench.cross(whole, tour.slice(), answer));
  }
}
