import { Random } from '../../graph/random';
import { roundDual } from '../lp/dual';
import { buildModel } from '../lp/model';
import { separate } from '../separation/separators';
import { pointSet } from '../testing/costed';
import { complete, LoneBlock } from '../testing/harness';
import { pricePairs } from './price-pairs';

test.each(['points', 'a matrix'])('for %s, pricing finds just what a model with every pair shows', (kind) => {
  const random = new Random(1);
  const seen = { cut: 0, split: 0, parity: 0, picked: 0, passedOver: 0 };
  for (let trial = 0; trial < 20; trial++) {
    const instance = pointSet(random, 1 + random.below(4), 6 + random.below(12), 100_000);
    const pairs = kind === 'points' ? instance.pairs : { distance: instance.pairs.distance };
    const block = new LoneBlock(instance);
    const model = complete(buildModel(block));
    for (let round = 0; round < 4; round++) {
      const x = model.costs.map(() => [0, 0, 0.5, 0.5, 1][random.below(5)]);
      complete(separate({ model, x, random, includesLargeRows: true, parity: true, tolerance: 0.03 }));
    }
    const weights = Array.from({ length: model.rowCount }, () => (random.below(3) === 0 ? random.below(20_000) : 0));
    weights.forEach((weight, row) => {
      if (weight > 0 && row >= model.degreeRowCount) seen[model.pool.kindOf(row)]++;
    });
    const dual = roundDual(model, weights);
    const margin = 5000 * random.below(2);
    const { ends, overload } = complete(pricePairs(model, pairs, dual, margin));

    const n = block.graph.vertexCount;
    const columnsBefore = model.columnCount;
    const everyPair = Array.from({ length: n }, (_, u) => Array.from({ length: u }, (_, v) => [u, v]));
    block.addPairs(Int32Array.from(everyPair.flat(2)));
    model.grow(block);
    const whole = roundDual(model, weights, dual.denominator);
    expect(dual.exactValue - overload).toBe(whole.exactValue);
    const wanted = model.edgeOfColumn.filter(
      (_, column) => column >= columnsBefore && whole.loads[column] > (model.costs[column] - margin) * dual.denominator,
    );
    expect(block.addPairs(ends).sort()).toEqual(wanted);
    seen.picked += wanted.length;
    seen.passedOver += model.columnCount - columnsBefore - wanted.length;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});
