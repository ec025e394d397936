import type { MemoryBudget } from '../strategy/memory';

/** One block's share of the memory that all blocks have between them. */
export class MemoryReservation {
  private taken = 0;

  /** The first `freeBytes` are not taken from the budget: they are in proportion to the block, as its other arrays are. */
  constructor(
    private readonly budget: MemoryBudget | undefined,
    private readonly freeBytes: number,
  ) {}

  /** Changes the reservation to this size. False, and nothing changes, if the budget has too little. */
  hold(bytes: number): boolean {
    const wanted = Math.max(0, Math.ceil(bytes) - this.freeBytes);
    if (wanted < this.taken) this.budget?.release(this.taken - wanted);
    else if (this.budget?.take(wanted - this.taken) === false) return false;
    this.taken = wanted;
    return true;
  }
}
