// That the checkers of E2 to E7 can fail is shown in repair.test.ts.
import { decompositionViolations, propertyPViolations, provenByRows } from './checkers';
import { graphOfPaths, paths } from './notation';

test.each([
  ['0120 1341 23', 'is too short'],
  ['0120 1341', 'is closed'],
  ['0120 341 132', 'has an end that is not built'],
  ['0120 0341', 'is no path'],
  ['0120 1432 134', 'is built twice'],
  ['0120 132', 'do not span'],
])('the ears %s are refused: one %s', (ears, fault) => {
  expect(decompositionViolations(graphOfPaths('0120 1341 23'), paths(ears))).toContainEqual(
    expect.stringContaining(fault),
  );
});

test('a redundant edge breaks property (P)', () => {
  expect(propertyPViolations(graphOfPaths('012340 2563'))).toEqual(['(P): 2-3 is redundant']);
});

test('rows prove no more for overloading an edge', () => {
  expect(provenByRows(graphOfPaths('0120'), { denominator: 2, vertexWeights: Int32Array.of(9, 9, 9) })).toBe(3);
});
