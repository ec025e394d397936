import { IntList } from '../../graph/int-list';
import { EVEN, EXCLUDED, ODD, UNLABELLED } from '../../graph/matching/alternating-forest';
import type { Matcher } from '../../graph/matching/matching';
import type { Pacer } from '../../graph/pacer';
import { scratchInts } from '../../graph/scratch';
import type { Window } from './contracted-graph';

/** The label of a vertex that is neither in X nor in a component. */
const SET_ASIDE = EXCLUDED | ODD;

/**
 * A barrier in the sense of matching theory: a vertex set X, and factor-critical components of the window without X. The window's
 * boundary lies in X. A component is named by one of its vertices. Each other vertex of X is matched into a component, which it
 * is said to own. A component without an owner is spare, and a vertex of X without a component is free.
 */
export class Barrier {
  /** The vertices of X, then the spare components. */
  readonly vertices: Int32Array;
  size = 0;
  spareEnd = 0;
  /** The component that a vertex of X owns, or -1 if the vertex is free. */
  readonly owned: Int32Array;
  /** Lists each component's vertices, from its name to -1. */
  readonly nextMember: Int32Array;
  /** The neighbours in X of component k are neighbours[firstNeighbour[k]] … neighbours[firstNeighbour[k + 1] - 1]. */
  readonly firstNeighbour: Int32Array;
  readonly neighbours: Int32Array;
  /** An original edge from each component to X. */
  readonly exitEdge: Int32Array;
  private readonly lastListedFor: Int32Array;
  private readonly frontier = new IntList();

  /** The matcher needs room for one more vertex than the largest window. */
  constructor(
    vertexCapacity: number,
    edgeCapacity: number,
    private readonly matcher: Matcher,
    private readonly pacer: Pacer,
  ) {
    this.vertices = scratchInts(vertexCapacity);
    this.owned = scratchInts(vertexCapacity);
    this.nextMember = scratchInts(vertexCapacity);
    this.firstNeighbour = scratchInts(vertexCapacity + 1);
    this.neighbours = scratchInts(edgeCapacity);
    this.exitEdge = scratchInts(vertexCapacity);
    this.lastListedFor = scratchInts(vertexCapacity);
  }

  /** X is empty exactly when the window is a whole graph, and factor-critical. */
  find(window: Window): void {
    this.growFirstTrees(window);
    this.growLayers(window, window.vertexCount);
    this.listVertices(window.vertexCount);
    if (this.size > 0) this.listNeighbours(window);
  }

  /** Without an unmatched vertex or a boundary, any vertex can be made a root by putting its mate into X. */
  private growFirstTrees(window: Window): void {
    const { matcher } = this;
    const { forest } = matcher;
    matcher.maximise(window);
    for (let v = 0; v < window.vertexCount; v++) if (forest.mate[v] < 0) return;
    forest.label[forest.mate[0]] = EXCLUDED;
    forest.plant(0);
    matcher.growTree(window, 0);
  }

  /**
   * Labels what the first trees left over, which is perfectly matched. All that is labelled acts as one unmatched root, whose tree
   * is the next layer. The X of a strong end cuts its components off from that root, so it is labelled odd: none is missed, as
   * many would be by trees from arbitrary roots. The root's own blossom holds no strong end, and is no component.
   */
  private growLayers(window: Window, root: number): void {
    const { matcher, frontier } = this;
    const { forest } = matcher;
    const { label, nextInTree } = forest;
    forest.plant(root);
    forest.takePending(root);
    for (let v = 0; v < window.vertexCount; v++)
      if (label[v] === UNLABELLED && this.hasLabelledNeighbour(window, v)) frontier.push(v);
    while (frontier.length > 0) {
      const layerEnd = nextInTree[root];
      while (frontier.length > 0) {
        const v = frontier.pop();
        if (label[v] === UNLABELLED) forest.grow(root, v);
        else if ((label[v] & EVEN) !== 0) forest.shrink(root, root, v, forest.baseOf(v));
        this.pacer.spend(1);
      }
      matcher.growTree(window, root);
      for (let v = nextInTree[root]; v !== layerEnd; v = nextInTree[v])
        if (label[v] === ODD) this.extendFrontier(window, v);
    }
    for (let v = 0; v < root; v++) {
      if ((label[v] & EVEN) !== 0 && forest.baseOf(v) === root) label[v] = SET_ASIDE;
      this.pacer.spend(1);
    }
  }

  private hasLabelledNeighbour({ firstArc, arcHead }: Window, v: number): boolean {
    const { label } = this.matcher.forest;
    this.pacer.spend(firstArc[v + 1] - firstArc[v]);
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) if (label[arcHead[arc]] !== UNLABELLED) return true;
    return false;
  }

  private extendFrontier({ firstArc, arcHead }: Window, v: number): void {
    const { label } = this.matcher.forest;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++)
      if (label[arcHead[arc]] === UNLABELLED) this.frontier.push(arcHead[arc]);
    this.pacer.spend(firstArc[v + 1] - firstArc[v]);
  }

  private listVertices(vertexCount: number): void {
    const { vertices, nextMember } = this;
    const { forest } = this.matcher;
    const { label, mate } = forest;
    let count = 0;
    for (let v = 0; v < vertexCount; v++) {
      nextMember[v] = -1;
      if (label[v] !== ODD && label[v] !== EXCLUDED) continue;
      vertices[count++] = v;
      this.owned[v] = mate[v];
      this.lastListedFor[v] = -1;
    }
    this.size = count;
    for (let v = 0; v < vertexCount; v++) {
      if ((label[v] & EVEN) === 0) continue;
      this.pacer.spend(1);
      const base = forest.baseOf(v);
      if (mate[v] < 0) vertices[count++] = v;
      if (base === v) continue;
      nextMember[v] = nextMember[base];
      nextMember[base] = v;
    }
    this.spareEnd = count;
  }

  private listNeighbours({ vertexCount, firstArc, arcHead, arcEdge }: Window): void {
    const { firstNeighbour, lastListedFor } = this;
    const { forest } = this.matcher;
    const { label } = forest;
    let count = 0;
    for (let k = 0; k < vertexCount; k++) {
      firstNeighbour[k] = count;
      if ((label[k] & EVEN) === 0 || forest.baseOf(k) !== k) continue;
      for (let v = k; v >= 0; v = this.nextMember[v]) {
        for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
          const x = arcHead[arc];
          if ((label[x] & EVEN) !== 0 || lastListedFor[x] === k) continue;
          lastListedFor[x] = k;
          this.neighbours[count++] = x;
          this.exitEdge[k] = arcEdge[arc];
        }
        this.pacer.spend(firstArc[v + 1] - firstArc[v]);
      }
    }
    firstNeighbour[vertexCount] = count;
  }
}
