import type { EdgeMask, Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { Matcher } from '../../graph/matching/matching';
import type { Pacer } from '../../graph/pacer';
import { Barrier } from './barrier';
import { ContractedGraph, type Window } from './contracted-graph';
import { NestedSets } from './nested-sets';
import { OwnedEnds } from './owned-ends';
import { SpareEnds } from './spare-ends';

const SMALLEST_WINDOW = 16;

export interface EvenEdges {
  /** φ edges whose subdivision makes the graph factor-critical. */
  readonly edges: Int32Array;
  /** At least n - 1 + φ sets, which show that no fewer will do. */
  readonly sets: NestedSets;
}

/**
 * Frank's algorithm (1993) for φ. A strong end is a minimal set of factor-critical components of G - X with no more neighbours
 * than members, together with those neighbours. Contracting one lowers φ by exactly 1, until the graph is factor-critical.
 *
 * A round contracts many. A strong end that appears only afterwards holds one of the new nodes, so further rounds look at
 * windows around those, each four times the last. Otherwise a graph that shrinks only at its tips would take quadratic time.
 *
 * Each round on the whole graph leaves its matching in `matched`, for later searches to start from.
 */
export function findEvenEdges(graph: Graph, matched: EdgeMask, pacer: Pacer): EvenEdges {
  return new Contraction(graph, matched, pacer).run();
}

class Contraction {
  private readonly edges = new IntList();
  private readonly sets: NestedSets;
  private readonly contracted: ContractedGraph;
  private readonly matcher: Matcher;
  private readonly barrier: Barrier;
  private readonly ownedEnds: OwnedEnds;
  private readonly spareEnds: SpareEnds;
  private window: Window;
  private isWholeGraph = true;
  /** The new nodes that wait for a window. List i holds those around which i windows have found nothing. */
  private centres: number[][] = [[]];

  constructor(
    graph: Graph,
    matched: EdgeMask,
    private readonly pacer: Pacer,
  ) {
    const onEnd = this.contract.bind(this);
    this.sets = new NestedSets(graph.vertexCount);
    this.contracted = new ContractedGraph(graph, pacer);
    this.matcher = new Matcher(graph.vertexCount + 1, matched, pacer);
    this.barrier = new Barrier(graph.vertexCount, graph.edgeCount, this.matcher, pacer);
    this.ownedEnds = new OwnedEnds(this.barrier, onEnd, pacer);
    this.spareEnds = new SpareEnds(this.barrier, onEnd, pacer);
    this.window = this.contracted.original();
  }

  run(): EvenEdges {
    for (; this.window.vertexCount > 1; this.window = this.nextWindow()) {
      this.barrier.find(this.window);
      if (this.isWholeGraph) this.matcher.suggestMatching(this.window);
      if (this.barrier.size === 0) {
        for (let v = 0; v < this.window.vertexCount; v++) this.sets.list(this.window.nodeOf[v]);
        break;
      }
      this.spareEnds.startRound();
      this.ownedEnds.findAll();
      this.spareEnds.findAll();
    }
    return { edges: this.edges.view(), sets: this.sets };
  }

  /** The smallest window that is due, or the whole graph once the windows of that size would cover much of it. */
  private nextWindow(): Window {
    const { centres, contracted } = this;
    // There always is one: a centre leaves the lists only when it is merged into a newer one.
    for (let level = 0, budget = SMALLEST_WINDOW; ; level++, budget *= 4) {
      const waiting = centres[level];
      while (waiting.length > 0 && !contracted.isCurrent(waiting[waiting.length - 1])) waiting.pop();
      if (waiting.length === 0) continue;
      this.isWholeGraph = this.isCostly(level, budget);
      if (this.isWholeGraph) {
        this.centres = [[]];
        return contracted.whole();
      }
      const centre = centres[level].pop() as number;
      (centres[level + 1] ??= []).push(centre);
      return contracted.windowAround(centre, budget);
    }
  }

  /** Whether the windows of a level would cost as much as the whole graph. Two thresholds keep the filtering rare. */
  private isCostly(level: number, budget: number): boolean {
    const { centres, contracted } = this;
    const share = (): number => (budget * centres[level].length) / contracted.arcCount;
    if (share() < 1 / 4) return false;
    centres[level] = centres[level].filter((centre) => contracted.isCurrent(centre));
    return share() >= 1 / 8;
  }

  private contract(vertices: Int32Array, from: number, to: number, spare: number): void {
    const { barrier, sets } = this;
    const { nodeOf } = this.window;
    const componentAt = (i: number): number => (i === from && spare >= 0 ? spare : barrier.owned[vertices[i]]);
    this.edges.push(barrier.exitEdge[componentAt(from)]);
    for (let i = from; i < to; i++) this.listComponent(componentAt(i));
    const node = sets.createUnion();
    for (let i = from; i < to; i++) {
      const component = nodeOf[componentAt(i)];
      sets.include(node, component);
      this.contracted.mergeEnclosed(component, node);
      sets.include(node, nodeOf[vertices[i]]);
      this.contracted.merge(nodeOf[vertices[i]], node);
      this.pacer.spend(1);
    }
    this.spareEnds.merge(vertices, from, to);
    nodeOf[vertices[from]] = node;
    const [newest] = this.centres;
    while (newest.length > 0 && !this.contracted.isCurrent(newest[newest.length - 1])) newest.pop();
    newest.push(node);
  }

  /** Lists the component and each of its nodes for Lemma 11, and makes it one node. */
  private listComponent(component: number): void {
    const { sets } = this;
    const { nextMember } = this.barrier;
    const { nodeOf } = this.window;
    const whole = nextMember[component] < 0 ? nodeOf[component] : sets.createUnion();
    for (let v = component; v >= 0; v = nextMember[v]) {
      this.pacer.spend(1);
      sets.list(nodeOf[v]);
      if (nodeOf[v] === whole) continue;
      sets.include(whole, nodeOf[v]);
      this.contracted.mergeEnclosed(nodeOf[v], whole);
    }
    sets.list(whole);
    nodeOf[component] = whole;
  }
}
