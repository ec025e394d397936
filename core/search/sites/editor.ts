import { internalError } from '../../base/errors';
import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import { failEachGroup, Pieces } from '../../graph/pieces';
import type { Random } from '../../graph/random';
import { ROOT, type SiteInstance } from '../../problem/instance';
import { CONNECTED, nodesFail, PROTECTED } from '../../problem/requirement';
import { type KeyPath, SiteAnswer } from './answer';
import { Connectivity } from './connectivity';
import { countExcepted } from './narrow-risks';
import { PathFinder } from './paths';

/** The two steps that every search for sites is made of: making an answer valid, and making it minimal. */
export class Editor {
  readonly answer: SiteAnswer;
  /** What `repair` takes each new edge to cost. At first, its cost. */
  readonly weights: Float64Array;
  readonly connectivity: Connectivity;
  private readonly paths: PathFinder;
  private readonly pacer: Pacer;
  private readonly stack = new IntList();
  private readonly marks: Uint8Array;
  private readonly edgeMarks: Uint8Array;
  /** The labels of the cuts whose edges are known to be needed. */
  private readonly needed = new Set<number>();

  constructor(
    readonly instance: SiteInstance,
    start: EdgeMask | undefined,
    poll: Poll | undefined,
  ) {
    this.answer = new SiteAnswer(instance, start);
    this.weights = instance.costs.slice();
    this.pacer = new Pacer(poll);
    this.connectivity = new Connectivity(this.answer);
    this.paths = new PathFinder({ graph: instance.graph, isFree: this.answer.mask, weights: this.weights }, this.pacer);
    this.marks = new Uint8Array(instance.graph.vertexCount);
    this.edgeMarks = new Uint8Array(instance.graph.edgeCount);
  }

  get operations(): number {
    return 5 * this.paths.settledVertices + this.connectivity.operations;
  }

  /**
   * Gives each site what it lacks by the cheapest paths, protected sites first. In a random order, the i-th search
   * typically covers an i-th of the graph, so all take O(m log k) steps for k sites. It gives up, and returns false, past `mostCost`.
   */
  repair(random: Random, mostCost = Infinity): boolean {
    const { answer, connectivity, paths } = this;
    const { found } = connectivity;
    const { ways } = this.instance;
    connectivity.update();
    const sites = random.shuffle(connectivity.sites);
    let { rootTakesBoth } = connectivity;
    const nextShared = (): number => (rootTakesBoth ? ROOT : -1);
    const sharing = { nodesFail: nodesFail(this.instance), nextShared, sharesEdge: () => false };
    for (const site of sites) {
      if (ways[site] !== PROTECTED || found[site] === PROTECTED) continue;
      this.addPaths(paths.findPair(site, found, sharing), PROTECTED);
      if (answer.cost > mostCost) return false;
      rootTakesBoth = this.instance.hubs !== undefined;
    }
    this.repairRisks(random);
    for (const site of sites) {
      if (found[site] >= CONNECTED) continue;
      const isFound = paths.findPath(site, (v) => found[v] >= CONNECTED);
      this.addPaths(isFound, CONNECTED);
      if (answer.cost > mostCost) return false;
    }
    return true;
  }

  /**
   * Drops the key paths that a valid answer can do without, dearest first. Each that is in doubt takes a pass over the
   * answer. It may stop early if the cost cannot fall below `wanted`.
   */
  prune(wanted = Infinity, doubtful = this.findDoubtful()): void {
    const { answer, connectivity, needed } = this;
    let spare = doubtful.reduce((sum, { cost }) => sum + cost, 0);
    let hasDropped = false;
    const labels = doubtful.map(({ edge }) => connectivity.labels[edge]);
    for (const [i, { edge, cost }] of doubtful.entries()) {
      const label = labels[i];
      if (answer.cost - spare > wanted) break;
      spare -= cost;
      if (answer.mask[edge] === 0 || needed.has(label)) continue;
      const changeCount = answer.changes.length;
      answer.set(edge, 0);
      answer.dropStubs(changeCount);
      this.pacer.spend(connectivity.count);
      if (connectivity.isFeasible()) hasDropped = true;
      else {
        answer.undo(changeCount);
        // After a drop, the path may have become a bridge, which says nothing of the others in its old cut.
        if (!hasDropped) needed.add(label);
      }
    }
    if (hasDropped) this.dropDeadEnds();
  }

