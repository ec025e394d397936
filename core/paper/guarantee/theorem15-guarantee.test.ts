import { provenByRows } from '../testing/checkers';
import { graphOfPaths, packedPaths } from '../testing/notation';
import { runPaper } from '../testing/run-paper';
import { countEars } from './ear-counts';
import { separateSetBound, separateSetWitness } from './lemma12-separate-set';
import { assess, checkTheorem15 } from './theorem15-guarantee';

const NO_EARS = { evenEars: 0, pendant: 0, a: 0, b: 0, c: 0, d: 0 };
const internalError = (message) =>
  expect.objectContaining({ code: 'internal', message: expect.stringMatching(message) });

// Each first row holds with equality, and the second is one step beyond it.
test.each([
  ['the count of edges', [21, 25, 25, NO_EARS], [21, 26, 25, NO_EARS]],
  ['the count of vertices', [21, 25, 25, { ...NO_EARS, c: 4 }], [21, 25, 25, { ...NO_EARS, c: 3, d: 1 }]],
  ['the ratio 10/7', [21, 30, 21, { ...NO_EARS, pendant: 10 }], [21, 30, 20, { ...NO_EARS, pendant: 10 }]],
])('the check of %s can fail', (claim, tight, beyond) => {
  expect(() => checkTheorem15(...tight)).not.toThrow();
  expect(() => checkTheorem15(...beyond)).toThrow(internalError(claim));
});

test('a decomposition that was not repaired is an internal error, and no result', () => {
  const ears = '01230 0451 2673 489ab6';
  expect(() => assess(graphOfPaths(ears), { evenEars: 1 }, packedPaths(ears))).toThrow(
    internalError('Theorem 15 fails'),
  );
});

test('so is one with more than φ even ears', () => {
  const ears = '01230 041';
  expect(() => assess(graphOfPaths(ears), { evenEars: 0 }, packedPaths(ears))).toThrow(
    internalError('2 ears are even, and φ is 0'),
  );
});

test('so is one with a step that is no edge', () => {
  expect(() => assess(graphOfPaths('01230 042'), { evenEars: 2 }, packedPaths('01230 041'))).toThrow(
    internalError('2 ears on 5 vertices have 5 edges'),
  );
});

test('Lemma 11 proves that K(2,5) needs all its edges', () => {
  const { lemma11, witness, graph } = runPaper(graphOfPaths('021 031 041 051 061'));
  expect([lemma11, provenByRows(graph, witness)]).toEqual([10, 10]);
});

test('Lemma 12 counts 3 for each pendant 3-ear', () => {
  const ears = '012340 0561 0781 09a1 0bc1 0de1';
  const graph = graphOfPaths(ears);
  const assessment = assess(graph, { evenEars: 0 }, packedPaths(ears));
  expect(assessment).toMatchObject({ lemma11: 14, lemma12: 15, lemma13: 14 });
});

test.each([
  ['a', '012340 0561 571', 4],
  ['b', '012340 1650 5781', 2 + 3],
  ['c', '012340 0561 57891', 2],
  ['d', '012340 1650 5789a1', 2],
])("Lemma 12's rows prove its count for a nonpendant 3-ear of the kind %s", (kind, ears, bound) => {
  const graph = graphOfPaths(ears);
  const counts = countEars(graph.vertexCount, packedPaths(ears));
  const witness = separateSetWitness(graph.vertexCount, packedPaths(ears), counts);
  expect([counts[kind], separateSetBound(counts), provenByRows(graph, witness)]).toEqual([1, bound, bound]);
  expect(witness.vertexWeights[6]).toBe(2);
});

test('Lemma 13 counts the 3-ears whose first attached ear is short', () => {
  const ears = '012340 0561 5781 79a1';
  const assessment = assess(graphOfPaths(ears), { evenEars: 0 }, packedPaths(ears));
  expect(assessment).toMatchObject({ lemma11: 10, lemma13: 12, witness: { kind: 'ears' } });
});
