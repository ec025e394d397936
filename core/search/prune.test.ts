import { Random } from '../graph/random';
import { sortByCost } from './by-cost';
import { firstAnswer } from './first-answer';
import { dropNeedless } from './prune';
import { isValid, randomInstance } from './testing/instances';

describe.each(['nodes', 'links'])('where %s fail', (survive) => {
  test('the first answer is valid, has all that is free, and could not do without its dearest cost', () => {
    const random = new Random(1);
    for (let trial = 0; trial < 150; trial++) {
      const instance = randomInstance(random, 3 + random.below(20), random.below(30), survive);
      const costs = instance.costs.map((cost) => cost ** 9 / 1000);
      const answer = firstAnswer({ ...instance, costs });
      const dearest = Math.max(...costs.filter((_, e) => answer[e] === 1));
      expect(isValid(instance, answer)).toBe(true);
      expect(costs.every((cost, e) => cost > 0 || answer[e] === 1)).toBe(true);
      expect(
        isValid(
          instance,
          Uint8Array.from(costs, (cost) => cost < dearest),
        ),
      ).toBe(false);
    }
  });

  test('pruning drops what trying each edge in turn drops, dearest first', () => {
    const random = new Random(2);
    for (let trial = 0; trial < 50; trial++) {
      const instance = randomInstance(random, 3 + random.below(trial < 40 ? 20 : 70), random.below(70), survive);
      const { costs } = instance;
      const all = new Uint8Array(costs.length).fill(1);
      const mustStay = all.map((_, e) => costs[e] === 0 && random.below(4) > 0);
      let expected = all;
      for (const e of [...all.keys()].sort((e, f) => costs[f] - costs[e] || f - e)) {
        if (!mustStay[e] && isValid(instance, expected.with(e, 0))) expected = expected.with(e, 0);
      }
      expect(dropNeedless(instance, all, mustStay)).toEqual(expected);
    }
  });
});

test('many edges are sorted as few are', () => {
  const random = new Random(3);
  const costs = Float64Array.from({ length: 9000 }, () => random.below(50) * 10 ** (random.below(16) - 3));
  costs[7] = -0;
  const edges = [...costs.keys()];
  expect([...sortByCost(Int32Array.from(edges), costs)]).toEqual(edges.sort((e, f) => costs[e] - costs[f]));
});
