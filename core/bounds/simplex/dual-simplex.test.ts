import { Random } from '../../graph/random';
import { Basis } from './basis';
import { DualSimplex } from './dual-simplex';
import { Lines } from './sparse';

const CUTOFF = 1e7;

function randomProgram(random: Random, columns: number, rowCount: number, mostCost: number) {
  const dense = Array.from({ length: rowCount }, () => {
    const row = new Array<number>(columns).fill(0);
    for (let i = 3 + random.below(5); i > 0; i--) row[random.below(columns)]++;
    return row;
  });
  const rows = new Lines(rowCount, columns * rowCount);
  for (const row of dense) {
    row.forEach((value, column) => value > 0 && rows.push(column, value));
    rows.endLine();
  }
  const costs = Float64Array.from({ length: columns }, () => 1 + random.below(mostCost));
  return { dense, program: { costs, rows, demands: Float64Array.from(dense, () => 1 + random.below(3)) } };
}

/** A solution and weights of the same value prove each other optimal. Weights past the cutoff prove that none is below it. */
function expectProven(simplex: DualSimplex, dense: number[][]) {
  const ending = simplex.run(CUTOFF, 100_000);
  const {
    x,
    lower,
    upper,
    objective,
    program: { costs, demands },
  } = simplex.basis;
  const weights = simplex.weights();
  let bound = weights.reduce((sum, weight, row) => sum + weight * demands[row], 0);
  costs.forEach((cost, column) => {
    const reduced = dense.reduce((left, row, i) => left - weights[i] * row[column], cost);
    bound += reduced * (reduced < 0 ? upper[column] : lower[column]);
  });
  if (ending === 'cut-off') expect(bound).toBeGreaterThanOrEqual(CUTOFF);
  else {
    const dot = (values: ArrayLike<number>) => costs.reduce((sum, _, column) => sum + values[column] * x[column], 0);
    expect(dense.every((row, i) => dot(row) > demands[i] - 1e-6)).toBe(true);
    expect(costs.every((_, column) => x[column] > lower[column] - 1e-6 && x[column] < upper[column] + 1e-6)).toBe(true);
    for (const value of [bound, objective]) expect(value).toBeCloseTo(dot(costs), 5);
  }
  return ending;
}

test.each([1, 1000])('with costs up to %i, each ending comes with its proof, also after bounds change', (mostCost) => {
  const random = new Random(mostCost);
  const endings = new Set<string>();
  for (let trial = 0; trial < 30; trial++) {
    const columns = trial === 0 ? 300 : 5 + random.below(60);
    const { dense, program } = randomProgram(random, columns, 1 + random.below(2 * columns), mostCost);
    const simplex = new DualSimplex(new Basis(program));
    for (let change = 0; change < 8; change++) {
      endings.add(expectProven(simplex, dense));
      const [lower, upper] = [
        [0, 0],
        [1, 1],
        [0, 1],
      ][random.below(3)];
      simplex.basis.setBounds(random.below(columns), lower, upper);
      simplex.basis.settle();
    }
  }
  expect([...endings].sort()).toEqual(['cut-off', 'optimal']);
});

test('a basis whose columns depend on each other is mended', () => {
  const { dense, program } = randomProgram(new Random(1), 40, 25, 9);
  const basis = new Basis(program);
  basis.side.fill(0, 0, 40);
  expect(expectProven(new DualSimplex(basis), dense)).toBe('optimal');
});
