import type { Solution } from '../../core/problem/result';
import { resolveOptions } from '../../core/solver/options';
import { combineAttempts, settingsAfter } from './resume';

function attempt(mark: number, kept: number, lowerBound: number, certifiedBound: number) {
  const result = { kept, lowerBound, certifiedBound, stoppedBy: 'time-limit', seconds: { total: 4, improve: mark } };
  return { keptEdges: Uint8Array.of(mark), proof: Int32Array.of(mark), result } as Solution;
}

test('an earlier attempt adds its time, and nothing that the solver has not taken over', () => {
  const { keptEdges, proof, result } = combineAttempts(attempt(1, 10, 11, 11), attempt(2, 11, 10, 10));
  expect([keptEdges[0], proof[0]]).toEqual([2, 2]);
  expect(result).toMatchObject({ kept: 11, lowerBound: 10, certifiedBound: 10, seconds: { total: 8, improve: 3 } });
});

test.each([
  [10, 6],
  [3, 0],
])('of a limit of %d s, %d s are left after 4 s', (timeLimit, left) => {
  expect(settingsAfter(attempt(1, 5, 5, 5), resolveOptions({ timeLimit })).timeLimit).toBe(left);
});
