import { schemaPropertiesOf } from '../base/option-table';
import { networkFromEdges } from '../formats/reading/read';
import { resolveOptions, SOLVE_OPTIONS, withOptionWarnings } from './options';

const network = networkFromEdges([[1, 2]]);
const DEFAULTS = { until: 'exact', timeLimit: 10, gap: 0, seed: 1, strict: false };

test('settings leave out what is not set, and what is too large for them', () => {
  const options = { cost: [1], add: network, startFrom: network, survive: 'both', distance: false } as const;
  expect(resolveOptions(options)).toStrictEqual(DEFAULTS);
  expect(resolveOptions({ cost: 3, survive: 'nodes' })).toStrictEqual({ ...DEFAULTS, cost: '3', survive: 'nodes' });
});

test.each([
  [{ cost: 'km', distance: true }, /--cost and --distance do not go together/],
  [{ cost: [1], add: 'any' }, /--add any and --cost do not go together/],
  [{ existing: 'built', add: network }, /--add and --existing do not go together/],
  [{ add: 'new.csv' }, /add must be 'any', or a network of candidates from readGraph, not "new.csv"/],
  [{ cost: 0 }, /position from 1/],
  [{ cost: '' }, /attribute's name/],
  [{ survive: 'edges' }, /nodes, links or both/],
  [{ startFrom: 'kept.csv' }, /startFrom must be/],
  [{ start_from: network }, /Write startFrom/],
])('bad options %# are refused', (options, message) => {
  expect(() => resolveOptions(options as object)).toThrow(message);
});

test('an unknown option becomes a warning', () => {
  expect(withOptionWarnings(network, { seed: 2, signal: {}, other: undefined }, ['signal'])).toBe(network);
  expect(withOptionWarnings(network, { price: 'dist', repeats: 'merge' }, []).warnings).toEqual([
    expect.stringMatching(/"price".*cost/),
    expect.stringMatching(/"repeats".*readGraph/),
  ]);
});

test('no parameter of a request names a file', () => {
  const properties = schemaPropertiesOf(SOLVE_OPTIONS);
  expect(properties).toMatchObject({ add: { enum: ['any'] }, gap: { type: 'number', minimum: 0, maximum: 1 } });
  expect(properties).not.toHaveProperty('startFrom');
});
