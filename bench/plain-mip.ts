import loadHighs, { type Highs, type Model } from 'highs';
import { findFaults } from '../core/bounds/separation/find-faults';
import { cutAround, demandOf, RowEdges, type RowShape } from '../core/bounds/lp/rows';
import { blockCount, blockGraph, findBlocks } from '../core/graph/blocks';
import { buildGraph, type EdgeList, type Graph } from '../core/graph/graph';
import { IntList } from '../core/graph/int-list';

export interface PlainMipResult {
  /** The optimum. The loop has no answer at all until it ends, so this is missing if time ran out or HiGHS failed. */
  kept: number | undefined;
  lowerBound: number;
  seconds: number;
}

/**
 * The model that a planner would write, block by block: a 0/1 variable for each edge and the degree rows. Solve, add a row
 * for each component and each cut vertex of the solution, and solve again. HiGHS runs with its default options.
 */
export async function plainMip(network: EdgeList, timeLimit: number): Promise<PlainMipResult> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const highs = await loadHighs();
  const blocks = findBlocks(buildGraph(network));
  const graphs = Array.from({ length: blockCount(blocks) }, (_, block) => blockGraph(blocks, block));
  let lowerBound = blocks.bridges.length;
  let proven = true;
  for (const graph of graphs.sort((a, b) => a.edgeCount - b.edgeCount)) {
    const outcome = { bound: graph.vertexCount, proven: false };
    try {
      if (proven) highs.withModel((model) => solveBlock(highs, model, graph, () => timeLimit - elapsed(), outcome));
    } catch (error) {
      console.warn(`The plain loop failed: ${String(error)}`);
    }
    lowerBound += outcome.bound;
    proven &&= outcome.proven;
  }
  return { kept: proven ? lowerBound : undefined, lowerBound, seconds: elapsed() };
}

function solveBlock(highs: Highs, model: Model, graph: Graph, secondsLeft: () => number, outcome: { bound: number; proven: boolean }): void {
  const ones = new Float64Array(graph.edgeCount).fill(1);
  const everyEdge = { kind: 'range', from: 0, to: graph.edgeCount - 1 } as const;
  // The default relative gap would accept a solution that is not optimal from 10,000 edges on.
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  model.addVars(new Float64Array(graph.edgeCount), ones);
  model.changeColsCost(everyEdge, ones);
  model.changeColsIntegrality(everyEdge, new Int32Array(graph.edgeCount).fill(highs.constants.variableType.integer));
  let rows = Array.from({ length: graph.vertexCount }, (_, v) => cutAround([v]));
  while (rows.length > 0) {
    addRows(model, graph, rows);
    const seconds = secondsLeft();
    if (seconds <= 0) return;
    model.zeroAllClocks();
    model.options.set('time_limit', seconds);
    const { modelStatus } = model.run();
    outcome.bound = Math.max(outcome.bound, Math.ceil(Number(model.info.get('mip_dual_bound')) - 1e-6));
    if (modelStatus !== highs.constants.modelStatus.optimal) return;
    rows = [...findFaults(graph, Uint8Array.from(model.getSolution().colValue, Math.round))];
  }
  outcome.proven = true;
}

function addRows(model: Model, graph: Graph, rows: RowShape[]): void {
  const rowEdges = new RowEdges(graph);
  const indices = new IntList();
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, r) => {
    indices.append(rowEdges.of(row).view());
    starts[r + 1] = indices.length;
  });
  model.addRows({
    lower: Float64Array.from(rows, demandOf),
    upper: new Float64Array(rows.length).fill(Infinity),
    matrix: { format: 'csr', numRows: rows.length, numCols: graph.edgeCount, starts, indices: indices.view(), values: new Float64Array(indices.length).fill(1) },
  });
}
