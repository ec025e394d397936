import { asQuickTask, isSmallJob } from './lanes';

const limits = { bytes: 2 ** 30, vertices: 10, edges: 20_000_000 };
const quickTask = (content, options = {}) => asQuickTask({ upload: { file: { name: 'a', content } }, options, limits });

test("small text is read under low limits, or under the server's where those are lower", () => {
  expect(quickTask(Buffer.from('a b\n'), { snap: 0 }).limits).toEqual({ bytes: 2 ** 20, vertices: 10, edges: 20_000 });
});

test.each([
  ['a file of the spool', '/spool/1', {}],
  ['a binary file', Buffer.from('SQLite format 3\0'), {}],
  ['OpenStreetMap', Buffer.from('<?xml?><osm>'), {}],
  ['snapping', Buffer.from('wkt\n'), { snap: 500 }],
  ['attaching', Buffer.from('wkt\n'), { attach: 500 }],
])('%s is no quick task', (_, content, options) => {
  expect(quickTask(content, options)).toBeUndefined();
});

test('a small network with many candidates is no small job', () => {
  const sizes = [20_000, 5_000_000].map((inputBytes) => isSmallJob({ vertices: 1000, edges: 999, inputBytes }));
  expect(sizes).toEqual([true, false]);
});
