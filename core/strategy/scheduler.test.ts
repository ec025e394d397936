import { Scheduler } from './scheduler';

test('the task that gains gets the leader’s share, one that does not its least, and one that was away saves up nothing', () => {
  const scheduler = new Scheduler([0, 0, 0]);
  const countTurns = (isReady) => {
    const turns = [0, 0, 0];
    for (let turn = 0; turn < 600; turn++) {
      const next = scheduler.next(isReady);
      scheduler.record(next, 0.5, next === 0 ? 1 : 0, 10);
      turns[next]++;
    }
    return turns.map((count) => Math.round(count / 10));
  };
  expect(countTurns([true, true, false])).toEqual([48, 12, 0]);
  expect(countTurns([true, true, true])).toEqual([40, 10, 10]);
});

test('a task with work pending is due once the others have had their share of it, however short their turns', () => {
  const scheduler = new Scheduler([0, 0]);
  scheduler.defer(0, 1000);
  let turns = 0;
  for (; turns < 1000 && scheduler.next([true, true]) === 1; turns++) scheduler.record(1, 0.5, 0, 10);
  expect(turns).toBe(25);
});
