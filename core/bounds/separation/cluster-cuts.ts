import { IntList } from '../../graph/int-list';
import { findRoot, makeSingletons } from '../../graph/union-find';
import type { Work } from '../../strategy/work';
import type { Model } from '../lp/model';
import { cutAround } from '../lp/rows';
import { SEPARATION } from '../tuning';

const MICROSECONDS_PER_EDGE = 0.15;
/** Costs go by class. Each doubling spans this many. */
const CLASSES_PER_DOUBLING = 4;
const CLASSES = 54 * CLASSES_PER_DOUBLING;

/**
 * Adds a cut around each cluster whose edges to the rest all cost much more than those that hold it together. Such cuts
 * carry large weights, and searches would find only one level of them in each round. Kruskal's algorithm meets them
 * all.
 */
export function* addClusterCuts(model: Model): Work {
  const { vertexCount, edgeCount, ends } = model.graph;
  const leader = makeSingletons(new Int32Array(vertexCount));
  const size = new Int32Array(vertexCount).fill(1);
  const bornIn = new Int32Array(vertexCount);
  /** Each cluster's vertices form a ring. */
  const next = leader.slice();
  const nothing = new Uint8Array(model.columnCount);
  const members = new IntList();
  const endCluster = (root: number, costClass: number): void => {
    if (costClass - bornIn[root] < SEPARATION.clusterLife || size[root] < SEPARATION.leastClusterSize || model.isFull)
      return;
    members.length = 0;
    for (let v = root; members.length < size[root]; v = next[v]) members.push(v);
    model.addIfViolated(cutAround(members.view()), nothing, 0);
  };
  const classes = Array.from({ length: CLASSES }, () => new IntList());
  for (let e = 0; e < edgeCount; e++) {
    classes[Math.floor(CLASSES_PER_DOUBLING * Math.log2(1 + model.costOfEdge(e)))].push(e);
  }
  for (let costClass = 0; costClass < CLASSES; costClass++) {
    const edges = classes[costClass].view();
    for (let i = 0; i < edges.length; i++) {
      const a = findRoot(leader, ends[2 * edges[i]]);
      const b = findRoot(leader, ends[2 * edges[i] + 1]);
      if (a === b) continue;
      endCluster(a, costClass);
      endCluster(b, costClass);
      const [root, child] = size[a] >= size[b] ? [a, b] : [b, a];
      leader[child] = root;
      size[root] += size[child];
      bornIn[root] = costClass;
      [next[a], next[b]] = [next[b], next[a]];
    }
    if (edges.length > 0) yield edges.length * MICROSECONDS_PER_EDGE;
  }
}
