import { BiconnectError } from '../../core/base/errors';
import { errorOf, failureOf } from '../../queue/failure';
import { viewOfJob } from '../errors';
import { withParameters } from './parameters';

test.each([
  ['--add any and --cost do not go together.', 'add=any and the parameter cost do not go together.'],
  ['Try --no-header, or --columns bus0,bus1.', 'Try header=false, or columns=bus0,bus1.'],
  ['Give --nodes, or --time-limit 5.', 'Give the part nodes, or timeLimit=5.'],
  ['the node "--cost" is past the limit. Raise it with --max-edges.', undefined],
])('%s is worded for a request', (text, worded) => {
  expect(withParameters(text)).toBe(worded ?? text);
});

test.each([3, false, 'Cost (€)'])('the suggestion %j survives being stored', (suggestedValue) => {
  const error = new BiconnectError('ambiguous-input', 'a.csv: unclear.', { option: 'cost', suggestedValue });
  const stored = JSON.parse(JSON.stringify(failureOf(error)));
  expect(errorOf(stored)).toMatchObject({ ...error, message: error.message });
  expect(viewOfJob({ error: stored }).error).toEqual({
    code: 'ambiguous-input',
    message: `a.csv: unclear. Try cost=${suggestedValue}.`,
    reason: 'a.csv: unclear.',
    option: 'cost',
    suggestedValue,
  });
});
