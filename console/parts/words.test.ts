import { inWords, mentionsIn } from './words';

test.each([
  [
    'Try --columns bus0,bus1.',
    'Try “Columns of the two ends: bus0,bus1”.',
    [{ option: 'columns', value: 'bus0,bus1' }],
  ],
  ['Use --sheet "Link list" here.', 'Use “Sheet: Link list” here.', [{ option: 'sheet', value: 'Link list' }]],
  [
    'Say which with --header or --no-header.',
    'Say which with “First row: a header” or “First row: a link”.',
    [
      { option: 'header', value: 'true' },
      { option: 'header', value: 'false' },
    ],
  ],
  ['--cost names "km".', '“Cost of a link” names "km".', [{ option: 'cost' }]],
  ['Use --snap METRES.', 'Use “Join line ends within (metres)”.', [{ option: 'snap' }]],
  ['Raise it with --max-bytes.', 'Raise it with --max-bytes.', []],
])('%s names fields', (message, words, mentions) => {
  expect([inWords(message), mentionsIn(message)]).toEqual([words, mentions]);
});
