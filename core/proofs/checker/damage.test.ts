import { BiconnectError } from '../../base/errors';
import {
  leastCost,
  pointSet,
  proveByBranching,
  smallInstance,
  withAllPairs,
} from '../../bounds/testing/hard-instances';
import { checkedBlock, LoneBlock } from '../../bounds/testing/harness';
import { Random } from '../../graph/random';
import type { Instance } from '../../problem/instance';
import { graphOf } from '../../testing/small-graphs';
import { spellWitness } from '../witness/spell-witness';
import { boundFromWitness, type CheckedBlock } from './witness';

type Holder = Record<string, unknown>;

/** Each value within a JSON value, with the fields that lead to it. */
function* partsOf(holder: Holder, path = ''): Generator<{ holder: Holder; key: string; path: string }> {
  for (const [key, value] of Object.entries(holder)) {
    const inner = Array.isArray(holder) ? path : `${path}.${key}`;
    yield { holder, key, path: inner };
    if (typeof value === 'object') yield* partsOf(value as Holder, inner);
  }
}

function damage(witness: Holder, random: Random): string {
  const parts = [...partsOf(witness)];
  const paths = [...new Set(parts.map(({ path }) => path))];
  const chosen = paths[random.below(paths.length)];
  const alike = parts.filter(({ path }) => path === chosen);
  const { holder, key } = alike[random.below(alike.length)];
  const value = holder[key];
  if (typeof value === 'number') {
    holder[key] = [0, 1, -1, value + 1, value - 1, -value, 2 * value, Math.floor(value / 2), 2 ** 53 - 1][
      random.below(9)
    ];
  } else if (Array.isArray(value)) {
    const [at, length] = [random.below(value.length + 1), [1, 3][random.below(2)]];
    const start = at - (at % length);
    value.splice(
      start,
      random.below(2) * length,
      ...structuredClone(value.slice(start, start + random.below(2) * length)),
    );
  } else if (Array.isArray(holder)) holder.splice(Number(key), 1);
  else delete holder[key];
  return chosen;
}

function boundUnlessRefused(block: CheckedBlock, witness: unknown): number {
  try {
    return boundFromWitness(block, witness);
  } catch (error) {
    if (error instanceof BiconnectError && error.code === 'invalid-certificate') return -1;
    throw error;
  }
}

test('whichever step of a proof is damaged, no bound above the optimum is accepted', async () => {
  const random = new Random(15);
  const damaged = new Set<string>();
  const outcomes = { refused: 0, lower: 0, same: 0, higher: 0 };
  for (let trial = 0; trial < 48; trial++) {
    const survive = trial % 2 === 0 ? 'nodes' : 'links';
    const instance = trial % 6 < 2 ? pointSet(random, 5, survive) : smallInstance(random, survive, 1000);
    const optimum = leastCost(instance.pairs ? withAllPairs(instance) : instance);
    const solved = trial % 6 < 4 ? proveByBranching(instance, random) : await new LoneBlock(instance).run();
    const witness = spellWitness(solved.witness!, instance.graph.vertexCount);
    const block = checkedBlock(instance);
    expect(boundFromWitness(block, witness)).toBe(optimum);
    for (let attempt = 0; attempt < 100; attempt++) {
      const copy = JSON.parse(JSON.stringify(witness));
      for (let blows = 1 + random.below(3); blows > 0; blows--) damaged.add(damage(copy, random));
      const bound = boundUnlessRefused(block, copy);
      outcomes[bound < 0 ? 'refused' : bound < optimum ? 'lower' : bound === optimum ? 'same' : 'higher']++;
    }
  }
  expect(outcomes.higher).toBe(0);
  expect(Math.min(outcomes.refused, outcomes.lower, outcomes.same)).toBeGreaterThan(100);
  expect([...damaged]).toEqual(
    expect.arrayContaining([
      '.vertexWeights',
      '.cuts.set',
      '.parity.rows',
      '.parity.capped',
      '.parity.weight',
      '.trees.edges',
      '.trees.coefficients',
      '.trees.nodes',
      '.trees.leaves.rows',
      '.trees.leaves.weights',
      '.narrowings.target',
      '.narrowings.edges',
      '.narrowings.witness.vertexWeights',
    ]),
  );
});

