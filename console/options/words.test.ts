import { optionsIn, withLabels } from './words';

test.each([
  ['if it is an edge, use --no-header', 'If it is an edge, use “First row: a link”.', ['header']],
  ['say which with header=true.', 'Say which with “First row: a header”.', ['header']],
  ['for two links, use --repeats parallel', 'For two links, use “Repeated links: are separate links”.', ['repeats']],
  [
    'use --snap METRES or --add-sheet',
    'Use “Join line ends within” or “Sheet or layer of candidates”.',
    ['snap', 'addSheet'],
  ],
  [
    'give the part nodes, or columns=1,3.',
    'Give “File of nodes”, or “Columns of the two ends”: 1,3.',
    ['nodes', 'columns'],
  ],
  ['no node is "--snap", see --max-upload.', 'No node is "--snap", see --max-upload.', []],
])('%s', (text, shown, options) => {
  expect([withLabels(text), optionsIn(text)]).toEqual([shown, options]);
});
