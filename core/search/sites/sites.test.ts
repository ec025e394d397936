import { Random } from '../../graph/random';
import { decomposeSites } from '../../problem/sites/decompose';
import { servesSites } from '../../problem/sites/serves';
import { instancesOf, randomCase } from '../../problem/sites/testing/cases';
import { firstAnswer } from '../first-answer';
import { dropNeedless } from '../prune';
import { cheapestCost, improve } from '../testing/instances';
import { SiteAnswer } from './answer';
import { Connectivity } from './connectivity';
import { liftAnswer, subproblemOf } from './subproblem';

function* blocks(count, mostVertices, mostEdges) {
  for (let seed = 1; seed <= count; seed++) {
    const random = new Random(seed);
    for (const instance of instancesOf(randomCase(seed, { mostVertices, mostEdges, riskSizes: 2 + (seed % 9) })))
      yield { instance, random, seed };
  }
}

/** A valid answer with every edge of cost 0, and some edges to spare. */
const looseAnswer = (instance, random) => firstAnswer(instance).map((kept) => kept | Number(random.below(4) === 0));

test('the first answer is valid, and the quick test of validity agrees with the plain one', () => {
  const verdicts = { true: 0, false: 0 };
  const faults = [];
  for (const { instance, random, seed } of blocks(1500, 12, 22)) {
    if (!servesSites(instance, firstAnswer(instance))) faults.push(seed);
    const answer = new SiteAnswer(instance);
    const connectivity = new Connectivity(answer);
    for (let trial = 0; trial < 6; trial++) {
      answer.mask.forEach((_, e) => answer.set(e, Number(random.below(10) > trial / 2)));
      const isValid = servesSites(instance, answer.mask);
      if (connectivity.isFeasible() !== isValid) faults.push(seed);
      verdicts[isValid]++;
    }
  }
  expect(faults).toEqual([]);
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});

test('a choice of edges suits a subproblem exactly when it suits the whole', () => {
  const verdicts = { true: 0, false: 0 };
  const faults = [];
  for (const { instance, random, seed } of blocks(2000, 16, 26)) {
    const answer = looseAnswer(instance, random);
    const share = random.fraction();
    const free = Int32Array.from(answer.keys()).filter((e) => instance.costs[e] > 0 && random.fraction() < share);
    const sub = subproblemOf({ instance, answer }, free);
    if (!servesSites(sub.instance, sub.answer)) faults.push(seed);
    for (let trial = 0; trial < 5; trial++) {
      const choice = sub.answer.map((_, e) => Number(sub.instance.costs[e] === 0 || random.below(4) > 0));
      liftAnswer(sub, choice, (e, value) => (answer[e] = value));
      const isValid = servesSites(instance, answer);
      if (servesSites(sub.instance, choice) !== isValid) faults.push(seed);
      verdicts[isValid]++;
    }
  }
  expect(faults).toEqual([]);
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});

test.each([
  ['many small risks', (u) => u],
  ['one risk on most links', (u) => (u % 5 === 0 ? -1 : 0)],
])('a subproblem does not grow with its block, with %s', (_, riskOf) => {
  const [side, random] = [30, new Random(1)];
  const ends = [];
  for (let u = 0; u < side * side; u++) {
    if (u % side > 0) ends.push(u, u - 1);
    if (u >= side) ends.push(u, u - side);
  }
  const edges = Int32Array.from({ length: ends.length / 2 }, (_, e) => e);
  const risks = [...new Set(edges.map((e) => riskOf(ends[2 * e])))]
    .filter((risk) => risk >= 0)
    .map((risk) => ({ name: `${risk}`, edges: edges.filter((e) => riskOf(ends[2 * e]) === risk) }));
  const network = { vertexCount: side * side, ends: Int32Array.from(ends) };
  const [block] = decomposeSites(network, { survive: 'both', hubs: Int32Array.of(side + 1), risks }).blocks;
  const instance = { ...block, costs: new Float64Array(block.graph.edgeCount).map(() => 1 + random.below(100)) };
  const answer = firstAnswer(instance);
  const free = edges.filter((e) => answer[e] === 1).slice(500, 503);
  expect(subproblemOf({ instance, answer }, free).instance.graph.edgeCount).toBeLessThan((side * side) / 5);
});

test('pruning leaves what must stay, and no other edge that could go', () => {
  const faults = [];
  for (const { instance, random, seed } of [...blocks(800, 10, 20), ...blocks(40, 90, 200)]) {
    const all = new Uint8Array(instance.graph.edgeCount).fill(1);
    const mustStay = all.map((_, e) => Number(instance.costs[e] === 0 && random.below(2) === 0));
    const pruned = dropNeedless(instance, all, mustStay);
    const isRight = (kept, e) => (mustStay[e] ? kept : !kept || !servesSites(instance, pruned.with(e, 0)));
    if (!servesSites(instance, pruned) || !pruned.every(isRight)) faults.push(seed);
  }
  expect(faults).toEqual([]);
});

test('improving alone reaches the optimum of small blocks', async () => {
  const faults = [];
  for (const { instance, seed } of blocks(250, 7, 11)) {
    const least = cheapestCost(instance, servesSites);
    const block = await improve(instance, { rounds: 500, lowerBound: least });
    if (!servesSites(instance, block.answer) || block.cost !== least) faults.push(seed);
  }
  expect(faults).toEqual([]);
});