test('a proof for one problem shows no more than the optimum of a cheaper one', () => {
  const random = new Random(16);
  for (let trial = 0; trial < 20; trial++) {
    const instance = smallInstance(random, 'nodes', 1000);
    const witness = spellWitness(proveByBranching(instance, random).witness!, instance.graph.vertexCount);
    const costs = instance.costs!.map((cost) => (random.below(4) === 0 ? Math.floor(cost / 3) : cost));
    const cheaper: Instance = { ...instance, costs, survive: trial % 2 === 0 ? 'nodes' : 'links' };
    expect(boundUnlessRefused(checkedBlock(cheaper), witness)).toBeLessThanOrEqual(leastCost(cheaper));
  }
});

test('the search for near pairs misses none that is overloaded or that a narrowing needs, in clusters too', () => {
  const random = new Random(17);
  let accepted = 0;
  for (let trial = 0; trial < 20; trial++) {
    const instance = pointSet(random, 90, 'nodes');
    const { points } = instance.pairs!.space!;
    const clusters = [0, 1, 2].map((k) => Array.from({ length: 30 }, (_, i) => 30 * k + i));
    clusters.forEach((members, k) => members.forEach((v) => (points[3 * v] += 3000 * k)));
    const complete = withAllPairs(instance);
    const [sparse, full] = [
      checkedBlock({ ...instance, graph: graphOf(90, []), costs: new Float64Array(0) }),
      checkedBlock(complete),
    ];
    const witness = {
      kind: 'rows',
      denominator: 2,
      vertexWeights: Array.from({ length: 90 }, () => random.below(120)),
      cuts: clusters.map((set) => ({
        weight: 1900 + random.below(400),
        set: set.slice(random.below(8) === 0 ? 1 : 0),
      })),
      parity: [{ weight: 30, rows: [0, 1, 2, 91], capped: [0, 5, 0] }],
    };
    const bound = boundFromWitness(full, witness);
    expect(boundFromWitness(sparse, witness)).toBe(bound);

    const edges = Array.from(complete.costs!).flatMap((cost, e) =>
      cost < 400 || cost > 1200 ? [...complete.graph.ends.subarray(2 * e, 2 * e + 2), 0] : [],
    );
    const narrowed = { ...witness, narrowings: [{ target: bound + 270 + 4 * trial, edges, witness }] };
    expect(boundUnlessRefused(sparse, narrowed)).toBe(boundUnlessRefused(full, narrowed));
    accepted += Number(boundUnlessRefused(full, narrowed) >= 0);
  }
  expect(accepted).toBeGreaterThan(0);
  expect(accepted).toBeLessThan(20);
});

test.each([
  [
    'splits, against link failures',
    { survive: 'links' },
    { splits: [{ weight: 1, centre: 0, sets: [[1]] }] },
    'node failures',
  ],
  ['pockets, with costs', { costs: new Float64Array(3) }, { kind: 'pockets' }, 'counted links'],
  [
    'a tree with half of its leaves',
    {},
    { trees: [{ edges: [0, 1, 0], coefficients: [1], nodes: [0, -1], leaves: [{ rows: [], weights: [] }] }] },
    'whole tree',
  ],
  ['a parity row that derives from itself', {}, { parity: [{ weight: 1, rows: [3], capped: [] }] }, 'from 0 to 2'],
  ['weights that doubles cannot add exactly', {}, { vertexWeights: [2 ** 52 + 1, 0, 0] }, 'too large'],
])('refuses %s', (_, problem, fields, reason) => {
  const block = {
    ...checkedBlock(
      graphOf(3, [
        [0, 1],
        [1, 2],
        [0, 2],
      ]),
    ),
    ...problem,
  } as CheckedBlock;
  expect(() => boundFromWitness(block, { kind: 'rows', denominator: 1, ...fields })).toThrow(reason);
});
