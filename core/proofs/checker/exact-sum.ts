import { MAX_INTEGER, refuse } from './shape';

/** For a sum of two whole numbers, or of any number of them that are 0 or more. */
export function exactly(load: number): number {
  return Math.abs(load) <= MAX_INTEGER ? load : refuse('the weights are too large on one edge');
}

/** A sum of products of whole numbers, of any size. It stays in a double for as long as that is exact. */
export class ExactSum {
  private large = 0n;
  private small = 0;

  add(value: number, factor: number): void {
    const product = value * factor;
    if (Math.abs(product) + Math.abs(this.small) < 2 ** 53) this.small += product;
    else {
      this.large = this.value + BigInt(value) * BigInt(factor);
      this.small = 0;
    }
  }

  addLarge(value: bigint): void {
    this.large += value;
  }

  get value(): bigint {
    return this.large + BigInt(this.small);
  }
}
