import type { EdgeList } from '../graph/graph';

const MEGABYTE = 2 ** 20;

/** What the exact stage of a job may hold at once. It depends on the size alone, so that every machine finds the same answer. */
export function exactStageBytes(verticesAndEdges: number): number {
  return Math.min(8 * MEGABYTE + 200_000 * verticesAndEdges, 256 * MEGABYTE);
}

/** Typed arrays escape every limit that a thread can be given, so searches ask before they allocate. */
export class MemoryBudget {
  constructor(private freeBytes: number) {}

  /** For the job on this graph. */
  static of({ vertexCount, ends }: EdgeList): MemoryBudget {
    return new MemoryBudget(exactStageBytes(vertexCount + ends.length / 2));
  }

  /** False, and nothing is taken, if there is not that much left. */
  take(bytes: number): boolean {
    if (bytes > this.freeBytes) return false;
    this.freeBytes -= bytes;
    return true;
  }

  release(bytes: number): void {
    this.freeBytes += bytes;
  }
}
