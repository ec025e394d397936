import { placeLabels } from './marks';

const spot = (x, y, name) => ({ x, y, name, open: Math.PI });

test('a name goes where the links leave room, unless it would end right beside another node', () => {
  const zagreb = (venice) => placeLabels([spot(200, 100, 'Zagreb'), venice], 400, 200)[0];
  expect(zagreb(spot(50, 100, 'Venice'))).toMatchObject({ x: expect.closeTo(172, -1), y: 104 });
  expect(zagreb(spot(145, 100, 'Venice')).y).not.toBe(104);
});

test.each([
  ['東京都千代田区', 84],
  ['AMSTERDAM-NORD', 112],
])('%s, which is %i pixels wide, does not cover its node', (name, pixels) => {
  expect(placeLabels([spot(200, 100, name)], 400, 200)[0].x + pixels / 2).toBeLessThan(196);
});

test('nodes out of view get no name, and in a crowd none does', () => {
  expect(placeLabels([spot(-5, 100, 'out'), spot(200, 100, 'in')], 400, 200).map(({ text }) => text)).toEqual(['in']);
  expect(
    placeLabels(
      Array.from({ length: 50 }, (_, i) => spot(40 * (i % 10), 40 * Math.floor(i / 10), 'a')),
      400,
      200,
    ),
  ).toEqual([]);
});
