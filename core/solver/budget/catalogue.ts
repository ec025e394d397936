import { countEdges } from '../../graph/graph';
import { IntList, listAt, listCount } from '../../graph/int-list';
import { firstOfEachPair, joinEnds, withPairs } from '../../graph/repeats';
import type { Answer } from '../../problem/answer';
import type { BudgetInstance, BudgetNetwork } from '../../problem/budget/instance';
import { graphOfLinks } from '../../problem/goal/links';
import type { Problem } from '../../problem/problem';

/** Where any pair may be joined among so few vertices, the search starts with all of them. */
const MOST_VERTICES_WITH_ALL_PAIRS = 24;
/** The row of a pair that no file lists. */
const PAIR = [-1];

/** Translates between a problem's links and the edges of its instance for a budget. */
export class Catalogue {
  readonly network: BudgetNetwork;
  readonly existing: number;
  private readonly rowCount: number;

  constructor(readonly problem: Problem) {
    const { links, requirement } = problem;
    const { exists, prices, anyPair, weights } = links;
    const graph = graphOfLinks(links, startingPairs(problem));
    const { ends } = graph;
    const rowCount = (this.rowCount = links.ends.length / 2);
    this.existing = exists === undefined ? 0 : countEdges(exists);
    this.network = {
      ...graph,
      requirement,
      weights,
      keepsJunctions: anyPair !== undefined,
      exists: (row) => exists?.[row] === 1,
      priceOf: (row) => (row < rowCount ? prices![row] : anyPair!.prices.distance(ends[2 * row], ends[2 * row + 1])),
    };
  }

  /** The rows that building this edge takes, or just -1 for a pair. */
  newRowsOf({ chains }: BudgetInstance, e: number): number[] {
    if (e >= listCount(chains) || chains.items[chains.starts[e]] >= this.rowCount) return PAIR;
    return [...listAt(chains, e)].filter((row) => !this.network.exists(row));
  }

  answerWith(instance: BudgetInstance, edges: Int32Array): Answer {
    const [rows, pairs] = [new Uint8Array(this.rowCount), new IntList()];
    for (const e of edges.toSorted()) {
      for (const row of this.newRowsOf(instance, e)) {
        if (row >= 0) rows[row] = 1;
        else pairs.append(instance.graph.ends.subarray(2 * e, 2 * e + 2));
      }
    }
    return { rows, pairs: pairs.toArray() };
  }

  /** The edges that an answer has whole, and the ends of its pairs that have no edge yet. `edges` numbers those as `addPairs` will. */
  edgesOf(instance: BudgetInstance, { rows, pairs }: Answer): { edges: Int32Array; newPairs: Int32Array } {
    const { graph, exists } = instance;
    const { ends, edgeOfPair } = withPairs(graph, pairs);
    const listed = [...exists.keys()].filter(
      (e) => !exists[e] && this.newRowsOf(instance, e).every((row) => rows[row] === 1),
    );
    const edges = new Set([...listed, ...edgeOfPair.filter((e) => exists[e] !== 1)]);
    return { edges: Int32Array.from(edges), newPairs: ends.slice(graph.ends.length) };
  }

  /** Two ends for each edge's link, and how many links between those come before it. */
  nameLinks(instance: BudgetInstance, edges: number[]): number[] {
    const { vertexCount, ends, linkOf } = this.problem.links;
    const rows = edges.map((e) => this.newRowsOf(instance, e)[0] ?? instance.chains.items[instance.chains.starts[e]]);
    const endOf = (i: number, side: number): number =>
      rows[i] < 0 ? instance.graph.ends[2 * edges[i] + side] : ends[2 * rows[i] + side];
    const named = new Int32Array(2 * edges.length).map((_, at) => endOf(at >> 1, at & 1));
    const first = firstOfEachPair({ vertexCount, ends: joinEnds(ends, named) });
    const [linksSoFar, before] = [new Int32Array(first.length), new Int32Array(this.rowCount)];
    for (let row = 0; row < this.rowCount; row++) if (linkOf(row) === row) before[row] = linksSoFar[first[row]]++;
    return rows.flatMap((row, i) => [
      endOf(i, 0),
      endOf(i, 1),
      row < 0 ? linksSoFar[first[this.rowCount + i]] : before[row],
    ]);
  }
}

function startingPairs({ graph, nearPairs, links: { vertexCount, anyPair } }: Problem): Int32Array {
  if (anyPair === undefined || vertexCount > MOST_VERTICES_WITH_ALL_PAIRS) return nearPairs;
  const all = new IntList();
  for (let v = 0; v < vertexCount; v++) {
    for (let u = 0; u < v; u++) if (anyPair.prices.distance(u, v) < Infinity) all.append([u, v]);
  }
  return withPairs(graph, all.view()).ends.subarray(graph.ends.length - nearPairs.length);
}
