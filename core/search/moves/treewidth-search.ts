import { Pacer } from '../../graph/pacer';
import type { Schedule } from '../schedule';
import type { SearchState } from '../search-state';
import { DynamicProgramme } from '../treewidth/dynamic-programme';
import { eliminate } from '../treewidth/elimination';
import { TUNING } from '../tuning';
import type { Move, Rounds } from './move';

const { smallestKernel, bytesPerVertex, roundsBefore, sample } = TUNING.treewidth;
const ELIMINATION_OPERATIONS_PER_VERTEX = 600;

/**
 * Solves a kernel of small treewidth exactly, in a single turn. Rounds are weak there: a better answer may differ
 * all the way down a branch.
 */
export class TreewidthSearch implements Move<SearchState> {
  readonly minShare = TUNING.minShare.treewidth;
  private isUntried: boolean;

  constructor(
    vertexCount: number,
    private readonly schedule: Schedule,
    private readonly bytes: number,
  ) {
    this.isUntried = vertexCount >= smallestKernel && bytesPerVertex * vertexCount <= bytes;
  }

  isReady(): boolean {
    return this.isUntried && this.schedule.rounds >= roundsBefore;
  }

  *run(state: SearchState): Rounds {
    const { kernel } = state;
    const { vertexCount } = kernel.graph;
    const pacer = new Pacer(kernel.poll);
    this.isUntried = false;
    state.operations += ELIMINATION_OPERATIONS_PER_VERTEX * Math.min(vertexCount, sample);
    if (vertexCount > sample && eliminate(kernel.graph, sample, pacer) === undefined) return;
    const elimination = eliminate(kernel.graph, vertexCount, pacer);
    if (elimination === undefined) return;
    for (const search = new DynamicProgramme(kernel, elimination).run(this.bytes); ; yield) {
      const next = search.next();
      if (next.done) {
        if (next.value !== undefined) state.offer(next.value);
        state.isOptimal = next.value !== undefined;
        return;
      }
      state.operations += next.value;
    }
  }
}
