import type { RegionEpochs } from '../../bounds/regions/epochs';
import { startBoundEarly } from '../../bounds/strategy';
import type { Graph } from '../../graph/graph';
import { type Runtime, ignoreExpiry } from '../../strategy/strategy';

/** The bounds that other threads work on while this one runs the paper's stage. */
export class EarlyBounds {
  private readonly started = new Map<Graph, RegionEpochs>();

  constructor(
    private readonly seed: number,
    private readonly runtime: Runtime,
  ) {}

  start(graph: Graph): void {
    try {
      const epochs = startBoundEarly(graph, this.seed, this.runtime);
      if (epochs !== undefined) this.started.set(graph, epochs);
    } catch (error) {
      ignoreExpiry(error);
    }
  }

  take(graph: Graph): RegionEpochs | undefined {
    const epochs = this.started.get(graph);
    this.started.delete(graph);
    return epochs;
  }

  /** Those of blocks that the paper has closed. */
  abandonRest(): void {
    for (const epochs of this.started.values()) epochs.abandon();
    this.started.clear();
  }
}
