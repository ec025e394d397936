import { numberedNetwork } from '../network/network';
import { solve } from '../solver/solve';
import { bruteForceOptimum } from '../testing/brute-force';
import { deleteRedundantEdges } from './lemma4-redundant-edges';
import { propertyPViolations } from './testing/checkers';
import { graphOfPaths } from './testing/notation';
import { neverCancel } from './testing/run-paper';

/** The deleted edges, as words. */
function deleted(text) {
  const block = graphOfPaths(text);
  const { graph, deletions } = deleteRedundantEdges(block, neverCancel);
  expect(propertyPViolations(graph)).toEqual([]);
  expect(bruteForceOptimum(graph)).toBe(bruteForceOptimum(block));
  return Array.from({ length: deletions.length / 5 }, (_, i) =>
    deletions
      .slice(5 * i + 2, 5 * i + 4)
      .sort()
      .join(''),
  );
}

test('the case redundant deletes the edge de of a 5-cycle when d and e stay connected without c', async () => {
  const events = [];
  const network = numberedNetwork('house', graphOfPaths('012340 2563'));
  const { result } = await solve(network, { until: 'paper', onEvent: (event) => events.push(event) });
  expect(events.filter(({ type }) => type === 'lemma')).toMatchObject([
    { lemma: 'lemma4', case: 'redundant', gain: 0 },
  ]);
  expect(result.paper.redundantEdges).toBe(1);
  expect(deleted('012340 2563')).toEqual(['23']);
});

test('the edge stays when only c connects its ends otherwise', () => {
  expect(deleted('012340 20 30')).toEqual([]);
});

test('of candidates that stand in for one another, one goes and the rest stay', () => {
  expect(deleted('014 025 036 4564')).toHaveLength(1);
});

test('two edges stay when each would be a candidate only once the other is gone', () => {
  expect(deleted('03 13 04 24 15 25 35 06 16 46')).toEqual([]);
});
