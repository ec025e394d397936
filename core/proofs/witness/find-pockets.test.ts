import { generate } from '../../graph/generators/generators';
import { buildGraph } from '../../graph/graph';
import { assess, decompose, deleteRedundantEdges, repairThreeEars } from '../../paper/paper';
import { graphOfPaths, packedPaths } from '../../paper/testing/notation';
import { bruteForceOptimum } from '../../testing/brute-force';
import { edgesOf } from '../certificate/testing/sample';
import { boundFromPockets } from '../checker/counted/pockets';
import { findPockets } from './find-pockets';

test("every repaired decomposition has Lemma 13's a + b pockets, and the checker takes them", () => {
  const ignore = () => undefined;
  let pockets = 0;
  for (let seed = 0; seed < 2000; seed++) {
    const { graph } = deleteRedundantEdges(
      buildGraph(generate('short-ears', 8 + (seed % 60), seed, { shuffle: true })),
      ignore,
    );
    const decomposition = decompose(graph, ignore);
    const ears = repairThreeEars(graph, decomposition.ears, ignore, ignore);
    const witness = findPockets(graph.vertexCount, ears);
    expect(boundFromPockets(edgesOf(graph), witness)).toBe(assess(graph, decomposition, ears).lemma13 + 1);
    pockets += witness.pockets.length;
  }
  expect(pockets).toBeGreaterThan(20);
});

test('a pocket inside another counts as well', () => {
  const ears = '012340 0562 5782 792';
  const graph = graphOfPaths(ears);
  const witness = findPockets(graph.vertexCount, packedPaths(ears));
  expect(witness).toMatchObject({
    pockets: [
      [5, 6, 2],
      [7, 8, 2],
    ],
    pocketOfVertex: [-1, -1, -1, -1, -1, -1, -1, 0, 0, 1],
  });
  expect([boundFromPockets(edgesOf(graph), witness), bruteForceOptimum(graph)]).toEqual([12, 13]);
});
