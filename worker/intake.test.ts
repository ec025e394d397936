import { exactStageBytes } from '../core/strategy/memory';
import { estimateBytes, Intake } from './intake';

test('a job that was turned away is not starved by smaller ones', () => {
  let concurrency = 0;
  const intake = new Intake(4, 100, (jobs) => (concurrency = jobs));
  expect([40, 40, 90, 10].map((bytes) => intake.admit(bytes))).toEqual([true, true, false, false]);
  expect(concurrency).toBe(2);
  intake.release(40, 1);
  expect([concurrency, intake.admit(10)]).toEqual([1, false]);
  intake.release(40, 1);
  expect([concurrency, intake.admit(90)]).toEqual([4, true]);
});

test('jobs are taken ahead only during a run of quick ones, and more of them the quicker they are', () => {
  let concurrency = 0;
  const intake = new Intake(2, 100, (jobs) => (concurrency = jobs));
  const concurrencyAfter = (jobs: number, seconds: number) => {
    for (let i = 0; i < jobs && intake.admit(1); i++) intake.release(1, seconds);
    return concurrency;
  };
  expect([
    concurrencyAfter(5, 0.009),
    concurrencyAfter(100, 0.009),
    concurrencyAfter(100, 0.0002),
    concurrencyAfter(1, 3),
  ]).toEqual([2, 10, 66, 2]);
});

test('the estimate covers the budget of the exact stage, and the pairs of a point set', () => {
  const estimate = (graph: object, until = 'exact') =>
    estimateBytes({ graph: { bytes: 0, ...graph }, settings: { until } } as never);
  const cubic = { vertices: 108, edges: 162 };
  expect(estimate(cubic) - estimate(cubic, 'improve')).toBeGreaterThan(exactStageBytes(270));
  expect(estimate({ vertices: 1000, edges: 0, choices: 4000 })).toBeGreaterThan(
    estimate({ vertices: 1000, edges: 4000 }),
  );
});
