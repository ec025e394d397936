import { Random } from '../../graph/random';
import { shareOf } from '../../testing/sweeps';
import { Damage } from './damage';
import { STATUSES, statusOfSites } from './sites';
import { piecesLeft, randomCase, sitesCutOff } from './testing/by-removal';

test('each failure cuts off what removing it does, with hubs, roles, weights and risks', () => {
  const random = new Random(5);
  const harmful = [0, 0, 0];
  for (let trial = 0; trial < shareOf(1500); trial++) {
    const { subgraph, requirement } = randomCase(random);
    const damage = new Damage(subgraph, requirement);
    const failures = [...damage.cutsOff.keys()];
    const truth = failures.map((failure) => {
      const sites = sitesCutOff(subgraph, requirement, failure);
      return [sites.length, Number(sites.reduce((sum, v) => sum + (subgraph.weights?.[v] ?? 1), 0).toFixed(6))];
    });
    expect(failures.map((failure) => [damage.cutsOff[failure], damage.weightOf(failure)])).toEqual(truth);
    expect(damage.components).toBe(new Set(piecesLeft(subgraph, requirement, -1)).size);
    const ranked = failures
      .filter((failure) => truth[failure][0] > 0)
      .sort((one, other) => truth[other][1] - truth[one][1] || truth[other][0] - truth[one][0]);
    expect([damage.worst(), damage.worst(2), damage.worst(0)]).toEqual([ranked, ranked.slice(0, 2), []]);
    for (const failure of ranked) harmful[Number(failure >= damage.firstEdge) + Number(failure >= damage.firstRisk)]++;
  }
  expect(Math.min(...harmful)).toBeGreaterThan(shareOf(300));
});

test('a site is exposed if some failure parts it from every hub, and its cause is such a failure', () => {
  const random = new Random(6);
  const seen = new Set();
  for (let trial = 0; trial < shareOf(1500); trial++) {
    const { subgraph, requirement } = randomCase(random);
    const { hubs, ways, risks = [] } = requirement;
    if (hubs === undefined) continue;
    const { status, causes } = statusOfSites(subgraph, requirement);
    const cause = causes();
    const failures = subgraph.vertexCount + subgraph.ends.length / 2 + risks.length;
    const lost = Array.from({ length: failures }, (_, failure) => sitesCutOff(subgraph, requirement, failure));
    const whole = piecesLeft(subgraph, requirement, -1);
    const truth = whole.map((piece, v) => {
      if (hubs.includes(v) || ways?.[v] === 0) return 'served';
      if (!hubs.some((hub) => whole[hub] === piece)) return 'unreachable';
      return ways?.[v] !== 1 && lost.flat().includes(v) ? 'exposed' : 'served';
    });
    expect(Array.from(status, (place) => STATUSES[place])).toEqual(truth);
    expect(truth.map((_, v) => lost[cause[v]]?.includes(v) ?? false)).toEqual(truth.map((word) => word === 'exposed'));
    truth.forEach((word) => seen.add(word));
  }
  expect(seen.size).toBe(3);
});

test('with no hubs, protected sites on a ring are served, however many connected ones hang from it', () => {
  const ends = Int32Array.of(0, 1, 1, 2, 2, 0, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7);
  const statusWith = (...ways: number[]) =>
    statusOfSites({ vertexCount: 9, ends }, { survive: 'both', ways: Uint8Array.from(ways) }).status.join('');
  expect(statusWith(2, 2, 0, 1, 1, 1, 1, 1, 1)).toBe('000000002');
  expect(statusWith(2, 2, 0, 1, 1, 1, 1, 2, 0)).toBe('000000010');
});
