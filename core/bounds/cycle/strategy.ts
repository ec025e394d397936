import { Random } from '../../graph/random';
import type { Runtime, OpenBlock, Strategy } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { seekCycle } from '../sweep/sweep';
import { tabulateSweep } from '../sweep/tables';
import { CYCLES } from '../tuning';
import { CycleSearch, type SearchOutcome } from './search';

const SETUP_PER_EDGE = 0.2;

/** While a counted block's bound is its number of vertices: finds a Hamiltonian cycle, or proves that there is none. */
export function createCycleStrategy(block: OpenBlock, seed: number): Strategy {
  return new CycleSeeker(block, seed);
}

class CycleSeeker implements Strategy {
  readonly stage = 'exact';
  delay: number;
  private isOver = false;
  private steps: Work | undefined;
  private search: CycleSearch | undefined;

  constructor(
    private readonly block: OpenBlock,
    private readonly seed: number,
  ) {
    this.delay = CYCLES.delay + CYCLES.delayPerEdge * block.graph.edgeCount;
  }

  /** The scheduler disposes of a block's strategies together, which may be much later. */
  get finished(): boolean {
    const { costs, lowerBound, graph } = this.block;
    if (costs !== undefined || lowerBound > graph.vertexCount) this.dispose();
    return this.isOver;
  }

  step(runtime: Runtime): number {
    const next = (this.steps ??= this.run(runtime)).next();
    if (next.done) this.dispose();
    return next.value ?? 0;
  }

  dispose(): void {
    this.isOver = true;
    this.search?.dispose();
    this.search = this.steps = undefined;
  }

  private *run(runtime: Runtime): Work {
    const { block } = this;
    const { graph } = block;
    const outcome = yield* this.decide(runtime);
    if (outcome instanceof Uint8Array) block.offerAnswer(outcome);
    else if (typeof outcome === 'object') block.offerBound(graph.vertexCount + 1, outcome);
    else if (outcome === 'no-cycle') {
      block.offerBound(graph.vertexCount + 1);
      runtime.warn(
        'The proof that a block has no Hamiltonian cycle is too large for a certificate, so it is left out.',
      );
    }
  }

  private *decide({ memory }: Runtime): Work<SearchOutcome> {
    const { block } = this;
    const { graph } = block;
    const swept = yield* seekCycle(graph, new Random(this.seed));
    if (swept instanceof Uint8Array) return swept;
    if (swept !== 'too-wide') return (yield* tabulateSweep(graph, swept)) ?? 'no-cycle';
    // A conflict can cost a pass over all edges, and conflicts grow with the edges too.
    this.delay += CYCLES.clauseDelay * graph.edgeCount ** 2;
    yield 0;
    this.search = new CycleSearch(graph, block.answer, memory);
    yield SETUP_PER_EDGE * graph.edgeCount;
    return yield* this.search.run();
  }
}