  /** Takes what the latest search has found, which gives its vertices so many ways. */
  private addPaths(isFound: boolean, ways: number): void {
    if (!isFound) throw internalError('a site has no way to the root of its block');
    const { answer, stack } = this;
    const { found } = this.connectivity;
    const { edges } = this.paths;
    const { ends, firstArc, arcHead, arcEdge } = this.instance.graph;
    for (let i = 0; i < 2 * edges.length; i++) {
      const v = ends[2 * edges.items[i >> 1] + (i & 1)];
      answer.set(edges.items[i >> 1], 1);
      if (found[v] === 0) stack.push(v);
      found[v] = Math.max(found[v], ways);
    }
    while (stack.length > 0) {
      const u = stack.pop();
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        if (answer.mask[arcEdge[arc]] === 0 || found[arcHead[arc]] > 0) continue;
        found[arcHead[arc]] = CONNECTED;
        stack.push(arcHead[arc]);
      }
    }
  }

  /** Each risk is judged on the answer at the start. Where an earlier repair has already helped, the path costs nothing. */
  private repairRisks(random: Random): void {
    const { answer, connectivity, edgeMarks, paths } = this;
    const { graph, ways } = this.instance;
    if (this.instance.risks.length === 0) return;
    connectivity.update();
    const risks = this.instance.risks.filter(({ edges }) => connectivity.mayHoldCut(edges));
    if (risks.length === 0) return;
    const order = random.shuffle(Int32Array.from(risks.keys()));
    const groups = Array.from(order, (risk) => risks[risk].edges);
    const asking = new Int32Array(graph.vertexCount);
    for (const site of connectivity.sites) asking[site] = Number(ways[site] === PROTECTED);
    const pieces = new Pieces(graph.vertexCount, [asking]);
    const hasFailed = (e: number): boolean => edgeMarks[e] === 1;
    const connect = (from: number, to: number): void => {
      const wanted = pieces.rootOf(to);
      if (pieces.rootOf(from) === wanted) return;
      const isFound = paths.findPath(from, (v) => pieces.rootOf(v) === wanted, Infinity, hasFailed);
      this.addPaths(isFound, CONNECTED);
      pieces.join(from, to);
    };
    failEachGroup({ ends: graph.ends, mask: answer.mask.slice() }, groups, pieces, (place) => {
      const { edges, exceptions } = risks[order[place]];
      const { joins } = pieces;
      for (const e of edges) edgeMarks[e] = 1;
      countExcepted(exceptions, pieces, asking, -1);
      // Each piece that the risk cuts off has an end of one of its edges.
      for (let i = 0; i < 2 * edges.length; i++) {
        const v = graph.ends[2 * edges[i >> 1] + (i & 1)];
        if (asking[pieces.rootOf(v)] > 0) connect(v, ROOT);
      }
      for (let i = 0; i < exceptions.length; i += 2)
        if (exceptions[i + 1] >= 0) connect(exceptions[i], exceptions[i + 1]);
      pieces.undoTo(joins);
      countExcepted(exceptions, pieces, asking, 1);
      for (const e of edges) edgeMarks[e] = 0;
      connectivity.operations += 8 * edges.length;
    });
    connectivity.operations += 2 * connectivity.count + (graph.edgeCount >> 2);
  }

  /** Drops the paid edges that are cut off from the root, or that lie beyond a bridge with no site behind it. */
  private dropDeadEnds(): void {
    const { answer, connectivity, marks: isUseful } = this;
    const { vertexAt, parent, low } = connectivity;
    const { graph } = this.instance;
    connectivity.update();
    for (let i = connectivity.count - 1; i > 0; i--) {
      if (isUseful[vertexAt[i]] === 1 || !answer.isJunction(vertexAt[i])) {
        isUseful[vertexAt[i]] = isUseful[vertexAt[parent[i]]] = 1;
      }
    }
    isUseful[vertexAt[0]] = 1;
    for (let i = 1; i < connectivity.count; i++) if (low[i] < i) isUseful[vertexAt[i]] = isUseful[vertexAt[parent[i]]];
    for (let e = 0; e < graph.edgeCount; e++) {
      if (answer.paysFor(e) && (isUseful[graph.ends[2 * e]] & isUseful[graph.ends[2 * e + 1]]) === 0) answer.set(e, 0);
    }
    for (let i = 0; i < connectivity.count; i++) isUseful[vertexAt[i]] = 0;
    connectivity.operations += (graph.edgeCount >> 2) + connectivity.count;
  }

  /**
   * Drops the dead ends, and lists the key paths that might still go, dearest first: those on cycles, but for any in a cut
   * of two edges around a protected site.
   */
  findDoubtful(): KeyPath[] {
    this.dropDeadEnds();
    const { answer, needed } = this;
    const { labels, sites } = this.connectivity;
    const { graph, ways } = this.instance;
    const { firstArc, arcEdge } = graph;
    needed.clear();
    for (const site of sites) {
      if (ways[site] !== PROTECTED) continue;
      let [onCycles, label] = [0, 0];
      for (let arc = firstArc[site]; arc < firstArc[site + 1]; arc++) {
        if (answer.mask[arcEdge[arc]] === 0 || labels[arcEdge[arc]] === 0) continue;
        onCycles++;
        label = labels[arcEdge[arc]];
      }
      if (onCycles === 2) needed.add(label);
    }
    this.connectivity.operations += (graph.edgeCount >> 2) + 10;
    const doubtful = answer.keyPaths((e) => labels[e] !== 0 && !needed.has(labels[e]));
    return doubtful.sort((a, b) => b.cost - a.cost);
  }
}
