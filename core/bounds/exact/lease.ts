import type { MemoryBudget } from '../../strategy/memory';

/** One block's share of the memory that all blocks have between them. */
export class Lease {
  private taken = 0;

  /** `freeBytes` grow in step with the block, so they are not asked for. */
  constructor(
    private readonly budget: MemoryBudget | undefined,
    private readonly freeBytes: number,
  ) {}

  /** Holds this much from now on. False, and it holds what it did, if that is not to be had. */
  hold(bytes: number): boolean {
    const wanted = Math.max(0, Math.ceil(bytes) - this.freeBytes);
    if (wanted < this.taken) this.budget?.release(this.taken - wanted);
    else if (this.budget?.take(wanted - this.taken) === false) return false;
    this.taken = wanted;
    return true;
  }
}
