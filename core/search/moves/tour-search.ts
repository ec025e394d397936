import type { EdgeMask } from '../../graph/graph';
import type { OpenBlock } from '../../strategy/strategy';
import { gather, restrictAnswer } from '../kernels/kernel';
import type { SearchState } from '../search-state';
import { Cities } from '../tours/cities';
import { greedyTour } from '../tours/greedy-tour';
import { LinKernighan } from '../tours/lin-kernighan';
import { Neighbours } from '../tours/neighbours';
import { TUNING } from '../tuning';
import type { Move, Rounds } from './move';

const { fewestCities, mostExisting, operationsPerVertex, turnShare } = TUNING.tour;
const OPERATIONS_PER_PAUSE = 20_000;

/**
 * Where any pair may be joined, the best answer is a tour or close to one, and st-orders are weak on long rings. This
 * keeps a tour of its own, and crosses it with the block's answer, so that what rounds have gained on an earlier tour
 * stays.
 */
export class TourSearch implements Move<SearchState> {
  readonly minShare = TUNING.minShare.tour;
  private search: LinKernighan | undefined;
  private hint: Float32Array | undefined;

  /** Nothing where tours are of no use. */
  static of(block: OpenBlock): TourSearch | undefined {
    const { graph, costs, pairs } = block;
    if (pairs === undefined || costs === undefined) return undefined;
    const { ends } = graph;
    const existing = costs.filter((cost, e) => cost === 0 && pairs.distance(ends[2 * e], ends[2 * e + 1]) > 0);
    if (existing.length > mostExisting * graph.vertexCount) return undefined;
    const cities = new Cities(graph, costs, pairs);
    return cities.count < fewestCities ? undefined : new TourSearch(block, cities);
  }

  private constructor(
    private readonly block: OpenBlock,
    private readonly cities: Cities,
  ) {}

  isReady(): boolean {
    return true;
  }

  *run(state: SearchState): Rounds {
    const { vertexCount } = this.block.graph;
    const isFirst = this.search === undefined;
    const search = this.prepare(state);
    const { saved } = search;
    const allowance = Math.max(operationsPerVertex * vertexCount, turnShare * search.operations);
    const until = isFirst ? 0 : search.operations + allowance;
    for (let isDescending = isFirst; isDescending || search.operations < until; yield) {
      const before = search.operations;
      do {
        if (isDescending) isDescending = search.descend();
        else search.kick();
      } while (search.operations < before + Math.min(OPERATIONS_PER_PAUSE, 10 * vertexCount));
      state.countWork(search.operations - before);
    }
    if (isFirst || search.saved > saved) yield* this.offer(state, search.tour.vertexAt);
  }

  private prepare(state: SearchState): LinKernighan {
    const { answer, hint } = this.block;
    if (this.search !== undefined && hint === this.hint) return this.search;
    this.hint = hint;
    const { poll } = state.kernel;
    const { graph, edges } = this.cities.roads(this.block.graph, poll);
    const costs = gather(this.block.costs!, edges);
    const neighbours = new Neighbours(graph, costs, this.cities, hint && gather(hint, edges), poll);
    state.countWork(20 * graph.edgeCount);
    const kept = restrictAnswer({ freeCount: edges.length, parentEdge: edges }, answer);
    this.search ??= new LinKernighan(greedyTour(graph, costs, kept, poll), neighbours, state.random);
    this.search.neighbours = neighbours;
    return this.search;
  }

  private *offer(state: SearchState, order: Int32Array): Rounds {
    const { block } = this;
    const edges = block.addPairs!(this.cities.pairsAlong(order));
    const { graph, costs, survive, answer } = block;
    const tour: EdgeMask = Uint8Array.from(costs!, (cost) => Number(cost === 0));
    for (const e of edges) tour[e] = 1;
    block.offerAnswer(tour);
    const whole = { graph, freeCount: graph.edgeCount, costs, survive, poll: state.kernel.poll };
    block.offerAnswer(yield* state.cross(whole, tour.slice(), answer));
  }
}
