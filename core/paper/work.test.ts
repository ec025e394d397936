// Every loop tells its pacer of its steps, so counting those measures work without a clock.
import { findBlocks } from '../graph/blocks';
import { generate } from '../graph/generators/generators';
import { buildGraph } from '../graph/graph';
import { Pacer } from '../graph/pacer';
import { assess, decompose, deleteRedundantEdges, repairThreeEars } from './paper';
import { buildShape, HARD_SHAPES } from './testing/hard-graphs';
import { blocksOf, neverCancel, runPaper } from './testing/run-paper';

function stepsFor(edgeList) {
  const [block] = blocksOf(edgeList);
  const { spend } = Pacer.prototype;
  let steps = 0;
  Pacer.prototype.spend = (more) => void (steps += more);
  try {
    runPaper(block);
  } finally {
    Pacer.prototype.spend = spend;
  }
  return steps;
}

test.each(Object.keys(HARD_SHAPES))('four times the size takes less than six times the work on %s', (name) => {
  expect(stepsFor(buildShape(name, 80_000, 1))).toBeLessThan(6 * stepsFor(buildShape(name, 20_000, 1)));
});

test('every step can be cancelled part-way', () => {
  const { block, graph, decomposition, repaired } = runPaper(buildGraph(generate('short-ears', 80_000, 1)));
  const cancel = () => {
    throw new Error('cancelled');
  };
  expect(() => buildGraph(block, cancel)).toThrow('cancelled');
  expect(() => findBlocks(block, cancel)).toThrow('cancelled');
  expect(() => deleteRedundantEdges(block, cancel)).toThrow('cancelled');
  expect(() => decompose(graph, cancel)).toThrow('cancelled');
  expect(() => repairThreeEars(graph, decomposition.ears, neverCancel, cancel)).toThrow('cancelled');
  expect(() => assess(graph, decomposition, repaired, cancel)).toThrow('cancelled');
});
