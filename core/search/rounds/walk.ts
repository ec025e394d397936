import type { EdgeMask } from '../../graph/graph';
import type { Kernel } from '../kernels/kernel';

/** A walk from one valid answer of a kernel to the next, in rounds of O(m). */
export interface Walk {
  readonly kernel: Kernel;
  /** Of the free edges in the answer. */
  readonly cost: number;
  load(answer: EdgeMask): void;
  answer(): EdgeMask;
  /** One round. A temperature above 0 lets the answer get dearer, and so leave a local optimum. Returns a count of the operations. */
  step(temperature: number): number;
}
