import { isTwoConnected } from '../graph/block-labels';
import type { EdgeMask } from '../graph/graph';
import { hasSites, type Instance } from './instance';
import { servesSites } from './sites/serves';

/** Whether these edges of one block meet its requirement. O(n + m), and the answer's size for each risk. */
export function isFeasible(instance: Instance, answer: EdgeMask): boolean {
  return hasSites(instance) ? servesSites(instance, answer) : isTwoConnected(instance.graph, answer, instance.survive);
}
