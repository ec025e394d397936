import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import { PROTECTED } from '../../problem/requirement';
import { Editor } from './editor';
import type { Solved } from './subproblem';
import { SITE_TUNING } from './tuning';

const P = SITE_TUNING;

/**
 * Simulated annealing by ruin and recreate. A step drops a few key paths that lie close together, and repairs the answer on
 * perturbed costs. With one path that is a key-path exchange, and with all those at a junction a key-vertex elimination.
 */
export class Annealer {
  best: EdgeMask;
  bestCost: number;
  /** What a key path of the first answer costs on average, and how many there are. */
  readonly meanPathCost: number;
  readonly pathCount: number;
  private readonly editor: Editor;
  private readonly hint: Float32Array | undefined;
  private readonly protects: boolean;
  /** Random fractions, of which each step reads a stretch. */
  private readonly noise: Float32Array;
  private readonly tolls: Float64Array;
  private readonly queue = new IntList();
  private readonly isQueued: Uint8Array;
  private ownOperations = 0;

  constructor(
    { instance, answer, hint }: Solved,
    private readonly random: Random,
    poll: Poll | undefined,
  ) {
    const { vertexCount, edgeCount } = instance.graph;
    this.editor = new Editor(instance, answer, poll);
    this.editor.prune();
    this.editor.answer.commit();
    this.best = this.editor.answer.mask.slice();
    this.bestCost = this.editor.answer.cost;
    this.pathCount = this.editor.answer.keyPaths().length;
    this.meanPathCost = this.bestCost / Math.max(1, this.pathCount);
    this.hint = hint;
    this.protects = instance.ways.includes(PROTECTED, 1);
    this.noise = new Float32Array(2 * edgeCount + 256);
    for (let i = 0; i < this.noise.length; i++) this.noise[i] = random.fraction();
    this.tolls = new Float64Array(vertexCount);
    this.isQueued = new Uint8Array(vertexCount);
  }

  get operations(): number {
    return this.ownOperations + this.editor.operations;
  }

  /** The temperature is in mean key paths. */
  step(temperature: number): void {
    const { editor, random } = this;
    const { answer } = editor;
    if (answer.cost === 0) return;
    const limit = answer.cost - temperature * this.meanPathCost * Math.log(1 - random.fraction());
    const before = answer.cost;
    this.ruin();
    this.perturb();
    if (!editor.repair(random, this.protects ? limit + P.pruneMargin * this.meanPathCost : limit)) return answer.undo();
    // A repair that ends at the old cost has as a rule put back what was dropped.
    if (this.protects && answer.cost !== before) editor.prune(limit);
    if (answer.cost > limit) return answer.undo();
    answer.commit();
    if (answer.cost > this.bestCost) return;
    this.bestCost = answer.cost;
    this.best.set(answer.mask);
  }

  /** Drops key paths in the order in which a breadth-first search from a random place on the answer meets them. */
  private ruin(): void {
    const { queue, isQueued, random } = this;
    const { answer, instance } = this.editor;
    const { ends, firstArc, arcHead, arcEdge } = instance.graph;
    const edge = answer.drawPaidEdge(random);
    let left = 1 + random.below(P.mostRuined);
    queue.length = 0;
    queue.push(ends[2 * edge + random.below(2)]);
    isQueued[queue.items[0]] = 1;
    for (let head = 0; head < queue.length && left > 0; head++) {
      const first = firstArc[queue.items[head]];
      const count = firstArc[queue.items[head] + 1] - first;
      for (let i = 0, offset = random.below(count); i < count && left > 0; i++) {
        const arc = first + ((offset + i) % count);
        if (answer.paysFor(arcEdge[arc]) && random.fraction() >= P.sparedShare) {
          const { items, length } = answer.keyPath(arcEdge[arc]);
          for (let j = 0; j < length; j++) answer.set(items[j], 0);
          left--;
        }
        if (isQueued[arcHead[arc]] === 0) queue.push(arcHead[arc]);
        isQueued[arcHead[arc]] = 1;
      }
    }
    for (let i = 0; i < queue.length; i++) isQueued[queue.items[i]] = 0;
    this.ownOperations += 2 * queue.length;
    answer.dropStubs();
  }

  /**
   * Noise, a surcharge on what was just dropped, and a discount on what the LP uses. A toll at the answer's vertices, but
   * for the ends that the ruin has left loose, makes new paths close rings and not add ears.
   */
  private perturb(): void {
    const { noise, random, tolls, hint } = this;
    const { answer, instance, weights } = this.editor;
    const { costs, graph } = instance;
    const { edgeCount, ends } = graph;
    const offset = random.below(noise.length - edgeCount);
    const amplitude = P.mostNoise * random.fraction();
    for (let e = 0; e < edgeCount; e++) weights[e] = costs[e] * (1 + amplitude * noise[offset + e]);
    if (hint !== undefined) {
      const discount = random.fraction();
      for (let e = 0; e < edgeCount; e++) weights[e] *= 1 - discount * hint[e];
    }
    const { items, length } = answer.changes;
    const surcharge = 1 + P.mostSurcharge * random.fraction();
    for (let i = 0; i < length; i++) weights[items[i]] *= surcharge;
    this.ownOperations += (edgeCount >> 2) + 30;
    if (!this.protects || random.fraction() >= P.tollShare) return;
    const toll = P.mostToll * this.meanPathCost * random.fraction();
    for (let v = 0; v < tolls.length; v++) tolls[v] = answer.degrees[v] > 1 ? toll : 0;
    for (let i = 0; i < 2 * length; i++) tolls[ends[2 * items[i >> 1] + (i & 1)]] = 0;
    for (let e = 0; e < edgeCount; e++) weights[e] += tolls[ends[2 * e]] + tolls[ends[2 * e + 1]];
    this.ownOperations += edgeCount >> 2;
  }
}
