import { networkFromEdges, solve } from '../../core';
import { ProgressTracker } from './progress';

test('a job with next to no bound shows no gap', async () => {
  const { result } = await solve(
    networkFromEdges([
      [0, 1],
      [1, 2],
      [2, 0],
    ]),
  );
  const gapAfter = (figures) => {
    const progress = new ProgressTracker();
    progress.save({ ...result, ...figures }, true);
    return progress.toJSON().gap;
  };
  expect(gapAfter({ cost: 3, lowerBound: 2, gap: 0.5 })).toBe(0.5);
  expect(gapAfter({ cost: 3, lowerBound: 1e-9, gap: 3e9 })).toBeUndefined();
});

test('a resumed job shows its unit before it has saved an answer again', () => {
  const progress = new ProgressTracker();
  progress.startWith({ kept: 3, cost: 7.5, lowerBound: 5, problem: { unit: 'km' } }, true);
  expect(progress.toJSON()).toMatchObject({ cost: 7.5, unit: 'km', gap: 0.5 });
});
