import { readGraph } from '../..';
import { resolveGoal } from './options';
import { readRoles } from './roles';

const NODES = [
  { id: 'A', kind: 'Exchange', homes: 0, kv: '380.0' },
  { id: 'a', kind: 'school', homes: 12, kv: '0,4', label: 'Oak, North' },
  { id: 'x,"y"', kind: 'clinic', homes: 2.5, debt: -1, stars: 1e308 },
  { id: 7, kind: 'corner' },
];
const LINKS = [
  { source: 'A', target: 'a', duct: 'Bridge | D1' },
  { source: 'a', target: 7, duct: 'bridge' },
  { source: 7, target: 'A', duct: '' },
];
const town = () => readGraph(Buffer.from(JSON.stringify({ nodes: NODES, links: LINKS })), { name: 'town.json' });
const rolesOf = async (options, more = {}) => readRoles({ ...(await town()), ...more }, resolveGoal(options));

test.each([
  [{ hubs: 'kind=exchange' }, [0, 2, 2, 2]],
  [{ hubs: 'kv=380', protect: 'kind=school, clinic', connect: 'all' }, [0, 2, 2, 1]],
  [{ connect: 'homes' }, [0, 1, 1, 0]],
  [{ protect: ['a', 'x,"y"', 7] }, [0, 2, 2, 2]],
  [{ protect: 'label=Oak, North' }, [0, 2, 0, 0]],
  [{ protect: 'kv=0,4' }, [0, 2, 0, 0]],
])('%j asks for the ways %j', async (options, ways) => {
  expect([...(await rolesOf(options)).requirement.ways]).toEqual(ways);
});

test.each([
  [{ hubs: 'sort=a' }, /--hubs names "sort".*They have "id", "kind"/],
  [{ protect: 'kind=farm' }, /--protect kind=farm matches no node. Under "kind" it has "Exchange", "school"/],
  [{ protect: ['a', 'b'] }, /no node has "b" under "id"/],
  [{ protect: [] }, /the list for protect is empty/],
  [{ connect: 'kind' }, /node "A": "Exchange" under "kind" is neither true nor false/],
  [{ weight: 'debt' }, /is "-1", which is negative/],
  [{ weight: 'stars' }, /which is too large/],
  [{ weight: 'kind' }, /which is not a number/],
  [{ risk: 'pipe' }, /--risk names "pipe".*They have "duct"/],
  [{ protect: 'all', survive: 'nodes' }, /Try --survive both/],
])('%j is refused with its cause', async (options, message) => {
  await expect(rolesOf(options)).rejects.toThrow(message);
});

test('a kind that no node has is a warning, if others match', async () => {
  expect((await rolesOf({ protect: 'kind=school,farm' })).warnings).toEqual([expect.stringContaining('"farm"')]);
});

test('a link may be in several risks', async () => {
  const { risks } = (await rolesOf({ risk: 'duct' })).requirement;
  expect(risks.map(({ name, edges }) => `${name} ${edges}`)).toEqual(['Bridge 0,1', 'D1 0']);
});

test("a file's own hubs and weights count, unless they are set aside", async () => {
  const defaults = { hubs: 'kind=exchange', weight: 'homes' };
  const { used, weights } = await rolesOf({}, { defaults });
  expect([used, [...weights]]).toEqual([defaults, [0, 12, 2.5, 0]]);
  expect((await rolesOf({ hubs: 'none' }, { defaults })).requirement).toEqual({ survive: 'both' });
});
