import type { Adjacency, EdgeMask } from '../graph';
import { IntList } from '../int-list';
import type { Pacer } from '../pacer';
import { scratchInts } from '../scratch';

/**
 * A first guess at a maximum matching, in O(m). A vertex with one choice left takes it before anyone else (Karp and Sipser's
 * rule). Those with two come next, oldest first, so that a mesh is matched from its rim inwards and leaves few holes.
 */
export class GreedyMatcher {
  /** How many unmatched neighbours an unmatched vertex has; 0 or less for any other vertex. */
  private readonly choices: Int32Array;
  private readonly withOneChoice = new IntList();
  private readonly withTwoChoices = new IntList();

  /** The matching goes into `mate`: each vertex's partner, or -1. */
  constructor(
    private readonly mate: Int32Array,
    private readonly pacer: Pacer,
  ) {
    this.choices = scratchInts(mate.length);
  }

  match(graph: Adjacency, suggested: EdgeMask): void {
    const { choices, withOneChoice, withTwoChoices } = this;
    withTwoChoices.length = 0;
    this.mate.fill(-1, 0, graph.vertexCount);
    this.followSuggestion(graph, suggested);
    for (let v = 0; v < graph.vertexCount; v++) this.setChoices(v, this.mate[v] < 0 ? this.countChoices(graph, v) : 0);
    for (let next = 0, nextOfTwo = 0; next < graph.vertexCount;) {
      let v: number;
      if (withOneChoice.length > 0) v = withOneChoice.pop();
      else v = nextOfTwo < withTwoChoices.length ? withTwoChoices.items[nextOfTwo++] : next++;
      if (choices[v] > 0) this.matchWithNeediestNeighbour(graph, v);
    }
  }

  private followSuggestion(graph: Adjacency, suggested: EdgeMask): void {
    const { vertexCount, firstArc, arcHead, arcEdge } = graph;
    for (let v = 0; v < vertexCount; v++) {
      for (let arc = firstArc[v]; arc < firstArc[v + 1] && this.mate[v] < 0; arc++) {
        if (suggested[arcEdge[arc]] === 1 && this.isAvailable(graph, arcHead[arc])) this.pair(v, arcHead[arc]);
      }
      this.pacer.spend(1);
    }
  }

  private isAvailable({ firstArc }: Adjacency, v: number): boolean {
    return this.mate[v] < 0 && firstArc[v] < firstArc[v + 1];
  }

  private countChoices(graph: Adjacency, v: number): number {
    const { firstArc, arcHead } = graph;
    let count = 0;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) if (this.isAvailable(graph, arcHead[arc])) count++;
    this.pacer.spend(firstArc[v + 1] - firstArc[v]);
    return count;
  }

  private setChoices(v: number, count: number): void {
    this.choices[v] = count;
    if (count === 1) this.withOneChoice.push(v);
    else if (count === 2) this.withTwoChoices.push(v);
  }

  private matchWithNeediestNeighbour(graph: Adjacency, v: number): void {
    const { choices } = this;
    const { firstArc, arcHead } = graph;
    let partner = -1;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const w = arcHead[arc];
      if (choices[w] > 0 && (partner < 0 || choices[w] < choices[partner])) partner = w;
    }
    this.pair(v, partner);
    choices[v] = choices[partner] = 0;
    this.withdraw(graph, v);
    this.withdraw(graph, partner);
  }

  private pair(u: number, v: number): void {
    this.mate[u] = v;
    this.mate[v] = u;
  }

  private withdraw({ firstArc, arcHead }: Adjacency, v: number): void {
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++)
      this.setChoices(arcHead[arc], this.choices[arcHead[arc]] - 1);
    this.pacer.spend(firstArc[v + 1] - firstArc[v]);
  }
}
