import { withFlags } from './advice';
import { findings } from './findings';
import { headlineOf } from './headline';
import { percentAtMost } from './numbers';

function resultWith({ input = {}, ...fields }) {
  const { kept = 100, lowerBound = kept, certifiedBound = lowerBound, stoppedBy = 'optimal' } = fields;
  return {
    input: { vertices: 90, edges: 150, twoConnected: true, components: 1, cutVertices: 0, bridges: 0, ...input },
    kept,
    lowerBound,
    certifiedBound,
    stoppedBy,
    gap: kept / lowerBound - 1,
    optimal: kept === lowerBound,
    seconds: { total: 10 },
  };
}

const words = (fields) => {
  const result = resultWith(fields);
  const { exposure, plan, verdict } = headlineOf(result);
  const found = findings(result).flatMap(({ claim, reason, advice }) => [claim, reason, advice && withFlags(advice)]);
  return [exposure?.title, exposure?.detail, plan, verdict, ...found]
    .filter(Boolean)
    .join(' ')
    .replaceAll('\u00a0', ' ');
};

test('a certified optimum has no reservation', () => {
  expect(words({})).toMatch(
    /^Keep 100 of 150 links Proven optimal Any one node or link may fail.*certificate proves that at least 100/,
  );
  expect(findings(resultWith({})).map(({ tone }) => tone)).toEqual(['proven', 'proven', 'proven']);
});

test('a bound from the exact search is told apart from the certified one', () => {
  expect(words({ certifiedBound: 98 })).toMatch(
    /at least 98 are needed, which puts the answer within 2.1 % .* to 100 rests on the solver's exact search/,
  );
});

test.each([
  ['time-limit', 'ran out of time'],
  ['cancelled', 'was cancelled'],
  ['running', 'still running'],
  ['gap', '--gap'],
  ['rounds', '--rounds'],
  ['until', '--until'],
])('a run that stopped by %s says so, and claims no optimum', (stoppedBy, phrase) => {
  const text = words({ lowerBound: 99, stoppedBy });
  expect(text).toContain(phrase);
  expect(text).toMatch(/Within 1.1 % of optimal.*At most 1 more link could go/);
  expect(text).not.toMatch(/Proven optimal|No answer has fewer/);
});

test('a network with weak points is not said to survive every failure', () => {
  const text = words({ input: { twoConnected: false, components: 2, cutVertices: 1, bridges: 3 } });
  expect(text).toMatch(/^4 weak points and 2 unconnected parts remain.*1 node and 3 links can each cut/);
  expect(text).not.toContain('Any one node or link may fail');
});

test.each([
  [0, '0'],
  [0.07, '7'],
  [0.0701, '7.1'],
  [3 / 7, '43'],
  [1e-7, '0.00001'],
])('a gap of %f is at most %s per cent', (gap, shown) => {
  expect(percentAtMost(gap)).toBe(`${shown}\u00a0%`);
});
