import { BOUND_RECORD, caseCode, decodeEvents, INCUMBENT_RECORD, LEMMA_RECORD, STAGES } from '../../../base/events';
import { RunHistory } from './history';

const improve = STAGES.indexOf('improve');
const batch = Int32Array.from(
  [
    [LEMMA_RECORD, caseCode('outside'), 0, 1, 20],
    [LEMMA_RECORD, caseCode('reroute-end'), 0, 3, 17],
    [LEMMA_RECORD, caseCode('reroute-end'), 0, 0, 17],
    [INCUMBENT_RECORD, improve, 500, 2, 15],
    [BOUND_RECORD, improve, 750, 13, 14],
  ].flat(),
);

test('events add up by case, and answers and bounds keep their times', () => {
  const history = RunHistory.of(decodeEvents(batch, 1, 1));
  const {
    latest: { applications, gains },
    kept,
    lowerBound,
    certifiedBound,
  } = history;
  expect([applications[caseCode('reroute-end')], gains[caseCode('reroute-end')]]).toEqual([2, 3]);
  expect([kept.steps, lowerBound.steps, certifiedBound.steps]).toEqual([
    [{ seconds: 0.5, value: 15 }],
    [{ seconds: 0.75, value: 14 }],
    [{ seconds: 0.75, value: 13 }],
  ]);
});

test('a new attempt counts its lemmas anew, and carries the answer and the bound on in time', () => {
  const resumed = Int32Array.of(
    INCUMBENT_RECORD,
    improve,
    250,
    1,
    17,
    BOUND_RECORD,
    improve,
    250,
    12,
    12,
    ...batch,
    INCUMBENT_RECORD,
    improve,
    1000,
    1,
    14,
  );
  const killed = { seq: 14, attempt: 3, type: 'stage', stage: 'blocks', seconds: 0 };
  const history = RunHistory.of([...decodeEvents(batch, 1, 1), ...decodeEvents(resumed, 6, 2), killed]);
  expect(history.kept.steps).toEqual([
    { seconds: 0.5, value: 15 },
    { seconds: 1.75, value: 14 },
  ]);
  expect(history.lowerBound.steps).toEqual([{ seconds: 0.75, value: 14 }]);
  expect(history.latest.gains[caseCode('outside')]).toBe(1);
});

test('an hour of answers takes few steps, which keep the first, the last and the shape between', () => {
  const history = new RunHistory();
  for (let i = 0; i <= 36_000; i++)
    history.add({
      seq: i,
      attempt: 1,
      type: 'incumbent',
      stage: 'improve',
      removed: 1,
      kept: 50_000 - i,
      seconds: i / 10,
    });
  const { steps } = history.kept;
  expect(steps.length).toBeLessThan(1500);
  expect([steps[0].value, steps.at(-1).value]).toEqual([50_000, 14_000]);
  expect(steps.filter((step, i) => i > 200 && step.seconds > 1.03 * steps[i - 1].seconds)).toEqual([]);
});
