import { drawn, read, refusal, valuesAt } from '../testing/helpers';

test.each([
  ['a pp b c\nb 0.5 c\nd\n', 'a~b a~c b~c d'],
  ['New York\tinteracts with\tLos Angeles\t#2\r\nSan Jose\r\n', 'New York~Los Angeles New York~#2 San Jose'],
])('reads %j', async (text, expected) => {
  expect(drawn(await read(text, { name: 'a.sif' }))).toBe(expected);
});

test('is known without its extension by the usual interactions, which it keeps', async () => {
  const network = await read('a pp b\nb pd c\nc pp a\n');
  expect([drawn(network), valuesAt(network.edgeAttributes, 1)]).toEqual(['a~b b~c c~a', { interaction: 'pd' }]);
});

test.each([['a pp b\nb pp\n', /line 2: expected a node, an interaction/], ['a\tpp\tb\nb pp c\n', /line 2: .*no tabs/]])(
  'refuses %j', async (text, message) => expect(await refusal(text, { name: 'a.sif' })).toMatch(message),
);
