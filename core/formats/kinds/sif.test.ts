import { drawn, read, refusal, valuesAt } from '../testing/helpers';

test.each([
  ['a pp b c\nb 0.5 c\nd\n', 'a~b a~c b~c d'],
  ['New York\tinteracts with\tLos Angeles\t#2\r\nSan Jose\r\n', 'New York~Los Angeles New York~#2 San Jose'],
  ['a interacts with b\n', 'a~b'],
  ['source\tinteraction\ttarget\na\t\tb\n', 'a~b'],
])('reads %j', async (text, expected) => {
  expect(drawn(await read(text, { name: 'a.sif' }))).toBe(expected);
});

test('is known without its extension by the usual interactions, which it keeps', async () => {
  const network = await read('a pp b\nb pd c\nc pp a\n');
  expect([drawn(network), valuesAt(network.edgeAttributes, 1)]).toEqual(['a~b b~c c~a', { interaction: 'pd' }]);
});

test('asks whether a fourth column is a score, and the advice works', async () => {
  const text = 'a pp b 0.5\nb pp c 0.7\nc pp a 1\n';
  expect(await refusal(text)).toMatch(/"0.5" may be a node or a score.*--columns 1,3/);
  expect(drawn(await read(text, { columns: '1,3' }))).toBe('a~b b~c c~a');
});

test('is not an edge list whose third column has such a word', async () => {
  expect(drawn(await read('1 2 pm 5\n2 3 pm 5\n3 1 pm 7\n'))).toBe('1~2 2~3 3~1');
});

test.each([
  ['a pp b\nb pp\n', /line 2: expected a node, an interaction/],
  ['a\tpp\tb\nb pp c\n', /line 2: .*no tabs/],
])('refuses %j', async (text, message) => expect(await refusal(text, { name: 'a.sif' })).toMatch(message));
