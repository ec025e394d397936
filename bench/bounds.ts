import { createBoundStrategy } from '../core/bounds/strategy';
import { blockCount, blockGraph, findBlocks } from '../core/graph/blocks';
import { generate } from '../core/graph/generators';
import { buildGraph, type Graph } from '../core/graph/graph';
import type { Crew } from '../core/strategy/crew';
import type { OpenBlock } from '../core/strategy/strategy';
import { printTable, type Suite } from './harness';

const VERTICES = 500_000;
const EPOCHS = 5;

/** The bound alone, on one thread: what each epoch gains, and how much of its time no other thread could take over. */
export const benchBounds: Suite = async () => {
  const block = loneBlock(largestBlock(buildGraph(generate('road', VERTICES, 1))));
  const rows: (string | number)[][] = [];
  let [parts, inParts] = [0, 0];
  const crew: Crew = {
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
  const strategy = createBoundStrategy(block, { exact: true, seed: 1 });
  for (let started = performance.now(); rows.length < EPOCHS && !strategy.finished; ) {
    await strategy.step({ expired: () => false, warn: console.warn, crew });
    if (parts === 0) continue;
    const taken = performance.now() - started;
    const serialShare = `${(100 * (1 - inParts / taken)).toFixed(1)} %`;
    rows.push([rows.length + 1, parts, block.certifiedBound, (taken / 1000).toFixed(1), serialShare]);
    [parts, started] = [0, performance.now()];
  }
  const title = `The bound of a generated road network of ${VERTICES.toLocaleString('en')} vertices, epoch by epoch`;
  printTable(title, ['epoch', 'parts', 'bound', 'seconds', 'serial share'], rows);
};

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
    offerAnswer: (): void => undefined,
    offerBound: (bound: number): void => void (block.lowerBound = block.certifiedBound = bound),
  };
  return block;
}
