import { createBoundStrategy } from '../../core/bounds/strategy';
import { blockCount, blockGraph, findBlocks } from '../../core/graph/blocks';
import { generate } from '../../core/graph/generators/generators';
import { buildGraph, countEdges, type EdgeMask, type Graph } from '../../core/graph/graph';
import { createImproveStrategy } from '../../core/search/strategy';
import type { Executor } from '../../core/strategy/executor';
import type { OpenBlock, Strategy } from '../../core/strategy/strategy';
import { printTable, type Suite } from '../harness';

const VERTICES = 500_000;
const BOUND_EPOCHS = 5;
/** The search's epochs grow, and this many reach their full length. */
const SEARCH_EPOCHS = 8;

/**
 * The bound and the search, each alone on one thread: what an epoch gains, and how much of it no other thread could do.
 */
export const benchBounds: Suite = async () => {
  const graph = largestBlock(buildGraph(generate('road', VERTICES, 1)));
  const network = `a generated road network of ${VERTICES.toLocaleString('en')} vertices`;
  const [bounded, improved] = [loneBlock(graph), loneBlock(graph)];
  const bounder = createBoundStrategy(bounded, { exact: true, seed: 1 });
  const improver = createImproveStrategy(improved, { seed: 1, rounds: undefined, patient: true });
  const header = (figure: string): string[] => ['epoch', 'parts', figure, 'seconds', 'serial share'];
  const bounds = await timeEpochs(bounder, BOUND_EPOCHS, () => bounded.certifiedBound);
  printTable(`The bound of ${network}, epoch by epoch`, header('bound'), bounds);
  const answers = await timeEpochs(improver, SEARCH_EPOCHS, () => improved.cost);
  printTable(`The answer for ${network}, epoch by epoch`, header('edges'), answers);
};

async function timeEpochs(strategy: Strategy, epochs: number, figure: () => number): Promise<(string | number)[][]> {
  const rows: (string | number)[][] = [];
  let [parts, inParts] = [0, 0];
  const executor: Executor = {
    start: (kind, inputs) => ({
      finish: async () => {
        const started = performance.now();
        const outputs = inputs.map((input) => kind.run(input, () => undefined));
        [parts, inParts] = [inputs.length, performance.now() - started];
        return outputs;
      },
      abandon: () => undefined,
    }),
  };
  for (let started = performance.now(); rows.length < epochs && !strategy.finished;) {
    await strategy.step({ expired: () => false, warn: console.warn, executor });
    if (parts === 0) continue;
    const taken = performance.now() - started;
    const serialShare = `${(100 * (1 - inParts / taken)).toFixed(1)} %`;
    rows.push([rows.length + 1, parts, figure(), (taken / 1000).toFixed(1), serialShare]);
    [parts, started] = [0, performance.now()];
  }
  return rows;
}

function largestBlock(graph: Graph): Graph {
  const blocks = findBlocks(graph);
  const sizeOf = (block: number): number => blocks.edges.starts[block + 1] - blocks.edges.starts[block];
  let largest = 0;
  for (let block = 1; block < blockCount(blocks); block++) if (sizeOf(block) > sizeOf(largest)) largest = block;
  return blockGraph(blocks, largest);
}

function loneBlock(graph: Graph): OpenBlock {
  const block = {
    graph,
    survive: 'nodes' as const,
    answer: new Uint8Array(graph.edgeCount).fill(1),
    cost: graph.edgeCount,
    lowerBound: graph.vertexCount,
    certifiedBound: graph.vertexCount,
    hint: undefined,
    offerAnswer: (answer: EdgeMask): void => void Object.assign(block, { answer, cost: countEdges(answer) }),
    offerBound: (bound: number): void => void (block.lowerBound = block.certifiedBound = bound),
  };
  return block;
}
