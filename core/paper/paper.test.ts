import { FAMILIES, generate, shuffleGraph } from '../graph/generators/generators';
import { buildGraph } from '../graph/graph';
import { Random } from '../graph/random';
import { bruteForceEvenEars, bruteForceOptimum } from '../testing/brute-force';
import { pairsOf, smallTwoConnectedGraphs } from '../testing/small-graphs';
import { sampleOf, shareOf } from '../testing/sweeps';
import { buildShape, HARD_SHAPES } from './testing/hard-graphs';
import { blocksOf, faultsOfRun, runPaper } from './testing/run-paper';

function faultsAgainstBruteForce(block) {
  const run = runPaper(block);
  const optimum = bruteForceOptimum(block);
  const holds = {
    'deletions keep OPT': run.graph === block || bruteForceOptimum(run.graph) === optimum,
    'the even ears number φ': run.decomposition.evenEars === bruteForceEvenEars(run.graph),
    'no bound exceeds OPT': run.bound <= optimum,
    'the answer is within 10/7 of OPT': optimum <= run.kept && 7 * run.kept <= 10 * optimum,
  };
  return [
    ...faultsOfRun(run),
    ...Object.keys(holds)
      .filter((claim) => !holds[claim])
      .map((claim) => `not true: ${claim}, on ${pairsOf(block)}`),
  ];
}

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const grown = (n, seed) => buildGraph(generate('short-ears', n, seed, { shuffle: true }));

test('the 2-connected graphs of up to 8 vertices, against brute force', () => {
  const random = new Random(1);
  const graphs = sampleOf(smallTwoConnectedGraphs()).map((graph) => buildGraph(shuffleGraph(graph, random)));
  expect(graphs.flatMap(faultsAgainstBruteForce).slice(0, 3)).toEqual([]);
});

test('graphs of 9 to 12 vertices grown from short ears, against brute force', () => {
  expect(
    seeds(shareOf(1000))
      .flatMap((seed) => faultsAgainstBruteForce(grown(9 + (seed % 4), seed)))
      .slice(0, 3),
  ).toEqual([]);
});

test('graphs of up to 60 vertices grown from short ears', () => {
  expect(
    seeds(shareOf(3000))
      .flatMap((seed) => faultsOfRun(runPaper(grown(13 + (seed % 48), seed))))
      .slice(0, 3),
  ).toEqual([]);
});

test.each(FAMILIES.map(({ name }) => name))('each block of %s graphs', (name) => {
  const blocks = [20, 46, 100, 302].flatMap((n) => blocksOf(generate(name, n, n, { shuffle: true })));
  expect(blocks.length).toBeGreaterThan(0);
  expect(blocks.flatMap((block) => faultsOfRun(runPaper(block))).slice(0, 3)).toEqual([]);
});

test.each(Object.keys(HARD_SHAPES))('%s', (name) => {
  const blocks = seeds(12).flatMap((seed) => blocksOf(buildShape(name, 20 + 15 * seed, seed)));
  expect(blocks).toHaveLength(12);
  expect(blocks.flatMap((block) => faultsOfRun(runPaper(block))).slice(0, 3)).toEqual([]);
});
