import { generate } from '../../graph/generators/generators';
import { networkFromEdges } from '../../index';
import { poseProblem } from '../../problem/pose';
import { pairsOf } from '../../testing/small-graphs';
import { resolveOptions } from '../options';
import { planWithPaper } from '../plans/paper-stage';
import { Progress } from '../run/progress';
import { BlockSearch } from './block-search';
import { closeGap } from './close-gap';

afterEach(() => jest.restoreAllMocks());

test('a large block goes first, and easy small ones then close in one turn each', async () => {
  const graphs = [
    ...Array.from({ length: 30 }, (_, i) => generate('grid', 16, i, { shuffle: true })),
    generate('road', 20_000, 1),
  ];
  const pairs = graphs.flatMap((graph, i) => pairsOf(graph).map((pair) => pair.map((v) => `${i}-${v}`)));
  const settings = resolveOptions({ timeLimit: 1000 });
  let small = [];
  const progress = new Progress(settings.timeLimit, {
    shouldStop: () => small.length > 0 && small.every((block) => block.cost === block.lowerBound),
  });
  const { openBlocks } = planWithPaper(poseProblem(networkFromEdges(pairs), settings), progress);
  small = openBlocks.filter(({ graph }) => graph.vertexCount === 16 && graph.edgeCount === 24);
  expect(small.length).toBeGreaterThan(5);

  const step = jest.spyOn(BlockSearch.prototype, 'step');
  await closeGap(openBlocks, settings, progress, () => undefined);
  const turns = step.mock.contexts.map(({ block }) => block).filter((block, i, all) => block !== all[i - 1]);
  expect(turns[0].graph.vertexCount).toBeGreaterThan(10_000);
  expect(turns.filter((block) => block === turns[0])).toHaveLength(1);
  expect(turns.filter((block) => small.includes(block))).toHaveLength(small.length);
});
