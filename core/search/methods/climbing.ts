import { Pacer } from '../../graph/pacer';
import type { Schedule } from '../schedule';
import { eliminate } from '../tree/elimination';
import { TreeSearch } from '../tree/tree-search';
import type { Method, Rounds, Workbench } from '../workbench';

/** Rounds find the optimum of a smaller kernel sooner, and a larger one would take too much memory. */
const FEWEST_VERTICES = 300;
const MOST_VERTICES = 300_000;
/** The search gives nothing until it ends, so some rounds come first. */
const ROUNDS_BEFORE = 40;
/** A kernel's first vertices lie close together. Most graphs are too wide already there. */
const SAMPLE = 1000;
const ELIMINATION_OPERATIONS_PER_VERTEX = 600;

/**
 * Solves a kernel that is nearly a tree outright, in a single turn. Rounds are weak there: a better answer may differ
 * all the way down a branch.
 */
export class Climbing implements Method {
  readonly leastShare = 1;
  private isUntried: boolean;

  constructor(
    vertexCount: number,
    private readonly schedule: Schedule,
  ) {
    this.isUntried = vertexCount >= FEWEST_VERTICES && vertexCount <= MOST_VERTICES;
  }

  isReady(): boolean {
    return this.isUntried && this.schedule.rounds >= ROUNDS_BEFORE;
  }

  *turn(bench: Workbench): Rounds {
    const { kernel } = bench;
    const { vertexCount } = kernel.graph;
    const pacer = new Pacer(kernel.poll);
    this.isUntried = false;
    bench.operations += ELIMINATION_OPERATIONS_PER_VERTEX * Math.min(vertexCount, SAMPLE);
    if (vertexCount > SAMPLE && eliminate(kernel.graph, SAMPLE, pacer) === undefined) return;
    const elimination = eliminate(kernel.graph, vertexCount, pacer);
    if (elimination === undefined) return;
    for (const search = new TreeSearch(kernel, elimination).run(); ; yield) {
      const next = search.next();
      if (next.done) {
        if (next.value !== undefined) bench.offer(next.value);
        bench.isOptimal = next.value !== undefined;
        return;
      }
      bench.operations += next.value;
    }
  }
}
